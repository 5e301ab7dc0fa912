package org.pulsebench.stability;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.live.LiveJob;

class CoilFeedbackTest {
  @Test
  void aDecayIsNoWaveHoweverLarge() {
    double[] decay = IntStream.range(0, 100).mapToDouble(i -> 900 * Math.exp(-i / 20.0)).toArray();
    assertEquals(0, CoilFeedback.wave(decay, 0, 100));
    assertEquals(70, CoilFeedback.wave(new double[] {0, 100, 30, 60}, 0, 4));
  }

  @Test
  void theAmplitudeIsThatOfTheRegionAndItsNoiseFallsWithTheTrials() {
    TimeAxis times = new TimeAxis(-10, 1000, 111);
    double[] steps =
        Arrays.stream(times.timesMs()).map(ms -> ms >= 90 ? 50 : ms >= 40 ? -2 : 6).toArray();
    Evoked result =
        Evoked.of(
            Montage.of("C3", "C1", "Oz"), times, new double[][] {steps, new double[111], steps});
    Random random = new Random(1);
    List<double[]> trials =
        Stream.generate(() -> DoubleStream.generate(random::nextGaussian).limit(26).toArray())
            .limit(100)
            .toList();
    LiveJob.Local local =
        CoilFeedback.local(
            result, new Region(List.of("C3", "C1")), new Window("early", 15, 80), trials);
    assertEquals(4, local.peakToPeakUv(), 1e-9);
    // The range of 26 normal values is about 3.96 standard deviations.
    assertEquals(3.96 / Math.sqrt(100), local.noiseUv(), 0.05);
  }
}
