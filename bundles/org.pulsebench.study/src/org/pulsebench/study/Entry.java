package org.pulsebench.study;

import java.nio.file.Path;
import java.util.Map;

/**
 * One recording of a study.
 *
 * @param name its path from the study's folder, with forward slashes
 * @param folder the path of its results from those of the study
 * @param factors by column, in order
 * @param own what the study's table gives it alone, by columns such as "option:event" and
 *     "set:channels.bad"
 */
record Entry(
    String name, Path file, String folder, Map<String, String> factors, Map<String, String> own) {
  static final String SUBJECT = "subject";

  String factor(String column) {
    return factors.getOrDefault(column, "");
  }
}
