package org.pulsebench.formats;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Position;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.io.Formats;
import org.pulsebench.core.plugin.Context;

class CsvTest {
  @TempDir Path folder;
  private final Context context = Fixtures.context();

  private Recording open(String text) throws IOException {
    return Formats.open(Files.writeString(folder.resolve("a.csv"), text), context);
  }

  @Test
  void roundedTimesGiveTheTrueRateAndStart() throws IOException {
    String rows =
        IntStream.range(-481, 2000)
            .mapToObj(i -> String.format(Locale.ROOT, "%.2f,%d\n", i / 4.8, i))
            .collect(Collectors.joining());
    try (Recording recording = open("time_ms,Cz\n" + rows)) {
      assertEquals(4800, recording.rateHz());
      assertEquals(481, recording.trialTimes().get().position(0), 1e-9);
      assertEquals(0, recording.read(481, 1)[0][0]);
    }
  }

  @Test
  void trialsSurviveWriting() throws IOException {
    String text = "trial,time_ms,Cz\n1,-1,1\n1,0,2\n2,-1,3\n2,0,NaN\n";
    try (Recording recording = open(text)) {
      assertEquals(2, recording.trialCount());
      Formats.write(recording, folder.resolve("b.csv"), context);
    }
    assertEquals(text, Files.readString(folder.resolve("b.csv")));
  }

  @Test
  void missingRowsAreAGap() throws IOException {
    try (Recording recording = open("time_ms,Cz\n0,0\n1,0\n2,0\n7,0\n8,0\n")) {
      assertEquals(1000, recording.rateHz());
      assertEquals(List.of(3L), recording.gaps());
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "Cz,Pz\n1,2\n3,4",
        "time_ms,Cz\n1,0\n0,0",
        "trial,time_ms,Cz\n1,0,0\n1,1,0\n2,0,0",
        "time_ms,Cz\n0,1"
      })
  void unusableTablesAreRefused(String text) {
    assertThrows(InputException.class, () -> open(text));
  }

  @ParameterizedTest
  @CsvSource({"-60,70", "-6,7", "-0.06,0.07"})
  void electrodesComeInMillimetres(String x, String z) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("e.tsv"),
            "name\tx\ty\tz\nC3\t" + x + "\t0\t" + z + "\nECG\tn/a\tn/a\tn/a\n");
    Map<String, Position> positions = Formats.readPositions(file, context);
    assertEquals(Set.of("C3"), positions.keySet());
    assertEquals(0, positions.get("C3").distanceMm(new Position(-60, 0, 70)), 1e-9);
  }
}
