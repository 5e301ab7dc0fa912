package org.pulsebench.formats.matlab;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.BadSpan;
import org.pulsebench.core.data.Event;
import org.pulsebench.core.data.Position;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.io.Formats;
import org.pulsebench.core.plugin.Catalog;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Declaration;
import org.pulsebench.core.plugin.Extension;
import org.pulsebench.core.plugin.ExtensionPoint;
import org.pulsebench.core.plugin.Monitor;

/** On the files that fixtures/write.py makes. */
class MatlabFilesTest {
  private static final Path FIXTURES = Path.of("fixtures");
  @TempDir Path folder;

  private static Context context() {
    List<Extension<?>> formats = new ArrayList<>();
    for (Object format :
        List.of(new EeglabFormat(), new FieldTripFormat(), new GRecorderFormat())) {
      String id = format.getClass().getSimpleName();
      formats.add(
          new Extension<>(
              ExtensionPoint.FORMATS, new Declaration(id, id, "", "test", "1"), () -> format));
    }
    return new Context(new Catalog(formats, List.of(), List.of()), Monitor.SILENT);
  }

  private static void check(Recording recording, int trials, boolean hasEvents) {
    assertEquals(500, recording.rateHz());
    assertEquals(List.of("C3", "Cz", "HEOG"), recording.montage().names());
    assertArrayEquals(new int[] {0, 1}, recording.montage().eeg());
    assertEquals(12, recording.sampleCount());
    assertEquals(
        trials > 1 ? Optional.of(new TimeAxis(-4, 500, 6)) : Optional.empty(),
        recording.trialTimes());
    double[][] samples = recording.read(1, 10);
    for (int c = 0; c < 3; c++) {
      int channel = c;
      assertArrayEquals(
          IntStream.range(1, 11).mapToDouble(i -> 100 * channel + i + 0.5).toArray(), samples[c]);
    }
    assertEquals(
        hasEvents ? List.of(new Event(2, "7", true), new Event(8, "Puls ä", true)) : List.of(),
        recording.events());
  }

  @ParameterizedTest
  @CsvSource({
    "plain.set,1",
    "apart.set,1",
    "packed.set,2",
    "hdf.set,2",
    "trials.mat,2",
    "hdf.mat,2",
    "stacked.mat,2",
    "gtec.hdf5,1"
  })
  void eachKindReadsAndSurvivesBeingWritten(String name, int trials) throws IOException {
    try (Recording recording = Formats.open(FIXTURES.resolve(name), context())) {
      check(recording, trials, !name.endsWith(".mat"));
      if (name.endsWith(".set")) {
        assertEquals(
            0,
            new Position(-60, 0, 60).distanceMm(recording.montage().get(0).position().get()),
            1e-6);
      }
      Formats.write(recording, folder.resolve("again.set"), context());
    }
    try (Recording again = Formats.open(folder.resolve("again.set"), context())) {
      check(
          name.endsWith(".mat") ? again.withEvents(List.of()) : again,
          trials,
          !name.endsWith(".mat"));
    }
  }

  @Test
  void aRenamedOrShortDataFileIsReadWithAWarning() throws IOException {
    Path file = Files.copy(FIXTURES.resolve("apart.set"), folder.resolve("new.set"));
    assertTrue(
        assertThrows(InputException.class, () -> Formats.open(file, context()))
            .getMessage()
            .contains("apart.fdt"));
    Files.write(
        folder.resolve("new.fdt"),
        Arrays.copyOf(Files.readAllBytes(FIXTURES.resolve("apart.fdt")), 125));
    Context context = context();
    try (Recording recording = Formats.open(file, context)) {
      assertEquals(10, recording.sampleCount());
      assertEquals(209.5, recording.read(9, 1)[2][0]);
    }
    assertTrue(
        context.warnings().toString().contains("only 10 of 12"), context.warnings().toString());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"plain.set", "packed.set", "hdf.set", "trials.mat", "stacked.mat", "gtec.hdf5"})
  void aDamagedFileIsReadOrRefusedButNeverCrashes(String name) throws IOException {
    byte[] intact = Files.readAllBytes(FIXTURES.resolve(name));
    Path file = folder.resolve(name);
    assertTrue(Runtime.getRuntime().maxMemory() <= 128 << 20, "The heap is meant to be small.");
    Random random = new Random(name.hashCode());
    int refused = 0;
    for (int round = 0; round < 300; round++) {
      byte[] damaged =
          Arrays.copyOf(
              intact, round % 10 == 0 ? 1 + random.nextInt(intact.length) : intact.length);
      for (int hit = random.nextInt(2 + intact.length / 2000); hit >= 0; hit--) {
        damaged[random.nextInt(damaged.length)] =
            (byte) new int[] {0, 1, 0x7f, 0xff, random.nextInt()}[random.nextInt(5)];
      }
      Files.write(file, damaged);
      try (Recording recording = Formats.open(file, context())) {
        assertEquals(
            recording.montage().size(),
            recording.read(0, (int) Math.min(1000, recording.sampleCount())).length);
      } catch (InputException e) {
        assertTrue(e.getMessage().startsWith(folder.toString()), e.getMessage());
        refused++;
      }
    }
    assertTrue(refused > 30, "refused " + refused);
  }

  /** One channel of 12 samples at 500 Hz. */
  private Path eeglab(int trials, Map<String, Object> more) throws IOException {
    Map<String, Object> eeg =
        new HashMap<>(
            Map.of(
                "nbchan",
                1,
                "pnts",
                12 / trials,
                "trials",
                trials,
                "srate",
                500,
                "xmin",
                0,
                "data",
                new double[12]));
    eeg.putAll(more);
    return Files.write(folder.resolve("a.set"), Mat5Writer.file("EEG", eeg));
  }

  private static Map<String, Object> event(
      String type, String code, double latency, double duration) {
    return new TreeMap<>(
        Map.of("type", type, "code", code, "latency", latency, "duration", duration));
  }

  @Test
  void eeglabsBadIntervalsAndBoundariesSurviveBeingWritten() throws IOException {
    List<Map<String, Object>> events =
        List.of(event("UserDefined", "Bad Interval", 2, 3), event("boundary", "", 8.5, 900));
    Path file = eeglab(1, Map.of("ref", "FCz", "event", new Mat5Writer.Structures(events)));
    try (Recording recording = Formats.open(file, context())) {
      Formats.write(recording, folder.resolve("b.set"), context());
    }
    try (Recording copy = Formats.open(folder.resolve("b.set"), context())) {
      assertEquals(List.of(new BadSpan(1, 4, "Bad Interval/UserDefined")), copy.badSpans());
      assertEquals(List.of(8L), copy.gaps());
      assertEquals(List.of(3L, 900L), copy.events().stream().map(Event::length).toList());
      assertEquals(Optional.of("FCz"), copy.montage().reference());
    }
  }

  @Test
  void markedTrialsAndBoundariesWithinTrialsAreBadSpans() throws IOException {
    Map<String, Object> marks =
        Map.of(
            "reject",
            Map.of("rejmanual", new double[] {0, 1}),
            "event",
            event("boundary", "", 3.5, 900));
    try (Recording recording = Formats.open(eeglab(2, marks), context())) {
      assertEquals(
          List.of(new BadSpan(3, 4, "boundary"), new BadSpan(6, 12, "EEG.reject.rejmanual")),
          recording.badSpans());
      assertEquals(List.of(6L), recording.gaps());
    }
  }

  @Test
  void fieldTripsArtifactsCountFromTheOriginalFile() throws IOException {
    Map<String, Object> data =
        Map.of(
            "label",
            List.of("C3"),
            "trial",
            List.of(new double[12]),
            "time",
            List.of(IntStream.range(0, 12).mapToDouble(i -> i / 500.0).toArray()),
            "sampleinfo",
            new double[] {101, 112},
            "cfg",
            Map.of(
                "artfctdef",
                Map.of("reject", "none", "visual", Map.of("artifact", new double[] {104, 106}))));
    try (Recording recording =
        Formats.open(
            Files.write(folder.resolve("a.mat"), Mat5Writer.file("data", data)), context())) {
      assertEquals(List.of(new BadSpan(3, 6, "artfctdef.visual")), recording.badSpans());
    }
  }
}
