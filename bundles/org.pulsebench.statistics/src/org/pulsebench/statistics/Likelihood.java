package org.pulsebench.statistics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pulsebench.core.InputException;
import org.pulsebench.signal.Matrices;
import org.pulsebench.signal.Vectors;

/**
 * The deviance of a mixed model, as a function of θ: for each random term, row by row, the lower
 * Cholesky factor of its covariance relative to the residual's. Rows that share no random effect
 * form separate blocks, so the cost grows only linearly with the number of subjects.
 */
final class Likelihood {
  private static final int LARGEST_BLOCK = 600;

  private final int rows;
  private final int fixed;
  private final boolean restricted;
  private final List<Block> blocks = new ArrayList<>();

  /** A random term: its columns, and the rows of each of its groups. */
  record Effect(double[][] columns, List<List<Integer>> groups) {}

  /** One group of one random term. */
  private record Unit(int effect, List<Integer> rows) {}

  /** The cross products of a block's random columns, the fixed columns and the response. */
  private record Block(List<Unit> units, double[][] products) {}

  /**
   * The generalised least squares fit for one θ; the covariance is for a residual variance of 1.
   */
  record Solution(double[] beta, double[][] covariance, double squares, double logDeterminant) {}

  private final int[] widths;

  Likelihood(List<double[]> x, double[] y, List<Effect> effects, boolean restricted) {
    rows = y.length;
    fixed = x.size();
    this.restricted = restricted;
    widths = effects.stream().mapToInt(effect -> effect.columns().length).toArray();
    for (List<Unit> units : connected(effects)) {
      int[] members =
          units.stream()
              .flatMap(unit -> unit.rows().stream())
              .mapToInt(i -> i)
              .distinct()
              .toArray();
      if (units.stream().mapToInt(unit -> widths[unit.effect()]).sum() > LARGEST_BLOCK) {
        throw new InputException(
            "More than "
                + LARGEST_BLOCK
                + " random effects are crossed with each other. Use fewer groups, or nest them.");
      }
      List<double[]> columns = new ArrayList<>();
      for (Unit unit : units) {
        Set<Integer> own = new HashSet<>(unit.rows());
        for (double[] column : effects.get(unit.effect()).columns()) {
          columns.add(
              Arrays.stream(members).mapToDouble(i -> own.contains(i) ? column[i] : 0).toArray());
        }
      }
      Stream.concat(x.stream(), Stream.of(y))
          .forEach(
              column -> columns.add(Arrays.stream(members).mapToDouble(i -> column[i]).toArray()));
      blocks.add(new Block(units, Matrices.gram(columns.toArray(double[][]::new))));
    }
  }

  private Collection<List<Unit>> connected(List<Effect> effects) {
    List<Unit> units = new ArrayList<>();
    IntStream.range(0, effects.size())
        .forEach(k -> effects.get(k).groups().forEach(group -> units.add(new Unit(k, group))));
    int[] roots = IntStream.range(0, rows).toArray();
    for (boolean changed = true; changed; ) {
      changed = false;
      for (Unit unit : units) {
        int least = unit.rows().stream().mapToInt(i -> roots[i]).min().orElse(0);
        for (int row : unit.rows()) {
          changed |= roots[row] != least;
          roots[row] = least;
        }
      }
    }
    Map<Integer, List<Unit>> byRoot = new TreeMap<>();
    units.forEach(
        unit ->
            byRoot.computeIfAbsent(roots[unit.rows().get(0)], root -> new ArrayList<>()).add(unit));
    return byRoot.values();
  }

  /** The θ of unit matrices. */
  double[] start() {
    return Arrays.stream(widths)
        .flatMap(
            width ->
                IntStream.range(0, width)
                    .flatMap(i -> IntStream.rangeClosed(0, i).map(j -> i == j ? 1 : 0)))
        .asDoubleStream()
        .toArray();
  }

  double[][] factor(double[] theta, int effect) {
    int at = Arrays.stream(widths, 0, effect).map(width -> width * (width + 1) / 2).sum();
    double[][] factor = new double[widths[effect]][widths[effect]];
    for (int i = 0; i < factor.length; i++) {
      System.arraycopy(theta, at + i * (i + 1) / 2, factor[i], 0, i + 1);
    }
    return factor;
  }

  Solution solve(double[] theta) {
    List<double[][]> uppers =
        IntStream.range(0, widths.length)
            .mapToObj(k -> Matrices.transpose(factor(theta, k)))
            .toList();
    double[][] rest = new double[fixed + 1][fixed + 1];
    double logDeterminant = 0;
    for (Block block : blocks) {
      double[][] m =
          scaleRows(
              Matrices.transpose(scaleRows(Vectors.copy(block.products()), block, uppers)),
              block,
              uppers);
      int random = m.length - rest.length;
      IntStream.range(0, random).forEach(i -> m[i][i] += 1);
      logDeterminant += eliminate(m, random);
      for (int i = 0; i < rest.length; i++) {
        Vectors.addScaled(rest[i], 1, Arrays.copyOfRange(m[random + i], random, m.length));
      }
    }
    double[][] covariance =
        Matrices.invertCovariance(
            Arrays.stream(rest, 0, fixed)
                .map(row -> Arrays.copyOf(row, fixed))
                .toArray(double[][]::new));
    double[] beta = Matrices.times(covariance, Arrays.copyOf(rest[fixed], fixed));
    double ofFixed = eliminate(rest, fixed);
    return new Solution(
        beta, covariance, rest[fixed][fixed], logDeterminant + (restricted ? ofFixed : 0));
  }

  private static double[][] scaleRows(double[][] m, Block block, List<double[][]> uppers) {
    int at = 0;
    for (Unit unit : block.units()) {
      double[][] upper = uppers.get(unit.effect());
      System.arraycopy(
          Matrices.times(upper, Arrays.copyOfRange(m, at, at + upper.length)),
          0,
          m,
          at,
          upper.length);
      at += upper.length;
    }
    return m;
  }

  /**
   * Leaves the Schur complement of the first rows in the rest, and returns their log determinant.
   */
  private static double eliminate(double[][] m, int count) {
    double logDeterminant = 0;
    for (int k = 0; k < count; k++) {
      logDeterminant += Math.log(m[k][k]);
      for (int i = k + 1; i < m.length; i++) {
        if (m[i][k] != 0) {
          Vectors.addScaled(m[i], -m[i][k] / m[k][k], m[k]);
        }
      }
    }
    return logDeterminant;
  }

  int residualDf() {
    return restricted ? rows - fixed : rows;
  }

  double deviance(Solution solution, double variance) {
    return solution.logDeterminant()
        + solution.squares() / variance
        + residualDf() * Math.log(2 * Math.PI * variance);
  }

  /** The deviance at the best residual variance. */
  double profiled(double[] theta) {
    Solution solution = solve(theta);
    return deviance(solution, solution.squares() / residualDf());
  }
}
