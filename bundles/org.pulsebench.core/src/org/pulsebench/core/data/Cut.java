package org.pulsebench.core.data;

import java.util.function.IntToLongFunction;
import org.pulsebench.core.internal.store.Revisions;

/**
 * Where the trials lie in a recording: each has {@code count} samples, of which {@code before}
 * precede its stimulus.
 */
record Cut(Recording recording, TrialLog log, int before, int count, IntToLongFunction leads) {
  double[][] read(int number, double[][] buffer) {
    double[][] trial = recording.read(log.onset(number) - before, buffer);
    long lead = leads.applyAsLong(number);
    if (lead > 0) {
      double[][] earlier = recording.read(log.onset(number) - lead - before, before);
      for (int c = 0; c < trial.length; c++) {
        System.arraycopy(earlier[c], 0, trial[c], 0, before);
      }
    }
    return trial;
  }

  long revision(int number) {
    long shape = Revisions.of(Revisions.of(recording.revision(), before), count);
    return Revisions.of(Revisions.of(shape, log.onset(number)), leads.applyAsLong(number));
  }
}
