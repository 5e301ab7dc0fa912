package org.pulsebench.core.data;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * The stimuli of a recording and what became of each. Trials are numbered from 1.
 *
 * @param onsets the sample of every stimulus, whether or not its trial was kept
 * @param rejected the reason by trial number, as words that follow "trial 3"
 */
public record TrialLog(List<Long> onsets, Map<Integer, String> rejected) {
  /** Copies the collections, and sorts the rejections. */
  public TrialLog {
    onsets = List.copyOf(onsets);
    rejected = Collections.unmodifiableMap(new TreeMap<>(rejected));
  }

  /**
   * {@return a log in which no trial is rejected yet}
   *
   * @param onsets the sample, from 0, of every stimulus
   */
  public static TrialLog of(List<Long> onsets) {
    return new TrialLog(onsets, Map.of());
  }

  /** {@return the number of stimuli} */
  public int found() {
    return onsets.size();
  }

  /** {@return the numbers, from 1, of the trials that are not rejected} */
  public List<Integer> accepted() {
    return IntStream.rangeClosed(1, found()).boxed().filter(n -> !rejected.containsKey(n)).toList();
  }

  /**
   * {@return the sample, from 0, of a trial's stimulus in the recording}
   *
   * @param number of the trial, from 1
   * @throws IndexOutOfBoundsException if there is no such trial
   */
  public long onset(int number) {
    return onsets.get(number - 1);
  }

  /**
   * {@return this log with more trials rejected; an earlier reason stands}
   *
   * @param reasons by trial number, from 1, words that follow "trial 3"
   */
  public TrialLog reject(Map<Integer, String> reasons) {
    Map<Integer, String> all = new TreeMap<>(reasons);
    all.putAll(rejected);
    return new TrialLog(onsets, all);
  }
}
