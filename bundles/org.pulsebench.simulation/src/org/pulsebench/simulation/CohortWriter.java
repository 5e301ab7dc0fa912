package org.pulsebench.simulation;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.io.Json;
import org.pulsebench.core.io.ResultFolder;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Finding;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.core.text.Words;

/** Simulates every recording of a cohort, and writes down what is true of each. */
final class CohortWriter {
  private static final int MOST_RECORDINGS = 10_000;

  private CohortWriter() {}

  static void write(SimulateCommand.Options options, CohortKind kind, Context context)
      throws IOException {
    CohortOptions cohort = options.cohort();
    Design design = kind.design(cohort);
    List<Effect> effects =
        cohort.effect().stream()
            .map(text -> Effect.parse(text, design, kind.quantities()))
            .toList();
    List<Scan> scans = scans(cohort, options.seed(), design, effects, kind);
    List<Subject> subjects = scans.stream().map(Scan::subject).distinct().toList();
    try (ResultFolder results = ResultFolder.open(options.out(), "simulate")) {
      BidsFiles files = new BidsFiles(design, kind, results);
      results.protect(kind.inputs());
      results.expect(List.of("summary.json", "dataset_description.json", "participants.tsv"));
      results.expect(scans.stream().map(files::header).toList());
      requireRoom(scans, kind, results, context);
      files.writeTables(options.scenario(), scans);
      List<Json> recordings =
          scans.stream()
              .map(
                  scan ->
                      new Json()
                          .put("recording", files.header(scan))
                          .put("truth", files.truth(scan))
                          .put("subject", scan.subject().id())
                          .put("levels", scan.cell())
                          .put("factors", scan.factors()))
              .toList();
      Set<String> truths = ConcurrentHashMap.newKeySet();
      Map<String, List<Finding>> findings = Collections.synchronizedMap(new TreeMap<>());
      context
          .task("Simulating", 0, 1)
          .forEach(
              scans.size(),
              k -> {
                Context own = context.isolated();
                try {
                  CohortKind.Simulated simulated = kind.simulate(scans.get(k), own);
                  files.writeRecording(scans.get(k), simulated, own);
                  if (truths.add(files.truth(scans.get(k)))) {
                    simulated.truth().write(results.file(files.truth(scans.get(k))));
                  }
                  recordings.get(k).putAll(simulated.facts());
                } catch (IOException e) {
                  throw new InputException(options.out(), e);
                }
                findings.put(files.header(scans.get(k)) + ": ", own.findings());
              });
      context.reportAll(findings);
      summary(options, kind, design, effects, subjects)
          .put("recordings", recordings)
          .putFindings(context.findings())
          .write(results.file("summary.json"));
      results.commit();
    }
    context.print(
        "Cohort: "
            + Words.count(scans.size(), "recording")
            + " of "
            + Words.count(subjects.size(), "subject")
            + " in "
            + options.out());
  }

  private static Json summary(
      SimulateCommand.Options options,
      CohortKind kind,
      Design design,
      List<Effect> effects,
      List<Subject> subjects) {
    CohortOptions cohort = options.cohort();
    return new Json()
        .put("version", 1)
        .put("job", "simulate")
        .put("scenario", options.scenario())
        .put("seed", options.seed())
        .put("settings", kind.settings())
        .put("design", design.levels())
        .put("between", design.between())
        .put("alternate", design.alternating())
        .put(
            "effects",
            effects.stream()
                .map(
                    effect ->
                        new Json()
                            .put("quantity", effect.quantity())
                            .put("factor", effect.factor())
                            .put("where", effect.where()))
                .toList())
        .put("effectSpread", cohort.effectSpread())
        .put("scoreCorrelation", cohort.scoreCorrelation())
        .put("ages", cohort.ages())
        .put(
            "subjects",
            subjects.stream()
                .map(
                    subject ->
                        new Json()
                            .put("subject", subject.id())
                            .put("size", subject.size())
                            .put("latency", subject.latency())
                            .put("effects", subject.effects()))
                .toList());
  }

  static List<Scan> scans(
      CohortOptions options, long seed, Design design, List<Effect> effects, CohortKind kind) {
    int subjects = options.subjects().orElse(1);
    if (subjects * design.cells(0).size() > MOST_RECORDINGS) {
      throw new InputException(
          "The cohort would have more than "
              + MOST_RECORDINGS
              + " recordings. Give fewer subjects or levels.");
    }
    List<Scan> scans = new ArrayList<>();
    for (int index = 0; index < subjects; index++) {
      Subject subject = Subject.draw(index, seed, options, effects);
      design.cells(index).forEach(cell -> scans.add(Scan.of(subject, cell, effects, kind)));
    }
    for (int k = 0; k < effects.size(); k++) {
      if (scans.stream().map(Scan::cell).noneMatch(effects.get(k)::appliesTo)) {
        throw new InputException(
            "No recording has the effect "
                + Words.quote(options.effect().get(k))
                + ". Give more subjects, or other levels.");
      }
    }
    return scans;
  }

  /** At the simulator's usual size, a modest design fills a disk. This also tries each setting. */
  private static void requireRoom(
      List<Scan> scans, CohortKind kind, ResultFolder results, Context context) throws IOException {
    double bytes = 0;
    for (List<Scan> alike :
        scans.stream().collect(Collectors.groupingBy(Scan::settings)).values()) {
      Recording first = kind.simulate(alike.get(0), context.isolated()).recording();
      bytes += (double) Float.BYTES * first.montage().size() * first.sampleCount() * alike.size();
    }
    double free =
        Files.getFileStore(Objects.requireNonNull(results.file("summary.json").getParent()))
            .getUsableSpace();
    if (bytes > free) {
      throw new InputException(
          "The cohort needs "
              + Numbers.format(bytes / 1e9, 1)
              + " GB, and the disk has "
              + Numbers.format(free / 1e9, 1)
              + " GB free. Make the recordings smaller, as with --set simulator.rateHz=1000 or"
              + " --set simulator.channels=32.");
    }
  }
}
