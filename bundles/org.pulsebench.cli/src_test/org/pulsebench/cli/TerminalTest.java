package org.pulsebench.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.pulsebench.core.plugin.Finding;
import org.pulsebench.core.plugin.FindingCode;

class TerminalTest {
  private final Console console = new Console(false);
  private final Terminal terminal = console.terminal;

  @Test
  void findingsWaitForTheOutputAndDoubtsComeFirst() {
    terminal.finding(Finding.note("lab.a", "A."));
    terminal.finding(Finding.doubt("lab.b", "B."));
    terminal.finding(FindingCode.WARNING.of("C."));
    terminal.finding(Finding.doubt("lab.d", "D."));
    assertEquals(List.of(), console.err());
    terminal.print("One\nTwo");
    terminal.tell("End.");
    assertEquals(
        List.of("Doubt: B. [lab.b]", "Doubt: D. [lab.d]", "Note: A.", "Warning: C.", "End."),
        console.err());
    assertEquals(List.of("One", "Two"), console.out());
  }

  @Test
  void liveFindingsAppearAsTheyCome() {
    terminal.goLive();
    terminal.finding(Finding.note("lab.a", "A."));
    assertEquals(List.of("Note: A."), console.err());
    terminal.finding(Finding.doubt("lab.b", "B."));
    assertEquals(List.of("Note: A.", "Doubt: B. [lab.b]"), console.err());
  }

  @Test
  void controlCharactersBecomeSpaces() {
    terminal.finding(Finding.note("lab.a", "C3\nis\033flat."));
    terminal.print("a\007b");
    assertEquals(List.of("Note: C3 is flat."), console.err());
    assertEquals(List.of("a b"), console.out());
  }

  @Test
  void aLogGetsOneLineForEachTask() {
    terminal.progress("", 0);
    terminal.progress("Reading", 0.1);
    terminal.progress("Reading", 0.4);
    terminal.progress("Fitting", 0.5);
    assertEquals(List.of("Reading…", "Fitting…"), console.err());
  }

  @Test
  void theBarNeverGoesBackAndIsClearedBeforeAMessage() {
    Console screen = new Console(true);
    screen.terminal.progress("Reading", 0.5);
    screen.terminal.progress("Reading", 0.2);
    screen.terminal.progress("Reading", 7);
    screen.terminal.tell("End.");
    assertEquals(
        List.of(
            "",
            "[" + "#".repeat(15) + " ".repeat(15) + "] 50% Reading\033[K",
            "[" + "#".repeat(30) + "] 100% Reading\033[K",
            "\033[KEnd."),
        screen.err());
  }
}
