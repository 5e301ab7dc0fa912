package org.pulsebench.decay.powerlaw;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.plugin.Citation;
import org.pulsebench.core.plugin.Citations;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.DecayFit;
import org.pulsebench.core.plugin.DecayInput;
import org.pulsebench.core.plugin.DecayModel;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.settings.Setting;
import org.pulsebench.core.text.Numbers;

/** Fits rational functions to the largest decays, and projects every channel on them. */
public final class PowerLawModel implements DecayModel<PowerLawModel.Settings> {
  /** The defaults are the paper's, where it gives one. */
  public record Settings(
      @Setting(
              label = "Start",
              unit = "ms",
              initial = "auto",
              min = 0,
              help =
                  "Where the fit starts. Automatic is 8 samples after the pulse, but from 1.5 to 8"
                      + " ms.")
          Optional<Double> startMs,
      @Setting(
              label = "End",
              unit = "ms",
              initial = "auto",
              min = 0,
              help =
                  "Where the fit ends. Automatic is 25 ms for a start at 1.5 ms, and 28 ms for one"
                      + " at 8 ms.")
          Optional<Double> endMs,
      @Setting(
              label = "Channels of each sign",
              initial = "3",
              min = 1,
              max = 32,
              help = "How many of the most positive and of the most negative channels are fitted.")
          int channelsPerSign,
      @Setting(
              label = "Cutoff",
              initial = "0.0001",
              min = 1e-12,
              max = 1,
              help =
                  "Singular values of the fitted curves below this share of the largest are"
                      + " dropped.")
          double cutoff,
      @Setting(
              label = "Physiological range",
              unit = "µV",
              initial = "100",
              min = 0,
              help = "A fitted channel that starts within this range causes a warning.")
          double physiologicalUv) {}

  /** One more than the rational function has parameters. */
  private static final int FEWEST_SAMPLES = 6;

  /** A fit to the response alone can grow far beyond its range, unless its spread is a skin's. */
  private static final double WIDEST_MS = 5;

  @Override
  public DecayFit fit(DecayInput input, Settings settings, Context context) {
    TimeAxis times = input.times();
    double automaticMs = Math.max(1.5, Math.min(8, 8 * times.stepMs()));
    double startMs = settings.startMs().orElse(automaticMs);
    double endMs = settings.endMs().orElse(25 + 3 * (automaticMs - 1.5) / 6.5);
    int length = times.to(endMs) - Math.max(times.to(0), times.from(startMs));
    if (length < FEWEST_SAMPLES) {
      throw new InputException(
          "The power law needs "
              + FEWEST_SAMPLES
              + " samples, but "
              + Numbers.brief(startMs)
              + " to "
              + Numbers.brief(endMs)
              + " ms holds "
              + Math.max(0, length)
              + " at "
              + Numbers.brief(times.rateHz())
              + " Hz. Widen the range with --set power-law.endMs=…, or use another remover.");
    }
    context.note(
        "The fit ranged from " + Numbers.brief(startMs) + " to " + Numbers.brief(endMs) + " ms.");
    double[][] samples = input.samples();
    int[] firsts =
        IntStream.range(0, samples.length).map(c -> input.firstUsable(c, startMs)).toArray();
    // The curves are fitted from the sample at which most channels have stopped clipping.
    int common = Arrays.stream(firsts).sorted().toArray()[(3 * firsts.length - 1) / 4];
    int end =
        Math.min(
            times.count(),
            Math.max(times.to(endMs), common + Math.max(FEWEST_SAMPLES, length / 2)));
    DecayFit fit = new DecayFit(input);
    if (end - common < FEWEST_SAMPLES) {
      return fit;
    }
    List<double[]> curves = new ArrayList<>();
    for (int channel : extremes(samples, firsts, common, settings, context)) {
      boolean weak = Math.abs(samples[channel][common]) < settings.physiologicalUv();
      curves.add(
          RationalFit.curve(
              times, samples[channel], common, end, weak ? WIDEST_MS : Double.POSITIVE_INFINITY));
    }
    Projection shared = new Projection(curves, common, end, settings.cutoff());
    for (int channel = 0; channel < samples.length; channel++) {
      context.advance((double) channel / samples.length);
      int first = firsts[channel];
      int ownEnd = Math.min(times.count(), Math.max(end, first + length / 2 + FEWEST_SAMPLES));
      if (first <= common) {
        fit.set(channel, common, shared.apply(samples[channel]));
      } else if (ownEnd - first >= FEWEST_SAMPLES) {
        // A channel that clips for longer has one of the largest decays, so it gets its own curve.
        fit.set(
            channel,
            first,
            RationalFit.curve(times, samples[channel], first, ownEnd, Double.POSITIVE_INFINITY));
      }
    }
    return fit;
  }

  private static Set<Integer> extremes(
      double[][] samples, int[] firsts, int at, Settings settings, Context context) {
    List<Integer> order =
        IntStream.range(0, samples.length)
            .filter(channel -> firsts[channel] <= at)
            .boxed()
            .sorted(Comparator.comparingDouble(channel -> samples[channel][at]))
            .toList();
    int each = Math.min(settings.channelsPerSign(), order.size());
    Set<Integer> chosen = new LinkedHashSet<>(order.subList(0, each));
    chosen.addAll(order.subList(order.size() - each, order.size()));
    if (chosen.stream()
        .anyMatch(channel -> Math.abs(samples[channel][at]) < settings.physiologicalUv())) {
      context.report(
          FindingCode.WEAK_DECAY.of(
              "The power law was fitted to channels that are not clearly above the physiological"
                  + " range of ±"
                  + Numbers.brief(settings.physiologicalUv())
                  + " µV. It may then remove response and add several µV; compare with another"
                  + " remover."));
    }
    return chosen;
  }

  @Override
  public String describe(Settings settings) {
    return "Rational functions (α₁t + α₀)/(t³ + β₂t² + β₁t + β₀), with β ≥ 0, were fitted to the "
        + settings.channelsPerSign()
        + " most positive and the "
        + settings.channelsPerSign()
        + " most negative channels, and every channel was projected on these curves.";
  }

  @Override
  public List<Citation> citations() {
    return List.of(Citations.FRECHE_2018);
  }
}
