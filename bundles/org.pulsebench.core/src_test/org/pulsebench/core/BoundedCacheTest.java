package org.pulsebench.core;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class BoundedCacheTest {
  @Test
  void makesAValueOnceUntilANewKeyFindsItFull() {
    BoundedCache<String, Integer> cache = new BoundedCache<>(2);
    AtomicInteger made = new AtomicInteger();
    assertEquals(
        List.of(1, 2, 1, 2, 3, 4, 3),
        Stream.of("a", "b", "a", "b", "c", "a", "c")
            .map(key -> cache.get(key, made::incrementAndGet))
            .toList());
  }
}
