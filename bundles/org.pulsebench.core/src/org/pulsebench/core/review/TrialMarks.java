package org.pulsebench.core.review;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pulsebench.core.data.TrialLog;

/**
 * The trials that a person rejected or kept. A trial's number depends on the events that a job
 * takes, so a mark may also have the time of its pulse, which then decides.
 *
 * @param rejected the numbers, from 1, of the trials to leave out
 * @param kept those of the trials to average although a step finds that they deviate
 * @param timesS by number, the time of the pulse in s from the start of the recording, where it is
 *     known
 * @since 0.2
 */
public record TrialMarks(List<Integer> rejected, List<Integer> kept, Map<Integer, Double> timesS) {
  /** No trial is marked. */
  public static final TrialMarks NONE = new TrialMarks(List.of(), List.of(), Map.of());

  /** Realignment and trigger delays move a pulse by less than this. */
  private static final double SAME_PULSE_S = 0.05;

  /** Sorts the numbers, and drops the times of trials that have no mark. */
  public TrialMarks {
    rejected = rejected.stream().distinct().sorted().toList();
    kept = kept.stream().distinct().sorted().toList();
    Map<Integer, Double> used = new TreeMap<>(timesS);
    used.keySet().retainAll(Stream.concat(rejected.stream(), kept.stream()).toList());
    timesS = Collections.unmodifiableMap(used);
  }

  /** What a person says of a trial. */
  public enum Verdict {
    /** The pipeline decides. */
    AUTOMATIC,
    /** It is left out. */
    REJECT,
    /** It is averaged. */
    KEEP
  }

  /**
   * {@return the marks of those trials that a job has, under its numbers}
   *
   * @param log the job's pulses
   * @param rateHz the recording's rate, at which the log counts samples
   */
  public TrialMarks among(TrialLog log, double rateHz) {
    Map<Integer, Double> times = new TreeMap<>();
    timesS.forEach(
        (number, seconds) ->
            find(number, log, rateHz).ifPresent(found -> times.put(found, seconds)));
    UnaryOperator<List<Integer>> renumber =
        numbers -> numbers.stream().flatMap(number -> find(number, log, rateHz).stream()).toList();
    return new TrialMarks(renumber.apply(rejected), renumber.apply(kept), times);
  }

  private Optional<Integer> find(int number, TrialLog log, double rateHz) {
    if (!timesS.containsKey(number)) {
      return Optional.of(number).filter(own -> own <= log.found());
    }
    ToDoubleFunction<Integer> distance =
        other -> Math.abs(log.onset(other) / rateHz - timesS.getOrDefault(number, 0.0));
    // The pulses of a pair can lie nearer to each other than to their markers.
    return number <= log.found() && distance.applyAsDouble(number) < SAME_PULSE_S
        ? Optional.of(number)
        : IntStream.rangeClosed(1, log.found())
            .boxed()
            .min(Comparator.comparingDouble(distance))
            .filter(other -> distance.applyAsDouble(other) < SAME_PULSE_S);
  }

  /**
   * {@return these marks with a verdict on one trial} Marks of pulses that the log lacks are kept.
   *
   * @param number the trial's number in the log
   * @param verdict what is to become of it
   * @param log the pulses that the person sees
   * @param rateHz the recording's rate
   */
  public TrialMarks with(int number, Verdict verdict, TrialLog log, double rateHz) {
    TrialMarks own = among(log, rateHz);
    Map<Integer, Verdict> verdicts = new TreeMap<>();
    own.kept.forEach(one -> verdicts.put(one, Verdict.KEEP));
    own.rejected.forEach(one -> verdicts.put(one, Verdict.REJECT));
    verdicts.put(number, verdict);
    Map<Integer, Double> times = new TreeMap<>();
    verdicts
        .keySet()
        .forEach(one -> times.put(one, Math.round(1e4 * log.onset(one) / rateHz) / 1e4));
    List<Integer> all = Stream.concat(rejected.stream(), kept.stream()).toList();
    int free = Math.max(log.found(), all.stream().max(Comparator.naturalOrder()).orElse(0));
    for (int other : all) {
      if (find(other, log, rateHz).isEmpty()) {
        int place = verdicts.containsKey(other) ? ++free : other;
        verdicts.put(place, rejected.contains(other) ? Verdict.REJECT : Verdict.KEEP);
        if (timesS.containsKey(other)) {
          times.put(place, timesS.get(other));
        }
      }
    }
    Function<Verdict, List<Integer>> having =
        wanted -> verdicts.keySet().stream().filter(one -> verdicts.get(one) == wanted).toList();
    return new TrialMarks(having.apply(Verdict.REJECT), having.apply(Verdict.KEEP), times);
  }
}
