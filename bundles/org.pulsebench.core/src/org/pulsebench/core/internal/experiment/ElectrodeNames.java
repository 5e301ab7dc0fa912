package org.pulsebench.core.internal.experiment;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.pulsebench.core.data.Landmarks;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.TenFive;

/** One spelling for each electrode of the 10-05 system. */
final class ElectrodeNames {
  private static final Map<String, String> FORMER =
      Map.of("t3", "t7", "t4", "t8", "t5", "p7", "t6", "p8", "nasion", "nz");

  private ElectrodeNames() {}

  static String of(String label) {
    if (TenFive.position(label).isEmpty()) {
      return label;
    }
    String bare = Landmarks.canonical(label);
    return FORMER
        .getOrDefault(bare, bare)
        .toUpperCase(Locale.ROOT)
        .replace("FP", "Fp")
        .replace('Z', 'z')
        .replace('H', 'h');
  }

  /** The contact T3 of a strip is not T7, and two channels never get one name. */
  static List<String> of(Montage montage) {
    List<String> labels = montage.names();
    List<String> names =
        montage.hasStandardLabels() ? labels.stream().map(ElectrodeNames::of).toList() : labels;
    return IntStream.range(0, labels.size())
        .mapToObj(
            c -> Collections.frequency(names, names.get(c)) > 1 ? labels.get(c) : names.get(c))
        .toList();
  }

  /** For each channel, what is equal for the same electrode in another recording. */
  static List<String> keys(Montage montage) {
    List<String> names = of(montage);
    List<String> keys = names.stream().map(Landmarks::canonical).toList();
    return IntStream.range(0, names.size())
        .mapToObj(c -> Collections.frequency(keys, keys.get(c)) > 1 ? names.get(c) : keys.get(c))
        .toList();
  }
}
