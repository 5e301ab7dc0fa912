package org.pulsebench.statistics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.MultivariateFunction;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleBounds;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.BOBYQAOptimizer;
import org.pulsebench.core.InputException;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.text.Words;
import org.pulsebench.signal.LeastSquares;
import org.pulsebench.signal.Matrices;
import org.pulsebench.signal.Vectors;

/** The linear mixed model, by maximum likelihood or REML. */
final class MixedModel {
  private static final int MOST_EVALUATIONS = 20_000;
  private static final int MOST_PARAMETERS = 45;

  /** A random effect with less than this share of the residual's SD of its own has none. */
  private static final double SINGULAR = 2e-3;

  private final Likelihood likelihood;
  private double[] theta;
  private double best = Double.POSITIVE_INFINITY;

  private MixedModel(Likelihood likelihood) {
    this.likelihood = likelihood;
    theta = likelihood.start();
  }

  static Fit fit(Formula formula, Design design, Table table, boolean reml, Context context) {
    double[] y = formula.response().values(table);
    List<Design> designs =
        formula.random().stream()
            .map(term -> Design.of(term.terms(), formula.variables(), table))
            .toList();
    List<Likelihood.Effect> effects = new ArrayList<>();
    List<double[][]> backs = new ArrayList<>();
    for (int k = 0; k < designs.size(); k++) {
      double[][] columns = designs.get(k).columns().toArray(double[][]::new);
      List<List<Integer>> groups =
          List.copyOf(table.groups(formula.random().get(k).groups()).values());
      check(formula.random().get(k), columns, groups.size(), y.length);
      backs.add(whitening(columns));
      effects.add(new Likelihood.Effect(Matrices.times(backs.get(k), columns), groups));
    }
    // Fitting what ordinary least squares leaves keeps a large mean from costing digits.
    double[] ordinary = new LeastSquares(design.columns().toArray(double[][]::new), 1e-14).solve(y);
    double[] left = y.clone();
    Vectors.addScaled(left, -1, design.predict(ordinary));
    MixedModel model = new MixedModel(new Likelihood(design.columns(), left, effects, reml));
    boolean hasConverged = model.optimise(context);
    Likelihood.Solution solution = model.likelihood.solve(model.theta);
    double sigma = Math.sqrt(solution.squares() / model.likelihood.residualDf());
    double[] beta = solution.beta();
    Vectors.addScaled(beta, 1, ordinary);
    Coefficients coefficients = new Satterthwaite(model.likelihood, model.theta, sigma).of(beta);
    List<Estimate> estimates = new ArrayList<>(coefficients.estimates(design.names()));
    boolean isSingular = false;
    boolean oneGrouping =
        formula.random().stream().map(Formula.RandomTerm::groups).distinct().count() == 1;
    for (int k = 0; k < designs.size(); k++) {
      double[][] factor = model.likelihood.factor(model.theta, k);
      String group = String.join(":", formula.random().get(k).groups());
      estimates.addAll(
          components(
              designs.get(k).names(),
              oneGrouping ? "" : "|" + group,
              Matrices.gram(Matrices.times(Matrices.transpose(backs.get(k)), factor)),
              sigma));
      if (Matrices.eigen(Matrices.gram(factor)).values()[factor.length - 1] < SINGULAR * SINGULAR) {
        isSingular = true;
        context.report(
            FindingCode.MODEL_REDUCED.of(
                "The fit is singular: among the random effects of "
                    + group
                    + ", a variance is zero or a correlation is ±1. The data do not support so"
                    + " many; consider fewer."));
      }
    }
    estimates.add(Estimate.untested("sd:residual", sigma));
    estimates.add(Estimate.untested("loglik", -model.best / 2));
    return new Fit(
        "Linear mixed model",
        "A linear mixed model was fitted by "
            + (reml ? "restricted " : "")
            + "maximum likelihood (Laird and Ware 1982). Intervals and two-sided t-tests use"
            + " Satterthwaite's degrees of freedom (Satterthwaite 1946).",
        estimates,
        Optional.of(coefficients),
        y,
        design.predict(beta),
        isSingular,
        hasConverged);
  }

  private static void check(Formula.RandomTerm term, double[][] columns, int groups, int rows) {
    String name = Words.quote(String.join(":", term.groups()));
    if (groups < 2 || columns.length == 0 || groups * columns.length >= rows) {
      throw new InputException(
          name
              + " has "
              + Words.count(groups, "group")
              + " with "
              + Words.count(columns.length, "random effect")
              + " each, for "
              + Words.count(rows, "row")
              + ". It needs two groups, and more rows than random effects.");
    }
  }

  /** Turns the columns into orthogonal ones of unit RMS, on which θ is well scaled in any units. */
  private static double[][] whitening(double[][] columns) {
    double[][] rests = Vectors.copy(columns);
    double[][] mixes = new double[columns.length][columns.length];
    for (int k = 0; k < columns.length; k++) {
      mixes[k][k] = 1;
      for (int j = 0; j < k; j++) {
        double share = Vectors.dot(rests[k], rests[j]) / rests[k].length;
        Vectors.addScaled(rests[k], -share, rests[j]);
        Vectors.addScaled(mixes[k], -share, mixes[j]);
      }
      if (!(Vectors.norm(rests[k]) > 1e-7 * Vectors.norm(columns[k]))) {
        throw new InputException(
            "The effects within a random term are collinear. Take out one that the others add up"
                + " to.");
      }
      double factor = 1 / Vectors.rms(rests[k], 0, rests[k].length);
      Vectors.scale(rests[k], factor);
      Vectors.scale(mixes[k], factor);
    }
    return mixes;
  }

  /**
   * Restarts until the deviance stops falling, as a first search may stall at a variance of zero.
   */
  private boolean optimise(Context context) {
    int size = theta.length;
    if (size > MOST_PARAMETERS) {
      throw new InputException(
          "The random effects have "
              + size
              + " variances and correlations, and the limit is "
              + MOST_PARAMETERS
              + ". Use fewer, or || for uncorrelated ones.");
    }
    // BOBYQA needs two dimensions, so a single one gets an idle partner.
    int padded = Math.max(2, size);
    MultivariateFunction objective =
        point -> {
          context.advance(0);
          double[] own = Arrays.copyOf(point, size);
          double deviance = likelihood.profiled(own);
          if (deviance < best && Double.isFinite(deviance)) {
            best = deviance;
            theta = own;
          }
          return Double.isFinite(deviance)
              ? deviance + (padded > size ? point[1] * point[1] : 0)
              : 1e30;
        };
    for (int round = 0; round < 8; round++) {
      double before = best;
      try {
        new BOBYQAOptimizer(2 * padded + 1, 0.3 * Math.max(1, Vectors.norm(theta) / padded), 1e-7)
            .optimize(
                new MaxEval(MOST_EVALUATIONS),
                new ObjectiveFunction(objective),
                GoalType.MINIMIZE,
                new InitialGuess(Arrays.copyOf(theta, padded)),
                SimpleBounds.unbounded(padded));
      } catch (MathIllegalStateException e) {
        // The best point is kept, and the next round shows whether it is a minimum.
        context.advance(0);
      }
      if (before - best < 1e-6) {
        return Vectors.norm(theta) < 1e5;
      }
    }
    return false;
  }

  private static List<Estimate> components(
      List<String> names, String suffix, double[][] relative, double sigma) {
    List<Estimate> estimates = new ArrayList<>();
    IntStream.range(0, names.size())
        .forEach(
            i ->
                estimates.add(
                    Estimate.untested(
                        "sd:" + names.get(i) + suffix, sigma * Math.sqrt(relative[i][i]))));
    for (int j = 0; j < names.size(); j++) {
      for (int i = j + 1; i < names.size(); i++) {
        estimates.add(
            Estimate.untested(
                "cor:" + names.get(j) + "." + names.get(i) + suffix,
                relative[i][j] / Math.sqrt(relative[i][i] * relative[j][j])));
      }
    }
    return estimates;
  }
}
