package org.pulsebench.steps;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Event;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.data.TrialLog;
import org.pulsebench.steps.pulses.PulsesStep;
import org.pulsebench.steps.pulses.RealignStep;

class PulsesTest {
  private final Bench bench = new Bench();

  private TrialLog realigned(Recording recording) {
    return bench.run(new RealignStep(), bench.run(new PulsesStep(), recording)).trialLog();
  }

  @Test
  void onsetsAreExactForEveryLagInTheRange() {
    for (int lag = -10; lag <= 10; lag++) {
      assertEquals(TrialLog.of(Bench.ONSETS), realigned(bench.marked(lag)), "lag " + lag);
    }
  }

  @ParameterizedTest
  @CsvSource({"16,8 ms after", "-11,5.5 ms before", "-40,20 ms before"})
  void aLagOutsideTheRangeIsAnErrorAndNotAShiftedResponse(int lag, String expected) {
    String message =
        assertThrows(InputException.class, () -> realigned(bench.marked(lag))).getMessage();
    assertTrue(message.contains(expected) && message.contains("realign.searchMs"), message);
  }

  @Test
  void markersWithoutAPulseOrOnTheSamePulseAreLeftOut() {
    List<Event> events = new ArrayList<>(bench.marked(0).events());
    events.add(new Event(503, "Stimulus/S  1", true));
    events.add(new Event(1700, "Stimulus/S  1", true));
    assertEquals(Set.of(2, 3), realigned(bench.unmarked().withEvents(events)).rejected().keySet());
  }

  @Test
  void pulsesAreFoundAmongStepsBlipsAndMissingSamples() {
    for (double[] trace : bench.samples) {
      IntStream.range(1500, trace.length).forEach(i -> trace[i] += 9000);
      trace[3700] += 300;
    }
    bench.samples[0][5555] = Double.NaN;
    assertEquals(Bench.ONSETS, bench.run(new PulsesStep(), bench.unmarked()).trialLog().onsets());
  }

  @Test
  void withoutPulsesTheLabelsAreListed() {
    Recording quiet =
        Recording.of(Montage.of("Cz"), 2000, new double[][] {new Random(1).doubles(9000).toArray()})
            .withEvents(
                List.of(new Event(1, "a", true), new Event(2, "b", true), new Event(3, "b", true)));
    assertTrue(
        assertThrows(InputException.class, () -> bench.run(new PulsesStep(), quiet))
            .getMessage()
            .contains("\"b\" (2) and \"a\" (1)"));
    assertEquals(
        List.of(2L, 3L),
        bench.run(new PulsesStep(), quiet, Map.of("event", "B")).trialLog().onsets());
  }

  @Test
  void trialsThatCrossAGapOrAnEndAreNamed() {
    Recording recording =
        bench
            .unmarked()
            .withGaps(List.of(2600L))
            .withTrialLog(TrialLog.of(List.of(100L, 500L, 2511L, 24_000L)));
    assertEquals(List.of(2), bench.run(new EpochStep(), recording).trialLog().accepted());
    bench.assertWarned("Trial 1 has its pulse (sample 100) only 50 ms after the start");
    bench.assertWarned("before a gap");
    bench.assertWarned("500 ms before the end");
  }
}
