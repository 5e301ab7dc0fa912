package org.pulsebench.core.data;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.signal.Vectors;

/**
 * The two cortical peaks of a somatosensory response, found without knowing any channel's side.
 *
 * @param first the sample of N20, which is negative behind the central sulcus
 * @param second the sample of the later peak whose map is most opposed to it
 */
public record SsepPeaks(int first, int second) {
  private static final double LEAST_GAP_MS = 4;

  /** The share of the channels that stands for each pole of the field. */
  private static final double POLE_SHARE = 0.05;

  /**
   * The times at which the peaks are sought. A job attaches it to the context of its mappers.
   *
   * @param firstFromMs the earliest time of N20, in ms from the stimulus
   * @param firstToMs its latest time
   * @param lastMs the latest time of the second peak
   * @since 0.2
   */
  public record Range(double firstFromMs, double firstToMs, double lastMs) {
    /** The earliest N20 of an adult, in ms. */
    public static final int ADULT_FROM_MS = 17;

    /** The latest N20 of an adult, in ms. */
    public static final int ADULT_TO_MS = 26;

    /** By how many ms the second peak may follow the latest N20. */
    public static final int SECOND_WITHIN_MS = 24;

    private static final Range ADULT =
        new Range(ADULT_FROM_MS, ADULT_TO_MS, ADULT_TO_MS + SECOND_WITHIN_MS);

    /**
     * {@return the range that the user gave the job, or else that of adults}
     *
     * @param context the context of a mapper
     */
    public static Range of(Context context) {
      return context.latest(Range.class).orElse(ADULT);
    }
  }

  /**
   * Takes the first peak as the largest local maximum of the field's power in a range. A plain
   * maximum could be the flank of the far-field P14, and a plain later one the flank of a late N20.
   *
   * @param response a somatosensory average
   * @param firstFromMs the earliest time of the first peak, in ms from the stimulus
   * @param firstToMs its latest time
   * @param lastMs the latest time of the second peak
   * @return both peaks, as samples of the response from 0
   * @throws InputException if the response does not cover these times
   */
  public static SsepPeaks of(Evoked response, double firstFromMs, double firstToMs, double lastMs) {
    TimeAxis times = response.times();
    int from = Math.max(1, times.from(firstFromMs));
    int to = times.to(firstToMs);
    int end = times.to(lastMs);
    int gap = (int) Math.ceil(LEAST_GAP_MS / times.stepMs());
    if (from >= to || to + gap > end) {
      throw new InputException(
          "The response must cover "
              + Numbers.brief(firstFromMs)
              + " to "
              + Numbers.brief(lastMs)
              + " ms. Give longer trials, at a higher rate.");
    }
    double[][] maps = new double[end][];
    IntStream.range(from - 1, end).forEach(i -> maps[i] = map(response, i));
    double[] power =
        IntStream.range(0, end)
            .mapToDouble(i -> i < from - 1 ? 0 : Vectors.dot(maps[i], maps[i]))
            .toArray();
    int first =
        IntStream.range(from, to)
            .filter(i -> power[i] > power[i - 1] && power[i] >= power[i + 1])
            .boxed()
            .max(Comparator.comparingDouble(i -> power[i]))
            .orElse(Vectors.argMax(power, from, to));
    double[] opposition =
        IntStream.range(0, end)
            .mapToDouble(i -> i < first ? 0 : -Vectors.dot(maps[first], maps[i]))
            .toArray();
    return new SsepPeaks(first, Vectors.argMax(opposition, first + gap, end));
  }

  /**
   * Finds the peaks in the range of adults. A mapper should take {@link Range#of the job's range}.
   *
   * @param response a somatosensory average
   * @return both peaks, as samples of the response from 0
   * @throws InputException if the response does not cover these times
   */
  public static SsepPeaks of(Evoked response) {
    return of(response, Range.ADULT);
  }

  /**
   * Finds the peaks in a range.
   *
   * @param response a somatosensory average
   * @param range the times to search
   * @return both peaks, as samples of the response from 0
   * @throws InputException if the response does not cover these times
   * @since 0.2
   */
  public static SsepPeaks of(Evoked response, Range range) {
    return of(response, range.firstFromMs(), range.firstToMs(), range.lastMs());
  }

  /**
   * {@return the values of the good EEG channels at one sample, in µV}
   *
   * @param response any average
   * @param sample its index on the time axis, from 0
   */
  public static double[] map(Evoked response, int sample) {
    return Arrays.stream(response.montage().goodEeg())
        .mapToDouble(c -> response.value(c, sample))
        .toArray();
  }

  /**
   * Measures the rise from the first peak to the second.
   *
   * @param response the average in which the peaks were found
   * @return µV for each good EEG channel; positive behind the sulcus
   */
  public double[] rise(Evoked response) {
    double[] rise = map(response, second);
    Vectors.addScaled(rise, -1, map(response, first));
    return rise;
  }

  /**
   * {@return the response against the mean of the field's two poles} The zero line of a tangential
   * dipole lies midway between them, whereas the common average moves it toward the side with more
   * electrodes.
   *
   * @param response the average in which the peaks were found
   */
  public Evoked balanced(Evoked response) {
    double[] rise = rise(response);
    int[] good = response.montage().goodEeg();
    int[] order =
        IntStream.range(0, good.length)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> rise[k]))
            .mapToInt(k -> good[k])
            .toArray();
    int count = (int) Math.max(1, Math.round(POLE_SHARE * order.length));
    double[][] samples = response.samples();
    double[] reference = new double[response.times().count()];
    for (int k = 0; k < count; k++) {
      Vectors.addScaled(reference, 0.5 / count, samples[order[k]]);
      Vectors.addScaled(reference, 0.5 / count, samples[order[order.length - 1 - k]]);
    }
    Arrays.stream(good).forEach(c -> Vectors.addScaled(samples[c], -1, reference));
    return response.withSamples(samples);
  }
}
