package org.pulsebench.signal;

import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.util.Pair;

/**
 * Fits a weighted sum of columns that depend on a few parameters. The weights are solved inside a
 * Levenberg-Marquardt search over the parameters (variable projection).
 */
public final class SeparableFit {
  private static final int MOST_EVALUATIONS = 200;
  private static final double STEP = 1e-7;

  private final double[] target;
  private final Function<double[], double[][]> columns;
  private Solution best;

  /**
   * The best point that a search met. A column that repeats an earlier one has the weight zero.
   *
   * @param parameters the values on which the columns depend
   * @param weights one for each column
   * @param residualNorm the Euclidean length of what was not fitted
   */
  public record Solution(double[] parameters, double[] weights, double residualNorm) {}

  private SeparableFit(double[] target, Function<double[], double[][]> columns, double[] start) {
    this.target = target;
    this.columns = columns;
    best = new Solution(start, new double[columns.apply(start).length], Double.POSITIVE_INFINITY);
  }

  /**
   * Searches from each starting point, over parameters that should be of order one.
   *
   * @param target the signal
   * @param columns gives, for some parameters, columns as long as the signal
   * @param starts at least one set of parameters
   * @return the best point of all searches
   */
  public static Solution fit(
      double[] target, Function<double[], double[][]> columns, double[]... starts) {
    SeparableFit fit = new SeparableFit(target, columns, starts[0]);
    for (double[] start : starts) {
      fit.search(start);
    }
    return fit.best;
  }

  private void search(double[] start) {
    try {
      new LevenbergMarquardtOptimizer()
          .withCostRelativeTolerance(1e-8)
          .withInitialStepBoundFactor(1)
          .optimize(
              new LeastSquaresBuilder()
                  .start(start)
                  .model(point -> evaluate(point.toArray()))
                  .target(new double[target.length])
                  .maxEvaluations(MOST_EVALUATIONS)
                  .maxIterations(MOST_EVALUATIONS)
                  .build());
    } catch (MathIllegalStateException stalled) {
      // The cost is flat where a parameter runs off; the best point so far stands.
    }
  }

  private Pair<RealVector, RealMatrix> evaluate(double[] parameters) {
    double[] residual = residual(parameters);
    RealMatrix jacobian = MatrixUtils.createRealMatrix(target.length, parameters.length);
    for (int k = 0; k < parameters.length; k++) {
      double[] moved = parameters.clone();
      double step = STEP * Math.max(1, Math.abs(moved[k]));
      moved[k] += step;
      double[] slope = residual(moved);
      Vectors.addScaled(slope, -1, residual);
      Vectors.scale(slope, 1 / step);
      jacobian.setColumn(k, slope);
    }
    return new Pair<>(MatrixUtils.createRealVector(residual), jacobian);
  }

  private double[] residual(double[] parameters) {
    double[][] shapes = columns.apply(parameters);
    OrthonormalBasis basis = new OrthonormalBasis(target.length, shapes.length);
    int[] kept =
        IntStream.range(0, shapes.length).filter(k -> basis.add(shapes[k], 1e-9)).toArray();
    double[] residual = basis.residual(target);
    if (Vectors.norm(residual) < best.residualNorm()) {
      double[] solved = basis.solve(target);
      double[] weights = new double[shapes.length];
      IntStream.range(0, kept.length).forEach(k -> weights[kept[k]] = solved[k]);
      best = new Solution(parameters, weights, Vectors.norm(residual));
    }
    return residual;
  }
}
