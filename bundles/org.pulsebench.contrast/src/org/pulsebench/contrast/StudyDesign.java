package org.pulsebench.contrast;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.internal.experiment.CommonFrame;
import org.pulsebench.core.internal.experiment.Experiment;
import org.pulsebench.core.internal.experiment.Pooling;
import org.pulsebench.core.io.ResultSummary;
import org.pulsebench.core.pipeline.Pipeline;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Finding;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.text.Words;
import org.pulsebench.signal.Matrices;

/** A test over the subjects of a finished study. It reads only the study's result files. */
final class StudyDesign {
  private static final int LISTED_RECORDINGS = 3;

  private StudyDesign() {}

  static Design of(Path study, Hypothesis.Settings asked, Pipeline pipeline, Context context)
      throws IOException {
    Sample sample;
    try {
      sample = new Sample(Experiment.read(study), asked, context);
    } catch (InputException e) {
      throw e.about(study);
    }
    List<List<Path>> folders =
        sample.cells.stream()
            .map(
                cell ->
                    cell.stream()
                        .flatMap(own -> own.keySet().stream())
                        .map(Experiment.Row::results)
                        .toList())
            .toList();
    CommonFrame frame = CommonFrame.ofGroups(folders, context);
    reportDifferences(sample, frame, folders, context);
    sumUpDoubts(sample.taken, context);
    List<List<Evoked>> members =
        sample.cells.stream()
            .map(cell -> cell.stream().map(own -> mean(own, frame, context)).toList())
            .toList();
    Question question = sample.question;
    return new Design(
        study.toAbsolutePath().normalize().getFileName()
            + ", by "
            + Words.list(
                Stream.concat(
                        question.factors().stream().map(Factor::name), asked.correlate().stream())
                    .toList())
            + (question.selection().isEmpty() ? "" : ", where " + question.selection()),
        question,
        groups(sample, members, frame, context),
        Optional.of(sample.subjects),
        SharedError.NONE,
        List.of(),
        ContrastProse.ofAlignment(frame.methods()),
        pipeline,
        List.of());
  }

  /** A site or a pipeline that the contrast compares must still be the same within each cell. */
  private static void reportDifferences(
      Sample sample, CommonFrame frame, List<List<Path>> folders, Context context) {
    List<String> compared = sample.question.factors().stream().map(Factor::name).toList();
    List<String> settled = new ArrayList<>(sample.settled());
    // These have their own doubt.
    settled.addAll(Pooling.factors(sample.taken, compared));
    frame.reportDifferences(
        folders.stream().flatMap(List::stream).toList(),
        Stream.concat(settled.stream(), compared.stream()).toList(),
        "The contrast",
        context);
    Stream.of(CommonFrame.SITE, CommonFrame.PIPELINE)
        .filter(name -> !compared.contains(name))
        .forEach(settled::add);
    folders.forEach(cell -> frame.reportDifferences(cell, settled, "The contrast", context));
    for (int cell = 0; cell < folders.size(); cell++) {
      List<Path> own = folders.get(cell);
      List<String> all = own.stream().flatMap(folder -> frame.estimated(folder).stream()).toList();
      List<String> often =
          all.stream()
              .distinct()
              .filter(name -> Collections.frequency(all, name) > Math.max(2, own.size() / 4))
              .toList();
      if (!often.isEmpty()) {
        context.report(
            FindingCode.MANY_BAD_CHANNELS
                .of(
                    "More than a quarter of the recordings of "
                        + Words.quote(sample.labels().get(cell))
                        + " have only an estimate of "
                        + Words.list("channel", often)
                        + ". Its error is alike in all, so do not trust a cluster that rests on"
                        + " it.")
                .onChannels(often));
      }
    }
  }

  private static void sumUpDoubts(Experiment taken, Context context) throws IOException {
    Map<String, Set<String>> byCode = new TreeMap<>();
    for (Experiment.Row row : taken.rows()) {
      ResultSummary.read(row.results()).findings().stream()
          .filter(Finding::isDoubt)
          .forEach(
              doubt ->
                  byCode
                      .computeIfAbsent(doubt.code(), code -> new LinkedHashSet<>())
                      .add(row.recording()));
    }
    if (!byCode.isEmpty()) {
      context.report(
          FindingCode.DOUBTFUL_RECORDINGS.of(
              "The contrast includes "
                  + byCode.values().stream().flatMap(Set::stream).distinct().count()
                  + " of "
                  + Words.count(
                      taken.rows().stream().map(Experiment.Row::recording).distinct().count(),
                      "recording")
                  + " with doubts of their own: "
                  + byCode.entrySet().stream()
                      .map(
                          one ->
                              one.getKey()
                                  + " in "
                                  + (one.getValue().size() > LISTED_RECORDINGS
                                      ? Words.count(one.getValue().size(), "recording")
                                      : Words.list(one.getValue())))
                      .collect(Collectors.joining("; "))
                  + ". The study's report gives each doubt with its remedy."));
    }
  }

  /** One subject's response in a cell. It lacks a channel that any of its recordings lacks. */
  private static Evoked mean(
      Map<Experiment.Row, Double> recordings, CommonFrame frame, Context context) {
    context.advance(0);
    double[][] sum = new double[frame.montage().size()][frame.times().count()];
    Evoked mean = Evoked.of(frame.montage(), frame.times(), sum);
    for (Map.Entry<Experiment.Row, Double> recording : recordings.entrySet()) {
      Evoked response = frame.response(recording.getKey().results());
      Matrices.addScaled(sum, recording.getValue(), response.samples());
      mean =
          mean.withFirstValid(IntStream.range(0, sum.length).map(response::firstValid).toArray());
    }
    return mean.withSamples(sum);
  }

  /** On the channels that enough subjects have in all of their cells. */
  private static List<Group> groups(
      Sample sample, List<List<Evoked>> members, CommonFrame frame, Context context) {
    Subjects subjects = sample.subjects;
    int last = frame.times().count() - 1;
    int count = frame.montage().size();
    List<double[]> ends =
        subjects.combine(
            members.stream()
                .map(
                    cell ->
                        cell.stream()
                            .map(
                                one ->
                                    IntStream.range(0, count)
                                        .mapToDouble(c -> one.value(c, last))
                                        .toArray())
                            .toList())
                .toList());
    int[] testable =
        IntStream.range(0, count)
            .filter(c -> subjects.model().fit(k -> !Double.isNaN(ends.get(k)[c])).isPresent())
            .toArray();
    if (testable.length == 0) {
      throw new InputException(
          "No channel is good in enough subjects. Give the study positions with --electrodes, so"
              + " that bad channels can be estimated.");
    }
    List<String> lost = new ArrayList<>(frame.montage().names());
    lost.removeAll(frame.montage().pick(testable).names());
    if (!lost.isEmpty()) {
      context.report(
          FindingCode.COMMON_SUBSET
              .of("Too few subjects have " + Words.list("channel", lost) + " for a test there.")
              .onChannels(lost));
    }
    List<Group> groups = new ArrayList<>();
    for (int cell = 0; cell < members.size(); cell++) {
      List<Evoked> own = new ArrayList<>();
      for (int k = 0; k < members.get(cell).size(); k++) {
        double[] end = ends.get(subjects.members().get(cell)[k]);
        double[][] samples = members.get(cell).get(k).samples();
        IntStream.range(0, count)
            .filter(c -> Double.isNaN(end[c]))
            .forEach(c -> Arrays.fill(samples[c], Double.NaN));
        own.add(members.get(cell).get(k).withSamples(samples).pick(testable));
      }
      groups.add(Group.ofSubjects(sample.labels().get(cell), own));
    }
    return groups;
  }
}
