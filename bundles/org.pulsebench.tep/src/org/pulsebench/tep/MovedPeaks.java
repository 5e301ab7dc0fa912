package org.pulsebench.tep;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.plugin.Finding;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.review.Review;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.core.text.Words;

/** Measures the peaks that a person has moved where they were put. */
final class MovedPeaks {
  private MovedPeaks() {}

  /** Later moves of one peak replace earlier ones. A move that cannot be made is a doubt. */
  static Measures apply(
      Measures measures,
      Evoked eeg,
      List<Review.Peak> moves,
      String condition,
      Consumer<Finding> doubts) {
    List<Measures.Trace> traces = new ArrayList<>(measures.ofChannels());
    traces.add(measures.ofGmfa());
    int gmfa = traces.size() - 1;
    List<String> names = measures.settings().windows().stream().map(PeakWindow::name).toList();
    TimeAxis times = eeg.times();
    for (Review.Peak move :
        moves.stream()
            .filter(one -> one.condition().isEmpty() || one.condition().equals(condition))
            .toList()) {
      int row =
          move.channel().equalsIgnoreCase(measures.ofGmfa().name())
              ? gmfa
              : eeg.montage().find(move.channel()).orElse(-1);
      int column =
          IntStream.range(0, names.size())
              .filter(k -> names.get(k).equalsIgnoreCase(move.peak()))
              .findFirst()
              .orElse(-1);
      long sample = Math.round(times.position(move.latencyMs()));
      double uv =
          row < 0 || sample < 0 || sample >= times.count()
              ? Double.NaN
              : row == gmfa
                  ? measures.gmfa()[(int) sample]
                  : sample < eeg.firstValid(row) ? Double.NaN : eeg.value(row, (int) sample);
      if (column < 0 || Double.isNaN(uv)) {
        doubts.accept(
            FindingCode.REVIEW_NOT_APPLIED.of(
                "The review could not move "
                    + Words.quote(move.peak())
                    + " of "
                    + Words.quote(move.channel())
                    + " to "
                    + Numbers.brief(move.latencyMs())
                    + " ms. "
                    + (column < 0
                        ? "There is no such peak. " + Words.suggest(move.peak(), names)
                        : row < 0
                            ? "There is no such EEG channel."
                            : "There is no data at that time.")));
      } else {
        Measures.Trace trace = traces.get(row);
        List<Measures.Peak> peaks = new ArrayList<>(trace.peaks());
        peaks.set(
            column, new Measures.Peak(peaks.get(column).window(), times.timeMs((int) sample), uv));
        traces.set(
            row, new Measures.Trace(trace.name(), trace.earlyRmsUv(), trace.lateRmsUv(), peaks));
      }
    }
    return new Measures(
        measures.settings(), measures.gmfa(), traces.get(gmfa), traces.subList(0, gmfa));
  }
}
