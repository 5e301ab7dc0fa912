package org.pulsebench.tep;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.core.text.Words;
import org.pulsebench.signal.Vectors;

/**
 * Warns of results that no brain gives, since a cleaned waveform looks trustworthy whatever is in
 * it.
 */
final class Plausibility {
  /** Evoked potentials stay well below these; muscles and leftover decay do not. */
  private static final double BURST_UV = 100;

  private static final double SUSTAINED_UV = 40;

  private Plausibility() {}

  static void check(Tep tep, Context context) {
    Evoked evoked = tep.evoked();
    TimeAxis times = evoked.times();
    int early = times.from(tep.measures().settings().earlyFromMs());
    List<String> bursting = new ArrayList<>();
    List<String> large = new ArrayList<>();
    for (int channel : evoked.montage().goodEeg()) {
      double[] trace = evoked.trace(channel);
      String name = evoked.montage().get(channel).name();
      if (!Double.isFinite(Vectors.norm(trace))) {
        throw new InputException(
            tep.source()
                + ": channel "
                + name
                + " has missing samples. Put the step \"screen\" after \"epoch\" in the pipeline.");
      }
      if (IntStream.range(evoked.firstValid(channel), early)
          .anyMatch(i -> Math.abs(trace[i]) > BURST_UV)) {
        bursting.add(name);
      }
      Measures.Trace measured = tep.measures().ofChannels().get(channel);
      if (measured.earlyRmsUv() > SUSTAINED_UV || measured.lateRmsUv() > SUSTAINED_UV) {
        large.add(name);
      }
    }
    if (!bursting.isEmpty()) {
      context.warn(
          "More than "
              + Numbers.brief(BURST_UV)
              + " µV remains before "
              + Numbers.brief(tep.measures().settings().earlyFromMs())
              + " ms on "
              + Words.count(bursting.size(), "channel")
              + (bursting.size() <= 12 ? " (" + Words.list(bursting) + ")" : "")
              + ". That is muscle activity or artifact, and it can bend a decay fit into false"
              + " peaks for tens of ms after it.");
    }
    if (!large.isEmpty()) {
      context.warn(
          "The result exceeds "
              + Numbers.brief(SUSTAINED_UV)
              + " µV RMS on "
              + Words.list(large)
              + ", which is too large for a brain response. Do not interpret "
              + (large.size() == 1 ? "it." : "these channels."));
    }
  }
}
