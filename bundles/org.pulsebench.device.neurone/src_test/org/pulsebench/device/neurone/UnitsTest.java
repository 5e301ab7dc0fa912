package org.pulsebench.device.neurone;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.ChannelType;
import org.pulsebench.core.data.Event;
import org.pulsebench.core.plugin.Finding;
import org.pulsebench.core.plugin.MemorySink;
import org.pulsebench.core.settings.SettingsType;

/** Units behind a SyncBox, and units without start packets. All run at 1 kHz, as EXG DC. */
class UnitsTest {
  private static final Map<String, Object> NO_START = Map.of("rateHz", 1000, "input", "exg-dc");

  private MemorySink sink;
  private final List<Finding> findings = new ArrayList<>();

  private NeurOneDecoder decoder(Map<String, Object> settings, Object... more) {
    Map<String, Object> all = new HashMap<>(settings);
    for (int k = 0; k < more.length; k += 2) {
      all.put((String) more[k], more[k + 1]);
    }
    sink = new MemorySink();
    return new NeurOneDecoder(
        new SettingsType<>(NeurOneDevice.Settings.class).create("neurone", all),
        sink,
        findings::add);
  }

  private static ByteBuffer header(int type, int unit) {
    return ByteBuffer.allocate(4000).put((byte) type).put((byte) unit).putShort((short) 0);
  }

  private static ByteBuffer start(int unit, int... inputs) {
    ByteBuffer packet =
        header(1, unit).putInt(1000).putInt(0x80000018).putInt(0).putShort((short) inputs.length);
    IntStream.of(inputs).forEach(input -> packet.putShort((short) input));
    IntStream.of(inputs).forEach(input -> packet.put((byte) (input > 1200 ? 0x80 : 1)));
    return packet.flip();
  }

  /** The values come from the sample's index and the channel. */
  private static ByteBuffer samples(
      int unit, int index, int count, int channels, IntBinaryOperator values) {
    ByteBuffer packet =
        header(2, unit)
            .putInt(index / count)
            .putShort((short) channels)
            .putShort((short) count)
            .putLong(index)
            .putLong(1000L * index);
    for (int k = 0; k < count * channels; k++) {
      int value = values.applyAsInt(index + k / channels, k % channels);
      packet.put((byte) (value >> 16)).putShort((short) value);
    }
    return packet.flip();
  }

  /** One channel that is the index in µV, and the trigger channel with port A at 100 and 900. */
  private static ByteBuffer master(int index) {
    return samples(1, index, 10, 2, (n, c) -> c == 0 ? 10 * n : n == 100 || n == 900 ? 2 : 0);
  }

  private static ByteBuffer slave(int unit, int index, int count) {
    return samples(unit, index, count, 1, (n, c) -> -10 * unit * n - 1);
  }

  private static ByteBuffer end(int unit, long total) {
    return header(4, unit).putLong(total).flip();
  }

  private List<Long> stimuli() {
    return sink.recording().events().stream().filter(Event::stimulus).map(Event::sample).toList();
  }

  private List<String> doubts() {
    return findings.stream().filter(Finding::isDoubt).map(Finding::message).toList();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void unitsAreMergedByTheirIndexInAnyOrderOfArrival(boolean startPackets) {
    for (int seed = 0; seed < 30; seed++) {
      Random random = new Random(seed);
      List<List<ByteBuffer>> streams =
          List.of(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
      if (startPackets) {
        streams.get(0).add(start(1, 1, 65_534));
        streams.get(1).add(start(2, 121));
        streams.get(2).add(start(3, 241));
      }
      for (int index = 0; index < 1000; index += 10) {
        streams.get(0).add(master(index));
        streams.get(1).add(slave(2, index, 10));
        // The third unit has shorter packets, and loses one.
        IntStream.of(index, index + 5)
            .filter(n -> n != 705)
            .forEach(n -> streams.get(2).add(slave(3, n, 5)));
      }
      IntStream.range(0, 3).forEach(k -> streams.get(k).add(end(k + 1, 1000)));
      NeurOneDecoder decoder = decoder(startPackets ? Map.of() : NO_START);
      while (streams.stream().anyMatch(stream -> !stream.isEmpty()) && !decoder.hasEnded()) {
        List<ByteBuffer> stream = streams.get(random.nextInt(3));
        if (!stream.isEmpty()) {
          decoder.take(stream.remove(0));
        }
      }
      assertTrue(decoder.hasEnded());
      assertEquals(List.of("E1", "E121", "E241"), sink.recording().montage().names());
      double[][] merged = sink.recording().read(0, sink.count());
      for (int c = 0; c < 3; c++) {
        int unit = c + 1;
        assertArrayEquals(
            IntStream.range(0, 1000)
                .filter(n -> n < 705 || n >= 710)
                .mapToDouble(n -> unit == 1 ? n : -unit * n - 0.1)
                .toArray(),
            merged[c],
            1e-9);
      }
      assertEquals(List.of(705L), sink.recording().gaps());
      assertEquals(List.of(100L, 895L), stimuli());
      assertEquals(List.of(), doubts());
    }
  }

  @Test
  void aTriggerThatEveryUnitReportsCountsOnce() {
    NeurOneDecoder decoder = decoder(Map.of(), "units", 2);
    decoder.take(start(1, 1, 65_534));
    decoder.take(start(2, 121, 65_533));
    decoder.take(master(100).put(1, (byte) 2));
    decoder.take(master(100));
    assertEquals(List.of(0L), stimuli());
  }

  @Test
  void aMissingMasterAndALateUnitAreDoubts() {
    NeurOneDecoder decoder = decoder(NO_START);
    IntStream.range(0, 400).forEach(k -> decoder.take(slave(2, 10 * k, 10)));
    decoder.take(slave(3, 4000, 10));
    assertEquals(4000, sink.count());
    assertTrue(
        doubts().get(0).contains("unit 1 (the master)") && doubts().get(1).contains("unit 3"),
        "" + doubts());
  }

  @Test
  void aGivenNumberOfUnitsIsWaitedForAndASilentOneIsNamed() {
    NeurOneDecoder decoder = decoder(NO_START, "units", 2);
    IntStream.range(0, 400).forEach(k -> decoder.take(master(10 * k)));
    assertTrue(decoder.whyNoSamples().contains("only unit 1"), decoder.whyNoSamples());
    decoder.take(slave(2, 3000, 10));
    assertEquals(10, sink.count());
    assertEquals(3000, sink.recording().read(0, 1)[0][0], 1e-9);
    assertTrue(decoder.whyNoSamples().contains("missing from unit 2"), decoder.whyNoSamples());
  }

  @Test
  void eachUnitIsAskedForItsOwnStartPacket() {
    NeurOneDecoder decoder = decoder(Map.of());
    List.of(master(0), slave(2, 0, 10), start(1, 1, 65_534)).forEach(decoder::take);
    assertTrue(decoder.lacksStart(2));
    assertFalse(decoder.lacksStart(1));
  }

  @Test
  void withoutStartPacketsTheLastChannelShowsWhatItIs() {
    NeurOneDecoder decoder = decoder(NO_START, "labels", "Cz");
    IntStream.range(0, 30).forEach(k -> decoder.take(master(10 * k).put(1, (byte) 0)));
    // The stream ends before the survey does.
    decoder.flush();
    assertEquals(List.of("Cz"), sink.recording().montage().names());
    assertEquals(300, sink.count());
    assertEquals(List.of(100L), stimuli());

    decoder.take(samples(0, 300, 10, 2, (n, c) -> -5 * n));
    assertEquals(List.of(100L), stimuli());
    assertEquals(1, doubts().size());

    for (IntBinaryOperator input :
        List.<IntBinaryOperator>of((n, c) -> n % 3 - 1, (n, c) -> 100, (n, c) -> 0x7fffff)) {
      NeurOneDecoder other = decoder(NO_START);
      IntStream.range(0, 60).forEach(k -> other.take(samples(0, 10 * k, 10, 2, input)));
      assertEquals(List.of("E1", "E2"), sink.recording().montage().names());
    }
    decoder(NO_START, "triggerChannel", false).take(master(0).put(1, (byte) 0));
    assertEquals(2, sink.recording().montage().size());
  }

  @Test
  void theLastEightInputsOfEveryAmplifierAreNotEeg() {
    NeurOneDecoder decoder = decoder(Map.of(), "labels", "Cz,Hand,FDI");
    decoder.take(start(0, 32, 33, 40, 41, 72, 73, 160));
    decoder.take(samples(0, 0, 1, 7, (n, c) -> 1));
    assertEquals(
        List.of("Cz", "Hand", "FDI", "E41", "E72", "BIP73", "BIP160"),
        sink.recording().montage().names());
    assertArrayEquals(new int[] {0, 3, 4}, sink.recording().montage().eeg());
    assertEquals(ChannelType.EMG, sink.recording().montage().get(2).type());

    decoder(NO_START).take(samples(0, 0, 1, 40, (n, c) -> 1));
    assertArrayEquals(IntStream.range(0, 32).toArray(), sink.recording().montage().eeg());
    decoder(NO_START).take(samples(0, 0, 1, 64, (n, c) -> 1));
    assertEquals(64, sink.recording().montage().eeg().length);
    decoder(NO_START, "inputs", "31-33, 41", "bipolar", "emg")
        .take(samples(0, 0, 1, 5, (n, c) -> 0));
    assertEquals(List.of("E31", "E32", "EMG33", "E41"), sink.recording().montage().names());
  }

  @ParameterizedTest
  @ValueSource(strings = {"0", "5-3", "1201", "Cz", "1-3,3", "1-9"})
  void wrongInputsAreRefused(String inputs) {
    assertThrows(
        InputException.class,
        () -> decoder(NO_START, "inputs", inputs).take(samples(0, 0, 1, 4, (n, c) -> 1)));
  }
}
