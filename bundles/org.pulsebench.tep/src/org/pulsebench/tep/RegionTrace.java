package org.pulsebench.tep;

import java.util.List;
import java.util.Optional;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.text.Words;

/**
 * The trace that {@link RegionStep} measured, so that a figure shows what the table was taken from.
 *
 * @param channels those that went into the mean
 * @param meanUv NaN where any of them holds no data
 */
record RegionTrace(
    List<String> channels, TimeAxis times, double[] meanUv, List<Measures.Peak> peaks) {
  private static final int MOST_NAMED = 5;

  static Optional<RegionTrace> of(Tep tep) {
    return tep.run().attachments(RegionTrace.class).stream().reduce((earlier, later) -> later);
  }

  String title() {
    return channels.size() == 1
        ? channels.get(0)
        : "Mean of "
            + (channels.size() > MOST_NAMED
                ? Words.count(channels.size(), "channel")
                : Words.list(channels));
  }
}
