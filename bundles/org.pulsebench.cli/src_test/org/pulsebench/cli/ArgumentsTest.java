package org.pulsebench.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pulsebench.core.InputException;
import org.pulsebench.core.plugin.Command;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.settings.Setting;

class ArgumentsTest {
  record Options(
      @Setting(label = "", help = "", positional = true, required = true, placeholder = "NAME")
          String name,
      @Setting(label = "", help = "The delay.", initial = "3", unit = "ms", min = 0)
          int triggerDelay,
      @Setting(label = "", help = "", initial = "false") boolean redo,
      @Setting(label = "", help = "") Optional<String> event,
      @Setting(label = "", help = "") List<String> roi,
      @Setting(label = "", help = "") List<Path> truth,
      @Setting(label = "", help = "") Map<String, String> set) {}

  static final class Job implements Command<Options> {
    @Override
    public void run(Options options, Context context) {}
  }

  private static Arguments arguments() {
    return new Arguments(Console.command("job", new Job()), Context.standalone().catalog());
  }

  private static Options parse(String... words) {
    return (Options) arguments().parse(List.of(words)).settings();
  }

  @Test
  void whatIsNotGivenHasItsDefault() {
    assertEquals(
        new Options("a", 3, false, Optional.empty(), List.of(), List.of(), Map.of()), parse("a"));
  }

  @Test
  void listsSplitAtCommasButPathsAndAssignmentsDoNot() {
    Options options =
        parse("a --roi C3,Cz --roi=C4 --truth x,y.csv --set r.to=Cz,Pz --set=s.f=y=x".split(" "));
    assertEquals(List.of("C3", "Cz", "C4"), options.roi());
    assertEquals(
        List.of("x,y.csv"), options.truth().stream().map(path -> "" + path.getFileName()).toList());
    assertEquals(Map.of("r.to", "Cz,Pz", "s.f", "y=x"), options.set());
  }

  @Test
  void neitherTheOrderNorTheEqualsSignMatters() {
    Random random = new Random(3);
    for (int round = 0; round < 30; round++) {
      int delay = random.nextInt(1000);
      List<String> parts = new ArrayList<>();
      for (String part : List.of("a", "--redo", "--trigger-delay " + delay, "--event S1")) {
        parts.add(
            random.nextInt(parts.size() + 1), random.nextBoolean() ? part : part.replace(' ', '='));
      }
      assertEquals(
          new Options("a", delay, true, Optional.of("S1"), List.of(), List.of(), Map.of()),
          parse(String.join(" ", parts).split(" ")));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"--odd", "@list", "${user.home}", "a b"})
  void aValueIsTakenAsItIsTyped(String name) {
    assertEquals(name, parse("--", name).name());
  }

  @ParameterizedTest
  @CsvSource({
    "a --evnt S1,Did you mean \"--event\"?",
    "--redo,NAME",
    "a b,job --help",
    "a --event,--event",
    "a --trigger-delay=-1,--trigger-delay",
    "a --trigger-delay soon,soon",
    "a --set x,--set takes NAME=VALUE"
  })
  void aWrongCallIsNamedAsTheUserTypedIt(String line, String part) {
    String message = assertThrows(InputException.class, () -> parse(line.split(" "))).getMessage();
    assertTrue(message.contains(part), message);
  }

  @Test
  void helpHasTheDescriptionTheFlagsAndTheirDefaults() {
    String help = arguments().help().replaceAll("\\s+", " ");
    assertTrue(help.contains("Does 100% of it."), help);
    assertTrue(help.contains("--trigger-delay VALUE The delay. Default: 3 ms."), help);
  }
}
