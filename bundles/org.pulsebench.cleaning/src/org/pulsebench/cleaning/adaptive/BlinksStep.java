package org.pulsebench.cleaning.adaptive;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pulsebench.core.data.Data;
import org.pulsebench.core.data.Epochs;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.plugin.RemovedArtifact;
import org.pulsebench.core.plugin.Step;
import org.pulsebench.core.settings.Setting;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.core.text.Words;
import org.pulsebench.signal.LeastSquares;
import org.pulsebench.signal.Matrices;
import org.pulsebench.signal.Smoothing;
import org.pulsebench.signal.Vectors;

/**
 * Subtracts blinks from the trials that have them, and only while they last. A blink is measured
 * against the trials that have none at that time, so the response does not go with it, not even
 * when blinks follow the pulse.
 */
public final class BlinksStep implements Step<Epochs, BlinksStep.Settings> {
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
  private static final double CLEAR = 4;

  /** How far a blink reaches before and after the time in which it is clear. */
  private static final double BEFORE_MS = 80;

  private static final double AFTER_MS = 140;

  /** Trials without a blink are taken to be at least this share. */
  private static final double CLEAN_SHARE = 0.15;

  /** A frontal wave of this height in nearly every trial is a blink, and no response. */
  private static final double LOCKED_UV = 50;

  @Override
  public Data apply(Epochs input, Settings settings, Context context) {
    Optional<BinnedTrials> found = BinnedTrials.of(input, FEWEST_CHANNELS, context);
    if (found.isEmpty()) {
      return input;
    }
    BinnedTrials binned = found.get();
    Montage montage = input.montage().pick(binned.channels());
    double[][][] deviations = binned.deviations();
    doubtLockedBlinks(binned, montage, context);
    Optional<double[]> map = BlinkMap.of(deviations, montage);
    if (map.isEmpty()) {
      context.note("There were none.");
      return input;
    }
    double[] filter = filter(deviations, map.get());
    double[][] blinks =
        blinks(
            Arrays.stream(binned.values())
                .map(trial -> LeastSquares.combine(trial, filter))
                .toArray(double[][]::new),
            binned.timesMs(),
            settings.thresholdUv());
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
                    binned,
                    times))));
    return input.compute(
        context, k -> subtract(input.trial(k), blinks[k], map.get(), binned, times));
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

  /** From each trial's course through the filter, its blinks alone; zero between them. */
  private static double[][] blinks(double[][] courses, double[] timesMs, double thresholdUv) {
    for (double[] course : courses) {
      double level = Vectors.quantile(course, 0.3);
      Arrays.setAll(course, bin -> course[bin] - level);
    }
    double[] usual =
        Arrays.stream(Matrices.transpose(courses))
            .mapToDouble(values -> Vectors.quantile(values, CLEAN_SHARE))
            .toArray();
    double[][] excess = new double[courses.length][];
    BitSet[] during = new BitSet[courses.length];
    for (int round = 0; round < 3; round++) {
      for (int k = 0; k < courses.length; k++) {
        double[] own = courses[k].clone();
        Vectors.addScaled(own, -1, usual);
        double level =
            round == 0
                ? Vectors.quantile(own, 0.3)
                : meanWhere(own, during[k]).orElse(Vectors.quantile(own, 0.1));
        excess[k] = Arrays.stream(own).map(value -> value - level).toArray();
      }
      double[][] smooth =
          Arrays.stream(excess).map(course -> Smoothing.boxcar(course, 5)).toArray(double[][]::new);
      double limit =
          Math.max(
              thresholdUv,
              CLEAR
                  * 1.4826
                  * Vectors.medianDeviation(
                      Arrays.stream(smooth).flatMapToDouble(Arrays::stream).toArray()));
      Arrays.setAll(during, k -> spans(smooth[k], timesMs, limit));
      for (int bin = 0; bin < usual.length && round < 2; bin++) {
        int at = bin;
        usual[bin] +=
            IntStream.range(0, courses.length)
                .filter(k -> !during[k].get(at))
                .mapToDouble(k -> excess[k][at])
                .average()
                .orElse(0);
      }
    }
    for (int k = 0; k < excess.length; k++) {
      for (int bin = during[k].nextClearBit(0);
          bin < usual.length;
          bin = during[k].nextClearBit(bin + 1)) {
        excess[k][bin] = 0;
      }
    }
    return excess;
  }

  private static OptionalDouble meanWhere(double[] course, BitSet blinking) {
    return IntStream.range(0, course.length)
        .filter(bin -> !blinking.get(bin))
        .mapToDouble(bin -> course[bin])
        .average();
  }

  private static BitSet spans(double[] course, double[] timesMs, double limit) {
    BitSet during = new BitSet();
    for (int bin = 0; bin < course.length; bin++) {
      for (int other = 0; course[bin] > limit && other < course.length; other++) {
        if (timesMs[other] >= timesMs[bin] - BEFORE_MS
            && timesMs[other] <= timesMs[bin] + AFTER_MS) {
          during.set(other);
        }
      }
    }
    return during;
  }

  /** In place, with lines between the bins, which also cross the pulse. */
  private static double[][] subtract(
      double[][] trial, double[] blink, double[] map, BinnedTrials binned, TimeAxis times) {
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
            .mapToDouble(values -> -Vectors.quantile(values, CLEAN_SHARE))
            .toArray();
    double[] ms = binned.timesMs();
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
                .between(Math.max(0, ms[bin] - BEFORE_MS), ms[bin] + AFTER_MS));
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
