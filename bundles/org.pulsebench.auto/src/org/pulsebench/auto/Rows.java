package org.pulsebench.auto;

/** Some of the traces of a trial. */
final class Rows {
  private Rows() {}

  /** The very arrays, so that a change of them changes the trial. */
  static double[][] of(double[][] trial, int[] channels) {
    double[][] rows = new double[channels.length][];
    for (int k = 0; k < rows.length; k++) {
      rows[k] = trial[channels[k]];
    }
    return rows;
  }
}
