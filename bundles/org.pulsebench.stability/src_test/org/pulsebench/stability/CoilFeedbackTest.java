package org.pulsebench.stability;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.pulsebench.core.Progress;
import org.pulsebench.core.data.Epochs;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.data.TrialLog;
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

  @Test
  void aTwitchIsToldAlthoughTheResultIsFreeOfIt() {
    Montage montage = Montage.of("C3", "FC5");
    double[][] samples = new double[2][300];
    for (int ms = 0; ms < 100; ms++) {
      samples[0][100 + ms] = 900 * Math.exp(-ms / 20.0);
    }
    Evoked clean =
        Epochs.of(
                montage,
                new TimeAxis(-60, 1000, 160),
                TrialLog.of(List.of(100L)),
                number -> new double[2][160])
            .average(Progress.NONE);
    assertEquals(
        Optional.empty(), CoilFeedback.twitch(Recording.of(montage, 1000, samples), clean));
    samples[1][109] = 200;
    assertEquals(
        Optional.of("a muscle twitches, with 200 µV on FC5"),
        CoilFeedback.twitch(Recording.of(montage, 1000, samples), clean));
  }
}
