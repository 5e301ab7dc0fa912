package org.pulsebench.cleaning.spatial;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pulsebench.cleaning.Sources;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Data;
import org.pulsebench.core.data.TimeLocked;
import org.pulsebench.core.plugin.Citation;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.plugin.Step;
import org.pulsebench.core.settings.Setting;
import org.pulsebench.core.text.Words;
import org.pulsebench.signal.IirFilter;
import org.pulsebench.signal.Matrices;
import org.pulsebench.signal.Smoothing;
import org.pulsebench.signal.Vectors;

/**
 * SSP-SIR: projects out the patterns of fast, early activity, and restores the brain's share in
 * them through a head model.
 */
public final class SspSirStep implements Step<TimeLocked, SspSirStep.Settings> {
  /** After TESA, in its automatic mode. */
  public record Settings(
      @Setting(label = "Patterns", initial = "auto", min = 1, help = "How many patterns to remove.")
          Optional<Integer> patterns,
      @Setting(
              label = "Share",
              initial = "0.9",
              min = 0.01,
              max = 0.999,
              help = "If automatic: the share of the fast activity's variance that they must hold.")
          double share,
      @Setting(
              label = "Skull",
              initial = "0.02",
              min = 0.001,
              max = 1,
              help = "The skull's conductivity, as a share of the brain's and the scalp's.")
          double skullRatio) {}

  private static final double FAST_HZ = 100;
  private static final double SMOOTHING_MS = 50;

  @Override
  public Data apply(TimeLocked input, Settings settings, Context context) {
    if (input.rateHz() <= 2.5 * FAST_HZ) {
      throw new InputException(
          "SSP-SIR finds muscle activity above 100 Hz, so it needs a rate above 250 Hz.");
    }
    Optional<Sphere> found = Sphere.of(input.montage(), "SSP-SIR", context);
    if (found.isEmpty()) {
      return input;
    }
    Sphere sphere = found.get();
    int[] good = sphere.good;
    double[][] centring = Sphere.centring(good.length);
    double[][] mean =
        Matrices.times(centring, Sphere.rows(Sphere.average(input, context).samples(), good));
    IirFilter highPass = IirFilter.pass(2, FAST_HZ / input.rateHz(), 0.5);
    double[][] fast =
        Arrays.stream(mean)
            .map(trace -> highPass.apply(trace, (int) (3 * input.rateHz() / FAST_HZ)))
            .toArray(double[][]::new);
    double[] power =
        Smoothing.boxcar(
            Arrays.stream(Matrices.transpose(fast))
                .mapToDouble(map -> Vectors.dot(map, map))
                .toArray(),
            SMOOTHING_MS / input.times().stepMs());
    double largest = Vectors.quantile(power, 1) + Double.MIN_NORMAL;
    double[] weight =
        Arrays.stream(power).map(value -> Math.sqrt(Math.max(0, value) / largest)).toArray();
    Arrays.stream(fast).forEach(trace -> Arrays.setAll(trace, i -> trace[i] * weight[i]));
    Matrices.Eigen muscle = Matrices.eigen(Matrices.gram(fast));
    double[] variances = Matrices.eigen(Matrices.gram(mean)).values();
    int rank = (int) Arrays.stream(variances).filter(value -> value > 1e-10 * variances[0]).count();
    int removed = count(muscle.values(), rank, settings, context);
    double[][] model =
        Matrices.sandwich(centring, sphere.leadFieldProducts(good, good, settings.skullRatio()));
    double[][] suppress =
        reconstruction(
            model,
            Matrices.projectOut(centring, Arrays.copyOf(muscle.vectors(), removed)),
            rank - removed);
    double[][] keep = reconstruction(model, centring, rank - removed);
    int[] firstValid = new int[input.montage().size()];
    Arrays.fill(firstValid, input.firstValidOfAll(good));
    return input
        .withFirstValid(firstValid)
        .mapTrials(
            context,
            trial -> {
              sphere.referenceUnplaced(trial);
              double[][] suppressed = Matrices.times(suppress, Sphere.rows(trial, good));
              double[][] kept = Matrices.times(keep, Sphere.rows(trial, good));
              IntStream.range(0, good.length)
                  .forEach(
                      k ->
                          Arrays.setAll(
                              trial[good[k]],
                              i -> weight[i] * suppressed[k][i] + (1 - weight[i]) * kept[k][i]));
              return trial;
            });
  }

  private static int count(double[] variances, int rank, Settings settings, Context context) {
    int wanted =
        settings
            .patterns()
            .orElseGet(
                () ->
                    IntStream.rangeClosed(1, variances.length)
                        .filter(
                            k ->
                                Arrays.stream(variances, 0, k).sum()
                                    >= settings.share() * Arrays.stream(variances).sum())
                        .findFirst()
                        .orElse(1));
    int removed = Math.min(wanted, rank / 2);
    if (removed < wanted) {
      context.report(
          FindingCode.TOO_MUCH_REMOVED.of(
              "SSP-SIR removed "
                  + removed
                  + " patterns in place of "
                  + wanted
                  + ", to keep half of the data's dimensions. There may be no distinct muscle"
                  + " artifact."));
    }
    context.note("It removed " + Words.count(removed, "pattern") + ".");
    return removed;
  }

  /** G·P·(P·G·P)⁺·P, with the pseudo-inverse cut to a rank. */
  private static double[][] reconstruction(double[][] model, double[][] projector, int rank) {
    Matrices.Eigen eigen = Matrices.eigen(Matrices.sandwich(projector, model));
    int kept =
        (int)
            Arrays.stream(eigen.values())
                .limit(Math.max(1, rank))
                .filter(value -> value > 1e-12 * eigen.values()[0])
                .count();
    double[][] roots = Matrices.times(Arrays.copyOf(eigen.vectors(), kept), projector);
    IntStream.range(0, kept)
        .forEach(k -> Vectors.scale(roots[k], 1 / Math.sqrt(eigen.values()[k])));
    return Matrices.times(model, Matrices.gram(Matrices.transpose(roots)));
  }

  @Override
  public String describe(Settings settings) {
    return "SSP-SIR suppressed the patterns of activity above 100 Hz, where it was strong, with a"
        + " three-shell sphere; its output has the average reference.";
  }

  @Override
  public List<Citation> citations() {
    return List.of(Sources.SSP_SIR);
  }
}
