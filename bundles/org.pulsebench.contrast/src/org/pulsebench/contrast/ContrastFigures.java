package org.pulsebench.contrast;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.text.Words;
import org.pulsebench.report.Axis;
import org.pulsebench.report.Canvas;
import org.pulsebench.report.Figure;
import org.pulsebench.report.LinePlot;
import org.pulsebench.report.Palette;
import org.pulsebench.report.ScalpMap;
import org.pulsebench.report.ScalpSurface;
import org.pulsebench.report.screen.Focus;
import org.pulsebench.signal.LeastSquares;
import org.pulsebench.signal.Vectors;

/** The figures of a contrast, for its report and the workbench. */
final class ContrastFigures {
  static final int MAPS = 6;
  private static final String TIME = "Time from the pulse (ms)";
  private static final String AMPLITUDE = "Amplitude (µV)";

  private final Contrast contrast;
  private final RegionTraces region;
  private final Question question;
  private final Montage montage;
  private final TimeAxis times;
  private final BitSet significant;

  ContrastFigures(Contrast contrast, RegionTraces region) {
    this.contrast = contrast;
    this.region = region;
    question = contrast.design.question();
    montage = contrast.difference.montage();
    times = contrast.difference.times();
    significant = contrast.significantSamples();
  }

  Focus.Zoom whole() {
    return Focus.Zoom.within(times, -50, contrast.times.endMs());
  }

  /** The tested samples at which a cluster with a small p has one of these channels. */
  BitSet clusterTimes(List<String> channels) {
    int count = contrast.times.count();
    BitSet any = new BitSet();
    channels.stream()
        .mapToInt(montage::indexOf)
        .forEach(c -> any.or(significant.get(c * count, (c + 1) * count)));
    return any;
  }

  private LinePlot plot(
      String title,
      String quantity,
      Focus.Zoom zoom,
      Stream<double[]> traces,
      List<String> channels) {
    LinePlot plot =
        new LinePlot(
            title,
            Axis.of(TIME, zoom.fromMs(), zoom.toMs()),
            Axis.around(
                quantity,
                traces.flatMapToDouble(
                    trace ->
                        Arrays.stream(
                            trace,
                            times.from(contrast.times.startMs()),
                            times.to(contrast.times.endMs())))));
    BitSet tinted = clusterTimes(channels);
    for (int from = tinted.nextSetBit(0);
        from >= 0;
        from = tinted.nextSetBit(tinted.nextClearBit(from))) {
      double halfMs = times.stepMs() / 2;
      plot.shade(
          contrast.times.timeMs(from) - halfMs,
          contrast.times.timeMs(tinted.nextClearBit(from)) - halfMs,
          Palette.TINT,
          "");
    }
    contrast
        .design
        .bridged()
        .forEach(span -> plot.shade(span.fromMs(), span.toMs(), Palette.SHADE, ""));
    return plot.shade(
        0, times.timeMs(contrast.difference.firstValidOfAll(montage.goodEeg())), Palette.SHADE, "");
  }

  /**
   * Traces with bands of two standard errors.
   *
   * @param scale those that the axis must hold
   */
  private LinePlot banded(
      String title,
      String quantity,
      Focus.Zoom zoom,
      List<RegionTraces.Trace> traces,
      List<RegionTraces.Trace> scale,
      Optional<Factor> factor,
      boolean isTested) {
    LinePlot plot =
        plot(
            title,
            quantity,
            zoom,
            scale.stream()
                .flatMap(
                    own ->
                        Stream.of(-2, 2)
                            .map(
                                errors ->
                                    LeastSquares.combine(
                                        new double[][] {own.meanUv(), own.errorUv()},
                                        new double[] {1, errors}))),
            isTested ? contrast.region : List.of());
    for (int k = 0; k < traces.size(); k++) {
      RegionTraces.Trace own = traces.get(k);
      int color = factor.isPresent() ? factor.get().colors().get(k) : Palette.INK;
      plot.band(
          times.timesMs(),
          own.meanUv(),
          Arrays.stream(own.errorUv()).map(se -> 2 * se).toArray(),
          color);
      if (factor.isPresent()) {
        // The palette repeats in a study of many levels.
        boolean isDashed = k == 1 && color == factor.get().colors().get(0);
        plot.namedLine(
            factor.get().levels().get(k),
            times.timesMs(),
            own.meanUv(),
            new Canvas.Pen(color, 1.7, 1, isDashed));
      } else {
        plot.line(own.label(), times.timesMs(), own.meanUv(), Canvas.Pen.of(color, 1.7));
      }
    }
    return plot;
  }

  private String regionName() {
    return contrast.region.size() > 6
        ? "Mean of " + contrast.region.size() + " channels"
        : Words.list(contrast.region);
  }

  /** One plot, or for an interaction one at each level of its second factor, on one scale. */
  List<LinePlot> cells(Focus.Zoom zoom) {
    Optional<Factor> first = question.factors().stream().findFirst();
    if (!question.isInteraction()) {
      return List.of(
          banded(
              regionName(),
              AMPLITUDE,
              zoom,
              region.cells,
              region.cells,
              first,
              question.score().isEmpty()));
    }
    Factor outer = question.factors().get(1);
    return IntStream.range(0, 2)
        .mapToObj(
            k ->
                banded(
                    outer.name() + " " + outer.levels().get(k),
                    AMPLITUDE,
                    zoom,
                    region.cells.subList(2 * k, 2 * k + 2),
                    region.cells,
                    first,
                    false))
        .toList();
  }

  /**
   * The region's traces that the test is about: the two sides, the two differences, or the slope.
   */
  LinePlot tested(Focus.Zoom zoom) {
    List<RegionTraces.Trace> slope = region.slope().stream().toList();
    if (!slope.isEmpty()) {
      return banded(
          regionName() + ": slope on " + question.score().orElseThrow(),
          quantity(),
          zoom,
          slope,
          slope,
          Optional.empty(),
          true);
    }
    return question.isInteraction()
        ? banded(
            regionName() + ": " + question.factors().get(0).difference(),
            "Difference (µV)",
            zoom,
            region.differences,
            region.differences,
            Optional.of(question.factors().get(1)),
            true)
        : cells(zoom).get(0);
  }

  private String quantity() {
    return (question.score().isPresent() ? "Slope (" : "Difference (") + question.unit() + ")";
  }

  LinePlot butterfly(Focus.Zoom zoom) {
    double[][] traces = contrast.difference.samples();
    LinePlot plot = plot(question.estimate(), quantity(), zoom, Stream.of(traces), montage.names());
    for (int c = 0; c < traces.length; c++) {
      plot.line(
          montage.get(c).name(),
          times.timesMs(),
          traces[c],
          new Canvas.Pen(Palette.INK, 0.8, 0.4, false));
    }
    return plot;
  }

  /**
   * Each subject's mean over the strongest cluster against their score. A cluster that noise
   * explains would draw a line all the same, so the region and the tested range then take its
   * place.
   */
  LinePlot scatter(Subjects subjects) {
    Optional<Contrast.Effect> cluster = contrast.significant().stream().findFirst();
    int[] samples = cluster.map(one -> one.cluster().samples()).orElse(new int[0]);
    double[] values =
        cluster.isPresent()
            ? subjects
                .combine(
                    contrast.tested.stream()
                        .map(cell -> cell.cut(montage.names(), contrast.times))
                        .toList())
                .stream()
                .mapToDouble(
                    own -> Arrays.stream(samples).mapToDouble(i -> own[i]).average().orElse(0))
                .toArray()
            : region.ofSubjects(subjects).stream()
                .mapToDouble(
                    own ->
                        Vectors.mean(
                            own,
                            times.from(contrast.times.startMs()),
                            times.to(contrast.times.endMs())))
                .toArray();
    IntPredicate isShown = k -> Double.isFinite(values[k]);
    int[] shown = IntStream.range(0, values.length).filter(isShown).toArray();
    double[][] pairs =
        IntStream.range(0, values.length)
            .mapToObj(
                k ->
                    isShown.test(k)
                        ? new double[] {subjects.model().tested()[k], values[k]}
                        : new double[2])
            .toArray(double[][]::new);
    double[][] rests = subjects.model().fit(isShown).map(fit -> fit.reduced(pairs)).orElse(pairs);
    double[][] points = new double[2][];
    for (int axis = 0; axis < 2; axis++) {
      int own = axis;
      double shift =
          Arrays.stream(shown).mapToDouble(k -> pairs[k][own] - rests[k][own]).average().orElse(0);
      points[axis] = Arrays.stream(shown).mapToDouble(k -> rests[k][own] + shift).toArray();
    }
    String adjusted = question.covariates().isEmpty() ? "" : ", adjusted";
    Axis x = spanning(question.score().orElseThrow() + adjusted, points[0]);
    LinePlot plot =
        new LinePlot(
            cluster
                .map(one -> "The strongest cluster, " + span(one.fromMs(), one.toMs()))
                .orElse(
                    regionName() + ", " + span(contrast.times.startMs(), contrast.times.endMs())),
            x,
            spanning(
                (question.isInteraction() ? "Interaction" : question.response())
                    + adjusted
                    + " (µV)",
                points[1]));
    SimpleRegression line = new SimpleRegression();
    for (int k = 0; k < shown.length; k++) {
      line.addData(points[0][k], points[1][k]);
      plot.mark(points[0][k], points[1][k], "", Palette.INK);
    }
    return plot.line(
        "",
        new double[] {x.from(), x.to()},
        new double[] {line.predict(x.from()), line.predict(x.to())},
        Canvas.Pen.of(Palette.MUTED, 1.4));
  }

  private static Axis spanning(String title, double[] values) {
    double lowest = Arrays.stream(values).min().orElse(0);
    double highest = Arrays.stream(values).max().orElse(0);
    double margin = 0.08 * (highest - lowest);
    return Axis.of(title, lowest - margin, highest + margin);
  }

  static String span(double fromMs, double toMs) {
    return Math.round(fromMs) + "–" + Math.round(toMs) + " ms";
  }

  private record Window(String title, double fromMs, double toMs, List<String> marked) {}

  /** Over the time of each of the heaviest clusters with a small p. */
  List<Figure> clusterMaps(int most) {
    return maps(
        contrast.significant().stream()
            .limit(most)
            .map(
                one ->
                    new Window(
                        span(one.fromMs(), one.toMs()) + ", p = " + ContrastProse.p(one),
                        one.fromMs(),
                        one.toMs(),
                        one.channels()))
            .toList());
  }

  /** In equal parts of the tested range. */
  List<Figure> rangeMaps() {
    TimeAxis tested = contrast.times;
    double partMs = (tested.endMs() - tested.startMs()) / MAPS;
    List<Window> windows = new ArrayList<>();
    for (int k = 0; k < MAPS; k++) {
      double fromMs = tested.startMs() + k * partMs;
      windows.add(
          new Window(
              span(fromMs, fromMs + partMs),
              fromMs,
              fromMs + partMs,
              montage.names().stream()
                  .filter(
                      name ->
                          !clusterTimes(List.of(name))
                              .get(tested.from(fromMs), tested.to(fromMs + partMs))
                              .isEmpty())
                  .toList()));
    }
    return maps(windows);
  }

  private List<Figure> maps(List<Window> windows) {
    double[][] traces = contrast.difference.samples();
    List<double[]> values =
        windows.stream()
            .map(
                window ->
                    Arrays.stream(traces)
                        .mapToDouble(
                            trace ->
                                Vectors.mean(
                                    trace,
                                    times.from(window.fromMs()),
                                    Math.max(
                                        times.from(window.fromMs()) + 1, times.to(window.toMs()))))
                        .toArray())
            .toList();
    double largest = values.stream().flatMapToDouble(Arrays::stream).map(Math::abs).max().orElse(0);
    // A slope's size depends on the unit of its score.
    double limit =
        BigDecimal.valueOf(largest > 0 ? largest : 1)
            .round(new MathContext(2, RoundingMode.UP))
            .doubleValue();
    List<String> scale =
        List.of(
            Axis.label(-limit, 6),
            question.score().isPresent() ? "µV/unit" : "µV",
            Axis.label(limit, 6));
    return ScalpSurface.of(montage).stream()
        .flatMap(
            surface ->
                IntStream.range(0, windows.size())
                    .<Figure>mapToObj(
                        k ->
                            new MarkedMap(
                                new ScalpMap(
                                    windows.get(k).title(),
                                    surface,
                                    values.get(k),
                                    limit,
                                    scale,
                                    Optional.empty()),
                                Set.copyOf(windows.get(k).marked()))))
        .toList();
  }
}
