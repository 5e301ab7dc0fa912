package org.pulsebench.device.lsl;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Event;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.io.StreamInfo;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.MemorySink;
import org.pulsebench.core.settings.SettingsType;

class LslDecoderTest {
  private static final String XML =
      "<info><name>amp</name><channel_count>2</channel_count><nominal_srate>1000</nominal_srate><channel_format>float32</channel_format><desc><channels><channel><label>Cz</label><unit>millivolts</unit><type>EEG</type></channel><channel><label>Digital"
          + " IOs</label><type>DigitalIOs</type></channel></channels></desc></info>";

  private static LslDecoder decoder(String xml, MemorySink sink) {
    return new LslDecoder(
        StreamInfo.parse(xml, Path.of("LSL")),
        new SettingsType<>(LslDevice.Settings.class).defaults(),
        sink,
        Context.standalone());
  }

  @Test
  void markersFindTheirSamplesHoweverTheChunksFall() {
    for (int seed = 0; seed < 100; seed++) {
      Random random = new Random(seed);
      MemorySink sink = new MemorySink();
      LslDecoder decoder = decoder(XML, sink);
      int markersAt = random.nextInt(900);
      for (int from = 0; from < 1000; ) {
        int first = from;
        int count = Math.min(1000 - from, random.nextInt(80));
        // A second is missing after sample 599.
        decoder.chunk(
            IntStream.range(0, 2 * count)
                .mapToDouble(k -> k % 2 == 0 ? first + k / 2 : first + k / 2 == 40 ? 3 : 0)
                .toArray(),
            IntStream.range(first, first + count)
                .mapToDouble(n -> 50 + n / 1000.0 + (n >= 600 ? 1 : 0))
                .toArray(),
            count);
        from += count;
        if (first <= markersAt && markersAt < from) {
          Map.of(
                  50.2004,
                  "a",
                  51.7006,
                  "b",
                  51.1,
                  "in the gap",
                  49.0,
                  "before",
                  Double.NaN,
                  "never")
              .forEach(decoder::marker);
        }
      }
      Recording recording = sink.recording();
      assertEquals(
          List.of(
              new Event(40, "Stimulus/S  3", true),
              new Event(200, "Stimulus/a", true),
              new Event(701, "Stimulus/b", true)),
          recording.events());
      assertEquals(List.of(600L), recording.gaps());
      assertArrayEquals(
          IntStream.range(0, 1000).mapToDouble(n -> 1000 * n).toArray(),
          recording.read(0, 1000)[0]);
    }
  }

  @Test
  void aCutOrCorruptedDescriptionIsRefusedOrUsable() {
    int refused = 0;
    for (int seed = 0; seed < 500; seed++) {
      Random random = new Random(new SplittableRandom(seed).nextLong());
      int at = random.nextInt(XML.length());
      MemorySink sink = new MemorySink();
      try {
        decoder(
            XML.substring(0, at)
                + (seed % 4 == 0 ? "" : (char) random.nextInt(128) + XML.substring(at + 1)),
            sink);
        assertTrue(sink.recording().rateHz() > 0 && sink.recording().montage().size() > 0);
      } catch (InputException e) {
        refused++;
      }
    }
    assertTrue(refused > 250 && refused < 500, "" + refused);
  }

  private static String described(String name, String more, String... labels) {
    return "<info><name>"
        + name
        + "</name><channel_count>"
        + labels.length
        + "</channel_count><nominal_srate>1000</nominal_srate><desc>"
        + more
        + "<channels>"
        + Stream.of(labels)
            .map(label -> "<channel><label>" + label + "</label></channel>")
            .collect(Collectors.joining())
        + "</channels></desc></info>";
  }

  /** Sends 300 samples, a millisecond apart from 50 s on, of a flat channel and the given ones. */
  private static void send(LslDecoder decoder, IntToDoubleFunction... channels) {
    for (int n = 0; n < 300; n++) {
      int sample = n;
      decoder.chunk(
          DoubleStream.concat(
                  DoubleStream.of(0),
                  Stream.of(channels).mapToDouble(channel -> channel.applyAsDouble(sample)))
              .toArray(),
          new double[] {50 + n / 1000.0},
          1);
    }
  }

  @Test
  void brainProductsIdleChannelGivesEachTriggerOnceAndOnTime() {
    MemorySink sink = new MemorySink();
    LslDecoder decoder =
        decoder(described("actiCHamp", "", "C3", "MkIdx", "Markers", "SampleCounter"), sink);
    // The connector's own marker stream repeats the channel, a little early or late.
    Map.of(50.097, "1", 50.112, "0", 50.15, "7", 50.25, "pulse").forEach(decoder::marker);
    send(
        decoder,
        n -> n / 50,
        n -> Map.of(100, 1, 110, 0, 200, 2, 210, 0).getOrDefault(n, -1),
        n -> n);
    assertEquals(
        List.of(
            new Event(100, "Stimulus/S  1", true),
            new Event(150, "Stimulus/7", true),
            new Event(200, "Stimulus/S  2", true),
            new Event(250, "Stimulus/pulse", true)),
        sink.recording().events());
    assertArrayEquals(new int[] {0}, sink.recording().montage().eeg());
    assertEquals(List.of(), sink.recording().gaps());
  }

  @ParameterizedTest
  @CsvSource({
    "BioSemi, '', Status",
    "amp, <acquisition><manufacturer>BioSemi</manufacturer></acquisition>, Status",
    "amp, <manufacturer>Biosemi</manufacturer>, Trigger",
    "amp, '', Trig1"
  })
  void biosemisStatusBitsAreNoStimuli(String name, String more, String label) {
    MemorySink sink = new MemorySink();
    // A Mk2 has the sign bit set. An epoch begins at 50, CMS changes at 100 and the battery at 150.
    send(
        decoder(described(name, more, "A1", label), sink),
        n ->
            -1 << 23
                | (n == 50 ? 1 << 16 : 0)
                | (n >= 100 ? 1 << 20 : 0)
                | (n >= 150 ? 1 << 22 : 0)
                | 0xff00
                | (n / 10 == 20 ? 5 : 0));
    assertEquals(List.of(new Event(200, "Stimulus/S  5", true)), sink.recording().events());
  }

  @Test
  void aSampleCounterShowsALossThatTheStampsHide() {
    String xml = described("LiveAmp", "", "C3", "SampleCounter");
    MemorySink sink = new MemorySink();
    send(decoder(xml, sink), n -> 2 * (n < 120 ? n : n + 1));
    assertEquals(List.of(120L), sink.recording().gaps());

    MemorySink coarse = new MemorySink();
    send(decoder(xml, coarse), n -> (float) ((1 << 24) - 100 + n));
    assertEquals(List.of(), coarse.recording().gaps());
  }
}
