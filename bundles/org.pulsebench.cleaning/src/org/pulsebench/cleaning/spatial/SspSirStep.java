package org.pulsebench.cleaning.spatial;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.pulsebench.cleaning.Sources;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Data;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.data.TimeLocked;
import org.pulsebench.core.plugin.Citation;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.plugin.Step;
import org.pulsebench.core.plugin.Traits;
import org.pulsebench.core.settings.Setting;
import org.pulsebench.core.text.Numbers;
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
  /** After TESA: automatic, or manual if a window is given. */
  public record Settings(
      @Setting(label = "Patterns", initial = "auto", min = 1, help = "How many patterns to remove.")
          Optional<Integer> patterns,
      @Setting(
              label = "Share",
              initial = "0.9",
              min = 0.01,
              max = 0.999,
              help =
                  "If automatic: TESA's share of the fast activity that they must hold, which is"
                      + " the squared sum of their singular values over that of all.")
          double share,
      @Setting(
              label = "Skull",
              initial = "0.02",
              min = 0.001,
              max = 1,
              help = "The skull's conductivity, as a share of the brain's and the scalp's.")
          double skullRatio,
      @Setting(
              label = "From",
              unit = "ms",
              initial = "auto",
              help =
                  "The start of the window that holds the muscle artifact. Automatic weights each"
                      + " time by its fast activity.")
          Optional<Double> fromMs,
      @Setting(label = "To", unit = "ms", initial = "auto", help = "Its end.")
          Optional<Double> toMs,
      @Setting(label = "Lead field", help = LeadField.HELP) Optional<Path> leadField) {
    /** Checks the window. */
    public Settings {
      if (fromMs.isPresent() != toMs.isPresent()
          || fromMs.isPresent() && fromMs.get() >= toMs.get()) {
        throw new IllegalArgumentException(
            "A window needs both fromMs and toMs, and fromMs must be the smaller.");
      }
    }
  }

  private static final double FAST_HZ = 100;
  private static final double SMOOTHING_MS = 50;
  private static final double EDGE_SLOPE_PER_MS = 0.4;

  @Override
  public Traits traits(Settings settings) {
    return Traits.ALL_TRIALS.linear();
  }

  @Override
  public Data apply(TimeLocked input, Settings settings, Context context) {
    if (input.rateHz() <= 2.5 * FAST_HZ) {
      throw new InputException(
          "SSP-SIR finds muscle activity above 100 Hz, so it needs a rate above 250 Hz.");
    }
    Optional<LeadField> found =
        LeadField.of(
            input.montage(), settings.leadField(), settings.skullRatio(), "SSP-SIR", context);
    if (found.isEmpty()) {
      return input;
    }
    Sphere sphere = found.get().sphere();
    int[] good = sphere.good;
    double[][] centring = Sphere.centring(good.length);
    double[][] mean =
        Matrices.times(centring, Sphere.rows(Sphere.average(input, context).samples(), good));
    IirFilter highPass = IirFilter.pass(2, FAST_HZ / input.rateHz(), 0.5);
    double[][] fast =
        Arrays.stream(mean)
            .map(trace -> highPass.apply(trace, (int) (3 * input.rateHz() / FAST_HZ)))
            .toArray(double[][]::new);
    TimeAxis times = input.times();
    double[] weight =
        settings.fromMs().isPresent()
            ? window(times, settings.fromMs().get(), settings.toMs().get())
            : envelope(fast, times);
    double[] emphasis =
        settings.fromMs().isPresent()
            ? inside(times, settings.fromMs().get(), settings.toMs().get())
            : weight;
    Arrays.stream(fast).forEach(trace -> Arrays.setAll(trace, i -> trace[i] * emphasis[i]));
    Matrices.Eigen muscle = Matrices.eigen(Matrices.gram(fast));
    double[] variances = Matrices.eigen(Matrices.gram(mean)).values();
    int rank = (int) Arrays.stream(variances).filter(value -> value > 1e-10 * variances[0]).count();
    int removed = count(muscle.values(), rank, settings, context);
    double[][] model = Matrices.sandwich(centring, found.get().amongGood());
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

  /** The RMS of the fast activity round each time, as a share of the largest. */
  private static double[] envelope(double[][] fast, TimeAxis times) {
    double[] power =
        Smoothing.boxcar(
            Arrays.stream(Matrices.transpose(fast))
                .mapToDouble(map -> Vectors.dot(map, map))
                .toArray(),
            SMOOTHING_MS / times.stepMs());
    double largest = Vectors.quantile(power, 1) + Double.MIN_NORMAL;
    return Arrays.stream(power).map(value -> Math.sqrt(Math.max(0, value) / largest)).toArray();
  }

  /** With logistic edges, so that the result has no step. */
  private static double[] window(TimeAxis times, double fromMs, double toMs) {
    DoubleUnaryOperator edge = ms -> 1 / (1 + Math.exp(-EDGE_SLOPE_PER_MS * ms));
    return Arrays.stream(times.timesMs())
        .map(ms -> edge.applyAsDouble(ms - fromMs) - edge.applyAsDouble(ms - toMs))
        .toArray();
  }

  private static double[] inside(TimeAxis times, double fromMs, double toMs) {
    if (times.to(toMs) - times.from(fromMs) < 2) {
      throw new InputException(
          "SSP-SIR's window of "
              + Words.span(fromMs, toMs)
              + " holds too few samples of the trials, which span "
              + Words.span(times.startMs(), times.endMs())
              + ". Give ssp-sir.fromMs and ssp-sir.toMs in ms, such as 5 and 50.");
    }
    double[] inside = new double[times.count()];
    Arrays.fill(inside, times.from(fromMs), times.to(toMs), 1);
    return inside;
  }

  /**
   * TESA's rule squares sums of singular values, which asks for more patterns than a share of the
   * variance would.
   */
  static int enough(double[] variances, double share) {
    double[] sums = Arrays.stream(variances).map(value -> Math.sqrt(Math.max(0, value))).toArray();
    Arrays.parallelPrefix(sums, Double::sum);
    return 1
        + (int)
            Arrays.stream(sums)
                .filter(sum -> sum < Math.sqrt(share) * sums[sums.length - 1])
                .count();
  }

  private static int count(double[] variances, int rank, Settings settings, Context context) {
    int wanted = settings.patterns().orElseGet(() -> enough(variances, settings.share()));
    int removed = Math.max(0, Math.min(wanted, rank - 1));
    if (wanted > rank / 2) {
      context.report(
          FindingCode.TOO_MUCH_REMOVED.of(
              "SSP-SIR removed "
                  + removed
                  + " of the data's "
                  + Words.count(rank, "dimension")
                  + ", and the response with them. There may be no distinct muscle artifact. Give"
                  + " its window with ssp-sir.fromMs and ssp-sir.toMs, or a number with"
                  + " ssp-sir.patterns."));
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
    return "SSP-SIR suppressed the patterns of activity above 100 Hz, "
        + settings
            .fromMs()
            .map(from -> "from " + Words.span(from, settings.toMs().get()))
            .orElse("where it was strong")
        + ", with "
        + LeadField.describe(settings.leadField())
        + "; its output has the average reference. Single trials were rebuilt at the rank that TESA"
        + " takes for the average."
        + (settings.patterns().isPresent()
            ? ""
            : " The number of patterns followed TESA's rule at "
                + Numbers.brief(100 * settings.share())
                + "%.");
  }

  @Override
  public List<Citation> citations() {
    return List.of(Sources.SSP_SIR);
  }
}
