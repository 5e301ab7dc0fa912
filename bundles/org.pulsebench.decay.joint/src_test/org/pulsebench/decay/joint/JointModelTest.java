package org.pulsebench.decay.joint;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pulsebench.core.Progress;
import org.pulsebench.core.data.Epochs;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.data.TrialLog;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.DecayFit;
import org.pulsebench.core.plugin.DecayInput;
import org.pulsebench.signal.Matrices;
import org.pulsebench.signal.Vectors;

/**
 * On data made here, which differs from the simulator's: a line of electrodes, and a damped wave.
 */
class JointModelTest {
  private static final TimeAxis TIMES = TimeAxis.spanning(-100, 400, 2000);

  private record Subject(Evoked average, double[][] artifact, double[][] response) {}

  private static Subject subject(int channels, double decayUv, double commonUv, double noiseUv) {
    Random random = new Random(channels);
    double[][] artifact = new double[channels][];
    double[][] signal = new double[channels][];
    double[][] response = new double[channels][];
    for (int c = 0; c < channels; c++) {
      double[] p = DoubleStream.generate(random::nextGaussian).limit(4).toArray();
      double field = Math.cos(2.5 * c / channels);
      artifact[c] =
          Arrays.stream(TIMES.timesMs())
              .map(
                  ms ->
                      ms < 0
                          ? 0
                          : decayUv
                                  * (p[0] * Math.exp(-ms / 2 / Math.exp(0.3 * p[1]))
                                      + 0.05 * p[2] * Math.exp(-ms / 20 / Math.exp(0.4 * p[3])))
                              + commonUv * Math.exp(-ms / 6))
              .toArray();
      signal[c] =
          Arrays.stream(TIMES.timesMs())
              .map(
                  ms ->
                      ms < 8 ? 0 : 6 * field * Math.sin(7 * Math.log(ms / 8)) * Math.exp(-ms / 150))
              .toArray();
      response[c] = signal[c].clone();
      Vectors.addScaled(signal[c], 1, artifact[c]);
    }
    Montage montage =
        Montage.of(IntStream.range(0, channels).mapToObj(c -> "E" + c).toArray(String[]::new));
    Epochs epochs =
        Epochs.of(
            montage,
            TIMES,
            TrialLog.of(LongStream.range(0, 16).boxed().toList()),
            number -> {
              Random own = new Random(7919L * number);
              return Arrays.stream(signal)
                  .map(
                      trace ->
                          Arrays.stream(trace)
                              .map(uv -> uv + noiseUv * own.nextGaussian())
                              .toArray())
                  .toArray(double[][]::new);
            });
    return new Subject(epochs.average(Progress.NONE), artifact, response);
  }

  private static DecayFit fit(Evoked average) {
    return new JointModel()
        .fit(new DecayInput(average), new JointModel.Settings(1.5), Context.standalone());
  }

  private static double earlyError(DecayFit fit, double[][] artifact) {
    double[] errors = new double[artifact.length];
    for (int c = 0; c < errors.length; c++) {
      double[] error = fit.artifact(c);
      Vectors.addScaled(error, -1, artifact[c]);
      errors[c] = Vectors.rms(error, TIMES.from(15), TIMES.to(80));
    }
    return Vectors.rms(errors, 0, errors.length);
  }

  /** The decay is about 20 µV RMS at 15–80 ms, and the response 2 to 3 µV. */
  @ParameterizedTest
  @CsvSource({"1,0,1,1", "2,0,1,0.6", "32,0,1,0.6", "32,800,1,0.6", "32,0,0,0.6", "256,0,1,0.6"})
  void separatesDecayFromResponse(int channels, double commonUv, double noiseUv, double mostUv) {
    Subject subject = subject(channels, 2000, commonUv, noiseUv);
    DecayFit fit = fit(subject.average());
    assertEquals(0, earlyError(fit, subject.artifact()), mostUv);
    double products = 0;
    double squares = 0;
    for (int c = 0; c < channels; c++) {
      double[] artifact = fit.artifact(c);
      for (int i = TIMES.from(15); i < TIMES.to(80); i++) {
        products += (subject.average().value(c, i) - artifact[i]) * subject.response()[c][i];
        squares += Math.pow(subject.response()[c][i], 2);
      }
    }
    assertEquals(1, products / squares, 0.1, "the share kept");
  }

  @Test
  void leavesDataWithoutDecayAlone() {
    Subject subject = subject(32, 0, 0, 1);
    assertEquals(0, earlyError(fit(subject.average()), subject.artifact()), 0.1);
  }

  @Test
  void ignoresClippedSamplesAndNeedsNoTrials() {
    Subject subject = subject(32, 2000, 0, 1);
    double[][] samples = subject.average().samples();
    int[] firstValid = new int[32];
    firstValid[5] = TIMES.from(8);
    Arrays.fill(samples[5], TIMES.from(0), firstValid[5], 3276.7);
    DecayFit fit =
        fit(Evoked.of(subject.average().montage(), TIMES, samples).withFirstValid(firstValid));
    assertEquals(TIMES.from(1.5), fit.firstValid(4));
    // It starts with the first whole bin after its clipping.
    assertTrue(fit.firstValid(5) >= TIMES.from(8) && fit.firstValid(5) <= TIMES.from(9));
    assertEquals(0, earlyError(fit, subject.artifact()), 0.6);
  }

  @Test
  void theBandHoldsTheErrorWithoutBeingUselesslyWide() {
    Subject subject = subject(32, 2000, 0, 1);
    DecayFit fit = fit(subject.average());
    int at = TIMES.from(30);
    long inside =
        IntStream.range(0, 32)
            .filter(
                c ->
                    Math.abs(fit.artifact(c)[at] - subject.artifact()[c][at])
                        < 2 * fit.uncertainty(c).get()[at])
            .count();
    assertTrue(inside >= 28, inside + " of 32");
    assertTrue(
        Vectors.median(
                IntStream.range(0, 32).mapToDouble(c -> fit.uncertainty(c).get()[at]).toArray())
            < 1.5);
  }

  @Test
  void binnedCovariancesEqualTheDoubleSum() {
    TimeAxis times = TimeAxis.spanning(-30, 200, 1000);
    Bins bins = new Bins(times, times.from(2));
    double[][] dense = new double[times.count()][];
    Arrays.setAll(dense, i -> bins.average(ms -> Math.exp(-Math.abs(ms - times.timeMs(i)) / 9)));
    double[][] expected =
        Arrays.stream(Matrices.transpose(dense)).map(bins::average).toArray(double[][]::new);
    double[][] actual = bins.stationary(lag -> Math.exp(-lag / 9));
    IntStream.range(0, bins.count()).forEach(i -> assertArrayEquals(expected[i], actual[i], 1e-10));
  }
}
