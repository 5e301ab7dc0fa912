package org.pulsebench.compare;

import java.lang.ref.SoftReference;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Finding;

/**
 * What earlier comparisons on one recording computed, by everything that it depended on. Not for
 * several threads.
 */
final class ResultCache {
  private static final int MOST_ENTRIES = 48;

  private record Entry(Object value, List<Finding> findings) {}

  private final Map<List<Object>, SoftReference<Entry>> entries =
      new LinkedHashMap<>(16, 0.75f, true);

  /**
   * The earlier value for this key, or else a new one. Either way the context gets its findings.
   */
  <T> T get(List<Object> key, Class<T> type, Context context, Function<Context, T> work) {
    Entry entry = entries.containsKey(key) ? entries.get(key).get() : null;
    if (entry == null) {
      Context own = context.isolated();
      entry = new Entry(Objects.requireNonNull(work.apply(own)), own.findings());
      entries.put(key, new SoftReference<>(entry));
      if (entries.size() > MOST_ENTRIES) {
        entries.remove(entries.keySet().iterator().next());
      }
    }
    entry.findings().forEach(context::report);
    return type.cast(entry.value());
  }
}
