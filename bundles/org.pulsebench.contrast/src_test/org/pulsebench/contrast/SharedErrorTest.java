package org.pulsebench.contrast;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.TimeAxis;

class SharedErrorTest {
  @Test
  void aDecayIsDiscountedAndAWaveThatRisesIsNot() {
    TimeAxis times = TimeAxis.spanning(0, 60, 1000);
    DoubleUnaryOperator wave = ms -> 5 * Math.exp(-Math.pow((ms - 40) / 5, 2));
    Evoked none = Evoked.of(Montage.of("C3", "Cz"), times, new double[2][times.count()]);
    Evoked other =
        none.withSamples(
            new double[][] {
              Arrays.stream(times.timesMs())
                  .map(ms -> -300 * Math.exp(-ms / 3) - wave.applyAsDouble(ms))
                  .toArray(),
              Arrays.stream(times.timesMs()).map(wave).toArray()
            });
    SharedError error = SharedError.ofDecay(other, none);
    assertEquals(3 * 300 * Math.exp(-5), error.uv().apply("C3", 15.0), 1e-6);
    assertEquals(0, error.uv().apply("C3", 40.0), 0.25);
    assertEquals(0, error.uv().apply("Cz", 40.0), 1e-9);
  }
}
