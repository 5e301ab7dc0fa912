package org.pulsebench.statistics.display;

import java.util.List;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/**
 * The least-squares line through some points, with Pearson's correlation. It is NaN for fewer than
 * three.
 */
record Line(double intercept, double slope, double r) {
  static Line through(List<Point> points) {
    SimpleRegression fit = new SimpleRegression();
    points.forEach(point -> fit.addData(point.x(), point.y()));
    return points.size() < 3
        ? new Line(Double.NaN, Double.NaN, Double.NaN)
        : new Line(fit.getIntercept(), fit.getSlope(), fit.getR());
  }

  double at(double x) {
    return intercept + slope * x;
  }
}
