package org.pulsebench.formats;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pulsebench.core.data.Event;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.data.TriggerLine;
import org.pulsebench.core.io.Formats;
import org.pulsebench.core.plugin.Context;

class XdfTest {
  @TempDir Path folder;

  private static ByteBuffer chunk(int tag, int stream, int bytes) {
    return ByteBuffer.allocate(11 + bytes)
        .order(ByteOrder.LITTLE_ENDIAN)
        .put((byte) 4)
        .putInt(6 + bytes)
        .putShort((short) tag)
        .putInt(stream);
  }

  private static byte[] header(int stream, String fields) {
    byte[] xml = ("<info>" + fields + "</info>").getBytes(StandardCharsets.UTF_8);
    return chunk(2, stream, xml.length).put(xml).array();
  }

  /**
   * 20 s at 100 Hz from the recorder's time 1000, by a clock that is 900 s behind; markers by one
   * that is 50 s ahead and drifts.
   */
  static byte[] file() {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.writeBytes("XDF:".getBytes(StandardCharsets.UTF_8));
    out.writeBytes(
        header(
            1,
            "<name>amp</name><type>EEG</type><channel_count>1</channel_count><nominal_srate>100</nominal_srate><channel_format>int16</channel_format><desc><channels><channel><label>Cz</label><unit>millivolts</unit></channel></channels></desc>"));
    out.writeBytes(
        header(
            2,
            "<name>marks</name><channel_count>1</channel_count><nominal_srate>0</nominal_srate><channel_format>string</channel_format>"));
    for (int second = 0; second < 20; second++) {
      ByteBuffer samples =
          chunk(3, 1, 2 + 8 + 300)
              .put((byte) 1)
              .put((byte) 100)
              .put((byte) 8)
              .putDouble(100 + second)
              .putShort((short) (100 * second));
      for (int i = 1; i < 100; i++) {
        samples.put((byte) 0).putShort((short) (100 * second + i));
      }
      out.writeBytes(samples.array());
      out.writeBytes(chunk(4, 1, 16).putDouble(100 + second).putDouble(900).array());
      // One measurement is far off, as when the network stalls.
      out.writeBytes(
          chunk(4, 2, 16)
              .putDouble(1050 + second)
              .putDouble(-50 + 0.002 * second + (second == 7 ? 0.4 : 0))
              .array());
    }
    out.writeBytes(
        chunk(3, 2, 16)
            .put((byte) 1)
            .put((byte) 1)
            .put((byte) 8)
            .putDouble(1065)
            .put(new byte[] {1, 3, 'T', 'M', 'S'})
            .array());
    return out.toByteArray();
  }

  /** A stream at 1 kHz of C3, a marker channel and a counter, and one of texts. */
  private Recording open(
      String name,
      double[] stamps,
      IntUnaryOperator marker,
      IntUnaryOperator count,
      Map<Double, String> texts,
      Context context)
      throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.writeBytes("XDF:".getBytes(StandardCharsets.UTF_8));
    out.writeBytes(
        header(
            1,
            "<name>"
                + name
                + "</name><type>EEG</type><channel_count>3</channel_count><nominal_srate>1000</nominal_srate><channel_format>int32</channel_format><desc><channels>"
                + Stream.of("C3", "Markers", "SampleCounter")
                    .map(label -> "<channel><label>" + label + "</label></channel>")
                    .collect(Collectors.joining())
                + "</channels><reference><label>FCz</label></reference></desc>"));
    out.writeBytes(
        header(
            2,
            "<name>marks</name><channel_count>1</channel_count><channel_format>string</channel_format>"));
    ByteBuffer samples = chunk(3, 1, 5 + 21 * stamps.length).put((byte) 4).putInt(stamps.length);
    IntStream.range(0, stamps.length)
        .forEach(
            i ->
                samples
                    .put((byte) 8)
                    .putDouble(stamps[i])
                    .putInt(0)
                    .putInt(marker.applyAsInt(i))
                    .putInt(count.applyAsInt(i)));
    out.writeBytes(samples.array());
    texts.forEach(
        (time, text) ->
            out.writeBytes(
                chunk(3, 2, 13 + text.length())
                    .put(new byte[] {1, 1, 8})
                    .putDouble(time)
                    .put((byte) 1)
                    .put((byte) text.length())
                    .put(text.getBytes(StandardCharsets.UTF_8))
                    .array()));
    return Formats.open(Files.write(folder.resolve("a.xdf"), out.toByteArray()), context);
  }

  /** Each chunk of 20 samples is late by up to the jitter. */
  @ParameterizedTest
  @CsvSource({"40,0,1", "1,0,1", "40,8,1", "10,3,1.001", "0,8,1", "0,30,1", "0,0,1.005"})
  void lostSamplesAreGapsAndMoveNoMarker(int lost, double jitterMs, double slowness)
      throws IOException {
    List<Long> gaps = List.of(7300L, 7900L, 22_500L);
    double[] late = new Random(1).doubles(1500).toArray();
    IntToDoubleFunction time =
        i -> 100 + slowness * (i + lost * gaps.stream().filter(gap -> gap <= i).count()) / 1000;
    double[] stamps =
        IntStream.range(0, 30_000)
            .mapToDouble(i -> time.applyAsDouble(i) + (late[i / 20] - 0.5) * jitterMs / 1000)
            .toArray();
    Map<Double, String> markers =
        IntStream.of(7000, 9000, 22_000, 23_000)
            .boxed()
            .collect(Collectors.toMap(i -> time.applyAsDouble(i), i -> "at " + i));
    Context context = Fixtures.context();
    try (Recording recording = open("amp", stamps, i -> 0, i -> 0, markers, context)) {
      assertEquals(lost == 0 ? List.of() : gaps, recording.gaps());
      assertEquals(lost > 0, context.warnings().toString().contains("3 gaps"));
      assertEquals(4, recording.events().size());
      recording
          .events()
          .forEach(
              event ->
                  assertEquals(
                      Long.parseLong(event.label().substring(3)), event.sample(), jitterMs / 8));
    }
  }

  @Test
  void aCounterShowsWhatEvenStampsHide() throws IOException {
    try (Recording recording =
        open("amp", even(), i -> 0, i -> i < 1200 ? i : i + 3, Map.of(), Fixtures.context())) {
      assertEquals(List.of(1200L), recording.gaps());
    }
  }

  private static double[] even() {
    return IntStream.range(0, 3000).mapToDouble(i -> 10 + i / 1000.0).toArray();
  }

  @ParameterizedTest
  @CsvSource({"actiCHamp,-1,0", "BioSemi,0,9437184"})
  void aMarkerChannelGivesEachStimulusOnceAndInTime(String name, int idle, int status)
      throws IOException {
    Map<Integer, Integer> codes = Map.of(1000, 1, 1010, 0, 2000, 2, 2010, 0);
    IntUnaryOperator channel = i -> codes.getOrDefault(i, idle) + (i > 500 ? status : 0);
    try (Recording recording =
        open(
            name,
            even(),
            channel,
            i -> i,
            Map.of(11.003, "1", 11.013, "0", 12.5, "go"),
            Fixtures.context())) {
      assertEquals(
          List.of(
              TriggerLine.stimulus(1000, 1),
              TriggerLine.stimulus(2000, 2),
              new Event(2500, "go", true)),
          recording.events().stream().filter(Event::stimulus).toList());
      assertArrayEquals(new int[] {0}, recording.montage().eeg());
      assertEquals(Optional.of("FCz"), recording.montage().reference());
    }
  }

  @Test
  void markersArePlacedThroughBothClocks() throws IOException {
    try (Recording recording =
        Formats.open(Files.write(folder.resolve("a.xdf"), file()), Fixtures.context())) {
      assertEquals(2000, recording.sampleCount());
      assertArrayEquals(new double[] {99_000, 100_000, 101_000}, recording.read(99, 3)[0]);
      assertEquals(List.of(new Event(1503, "TMS", true)), recording.events());
      assertEquals(List.of(), recording.gaps());
    }
  }

  @Test
  void aFileCutShortIsReadUpToThere() throws IOException {
    Context context = Fixtures.context();
    assertEquals(
        1900,
        Fixtures.samples(
                Files.write(folder.resolve("a.xdf"), Arrays.copyOf(file(), file().length - 200)),
                context)[0]
            .length);
    assertTrue(context.warnings().get(0).contains("cut short"));
  }
}
