package org.pulsebench.decay.powerlaw;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.util.Pair;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.signal.Vectors;

/**
 * The first stage: fits (α₁t + α₀)/(t³ + β₂t² + β₁t + β₀) to one trace, with t in ms.
 *
 * <p>The numerator is linear, so it is solved inside the search (variable projection). The search
 * runs over the square roots of the β, which keeps them from becoming negative.
 */
final class RationalFit {
  /** The search starts from (t + σ)³, for a narrow and a wide spread of charge. */
  private static final double[] STARTING_SPREADS_MS = {0.5, 3};

  private static final int MOST_EVALUATIONS = 300;

  private final double[] timesMs;
  private final double[] target;
  private double bestCost = Double.POSITIVE_INFINITY;
  private double[] bestBeta = {1, 0, 0};
  private double[] bestAlpha = {0, 0};

  private RationalFit(double[] timesMs, double[] target) {
    this.timesMs = timesMs;
    this.target = target;
  }

  /** The curve fitted over a range of samples, from the start of that range to the trace's end. */
  static double[] curve(TimeAxis times, double[] trace, int from, int to) {
    RationalFit fit =
        new RationalFit(
            IntStream.range(from, to).mapToDouble(times::timeMs).toArray(),
            Arrays.copyOfRange(trace, from, to));
    for (double spread : STARTING_SPREADS_MS) {
      fit.search(
          new double[] {Math.pow(spread, 1.5), Math.sqrt(3) * spread, Math.sqrt(3 * spread)});
    }
    double[] curve = new double[trace.length];
    for (int i = from; i < curve.length; i++) {
      double t = times.timeMs(i);
      curve[i] = (fit.bestAlpha[1] * t + fit.bestAlpha[0]) / denominator(fit.bestBeta, t);
    }
    return curve;
  }

  private static double denominator(double[] beta, double t) {
    return ((t + beta[2]) * t + beta[1]) * t + beta[0];
  }

  private void search(double[] start) {
    try {
      new LevenbergMarquardtOptimizer()
          .withCostRelativeTolerance(1e-8)
          .withInitialStepBoundFactor(1)
          .optimize(
              new LeastSquaresBuilder()
                  .start(start)
                  .model(roots -> evaluate(roots.toArray()))
                  .target(target)
                  .maxEvaluations(MOST_EVALUATIONS)
                  .maxIterations(MOST_EVALUATIONS)
                  .build());
    } catch (MathIllegalStateException stalled) {
      // The cost is flat where a β tends to zero or infinity; the best point so far stands.
    }
  }

  /** The fitted values, and their derivatives in Kaufman's approximation. */
  private Pair<RealVector, RealMatrix> evaluate(double[] roots) {
    double[] beta = Arrays.stream(roots).map(root -> root * root).toArray();
    int count = target.length;
    double[] inverse = new double[count];
    Arrays.setAll(inverse, i -> 1 / denominator(beta, timesMs[i]));
    double[] ramp = new double[count];
    Arrays.setAll(ramp, i -> timesMs[i] * inverse[i]);
    double overlap = Vectors.dot(ramp, inverse) / Vectors.dot(inverse, inverse);
    Vectors.addScaled(ramp, -overlap, inverse);
    double[] residual = target.clone();
    double constant = removeShare(residual, inverse);
    double slope = removeShare(residual, ramp);
    double cost = Vectors.dot(residual, residual);
    if (cost < bestCost) {
      bestCost = cost;
      bestBeta = beta;
      bestAlpha = new double[] {constant - slope * overlap, slope};
    }
    double[] fitted = target.clone();
    Vectors.addScaled(fitted, -1, residual);
    RealMatrix jacobian = MatrixUtils.createRealMatrix(count, roots.length);
    double[] byBeta = new double[count];
    Arrays.setAll(byBeta, i -> -fitted[i] * inverse[i]);
    for (int k = 0; k < roots.length; k++) {
      double[] column = byBeta.clone();
      Vectors.scale(column, 2 * roots[k]);
      removeShare(column, inverse);
      removeShare(column, ramp);
      jacobian.setColumn(k, column);
      Arrays.setAll(byBeta, i -> byBeta[i] * timesMs[i]);
    }
    return new Pair<>(MatrixUtils.createRealVector(fitted), jacobian);
  }

  /** Subtracts from {@code x} its part along a direction, and returns that part's weight. */
  private static double removeShare(double[] x, double[] direction) {
    double weight = Vectors.dot(x, direction) / Vectors.dot(direction, direction);
    Vectors.addScaled(x, -weight, direction);
    return weight;
  }
}
