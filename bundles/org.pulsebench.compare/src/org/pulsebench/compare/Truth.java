package org.pulsebench.compare;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.Progress;
import org.pulsebench.core.data.Epochs;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.data.TrialLog;
import org.pulsebench.core.text.Words;
import org.pulsebench.signal.Vectors;

/**
 * What a recording would have shown without artifact.
 *
 * @param source a response, or the whole recording again
 * @param background the recording's ongoing EEG alone, which only a simulation has
 */
record Truth(Recording source, Optional<Recording> background) {
  Truth(Recording source) {
    this(source, Optional.empty());
  }

  /** The true response for the trials of a result. */
  Evoked responseFor(Evoked result) {
    List<String> missing =
        result.montage().pick(result.montage().goodEeg()).names().stream()
            .filter(name -> source.montage().find(name).isEmpty())
            .toList();
    if (!missing.isEmpty()) {
      throw fault(
          "lacks " + Words.list("channel", missing) + ". Give the truth of this recording.");
    }
    Evoked response =
        source.trialTimes().isPresent()
            ? averageOfTrials(source, source.trialTimes().get())
            : atOnsets(result);
    if (!Window.EARLY.isWithin(response.times())) {
      throw fault(
          "does not cover " + Window.EARLY + ". Give a longer one, with time_ms from the pulse.");
    }
    return response;
  }

  static Evoked averageOfTrials(Recording source, TimeAxis times) {
    TrialLog log = TrialLog.of(LongStream.range(0, source.trialCount()).boxed().toList());
    return Epochs.of(
            source.montage(),
            times,
            log,
            number -> source.read((number - 1L) * times.count(), times.count()))
        .average(Progress.NONE);
  }

  private Evoked atOnsets(Evoked result) {
    TimeAxis times =
        TimeAxis.spanning(result.times().startMs(), result.times().endMs(), source.rateHz());
    TrialLog log = result.trialLog();
    int before = times.from(0);
    if (log.accepted().stream()
        .anyMatch(
            n ->
                log.onset(n) < before
                    || log.onset(n) - before + times.count() > source.sampleCount())) {
      throw fault(
          "is continuous but shorter than the recording. Give a response whose times start before"
              + " zero.");
    }
    Evoked average =
        Epochs.of(
                source.montage(),
                times,
                log,
                number -> source.read(log.onset(number) - before, times.count()))
            .average(Progress.NONE);
    double[][] samples = average.samples();
    for (double[] trace : samples) {
      double baseline =
          Vectors.mean(trace, times.from(Window.BEFORE.fromMs()), times.to(Window.BEFORE.toMs()));
      Arrays.setAll(trace, i -> trace[i] - baseline);
    }
    return average.withSamples(samples);
  }

  private InputException fault(String message) {
    return new InputException(
        "The truth "
            + source.files().stream().findFirst().map(file -> file + " ").orElse("")
            + message);
  }
}
