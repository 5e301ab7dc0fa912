package org.pulsebench.stability;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Finding;
import org.pulsebench.core.settings.SettingsType;
import org.pulsebench.tep.MeasureStep;

class RegionTest {
  private final Context context = Context.standalone();

  private List<String> region(String banks, Map<String, Object> measure, String... given) {
    Montage cap =
        Montage.of(
            banks
                .chars()
                .boxed()
                .flatMap(
                    bank ->
                        IntStream.rangeClosed(1, 32)
                            .mapToObj(pin -> Character.toString(bank) + pin))
                .toArray(String[]::new));
    TimeAxis times = TimeAxis.spanning(-10, 100, 1000);
    return Region.of(
            Evoked.of(cap, times, new double[cap.size()][times.count()]),
            List.of(given),
            new SettingsType<>(MeasureStep.Settings.class).create("measure", measure),
            context)
        .names();
  }

  @Test
  void onABioSemiCapTheMotorRegionIsFoundByPlace() {
    assertEquals(List.of("D19", "D14", "D21", "D12", "D28"), region("ABCD", Map.of("site", "D19")));
    assertEquals(List.of("B22", "B20", "B24", "B31", "B18"), region("ABCD", Map.of("site", "B22")));
    assertTrue(context.findings().stream().noneMatch(Finding::isDoubt));
  }

  @Test
  void pinsThatAreNamedLikeSitesAreDoubted() {
    assertEquals(List.of("C3", "C1"), region("ABCD", Map.of(), "C3", "C1"));
    assertTrue(
        context.findings().stream()
            .anyMatch(one -> one.isDoubt() && one.message().contains("--roi D19,D14")));
  }

  @Test
  void pinsWithoutPositionsGiveNoRegion() {
    assertTrue(
        assertThrows(InputException.class, () -> region("BC", Map.of()))
            .getMessage()
            .contains("--roi"));
  }
}
