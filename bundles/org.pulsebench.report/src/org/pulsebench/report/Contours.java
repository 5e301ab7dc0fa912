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
    for (int row = 0; row + 1 < size; row++) {
      linkRow(field, size, row, next);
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

  private static void linkRow(double[] field, int size, int row, int[] next) {
    for (int node = row * size; node < (row + 1) * size - 1; node++) {
      boolean isInside = field[node] > 0;
      if (field[node + 1] > 0 != isInside
          || field[node + size] > 0 != isInside
          || field[node + size + 1] > 0 != isInside) {
        linkCell(field, size, node, next);
      }
    }
  }

  /** Leads from each edge through which a ring enters a cell to that through which it leaves. */
  private static void linkCell(double[] field, int size, int node, int[] next) {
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
