package org.pulsebench.core.data;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.pulsebench.core.Progress;

class EpochsTest {
  private final Epochs epochs =
      Epochs.of(
          Montage.of("C3", "C4"),
          TimeAxis.spanning(-1, 3, 1000),
          TrialLog.of(List.of(10L, 20L, 30L)),
          number -> new double[][] {{number, 0, 0, 0, 0}, {0, 0, 0, 0, 10 * number}});

  @Test
  void trialsKeepTheirNumbersThroughRejectionAndStoring() {
    Epochs kept =
        epochs.reject(Map.of(1, "moved")).mapTrials(Progress.NONE, trial -> trial).pick(1);
    assertEquals(2, kept.number(0));
    assertEquals(25, kept.average(Progress.NONE).value(0, 4));
  }

  @Test
  void mappingLeavesTheInputAlone() {
    Evoked average = epochs.average(Progress.NONE);
    TimeLocked zeroed =
        average.mapTraces(
            Progress.NONE,
            (channel, trace) -> {
              Arrays.fill(trace, 0);
              return trace;
            });
    assertEquals(0, ((Evoked) zeroed).value(0, 0));
    assertEquals(2, average.value(0, 0));
  }

  @Test
  void rejectingATrialTakesItsClippingAway() {
    BitSet late = new BitSet();
    late.set(1, 4);
    Epochs clipped = epochs.withClipped(Map.of(2, List.of(late, new BitSet())));
    assertEquals(4, clipped.average(Progress.NONE).firstValid(0));
    assertEquals(1, clipped.reject(Map.of(2, "moved")).firstValid(0));
  }

  @Test
  void badChannelsAreNanInAnAverage() {
    Montage montage = epochs.montage().with(0, epochs.montage().get(0).withFault("is flat"));
    assertTrue(Double.isNaN(epochs.withMontage(montage).average(Progress.NONE).value(0, 2)));
  }

  @Test
  void rangesIncludeBothEndsDespiteRounding() {
    TimeAxis times = TimeAxis.spanning(-100, 700, 4800);
    assertEquals(
        List.of(480, 488, 552, 865, 3841),
        List.of(times.from(0), times.from(1.5), times.from(15), times.to(80), times.count()));
  }
}
