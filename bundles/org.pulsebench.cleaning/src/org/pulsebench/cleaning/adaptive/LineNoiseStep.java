package org.pulsebench.cleaning.adaptive;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pulsebench.core.data.Data;
import org.pulsebench.core.data.Epochs;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.plugin.MainsRemoval;
import org.pulsebench.core.plugin.Step;
import org.pulsebench.core.settings.Setting;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.core.text.Words;
import org.pulsebench.signal.Vectors;

/**
 * Measures the mains' exact frequency, and subtracts from each trial the harmonics that stand out.
 */
public final class LineNoiseStep implements Step<Epochs, LineNoiseStep.Settings> {
  /** The mains is fitted late in each trial, and continued over the response. */
  public record Settings(
      @Setting(
              label = "Fit from",
              unit = "ms",
              initial = "60",
              min = 0,
              help =
                  "Earlier samples stay out of the fit, since they hold the artifact and the fast"
                      + " response.")
          double fromMs) {}

  private static final int PROBED_TRIALS = 8;
  private static final int MOST_HARMONICS = 10;
  private static final double SHORTEST_MS = 200;

  /** The search goes this far to each side of 50 and 60 Hz, in steps. */
  private static final int STEPS = 4;

  private static final double STEP_HZ = 0.25;

  /** A line has this many times the power of the spectrum beside it. */
  private static final double CLEAR_RATIO = 3;

  /** A sinusoid over the whole trial, and the weights that give its amplitude in a trace. */
  private record Wave(double[] shape, double[] weights) {}

  @Override
  public Data apply(Epochs input, Settings settings, Context context) {
    TimeAxis times = input.times();
    int[] good = input.montage().goodEeg();
    int from = Math.max(times.from(settings.fromMs()), input.firstValidOfAll(good));
    double lengthMs = (times.count() - from) * times.stepMs();
    if (lengthMs < SHORTEST_MS || times.rateHz() < 150) {
      context.note("The trials were too short or too slowly sampled for this.");
      return input;
    }
    List<double[]> traces =
        IntStream.range(0, Math.min(PROBED_TRIALS, input.size()))
            .mapToObj(input::trial)
            .flatMap(trial -> Arrays.stream(good).mapToObj(c -> trial[c]))
            .toList();
    DoubleUnaryOperator power =
        hz -> {
          List<Wave> pair = waves(times, from, hz);
          return 1e-30
              + Arrays.stream(
                      traces.parallelStream()
                          .mapToDouble(
                              trace ->
                                  Math.pow(Vectors.dot(pair.get(0).weights(), trace), 2)
                                      + Math.pow(Vectors.dot(pair.get(1).weights(), trace), 2))
                          .toArray())
                  .sum();
        };
    double besideHz = 2500 / lengthMs;
    DoubleUnaryOperator prominence =
        hz ->
            2
                * power.applyAsDouble(hz)
                / (power.applyAsDouble(hz - besideHz) + power.applyAsDouble(hz + besideHz));
    double mainsHz =
        peak(power, prominence.applyAsDouble(60) > prominence.applyAsDouble(50) ? 60 : 50);
    double[] lines =
        IntStream.rangeClosed(1, MOST_HARMONICS)
            .mapToDouble(k -> k * mainsHz)
            .filter(
                hz ->
                    hz + besideHz < times.rateHz() / 2
                        && prominence.applyAsDouble(hz) > CLEAR_RATIO)
            .toArray();
    if (lines.length == 0) {
      context.note("None stood out.");
      return input;
    }
    String sentence =
        "The mains was removed at "
            + Words.list(Arrays.stream(lines).mapToObj(hz -> Numbers.format(hz, 1)).toList())
            + " Hz.";
    context.note(sentence);
    context.report(FindingCode.ARTIFACT_REMOVED.of(sentence));
    context.attach(new MainsRemoval(false));
    List<Wave> waves =
        Arrays.stream(lines).boxed().flatMap(hz -> waves(times, from, hz).stream()).toList();
    return input.mapTrials(
        context,
        trial -> {
          for (int c : good) {
            waves.forEach(
                wave ->
                    Vectors.addScaled(
                        trial[c], -Vectors.dot(wave.weights(), trial[c]), wave.shape()));
          }
          return trial;
        });
  }

  /** The top of a parabola through the logarithms round the largest power. */
  private static double peak(DoubleUnaryOperator power, double nominalHz) {
    double[] logs =
        IntStream.rangeClosed(-STEPS, STEPS)
            .mapToDouble(k -> Math.log(power.applyAsDouble(nominalHz + k * STEP_HZ)))
            .toArray();
    int best = Vectors.argMax(logs, 1, logs.length - 1);
    double curvature = logs[best - 1] - 2 * logs[best] + logs[best + 1];
    double shift = curvature < 0 ? (logs[best - 1] - logs[best + 1]) / 2 / curvature : 0;
    return nominalHz + (best - STEPS + Math.max(-1, Math.min(1, shift))) * STEP_HZ;
  }

  /** A cosine and a sine. Under a Hann window, slow decays and offsets do not leak into them. */
  private static List<Wave> waves(TimeAxis times, int from, double hz) {
    int length = times.count() - from;
    return DoubleStream.of(0, Math.PI / 2)
        .mapToObj(
            phase -> {
              double[] shape =
                  IntStream.range(0, times.count())
                      .mapToDouble(i -> Math.cos(2 * Math.PI * hz * i / times.rateHz() - phase))
                      .toArray();
              double[] weights = new double[shape.length];
              for (int i = from; i < shape.length; i++) {
                weights[i] = shape[i] * (1 - Math.cos(2 * Math.PI * (i - from + 0.5) / length));
              }
              Vectors.scale(weights, 1 / Vectors.dot(weights, shape));
              return new Wave(shape, weights);
            })
        .toList();
  }

  @Override
  public String describe(Settings settings) {
    return "The mains and those of its harmonics that stood out were fitted to each trial from "
        + Numbers.brief(settings.fromMs())
        + " ms on, at the frequency measured in the data, and subtracted.";
  }
}
