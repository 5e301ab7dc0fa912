package org.pulsebench.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * When the pulses come, and sources that follow each.
 *
 * @param onsets the first sample of each pulse
 * @param leads by how much of a sample each pulse precedes its first sample
 */
record Pulses(List<Long> onsets, double[] leads) {
  /** The size of a source in one trial, from 0, on one channel. */
  @FunctionalInterface
  interface Gain {
    double of(int trial, int channel);
  }

  private static final double RINGING_MS = 40;

  /** The same waves after every pulse. */
  Source repeat(double[][] waves, Gain gain) {
    // Most artifacts are over long before the response is.
    int length =
        Arrays.stream(waves)
            .mapToInt(
                wave ->
                    IntStream.iterate(wave.length, n -> n > 0, n -> n - 1)
                        .filter(n -> Math.abs(wave[n - 1]) > 1e-12)
                        .findFirst()
                        .orElse(0))
            .max()
            .orElse(0);
    return (samples, from) -> {
      for (int trial = 0; trial < onsets.size(); trial++) {
        long shift = onsets.get(trial) - from;
        int start = (int) Math.min(length, Math.max(0, -shift));
        int end = (int) Math.max(0, Math.min(length, samples[0].length - shift));
        for (int c = 0; c < samples.length && start < end; c++) {
          add(samples[c], (int) shift, gain.of(trial, c), waves[c], leads[trial], start, end);
        }
      }
    };
  }

  /**
   * One cycle of induced voltage, 0.3 ms long, through a Butterworth low-pass of the fourth order.
   */
  Source ringing(double[] peaksUv, double cornerHz, double rateHz) {
    double radiansPerMs = 2 * Math.PI * cornerHz / 1000;
    DoubleUnaryOperator cycle =
        ms ->
            step(radiansPerMs * ms)
                - 2 * step(radiansPerMs * (ms - 0.075))
                + 2 * step(radiansPerMs * (ms - 0.225))
                - step(radiansPerMs * (ms - 0.3));
    // The induced voltage is far above any amplifier's range, also behind a slow filter.
    double scale =
        1
            / IntStream.range(0, 1000)
                .mapToDouble(k -> Math.abs(cycle.applyAsDouble(0.02 * k / radiansPerMs)))
                .max()
                .orElse(1);
    int length = (int) (RINGING_MS * rateHz / 1000);
    return (samples, from) -> {
      for (int trial = 0; trial < onsets.size(); trial++) {
        long shift = onsets.get(trial) - from;
        for (long i = Math.max(0, -shift); i < Math.min(length, samples[0].length - shift); i++) {
          double value = scale * cycle.applyAsDouble((i + leads[trial]) * 1000 / rateHz);
          for (int c = 0; c < samples.length; c++) {
            samples[c][(int) (i + shift)] += peaksUv[c] * value;
          }
        }
      }
    };
  }

  /**
   * The filter's step response at a time in radians of its corner frequency, by partial fractions.
   */
  static double step(double x) {
    if (x <= 0) {
      return 0;
    }
    double cos = Math.cos(Math.PI / 8);
    double sin = Math.sin(Math.PI / 8);
    double root = Math.sqrt(2);
    return 1
        + Math.exp(-sin * x) * (Math.cos(cos * x) - Math.sin(cos * x)) / root
        - Math.exp(-cos * x) * (Math.cos(sin * x) + Math.sin(sin * x)) * (1 + 1 / root);
  }

  private static void add(
      double[] trace, int shift, double size, double[] wave, double lead, int start, int end) {
    for (int i = start; i < end; i++) {
      double next = wave[Math.min(i + 1, wave.length - 1)];
      trace[i + shift] += size * (wave[i] + lead * (next - wave[i]));
    }
  }
}
