package org.pulsebench.cleaning.spatial;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.ChannelType;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.io.TableReader;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.text.Words;
import org.pulsebench.signal.Matrices;
import org.pulsebench.signal.Vectors;

/**
 * What SOUND and SSP-SIR need of a lead field L, which is only L·Lᵀ.
 *
 * @param sphere the channels that it covers
 * @param products between each of these and each good one
 */
record LeadField(Sphere sphere, double[][] products) {
  static final String HELP =
      "A table with a column \"channel\", and one for each source, in any unit and"
          + " reference. Empty takes a three-shell sphere.";

  private static final String CHANNEL = "channels?|names?|labels?|electrodes?";

  /** Empty, with a warning, if there is no file and too few channels have positions. */
  static Optional<LeadField> of(
      Montage montage, Optional<Path> file, double skullRatio, String method, Context context) {
    if (file.isEmpty()) {
      return Sphere.of(montage, method, context)
          .map(
              sphere ->
                  new LeadField(
                      sphere, sphere.leadFieldProducts(sphere.placed, sphere.good, skullRatio)));
    }
    try {
      return Optional.of(from(rows(file.get(), montage), montage, file.get()));
    } catch (IOException e) {
      throw new InputException(file.get(), e);
    }
  }

  static String describe(Optional<Path> file) {
    return file.map(path -> "the lead field in " + path.getFileName())
        .orElse("a three-shell sphere, computed in closed form in place of random dipoles");
  }

  /** The products between the good channels alone. */
  double[][] amongGood() {
    return Arrays.stream(sphere.good)
        .mapToObj(c -> products[Arrays.binarySearch(sphere.placed, c)])
        .toArray(double[][]::new);
  }

  /** By EEG channel of the montage; the file's other rows are passed over. */
  private static Map<Integer, double[]> rows(Path file, Montage montage) throws IOException {
    Map<Integer, double[]> rows = new TreeMap<>();
    try (TableReader table =
        TableReader.open(
            file, List.of(CHANNEL), "a column \"channel\", and one column for each source")) {
      int names = table.column(CHANNEL);
      // A column without a name holds the row numbers that pandas and R write.
      List<String> header = table.header();
      int[] sources =
          IntStream.range(0, header.size())
              .filter(column -> column != names && !header.get(column).isEmpty())
              .toArray();
      while (table.next()) {
        OptionalInt found = montage.find(table.text(names));
        if (found.isEmpty() || montage.get(found.getAsInt()).type() != ChannelType.EEG) {
          continue;
        }
        double[] row = Arrays.stream(sources).mapToDouble(table::number).toArray();
        if (!Double.isFinite(Vectors.norm(row))) {
          throw table.fault("a value is missing or too large. Give a number for each source.");
        }
        if (rows.put(found.getAsInt(), row) != null) {
          throw table.fault(
              "channel " + Words.quote(table.text(names)) + " has a row already. Keep one.");
        }
      }
    }
    return rows;
  }

  private static LeadField from(Map<Integer, double[]> rows, Montage montage, Path file) {
    List<String> lacking =
        Arrays.stream(montage.goodEeg())
            .filter(c -> !rows.containsKey(c))
            .mapToObj(c -> montage.get(c).name())
            .toList();
    if (!lacking.isEmpty()) {
      throw new InputException(
          file,
          "it has no row for "
              + Words.list("channel", lacking)
              + ". Give a lead field of this cap, or mark the channels bad.");
    }
    Sphere sphere = new Sphere(montage, rows.keySet().stream().mapToInt(c -> c).toArray());
    int count = sphere.good.length;
    if (count < Sphere.FEWEST) {
      throw new InputException(
          "A lead field is of use from "
              + Sphere.FEWEST
              + " good channels on. Use a pipeline without it.");
    }
    double[][] all = rows.values().toArray(double[][]::new);
    double[][] good = Arrays.stream(sphere.good).mapToObj(rows::get).toArray(double[][]::new);
    double[][] products =
        Arrays.stream(all).map(row -> Matrices.times(good, row)).toArray(double[][]::new);
    LeadField field = new LeadField(sphere, products);
    // A table of positions would otherwise pass for three sources, and flatten the data to them.
    double[] values =
        Matrices.eigen(Matrices.sandwich(Sphere.centring(count), field.amongGood())).values();
    if (all[0].length < count || !(values[count / 2] > 1e-12 * values[0])) {
      throw new InputException(
          file,
          "its "
              + Words.count(all[0].length, "column")
              + " of numbers cannot make the maps of "
              + count
              + " channels. Give a lead field with more distinct sources than channels.");
    }
    // The unit cancels, and the steps' floors then need not know it.
    Arrays.stream(products).forEach(row -> Vectors.scale(row, 1 / values[0]));
    return field;
  }
}
