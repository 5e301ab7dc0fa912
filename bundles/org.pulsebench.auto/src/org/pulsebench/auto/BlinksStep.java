package org.pulsebench.auto;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pulsebench.core.data.Epochs;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.plugin.FittedStep;
import org.pulsebench.core.plugin.RemovedArtifact;
import org.pulsebench.core.settings.Setting;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.core.text.Words;
import org.pulsebench.signal.LeastSquares;
import org.pulsebench.signal.Matrices;
import org.pulsebench.signal.Vectors;

/**
 * Subtracts blinks from the trials that have them, and only while they last. A blink is measured
 * against the trials that have none at that time, so the response does not go with it, not even
 * when blinks follow the pulse.
 */
public final class BlinksStep implements FittedStep<BlinksStep.Settings> {
  /** The background may raise the threshold further. */
  public record Settings(
      @Setting(
              label = "Threshold",
              unit = "µV",
              initial = "20",
              min = 1,
              help = "The smallest blink that is removed, at its largest electrode.")
          double thresholdUv) {}

  private static final int FEWEST_CHANNELS = 4;

  /** A frontal wave of this height in nearly every trial is a blink, and no response. */
  private static final double LOCKED_UV = 50;

  @Override
  public Fit fit(Epochs input, Settings settings, Context context) {
    Optional<BinnedTrials> found = BinnedTrials.of(input, FEWEST_CHANNELS, context);
    if (found.isEmpty()) {
      return Fit.NONE;
    }
    BinnedTrials binned = found.get();
    Montage montage = input.montage().pick(binned.binning().channels());
    double[][][] deviations = binned.deviations();
    doubtLockedBlinks(binned, montage, context);
    Optional<double[]> map = BlinkMap.of(deviations, montage);
    if (map.isEmpty()) {
      context.note("No blinks were found.");
      return Fit.NONE;
    }
    double[] filter = filter(deviations, map.get());
    Binning binning = binned.binning();
    BlinkCourses courses =
        new BlinkCourses(
            Arrays.stream(binned.values())
                .map(trial -> LeastSquares.combine(trial, filter))
                .toArray(double[][]::new),
            binning.timesMs(),
            settings.thresholdUv());
    double[][] blinks = courses.blinks();
    List<Integer> numbers =
        IntStream.range(0, blinks.length)
            .filter(k -> Vectors.norm(blinks[k]) > 0)
            .mapToObj(input::number)
            .toList();
    String sentence =
        "Blinks were subtracted from "
            + numbers.size()
            + " of "
            + Words.count(input.size(), "trial")
            + ".";
    context.note(sentence);
    context.report(FindingCode.ARTIFACT_REMOVED.of(sentence).inTrials(numbers));
    TimeAxis times = input.times();
    double[] mean =
        LeastSquares.combine(
            blinks,
            DoubleStream.generate(() -> -1.0 / blinks.length).limit(blinks.length).toArray());
    context.attach(
        new RemovedArtifact(
            RemovedArtifact.Kind.BLINKS,
            Evoked.of(
                input.montage(),
                times,
                subtract(
                    new double[input.montage().size()][times.count()],
                    mean,
                    map.get(),
                    binning,
                    times))));
    List<Integer> fitted = input.trialLog().accepted();
    return Fit.of(
        (number, trial) -> {
          int k = Collections.binarySearch(fitted, number);
          double[] blink =
              k >= 0
                  ? blinks[k]
                  : courses.blinkIn(LeastSquares.combine(binning.means(trial), filter));
          if (Vectors.norm(blink) > 0) {
            subtract(trial, blink, map.get(), binning, times);
          }
        });
  }

  /** The weights that pass a blink whole, with the least background. */
  private static double[] filter(double[][][] deviations, double[] map) {
    double[] powers = BinnedTrials.powers(deviations);
    double quiet = Vectors.median(powers);
    double[][] covariance = BinnedTrials.covariance(deviations, k -> powers[k] <= quiet);
    // A real blink's map changes a little as the lid moves, so the filter must not be too sharp.
    double ridge = 0.1 * quiet + Float.MIN_NORMAL;
    IntStream.range(0, map.length).forEach(c -> covariance[c][c] += ridge);
    double[] filter = Matrices.times(Matrices.invertCovariance(covariance), map);
    Vectors.scale(filter, 1 / Vectors.dot(filter, map));
    return filter;
  }

  /** In place, with lines between the bins, which also cross the pulse. */
  private static double[][] subtract(
      double[][] trial, double[] blink, double[] map, Binning binned, TimeAxis times) {
    double[] ms = binned.timesMs();
    double[] course = new double[times.count()];
    int bin = 0;
    for (int i = 0; i < course.length; i++) {
      while (bin + 2 < ms.length && times.timeMs(i) > ms[bin + 1]) {
        bin++;
      }
      course[i] =
          blink[bin]
              + Math.max(0, Math.min(1, (times.timeMs(i) - ms[bin]) / (ms[bin + 1] - ms[bin])))
                  * (blink[bin + 1] - blink[bin]);
    }
    IntStream.range(0, map.length)
        .forEach(c -> Vectors.addScaled(trial[binned.channels()[c]], -map[c], course));
    return trial;
  }

  /** Where nearly every pulse causes a blink, no trial shows the response without it. */
  private static void doubtLockedBlinks(BinnedTrials binned, Montage montage, Context context) {
    int[] frontal = BlinkMap.frontal(montage);
    double[] probe =
        DoubleStream.generate(() -> -1.0 / montage.size()).limit(montage.size()).toArray();
    Arrays.stream(frontal).forEach(c -> probe[c] += 1.0 / frontal.length);
    double[][] courses =
        Arrays.stream(binned.values())
            .map(trial -> LeastSquares.combine(trial, probe))
            .toArray(double[][]::new);
    double[] least =
        Arrays.stream(Matrices.transpose(courses))
            .mapToDouble(values -> -Vectors.quantile(values, BlinkCourses.CLEAN_SHARE))
            .toArray();
    double[] ms = binned.binning().timesMs();
    int first = (int) Arrays.stream(ms).filter(t -> t < 0).count();
    for (int bin = first + 1; frontal.length > 0 && bin < ms.length - 1; bin++) {
      // A decay only falls or rises, while a blink does both.
      double height =
          Math.min(
                  least[Vectors.argMax(least, first, bin)],
                  least[Vectors.argMax(least, bin + 1, ms.length)])
              - least[bin];
      if (height > LOCKED_UV && least[bin] <= least[bin + 1]) {
        context.report(
            FindingCode.BLINKS_LEFT
                .of(
                    "Nearly every trial has a frontal wave of "
                        + Numbers.format(height, 0)
                        + " µV near "
                        + Numbers.format(ms[bin], 0)
                        + " ms. If the pulse makes the subject blink each time, that cannot be told"
                        + " from the response. Mask the click, or move the coil.")
                .onChannels(montage.pick(frontal).names())
                .between(
                    Math.max(0, ms[bin] - BlinkCourses.BEFORE_MS),
                    ms[bin] + BlinkCourses.AFTER_MS));
        return;
      }
    }
  }

  @Override
  public String describe(Settings settings) {
    return "Blinks were measured with a spatial filter for their own map, against the trials"
        + " without a blink at that time, and subtracted while they lasted.";
  }
}
