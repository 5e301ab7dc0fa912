package org.pulsebench.ui.tms;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.plugin.Components;
import org.pulsebench.core.review.Inspection;
import org.pulsebench.report.Axis;
import org.pulsebench.report.Canvas;
import org.pulsebench.report.Canvas.Pen;
import org.pulsebench.report.Figure;
import org.pulsebench.report.LinePlot;
import org.pulsebench.report.Note;
import org.pulsebench.report.Palette;
import org.pulsebench.report.ScalpMap;
import org.pulsebench.report.ScalpSurface;
import org.pulsebench.report.screen.Focus;
import org.pulsebench.signal.Matrices;
import org.pulsebench.signal.Vectors;
import org.pulsebench.ui.model.StoredResponse;

/**
 * One component above, and below the average before and after the subtraction.
 *
 * @param chosen the components with the verdicts as they stand
 * @param component the one to show, from 0
 */
record ComponentFigure(
    Inspection.Activity activity,
    Components chosen,
    int component,
    Optional<ScalpSurface> surface,
    Focus.Zoom zoom)
    implements Figure {
  private static final double HIGHEST_HZ = 100;

  @Override
  public void paint(Canvas canvas, double width, double height) {
    Evoked before = activity.before();
    double[][] all = before.samples();
    double[][] courses = Matrices.times(chosen.unmixing(), all);
    double[][] after = Vectors.copy(all);
    chosen
        .artifacts()
        .keySet()
        .forEach(
            k ->
                IntStream.range(0, after.length)
                    .forEach(
                        c -> Vectors.addScaled(after[c], -chosen.patterns()[k][c], courses[k])));
    double[] sizes = Arrays.stream(chosen.patterns()[component]).map(Math::abs).toArray();
    int largest = Vectors.argMax(sizes, 0, sizes.length);
    double[] own = courses[component].clone();
    Vectors.scale(own, chosen.patterns()[component][largest]);
    TimeAxis times = before.times();
    int valid = before.firstValidOfAll(before.montage().goodEeg());
    Stream.of(all, after, new double[][] {own})
        .flatMap(Arrays::stream)
        .forEach(trace -> Arrays.fill(trace, times.from(0), valid, Double.NaN));
    String name = chosen.montage().get(largest).name();
    List<Figure> figures =
        List.of(
            map(Axis.roundUp(Math.max(0.01, sizes[largest]))),
            StoredResponse.plot("Its average at " + name, zoom, times, Stream.of(own))
                .line("", times.timesMs(), own, Pen.of(Palette.VERMILION, 1.5)),
            TrialRaster.overTime(
                "Trials", " SD", activity.images(), component, zoom, number -> false, 0),
            spectrum(),
            butterfly("TEP before", all, largest),
            butterfly("TEP after", after, largest));
    double[] edges = {0, 0.26 * width, 0.63 * width, width};
    for (int k = 0; k < figures.size(); k++) {
      Figure figure = figures.get(k);
      double wide = edges[k % 3 + 1] - edges[k % 3];
      canvas.shifted(
          edges[k % 3], k / 3 * height / 2, () -> figure.paint(canvas, wide, height / 2));
    }
  }

  private Figure map(double limitUv) {
    return surface
        .<Figure>map(
            placed ->
                new ScalpMap(
                    "Component " + (component + 1),
                    placed,
                    chosen.patterns()[component],
                    limitUv,
                    "µV"))
        .orElse(new Note("A map needs four channels with positions."));
  }

  private Figure spectrum() {
    double[] power = activity.spectra()[component];
    double[] hz =
        IntStream.range(1, power.length)
            .mapToDouble(i -> i * activity.stepHz())
            .filter(value -> value <= HIGHEST_HZ)
            .toArray();
    double most = Arrays.stream(power, 1, hz.length + 1).max().orElse(1);
    double[] decibels =
        Arrays.stream(power, 1, hz.length + 1)
            .map(value -> Math.max(-60, 10 * Math.log10(value / most)))
            .toArray();
    return new LinePlot(
            "Spectrum",
            Axis.of("Frequency (Hz)", 0, Math.min(HIGHEST_HZ, power.length * activity.stepHz())),
            Axis.around("Power (dB)", Arrays.stream(decibels)))
        .line("", hz, decibels, Pen.of(Palette.INK, 1.2));
  }

  /** With the channel singled out on which the component is largest. */
  private Figure butterfly(String title, double[][] traces, int channel) {
    TimeAxis times = activity.before().times();
    LinePlot plot = StoredResponse.plot(title, zoom, times, Stream.of(traces));
    IntStream.range(0, traces.length)
        .forEach(
            c ->
                plot.line(
                    chosen.montage().get(c).name(),
                    times.timesMs(),
                    traces[c],
                    new Pen(Palette.BLUE, 0.8, 0.45, false)));
    return plot.namedLine(
        chosen.montage().get(channel).name(),
        times.timesMs(),
        traces[channel],
        Pen.of(Palette.VERMILION, 1.5));
  }
}
