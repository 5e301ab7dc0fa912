package org.pulsebench.signal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import uk.me.berndporr.iirj.Biquad;
import uk.me.berndporr.iirj.Butterworth;

/**
 * A Butterworth filter that runs forward and backward, so that it shifts no phase and its order
 * counts twice. Frequencies are in cycles per sample. Safe for any thread.
 */
public final class IirFilter {
  /** b0, b1, b2, a1 and a2 of each second-order section. */
  private final List<double[]> sections = new ArrayList<>();

  private IirFilter(Consumer<Butterworth> design) {
    Butterworth filter = new Butterworth();
    design.accept(filter);
    for (int k = 0; k < filter.getNumBiquads(); k++) {
      Biquad q = filter.getBiquad(k);
      sections.add(
          DoubleStream.of(q.getB0(), q.getB1(), q.getB2(), q.getA1(), q.getA2())
              .map(c -> c / q.getA0())
              .toArray());
    }
  }

  /**
   * Passes a band: a low-pass if {@code low} is 0, and a high-pass if {@code high} is 0.5 or more.
   *
   * @param order that of the Butterworth prototype, for one direction
   * @param low the lower edge, in cycles per sample
   * @param high the upper edge, in cycles per sample
   * @return a filter that halves the amplitude at the edges
   */
  public static IirFilter pass(int order, double low, double high) {
    if (low <= 0) {
      return new IirFilter(filter -> filter.lowPass(order, 1, high));
    }
    if (high >= 0.5) {
      return new IirFilter(filter -> filter.highPass(order, 1, low));
    }
    return new IirFilter(filter -> filter.bandPass(order, 1, (low + high) / 2, high - low));
  }

  /**
   * Stops a band.
   *
   * @param order that of the Butterworth prototype, for one direction
   * @param low the lower edge, in cycles per sample
   * @param high the upper edge, in cycles per sample
   * @return a filter that halves the amplitude at the edges
   */
  public static IirFilter stop(int order, double low, double high) {
    return new IirFilter(filter -> filter.bandStop(order, 1, (low + high) / 2, high - low));
  }

  /**
   * Filters a trace that is continued at each end by its point reflection, over up to {@code pad}
   * samples.
   *
   * @param x the trace; it is not changed
   * @param pad the most samples to add at each end
   * @return a new trace of the same length
   */
  public double[] apply(double[] x, int pad) {
    int margin = Math.min(pad, x.length - 1);
    double[] work = new double[x.length + 2 * margin];
    System.arraycopy(x, 0, work, margin, x.length);
    for (int i = 1; i <= margin; i++) {
      work[margin - i] = 2 * x[0] - x[i];
      work[margin + x.length - 1 + i] = 2 * x[x.length - 1] - x[x.length - 1 - i];
    }
    sections.forEach(section -> run(section, work, 0, 1));
    sections.forEach(section -> run(section, work, work.length - 1, -1));
    return Arrays.copyOfRange(work, margin, margin + x.length);
  }

  /**
   * Gives each of many traces of one length what {@link #apply(double[], int)} would. A recursion
   * cannot use vector instructions along time, but it can across traces.
   *
   * @param traces traces × samples; they are not changed
   * @param pad the most samples to add at each end
   * @return new traces of the same shape
   */
  public double[][] applyAll(double[][] traces, int pad) {
    int length = traces[0].length;
    int margin = Math.min(pad, length - 1);
    double[][] frames = new double[length + 2 * margin][];
    System.arraycopy(Matrices.transpose(traces), 0, frames, margin, length);
    for (int i = 1; i <= margin; i++) {
      frames[margin - i] = reflected(frames[margin], frames[margin + i]);
      frames[margin + length - 1 + i] =
          reflected(frames[margin + length - 1], frames[margin + length - 1 - i]);
    }
    sections.forEach(section -> runAll(section, frames, 0, 1));
    sections.forEach(section -> runAll(section, frames, frames.length - 1, -1));
    return Matrices.transpose(Arrays.copyOfRange(frames, margin, margin + length));
  }

  private static double[] reflected(double[] end, double[] inner) {
    double[] outer = end.clone();
    Vectors.scale(outer, 2);
    Vectors.addScaled(outer, -1, inner);
    return outer;
  }

  private static void runAll(double[] section, double[][] frames, int first, int step) {
    double[] near = new double[frames[0].length];
    double[] far = new double[near.length];
    for (int c = 0; c < near.length; c++) {
      double x = frames[first][c];
      double steady = x * (section[0] + section[1] + section[2]) / (1 + section[3] + section[4]);
      near[c] = steady - section[0] * x;
      far[c] = section[2] * x - section[4] * steady;
    }
    for (int k = 0, i = first; k < frames.length; k++, i += step) {
      advance(section, frames[i], near, far);
    }
  }

  private static void advance(double[] section, double[] frame, double[] near, double[] far) {
    double b0 = section[0];
    double b1 = section[1];
    double b2 = section[2];
    double a1 = section[3];
    double a2 = section[4];
    for (int c = 0; c < frame.length; c++) {
      double in = frame[c];
      double out = b0 * in + near[c];
      near[c] = b1 * in + far[c] - a1 * out;
      far[c] = b2 * in - a2 * out;
      frame[c] = out;
    }
  }

  /** Transposed direct form II, starting as if the first value had always been there. */
  private static void run(double[] section, double[] x, int first, int step) {
    double b0 = section[0];
    double b1 = section[1];
    double b2 = section[2];
    double a1 = section[3];
    double a2 = section[4];
    double steady = x[first] * (b0 + b1 + b2) / (1 + a1 + a2);
    double near = steady - b0 * x[first];
    double far = b2 * x[first] - a2 * steady;
    for (int k = 0, i = first; k < x.length; k++, i += step) {
      double in = x[i];
      double out = b0 * in + near;
      near = b1 * in + far - a1 * out;
      far = b2 * in - a2 * out;
      x[i] = out;
    }
  }
}
