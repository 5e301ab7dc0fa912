package org.pulsebench.mapper.spectral;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.SsepPeaks;
import org.pulsebench.core.plugin.Citation;
import org.pulsebench.core.plugin.Citations;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Mapper;
import org.pulsebench.core.settings.Setting;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.core.text.Words;
import org.pulsebench.signal.Vectors;

/**
 * Splits the channels in two by the shape of their traces, and names the clusters by their
 * polarity.
 */
public final class SpectralMapper implements Mapper<SpectralMapper.Settings> {
  /** The paper gives σ, and no window. */
  public record Settings(
      @Setting(
              label = "From",
              unit = "ms",
              initial = "auto",
              min = 0,
              help =
                  "The start of the traces that are compared. Automatic is 1 ms before the range of"
                      + " the step n20, and so after the far-field P14.")
          Optional<Double> fromMs,
      @Setting(
              label = "To",
              unit = "ms",
              initial = "auto",
              min = 0,
              help = "Their end. Automatic is the latest second peak of the step n20.")
          Optional<Double> toMs,
      @Setting(
              label = "σ",
              initial = "4",
              min = 0.1,
              help =
                  "The width of the affinity for 40 ms at 2,400 Hz. It is scaled with the root of"
                      + " the number of samples.")
          double sigma,
      @Setting(
              label = "Balance",
              initial = "true",
              help =
                  "Refers the traces to the mean of the field's two poles first. The paper keeps"
                      + " the common average.")
          boolean balance) {
    /** Checks the order. */
    public Settings {
      if (fromMs.isPresent() && toMs.isPresent() && fromMs.get() + 1 > toMs.get()) {
        throw new IllegalArgumentException("fromMs must be at least 1 ms before toMs.");
      }
    }
  }

  private static final double PAPER_SAMPLES = 97;

  @Override
  public double[] map(Evoked response, Settings settings, Context context) {
    SsepPeaks.Range range = SsepPeaks.Range.of(context);
    SsepPeaks peaks = SsepPeaks.of(response, range);
    double[] rise = peaks.rise(response);
    double fromMs = settings.fromMs().orElse(range.firstFromMs() - 1);
    double toMs = settings.toMs().orElse(range.lastMs());
    int from = response.times().from(fromMs);
    int to = response.times().to(toMs);
    if (from >= to) {
      throw new InputException(
          "The response has no sample from "
              + Words.span(fromMs, toMs)
              + ". Change spectral.fromMs or spectral.toMs.");
    }
    double[][] shapes =
        Arrays.stream((settings.balance() ? peaks.balanced(response) : response).samples())
            .map(trace -> Arrays.copyOfRange(trace, from, to))
            .toArray(double[][]::new);
    for (double[] shape : shapes) {
      Vectors.scale(
          shape,
          1 / Math.max(Double.MIN_NORMAL, Arrays.stream(shape).map(Math::abs).max().orElse(0)));
    }
    double[] scores =
        Clustering.secondEigenvector(
            shapes, settings.sigma() * Math.sqrt((to - from) / PAPER_SAMPLES));
    double boundary = Clustering.twoMeansBoundary(scores);
    Arrays.setAll(scores, c -> scores[c] - boundary);
    // The posterior cluster is the one that goes from negative to positive.
    double difference = mean(rise, c -> scores[c] > 0) - mean(rise, c -> scores[c] <= 0);
    Vectors.scale(
        scores, Math.signum(difference) / Arrays.stream(scores).map(Math::abs).max().orElse(1));
    return scores;
  }

  private static double mean(double[] values, IntPredicate member) {
    return IntStream.range(0, values.length)
        .filter(member)
        .mapToDouble(c -> values[c])
        .average()
        .orElse(0);
  }

  @Override
  public String describe(Settings settings) {
    return "Spectral clustering compared the traces from "
        + settings.fromMs().map(ms -> Numbers.brief(ms) + " ms").orElse("1 ms before N20's range")
        + " to "
        + settings
            .toMs()
            .map(ms -> Numbers.brief(ms) + " ms")
            .orElse("the end of the second peak's")
        + ", each "
        + (settings.balance() ? "referred to the mean of the field's two poles and " : "")
        + "divided by its largest absolute value, by a Gaussian affinity (σ = "
        + Numbers.brief(settings.sigma())
        + "), and applied k-means to the second eigenvector of the random-walk Laplacian; the"
        + " cluster that went from negative to positive was posterior.";
  }

  @Override
  public List<Citation> citations() {
    return List.of(Citations.SCHREINER_2024);
  }
}
