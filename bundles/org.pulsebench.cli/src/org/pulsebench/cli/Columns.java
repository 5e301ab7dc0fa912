package org.pulsebench.cli;

import java.util.ArrayList;
import java.util.List;
import org.pulsebench.core.text.Words;

/** Two aligned columns of text, the second wrapped. */
final class Columns {
  private static final int WIDTH = 100;

  private final List<String> terms = new ArrayList<>();
  private final List<String> texts = new ArrayList<>();

  Columns add(String term, String text) {
    terms.add(Words.printable(term));
    texts.add(Words.printable(text));
    return this;
  }

  @Override
  public String toString() {
    int indent = 4 + Math.min(30, terms.stream().mapToInt(String::length).max().orElse(0));
    StringBuilder all = new StringBuilder();
    for (int row = 0; row < terms.size(); row++) {
      String term = "  " + terms.get(row) + " ";
      StringBuilder line =
          new StringBuilder(term + " ".repeat(Math.max(1, indent - term.length())));
      for (String word : texts.get(row).split(" ")) {
        if (line.length() + word.length() > WIDTH && line.length() > indent) {
          all.append(line.toString().stripTrailing()).append('\n');
          line = new StringBuilder(" ".repeat(indent));
        }
        line.append(word).append(' ');
      }
      all.append(line.toString().stripTrailing()).append('\n');
    }
    return all.toString();
  }
}
