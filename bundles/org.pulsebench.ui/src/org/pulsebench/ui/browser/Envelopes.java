package org.pulsebench.ui.browser;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.pulsebench.core.Progress;
import org.pulsebench.core.data.Recording;

/**
 * The lowest and highest value under each column of pixels, so that no peak is lost at any zoom.
 * Columns are kept in tiles, and scrolling reads only those that come into view.
 */
final class Envelopes {
  private static final int TILE = 32;

  private final Map<Long, float[][]> tiles = new HashMap<>();
  private double perColumn;

  /** For each channel, a low and a high value for each column; NaN where there is no sample. */
  synchronized float[][] of(
      Recording recording, long firstColumn, int columns, double samplesPerColumn) {
    long first = Math.floorDiv(firstColumn, TILE);
    long last = Math.floorDiv(firstColumn + columns - 1, TILE);
    boolean rescaled = samplesPerColumn != perColumn;
    tiles.keySet().removeIf(tile -> rescaled || tile < first - 4 || tile > last + 4);
    perColumn = samplesPerColumn;
    long[] missing =
        LongStream.rangeClosed(first, last).filter(tile -> !tiles.containsKey(tile)).toArray();
    float[][][] fresh = new float[missing.length][][];
    Progress.NONE.forEach(
        missing.length, k -> fresh[k] = tile(recording, missing[k], samplesPerColumn));
    IntStream.range(0, missing.length).forEach(k -> tiles.put(missing[k], fresh[k]));
    float[][] all = new float[recording.montage().size()][2 * columns];
    for (int column = 0; column < columns; ) {
      int inTile = Math.floorMod(firstColumn + column, TILE);
      int count = Math.min(TILE - inTile, columns - column);
      float[][] tile = tiles.get(Math.floorDiv(firstColumn + column, TILE));
      for (int c = 0; c < all.length; c++) {
        System.arraycopy(tile[c], 2 * inTile, all[c], 2 * column, 2 * count);
      }
      column += count;
    }
    // The recording may grow, and fill the tiles at its end.
    tiles
        .keySet()
        .removeIf(tile -> (tile + 1) * TILE * samplesPerColumn + 1 >= recording.sampleCount());
    return all;
  }

  private static float[][] tile(Recording recording, long index, double step) {
    float[][] tile = new float[recording.montage().size()][2 * TILE];
    Arrays.stream(tile).forEach(channel -> Arrays.fill(channel, Float.NaN));
    int together = (int) Math.max(1, Math.min(TILE, recording.blockLength() / step));
    for (int start = 0; start < TILE; start += together) {
      int end = Math.min(TILE, start + together);
      long from = (long) Math.floor((index * TILE + start) * step);
      long to =
          Math.min(recording.sampleCount(), (long) Math.ceil((index * TILE + end) * step) + 1);
      if (from >= 0 && from < to) {
        double[][] block = recording.read(from, (int) (to - from));
        for (int c = 0; c < block.length; c++) {
          for (int column = start; column < end; column++) {
            double left = Math.max(0, (index * TILE + column) * step - from);
            extremes(block[c], left, left + step, tile[c], 2 * column);
          }
        }
      }
    }
    return tile;
  }

  /** Of the line through the samples, between two places. */
  private static void extremes(double[] trace, double left, double right, float[] into, int at) {
    if (left <= trace.length - 1) {
      double end = Math.min(right, trace.length - 1);
      double first = valueAt(trace, left);
      double second = valueAt(trace, end);
      double low = Math.min(first, second);
      double high = Math.max(first, second);
      int last = (int) end;
      for (int i = (int) left + 1; i <= last; i++) {
        low = Math.min(low, trace[i]);
        high = Math.max(high, trace[i]);
      }
      into[at] = (float) low;
      into[at + 1] = (float) high;
    }
  }

  private static double valueAt(double[] trace, double place) {
    int i = (int) place;
    return place == i ? trace[i] : trace[i] + (place - i) * (trace[i + 1] - trace[i]);
  }
}
