package org.pulsebench.simulation;

import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.pulsebench.signal.Vectors;

/** What a subject and the cap add at any time: blinks, a loose electrode and a tense jaw. */
final class Interference {
  private static final double BLINK_UV = 140;
  private static final double CLOSING_MS = 35;
  private static final double OPENING_MS = 70;

  private Interference() {}

  /** Blinks that peak at the given samples. The lids close faster than they open. */
  static Source blinks(Scalp scalp, List<Long> peaks, double rateHz, Random random) {
    double[] pattern = scalp.patch(Scalp.at(102, -17), 26);
    Vectors.addScaled(pattern, 1, scalp.patch(Scalp.at(102, 17), 26));
    Vectors.scale(
        pattern, BLINK_UV / Math.max(0.5, pattern[Vectors.argMax(pattern, 0, pattern.length)]));
    double[] sizes =
        peaks.stream().mapToDouble(peak -> Math.exp(0.25 * random.nextGaussian())).toArray();
    long reach = Math.round(5 * OPENING_MS * rateHz / 1000);
    return (samples, from) -> {
      for (int k = 0; k < sizes.length; k++) {
        long peak = peaks.get(k);
        for (long at = Math.max(from, peak - reach);
            at < Math.min(from + samples[0].length, peak + reach);
            at++) {
          double height =
              sizes[k]
                  * Waveforms.bell(
                      (at - peak) * 1000 / rateHz, 0, at < peak ? CLOSING_MS : OPENING_MS);
          for (int c = 0; c < samples.length; c++) {
            samples[c][(int) (at - from)] += height * pattern[c];
          }
        }
      }
    };
  }

  /** Noise on time scales from 2 ms to 2 s, with most of it in the slow ones. */
  static Source looseElectrode(int channel, double rmsUv, double rateHz, long seed) {
    double[] scalesMs = {2, 20, 200, 2000};
    double[] shares = {0.25, 0.35, 0.6, 0.67};
    return (samples, from) -> {
      for (int k = 0; k < scalesMs.length; k++) {
        Vectors.addScaled(
            samples[channel],
            rmsUv * shares[k],
            noise(from, samples[0].length, scalesMs[k] * rateHz / 1000, seed + k));
      }
    };
  }

  /** Two independent muscles at each temple, with their power at about 30 to 300 Hz. */
  static Source jaw(Scalp scalp, double rmsUv, double rateHz, long seed) {
    List<double[]> patterns =
        DoubleStream.of(-98, -72, 72, 98)
            .mapToObj(azimuth -> scalp.patch(Scalp.at(88, azimuth), 16))
            .toList();
    double spacing = 1.5 * rateHz / 1000;
    long lag = Math.max(1, Math.round(4 * spacing));
    return (samples, from) -> {
      for (int k = 0; k < patterns.size(); k++) {
        double[] course = noise(from, samples[0].length, spacing, seed + k);
        Vectors.addScaled(course, -1, noise(from + lag, course.length, spacing, seed + k));
        for (int c = 0; c < samples.length; c++) {
          Vectors.addScaled(samples[c], rmsUv / Math.sqrt(2) * patterns.get(k)[c], course);
        }
      }
    };
  }

  /** Lines through normal values that lie {@code spacing} samples apart, with an RMS of one. */
  private static double[] noise(long from, int count, double spacing, long seed) {
    long first = (long) (from / spacing);
    double[] knots =
        LongStream.rangeClosed(first, (long) ((from + count) / spacing) + 1)
            .mapToDouble(k -> new SplittableRandom(seed * 0x9e3779b9L + (k << 20)).nextGaussian())
            .toArray();
    double[] noise = new double[count];
    for (int i = 0; i < count; i++) {
      double place = (from + i) / spacing;
      int below = (int) ((long) place - first);
      noise[i] =
          Math.sqrt(1.5)
              * (knots[below] + (place - (long) place) * (knots[below + 1] - knots[below]));
    }
    return noise;
  }
}
