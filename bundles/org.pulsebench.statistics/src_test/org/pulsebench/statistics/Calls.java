package org.pulsebench.statistics;

import java.nio.file.Path;
import java.util.List;
import org.pulsebench.core.plugin.Context;

/** Runs an analysis from words as on the command line. */
final class Calls {
  private Calls() {}

  /** The call is the model, and then any of reml, small, pool:COLUMN and COLUMN=VALUE. */
  static Analysis analyse(Path table, String call, String formula, Context context) {
    List<String> words = List.of(call.split(" "));
    return Analysis.of(
        new ModelSpec(
            Model.named(words.get(0)).orElseThrow(),
            List.of(table),
            formula,
            words.contains("reml"),
            List.of("subject"),
            words.stream().filter(word -> word.contains("=")).toList(),
            words.contains("small"),
            words.stream()
                .filter(word -> word.startsWith("pool:"))
                .map(word -> word.substring(5))
                .toList()),
        context);
  }
}
