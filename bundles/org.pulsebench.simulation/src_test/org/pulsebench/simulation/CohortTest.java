package org.pulsebench.simulation;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.TenFive;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.settings.SettingsType;
import org.pulsebench.signal.Vectors;

class CohortTest {
  private static final Map<String, Object> SMALL =
      Map.of("channels", "19", "trials", 3, "rateHz", 1000);
  private static final List<String> CROSSOVER =
      List.of("session=pre,post", "task=real,sham", "run=1,2");

  private static List<Scan> scans(CohortKind kind, Map<String, Object> flags) {
    CohortOptions options = new SettingsType<>(CohortOptions.class).create("simulate", flags);
    Design design = kind.design(options);
    return CohortWriter.scans(
        options,
        1,
        design,
        options.effect().stream()
            .map(text -> Effect.parse(text, design, kind.quantities()))
            .toList(),
        kind);
  }

  private static List<Scan> scans(Map<String, Object> flags) {
    return scans(new TmsCohort(Scenario.NONE, SMALL), flags);
  }

  private static Evoked truth(Variation variation) {
    return new TmsSimulation(Scenario.NONE.settings(SMALL), 4, variation, Context.standalone())
        .truth();
  }

  @Test
  void anEffectIsOnlyInItsCellAndHasItsMeanItsSpreadAndItsCorrelation() {
    List<Scan> all =
        scans(
            Map.of(
                "subjects",
                999,
                "design",
                CROSSOVER,
                "effect",
                "N100=1.5 where session=post and task=real",
                "scoreCorrelation",
                0.6));
    List<Scan> changed = all.stream().filter(scan -> scan.factor("n100") != 1).toList();
    assertEquals(999 * 8, all.size());
    assertEquals(999 * 2, changed.size());
    assertEquals(
        Set.of("post real"),
        changed.stream()
            .map(scan -> scan.cell().get("session") + " " + scan.cell().get("task"))
            .collect(Collectors.toSet()));
    double[] factors = changed.stream().mapToDouble(scan -> scan.factor("n100")).toArray();
    assertEquals(1.5, Vectors.mean(factors, 0, factors.length), 0.015);
    assertEquals(0.15, Vectors.standardDeviation(factors), 0.01);
    assertEquals(
        0.6,
        changed.stream()
            .mapToDouble(
                scan -> (scan.factor("n100") - 1.5) / 0.15 * (scan.subject().score() - 50) / 10)
            .average()
            .orElse(0),
        0.1);
  }

  @Test
  void runsShareTheirResponseButNotTheirNoiseAndSessionsDifferALittle() {
    List<Scan> all = scans(Map.of("subjects", 2, "design", CROSSOVER));
    assertEquals(all.get(0).factors(), all.get(1).factors());
    assertNotEquals(all.get(0).factors(), all.get(2).factors());
    assertEquals(1, all.get(0).factor("response") / all.get(2).factor("response"), 0.25);
    assertEquals(16, all.stream().map(Scan::session).distinct().count());
    assertEquals(all, scans(Map.of("subjects", 5, "design", CROSSOVER)).subList(0, 16));
  }

  @Test
  void aSettingAsAFactorChangesNothingElse() {
    List<Scan> all = scans(Map.of("subjects", 1, "design", "rateHz=500,2000"));
    assertEquals(all.get(0).session(), all.get(1).session());
    assertEquals(
        2000,
        new TmsCohort(Scenario.NONE, SMALL)
            .simulate(all.get(1), Context.standalone())
            .recording()
            .rateHz());
  }

  @Test
  void groupsAndOrdersAreCrossed() {
    assertEquals(
        List.of("aC3", "aC4", "bC3", "bC4", "aC4", "aC3", "bC4", "bC3"),
        scans(
                Map.of(
                    "subjects",
                    4,
                    "design",
                    List.of("group=a,b", "site=C3,C4", "run=1,2"),
                    "alternate",
                    "site"))
            .stream()
            .map(scan -> scan.cell().get("group") + scan.cell().get("site"))
            .toList());
  }

  @Test
  void sizeAndLatencyScaleTheResponse() {
    Evoked usual = truth(Variation.NONE);
    Evoked slow = truth(new Variation(3, 2, Optional.empty()));
    for (int ms : new int[] {30, 100, 180}) {
      double expected = 3 * usual.value(0, usual.times().from(ms));
      assertEquals(expected, slow.value(0, slow.times().from(2 * ms)), 0.01 * Math.abs(expected));
    }
  }

  @Test
  void theResponseMovesWithTheCoil() {
    Evoked left = truth(new Variation(1, 1, TenFive.position("C3")));
    Evoked right = truth(new Variation(1, 1, TenFive.position("C4")));
    Montage cap = left.montage();
    assertArrayEquals(left.trace(cap.indexOf("P3")), right.trace(cap.indexOf("P4")), 0.05);
    double[] nearness = new Scalp(cap).under(TenFive.position("F4").get()).patch(Scalp.COIL, 5);
    assertEquals(1, nearness[cap.indexOf("F4")], 1e-9);
  }

  @Test
  void anSsepCohortHasBothHandsAndNewNoiseInEachSession() {
    SsepCohort kind = new SsepCohort("ssep", Map.of("channels", 16, "trials", 2));
    List<Scan> all = scans(kind, Map.of("subjects", 1, "design", "session=1,2"));
    assertEquals(
        List.of("right", "left", "right", "left"),
        all.stream().map(scan -> scan.cell().get("hand")).toList());
    assertEquals(
        4,
        all.stream()
            .map(scan -> kind.simulate(scan, Context.standalone()).recording().read(0, 1)[0][0])
            .distinct()
            .count());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "design|session=a/b|letters and digits", "design|run=one|digits", "design|task=a,A|twice",
            "design|age=1,2|cannot name",
        "design|site=M9|10-05", "between|task|no factor", "alternate|session|cannot alternate",
            "effect|n100 1.5|Give --effect",
        "effect|p200=2|cannot change", "effect|latency=0|from 0.5 to 2",
            "effect|n100=2 where session=after|no level"
      })
  void aWrongDesignIsRefused(String flag, String value, String cause) {
    Map<String, Object> flags = new HashMap<>(Map.of("subjects", 2, "design", "session=pre,post"));
    flags.put(flag, value);
    String message = "" + assertThrows(InputException.class, () -> scans(flags)).getMessage();
    assertTrue(message.contains(cause), message);
  }
}
