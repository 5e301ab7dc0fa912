package org.pulsebench.measures;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pulsebench.core.Progress;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.signal.Matrices;
import org.pulsebench.signal.Vectors;

/**
 * Power and phase locking, as means over some channels; each frequencies × times.
 *
 * @param power of the trials, in µV²
 * @param evoked the part of it that their average has
 * @param coherence how alike the trials' phases are, from 0 to 1; NaN for one trial
 */
record TimeFrequency(
    double[] frequenciesHz,
    double[] timesMs,
    double[][] power,
    double[][] evoked,
    double[][] coherence) {
  /** Takes each trial as channels × samples. */
  static TimeFrequency of(
      IntFunction<double[][]> trials,
      int count,
      TimeAxis times,
      TimeFrequencyStep.Settings settings,
      Progress progress) {
    double[] hz =
        DoubleStream.iterate(
                settings.lowHz(), f -> f <= settings.highHz() + 1e-9, f -> f + settings.stepHz())
            .toArray();
    int step = (int) Math.max(1, Math.round(settings.stepMs() / times.stepMs()));
    double[] ms =
        IntStream.iterate(0, i -> i < times.count(), i -> i + step)
            .mapToDouble(times::timeMs)
            .toArray();
    Morlet morlet = new Morlet(hz, settings.cycles(), times.rateHz(), times.count(), step);
    int channels = trials.apply(0).length;
    Sums[] sums =
        Stream.generate(() -> new Sums(hz.length, ms.length)).limit(channels).toArray(Sums[]::new);
    for (int k = 0; k < count; k++) {
      progress.advance((double) k / count);
      double[][] trial = trials.apply(k);
      Progress.NONE.forEach(channels, c -> sums[c].add(morlet.apply(trial[c])));
    }
    TimeFrequency all =
        new TimeFrequency(
            hz,
            ms,
            new double[hz.length][ms.length],
            new double[hz.length][ms.length],
            new double[hz.length][ms.length]);
    for (Sums own : sums) {
      for (int f = 0; f < hz.length; f++) {
        for (int i = 0; i < ms.length; i++) {
          all.power[f][i] += own.power[f][i] / count / channels;
          all.evoked[f][i] +=
              Math.pow(Math.hypot(own.plain[f][2 * i], own.plain[f][2 * i + 1]) / count, 2)
                  / channels;
          all.coherence[f][i] +=
              count > 1
                  ? Math.hypot(own.phases[f][2 * i], own.phases[f][2 * i + 1]) / count / channels
                  : Double.NaN;
        }
      }
    }
    return all;
  }

  /** Of one channel, over its trials. */
  private record Sums(double[][] power, double[][] plain, double[][] phases) {
    Sums(int frequencies, int times) {
      this(
          new double[frequencies][times],
          new double[frequencies][2 * times],
          new double[frequencies][2 * times]);
    }

    void add(double[][] coefficients) {
      for (int f = 0; f < power.length; f++) {
        for (int i = 0; i < power[f].length; i++) {
          double real = coefficients[f][2 * i];
          double imaginary = coefficients[f][2 * i + 1];
          double square = real * real + imaginary * imaginary;
          double scale = 1 / Math.sqrt(square + Double.MIN_NORMAL);
          power[f][i] += square;
          plain[f][2 * i] += real;
          plain[f][2 * i + 1] += imaginary;
          phases[f][2 * i] += scale * real;
          phases[f][2 * i + 1] += scale * imaginary;
        }
      }
    }
  }

  /** The power that is not locked to the pulse in phase; NaN for one trial. */
  double[][] induced() {
    double[][] induced = Matrices.addScaled(Vectors.copy(power), -1, evoked);
    return Matrices.addScaled(induced, 0, coherence);
  }

  /** Against each frequency's mean over a range. */
  double[][] decibels(double[][] values, double fromMs, double toMs) {
    return Arrays.stream(values)
        .map(
            row -> {
              double baseline = mean(row, fromMs, toMs);
              return Arrays.stream(row).map(value -> 10 * Math.log10(value / baseline)).toArray();
            })
        .toArray(double[][]::new);
  }

  double mean(double[] row, double fromMs, double toMs) {
    return IntStream.range(0, row.length)
        .filter(i -> timesMs[i] >= fromMs - 1e-6 && timesMs[i] <= toMs + 1e-6)
        .mapToDouble(i -> row[i])
        .average()
        .orElse(Double.NaN);
  }
}
