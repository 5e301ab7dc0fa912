package org.pulsebench.decay.powerlaw;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.DecayFit;
import org.pulsebench.core.plugin.DecayInput;
import org.pulsebench.core.settings.SettingsType;
import org.pulsebench.signal.Vectors;

class PowerLawModelTest {
  private final Context context = Context.standalone();

  /** Channels that mix the paper's two leading orders, with one spread. */
  private static Evoked decays(double rateHz, double size, long seed) {
    Random random = new Random(seed);
    TimeAxis times = TimeAxis.spanning(-20, 300, rateHz);
    double spread = 0.2 + 2 * random.nextDouble();
    double[][] samples = new double[12][];
    for (int c = 0; c < samples.length; c++) {
      double second = size * (c - 5.5);
      double third = size * random.nextGaussian();
      samples[c] =
          Arrays.stream(times.timesMs())
              .map(
                  t ->
                      t < 0
                          ? 0
                          : second / Math.pow(t + spread, 2) + third / Math.pow(t + spread, 3))
              .toArray();
    }
    return Evoked.of(
        Montage.of(IntStream.range(0, 12).mapToObj(c -> "E" + c).toArray(String[]::new)),
        times,
        samples);
  }

  private DecayFit fit(Evoked evoked) {
    return new PowerLawModel()
        .fit(
            new DecayInput(evoked),
            new SettingsType<>(PowerLawModel.Settings.class).defaults(),
            context);
  }

  @ParameterizedTest
  @CsvSource({"1000,8,28", "8000,1.5,25", "2000,4,26.15"})
  void recoversExactPowerLawsFarBeyondItsRange(double rateHz, String startMs, String endMs) {
    for (long seed = 0; seed < 5; seed++) {
      Evoked evoked = decays(rateHz, 5000, seed);
      DecayFit fit = fit(evoked);
      for (int c = 0; c < 12; c++) {
        assertEquals(Double.parseDouble(startMs), evoked.times().timeMs(fit.firstValid(c)), 1e-9);
        double[] left = evoked.trace(c);
        Vectors.addScaled(left, -1, fit.artifact(c));
        assertEquals(0, Vectors.rms(left, evoked.times().from(15), left.length), 0.02);
      }
    }
    assertEquals(
        List.of("The fit ranged from " + startMs + " to " + endMs + " ms."), context.notes());
    assertEquals(List.of(), context.warnings());
  }

  @Test
  void aChannelThatClipsForLongerIsFittedFromThereOn() {
    Evoked clean = decays(8000, 5000, 1);
    double[][] samples = clean.samples();
    int[] firstValid = new int[12];
    firstValid[0] = clean.times().from(6);
    Arrays.fill(samples[0], clean.times().from(0), firstValid[0], samples[0][firstValid[0]]);
    DecayFit fit = fit(clean.withSamples(samples).withFirstValid(firstValid));
    assertEquals(firstValid[0], fit.firstValid(0));
    assertEquals(clean.value(0, 500), fit.artifact(0)[500], 0.05);
  }

  /** A fit that took the whole trace would leave no error in the other tests. */
  @Test
  void aWaveAfterItsRangeStays() {
    Evoked clean = decays(8000, 5000, 1);
    double[] wave =
        Arrays.stream(clean.times().timesMs())
            .map(ms -> 5 * Math.exp(-Math.pow((ms - 100) / 15, 2)))
            .toArray();
    double[][] samples = clean.samples();
    Vectors.addScaled(samples[3], 1, wave);
    double[] left = samples[3].clone();
    Vectors.addScaled(left, -1, fit(clean.withSamples(samples)).artifact(3));
    Vectors.addScaled(left, -1, wave);
    int from = clean.times().from(15);
    assertEquals(
        0, Vectors.rms(left, from, left.length) / Vectors.rms(wave, from, left.length), 0.02);
  }

  @Test
  void warnsWhenThereIsNoClearDecay() {
    fit(decays(8000, 10, 1));
    assertTrue(context.warnings().get(0).contains("not clearly above"));
  }

  @Test
  void refusesARateThatLeavesTooFewSamples() {
    assertTrue(
        assertThrows(InputException.class, () -> fit(decays(200, 5000, 1)))
            .getMessage()
            .contains("200 Hz"));
  }
}
