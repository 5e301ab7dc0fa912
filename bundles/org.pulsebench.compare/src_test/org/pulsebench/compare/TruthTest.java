package org.pulsebench.compare;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.pulsebench.core.InputException;
import org.pulsebench.core.Progress;
import org.pulsebench.core.data.Epochs;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.data.TrialLog;

class TruthTest {
  private static final Montage CZ = Montage.of("Cz");

  /** A result of three trials, of which the second was rejected. */
  private static Evoked result() {
    return Epochs.of(
            CZ,
            Fixtures.TIMES,
            new TrialLog(List.of(200L, 800L, 1400L), Map.of(2, "moved")),
            number -> new double[1][Fixtures.TIMES.count()])
        .average(Progress.NONE);
  }

  /** An offset of 50 µV, and 20 ms after each onset a spike of 2, 100 and 6 µV. */
  private static Recording continuous(int length) {
    double[] trace = new double[length];
    Arrays.fill(trace, 50);
    trace[220] += 2;
    trace[820] += 100;
    trace[1420] += 6;
    return Recording.of(CZ, 1000, new double[][] {trace});
  }

  private static void assertRefused(Recording source, String cause) {
    String message =
        assertThrows(InputException.class, () -> new Truth(source).responseFor(result()))
            .getMessage();
    assertTrue(message.contains(cause), message);
  }

  @Test
  void aContinuousTruthIsAveragedOverTheAcceptedTrialsLessItsBaseline() {
    double[] expected = new double[501];
    expected[120] = 4;
    assertArrayEquals(expected, new Truth(continuous(1801)).responseFor(result()).trace(0), 1e-12);
  }

  @Test
  void aTruthOfTrialsIsTheirMean() {
    Recording trials =
        Recording.of(CZ, 20, new double[][] {{1, 2, 3, 5, 8, 11}})
            .withTrialTimes(new TimeAxis(0, 20, 3));
    assertArrayEquals(new double[] {3, 5, 7}, new Truth(trials).responseFor(result()).trace(0));
  }

  @Test
  void aTruthThatDoesNotCoverTheResultIsRefused() {
    assertRefused(continuous(1800), "shorter than the recording");
    assertRefused(
        Fixtures.response(Fixtures.TIMES, (c, t) -> 1, "Pz").asRecording(), "lacks channel Cz");
    assertRefused(
        Fixtures.response(new TimeAxis(0, 1000, 70), (c, t) -> 1, "Cz").asRecording(),
        "does not cover 15–80 ms");
  }
}
