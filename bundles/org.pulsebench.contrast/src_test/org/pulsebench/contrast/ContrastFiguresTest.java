package org.pulsebench.contrast;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.pipeline.Pipeline;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.settings.SettingsType;
import org.pulsebench.report.Canvas;
import org.pulsebench.report.Figure;
import org.pulsebench.report.Palette;

/** Two sides that differ only on C3, at 100 to 150 ms. */
class ContrastFiguresTest {
  private static final Montage CAP = Montage.of("C3", "Fz", "Cz", "C4", "Pz");
  private static final TimeAxis TIMES = TimeAxis.spanning(-50, 350, 100);

  private static Group side(String label, double effectUv, Random random) {
    List<Evoked> trials = new ArrayList<>();
    while (trials.size() < 12) {
      double[][] samples = new double[CAP.size()][TIMES.count()];
      Arrays.setAll(
          samples[0],
          i -> random.nextGaussian() + (i >= TIMES.from(100) && i < TIMES.to(150) ? effectUv : 0));
      trials.add(Evoked.of(CAP, TIMES, samples));
    }
    return Group.ofSubjects(label, trials);
  }

  private static ContrastFigures figures(String region) {
    Random random = new Random(1);
    Contrast contrast =
        new Contrast(
            new Design(
                "",
                Question.ofTrials(List.of("a", "b")),
                List.of(side("a", 5, random), side("b", 0, random)),
                Optional.empty(),
                SharedError.NONE,
                List.of(),
                List.of(),
                new Pipeline("", List.of(), Map.of(), Map.of()),
                List.of()),
            new SettingsType<>(Clusters.Settings.class).create(Clusters.ID, Map.of("roi", region)),
            Context.standalone());
    return new ContrastFigures(contrast, new RegionTraces(contrast));
  }

  /** The last argument of everything that is painted in a colour. */
  private static List<Object> painted(Figure figure, int color) {
    List<Object> found = new ArrayList<>();
    figure.paint(
        (Canvas)
            Proxy.newProxyInstance(
                Canvas.class.getClassLoader(),
                new Class<?>[] {Canvas.class},
                (proxy, method, arguments) -> {
                  if (Arrays.asList(arguments).contains(color)) {
                    found.add(arguments[arguments.length - 1]);
                  }
                  return null;
                }),
        600,
        300);
    return found;
  }

  @ParameterizedTest
  @CsvSource({"C3, 1", "Pz, 0"})
  void aRegionIsTintedOnlyForAClusterThatTouchesIt(String region, int tints) {
    ContrastFigures figures = figures(region);
    assertEquals(tints, painted(figures.tested(figures.whole()), Palette.TINT).size());
    assertEquals(1, painted(figures.butterfly(figures.whole()), Palette.TINT).size());
  }

  @Test
  void mapsMarkTheClustersElectrodesWhileItLasts() {
    ContrastFigures figures = figures("Pz");
    assertEquals(List.of("C3"), painted(figures.clusterMaps(1).get(0), 0xffffff));
    assertEquals(
        List.of(0, 1, 1, 0, 0, 0),
        figures.rangeMaps().stream().map(map -> painted(map, 0xffffff).size()).toList());
  }
}
