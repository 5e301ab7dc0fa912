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
public final class IncrementalComparison {
  private final Recording recording;
  private final ResultCache cache = new ResultCache();

  /** The recording stays the caller's to close. */
  public IncrementalComparison(Recording recording) {
    this.recording = recording;
  }

  /** Whether it was made for this recording. */
  public boolean isFor(Recording other) {
    return recording == other;
  }

  /**
   * Does what {@code compare} does for the options' first file, but writes nothing. It prints the
   * verdict, and attaches the view model.
   */
  public void run(CompareCommand.Options options, Context context) throws IOException {
    ComparedMethods compared = ComparedMethods.of(options, options.set(), context);
    try (Recording truth =
        options.truth().isEmpty() ? null : Formats.open(options.truth().get(0), context)) {
      Comparison comparison =
          new Comparison(
              recording,
              compared,
              truth == null ? Optional.empty() : Optional.of(new Truth(truth)),
              cache,
              context);
      comparison.findings().forEach(context::report);
      Ranking ranking = new Ranking(compared);
      ranking.add("" + options.files().get(0).getFileName(), comparison);
      Conclusion.of(ranking).forEach(context::print);
      context.print(
          "Computed anew: "
              + (comparison.computed().isEmpty()
                  ? "only the scores"
                  : Words.list(comparison.computed()))
              + ".");
      context.deliver(CompareViewModel.of(ranking, Optional.of(comparison)));
    }
  }
}
