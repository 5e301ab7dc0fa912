package org.pulsebench.decay.classic;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.DecayInput;
import org.pulsebench.signal.Vectors;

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

  /** A fit that took the whole trace would pass the test above. */
  @Test
  void aWaveThatIsNoDecayStays() {
    TimeAxis times = TimeAxis.spanning(-10, 400, 2000);
    double[] wave =
        Arrays.stream(times.timesMs())
            .map(ms -> 5 * Math.sin(ms / 4) * Math.exp(-Math.pow((ms - 100) / 40, 2)))
            .toArray();
    double[] trace =
        Arrays.stream(times.timesMs())
            .map(ms -> ms < 1.5 ? 0 : 2000 * Math.exp(-ms / 2) + 300 * Math.exp(-ms / 30))
            .toArray();
    Vectors.addScaled(trace, 1, wave);
    DecayInput input =
        new DecayInput(Evoked.of(Montage.of("Cz"), times, new double[][] {trace.clone()}));
    Vectors.addScaled(
        trace,
        -1,
        new TwoExponentialsModel()
            .fit(input, new TwoExponentialsModel.Settings(1.5), Context.standalone())
            .artifact(0));
    Vectors.addScaled(trace, -1, wave);
    assertEquals(0, Vectors.norm(trace) / Vectors.norm(wave), 0.05);
  }
}
