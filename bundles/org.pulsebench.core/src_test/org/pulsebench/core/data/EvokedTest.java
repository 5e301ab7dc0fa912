package org.pulsebench.core.data;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.junit.jupiter.api.Test;

class EvokedTest {
  private final Evoked evoked =
      Evoked.of(
          Montage.of("Cz", "Pz"), new TimeAxis(0, 1000, 3), new double[][] {{1, 2, 3}, {4, 5, 6}});

  @Test
  void aRangeBeyondTheTraceIsRefusedAndNotPadded() {
    assertArrayEquals(new double[] {5, 6}, evoked.trace(1, 1, 3));
    assertThrows(IndexOutOfBoundsException.class, () -> evoked.trace(1, 1, 4));
  }

  @Test
  void aMappedAverageSharesNoSamplesWithItsSourceOrTheFunction() {
    double[] foreign = {7, 8, 9};
    Evoked mapped =
        evoked.mapLazily(
            traces -> {
              traces[0][0] = -1;
              traces[1] = foreign;
              return traces;
            });
    foreign[0] = 0;
    assertArrayEquals(new double[][] {{-1, 2, 3}, {7, 8, 9}}, mapped.samples());
    assertArrayEquals(new double[][] {{1, 2, 3}, {4, 5, 6}}, evoked.samples());
  }
}
