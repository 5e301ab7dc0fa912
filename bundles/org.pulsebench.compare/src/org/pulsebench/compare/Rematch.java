package org.pulsebench.compare;

import java.io.IOException;
import java.util.Optional;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.io.Formats;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.text.Words;

/**
 * Compares removers on one open recording again and again, and redoes only what a change touches.
 * Not for several threads.
 */
public final class Rematch {
  private final Recording recording;
  private final Memo memo = new Memo();

  /** The recording stays the caller's to close. */
  public Rematch(Recording recording) {
    this.recording = recording;
  }

  /** Whether it was made for this recording. */
  public boolean isFor(Recording other) {
    return recording == other;
  }

  /**
   * Does what {@code compare} does for the options' first file, but writes nothing. It prints the
   * verdict, and attaches the exhibit.
   */
  public void run(CompareCommand.Options options, Context context) throws IOException {
    Lineup lineup = Lineup.of(options, options.set(), context);
    try (Recording truth =
        options.truth().isEmpty() ? null : Formats.open(options.truth().get(0), context)) {
      Contest contest =
          new Contest(
              recording,
              lineup,
              truth == null ? Optional.empty() : Optional.of(new Truth(truth)),
              memo,
              context);
      contest.warnings().forEach(context::warn);
      Standings standings = new Standings(lineup);
      standings.add("" + options.files().get(0).getFileName(), contest);
      Verdict.of(standings).forEach(context::print);
      context.print(
          "Computed anew: "
              + (contest.computed().isEmpty() ? "only the scores" : Words.list(contest.computed()))
              + ".");
      context.attach(CompareExhibit.of(standings, Optional.of(contest)));
    }
  }
}
