package org.pulsebench.report;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/** Outlines where a square grid is positive, by marching squares. Its border must not be. */
final class Contours {
  private Contours() {}

  /** Returns the columns and the rows of closed rings, with NaN between rings. */
  static double[][] rings(double[] field, int size) {
    // An edge of the grid is known by its first node and its direction; each crossing leads to one.
    int[] next = new int[2 * field.length];
    Arrays.fill(next, -1);
    for (int node = 0; node < field.length - size; node++) {
      if (node % size < size - 1) {
        int[] corners = {node, node + 1, node + size + 1, node + size};
        int[] edges = {2 * node, 2 * (node + 1) + 1, 2 * (node + size), 2 * node + 1};
        for (int k = 0; k < 4; k++) {
          if (field[corners[k]] <= 0 && field[corners[(k + 1) % 4]] > 0) {
            int exit = (k + 1) % 4;
            while (field[corners[(exit + 1) % 4]] > 0) {
              exit = (exit + 1) % 4;
            }
            next[edges[k]] = edges[exit];
          }
        }
      }
    }
    DoubleStream.Builder columns = DoubleStream.builder();
    DoubleStream.Builder rows = DoubleStream.builder();
    for (int start = 0; start < next.length; start++) {
      if (next[start] < 0) {
        continue;
      }
      int edge = start;
      while (next[edge] >= 0) {
        int node = edge / 2;
        boolean down = edge % 2 == 1;
        double share = field[node] / (field[node] - field[node + (down ? size : 1)]);
        columns.add(node % size + (down ? 0 : share));
        rows.add(node / size + (down ? share : 0));
        int following = next[edge];
        next[edge] = -1;
        edge = following;
      }
      columns.add(Double.NaN);
      rows.add(Double.NaN);
    }
    return new double[][] {columns.build().toArray(), rows.build().toArray()};
  }
}
