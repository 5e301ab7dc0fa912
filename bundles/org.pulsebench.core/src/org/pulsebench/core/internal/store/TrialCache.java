package org.pulsebench.core.internal.store;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * A value for each trial, which holds while the trial keeps its revision. Safe from any thread.
 *
 * @param <T> the type of the values
 */
public final class TrialCache<T> {
  /**
   * When it is full, the first trials stay, since passes go through them in order. So do this many
   * of the newest, which the steps of a live pulse ask for again and again.
   */
  private static final int NEWEST = 2;

  private final int room;
  private final Map<Integer, Entry<T>> entries = new HashMap<>();
  private final Deque<Integer> surplus = new ArrayDeque<>();

  private record Entry<T>(long revision, Optional<T> value) {}

  /** For any number of trials. */
  public TrialCache() {
    this(Integer.MAX_VALUE);
  }

  /** With room for this many trials. */
  public TrialCache(int room) {
    this.room = room;
  }

  /** The value of that revision, if it is known. */
  public synchronized Optional<T> find(int number, long revision) {
    Entry<T> entry = entries.get(number);
    return entry != null && entry.revision() == revision ? entry.value() : Optional.empty();
  }

  /** Keeps a value, in place of that of another revision. */
  public synchronized void put(int number, long revision, T value) {
    boolean isNew = !entries.containsKey(number);
    entries.put(number, new Entry<>(revision, Optional.of(value)));
    if (isNew && entries.size() > room) {
      surplus.add(number);
      if (surplus.size() > NEWEST) {
        entries.remove(surplus.remove());
      }
    }
  }
}
