package org.pulsebench.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.OutputStream;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.pulsebench.core.plugin.ProcessExit;

class SignalsTest {
  @Test
  void onlyWorkThatHoldsTheExitOutlastsThePatienceAndIsAnnounced() {
    CompletableFuture<Integer> finished = new CompletableFuture<>();
    List<String> told = new ArrayList<>();
    PrintStream user =
        new PrintStream(OutputStream.nullOutputStream()) {
          @Override
          public void println(String line) {
            told.add(line.split("\\.")[0]);
            finished.complete(0);
          }
        };
    Signals signals = new Signals(new Terminal(user, user, false), finished);
    assertEquals(-1, signals.awaitExitCode(0));
    try (ProcessExit.Hold hold = ProcessExit.hold("Waiting for the report.")) {
      assertEquals(0, signals.awaitExitCode(0));
    }
    assertEquals(List.of("Waiting for the report"), told);
    assertEquals(Optional.empty(), ProcessExit.heldFor());
  }
}
