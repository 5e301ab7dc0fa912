package org.pulsebench.formats.matlab;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.formats.MatrixFile;
import org.pulsebench.formats.SampleType;

/**
 * A MATLAB value, which is read only as far as it is asked for. What a value is not, it answers
 * with nothing.
 */
interface MatValue {
  /** An empty or missing value. */
  MatValue NONE = new MatValue() {};

  /** The most elements that are read at once. */
  int MOST_ELEMENTS = 8_000_000;

  /** As MATLAB gives them. */
  default long[] dims() {
    return new long[] {0, 0};
  }

  /** The rows of a character array. */
  default List<String> rows() throws IOException {
    return List.of();
  }

  /** Where the numbers of a numeric array lie, in MATLAB's order. */
  default Optional<Block> block() throws IOException {
    return Optional.empty();
  }

  /** The elements of a cell array or of an array of structures. */
  default List<MatValue> items() throws IOException {
    return List.of();
  }

  /** A field of a structure, or of the first of an array of them. */
  default MatValue field(String name) throws IOException {
    return NONE;
  }

  /** The names of the fields of a structure. */
  default List<String> fieldNames() throws IOException {
    return List.of();
  }

  default long size() {
    return Arrays.stream(dims()).reduce(1, Math::multiplyExact);
  }

  /** All numbers of a small array. */
  default double[] numbers() throws IOException {
    Optional<Block> block = block();
    return block.isEmpty()
        ? new double[0]
        : block.get().matrix(1, size()).read(0, (int) Objects.checkIndex(size(), MOST_ELEMENTS))[0];
  }

  /** The first number, also of a cell or a text; NaN if there is none. */
  default double number() throws IOException {
    return Numbers.parse(text()).orElse(Double.NaN);
  }

  /** A text, a number as text, or the first such of a cell. */
  default String text() throws IOException {
    if (!rows().isEmpty()) {
      return rows().get(0).trim();
    }
    if (size() > 0 && block().isPresent()) {
      double first = numbers()[0];
      return Double.isFinite(first)
          ? BigDecimal.valueOf(first).stripTrailingZeros().toPlainString()
          : "";
    }
    return "";
  }

  /** The texts of a cell array, or the rows of a character array. */
  default List<String> texts() throws IOException {
    List<String> texts = new ArrayList<>();
    rows().forEach(row -> texts.add(row.trim()));
    for (MatValue item : items()) {
      texts.add(item.text());
    }
    return texts;
  }

  /** Numbers that lie one after another in a file. */
  record Block(FileChannel file, long offset, SampleType type, ByteOrder order) {
    /** With the first dimension as the channels. */
    MatrixFile matrix(int channels, long samples) {
      return matrix(DoubleStream.generate(() -> 1).limit(channels).toArray(), samples);
    }

    MatrixFile matrix(double[] scales, long samples) {
      return new MatrixFile(file, offset, type, order, true, samples, scales);
    }
  }

  /** MATLAB stores a character array column by column. */
  static List<String> rowsOf(String characters, long count) {
    int rows = (int) Math.min(count, characters.length());
    return IntStream.range(0, rows)
        .mapToObj(
            row ->
                IntStream.iterate(row, i -> i < characters.length(), i -> i + rows)
                    .mapToObj(i -> "" + characters.charAt(i))
                    .collect(Collectors.joining()))
        .toList();
  }
}
