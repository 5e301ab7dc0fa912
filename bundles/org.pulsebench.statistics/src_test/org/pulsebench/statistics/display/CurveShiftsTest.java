package org.pulsebench.statistics.display;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pulsebench.core.InputException;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.settings.SettingsType;

class CurveShiftsTest {
  @TempDir Path folder;

  /** Two decays of opposite sign, which come later by a known time at the lower rates. */
  private PlotOptions options(Map<String, Object> more) throws IOException {
    StringBuilder table = new StringBuilder("subject,rate,channel,ms,uv\n");
    Map.of(1000, 3.0, 4000, -0.5, 16000, 0.0)
        .forEach(
            (rate, lateMs) -> {
              for (int i = 0; i <= 30 * rate / 1000; i++) {
                double ms = 1000.0 * i / rate;
                table.append(
                    "s," + rate + ",a," + ms + "," + 900 * Math.exp((lateMs - ms) / 8) + "\n");
                table.append(
                    "s," + rate + ",b," + ms + "," + -400 * Math.exp((lateMs - ms) / 12) + "\n");
              }
            });
    Map<String, Object> all =
        new HashMap<>(
            Map.of(
                "tables",
                "" + Files.writeString(folder.resolve("t.csv"), table),
                "out",
                "" + folder,
                "x",
                "ms",
                "y",
                "uv",
                "range",
                "2,10"));
    all.putAll(more);
    return new SettingsType<>(PlotOptions.class).create("plot", all);
  }

  @Test
  void findsTheDelayOfEachLevel() throws IOException {
    Path file = folder.resolve("shifts.csv");
    CurveShifts.write(options(Map.of("points", "channel")), "rate", file, Context.standalone());
    assertEquals(
        List.of("subject,rate,shift", "s,1000,3", "s,4000,-0.5", "s,16000,0"),
        Files.readAllLines(file));
  }

  @Test
  void curvesThatNothingTellsApartAreRefused() throws IOException {
    PlotOptions options = options(Map.of());
    assertThrows(
        InputException.class,
        () ->
            CurveShifts.write(options, "rate", folder.resolve("shifts.csv"), Context.standalone()));
  }
}
