package org.pulsebench.device.neurone;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.pulsebench.core.data.Event;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.plugin.Finding;
import org.pulsebench.core.plugin.MemorySink;
import org.pulsebench.core.settings.SettingsType;

class NeurOneDecoderTest {
  private final MemorySink sink = new MemorySink();

  private final List<Finding> findings = new ArrayList<>();

  private NeurOneDecoder decoder(MemorySink sink, Map<String, Object> settings) {
    return new NeurOneDecoder(
        new SettingsType<>(NeurOneDevice.Settings.class).create("neurone", settings),
        sink,
        findings::add);
  }

  private static ByteBuffer hex(String text) {
    return ByteBuffer.wrap(HexFormat.of().parseHex(text.replace(" ", "")));
  }

  /** 5 kHz, with inputs 1 and 33 as EXG DC and Tesla AC, and perhaps the trigger channel. */
  private static ByteBuffer start(boolean triggerChannel) {
    return hex(
        "01000000 00001388 80000018 00000000"
            + (triggerChannel ? "0003 0001 0021 ffff 01 08 80" : "0002 0001 0021 01 08"));
  }

  /** Five samples whose first channel holds their index, and whose second its negative. */
  private static ByteBuffer samples(long index, int... triggerBits) {
    int channels = triggerBits.length > 0 ? 3 : 2;
    ByteBuffer packet =
        ByteBuffer.allocate(28 + 15 * channels)
            .putInt(2 << 24)
            .putInt((int) index / 5)
            .putShort((short) channels)
            .putShort((short) 5)
            .putLong(index)
            .putLong(200 * index);
    for (int i = 0; i < 5; i++) {
      for (int c = 0; c < channels; c++) {
        int value = c == 2 ? triggerBits[i] : (int) (index + i) * (1 - 2 * c);
        packet.put((byte) (value >> 16)).putShort((short) value);
      }
    }
    return packet.flip();
  }

  private static ByteBuffer trigger(long index, int kind, int code) {
    return ByteBuffer.allocate(28)
        .putInt(3 << 24 | 1)
        .putInt(0)
        .putLong(200 * index)
        .putLong(index)
        .put((byte) kind)
        .put((byte) code)
        .putShort((short) 0)
        .flip();
  }

  @Test
  void theManualsExampleIsReadWithoutAStartPacket() {
    decoder(sink, Map.of("rateHz", 500, "input", "exg-ac", "labels", "Cz"))
        .take(hex("02 00 0000 00000018 0001 0001 0000000000000018 000000000000BB80 FF723A"));
    assertEquals(-36.294, sink.recording().read(0, 1)[0][0], 1e-9);
    assertEquals(List.of("Cz"), sink.recording().montage().names());
  }

  @Test
  void theTriggerChannelGivesPortsAndCodesOnce() {
    NeurOneDecoder decoder = decoder(sink, Map.of());
    Stream.of(start(true), samples(100, 0, 2, 0, 9 << 8, 4), trigger(101, 0x11, 0))
        .forEach(decoder::take);
    assertEquals(
        List.of(new Event(1, "Stimulus/A", true), new Event(3, "Stimulus/S  9", true)),
        sink.recording().events());
    assertEquals(List.of("E1", "BIP33"), sink.recording().montage().names());
    assertEquals(10, sink.recording().read(0, 1)[0][0], 1e-9);
    assertEquals(-2, sink.recording().read(0, 1)[1][0], 1e-9);
  }

  @Test
  void earlyAndLateTriggersFindTheirSamplesAcrossAGap() {
    NeurOneDecoder decoder = decoder(sink, Map.of());
    Stream.of(
            start(false),
            samples(0),
            trigger(22, 0x34, 5),
            trigger(12, 0x11, 0),
            samples(20),
            trigger(2, 0x21, 0))
        .forEach(decoder::take);
    assertEquals(
        List.of(new Event(2, "Stimulus/B", true), new Event(7, "Stimulus/S  5", true)),
        sink.recording().events());
    assertEquals(List.of(5L), sink.recording().gaps());
  }

  @Test
  void lostRepeatedSplitAndCorruptedPacketsNeverGiveAnUnmarkedJump() {
    for (int seed = 0; seed < 600; seed++) {
      Random random = new Random(new SplittableRandom(seed).nextLong());
      List<ByteBuffer> packets = new ArrayList<>(List.of(start(false)));
      IntStream.range(0, 30).forEach(k -> packets.add(samples(5L * k)));
      int victim = 2 + random.nextInt(20);
      ByteBuffer packet = packets.get(victim);
      int cut = random.nextInt(packet.limit());
      switch (seed % 5) {
        case 0 -> packets.remove(victim);
        case 1 -> packets.add(victim + 1 + random.nextInt(3), packet.duplicate());
        case 2 -> packet.limit(cut);
        case 3 -> {
          packets.set(victim, packet.slice(0, cut));
          packets.add(victim + 1, packet.slice(cut, packet.limit() - cut));
        }
        default -> packet.put(cut % 28, (byte) (packet.get(cut % 28) ^ 1 + random.nextInt(255)));
      }
      MemorySink own = new MemorySink();
      packets.forEach(decoder(own, Map.of())::take);
      Recording recording = own.recording();
      double[][] samples = recording.read(0, own.count());
      assertTrue(own.count() >= 145 && own.count() <= 150, "seed " + seed + ": " + own.count());
      for (int i = 1; i < own.count(); i++) {
        assertEquals(-0.2 * samples[0][i], samples[1][i], 1e-9, "seed " + seed);
        assertTrue(
            Math.abs(samples[0][i] - samples[0][i - 1] - 0.1) < 1e-9
                || recording.gaps().contains((long) i),
            "seed " + seed);
      }
    }
  }

  @Test
  void aMutedOrVideoPortGivesNoStimuli() {
    NeurOneDecoder decoder = decoder(sink, Map.of());
    // A is a stimulus, B is muted, the parallel port is muted and the button is for video.
    ByteBuffer start = start(true).putInt(12, 1 | 3 << 3 | 3 << 6 | 2 << 9);
    Stream.of(start, samples(0, 2, 8, 9 << 8, 32, 0)).forEach(decoder::take);
    assertEquals(
        List.of(
            new Event(0, "Stimulus/A", true),
            new Event(1, "Comment/B mute", false),
            new Event(2, "Comment/Parallel mute", false),
            new Event(3, "Comment/Button video", false)),
        sink.recording().events());

    MemorySink own = new MemorySink();
    Stream.of(
            start(false), samples(0), trigger(1, 0x13, 0), trigger(2, 0x33, 9), trigger(3, 0x35, 9))
        .forEach(decoder(own, Map.of())::take);
    assertEquals(
        List.of(false, false, false),
        own.recording().events().stream().map(Event::stimulus).toList());
  }
}
