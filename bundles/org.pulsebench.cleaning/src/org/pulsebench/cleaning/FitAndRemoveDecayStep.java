package org.pulsebench.cleaning;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.pulsebench.core.data.Data;
import org.pulsebench.core.data.Epochs;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.plugin.Citation;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Step;
import org.pulsebench.core.plugin.Traits;
import org.pulsebench.core.settings.Setting;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.signal.LeastSquares;
import org.pulsebench.signal.Matrices;
import org.pulsebench.signal.Vectors;

/** AARATEP's decay removal: one pattern is subtracted, as far as an exponential envelope allows. */
public final class FitAndRemoveDecayStep implements Step<Epochs, FitAndRemoveDecayStep.Settings> {
  /** She et al. do not say whether they ran it. */
  public record Settings(
      @Setting(label = "Enabled", initial = "true", help = "Whether the step runs.")
          boolean enabled,
      @Setting(
              label = "Start",
              unit = "ms",
              initial = "12",
              min = 0,
              help = "The end of the pulse's bridge.")
          double startMs) {}

  private static final double PATTERN_MS = 10;
  private static final double LONGEST_TAU_MS = 40;
  private static final double TRIMMED = 0.05;

  /** h·exp(−t/τ), from the start on. */
  private record Envelope(double height, double tauMs, double tauErrorMs, double squares) {}

  @Override
  public Traits traits(Settings settings) {
    return Traits.ALL_TRIALS;
  }

  @Override
  public Data apply(Epochs input, Settings settings, Context context) {
    TimeAxis times = input.times();
    int from = times.from(settings.startMs());
    int to = times.from(settings.startMs() + LONGEST_TAU_MS);
    int width = times.from(settings.startMs() + PATTERN_MS) - from;
    if (!settings.enabled() || width < 2) {
      return input;
    }
    int[] good = input.montage().goodEeg();
    double[][] mean = trimmedMean(input, good, from, to, context);
    double[] pattern =
        Matrices.eigen(
                Matrices.gram(
                    Arrays.stream(mean)
                        .map(row -> Arrays.copyOf(row, width))
                        .toArray(double[][]::new)))
            .vectors()[0];
    Vectors.scale(
        pattern, Vectors.mean(LeastSquares.combine(mean, pattern), 0, width) < 0 ? -1 : 1);
    double[] course =
        Arrays.stream(LeastSquares.combine(mean, pattern))
            .map(value -> Math.max(0, value))
            .toArray();
    Envelope envelope =
        Collections.min(
            IntStream.rangeClosed(0, 200)
                .mapToObj(k -> fit(course, times.stepMs(), Math.pow(LONGEST_TAU_MS, k / 200.0)))
                .toList(),
            Comparator.comparingDouble(Envelope::squares));
    if (!(envelope.tauMs() + 1.96 * envelope.tauErrorMs() < LONGEST_TAU_MS)) {
      context.note("No clear decay was found, so nothing was subtracted.");
      return input;
    }
    context.note("Its time constant was " + Numbers.format(envelope.tauMs(), 1) + " ms.");
    return input.mapTrials(
        context,
        trial -> {
          double[] decay =
              capped(
                  LeastSquares.combine(
                      Arrays.stream(good).mapToObj(c -> trial[c]).toArray(double[][]::new),
                      pattern),
                  envelope,
                  times,
                  from);
          IntStream.range(0, good.length)
              .forEach(k -> Vectors.addScaled(trial[good[k]], -pattern[k], decay));
          return trial;
        });
  }

  private static double[][] trimmedMean(
      Epochs input, int[] good, int from, int to, Context context) {
    double[][][] values = new double[good.length][to - from][input.size()];
    context
        .isolated()
        .forEach(
            input.size(),
            k -> {
              double[][] trial = input.trial(k);
              IntStream.range(0, good.length)
                  .forEach(
                      c ->
                          IntStream.range(from, to)
                              .forEach(i -> values[c][i - from][k] = trial[good[c]][i]));
            });
    int cut = (int) (TRIMMED * input.size());
    return Arrays.stream(values)
        .map(
            channel ->
                Arrays.stream(channel)
                    .mapToDouble(
                        all ->
                            Vectors.mean(
                                Arrays.stream(all).sorted().toArray(), cut, all.length - cut))
                    .toArray())
        .toArray(double[][]::new);
  }

  private static Envelope fit(double[] course, double stepMs, double tauMs) {
    int n = course.length;
    double[] target =
        IntStream.range(0, n).mapToDouble(i -> (1 - 0.5 * i / n) * course[i]).toArray();
    double[] shape =
        IntStream.range(0, n)
            .mapToDouble(i -> (1 - 0.5 * i / n) * Math.exp(-i * stepMs / tauMs))
            .toArray();
    double height = Vectors.dot(target, shape) / Vectors.dot(shape, shape);
    Vectors.addScaled(target, -height, shape);
    double[] slope =
        IntStream.range(0, n)
            .mapToDouble(i -> height * shape[i] * i * stepMs / (tauMs * tauMs))
            .toArray();
    Vectors.addScaled(slope, -Vectors.dot(slope, shape) / Vectors.dot(shape, shape), shape);
    return new Envelope(
        height,
        tauMs,
        Vectors.norm(target) / Math.sqrt(n - 2.0) / Vectors.norm(slope),
        Vectors.dot(target, target));
  }

  /** All that is positive for two time constants, and from three on no more than the envelope. */
  private static double[] capped(double[] course, Envelope envelope, TimeAxis times, int from) {
    for (int i = 0; i < course.length; i++) {
      double taus = (i - from) * times.stepMs() / envelope.tauMs();
      double positive = i < times.from(0) ? 0 : Math.max(0, course[i]);
      double excess =
          taus < 2 ? 0 : Math.max(0, positive - 1.1 * envelope.height() * Math.exp(-taus));
      course[i] = positive - Math.min(1, taus - 2) * excess;
    }
    return course;
  }

  @Override
  public String describe(Settings settings) {
    return settings.enabled()
        ? "The main pattern of the 10 ms from "
            + Numbers.brief(settings.startMs())
            + " ms on was subtracted within an exponential envelope, from time zero on."
        : "The step that removes a fading pattern was switched off.";
  }

  @Override
  public List<Citation> citations() {
    return List.of(Sources.AARATEP);
  }
}
