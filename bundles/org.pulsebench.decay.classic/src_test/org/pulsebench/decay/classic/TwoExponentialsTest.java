package org.pulsebench.decay.classic;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.DecayInput;

class TwoExponentialsTest {
  @Test
  void recoversAnyTwoExponentials() {
    TimeAxis times = TimeAxis.spanning(-10, 400, 2000);
    Random random = new Random(1);
    for (int round = 0; round < 20; round++) {
      double fast = 1 + 3 * random.nextDouble();
      double slow = 10 + 80 * random.nextDouble();
      double size = 300 * random.nextGaussian();
      double[] trace =
          Arrays.stream(times.timesMs())
              .map(ms -> ms < 1.5 ? 0 : 2000 * Math.exp(-ms / fast) + size * Math.exp(-ms / slow))
              .toArray();
      DecayInput input = new DecayInput(Evoked.of(Montage.of("Cz"), times, new double[][] {trace}));
      assertArrayEquals(
          trace,
          new TwoExponentialsModel()
              .fit(input, new TwoExponentialsModel.Settings(1.5), Context.standalone())
              .artifact(0),
          1e-3);
    }
  }
}
