package org.pulsebench.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pulsebench.core.InputException;
import org.pulsebench.core.plugin.Catalog;
import org.pulsebench.core.plugin.Command;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Finding;
import org.pulsebench.core.settings.NoSettings;

class ShellTest {
  private final Console console = new Console(false);

  private record Job(boolean isLive, Consumer<Context> work) implements Command<NoSettings> {
    @Override
    public void run(NoSettings options, Context context) {
      work.accept(context);
    }
  }

  private int run(Job job, String... words) {
    Catalog catalog = new Catalog(List.of(Console.command("job", job)), List.of(), List.of());
    return new Shell(catalog, console.terminal, "9.8.7").run(List.of(words));
  }

  private static Job failing(String fault) {
    return new Job(
        false,
        context -> {
          switch (fault) {
            case "input" -> throw new InputException("Mend the file.");
            case "cancel" -> throw new CancellationException();
            case "memory" -> throw new OutOfMemoryError();
            default -> throw new IllegalStateException("Broken.");
          }
        });
  }

  @ParameterizedTest
  @CsvSource({
    "input,2,Error: Mend the file.",
    "cancel,130,Cancelled.",
    "memory,1,-Xmx",
    "bug,1,\"job\" of lab failed: Broken. This is a bug"
  })
  void eachFailureGivesItsExitCodeAndOneLine(String fault, int exit, String part) {
    assertEquals(exit, run(failing(fault), "job"));
    assertEquals(1, console.err().size());
    assertTrue(console.err().get(0).contains(part), console.err().get(0));
    assertEquals(List.of(), console.out());
  }

  @Test
  void debugAddsTheStackTrace() {
    assertEquals(2, run(failing("input"), "--debug", "job"));
    assertTrue(console.err().stream().anyMatch(line -> line.contains("ShellTest.java")));
  }

  @Test
  void anUnknownCommandSuggestsTheNearest() {
    assertEquals(2, run(failing("bug"), "jop"));
    assertTrue(console.err().get(0).contains("Did you mean \"job\"?"));
  }

  @ParameterizedTest
  @CsvSource({
    "--help,Usage: pulsebench COMMAND",
    ",Usage: pulsebench COMMAND",
    "help job,Usage: pulsebench job",
    "job -h,Usage: pulsebench job",
    "job --version,Pulsebench 9.8.7"
  })
  void helpAndVersionRunNothing(String line, String start) {
    assertEquals(0, run(failing("bug"), line == null ? new String[0] : line.split(" ")));
    assertTrue(console.out().get(0).startsWith(start), console.out().get(0));
    assertEquals(List.of(), console.err());
  }

  @ParameterizedTest
  @CsvSource({"false,Doubt: B. [lab.b]|Note: A.", "true,Note: A.|Doubt: B. [lab.b]"})
  void doubtsComeFirstUnlessTheCommandIsLive(boolean live, String lines) {
    Job job =
        new Job(
            live,
            context -> {
              context.report(Finding.note("lab.a", "A."));
              context.report(Finding.doubt("lab.b", "B."));
            });
    assertEquals(0, run(job, "job"));
    assertEquals(lines, String.join("|", console.err()));
  }

  @Test
  void cancellingStopsTheJobAndKeepsItsFindings() {
    Job job =
        new Job(
            false,
            context -> {
              context.report(Finding.note("lab.a", "A."));
              console.terminal.cancel();
              context.advance(0.5);
            });
    assertEquals(130, run(job, "job"));
    assertEquals("Note: A.", console.err().get(0));
  }
}
