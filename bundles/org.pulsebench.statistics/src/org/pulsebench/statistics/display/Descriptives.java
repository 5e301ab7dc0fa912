package org.pulsebench.statistics.display;

import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.commons.math3.distribution.TDistribution;
import org.pulsebench.signal.Vectors;

/**
 * The statistics of one cell. Subjects are independent and their points are not, so the mean and
 * its uncertainty come from each subject's mean.
 *
 * @param means one for each subject
 * @param points one for each subject, or several
 */
record Descriptives(double[] means, double[] points) {
  static final List<String> COLUMNS =
      List.of(
          "subjects",
          "mean",
          "sd",
          "sem",
          "lower",
          "upper",
          "points",
          "min",
          "p5",
          "q1",
          "median",
          "q3",
          "p95",
          "max");

  static Descriptives of(List<Point> points) {
    return new Descriptives(
        points.stream()
            .collect(
                Collectors.groupingBy(
                    Point::subject, TreeMap::new, Collectors.averagingDouble(Point::y)))
            .values()
            .stream()
            .mapToDouble(mean -> mean)
            .toArray(),
        points.stream().mapToDouble(Point::y).toArray());
  }

  double mean() {
    return Vectors.mean(means, 0, means.length);
  }

  double sd() {
    return Vectors.standardDeviation(means);
  }

  double sem() {
    return sd() / Math.sqrt(means.length);
  }

  /** Half the 95% interval of the mean. */
  double margin() {
    return means.length < 2
        ? Double.NaN
        : sem() * new TDistribution(null, means.length - 1).inverseCumulativeProbability(0.975);
  }

  double quantile(double share) {
    return Vectors.quantile(points, share);
  }

  /** In the order of {@link #COLUMNS}. */
  List<Object> row() {
    double margin = margin();
    return List.of(
        means.length,
        mean(),
        sd(),
        sem(),
        mean() - margin,
        mean() + margin,
        points.length,
        quantile(0),
        quantile(0.05),
        quantile(0.25),
        quantile(0.5),
        quantile(0.75),
        quantile(0.95),
        quantile(1));
  }
}
