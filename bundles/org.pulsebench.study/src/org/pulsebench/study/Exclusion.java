package org.pulsebench.study;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.text.Words;

/** Recordings that a study leaves out on purpose. */
record Exclusion(String name, String reason, List<Entry> entries) {
  /** A name that matches nothing is refused, since the recording that was meant would stay in. */
  static List<Exclusion> of(Map<String, String> reasons, Cohort cohort, Context context) {
    List<Exclusion> all = new ArrayList<>();
    Set<Entry> taken = new HashSet<>();
    reasons.forEach(
        (name, reason) -> {
          List<Entry> own =
              cohort.entries().stream()
                  .filter(entry -> names(name.replace('\\', '/').replaceFirst("/$", ""), entry))
                  .toList();
          if (own.isEmpty()) {
            throw new InputException(
                "The study excludes "
                    + Words.quote(name)
                    + ", which is no subject, recording or folder of it. "
                    + Words.suggest(
                        name,
                        cohort.entries().stream()
                            .flatMap(entry -> Stream.of(entry.factor(Entry.SUBJECT), entry.name()))
                            .distinct()
                            .toList()));
          }
          if (reason.isBlank()) {
            throw new InputException(
                "The study excludes "
                    + Words.quote(name)
                    + " without a reason. Give one, for the report.");
          }
          all.add(
              new Exclusion(
                  name,
                  reason.strip().replaceFirst("\\.$", ""),
                  own.stream().filter(taken::add).toList()));
        });
    if (taken.containsAll(cohort.entries())) {
      throw new InputException("The study excludes every recording. Take some exclusions away.");
    }
    all.forEach(
        one ->
            context.report(
                FindingCode.RECORDINGS_EXCLUDED.of(
                    "Excluded "
                        + one.name
                        + " ("
                        + Words.count(one.entries.size(), "file")
                        + "): "
                        + one.reason
                        + ".")));
    return all;
  }

  private static boolean names(String name, Entry entry) {
    String file = String.valueOf(entry.file().getFileName());
    return entry.name().startsWith(name + "/")
        || entry.factor(Entry.SUBJECT).equals(name)
        || Stream.of(entry.name(), file)
            .flatMap(own -> Stream.of(own, own.replaceFirst("\\.\\w+$", "")))
            .anyMatch(name::equals);
  }
}
