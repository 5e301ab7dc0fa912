package org.pulsebench.tep;

import java.util.Arrays;
import java.util.List;
import org.pulsebench.core.io.Json;
import org.pulsebench.core.plugin.Components;
import org.pulsebench.core.review.ComponentChoice;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.core.text.Words;
import org.pulsebench.report.Axis;
import org.pulsebench.report.Report;
import org.pulsebench.report.ScalpMap;
import org.pulsebench.report.ScalpSurface;

/** The report's part on the components that ICA removed. */
final class ComponentsSection {
  private static final int MOST_MAPS = 15;

  private ComponentsSection() {}

  static void add(List<Components.Removal> removals, Report report) {
    if (!removals.isEmpty()) {
      report.heading("Removed components");
      report.paragraph(
          "Components are numbered by size, or as in the file that stored them, and their shares"
              + " are of the variance that each ICA was given. The methods below name the"
              + " classifier, and components.csv lists all components.");
    }
    for (int round = 0; round < removals.size(); round++) {
      Components all = removals.get(round).components();
      List<Integer> removed = List.copyOf(all.artifacts().keySet());
      report.paragraph(
          "ICA "
              + (round + 1)
              + " removed "
              + removed.size()
              + " of "
              + Words.count(all.size(), "component")
              + ", with "
              + percent(removed.stream().mapToDouble(all::share).sum())
              + " of the variance.");
      if (!removed.isEmpty()) {
        String name = "removed-components" + (round == 0 ? "" : "-" + (round + 1));
        ScalpSurface.of(all.montage())
            .ifPresent(
                surface ->
                    report.figures(
                        name,
                        removed.stream().limit(MOST_MAPS).map(k -> map(all, k, surface)).toList(),
                        5,
                        215,
                        removed.size() > MOST_MAPS
                            ? "The " + MOST_MAPS + " largest, at their RMS."
                            : "Their patterns, at their RMS."));
        report.folded(
            "The removed components of ICA " + (round + 1),
            () ->
                report.table(
                    List.of("Component", "Kind", "Variance (%)"),
                    removed.stream()
                        .map(
                            k ->
                                List.<Object>of(
                                    k + 1, all.artifacts().getOrDefault(k, ""), 100 * all.share(k)))
                        .toList()));
      }
    }
  }

  private static ScalpMap map(Components all, int k, ScalpSurface surface) {
    double[] pattern = all.patterns()[k];
    double limit =
        Axis.roundUp(Math.max(0.01, Arrays.stream(pattern).map(Math::abs).max().orElse(0)));
    return new ScalpMap(
        (k + 1) + ": " + all.artifacts().getOrDefault(k, "") + ", " + percent(all.share(k)),
        surface,
        pattern,
        limit,
        "µV");
  }

  private static String percent(double share) {
    return Numbers.format(100 * share, 1) + "%";
  }

  static List<Json> summary(List<Components.Removal> removals) {
    return removals.stream()
        .map(Components.Removal::components)
        .map(
            all ->
                new Json()
                    .put("found", all.size())
                    .put("decomposition", ComponentChoice.code(all))
                    .put(
                        "removed",
                        all.artifacts().keySet().stream()
                            .map(
                                k ->
                                    new Json()
                                        .put("component", k + 1)
                                        .put("kind", all.artifacts().getOrDefault(k, ""))
                                        .put("varianceShare", all.share(k)))
                            .toList()))
        .toList();
  }
}
