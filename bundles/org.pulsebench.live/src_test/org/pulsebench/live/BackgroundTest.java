package org.pulsebench.live;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class BackgroundTest {
  @Test
  void workRunsInOrderWithoutHoldingUpTheCallerAndOutlivesAFailure() {
    Background background = new Background();
    List<String> done = Collections.synchronizedList(new ArrayList<>());
    CompletableFuture<String> gate = new CompletableFuture<>();
    // A pool whose thread waits starts another, which must not take the later work.
    background.execute(() -> done.add(gate.join()));
    background.execute(
        () -> {
          throw new IllegalStateException();
        });
    background.execute(() -> done.add("closed"));
    done.add("update");
    gate.complete("checked");
    background.finish();
    assertEquals(List.of("update", "checked", "closed"), done);
  }
}
