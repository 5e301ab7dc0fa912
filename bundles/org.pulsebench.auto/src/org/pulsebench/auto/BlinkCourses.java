package org.pulsebench.auto;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.Stream;
import org.pulsebench.signal.Matrices;
import org.pulsebench.signal.Smoothing;
import org.pulsebench.signal.Vectors;

/** Tells the blinks in the trials' courses through a spatial filter from what all trials have. */
final class BlinkCourses {
  /** How far a blink reaches before and after the time in which it is clear. */
  static final double BEFORE_MS = 80;

  static final double AFTER_MS = 140;

  /** Trials without a blink are taken to be at least this share. */
  static final double CLEAN_SHARE = 0.15;

  private static final double CLEAR = 4;
  private static final int ROUNDS = 3;
  private static final int SMOOTH_BINS = 5;

  private final double[] timesMs;

  /** The course of a trial without a blink. */
  private final double[] usual;

  private final double[][] blinks;
  private double limit;

  /** Takes trials × bins, which it changes. */
  BlinkCourses(double[][] courses, double[] timesMs, double thresholdUv) {
    this.timesMs = timesMs;
    for (double[] course : courses) {
      double level = Vectors.quantile(course, 0.3);
      Arrays.setAll(course, bin -> course[bin] - level);
    }
    usual =
        Arrays.stream(Matrices.transpose(courses))
            .mapToDouble(values -> Vectors.quantile(values, CLEAN_SHARE))
            .toArray();
    blinks = new double[courses.length][];
    BitSet[] during = Stream.generate(BitSet::new).limit(courses.length).toArray(BitSet[]::new);
    for (int round = 0; round < ROUNDS; round++) {
      for (int k = 0; k < courses.length; k++) {
        blinks[k] = excess(courses[k], round, during[k]);
      }
      double[][] smooth =
          Arrays.stream(blinks)
              .map(course -> Smoothing.boxcar(course, SMOOTH_BINS))
              .toArray(double[][]::new);
      limit =
          Math.max(
              thresholdUv,
              CLEAR
                  * 1.4826
                  * Vectors.medianDeviation(
                      Arrays.stream(smooth).flatMapToDouble(Arrays::stream).toArray()));
      Arrays.setAll(during, k -> spans(smooth[k]));
      for (int bin = 0; bin < usual.length && round < ROUNDS - 1; bin++) {
        double sum = 0;
        int count = 0;
        for (int k = 0; k < courses.length; k++) {
          sum += during[k].get(bin) ? 0 : blinks[k][bin];
          count += during[k].get(bin) ? 0 : 1;
        }
        usual[bin] += sum / Math.max(1, count);
      }
    }
    Arrays.setAll(blinks, k -> only(blinks[k], during[k]));
  }

  /** Each trial's blinks alone; zero between them. */
  double[][] blinks() {
    return blinks;
  }

  /** The same for the course of a further trial. */
  double[] blinkIn(double[] course) {
    BitSet during = new BitSet();
    double[] excess = course;
    for (int round = 0; round < ROUNDS; round++) {
      excess = excess(course, round, during);
      during = spans(Smoothing.boxcar(excess, SMOOTH_BINS));
    }
    return only(excess, during);
  }

  /** Over the usual course, and over its own level between its blinks as far as they are known. */
  private double[] excess(double[] course, int round, BitSet blinking) {
    double[] own = course.clone();
    Vectors.addScaled(own, -1, usual);
    double sum = 0;
    for (int bin = blinking.nextClearBit(0);
        bin < own.length;
        bin = blinking.nextClearBit(bin + 1)) {
      sum += own[bin];
    }
    int count = own.length - blinking.cardinality();
    double level =
        round == 0
            ? Vectors.quantile(own, 0.3)
            : count > 0 ? sum / count : Vectors.quantile(own, 0.1);
    for (int bin = 0; bin < own.length; bin++) {
      own[bin] -= level;
    }
    return own;
  }

  private static double[] only(double[] course, BitSet during) {
    for (int bin = during.nextClearBit(0);
        bin < course.length;
        bin = during.nextClearBit(bin + 1)) {
      course[bin] = 0;
    }
    return course;
  }

  private BitSet spans(double[] course) {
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
}
