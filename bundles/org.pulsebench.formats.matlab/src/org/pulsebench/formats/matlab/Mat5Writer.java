package org.pulsebench.formats.matlab;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/**
 * Writes one variable as a MAT file of version 5: numbers, rows of them, texts, lists as cells, and
 * maps as structures.
 */
final class Mat5Writer {
  private static final int NAME_BYTES = 32;

  private final ByteArrayOutputStream out = new ByteArrayOutputStream();

  /** An array of structures, all with the fields of the first. */
  record Structures(List<? extends Map<String, ?>> items) {}

  private Mat5Writer() {}

  static byte[] file(String name, Object value) {
    Mat5Writer file = new Mat5Writer();
    file.out.writeBytes(
        String.format("%-116s", "MATLAB 5.0 MAT-file, written by Pulsebench")
            .getBytes(StandardCharsets.US_ASCII));
    file.out.writeBytes(HexFormat.of().parseHex("0000000000000000" + "0001494d"));
    file.array(name, value);
    return file.out.toByteArray();
  }

  private static byte[] ints(int... values) {
    ByteBuffer bytes = ByteBuffer.allocate(4 * values.length).order(ByteOrder.LITTLE_ENDIAN);
    bytes.asIntBuffer().put(values);
    return bytes.array();
  }

  /** MATLAB insists on the short form for the length of field names. */
  private void element(int type, byte[] data) {
    boolean small = data.length > 0 && data.length <= 4;
    out.writeBytes(small ? ints(data.length << 16 | type) : ints(type, data.length));
    out.writeBytes(Arrays.copyOf(data, small ? 4 : data.length + 7 & ~7));
  }

  private void head(int kind, int count, String name) {
    element(6, ints(kind, 0));
    element(5, ints(Math.min(1, count), count));
    element(1, name.getBytes(StandardCharsets.US_ASCII));
  }

  private void array(String name, Object value) {
    Mat5Writer own = new Mat5Writer();
    if (value instanceof String text) {
      boolean ascii = text.chars().allMatch(c -> c < 128);
      own.head(Mat5.CHAR, text.length(), name);
      own.element(
          ascii ? 16 : 17,
          text.getBytes(ascii ? StandardCharsets.US_ASCII : StandardCharsets.UTF_16LE));
    } else if (value instanceof List<?> cells) {
      own.head(Mat5.CELL, cells.size(), name);
      cells.forEach(cell -> own.array("", Objects.requireNonNull(cell)));
    } else if (value instanceof Map<?, ?> fields) {
      own.structures(name, List.of(fields));
    } else if (value instanceof Structures all && !all.items().isEmpty()) {
      own.structures(name, all.items());
    } else {
      double[] numbers =
          value instanceof double[] row
              ? row
              : value instanceof Number number
                  ? new double[] {number.doubleValue()}
                  : new double[0];
      ByteBuffer bytes = ByteBuffer.allocate(8 * numbers.length).order(ByteOrder.LITTLE_ENDIAN);
      bytes.asDoubleBuffer().put(numbers);
      own.head(Mat5.DOUBLE, numbers.length, name);
      own.element(9, bytes.array());
    }
    element(Mat5.MATRIX, own.out.toByteArray());
  }

  private void structures(String name, List<? extends Map<?, ?>> items) {
    List<String> names = items.get(0).keySet().stream().map(String::valueOf).toList();
    head(Mat5.STRUCT, items.size(), name);
    element(5, ints(NAME_BYTES));
    element(
        1,
        names.stream()
            .map(field -> field + "\0".repeat(NAME_BYTES - field.length()))
            .collect(Collectors.joining())
            .getBytes(StandardCharsets.US_ASCII));
    items.forEach(
        item -> names.forEach(field -> array("", Objects.requireNonNull(item.get(field)))));
  }
}
