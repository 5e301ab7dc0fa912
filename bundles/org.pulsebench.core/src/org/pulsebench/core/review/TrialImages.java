package org.pulsebench.core.review;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.pulsebench.core.Progress;
import org.pulsebench.core.data.Epochs;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.signal.Vectors;

/**
 * Single trials at a resolution that suits a screen, which outlast their file.
 *
 * @param names the channels or components
 * @param times the middles of the bins
 * @param values rows × trials × bins, where trial number n has the index n − 1; NaN where there is
 *     no data
 * @since 0.2
 */
public record TrialImages(List<String> names, TimeAxis times, float[][][] values) {
  /** Longer trials are shown from this time on. */
  public static final double FROM_MS = -100;

  /** They are shown up to this time. */
  public static final double TO_MS = 500;

  private static final double BIN_MS = 2;
  private static final double MOST_VALUES = 8e6;

  /**
   * {@return the means over bins of every accepted trial}
   *
   * @param trials the trials, whose samples before the channels are valid count as no data
   * @param names a name for each row
   * @param rows makes the rows out of a trial, on several threads at once
   * @param progress for cancelling
   */
  public static TrialImages of(
      Epochs trials, List<String> names, UnaryOperator<double[][]> rows, Progress progress) {
    TimeAxis all = trials.times();
    int from = Math.min(all.count() - 1, all.from(FROM_MS));
    int length = Math.max(1, all.to(TO_MS) - from);
    int found = trials.trialLog().found();
    int width =
        (int)
            Math.min(
                length,
                Math.max(
                    Math.max(1, Math.round(BIN_MS / all.stepMs())),
                    Math.ceil((double) length * found * names.size() / MOST_VALUES)));
    float[][][] values = new float[names.size()][found][length / width];
    Arrays.stream(values).flatMap(Arrays::stream).forEach(bins -> Arrays.fill(bins, Float.NaN));
    int[] good = trials.montage().goodEeg();
    int valid =
        good.length == 0
            ? 0
            : (int) Vectors.median(Arrays.stream(good).mapToDouble(trials::firstValid).toArray());
    int zero = all.from(0);
    progress.forEach(
        trials.size(),
        k -> {
          double[][] own = rows.apply(trials.trial(k));
          for (int row = 0; row < own.length; row++) {
            float[] bins = values[row][trials.number(k) - 1];
            for (int bin = 0, start = from; bin < bins.length; bin++, start += width) {
              bins[bin] =
                  Math.max(start, zero) < Math.min(start + width, valid)
                      ? Float.NaN
                      : (float) Vectors.mean(own[row], start, start + width);
            }
          }
        });
    return new TrialImages(
        names,
        new TimeAxis(
            all.timeMs(from) + (width - 1) * all.stepMs() / 2,
            all.rateHz() / width,
            length / width),
        values);
  }
}
