package org.pulsebench.compare;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pulsebench.core.InputException;
import org.pulsebench.core.pipeline.PipelineRunner;
import org.pulsebench.core.settings.SettingsType;

class ComparedMethodsTest {
  private static ComparedMethods of(String flag, String value, Map<String, String> set) {
    return ComparedMethods.of(
        new SettingsType<>(CompareCommand.Options.class)
            .create("compare", Map.of("pipeline", "late", flag, value)),
        set,
        Fixtures.context());
  }

  @Test
  void byDefaultEveryRemoverThatLoadsTakesPart() {
    ComparedMethods compared = of("removers", "", Map.of());
    assertTrue(compared.swapsRemovers());
    assertEquals(List.of("first", "second"), List.copyOf(compared.methods().keySet()));
    assertEquals(Set.of("broken"), compared.unloadable().keySet());
    compared
        .methods()
        .forEach(
            (id, runner) -> assertEquals(Map.of("remover", id), runner.steps().get(3).values()));
  }

  @Test
  void aSettingReachesOnlyTheMethodsThatUseIt() {
    Map<String, PipelineRunner> usual = of("removers", "", Map.of()).methods();
    Map<String, PipelineRunner> changed =
        of("removers", "", Map.of("second.factor", "5")).methods();
    assertEquals(usual.get("first").fingerprint(), changed.get("first").fingerprint());
    assertNotEquals(usual.get("second").fingerprint(), changed.get("second").fingerprint());
  }

  @Test
  void wholePipelinesAreComparedOnceEach() {
    ComparedMethods compared = of("pipelines", "bare,late,bare", Map.of("scale#2.factor", "5"));
    assertFalse(compared.swapsRemovers());
    assertEquals(List.of("bare", "late"), List.copyOf(compared.methods().keySet()));
    assertEquals(
        List.of(new Fixtures.Factor(2), new Fixtures.Factor(5)),
        Stream.of(1, 4)
            .map(k -> compared.methods().get("late").steps().get(k).settings())
            .toList());
  }

  @ParameterizedTest
  @CsvSource({
    "broken,scale,no remover to compare",
    "frist,scale,Did you mean \"first\"",
    "first,second,None of the methods uses \"second\""
  })
  void aWrongCallIsRefused(String removers, String target, String cause) {
    String message =
        assertThrows(
                InputException.class,
                () -> of("removers", removers, Map.of(target + ".factor", "5")))
            .getMessage();
    assertTrue(message.contains(cause), message);
  }

  @Test
  void folderNamesAreHarmlessAndDifferOnDisksThatIgnoreCase() {
    assertEquals(
        List.of("a", "a-2", "A-3", "Zoë_1_2", "_"),
        ComparedMethods.folderNames(
            List.of("x/a.yaml", "y/a.yml", "A.yaml", "Zoë 1.2.yaml", "..")));
  }
}
