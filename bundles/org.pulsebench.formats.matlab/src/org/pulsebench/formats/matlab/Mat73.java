package org.pulsebench.formats.matlab;

import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.Nullable;
import org.pulsebench.core.Limits;

/**
 * MATLAB's values in HDF5: dimensions are reversed, a structure is a group, and cells and arrays of
 * structures hold references.
 */
final class Mat73 {
  private final Hdf5 file;
  private final Map<Long, Node> referenced = new HashMap<>();

  Mat73(Hdf5 file) {
    this.file = file;
  }

  Map<String, MatFile.Variable> variables() {
    Map<String, MatFile.Variable> variables = new TreeMap<>();
    file.root.getChildren().forEach((name, node) -> variables.put(name, () -> value(node)));
    variables.keySet().removeIf(name -> name.startsWith("#"));
    return variables;
  }

  private static String kind(Node node) {
    Attribute kind = node.getAttribute("MATLAB_class");
    return kind == null ? "" : String.valueOf(kind.getData());
  }

  /** A link could lead to any other file. */
  private MatValue value(@Nullable Node node) {
    if (node == null || node.isLink() || node.getAttribute("MATLAB_empty") != null) {
      return MatValue.NONE;
    }
    return node instanceof Group group ? new Structure(group) : new Array((Dataset) node);
  }

  private MatValue at(long address) {
    if (referenced.isEmpty()
        && file.root.getChild("#refs#") instanceof Group all
        && !all.isLink()) {
      all.getChildren().values().stream()
          .filter(node -> !node.isLink())
          .forEach(node -> referenced.put(node.getAddress(), node));
    }
    return value(referenced.get(address));
  }

  private final class Array implements MatValue {
    private final Dataset dataset;
    private final List<Block> block = new ArrayList<>();

    Array(Dataset dataset) {
      this.dataset = dataset;
    }

    private boolean isNumeric() {
      return kind(dataset).matches("double|single|u?int\\d+|logical") && !dataset.isCompound();
    }

    @Override
    public long[] dims() {
      long[] own = dataset.getDimensionsAsLong();
      return IntStream.range(0, Math.max(2, own.length))
          .mapToLong(k -> k < own.length ? own[own.length - 1 - k] : 1)
          .toArray();
    }

    @Override
    public List<String> rows() {
      return !kind(dataset).equals("char")
          ? List.of()
          : MatValue.rowsOf(
              Arrays.stream(file.numbers(dataset))
                  .mapToObj(code -> "" + (char) code)
                  .collect(Collectors.joining()),
              dims()[0]);
    }

    @Override
    public Optional<Block> block() throws IOException {
      if (block.isEmpty() && isNumeric()) {
        block.add(file.block(dataset));
      }
      return block.stream().findFirst();
    }

    @Override
    public double[] numbers() {
      return isNumeric() ? file.numbers(dataset) : new double[0];
    }

    @Override
    public List<MatValue> items() {
      return kind(dataset).equals("cell")
          ? Arrays.stream((long[]) file.flat(dataset)).mapToObj(Mat73.this::at).toList()
          : List.of();
    }
  }

  private final class Structure implements MatValue {
    private final Group group;
    private final Map<String, long[]> columns = new HashMap<>();

    Structure(Group group) {
      this.group = group;
    }

    /** In an array of structures, each field is a column of references without a class. */
    private Optional<Dataset> column(@Nullable Node node) {
      return node instanceof Dataset dataset && !node.isLink() && kind(node).isEmpty()
          ? Optional.of(dataset)
          : Optional.empty();
    }

    @Override
    public long[] dims() {
      return new long[] {
        1,
        group.getChildren().values().stream()
            .limit(1)
            .flatMap(node -> column(node).stream())
            .mapToLong(Dataset::getSize)
            .findFirst()
            .orElse(1)
      };
    }

    @Override
    public List<MatValue> items() {
      return IntStream.range(0, (int) Objects.checkIndex(size(), Limits.EVENTS.most() + 1L))
          .<MatValue>mapToObj(
              index ->
                  new MatValue() {
                    @Override
                    public MatValue field(String name) {
                      return fieldOf(index, name);
                    }
                  })
          .toList();
    }

    @Override
    public MatValue field(String name) {
      return fieldOf(0, name);
    }

    @Override
    public List<String> fieldNames() {
      return group.getChildren().keySet().stream().sorted().toList();
    }

    private MatValue fieldOf(int index, String name) {
      Node node = group.getChildren().get(name);
      return column(node)
          .map(
              dataset ->
                  at(columns.computeIfAbsent(name, key -> (long[]) file.flat(dataset))[index]))
          .orElseGet(() -> value(node));
    }
  }
}
