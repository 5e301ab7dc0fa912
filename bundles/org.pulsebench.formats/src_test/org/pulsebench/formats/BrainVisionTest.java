package org.pulsebench.formats;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Event;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.io.Formats;
import org.pulsebench.core.plugin.Context;

class BrainVisionTest {
  private static final double[][] EXPECTED = {{0.5, -0.5, 2}, {4000, 512_000, 0}};

  @TempDir Path folder;
  private final Context context = Fixtures.context();

  @Test
  void readsValuesUnitsEventsAndGaps() throws IOException {
    try (Recording recording =
        Formats.open(Fixtures.brainVision(folder, Fixtures.HEADER), context)) {
      assertArrayEquals(EXPECTED, recording.read(0, 3));
      assertEquals(4800, recording.rateHz());
      assertEquals(List.of("C3", "a,b"), recording.montage().names());
      assertEquals(new Event(1, "Stimulus/S  1", true), recording.events().get(0));
      assertEquals(List.of(2L), recording.gaps());
      assertTrue(context.warnings().get(0).contains("1 event"));
    }
  }

  @Test
  void readsHeadersAsPeopleLeaveThem() throws IOException {
    Path file = Fixtures.brainVision(folder, "");
    for (byte[] header :
        List.of(
            Fixtures.HEADER.getBytes(StandardCharsets.ISO_8859_1),
            ("\ufeff" + Fixtures.HEADER.replace("\n", "\r\n")).getBytes(StandardCharsets.UTF_8),
            Fixtures.HEADER.replace("=a.", "=old name.").getBytes(StandardCharsets.UTF_16),
            Fixtures.HEADER.replace("0.5,µ", "0,5,u").getBytes(StandardCharsets.UTF_8))) {
      assertArrayEquals(EXPECTED, Fixtures.samples(Files.write(file, header), context));
    }
  }

  @Test
  void aCutFileIsReadWithAWarningUnlessItIsVectorized() throws IOException {
    Path file = Fixtures.brainVision(folder, Fixtures.HEADER);
    Files.write(folder.resolve("a.eeg"), new byte[11]);
    assertEquals(2, Fixtures.samples(file, context)[0].length);
    assertTrue(context.warnings().get(0).contains("cut short"));
    Files.writeString(file, Fixtures.HEADER.replace("MULTIPLEXED", "VECTORIZED"));
    assertThrows(InputException.class, () -> Formats.open(file, context));
  }

  @ParameterizedTest
  @CsvSource({"Channels=2,Channels=2000000000", "Interval=208.333,Interval=0.01"})
  void limitsAreNamed(String old, String changed) throws IOException {
    Path file = Fixtures.brainVision(folder, Fixtures.HEADER.replace(old, changed));
    assertTrue(
        assertThrows(InputException.class, () -> Formats.open(file, context))
            .getMessage()
            .contains("exceeds the limit"));
  }

  @ParameterizedTest
  @CsvSource({"float32,1e-4", "int32,1e-6", "int16,0.02", "ascii,1e-6"})
  void everyEncodingAndOrientationReadsBack(String encoding, double tolerance) throws IOException {
    Random random = new Random(1);
    double[][] samples =
        Stream.generate(() -> random.doubles(200_000, -1000, 1000).toArray())
            .limit(2)
            .toArray(double[][]::new);
    Recording written =
        Recording.of(Montage.of("F3", "P4"), 2048, samples)
            .withTrialTimes(new TimeAxis(-1000.0 / 2048 * 300, 2048, 50_000))
            .withEvents(List.of(new Event(300, "a,b/c", true)));
    for (String orientation : List.of("multiplexed", "vectorized")) {
      Path file = folder.resolve(orientation + ".vhdr");
      Map<String, String> set =
          Map.of(
              "BrainVisionFormat.encoding", encoding, "BrainVisionFormat.orientation", orientation);
      Formats.write(written, file, Formats.configured(context, set));
      try (Recording read = Formats.open(file, context)) {
        assertArrayEquals(
            Arrays.copyOfRange(samples[1], 7, 200_000), read.read(7, 199_993)[1], tolerance);
        assertEquals(written.trialTimes(), read.trialTimes());
        assertTrue(read.events().contains(new Event(300, "Stimulus/a,b/c", true)));
        assertEquals(
            0,
            read.montage()
                .get(0)
                .position()
                .get()
                .distanceMm(written.montage().get(0).position().get()),
            0.01);
      }
    }
  }
}
