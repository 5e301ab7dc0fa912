package org.pulsebench.decay.joint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.signal.LeastSquares;
import org.pulsebench.signal.Matrices;
import org.pulsebench.signal.Vectors;
import org.pulsebench.signal.internal.Products;

/**
 * The decays that an electrode can have, in about twenty coordinates that span them all.
 *
 * <p>A family is a narrow range of time constants, or one power law. An exponential whose time
 * constant lies between the points of a grid needs several of them, but only one family, so a prior
 * that is sparse in families stays sparse for real decays.
 */
final class Dictionary {
  private static final int EXPONENTIALS = 140;
  private static final double FASTEST_MS = 0.3;
  private static final double SLOWEST_MS = 1500;

  /** The spacing of the families, and each one's standard deviation, in log τ. */
  private static final double SPACING = 0.25;

  private static final double WIDTH = 0.12;
  private static final double[] SPREADS_MS = {0.2, 0.5, 1, 2, 4};

  /** The span misses no more than this share of a typical decay. */
  private static final double PRECISION = 5e-6;

  /** Orthonormal rows over the bins. */
  final double[][] basis;

  private final double[][] toBins;

  /** The covariance of each family in that basis: those of exponentials, then the power laws. */
  final List<double[][]> families = new ArrayList<>();

  final int exponentialFamilies;

  /** The same basis at every sample. */
  private final double[][] traces;

  /** Makes the dictionary for decays that start at a sample, with about the given size. */
  Dictionary(TimeAxis times, Bins bins, int start, double sizeUv) {
    double[] logTaus = new double[EXPONENTIALS];
    Arrays.setAll(
        logTaus,
        k -> Math.log(FASTEST_MS) + k * Math.log(SLOWEST_MS / FASTEST_MS) / (EXPONENTIALS - 1));
    List<double[]> atoms = new ArrayList<>();
    for (double logTau : logTaus) {
      double tauMs = Math.exp(logTau);
      // Slow decays are smaller. This only sets where the estimates start.
      double size = sizeUv * Math.pow(tauMs, -0.7);
      atoms.add(atom(times, start, ms -> ms > 40 * tauMs ? 0 : size * Math.exp(-ms / tauMs)));
    }
    for (double spreadMs : SPREADS_MS) {
      double shift = spreadMs + times.timeMs(start);
      atoms.add(atom(times, start, ms -> 0.3 * sizeUv * Math.pow(shift / (ms + shift), 2)));
      atoms.add(
          atom(
              times,
              start,
              ms -> 0.3 * sizeUv * Math.pow(shift / (ms + shift), 2) * shift / (ms + shift)));
    }
    double[][] binned = atoms.stream().map(bins::average).toArray(double[][]::new);
    basis = Matrices.span(binned, PRECISION * sizeUv);
    toBins = Matrices.transpose(basis);
    double[][] coordinates = Matrices.times(binned, toBins);
    LeastSquares mixture = new LeastSquares(coordinates, 1e-13);
    traces = new double[basis.length][];
    for (int k = 0; k < basis.length; k++) {
      double[] unit = new double[basis.length];
      unit[k] = 1;
      traces[k] = LeastSquares.combine(atoms.toArray(double[][]::new), mixture.solve(unit));
    }
    List<double[][]> singles =
        Arrays.stream(coordinates)
            .map(x -> Matrices.gram(Matrices.transpose(new double[][] {x})))
            .toList();
    for (double centre = logTaus[0] + 2 * SPACING;
        centre < logTaus[EXPONENTIALS - 1] - 2 * SPACING;
        centre += SPACING) {
      double at = centre;
      double[] weights =
          Arrays.stream(logTaus)
              .map(logTau -> Math.exp(-0.5 * Math.min(100, Math.pow((logTau - at) / WIDTH, 2))))
              .toArray();
      Vectors.scale(weights, 1 / Arrays.stream(weights).sum());
      families.add(Matrices.combine(singles.subList(0, EXPONENTIALS), weights));
    }
    exponentialFamilies = families.size();
    families.addAll(singles.subList(EXPONENTIALS, singles.size()));
  }

  private static double[] atom(TimeAxis times, int start, DoubleUnaryOperator byMsSinceStart) {
    double[] atom = new double[times.count()];
    for (int i = start; i < atom.length; i++) {
      atom[i] = byMsSinceStart.applyAsDouble((i - start) * times.stepMs());
    }
    return atom;
  }

  /** The prior covariance of a decay whose families have the given variances. */
  double[][] prior(double[] variances) {
    return Matrices.combine(families, variances);
  }

  /** The same of a range of the families alone. */
  double[][] prior(double[] variances, int from, int to) {
    return Matrices.combine(families.subList(from, to), Arrays.copyOfRange(variances, from, to));
  }

  /** A decay at every sample. */
  double[] trace(double[] coordinates) {
    return LeastSquares.combine(traces, coordinates);
  }

  /** The same over the bins. */
  double[][] overBins(double[][] covariance) {
    return Products.symmetric(Matrices.times(toBins, covariance), basis);
  }
}
