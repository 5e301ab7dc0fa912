package org.pulsebench.compare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.signal.Vectors;
import org.pulsebench.tep.MeasureStep;
import org.pulsebench.tep.Measures;

/** One method's scores on one recording, or their mean over several. */
final class Scores {
  static final Comparator<Scores> BY_TRUTH =
      Comparator.comparingDouble(scores -> scores.get(Score.ERROR_EARLY));
  static final Comparator<Scores> BY_ESTIMATE =
      Comparator.comparing(Scores::flattens)
          .thenComparingDouble(scores -> scores.get(Score.ESTIMATED_ERROR));

  /**
   * A method that lets less of the added response through than this is last, whatever it removes.
   */
  private static final double SURVIVING_SHARE = 0.25;

  final String method;
  private boolean flattens;
  private final double[] values = new double[Score.values().length];

  private Scores(String method) {
    this.method = method;
    Arrays.fill(values, Double.NaN);
  }

  /** Scores an outcome among others, all of which hold the same channels. */
  static Scores of(MethodResult outcome, List<MethodResult> all, Optional<Floor> floor) {
    Scores scores = new Scores(outcome.method());
    Evoked result = outcome.result();
    double residual = Residual.rmsUv(result);
    double injected = Window.EARLY.rms(outcome.injected());
    double destroyed =
        Window.EARLY.rms(MethodResult.minus(outcome.recovered(), outcome.injected()));
    scores.flattens = Window.EARLY.rms(outcome.recovered()) < SURVIVING_SHARE * injected;
    scores.set(Score.RESIDUAL, residual);
    scores.set(Score.DESTROYED, 100 * destroyed / injected);
    scores.set(
        Score.ESTIMATED_ERROR,
        outcome.lastRun().isPresent() ? Math.hypot(residual, destroyed) : Double.NaN);
    scores.set(
        Score.AGREEMENT,
        Vectors.median(
            all.stream()
                .filter(other -> other != outcome)
                .mapToDouble(outcome::agreement)
                .toArray()));
    scores.set(
        Score.ACCEPTED_UNTIL,
        Vectors.median(
            Arrays.stream(result.montage().goodEeg())
                .mapToDouble(c -> ChiSquared.acceptedUntilMs(result, c))
                .toArray()));
    scores.set(Score.SECONDS, outcome.seconds());
    outcome.truth().ifPresent(truth -> scores.against(truth, outcome, all.get(0).peakSettings()));
    scores.set(
        Score.INJECTED_KEPT, Window.EARLY.shareKept(outcome.recovered(), outcome.injected()));
    floor.ifPresent(
        known -> {
          scores.set(
              Score.FLOORS_EARLY,
              scores.get(Score.ERROR_EARLY) / known.rmsUv(Window.EARLY, result));
          scores.set(
              Score.FLOORS_LATE, scores.get(Score.ERROR_LATE) / known.rmsUv(Window.LATE, result));
        });
    return scores;
  }

  private void against(Evoked truth, MethodResult outcome, MeasureStep.Settings peakSettings) {
    for (int k = 0; k < Window.SCORED.size(); k++) {
      Window window = Window.SCORED.get(k);
      if (window.isWithin(truth.times()) && window.toMs() <= outcome.truthEndMs()) {
        values[Score.ERROR_IMMEDIATE.ordinal() + k] =
            window.rms(MethodResult.minus(outcome.result(), truth));
        values[Score.KEPT_IMMEDIATE.ordinal() + k] = window.shareKept(outcome.result(), truth);
        values[Score.CONCORDANCE_IMMEDIATE.ordinal() + k] =
            Vectors.concordance(window.pooled(outcome.result()), window.pooled(truth));
      }
    }
    peaks(truth, outcome.result(), peakSettings);
  }

  /** Each peak where it is truly largest. One that the method lost is read at its true latency. */
  private void peaks(Evoked truth, Evoked result, MeasureStep.Settings settings) {
    List<Measures.Trace> real = Measures.of(truth, settings).ofChannels();
    List<Measures.Trace> found = Measures.of(result, settings).ofChannels();
    DoubleStream.Builder amplitudes = DoubleStream.builder();
    DoubleStream.Builder latencies = DoubleStream.builder();
    for (int k = 0; k < settings.peaks().size(); k++) {
      int peak = k;
      double[] sizes =
          real.stream()
              .map(trace -> trace.peaks().get(peak))
              .mapToDouble(p -> p.isFound() ? p.window().sign() * p.amplitudeUv() : 0)
              .toArray();
      int channel = Vectors.argMax(sizes, 0, sizes.length);
      Measures.Peak expected = real.get(channel).peaks().get(k);
      Measures.Peak actual = found.get(channel).peaks().get(k);
      if (sizes[channel] > 0) {
        double amplitude =
            actual.isFound()
                ? actual.amplitudeUv()
                : result.value(channel, result.times().from(expected.latencyMs()));
        amplitudes.add(Math.abs(amplitude - expected.amplitudeUv()));
        latencies.add(Math.abs(actual.latencyMs() - expected.latencyMs()));
      }
    }
    set(Score.PEAK_AMPLITUDE, mean(amplitudes.build()));
    set(Score.PEAK_LATENCY, mean(latencies.build()));
  }

  static Scores mean(List<Scores> several) {
    Scores mean = new Scores(several.get(0).method);
    Arrays.setAll(mean.values, k -> mean(several.stream().mapToDouble(scores -> scores.values[k])));
    mean.flattens = several.stream().anyMatch(Scores::flattens);
    return mean;
  }

  private static double mean(DoubleStream values) {
    return values.filter(Double::isFinite).average().orElse(Double.NaN);
  }

  private void set(Score score, double value) {
    values[score.ordinal()] = value;
  }

  double get(Score score) {
    return values[score.ordinal()];
  }

  boolean flattens() {
    return flattens;
  }

  /** The method's name followed by some of its scores. */
  List<Object> row(List<Score> columns) {
    List<Object> row = new ArrayList<>(List.of(method));
    columns.forEach(score -> row.add(get(score)));
    return row;
  }
}
