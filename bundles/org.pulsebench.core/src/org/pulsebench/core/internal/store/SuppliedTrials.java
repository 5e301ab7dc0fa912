package org.pulsebench.core.internal.store;

import java.util.Queue;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import org.pulsebench.signal.Matrices;

/** Trials that a function makes at every reading. */
public final class SuppliedTrials extends TrialSource {
  private final IntFunction<double[][]> byNumber;

  /** The function returns new arrays. */
  public SuppliedTrials(int channels, int samples, IntFunction<double[][]> byNumber) {
    super(channels, samples);
    this.byNumber = byNumber;
  }

  @Override
  public double[][] read(int number) {
    return checked(byNumber.apply(number));
  }

  @Override
  public void read(int number, double[][] buffer) {
    copy(read(number), buffer);
  }

  @Override
  double[][] readSparing(int number, Queue<double[][]> spare) {
    return read(number);
  }

  @Override
  void spare(double[][] trial, Queue<double[][]> spare) {
    // The next trial comes in new arrays anyway.
  }

  @Override
  IntConsumer adder(double[][] sum) {
    return number -> Matrices.addScaled(sum, 1, read(number));
  }
}
