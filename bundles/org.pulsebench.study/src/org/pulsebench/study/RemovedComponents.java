package org.pulsebench.study;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.pulsebench.core.io.TableReader;

/**
 * What a recording's last ICA removed. An earlier one has other data, so their shares do not add
 * up.
 */
final class RemovedComponents {
  private RemovedComponents() {}

  /** By column of measures.csv; empty without an ICA. */
  static Map<String, Double> read(Path results) throws IOException {
    Map<String, Double> measures = new LinkedHashMap<>();
    Path file = results.resolve("components.csv");
    if (!Files.exists(file)) {
      return measures;
    }
    try (TableReader table =
        TableReader.open(
            file, List.of("round", "removed", "variance_share"), "the components of an ICA")) {
      String round = "";
      while (table.next()) {
        if (!table.text(table.column("round")).equals(round)) {
          round = table.text(table.column("round"));
          measures.clear();
        }
        double removed = Boolean.parseBoolean(table.text(table.column("removed"))) ? 1 : 0;
        measures.merge("ica_components", 1.0, Double::sum);
        measures.merge("ica_rejected_components", removed, Double::sum);
        measures.merge(
            "ica_rejected_variance_percent",
            100 * removed * table.number(table.column("variance_share")),
            Double::sum);
      }
    }
    return measures;
  }
}
