package org.pulsebench.tep;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.pulsebench.core.data.Channel;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.pipeline.Run;
import org.pulsebench.core.plugin.Conditions;
import org.pulsebench.core.plugin.DecayRemoval;
import org.pulsebench.core.plugin.EarlierPulses;
import org.pulsebench.core.plugin.Rebuilt;
import org.pulsebench.signal.Vectors;

/**
 * The outcome of the job, on the EEG channels alone.
 *
 * @param source the name of the recording's file
 * @param removal what the decay steps subtracted together, if there were any
 */
record Tep(
    String source,
    double recordedHz,
    Run run,
    Evoked evoked,
    Measures measures,
    Optional<DecayRemoval> removal) {
  /** Takes a run whose last step was the measuring one. */
  Tep(Recording recording, Run run) {
    this(
        recording.files().stream()
            .findFirst()
            .map(file -> String.valueOf(file.getFileName()))
            .orElse(""),
        run,
        recording.rateHz());
  }

  Tep(String source, Run run, double recordedHz) {
    this(
        source,
        recordedHz,
        run,
        eeg((Evoked) run.result()),
        run.attachments(Measures.class).stream().reduce((earlier, later) -> later).orElseThrow(),
        run.attachments(DecayRemoval.class).stream()
            .map(one -> one.pick(one.before().montage().eeg()))
            .reduce(Tep::combine));
  }

  private static Evoked eeg(Evoked evoked) {
    return evoked.pick(evoked.montage().eeg());
  }

  private static DecayRemoval combine(DecayRemoval first, DecayRemoval second) {
    if (!first.artifact().times().equals(second.artifact().times())
        || !first.artifact().montage().names().equals(second.artifact().montage().names())) {
      return second;
    }
    double[][] sum = second.artifact().samples();
    for (int channel = 0; channel < sum.length; channel++) {
      Vectors.addScaled(sum[channel], 1, first.artifact().trace(channel));
    }
    return new DecayRemoval(
        first.remover() + ", then " + second.remover(),
        first.before(),
        second.artifact().withSamples(sum),
        Optional.empty());
  }

  /** The time from which a channel holds data. */
  double validFromMs(int channel) {
    return evoked.times().timeMs(evoked.firstValid(channel));
  }

  /** The good channel with the largest early RMS. */
  int largestResponse() {
    double[] sizes =
        measures.ofChannels().stream().mapToDouble(Measures.Trace::earlyRmsUv).toArray();
    return Collections.max(
        Arrays.stream(evoked.montage().goodEeg()).boxed().toList(),
        Comparator.comparingDouble(channel -> Double.isNaN(sizes[channel]) ? -1 : sizes[channel]));
  }

  /** Also those that a step has since estimated from the others, with the fault that they had. */
  List<Channel> badChannels() {
    Map<String, Channel> rebuilt = new HashMap<>();
    run.attachments(Rebuilt.class).forEach(one -> rebuilt.put(one.channel().name(), one.channel()));
    return evoked.montage().channels().stream()
        .map(
            channel ->
                channel.isGoodEeg() ? rebuilt.getOrDefault(channel.name(), channel) : channel)
        .filter(channel -> !channel.isGoodEeg())
        .toList();
  }

  /** The pulses that count as rejected only because a later one of their train makes the trial. */
  Set<Integer> earlierPulses() {
    return run.attachments(EarlierPulses.class).stream()
        .flatMap(all -> all.numbers().stream())
        .filter(rejected()::containsKey)
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /** The time from which the median good channel holds data. */
  double typicalValidFromMs() {
    return Vectors.median(
        Arrays.stream(evoked.montage().goodEeg()).mapToDouble(this::validFromMs).toArray());
  }

  /** Whether a channel is good and holds data at a time after the pulse. */
  boolean covers(String channel, double ms) {
    return ms <= evoked.times().endMs()
        && evoked.montage().find(channel).stream()
            .anyMatch(c -> evoked.montage().get(c).isGoodEeg() && validFromMs(c) <= ms);
  }

  /** The standard deviation of the remover's fit; zero if it gives none. */
  double uncertaintyUv(String channel, double ms) {
    return removal.flatMap(DecayRemoval::uncertainty).stream()
        .flatMapToDouble(
            sd ->
                sd.montage().find(channel).stream()
                    .mapToDouble(
                        c -> sd.value(c, Math.min(sd.times().count() - 1, sd.times().from(ms)))))
        .filter(Double::isFinite)
        .findFirst()
        .orElse(0);
  }

  /**
   * When a trial's pulse came. Its onset counts samples of the recording, whatever the result's
   * rate.
   */
  double onsetSeconds(int number) {
    return evoked.trialLog().onset(number) / recordedHz;
  }

  /** The label of its trials; empty if the recording has only one condition. */
  String condition() {
    return run.attachments(Conditions.class).stream()
        .findFirst()
        .map(all -> all.byTrial().getOrDefault(evoked.trialLog().accepted().get(0), ""))
        .orElse("");
  }

  /** The trials that count as rejected only because they belong to another condition. */
  Set<Integer> otherConditions() {
    String own = condition();
    return run.attachments(Conditions.class).stream()
        .flatMap(all -> all.byTrial().entrySet().stream())
        .filter(entry -> !entry.getValue().equals(own))
        .map(Map.Entry::getKey)
        .collect(Collectors.toSet());
  }

  /** The number of its condition's pulses. */
  int found() {
    return evoked.trialLog().found() - otherConditions().size();
  }

  /** Those of them that were rejected, each with its reason. */
  Map<Integer, String> rejected() {
    Map<Integer, String> own = new TreeMap<>(evoked.trialLog().rejected());
    own.keySet().removeAll(otherConditions());
    return own;
  }
}
