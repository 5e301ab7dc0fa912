package org.pulsebench.statistics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.signal.LeastSquares;
import org.pulsebench.signal.Matrices;
import org.pulsebench.signal.Vectors;

/** Ordinary least squares. */
final class LinearModel {

  private LinearModel() {}

  /**
   * Fits the model.
   *
   * @param cells the rows of each combination of the factors' levels
   */
  static Fit fit(
      Design design, double[] y, Map<List<String>, List<Integer>> cells, Context context) {
    // The normal equations would square the condition of columns with a large mean.
    double[][] columns = design.columns().toArray(double[][]::new);
    double[][] basis = Matrices.span(columns, 0);
    LeastSquares solver = new LeastSquares(columns, 0);
    double[] beta = solver.solve(y);
    double[] fitted = design.predict(beta);
    double[] residuals = y.clone();
    Vectors.addScaled(residuals, -1, fitted);
    int df = y.length - design.size();
    double squares = Vectors.dot(residuals, residuals);
    double sigma = Math.sqrt(squares / df);
    double[][] root = Arrays.stream(basis).map(solver::solve).toArray(double[][]::new);
    Arrays.stream(root).forEach(row -> Vectors.scale(row, sigma));
    Coefficients coefficients =
        new Coefficients(
            beta,
            Matrices.gram(Matrices.transpose(root)),
            contrasts -> Coefficients.Reference.of(df));
    List<Estimate> estimates = new ArrayList<>(coefficients.estimates(design.names()));
    double total =
        design.names().contains(Design.INTERCEPT)
            ? Math.pow(Vectors.standardDeviation(y), 2) * (y.length - 1)
            : Vectors.dot(y, y);
    estimates.add(Estimate.untested("sd:residual", sigma));
    estimates.add(Estimate.untested("r_squared", 1 - squares / total));
    Spreads.checkRows(cells, residuals, Matrices.transpose(basis), context);
    return new Fit(
        "Linear model",
        "A linear model was fitted by ordinary least squares, which assumes one variance for all"
            + " rows. Its coefficients have two-sided t-tests.",
        estimates,
        Optional.of(coefficients),
        y,
        fitted);
  }
}
