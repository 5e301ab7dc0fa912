package org.pulsebench.tep;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.pulsebench.core.io.TableWriter;
import org.pulsebench.core.plugin.Components;

/** Writes components.csv: every component of each round of ICA, with its verdict. */
final class ComponentsTable {
  static final String NAME = "components.csv";

  private ComponentsTable() {}

  /**
   * Writes nothing for a run without ICA. The probabilities are empty unless a classifier gave
   * them.
   */
  static void write(List<Components.Removal> removals, Destination results) throws IOException {
    if (removals.isEmpty()) {
      return;
    }
    List<String> header = new ArrayList<>(List.of("round", "component", "removed", "kind"));
    Arrays.stream(Components.Source.values())
        .forEach(source -> header.add(source.words().replace(' ', '_')));
    header.add("variance_share");
    try (TableWriter table = new TableWriter(results.file(NAME), header)) {
      for (int round = 0; round < removals.size(); round++) {
        Components all = removals.get(round).components();
        for (int k = 0; k < all.size(); k++) {
          List<Object> row =
              new ArrayList<>(
                  List.of(
                      round + 1,
                      k + 1,
                      all.artifacts().containsKey(k),
                      all.artifacts()
                          .getOrDefault(
                              k, all.likeliest(k).map(Components.Source::words).orElse(""))));
          for (Components.Source source : Components.Source.values()) {
            row.add(
                all.probabilities().length == 0
                    ? ""
                    : Double.valueOf(all.probabilities()[k][source.ordinal()]));
          }
          row.add(all.share(k));
          table.row(row.toArray());
        }
      }
    }
  }
}
