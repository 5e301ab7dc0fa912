package org.pulsebench.core.settings;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pulsebench.core.InputException;

class SettingsTypeTest {
  record Shared(
      @Setting(label = "Name", help = "", initial = "a") String name,
      @Setting(label = "Size", help = "", initial = "2") int size) {}

  record Sharing(
      @Setting(label = "Own", help = "", initial = "1") int own,
      @Included(initial = "name=b", without = "size") Shared shared) {}

  @Test
  void theSettingsOfAnIncludedRecordCountAsItsHoldersOwn() {
    SettingsType<Sharing> sharing = new SettingsType<>(Sharing.class);
    assertEquals(new Sharing(1, new Shared("b", 2)), sharing.defaults());
    assertEquals(
        Map.of("own", 1, "name", "c"), sharing.values(sharing.create("x", Map.of("name", "c"))));
    assertThrows(InputException.class, () -> sharing.create("x", Map.of("size", "3")));
  }

  enum Shape {
    BOX,
    HALF_SINE
  }

  record Sample(
      @Setting(label = "Width", help = "h", unit = "ms", initial = "3", min = 0) double widthMs,
      @Setting(label = "Seed", help = "h", initial = "1") long seed,
      @Setting(label = "Shape", help = "h", initial = "half-sine") Shape shape,
      @Setting(label = "Start", help = "h", initial = "auto") Optional<Double> startMs,
      @Setting(label = "Names", help = "h") List<String> names) {
    Sample {
      if (widthMs == 13) {
        throw new IllegalArgumentException("Not that width.");
      }
    }
  }

  private final SettingsType<Sample> type = new SettingsType<>(Sample.class);

  @Test
  void defaultsComeFromTheAnnotations() {
    assertEquals(new Sample(3, 1, Shape.HALF_SINE, Optional.empty(), List.of()), type.defaults());
  }

  @Test
  void anyValuesSurviveStoring() {
    Random random = new Random(1);
    for (int round = 0; round < 200; round++) {
      Sample sample =
          new Sample(
              Math.exp(20 * random.nextGaussian()),
              random.nextLong(),
              Shape.values()[round % 2],
              round % 3 == 0 ? Optional.empty() : Optional.of(random.nextGaussian()),
              List.of("a,b", "" + round));
      assertEquals(sample, type.create("x", type.values(sample)));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "widht|1|Did you mean \"widthMs\"",
        "widthMs|-1|at least 0 ms",
        "widthMs|1,500|such as 1.5",
        "widthMs|NaN|plain number",
        "widthMs|13|Not that width",
        "seed|1.5|whole number",
        "shape|bx|Did you mean \"box\""
      })
  void faultsAreNamed(String name, String value, String expected) {
    String message =
        assertThrows(InputException.class, () -> type.create("x", Map.of(name, value)))
            .getMessage();
    assertTrue(message.contains(expected), message);
  }
}
