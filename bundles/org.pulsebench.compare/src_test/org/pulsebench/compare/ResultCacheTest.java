package org.pulsebench.compare;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Finding;

class ResultCacheTest {
  private final ResultCache cache = new ResultCache();
  private final AtomicInteger runs = new AtomicInteger();

  private int get(int key, Context context) {
    return cache.get(
        List.of(key),
        Integer.class,
        context,
        own -> {
          own.report(Finding.doubt("lab.odd", "Odd " + key + "."));
          return runs.incrementAndGet();
        });
  }

  @Test
  void aValueIsComputedOnceAndItsFindingsAreGivenEachTime() {
    for (int round = 0; round < 2; round++) {
      Context context = Context.standalone();
      assertEquals(1, get(7, context));
      assertEquals(List.of(Finding.doubt("lab.odd", "Odd 7.")), context.findings());
    }
  }

  @Test
  void theLeastRecentlyUsedOf48EntriesGoesFirst() {
    Random random = new Random(5);
    List<Integer> recent = new ArrayList<>();
    for (int round = 0; round < 1000; round++) {
      Integer key = random.nextInt(70);
      int expected = runs.get() + (recent.remove(key) ? 0 : 1);
      recent.add(0, key);
      recent.subList(Math.min(48, recent.size()), recent.size()).clear();
      get(key, Context.standalone());
      assertEquals(expected, runs.get());
    }
  }

  @Test
  void cancelledWorkIsNotKept() {
    assertThrows(
        CancellationException.class,
        () ->
            cache.get(
                List.of(7),
                Integer.class,
                Context.standalone(),
                own -> {
                  throw new CancellationException();
                }));
    assertEquals(1, get(7, Context.standalone()));
  }
}
