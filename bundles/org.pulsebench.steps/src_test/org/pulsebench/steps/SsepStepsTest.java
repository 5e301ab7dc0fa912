package org.pulsebench.steps;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pulsebench.core.data.Data;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.steps.filter.NotchStep;
import org.pulsebench.steps.screen.NoisyStep;

class SsepStepsTest {
  private final Bench bench = new Bench();

  @ParameterizedTest
  @CsvSource({"true, 3", "false, 0"})
  void onlyTheRobustScoreFindsSeveralBadChannelsAmongFew(boolean robust, int found) {
    Random random = new Random(1);
    double[][] samples = new double[20][];
    Arrays.setAll(
        samples,
        c ->
            DoubleStream.generate(() -> (c < 3 ? 40 : 1) * random.nextGaussian())
                .limit(20_000)
                .toArray());
    Montage montage =
        Montage.of(IntStream.range(0, 20).mapToObj(c -> "E" + c).toArray(String[]::new));
    Data result =
        bench.run(new NoisyStep(), Recording.of(montage, 1000, samples), Map.of("robust", robust));
    assertArrayEquals(IntStream.range(found, 20).toArray(), result.montage().goodEeg());
  }

  @Test
  void theNotchesRemoveTheMainsAndKeepTheResponse() {
    TimeAxis times = TimeAxis.spanning(-250, 450, 2400);
    double[] response =
        Arrays.stream(times.timesMs()).map(ms -> Math.exp(-Math.pow((ms - 20) / 3, 2))).toArray();
    double[] trace = new double[response.length];
    Arrays.setAll(
        trace,
        i ->
            response[i] + 30 * Math.sin(Math.PI * i / 20 + 1) + 5 * Math.sin(3 * Math.PI * i / 20));
    Evoked result =
        (Evoked)
            bench.run(
                new NotchStep(),
                Evoked.of(Montage.of("C3"), times, new double[][] {trace}),
                Map.of("frequencyHz", 60.0));
    assertArrayEquals(response, result.trace(0), 0.04);
  }
}
