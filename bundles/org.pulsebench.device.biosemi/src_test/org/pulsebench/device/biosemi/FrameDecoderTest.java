package org.pulsebench.device.biosemi;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Event;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.MemorySink;
import org.pulsebench.core.settings.SettingsType;

class FrameDecoderTest {
  private static final int FRAMES = 60;

  /**
   * The first electrode counts the frames in µV. The second is not fitted, so it holds the sync
   * word, and the third is steady enough to pass for a status.
   */
  private static byte[] frames(int modeBits, int words, IntUnaryOperator status) {
    ByteBuffer bytes = ByteBuffer.allocate(4 * words * FRAMES).order(ByteOrder.LITTLE_ENDIAN);
    for (int frame = 0; frame < FRAMES; frame++) {
      bytes
          .putInt(0xffffff00)
          .putInt((modeBits | status.applyAsInt(frame)) << 8)
          .putInt(8192 * frame)
          .putInt(0xffffff00)
          .putInt((modeBits | frame * 37 % 101) << 8);
      IntStream.range(5, words).forEach(word -> bytes.putInt(-8192 * word));
    }
    return bytes.array();
  }

  private static MemorySink decode(
      byte[] bytes, Map<String, Object> settings, Random random, Context context) {
    MemorySink sink = new MemorySink();
    FrameDecoder decoder =
        new FrameDecoder(
            new SettingsType<>(BioSemiDevice.Settings.class).create("biosemi", settings),
            sink,
            context);
    for (int at = 0; at < bytes.length; ) {
      int length =
          Math.min(bytes.length - at, 1 + random.nextInt(random.nextBoolean() ? 30 : 3000));
      decoder.feed(ByteBuffer.wrap(bytes, at, length));
      at += length;
    }
    return sink;
  }

  @ParameterizedTest
  @CsvSource({
    "0,0,2048,258,256,0",
    "0,1,4096,130,128,0",
    "0,2,8192,66,64,0",
    "0,3,16384,34,32,0",
    "0,4,2048,258,232,8",
    "0,5,4096,130,104,8",
    "0,6,8192,66,40,8",
    "0,7,16384,34,8,8",
    "0,8,2048,290,256,0",
    "1,0,2048,610,512,8",
    "1,1,2048,610,512,8",
    "1,2,2048,610,512,8",
    "1,3,2048,610,512,8",
    "1,4,2048,282,256,8",
    "1,5,4096,154,128,8",
    "1,6,8192,90,64,8",
    "1,7,16384,58,32,8",
    "1,8,2048,314,256,8"
  })
  void everyModeIsReadFromAnyStartAndAnySplit(
      int mk2, int mode, int rateHz, int words, int pins, int external) {
    byte[] bytes = frames(mk2 << 23 | (mode & 7) << 17 | mode >> 3 << 21, words, frame -> 0);
    for (int seed = 0; seed < 12; seed++) {
      Recording recording =
          decode(
                  Arrays.copyOfRange(bytes, 1 + seed, bytes.length),
                  Map.of(),
                  new Random(seed),
                  Context.standalone())
              .recording();
      assertEquals(rateHz, recording.rateHz());
      assertEquals(pins, recording.montage().eeg().length);
      assertEquals(pins + external, recording.montage().size());
      double[][] samples = recording.read(0, FRAMES - 2);
      assertArrayEquals(IntStream.range(1, FRAMES - 1).asDoubleStream().toArray(), samples[0]);
      assertEquals(pins == 512 ? -(2 + 3 * 152 + 127) : -(pins + 1), samples[pins - 1][0]);
      assertEquals(List.of(), recording.gaps());
    }
  }

  @Test
  void triggersIgnoreOpenInputsAndTheStatusIsMarked() {
    Context context = Context.standalone();
    byte[] bytes =
        frames(
            0x8c0000,
            90,
            frame ->
                0xff00
                    | (frame >= 20 && frame < 23 ? 5 : 0)
                    | (frame >= 40 ? 1 << 22 | 1 << 20 : 0));
    assertEquals(
        List.of(
            new Event(20, "Stimulus/S  5", true),
            new Event(40, "Comment/Battery low", false),
            new Event(40, "Comment/CMS out of range", false)),
        decode(bytes, Map.of(), new Random(1), context).recording().events());
    assertEquals(2, context.warnings().size());
    assertEquals(
        new Event(23, "Stimulus/S  4", true),
        decode(bytes, Map.of("falling", true, "triggerMask", 4), new Random(1), context)
            .recording()
            .events()
            .get(0));
    assertThrows(
        InputException.class,
        () -> decode(bytes, Map.of("electrodes", 65), new Random(1), context));
    assertEquals(
        0,
        decode(frames(0xa20000, 90, frame -> 0), Map.of(), new Random(1), context).count(),
        "mode 9");
  }

  @Test
  void afterLostOrCorruptedBytesItLocksOnAgainAndMarksAGap() {
    for (int seed = 0; seed < 400; seed++) {
      Random random = new Random(new SplittableRandom(seed).nextLong());
      byte[] bytes = frames(0x8c0000, 90, frame -> 0);
      int at = 360 * 15 + random.nextInt(360 * 20);
      if (seed % 2 == 0) {
        // A loss of whole frames leaves no trace in the stream.
        int lost = 360 * random.nextInt(3) + 1 + random.nextInt(359);
        System.arraycopy(bytes, at + lost, bytes, at, bytes.length - at - lost);
        bytes = Arrays.copyOf(bytes, bytes.length - lost);
      } else {
        bytes[at / 360 * 360 + random.nextInt(5)] ^= (byte) (1 + random.nextInt(255));
      }
      MemorySink sink = decode(bytes, Map.of(), random, Context.standalone());
      double[][] samples = sink.recording().read(0, sink.count());
      assertEquals(1, sink.recording().gaps().size(), "seed " + seed);
      assertEquals(FRAMES - 2, samples[0][sink.count() - 1], "seed " + seed);
      for (int i = 1; i < sink.count(); i++) {
        assertEquals(-65, samples[63][i], "seed " + seed);
        assertTrue(
            samples[0][i] == samples[0][i - 1] + 1 || sink.recording().gaps().contains((long) i),
            "seed " + seed);
      }
    }
  }
}
