package org.pulsebench.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.pulsebench.core.data.Montage;
import org.pulsebench.report.internal.SvgCanvas;
import org.pulsebench.signal.Vectors;

class FiguresTest {
  @Test
  void contoursOfAConeAreACircle() {
    double[] field =
        IntStream.range(0, 400).mapToDouble(i -> 6 - Math.hypot(i % 20 - 9, i / 20 - 11)).toArray();
    double[][] rings = Contours.rings(field, 20);
    assertEquals(1, Arrays.stream(rings[0]).filter(Double::isNaN).count());
    for (int i = 0; i < rings[0].length - 1; i++) {
      assertEquals(6, Math.hypot(rings[0][i] - 9, rings[1][i] - 11), 0.03);
    }
  }

  @Test
  void aMapPeaksAtItsElectrodeWithLeftOnTheLeft() {
    ScalpSurface surface =
        ScalpSurface.of(
                Montage.of("F3", "F4", "Fp1", "F7", "Fz", "C3", "Cz", "C4", "P3", "P4", "T7"))
            .get();
    double[] grid = surface.interpolate(new double[] {1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0});
    int top = Vectors.argMax(grid, 0, grid.length);
    // F3 lies 60° from the vertex and 39° left of the nose.
    assertEquals(-0.42, surface.coordinate(top % ScalpSurface.GRID), 0.07);
    assertEquals(0.52, surface.coordinate(top / ScalpSurface.GRID), 0.07);
    assertEquals(1, grid[top], 0.05);
  }

  @Test
  void aSpikeSurvivesSimplifyingAndNamesStayText() {
    double[] xs = IntStream.range(0, 20_000).asDoubleStream().toArray();
    double[] ys = new double[20_000];
    ys[12_345] = 1;
    String svg =
        SvgCanvas.render(
            (canvas, w, h) ->
                Polylines.paint(
                    canvas,
                    xs,
                    Arrays.stream(ys).map(y -> 50 * y).toArray(),
                    0,
                    1e9,
                    Canvas.Pen.of(0, 1),
                    "<b>&"),
            10,
            10,
            "\"");
    assertTrue(svg.contains("d=\"M0 0l12344 0l1 50l1 -50l7653 0\""), svg);
    assertTrue(
        svg.contains("<title>&lt;b&gt;&amp;</title>") && svg.contains("aria-label=\"&quot;\""));
  }

  @Test
  void aTroughIsLabelledBelowAndAPeakAbove() {
    double[] xs = IntStream.range(0, 200).asDoubleStream().toArray();
    Labels labels = new Labels(0, 0, 200, 200);
    labels.avoid(xs, Arrays.stream(xs).map(x -> 100 - 50 * Math.sin(x * Math.PI / 20)).toArray());
    labels.avoid(50, 50);
    labels.avoid(70, 150);
    assertTrue(labels.place(50, 50, 14)[1] < 50);
    assertTrue(labels.place(70, 150, 14)[1] > 159);
  }
}
