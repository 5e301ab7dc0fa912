package org.pulsebench.core.review;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.core.text.Words;

/**
 * A person's decisions about one recording, which every job obeys. The runner of a pipeline
 * attaches them to the context, where a step finds them with {@code context.latest(Review.class)}.
 *
 * @param badChannels the names of the channels to leave out
 * @param trials the trials to reject or to keep
 * @param badSpans the stretches of the recording whose trials are rejected
 * @param components the verdicts that replace a classifier's
 * @param peaks the peaks that were moved
 * @param restartsS when the average was restarted, in s from the start of the recording; the pulses
 *     between two restarts are a block
 * @param block the block to analyse, from 1; 0 for the last one that has a marker
 * @since 0.2
 */
public record Review(
    List<String> badChannels,
    TrialMarks trials,
    List<Span> badSpans,
    List<ComponentChoice> components,
    List<Peak> peaks,
    List<Double> restartsS,
    int block) {
  /** Nothing has been decided. */
  public static final Review NONE =
      new Review(List.of(), TrialMarks.NONE, List.of(), List.of(), List.of(), List.of(), 0);

  /** What reports say of a channel or trial that a review leaves out. */
  public static final String REASON = "was marked bad by the user";

  /**
   * A stretch of the recording.
   *
   * @param fromS its start, in s from the start of the recording
   * @param toS its end
   */
  public record Span(double fromS, double toS) {
    @Override
    public String toString() {
      return Numbers.format(fromS, 3) + " to " + Numbers.format(toS, 3) + " s";
    }
  }

  /**
   * Where a peak is measured, in place of the largest extreme in its window.
   *
   * @param channel a channel's name, or GMFA
   * @param peak the peak's name, such as N100
   * @param latencyMs its time from the stimulus
   * @param condition the label of the one condition that it holds for; empty for all
   */
  public record Peak(String channel, String peak, double latencyMs, String condition) {}

  /** Copies the lists. */
  public Review {
    badChannels = badChannels.stream().distinct().toList();
    badSpans =
        badSpans.stream().distinct().sorted(Comparator.comparingDouble(Span::fromS)).toList();
    components = List.copyOf(components);
    peaks = List.copyOf(peaks);
    restartsS = restartsS.stream().distinct().sorted().toList();
  }

  /**
   * {@return this review with other bad channels}
   *
   * @param other what takes the place of the present ones
   */
  public Review withBadChannels(List<String> other) {
    return new Review(other, trials, badSpans, components, peaks, restartsS, block);
  }

  /**
   * {@return this review with other marks of trials}
   *
   * @param other what takes the place of the present ones
   */
  public Review withTrials(TrialMarks other) {
    return new Review(badChannels, other, badSpans, components, peaks, restartsS, block);
  }

  /**
   * {@return this review with other bad spans}
   *
   * @param other what takes the place of the present ones
   */
  public Review withBadSpans(List<Span> other) {
    return new Review(badChannels, trials, other, components, peaks, restartsS, block);
  }

  /**
   * {@return this review with other choices of components}
   *
   * @param other what takes the place of the present ones
   */
  public Review withComponents(List<ComponentChoice> other) {
    return new Review(badChannels, trials, badSpans, other, peaks, restartsS, block);
  }

  /**
   * {@return this review with other moved peaks}
   *
   * @param other what takes the place of the present ones
   */
  public Review withPeaks(List<Peak> other) {
    return new Review(badChannels, trials, badSpans, components, other, restartsS, block);
  }

  /**
   * {@return this review with a new block, which is then the one that is analysed}
   *
   * @param atS the block's start, in s from the start of the recording
   */
  public Review restartedAt(double atS) {
    return new Review(
        badChannels,
        trials,
        badSpans,
        components,
        peaks,
        Stream.concat(restartsS.stream(), Stream.of(atS)).toList(),
        0);
  }

  /** {@return the decisions as a list for a sentence; empty if there are none} */
  public String words() {
    List<String> parts = new ArrayList<>();
    BiConsumer<Collection<?>, String> add =
        (items, text) -> {
          if (!items.isEmpty()) {
            parts.add(text);
          }
        };
    add.accept(badChannels, Words.list("bad channel", badChannels));
    add.accept(trials.rejected(), Words.list("rejected trial", trials.rejected()));
    add.accept(trials.kept(), Words.list("kept trial", trials.kept()));
    add.accept(
        badSpans,
        badSpans.size() > 3
            ? Words.count(badSpans.size(), "bad span")
            : Words.list("bad span", badSpans));
    int chosen =
        components.stream().mapToInt(choice -> choice.keep().size() + choice.remove().size()).sum();
    if (chosen > 0) {
      parts.add(Words.count(chosen, "chosen component"));
    }
    add.accept(peaks, Words.count(peaks.size(), "moved peak"));
    add.accept(restartsS, Words.count(restartsS.size(), "restart"));
    return String.join("; ", parts);
  }

  /**
   * {@return the decisions as maps and lists, under the names that the review file and summary.json
   * give them}
   */
  public Map<String, Object> values() {
    Map<String, Object> values = new LinkedHashMap<>();
    values.put("badChannels", badChannels);
    values.put("rejectTrials", trials.rejected());
    values.put("keepTrials", trials.kept());
    values.put("pulseTimesS", trials.timesS());
    values.put(
        "badSpans",
        badSpans.stream().map(span -> members("fromS", span.fromS, "toS", span.toS)).toList());
    values.put(
        "components",
        components.stream()
            .map(
                one ->
                    members(
                        "round",
                        one.round(),
                        "decomposition",
                        one.decomposition(),
                        "keep",
                        one.keep(),
                        "remove",
                        one.remove()))
            .toList());
    values.put(
        "peaks",
        peaks.stream()
            .map(
                one ->
                    members(
                        "channel",
                        one.channel,
                        "peak",
                        one.peak,
                        "latencyMs",
                        one.latencyMs,
                        "condition",
                        one.condition))
            .toList());
    values.put("restartsS", restartsS);
    values.put("block", block == 0 ? "" : Integer.valueOf(block));
    values.values().removeIf(Review::isEmpty);
    return values;
  }

  private static Map<String, Object> members(Object... namesAndValues) {
    Map<String, Object> members = new LinkedHashMap<>();
    for (int k = 0; k < namesAndValues.length; k += 2) {
      members.put(namesAndValues[k].toString(), namesAndValues[k + 1]);
    }
    members.values().removeIf(Review::isEmpty);
    return members;
  }

  private static boolean isEmpty(Object value) {
    return List.of("", List.of(), Map.of()).contains(value);
  }
}
