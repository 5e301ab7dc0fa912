package org.pulsebench.core.internal.store;

import java.util.function.BiFunction;

/** Trials that are read from their recording each time. */
public final class DecodedTrials extends TrialSource {
  private final BiFunction<Integer, double[][], double[][]> reader;

  /** The reader gets a trial's number and a buffer, and returns that or new arrays. */
  public DecodedTrials(
      int channels, int samples, BiFunction<Integer, double[][], double[][]> reader) {
    super(channels, samples);
    this.reader = reader;
  }

  @Override
  public void read(int number, double[][] buffer) {
    copy(checked(reader.apply(number, buffer)), buffer);
  }
}
