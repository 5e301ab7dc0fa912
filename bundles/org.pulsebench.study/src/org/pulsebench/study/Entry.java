package org.pulsebench.study;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.pulsebench.core.internal.experiment.Experiment;

/**
 * One recording of a study.
 *
 * @param name its path from the study's folder, with forward slashes
 * @param folder the path of its results from those of the study
 * @param factors by column, in order
 * @param own what the study's table gives it alone, by columns such as "option:event" and
 *     "set:channels.bad"
 * @param runs the recordings that are joined into it; empty if it is one file
 */
record Entry(
    String name,
    Path file,
    String folder,
    Map<String, String> factors,
    Map<String, String> own,
    List<Entry> runs) {
  static final String SUBJECT = Experiment.SUBJECT;

  Entry(
      String name, Path file, String folder, Map<String, String> factors, Map<String, String> own) {
    this(name, file, folder, factors, own, List.of());
  }

  /** Its runs, or itself. */
  List<Entry> files() {
    return runs.isEmpty() ? List.of(this) : runs;
  }

  Entry withFactor(String column, String level) {
    Map<String, String> changed = new LinkedHashMap<>(factors);
    changed.put(column, level);
    return new Entry(name, file, folder, changed, own, runs);
  }

  Entry inFolder(String other) {
    return new Entry(name, file, other, factors, own, runs);
  }

  Experiment.Row row(Path results) {
    return new Experiment.Row(name, results, factors);
  }

  String factor(String column) {
    return factors.getOrDefault(column, "");
  }
}
