package org.pulsebench.ssep;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Channel;
import org.pulsebench.core.data.Data;
import org.pulsebench.core.data.Epochs;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.data.SsepPeaks;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.pipeline.PipelineRunner;
import org.pulsebench.core.pipeline.Run;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.plugin.Rereferencing;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.core.text.Words;
import org.pulsebench.signal.Matrices;

/**
 * The response to one hand, on the EEG channels.
 *
 * @param recorded the same before it was re-referenced
 * @param blocks the responses of interleaved groups of trials, whose mean is the response; empty
 *     for a ready average
 * @param decay the stimulus artifact that was subtracted before the filters
 */
record Hand(
    String name,
    Path file,
    Run run,
    Evoked response,
    Evoked recorded,
    List<Evoked> blocks,
    N20.Settings n20,
    Optional<RemovedDecay> decay) {
  static final String RIGHT = "right";
  static final String LEFT = "left";

  private static final int MOST_BLOCKS = 16;
  private static final int FEWEST_BLOCKS = 10;
  private static final int ENOUGH_TRIALS = 100;

  /**
   * Only the early response of a block is needed, and 1,024 channels of more would fill the memory.
   */
  private static final double BLOCK_TAIL_MS = 30;

  static Hand of(String name, Recording recording, PipelineRunner runner, Context context) {
    int count = runner.steps().size();
    List<Run> runs = new ArrayList<>();
    Data data = recording;
    while (!(data instanceof Evoked) && runs.size() < count) {
      runs.add(runner.run(data, runs.size(), runs.size() + 1, context));
      data = runs.get(runs.size() - 1).result();
    }
    if (!(data instanceof Evoked average)) {
      throw new InputException(
          "The pipeline does not end with an average. Add the step \"average\".");
    }
    int split = runs.size();
    Run tail = runner.run(average, split, count, context);
    Evoked response = eeg((Evoked) tail.result());
    N20.Settings n20 = N20.in(runner);
    SsepPeaks.of(response, n20.range());
    Optional<RemovedDecay> removed = tail.attachments(RemovedDecay.class).stream().findFirst();
    Evoked recorded =
        tail.attachments(Rereferencing.class).stream()
            .findFirst()
            .map(change -> eeg((Evoked) change.before()))
            .filter(before -> before.times().equals(response.times()))
            .orElse(response);
    int trials = average.trialLog().accepted().size();
    boolean readyAverage = recording.trialCount() == 1 && recording.trialTimes().isPresent();
    if (trials < ENOUGH_TRIALS && !readyAverage) {
      context.report(
          FindingCode.TOO_FEW_TRIALS.of(
              "Too few trials: "
                  + trials
                  + " were averaged, and a response of 1 µV needs some hundreds."));
    }
    List<Evoked> blocks = new ArrayList<>();
    int groups =
        trials < FEWEST_BLOCKS || average.trials().isEmpty() ? 0 : Math.min(MOST_BLOCKS, trials);
    for (int group = 0; group < groups; group++) {
      Context own = context.isolated();
      removed.ifPresent(own::attach);
      Evoked block =
          eeg((Evoked) runner.run(block(average, group, groups), split, count, own).result());
      int length = block.times().to(n20.range().lastMs() + BLOCK_TAIL_MS);
      blocks.add(
          Evoked.of(
              block.montage(),
              new TimeAxis(block.times().startMs(), block.rateHz(), length),
              Arrays.stream(block.samples())
                  .map(trace -> Arrays.copyOf(trace, length))
                  .toArray(double[][]::new)));
    }
    runs.add(tail);
    return new Hand(
        name, recording.files().get(0), Run.of(runs), response, recorded, blocks, n20, removed);
  }

  private static Evoked eeg(Evoked evoked) {
    return evoked.pick(evoked.montage().eeg());
  }

  /** Every so many trials, weighted so that the blocks' mean is the average. */
  private static Evoked block(Evoked average, int group, int groups) {
    Epochs trials = average.trials().get();
    double[][] sum = new double[trials.montage().size()][trials.times().count()];
    for (int index = group; index < trials.size(); index += groups) {
      Matrices.addScaled(sum, (double) groups / trials.size(), trials.trial(index));
    }
    return average.withSamples(sum);
  }

  void requireSameChannels(Recording other) {
    Montage own = response.montage();
    List<String> added =
        recorded.montage().pick(recorded.montage().indices(Channel::isReference)).names();
    Montage theirs = other.montage().pick(other.montage().eeg());
    List<String> missing =
        own.names().stream()
            // The online reference may have been added to this hand, as it will be to the other.
            .filter(channel -> other.montage().find(channel).isEmpty() && !added.contains(channel))
            .toList();
    List<String> extra =
        theirs.names().stream()
            .filter(channel -> run.result().montage().find(channel).isEmpty())
            .toList();
    if (!missing.isEmpty() || !extra.isEmpty()) {
      throw new InputException(
          "the channels of the two hands differ: "
              + (missing.isEmpty()
                  ? ""
                  : "it lacks " + Words.list(missing) + ", which " + file + " has. ")
              + (extra.isEmpty()
                  ? ""
                  : "it has " + Words.list(extra) + ", which " + file + " lacks. ")
              + "Give recordings of one montage, or map each hand alone.");
    }
    if (other.rateHz() != response.rateHz()) {
      throw new InputException(
          "its rate of "
              + Numbers.brief(other.rateHz())
              + " Hz differs from the "
              + Numbers.brief(response.rateHz())
              + " Hz of "
              + file
              + ". Map each hand alone.");
    }
  }
}
