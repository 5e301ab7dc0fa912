package org.pulsebench.core;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/**
 * Keeps a few values that are costly to make, such as a prepared fit. It is emptied when it is
 * full. Safe from any thread.
 *
 * @param <K> what a value is made from
 * @param <V> the values, which must not be changed
 * @since 0.2
 */
public final class BoundedCache<K, V> {
  private final Map<K, V> values = new ConcurrentHashMap<>();
  private final int most;

  /**
   * Starts empty.
   *
   * @param most about how many values it holds at most
   */
  public BoundedCache(int most) {
    this.most = most;
  }

  /**
   * {@return the value that was kept under an equal key, or else a new one}
   *
   * @param key all that the value depends on
   * @param maker makes the value, while other threads that ask for it wait
   */
  public V get(K key, Supplier<V> maker) {
    if (values.size() >= most && !values.containsKey(key)) {
      values.clear();
    }
    return values.computeIfAbsent(key, same -> maker.get());
  }
}
