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

  /** A log in which no trial is rejected yet. */
  public static TrialLog of(List<Long> onsets) {
    return new TrialLog(onsets, Map.of());
  }

  /** The number of stimuli. */
  public int found() {
    return onsets.size();
  }

  /** The numbers of the trials that are not rejected. */
  public List<Integer> accepted() {
    return IntStream.rangeClosed(1, found()).boxed().filter(n -> !rejected.containsKey(n)).toList();
  }

  /** The sample of a trial's stimulus. */
  public long onset(int number) {
    return onsets.get(number - 1);
  }

  /** This log with more trials rejected; an earlier reason stands. */
  public TrialLog reject(Map<Integer, String> reasons) {
    Map<Integer, String> all = new TreeMap<>(reasons);
    all.putAll(rejected);
    return new TrialLog(onsets, all);
  }
}
