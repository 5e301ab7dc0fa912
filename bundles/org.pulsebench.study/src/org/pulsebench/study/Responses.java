package org.pulsebench.study;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.internal.experiment.CommonFrame;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.text.Numbers;

/** Reads the recordings' responses, made comparable where they can be. It holds no samples. */
final class Responses {
  private final Optional<CommonFrame> frame;
  private final TimeAxis times;

  private Responses(Optional<CommonFrame> frame, TimeAxis times) {
    this.frame = frame;
    this.times = times;
  }

  static Responses of(List<RecordingResult> done, Plan plan, Context context) throws IOException {
    if (done.get(0).isTep()) {
      try {
        CommonFrame frame =
            CommonFrame.of(done.stream().map(RecordingResult::folder).toList(), context);
        if (frame.changesReference()) {
          context.report(
              FindingCode.RECORDINGS_DIFFER.of(
                  "The grand averages and contrasts have a common reference, but the tables hold"
                      + " each recording's measures under its own. Before you test those, clean all"
                      + " with --set reference.to=NAME, naming an electrode that all have."));
        }
        return new Responses(Optional.of(frame), frame.times());
      } catch (InputException nothingInCommon) {
        // Implanted electrodes differ from person to person, and the tables are right all the same.
        context.report(
            FindingCode.RECORDINGS_DIFFER.of(
                "The grand averages match channels by name alone. "
                    + nothingInCommon.getMessage()));
      }
    }
    return new Responses(Optional.empty(), done.get(0).response(context).times());
  }

  /** NaN where it holds no data. */
  Evoked of(RecordingResult recording, Context context) {
    context.advance(0);
    try {
      return frame.isPresent()
          ? frame.get().response(recording.folder())
          : recording.response(context);
    } catch (IOException e) {
      throw new InputException(recording.folder(), e);
    }
  }

  /** An empty average on the times of all. */
  GrandAverage start() {
    return new GrandAverage(times);
  }

  /** Every recording has the same weight. */
  GrandAverage average(List<RecordingResult> recordings, Context context) {
    GrandAverage average = start();
    for (RecordingResult recording : recordings) {
      Evoked response = of(recording, context);
      if (frame.isEmpty() && Math.abs(response.rateHz() / times.rateHz() - 1) > 1e-3) {
        context.report(
            FindingCode.COMMON_SUBSET.of(
                "Responses at "
                    + Numbers.brief(response.rateHz())
                    + " Hz were interpolated to the "
                    + Numbers.brief(times.rateHz())
                    + " Hz of the first recording."));
      }
      average.add(response);
    }
    return average;
  }

  String methods() {
    return frame.map(CommonFrame::methods).orElse("");
  }

  void reportDifferences(List<RecordingResult> averaged, List<String> pooled, Context context) {
    frame.ifPresent(
        common ->
            common.reportDifferences(
                averaged.stream().map(RecordingResult::folder).toList(),
                pooled,
                "A grand average",
                context));
  }
}
