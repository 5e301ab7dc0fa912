package org.pulsebench.signal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TracesTest {
  @ParameterizedTest
  @CsvSource({"-3,2", "0.25,3", "1,6", "0.9999999,6", "1.0000001,6", "1.5,NaN", "3,-4", "9,-4"})
  void interpolationIsLinearAndHoldsTheEnds(double position, double expected) {
    assertEquals(expected, Traces.interpolate(new double[] {2, 6, Double.NaN, -4}, position));
  }

  @Test
  void theAverageReferenceLeavesNothingInCommon() {
    double[][] traces = {{1, 4}, {3, -2}};
    assertArrayEquals(new double[][] {{-1, 3}, {1, -3}}, Traces.averageReference(traces));
    assertEquals(Math.sqrt(2.5 / 7.5), Traces.commonShare(traces), 1e-12);
    assertEquals(0, Traces.commonShare(Traces.averageReference(traces)));
  }
}
