package org.pulsebench.study;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.text.Words;

/**
 * What a study will do, checked as far as can be without reading a recording.
 *
 * @param cohort without the excluded recordings, and with runs joined
 * @param tasks one for each of its entries
 * @param by the factors whose combinations are the cells of the design
 */
record Plan(
    StudyFile file,
    Cohort cohort,
    List<Exclusion> exclusions,
    List<Task> tasks,
    List<String> by,
    Optional<Slurm> slurm) {
  static Plan of(StudyFile file, Context context) throws IOException {
    StudyOptions options = file.options();
    if (!file.changed().isEmpty()) {
      context.report(
          FindingCode.INPUT_INTERPRETED.of(
              "The call replaces what the study file says of "
                  + Words.list(file.changed())
                  + ". The study.yaml among the results says what was done."));
    }
    Optional<Slurm> slurm =
        options.executor().filter(StudyOptions.Place.SLURM::equals).map(place -> Slurm.of(options));
    file.analyses().forEach(analysis -> analysis.call(options, List.of(), context.catalog()));
    Context finding = context.isolated();
    Cohort found = Cohort.find(options.source(), options.out(), finding);
    finding.findings().stream()
        .filter(one -> options.subject().isEmpty() || !FindingCode.NO_SUBJECTS.marks(one))
        .forEach(context::report);
    List<Exclusion> exclusions = Exclusion.of(options.exclude(), found, context);
    Cohort kept =
        found.withEntries(
            found.entries().stream()
                .filter(
                    entry -> exclusions.stream().noneMatch(one -> one.entries().contains(entry)))
                .map(
                    entry ->
                        options
                            .subject()
                            .map(name -> entry.withFactor(Entry.SUBJECT, name))
                            .orElse(entry))
                .toList());
    Cohort joined =
        options
            .join()
            .map(
                factor ->
                    options.job() == StudyOptions.Kind.SSEP
                        ? Hands.join(kept, factor, context)
                        : Joining.join(kept, factor, context))
            .orElse(kept);
    List<Task> tasks =
        joined.entries().stream().map(entry -> Task.of(entry, options, context.catalog())).toList();
    boolean hasConditions = tasks.stream().anyMatch(Task::hasConditions);
    Cohort cohort = hasConditions ? joined.withConditions() : joined;
    options.pool().stream()
        .filter(name -> !name.matches("site|pipeline"))
        .forEach(cohort.experiment()::require);
    List<String> analysed =
        file.analyses().stream()
            .flatMap(analysis -> analysis.factors().stream())
            .filter(factor -> !options.pool().contains(factor))
            .toList();
    return new Plan(
        file,
        cohort,
        exclusions,
        tasks,
        cohort.grouping(options.by(), analysed, hasConditions),
        slurm);
  }

  StudyOptions options() {
    return file.options();
  }
}
