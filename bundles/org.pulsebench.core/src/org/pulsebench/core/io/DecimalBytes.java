package org.pulsebench.core.io;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import org.pulsebench.core.text.Numbers;

/**
 * Rows of numbers as {@link Numbers#precise} writes them, straight into bytes. A result has a
 * million of them.
 */
final class DecimalBytes {
  private static final int BLOCK_BYTES = 1 << 16;
  private static final int LONGEST_NUMBER = 32;
  private static final int MILLION = 1_000_000;

  private final byte[] bytes;
  private int size;

  DecimalBytes(int columns) {
    bytes = new byte[BLOCK_BYTES + LONGEST_NUMBER * columns];
  }

  void addRow(double[][] columns, int row) {
    for (double[] column : columns) {
      add(column[row]);
      bytes[size++] = ',';
    }
    bytes[size - 1] = '\n';
  }

  private void add(double value) {
    double magnitude = Math.abs(value);
    if (value == 0 || magnitude >= 1e-3 && magnitude < 1e9) {
      long scaled = Math.round(magnitude * MILLION);
      if (value < 0) {
        bytes[size++] = '-';
      }
      int whole = (int) (scaled / MILLION);
      int digits = 1;
      for (int rest = whole; rest >= 10; rest /= 10) {
        digits++;
      }
      addDigits(whole, digits);
      bytes[size++] = '.';
      addDigits((int) (scaled % MILLION), 6);
      while (bytes[size - 1] == '0') {
        size--;
      }
      size -= bytes[size - 1] == '.' ? 1 : 0;
    } else {
      byte[] rare = Numbers.precise(value).getBytes(StandardCharsets.ISO_8859_1);
      System.arraycopy(rare, 0, bytes, size, rare.length);
      size += rare.length;
    }
  }

  private void addDigits(int value, int count) {
    int rest = value;
    for (int at = size + count - 1; at >= size; at--) {
      bytes[at] = (byte) ('0' + rest % 10);
      rest /= 10;
    }
    size += count;
  }

  boolean isFull() {
    return size >= BLOCK_BYTES;
  }

  void moveTo(OutputStream stream) throws IOException {
    stream.write(bytes, 0, size);
    size = 0;
  }
}
