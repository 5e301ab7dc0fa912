package org.pulsebench.tep;

import java.util.ArrayList;
import java.util.List;

/** Names the folders of a result's parts. */
public final class FolderNames {
  private FolderNames() {}

  /**
   * For each label a name that is harmless as a folder, and differs from the others by more than
   * case.
   */
  public static List<String> of(List<String> labels) {
    List<String> names = new ArrayList<>();
    for (String label : labels) {
      String base = label.replaceAll("[^\\p{L}\\p{N}_-]", "_");
      String name = base;
      for (int number = 2; names.stream().anyMatch(name::equalsIgnoreCase); number++) {
        name = base + "-" + number;
      }
      names.add(name);
    }
    return names;
  }
}
