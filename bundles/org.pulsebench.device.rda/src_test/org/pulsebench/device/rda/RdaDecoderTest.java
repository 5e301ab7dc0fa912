package org.pulsebench.device.rda;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Event;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.plugin.MemorySink;

class RdaDecoderTest {
  private static final int BLOCKS = 12;
  private static final int POINTS = 20;

  static byte[] message(int type, Consumer<ByteBuffer> body) {
    ByteBuffer bytes =
        ByteBuffer.allocate(1000)
            .order(ByteOrder.LITTLE_ENDIAN)
            .put(HexFormat.of().parseHex("8E45584396C9864CAF4A98BBF6C91450"))
            .putInt(0)
            .putInt(type);
    body.accept(bytes);
    return Arrays.copyOf(bytes.putInt(16, bytes.position()).array(), bytes.position());
  }

  static byte[] start(String names) {
    return message(
        1,
        body ->
            body.putInt(2)
                .putDouble(208.33333333)
                .putDouble(0.5)
                .putDouble(2)
                .put(names.getBytes(StandardCharsets.ISO_8859_1)));
  }

  /** The first channel counts the samples, and the second runs the other way. */
  static byte[] data(int block, boolean floats, String marker) {
    return message(
        floats ? 4 : 2,
        body -> {
          body.putInt(block + 7).putInt(POINTS).putInt(1);
          for (int n = block * POINTS; n < (block + 1) * POINTS; n++) {
            if (floats) {
              body.putFloat(2 * n).putFloat(-n);
            } else {
              body.putShort((short) (2 * n)).putShort((short) -n);
            }
          }
          body.putInt(16 + marker.length())
              .putInt(3)
              .putInt(1)
              .putInt(-1)
              .put(marker.getBytes(StandardCharsets.ISO_8859_1));
        });
  }

  private static List<byte[]> stream(boolean floats) {
    List<byte[]> messages =
        new ArrayList<>(List.of(message(10_000, body -> {}), start("Cz\0Zähne\0")));
    IntStream.range(0, BLOCKS)
        .forEach(
            block ->
                messages.add(
                    data(block, floats, block == 1 ? "Stimulus:7\0" : "Stimulus\0S  1\0")));
    return messages;
  }

  private static MemorySink decode(List<byte[]> messages, Random random) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    messages.forEach(all::writeBytes);
    MemorySink sink = new MemorySink();
    RdaDecoder decoder = new RdaDecoder(sink, false);
    byte[] bytes = all.toByteArray();
    for (int at = 0; at < bytes.length; ) {
      int length = Math.min(bytes.length - at, 1 + random.nextInt(random.nextBoolean() ? 9 : 700));
      decoder.feed(ByteBuffer.wrap(bytes, at, length));
      at += length;
    }
    return sink;
  }

  @Test
  void anySplitGivesTheSameRecording() {
    for (int seed = 0; seed < 100; seed++) {
      Recording recording = decode(stream(seed % 2 == 0), new Random(seed)).recording();
      assertEquals(4800, recording.rateHz());
      assertEquals(List.of("Cz", "Zähne"), recording.montage().names());
      assertArrayEquals(
          new double[][] {
            IntStream.range(0, BLOCKS * POINTS).asDoubleStream().toArray(),
            IntStream.range(0, BLOCKS * POINTS).mapToDouble(n -> -2 * n).toArray()
          },
          recording.read(0, BLOCKS * POINTS));
      assertEquals(
          List.of(new Event(3, "Stimulus/S  1", true), new Event(23, "Stimulus/7", true)),
          recording.events().subList(0, 2));
      assertEquals(List.of(), recording.gaps());
    }
  }

  @Test
  void aLostCutOrCorruptedMessageBecomesAGapAndNeverAWrongSample() {
    for (int seed = 0; seed < 600; seed++) {
      Random random = new Random(new SplittableRandom(seed).nextLong());
      List<byte[]> messages = stream(true);
      int victim = 3 + random.nextInt(BLOCKS - 4);
      byte[] bytes = messages.get(victim);
      if (seed % 3 == 2) {
        // The framing and the counts; nothing in the protocol protects the values.
        bytes[random.nextInt(36)] ^= (byte) (1 + random.nextInt(255));
      } else {
        messages.set(
            victim, Arrays.copyOf(bytes, seed % 3 == 0 ? 0 : random.nextInt(bytes.length)));
      }
      Recording recording = decode(messages, random).recording();
      double[][] samples = recording.read(0, (int) recording.sampleCount());
      assertTrue(recording.sampleCount() >= (BLOCKS - 2) * POINTS, "seed " + seed);
      assertEquals(BLOCKS * POINTS - 1, samples[0][samples[0].length - 1], "seed " + seed);
      for (int i = 1; i < samples[0].length; i++) {
        assertEquals(-2 * samples[0][i], samples[1][i], "seed " + seed);
        assertTrue(
            samples[0][i] == samples[0][i - 1] + 1 || recording.gaps().contains((long) i),
            "seed " + seed);
      }
    }
  }

  @Test
  void otherChannelsEndTheRecording() {
    List<byte[]> messages = stream(true);
    messages.add(start("Cz\0Pz\0"));
    assertThrows(InputException.class, () -> decode(messages, new Random(1)));
  }
}
