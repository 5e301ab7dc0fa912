package org.pulsebench.decay.powerlaw;

import java.util.Arrays;
import java.util.List;
import org.pulsebench.signal.LeastSquares;
import org.pulsebench.signal.Vectors;

/** The second stage: fits a trace with the curves over a range, and extends the fit to its end. */
final class Projection {
  private final double[][] curves;
  private final int from;
  private final int to;
  private final LeastSquares solver;

  Projection(List<double[]> fitted, int from, int to, double cutoff) {
    this.from = from;
    this.to = to;
    curves = Vectors.copy(fitted.toArray(double[][]::new));
    for (double[] curve : curves) {
      double norm = Vectors.norm(curve);
      Vectors.scale(curve, norm > 0 ? 1 / norm : 0);
    }
    // The curves are nearly collinear, so small singular values would only amplify noise.
    solver =
        new LeastSquares(
            Arrays.stream(curves)
                .map(c -> Arrays.copyOfRange(c, from, to))
                .toArray(double[][]::new),
            cutoff);
  }

  double[] apply(double[] trace) {
    return LeastSquares.combine(curves, solver.solve(Arrays.copyOfRange(trace, from, to)));
  }
}
