package org.pulsebench.tep;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.plugin.BridgedSpan;
import org.pulsebench.core.plugin.DecayRemoval;
import org.pulsebench.report.Axis;
import org.pulsebench.report.Canvas.Pen;
import org.pulsebench.report.Figure;
import org.pulsebench.report.LinePlot;
import org.pulsebench.report.Palette;
import org.pulsebench.report.ScalpLayout;
import org.pulsebench.report.ScalpMap;
import org.pulsebench.report.ScalpSurface;
import org.pulsebench.signal.Vectors;

/** The figures of a TEP. */
final class TepFigures {
  static final String TIME = "Time from the pulse (ms)";
  static final String AMPLITUDE = "Amplitude (µV)";

  /** Amplitude axes fit what comes after this time, so that muscles do not flatten the response. */
  static final double SCALE_FROM_MS = 15;

  private final Tep tep;
  private final Optional<Reliability> reliability;
  private final Evoked evoked;
  private final TimeAxis times;
  private final double[] timesMs;
  private final int[] good;

  TepFigures(Tep tep, Optional<Reliability> reliability) {
    this.tep = tep;
    this.reliability = reliability.filter(Reliability::hasErrors);
    evoked = tep.evoked();
    times = evoked.times();
    timesMs = times.timesMs();
    good = evoked.montage().goodEeg();
  }

  private Axis span(double fromMs, double toMs) {
    return Axis.of(TIME, Math.max(fromMs, times.startMs()), Math.min(toMs, times.endMs()));
  }

  /**
   * The values that an amplitude axis should fit; all in the span, if little of it is late enough.
   */
  private DoubleStream scaled(double[] trace, Axis span) {
    boolean closeUp = span.to() < 2 * SCALE_FROM_MS;
    int quiet = times.from(-SCALE_FROM_MS / 3);
    int late = times.from(SCALE_FROM_MS);
    int from = times.from(span.from());
    int to = Math.max(from, times.to(span.to()));
    int cut = closeUp ? to : Math.max(from, Math.min(to, quiet));
    int resume = closeUp ? to : Math.min(to, Math.max(from, late));
    double[] kept = Arrays.copyOfRange(trace, from, cut + to - resume);
    System.arraycopy(trace, resume, kept, cut - from, to - resume);
    return Arrays.stream(kept);
  }

  /** To two digits. */
  static double roundedUp(double value) {
    return new BigDecimal(value).round(new MathContext(2, RoundingMode.UP)).doubleValue();
  }

  /** The montage, in which channels that hold no data at a sample are bad. */
  Montage validAt(int sample) {
    Montage valid = evoked.montage();
    for (int channel : good) {
      if (sample >= times.from(0) && evoked.firstValid(channel) > sample) {
        valid = valid.with(channel, valid.get(channel).withFault("holds no data yet"));
      }
    }
    return valid;
  }

  /** The time from which the typical channel holds data. */
  double validFromMs() {
    return tep.typicalValidFromMs();
  }

  /** A trace with a break where it holds no data. */
  double[] withoutBridge(int channel) {
    double[] trace = evoked.trace(channel);
    Arrays.fill(trace, times.from(0), evoked.firstValid(channel), Double.NaN);
    return trace;
  }

  LinePlot butterfly(String title, double fromMs, double toMs) {
    Axis span = span(fromMs, toMs);
    Axis amplitude =
        Axis.around(
            AMPLITUDE,
            Arrays.stream(good).boxed().flatMapToDouble(c -> scaled(evoked.trace(c), span)));
    LinePlot plot = bridged(new LinePlot(title, span, amplitude), validFromMs());
    Pen pen =
        new Pen(Palette.BLUE, 0.9, Math.max(0.25, Math.min(1, 4 / Math.sqrt(good.length))), false);
    for (int channel : good) {
      plot.line(evoked.montage().get(channel).name(), timesMs, withoutBridge(channel), pen);
    }
    return plot;
  }

  LinePlot gmfa(double fromMs, double toMs) {
    Measures measures = tep.measures();
    MeasureStep.Settings ranges = measures.settings();
    Axis span = span(fromMs, toMs);
    Axis amplitude = Axis.around("GMFA (µV)", scaled(measures.gmfa(), span).map(uv -> 1.12 * uv));
    LinePlot plot =
        new LinePlot("Global mean field amplitude", span, amplitude)
            .shade(ranges.earlyFromMs(), ranges.earlyToMs(), Palette.TINT, "early")
            .shade(ranges.lateFromMs(), ranges.lateToMs(), 0xf7f8f9, "late")
            .line("GMFA", timesMs, measures.gmfa(), Pen.of(Palette.INK, 1.5));
    bridged(plot, validFromMs());
    reliability.ifPresent(
        known ->
            plot.namedLine(
                "without a response",
                timesMs,
                known.gmfaFloor(),
                new Pen(Palette.MUTED, 1.2, 1, true)));
    measures.ofGmfa().peaks().stream()
        .filter(peak -> peak.latencyMs() <= span.to() && peak.amplitudeUv() <= amplitude.to())
        .forEach(
            peak ->
                plot.mark(
                    peak.latencyMs(),
                    peak.amplitudeUv(),
                    peak.window().name(),
                    reliability.stream().allMatch(known -> known.ofGmfa(peak).isSignificant())
                        ? Palette.VERMILION
                        : Palette.MUTED));
    return plot;
  }

  /** The region's mean with the peaks that were measured on it, over its channels. */
  LinePlot region(RegionTrace region) {
    double lastMs =
        region.peaks().stream().mapToDouble(peak -> peak.window().toMs()).max().orElse(0);
    Axis span = span(-100, Math.max(400, lastMs));
    int[] channels =
        Arrays.stream(good)
            .filter(c -> region.channels().contains(evoked.montage().get(c).name()))
            .toArray();
    List<Measures.Peak> found = region.peaks().stream().filter(Measures.Peak::isFound).toList();
    Axis amplitude =
        Axis.around(
            AMPLITUDE,
            DoubleStream.concat(
                Arrays.stream(channels).boxed().flatMapToDouble(c -> scaled(evoked.trace(c), span)),
                found.stream().mapToDouble(peak -> 1.15 * peak.amplitudeUv())));
    LinePlot plot = bridged(new LinePlot(region.title(), span, amplitude), validFromMs());
    Pen thin = new Pen(Palette.MUTED, 0.8, 0.5, false);
    if (channels.length > 1) {
      Arrays.stream(channels)
          .forEach(c -> plot.line(evoked.montage().get(c).name(), timesMs, withoutBridge(c), thin));
    }
    plot.line("region", region.times().timesMs(), region.meanUv(), Pen.of(Palette.BLUE, 2));
    found.forEach(
        peak -> plot.mark(peak.latencyMs(), peak.amplitudeUv(), peak.window().name(), Palette.INK));
    return plot;
  }

  /** A map at each peak of the GMFA, or at the nominal latency where it has none. */
  List<Figure> maps() {
    List<Figure> maps = new ArrayList<>();
    Optional<ScalpSurface> whole = ScalpSurface.of(evoked.montage());
    for (Measures.Peak peak : tep.measures().ofGmfa().peaks()) {
      double latencyMs = peak.isFound() ? peak.latencyMs() : peak.window().nominalMs();
      int sample = times.from(latencyMs);
      if (sample == times.count()) {
        continue;
      }
      Montage valid = validAt(sample);
      double[] values =
          IntStream.range(0, valid.size()).mapToDouble(c -> evoked.value(c, sample)).toArray();
      double largest =
          Arrays.stream(valid.goodEeg()).mapToDouble(c -> Math.abs(values[c])).max().orElse(1);
      double limit = roundedUp(Math.max(largest, 0.01));
      String title =
          peak.window().name()
              + (peak.isFound() ? " at " + Axis.label(latencyMs, 0) + " ms" : " (no peak)");
      (valid == evoked.montage() ? whole : ScalpSurface.of(valid))
          .ifPresent(surface -> maps.add(new ScalpMap(title, surface, values, limit, "µV")));
    }
    return maps;
  }

  ScalpLayout layout() {
    Axis span = span(-50, 350);
    double[] peaks =
        Arrays.stream(good)
            .mapToDouble(c -> scaled(evoked.trace(c), span).map(Math::abs).max().orElse(0))
            .toArray();
    // One wild channel may run off its plot, so that it does not flatten the others.
    double largest = Math.min(Vectors.quantile(peaks, 1), 2 * Vectors.quantile(peaks, 0.9));
    return new ScalpLayout(evoked, span.from(), span.to(), roundedUp(Math.max(0.1, largest)));
  }

  /**
   * For the channels with the largest artifact, a typical one and the largest response: the fit
   * above, the result below.
   */
  List<Figure> removal(DecayRemoval removal) {
    Montage fitted = removal.artifact().montage();
    List<Integer> order =
        Arrays.stream(good)
            .filter(
                c ->
                    fitted.find(evoked.montage().get(c).name()).stream()
                        .anyMatch(k -> fitted.get(k).isGoodEeg()))
            .boxed()
            .sorted(
                Comparator.comparingDouble(
                    c ->
                        -Vectors.norm(
                            removal
                                .artifact()
                                .trace(fitted.indexOf(evoked.montage().get(c).name())))))
            .toList();
    List<Integer> shown =
        order.isEmpty()
            ? order
            : Stream.of(order.get(0), order.get(order.size() / 2), tep.largestResponse())
                .filter(order::contains)
                .distinct()
                .toList();
    Axis span = span(-10, 100);
    Axis amplitude =
        Axis.around(
            AMPLITUDE,
            shown.stream().flatMapToDouble(c -> scaled(evoked.trace(c), span).map(uv -> 1.3 * uv)));
    List<Figure> figures = new ArrayList<>();
    shown.forEach(
        c -> figures.add(fit(removal, fitted.indexOf(evoked.montage().get(c).name()), span)));
    for (int channel : shown) {
      String name = evoked.montage().get(channel).name();
      figures.add(
          withErrors(
              bridged(new LinePlot(name, span, amplitude), tep.validFromMs(channel)),
              channel,
              "result",
              Palette.BLUE));
    }
    return figures;
  }

  private static Figure fit(DecayRemoval removal, int channel, Axis span) {
    TimeAxis own = removal.before().times();
    int first = removal.artifact().firstValid(channel);
    double[] raw = removal.before().trace(channel);
    double[] artifact = removal.artifact().trace(channel);
    Arrays.fill(artifact, 0, first, Double.NaN);
    int end = Math.max(first, own.to(span.to()));
    return new LinePlot(
            removal.before().montage().get(channel).name(),
            span,
            Axis.around(
                AMPLITUDE,
                DoubleStream.concat(
                    Arrays.stream(raw, first, end), Arrays.stream(artifact, first, end))))
        .shade(0, own.timeMs(first), Palette.SHADE, "")
        .namedLine("raw average", own.timesMs(), raw, Pen.of(Palette.INK, 1.5))
        .namedLine("fit", own.timesMs(), artifact, new Pen(Palette.VERMILION, 1.8, 1, true));
  }

  /** Shades the spans that hold no data. */
  LinePlot bridged(LinePlot plot, double validFromMs) {
    tep.run()
        .attachments(BridgedSpan.class)
        .forEach(span -> plot.shade(span.fromMs(), span.toMs(), Palette.SHADE, ""));
    return plot.shade(0, validFromMs, Palette.SHADE, "");
  }

  /** Adds a channel's trace, in a band of two standard errors. */
  LinePlot withErrors(LinePlot plot, int channel, String name, int color) {
    reliability.ifPresent(
        known -> {
          double[] reach = known.standardErrors().trace(channel);
          Vectors.scale(reach, 2);
          plot.band(timesMs, withoutBridge(channel), reach, color);
        });
    return plot.namedLine(name, timesMs, withoutBridge(channel), Pen.of(color, 1.7));
  }

  /** The channels with the largest early and late response, each beside its second opinion. */
  List<Figure> largestChannels() {
    Axis span = span(-50, 350);
    int late =
        Collections.max(
            Arrays.stream(good).boxed().toList(),
            Comparator.comparingDouble(
                c -> {
                  double rmsUv = tep.measures().ofChannels().get(c).lateRmsUv();
                  return c == tep.largestResponse() || Double.isNaN(rmsUv) ? -1 : rmsUv;
                }));
    return IntStream.of(tep.largestResponse(), late)
        .distinct()
        .<Figure>mapToObj(
            c -> {
              String name = evoked.montage().get(c).name();
              Optional<Evoked> second =
                  reliability
                      .flatMap(Reliability::secondOpinion)
                      .filter(other -> other.montage().find(name).isPresent());
              double reachUv =
                  reliability
                      .map(
                          known ->
                              2
                                  * Vectors.median(
                                      scaled(known.standardErrors().trace(c), span)
                                          .filter(Double::isFinite)
                                          .toArray()))
                      .filter(Double::isFinite)
                      .orElse(0.0);
              LinePlot plot =
                  bridged(
                      new LinePlot(
                          name,
                          span,
                          Axis.around(
                              AMPLITUDE,
                              scaled(evoked.trace(c), span)
                                  .flatMap(uv -> DoubleStream.of(uv - reachUv, uv + reachUv)))),
                      tep.validFromMs(c));
              second.ifPresent(
                  other -> {
                    int k = other.montage().indexOf(name);
                    double[] trace = other.trace(k);
                    Arrays.fill(trace, other.times().from(0), other.firstValid(k), Double.NaN);
                    plot.namedLine(
                        tep.measures().settings().checkWith(),
                        other.times().timesMs(),
                        trace,
                        new Pen(Palette.VERMILION, 1.2, 1, true));
                  });
              return withErrors(plot, c, "result", Palette.BLUE);
            })
        .toList();
  }
}
