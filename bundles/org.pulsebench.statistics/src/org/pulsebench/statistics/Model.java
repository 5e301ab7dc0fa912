package org.pulsebench.statistics;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** What can be fitted. */
enum Model {
  LME,
  GEE,
  TTEST,
  LM,
  WELCH,
  COR,
  ICC;

  static final List<String> IDS = Stream.of(values()).map(Model::id).toList();

  static Optional<Model> named(String word) {
    return Stream.of(values()).filter(one -> one.name().equalsIgnoreCase(word)).findFirst();
  }

  String id() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Whether it takes every row for another person. */
  boolean needsIndependentRows() {
    return this == LM || this == WELCH || this == COR;
  }

  /** Whether it takes one row of each subject at each level. */
  boolean isPaired() {
    return this == TTEST || this == ICC;
  }

  /** Whether it compares the levels of one column. */
  boolean comparesLevels() {
    return isPaired() || this == WELCH;
  }

  /** Whether it takes any number of rows of a subject. */
  boolean modelsRepeats() {
    return this == LME || this == GEE;
  }
}
