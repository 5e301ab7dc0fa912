package org.pulsebench.compare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.plugin.DecayRemoval;
import org.pulsebench.report.Axis;
import org.pulsebench.report.Canvas.Pen;
import org.pulsebench.report.Figure;
import org.pulsebench.report.Legend;
import org.pulsebench.report.LinePlot;
import org.pulsebench.report.Palette;
import org.pulsebench.report.screen.Focus;
import org.pulsebench.signal.Matrices;
import org.pulsebench.signal.Vectors;

/** The figures of one recording's comparison. A method has one colour in all of them. */
final class CompareFigures {
  private static final String TIME = "Time from the pulse (ms)";
  private static final Pen TRUTH = new Pen(Palette.INK, 1.6, 1, true);
  private static final Pen RAW = Pen.of(0x9aa4ae, 2.5);
  private static final Window SHOWN = new Window(-10, 120);

  private static final Window SCALED = new Window(Window.EARLY.fromMs(), SHOWN.toMs());
  private static final String AMPLITUDE = "Amplitude (µV)";

  private final Comparison comparison;
  private final List<String> methods;
  private final MethodResult best;
  private final Map<String, Evoked> results = new LinkedHashMap<>();
  private final double[] timesMs;

  CompareFigures(Comparison comparison, List<String> methods) {
    this.comparison = comparison;
    this.methods = methods;
    best =
        comparison.outcomes().stream()
            .filter(outcome -> outcome.method().equals(comparison.scores().get(0).method))
            .findFirst()
            .orElseThrow();
    // The best is drawn last, on top.
    comparison.outcomes().stream()
        .filter(outcome -> outcome != best)
        .forEach(outcome -> results.put(outcome.method(), outcome.like(best.result())));
    results.put(best.method(), best.result());
    timesMs = best.result().times().timesMs();
  }

  static Pen pen(String method, List<String> methods) {
    return Palette.pen(methods.indexOf(method), 1.3);
  }

  /** Residual artifact against destroyed response: the corner at the origin is ideal. */
  static Figure tradeOff(Ranking ranking) {
    List<Scores> all =
        ranking.ranking().stream()
            .filter(scores -> Double.isFinite(scores.get(Score.DESTROYED)))
            .toList();
    double most =
        Math.max(
            100, all.stream().mapToDouble(scores -> scores.get(Score.DESTROYED)).max().orElse(0));
    double largest = all.stream().mapToDouble(scores -> scores.get(Score.RESIDUAL)).max().orElse(0);
    LinePlot plot =
        new LinePlot(
            "",
            Axis.of(Score.DESTROYED.title, 0, 1.1 * most),
            Axis.of(Score.RESIDUAL.title, 0, 1.25 * Math.max(1, largest)));
    all.forEach(
        scores ->
            plot.mark(
                scores.get(Score.DESTROYED),
                scores.get(Score.RESIDUAL),
                scores.method,
                pen(scores.method, ranking.methods()).color()));
    return plot;
  }

  Legend legend(boolean withRaw) {
    Map<String, Pen> pens = new LinkedHashMap<>();
    comparison.outcomes().stream()
        .filter(outcome -> !withRaw || outcome.removal().isPresent())
        .forEach(outcome -> pens.put(outcome.method(), pen(outcome.method(), methods)));
    if (withRaw) {
      pens.put("raw average", RAW);
    } else if (comparison.hasTruth()) {
      pens.put("truth", TRUTH);
    }
    return new Legend(pens);
  }

  String bestMethod() {
    return best.method();
  }

  Evoked bestResult() {
    return best.result();
  }

  int[] allChannels() {
    return best.result().montage().goodEeg();
  }

  /** The three with the largest response, then those on which the methods differ most. */
  int[] tellingChannels() {
    return IntStream.concat(
            largest(c -> size(reference(), c)).limit(3),
            largest(
                c ->
                    results.values().stream()
                        .mapToDouble(result -> Vectors.norm(difference(result, c, Window.EARLY)))
                        .sum()))
        .distinct()
        .limit(6)
        .toArray();
  }

  private IntStream largest(IntToDoubleFunction size) {
    double[] sizes = Arrays.stream(allChannels()).mapToDouble(size).toArray();
    return Arrays.stream(allChannels())
        .boxed()
        .sorted(Comparator.comparingDouble(c -> -sizes[c]))
        .mapToInt(c -> c);
  }

  private static double size(Evoked evoked, int channel) {
    return Vectors.norm(Window.EARLY.cut(evoked, new int[] {channel})[0]);
  }

  private Evoked reference() {
    return best.truth().orElse(best.result());
  }

  private double[] difference(Evoked result, int channel, Window window) {
    int[] one = {channel};
    return Matrices.addScaled(window.cut(result, one), -1, window.cut(reference(), one))[0];
  }

  /** The axis fits the better half of the methods from 15 ms on; the others may run off it. */
  private LinePlot plot(
      int channel, String title, Axis span, Function<Evoked, double[]> scaledPart) {
    DoubleStream values =
        comparison.scores().stream()
            .limit((results.size() + 1) / 2 + (results.size() == 2 ? 1 : 0))
            .flatMapToDouble(scores -> Arrays.stream(scaledPart.apply(results.get(scores.method))))
            .flatMap(uv -> DoubleStream.of(1.3 * uv, -0.5 * uv));
    Evoked result = best.result();
    return new LinePlot(result.montage().get(channel).name(), span, Axis.around(title, values))
        .shade(0, result.times().timeMs(result.firstValid(channel)), Palette.SHADE, "");
  }

  private Axis usualSpan() {
    return Axis.of(TIME, SHOWN.fromMs(), Math.min(SHOWN.toMs(), best.result().times().endMs()));
  }

  Figure overlay(int channel) {
    LinePlot plot =
        plot(channel, AMPLITUDE, usualSpan(), result -> SCALED.cut(result, new int[] {channel})[0]);
    results.forEach(
        (method, result) ->
            plot.line(method, timesMs, result.trace(channel), pen(method, methods)));
    best.truth().ifPresent(truth -> plot.line("truth", timesMs, truth.trace(channel), TRUTH));
    return plot;
  }

  /** The same in a view, where it carries its own legend. */
  Figure overlay(int channel, Focus.Zoom zoom) {
    LinePlot plot =
        plot(
            channel,
            AMPLITUDE,
            Axis.of(TIME, zoom.fromMs(), zoom.toMs()),
            result -> SCALED.cut(result, new int[] {channel})[0]);
    results.forEach(
        (method, result) ->
            plot.namedLine(method, timesMs, result.trace(channel), pen(method, methods)));
    best.truth().ifPresent(truth -> plot.namedLine("truth", timesMs, truth.trace(channel), TRUTH));
    return plot.linked(zoom.gain());
  }

  /**
   * A butterfly plot for each method, all on the scale of the best, with one channel in its colour.
   */
  List<Figure> sideBySide(int channel, Focus.Zoom zoom) {
    Axis amplitude =
        Axis.around(
            AMPLITUDE,
            Arrays.stream(new Window(SCALED.fromMs(), Window.LATE.toMs()).pooled(reference()))
                .map(uv -> 1.6 * uv));
    String name = best.result().montage().get(channel).name();
    List<Figure> figures = new ArrayList<>();
    for (MethodResult outcome : comparison.outcomes()) {
      Evoked result = results.get(outcome.method());
      LinePlot plot =
          new LinePlot(
                  outcome.method() + (outcome == best ? " (best)" : ""),
                  Axis.of(TIME, zoom.fromMs(), zoom.toMs()),
                  amplitude)
              .shade(
                  0,
                  outcome.result().times().timeMs(outcome.result().firstValid(channel)),
                  Palette.SHADE,
                  "");
      Arrays.stream(allChannels())
          .forEach(
              c ->
                  plot.line(
                      result.montage().get(c).name(),
                      timesMs,
                      result.trace(c),
                      new Pen(Palette.MUTED, 0.7, 0.3, false)));
      plot.namedLine(
          name,
          timesMs,
          result.trace(channel),
          Pen.of(pen(outcome.method(), methods).color(), 2.4));
      best.truth()
          .ifPresent(truth -> plot.namedLine("truth", timesMs, truth.trace(channel), TRUTH));
      figures.add(plot.linked(zoom.gain()));
    }
    return figures;
  }

  Figure differences(int channel) {
    LinePlot plot =
        plot(
            channel,
            "Difference (µV)",
            usualSpan(),
            result -> difference(result, channel, Window.EARLY));
    results.forEach(
        (method, result) -> {
          double[] trace = result.trace(channel);
          Vectors.addScaled(trace, -1, reference().trace(channel));
          plot.line(method, timesMs, trace, pen(method, methods));
        });
    return plot;
  }

  /** The size of the raw average and of each fit, for the largest decays. */
  List<Figure> logLog(Evoked raw) {
    int start = raw.times().from(Window.PULSE_OVER_MS);
    double[] ms = raw.times().timesMs();
    List<Figure> figures = new ArrayList<>();
    for (int channel : largest(c -> size(raw, c)).limit(3).toArray()) {
      String name = raw.montage().get(channel).name();
      int first = Math.max(start, raw.firstValid(channel));
      double[] size = sizes(raw.trace(channel), first);
      double top = Math.max(10, 2 * Vectors.quantile(size, 1));
      LinePlot plot =
          new LinePlot(
              name,
              new Axis(TIME, 1, Math.min(300, raw.times().endMs()), true),
              new Axis("Absolute amplitude (µV)", 0.1, top, true));
      plot.line("raw average", ms, size, RAW);
      for (MethodResult outcome : comparison.outcomes()) {
        outcome
            .removal()
            .map(DecayRemoval::artifact)
            .ifPresent(
                fit ->
                    plot.line(
                        outcome.method(),
                        fit.times().timesMs(),
                        sizes(fit.trace(fit.montage().indexOf(name)), 0),
                        pen(outcome.method(), methods)));
      }
      figures.add(plot);
    }
    return figures;
  }

  private static double[] sizes(double[] trace, int first) {
    return IntStream.range(0, trace.length)
        .mapToDouble(i -> i < first ? Double.NaN : Math.abs(trace[i]))
        .toArray();
  }
}
