package org.pulsebench.statistics.display;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pulsebench.core.InputException;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Finding;
import org.pulsebench.core.settings.SettingsType;
import org.pulsebench.report.Palette;

/** The expected values are worked out by hand, with t(0.975, 2) = 4.302653. */
class PlotTest {
  private static final String TABLE =
      """
      subject,age,task,pulses,uv
      a,20,real,10,1
      a,20,real,20,3
      a,20,sham,10,10
      b,30,real,10,4
      b,30,sham,10,20
      c,50,real,10,8
      c,50,real,20,10
      c,50,sham,10,NaN
      """;

  @TempDir Path folder = Path.of("");
  private final Context context = Context.standalone();

  private Plot plot(String words) throws IOException {
    Map<String, Object> flags =
        new HashMap<>(
            Map.of(
                "tables",
                "" + Files.writeString(folder.resolve("t.csv"), TABLE),
                "out",
                "o",
                "y",
                "uv"));
    Stream.of(words.split(" ")).forEach(word -> flags.put(word.split(":")[0], word.split(":")[1]));
    return Plot.of(new SettingsType<>(PlotOptions.class).create("plot", flags), context);
  }

  private String doubts() {
    return context.findings().stream()
        .filter(Finding::isDoubt)
        .map(Finding::message)
        .collect(Collectors.joining());
  }

  @Test
  void eachSubjectCountsOnceHoweverManyRowsItHas() throws IOException {
    Plot plot = plot("x:task pool:pulses");
    Descriptives real = plot.cells().get(0).statistics();
    assertEquals(5, real.mean(), 1e-12);
    assertEquals(4.302653 * Math.sqrt(13.0 / 3), real.margin(), 1e-5);
    assertEquals(3, real.quantile(0.25), 1e-12);
    assertEquals(15, plot.cells().get(1).statistics().mean(), 1e-12);
    assertEquals("", doubts());
    assertTrue(context.findings().get(0).message().contains("1 row without a value in uv"));
  }

  @Test
  void morePointsChangeTheQuartilesButNotTheInterval() throws IOException {
    Descriptives real = plot("where:task=real points:pulses").cells().get(0).statistics();
    assertEquals(8, real.quantile(0.75), 1e-12);
    assertEquals(4.302653 * Math.sqrt(13.0 / 3), real.margin(), 1e-5);
  }

  @ParameterizedTest
  @CsvSource({"x:task,pulses", "where:pulses=10,task", "x:age where:pulses=10,task"})
  void aFactorThatIsAveragedUnaskedRaisesADoubt(String words, String factor) throws IOException {
    plot(words);
    assertTrue(doubts().contains("--pool " + factor), doubts());
  }

  @Test
  void theKindFollowsTheColumnAndALevelKeepsItsColour() throws IOException {
    assertEquals(PlotOptions.Kind.CURVE, plot("x:pulses by:task").kind());
    Plot scatter = plot("x:age by:task where:task=real pool:pulses");
    assertEquals(PlotOptions.Kind.SCATTER, scatter.kind());
    assertEquals(110 / (1400.0 / 3), Line.through(scatter.cells().get(0).points()).slope(), 1e-12);
    Plot sham = plot("by:task where:task=sham");
    assertEquals(Palette.VERMILION, sham.color(sham.cells().get(0)));
  }

  @Test
  void relativeValuesAreSharesOfTheSubjectsMean() throws IOException {
    assertArrayEquals(
        new double[] {0.5, 1, 8.0 / 9},
        plot("x:pulses where:task=real relative:true").cells().get(0).statistics().points(),
        1e-12);
  }

  @ParameterizedTest
  @CsvSource({
    "y:task,not a number",
    "x:tusk,Did you mean",
    "where:task=reel,no level",
    "x:task kind:curve,need numbers",
    "x:task spread:sem,for curves"
  })
  void badInputIsNamed(String words, String cause) {
    String message = "" + assertThrows(InputException.class, () -> plot(words)).getMessage();
    assertTrue(message.contains(cause), message);
  }
}
