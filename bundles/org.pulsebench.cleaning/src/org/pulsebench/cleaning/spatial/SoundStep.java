package org.pulsebench.cleaning.spatial;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.pulsebench.cleaning.Sources;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Data;
import org.pulsebench.core.data.TimeLocked;
import org.pulsebench.core.plugin.Citation;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Step;
import org.pulsebench.core.plugin.Traits;
import org.pulsebench.core.settings.Setting;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.core.text.Words;
import org.pulsebench.signal.Matrices;
import org.pulsebench.signal.Vectors;

/**
 * SOUND: keeps what sources in a head can have made, weighting each channel by its noise. Bad
 * channels are rebuilt.
 */
public final class SoundStep implements Step<TimeLocked, SoundStep.Settings> {
  /** The defaults are AARATEP's. */
  public record Settings(
      @Setting(
              label = "λ",
              initial = "0.0316228",
              min = 1e-6,
              help = "The regularisation; more smooths more.")
          double lambda,
      @Setting(
              label = "Iterations",
              initial = "10",
              min = 1,
              max = 100,
              help = "How often each channel's noise is estimated.")
          int iterations,
      @Setting(
              label = "Skull",
              initial = "0.01",
              min = 0.001,
              max = 1,
              help = "The skull's conductivity, as a share of the brain's and the scalp's.")
          double skullRatio,
      @Setting(label = "Seed", initial = "1", help = "For the order in which channels are visited.")
          long seed,
      @Setting(label = "Lead field", help = LeadField.HELP) Optional<Path> leadField) {}

  /** Each iteration inverts a matrix for each channel. */
  private static final int MOST_CHANNELS = 300;

  @Override
  public Traits traits(Settings settings) {
    return Traits.ALL_TRIALS.linear();
  }

  @Override
  public Data apply(TimeLocked input, Settings settings, Context context) {
    Optional<LeadField> found =
        LeadField.of(
            input.montage(), settings.leadField(), settings.skullRatio(), "SOUND", context);
    if (found.isEmpty()) {
      return input;
    }
    LeadField field = found.get();
    Sphere sphere = field.sphere();
    int count = sphere.good.length;
    if (count > MOST_CHANNELS) {
      throw new InputException(
          "SOUND takes at most " + MOST_CHANNELS + " channels. Use a pipeline without it.");
    }
    double[][] raw =
        Matrices.gram(Sphere.rows(Sphere.average(input, context).samples(), sphere.good));
    double[] quiet = Arrays.stream(WienerStep.noise(raw)).map(noise -> -noise).toArray();
    int reference = Vectors.argMax(quiet, 0, count);
    double[][] against =
        IntStream.range(0, count)
            .filter(i -> i != reference)
            .mapToObj(
                i ->
                    IntStream.range(0, count)
                        .mapToDouble(j -> j == i ? 1 : j == reference ? -1 : 0)
                        .toArray())
            .toArray(double[][]::new);
    double[][] covariance = Matrices.sandwich(against, raw);
    double[][] model = Matrices.sandwich(against, field.amongGood());
    double[] noise = WienerStep.noise(covariance);
    double floor = 1e-6 * Vectors.quantile(noise, 1) + Float.MIN_NORMAL;
    Arrays.setAll(noise, i -> Math.max(floor, noise[i]));
    List<Integer> order = new ArrayList<>(IntStream.range(0, count - 1).boxed().toList());
    Random random = new Random(settings.seed());
    for (int iteration = 0; iteration < settings.iterations(); iteration++) {
      Collections.shuffle(order, random);
      for (int i : order) {
        int[] others = IntStream.range(0, count - 1).filter(j -> j != i).toArray();
        double[] weights =
            Matrices.times(
                precision(model, noise, others, settings.lambda()),
                Arrays.stream(others).mapToDouble(j -> model[i][j]).toArray());
        double[] residual =
            IntStream.range(0, count - 1)
                .mapToDouble(j -> j == i ? 1 : -weights[j < i ? j : j - 1])
                .toArray();
        noise[i] =
            Math.sqrt(
                Math.max(
                    floor * floor, Vectors.dot(residual, Matrices.times(covariance, residual))));
        context.advance(0);
      }
    }
    double[][] forward =
        Matrices.times(
            Sphere.centring(sphere.placed.length),
            Matrices.times(field.products(), Matrices.transpose(against)));
    double[][] filter =
        Matrices.times(
            Matrices.times(
                forward,
                precision(
                    model, noise, IntStream.range(0, count - 1).toArray(), settings.lambda())),
            against);
    return sphere
        .mended(input, true, context)
        .mapTrials(
            context,
            trial -> {
              sphere.referenceUnplaced(trial);
              double[][] clean = Matrices.times(filter, Sphere.rows(trial, sphere.good));
              IntStream.range(0, clean.length).forEach(k -> trial[sphere.placed[k]] = clean[k]);
              return trial;
            });
  }

  /** W·(W·G·W + λ·tr/n·I)⁻¹·W among some channels, which is the inverse of G plus scaled noise. */
  private static double[][] precision(
      double[][] model, double[] noise, int[] among, double lambda) {
    double scale =
        lambda
            * Arrays.stream(among)
                .mapToDouble(i -> model[i][i] / (noise[i] * noise[i]))
                .average()
                .orElse(0);
    return Matrices.invertCovariance(
        Arrays.stream(among)
            .mapToObj(
                i ->
                    Arrays.stream(among)
                        .mapToDouble(j -> model[i][j] + (i == j ? scale * noise[i] * noise[i] : 0))
                        .toArray())
            .toArray(double[][]::new));
  }

  @Override
  public String describe(Settings settings) {
    return "SOUND suppressed noise and rebuilt bad channels, with λ = "
        + Numbers.format(settings.lambda(), 4)
        + ", "
        + Words.count(settings.iterations(), "iteration")
        + " in a seeded order, and "
        + LeadField.describe(settings.leadField())
        + "; its output has the average reference.";
  }

  @Override
  public List<Citation> citations() {
    return List.of(Sources.SOUND);
  }
}
