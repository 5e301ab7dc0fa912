package org.pulsebench.contrast;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.internal.experiment.CommonFrame;
import org.pulsebench.core.internal.experiment.Experiment;
import org.pulsebench.core.internal.experiment.Pooling;
import org.pulsebench.core.internal.experiment.Selection;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.text.Words;
import org.pulsebench.report.Palette;

/** The recordings of a study that a hypothesis takes, by subject and cell. It reads no response. */
final class Sample {
  private static final List<String> NO_FACTORS =
      List.of(CommonFrame.SITE, CommonFrame.PIPELINE, Pooling.RUN);

  /** A smaller group shows too little of its variance to be compared with a larger one. */
  private static final int FEWEST_BESIDE_MORE = 6;

  final Question question;
  final Subjects subjects;

  /** For each cell and each of its subjects, the recordings with their weights. */
  final List<List<Map<Experiment.Row, Double>>> cells;

  /** The rows that stay. */
  final Experiment taken;

  private final Hypothesis.Settings asked;
  private final List<Factor> factors = new ArrayList<>();
  private final Context context;

  Sample(Experiment study, Hypothesis.Settings asked, Context context) {
    this.asked = asked;
    this.context = context;
    Selection selection = Selection.parse(items(asked.where(), study), "--where");
    asked.pool().stream().filter(name -> !NO_FACTORS.contains(name)).forEach(study::require);
    Experiment rows = withFactors(study, study.where(selection));
    checkColumns(study);
    CellWeights weights = new CellWeights(rows, names(), asked.pool(), context);
    Map<String, Map<Integer, Map<Experiment.Row, Double>>> people = complete(rows, weights);
    Predictors predictors = new Predictors(study, asked, signs(), people, context);
    people.keySet().retainAll(predictors.subjects());
    List<String> names = List.copyOf(people.keySet());
    List<int[]> members =
        IntStream.range(0, cellCount())
            .mapToObj(
                cell ->
                    IntStream.range(0, names.size())
                        .filter(k -> people.getOrDefault(names.get(k), Map.of()).containsKey(cell))
                        .toArray())
            .toList();
    cells =
        IntStream.range(0, cellCount())
            .mapToObj(
                cell ->
                    people.values().stream()
                        .filter(own -> own.containsKey(cell))
                        .map(own -> own.getOrDefault(cell, Map.of()))
                        .toList())
            .toList();
    question =
        new Question(factors, predictors.score(), predictors.covariates(), selection.describe());
    checkSizes();
    Set<Experiment.Row> used =
        cells.stream()
            .flatMap(List::stream)
            .flatMap(own -> own.keySet().stream())
            .collect(Collectors.toSet());
    taken = rows.only(used::contains);
    subjects =
        new Subjects(
            names,
            members,
            signs(),
            predictors.model(betweenCodes(members, names.size())),
            weights.describe(cells));
    weights.noteImbalance(cells, labels());
    Pooling.report(taken, names(), settled(), "The contrast", this::remedy, context);
  }

  /** A study file gives "task=real,sham" whole, where the command line splits it. */
  private static List<String> items(List<String> given, Experiment study) {
    return given.stream()
        .flatMap(
            item -> {
              String[] parts = item.split("=", 2);
              return parts.length == 2 && !study.levels(parts[0].strip()).contains(parts[1].strip())
                  ? Stream.of(item.split(","))
                  : Stream.of(item);
            })
        .toList();
  }

  /** Finds the factors, and gives the rows that have their levels. */
  private Experiment withFactors(Experiment study, Experiment selected) {
    Map<String, List<String>> levels = new LinkedHashMap<>();
    asked.factor().ifPresent(name -> levels.put(name, asked.levels()));
    if (!asked.across().isEmpty()) {
      Map<String, List<String>> across =
          asked.across().size() == 1 && !asked.across().get(0).contains("=")
              ? Map.of(asked.across().get(0), List.of())
              : Selection.parse(items(asked.across(), study), "--across").values();
      if (across.size() != 1 || levels.keySet().containsAll(across.keySet())) {
        throw new InputException(
            "Give --across with one factor other than --factor, and two of its levels, as in"
                + " --across task=real,sham.");
      }
      levels.putAll(across);
    }
    levels.replaceAll((name, given) -> twoLevels(study, selected, name, given));
    Experiment rows = selected.where(new Selection(levels));
    levels.forEach(
        (name, two) ->
            factors.add(
                new Factor(
                    name,
                    two,
                    two.stream()
                        .map(level -> Palette.series(study.levels(name).indexOf(level)))
                        .toList(),
                    rows.isWithinSubjects(name))));
    if (rows.rows().isEmpty()) {
      throw new InputException("No recording passes all of --where. Leave one of its tests out.");
    }
    return rows;
  }

  private List<String> twoLevels(
      Experiment study, Experiment selected, String name, List<String> given) {
    study.where(new Selection(Map.of(name, given)));
    List<String> present = selected.levels(name);
    // The order of release 0.2, which decides the sign.
    List<String> levels = given.isEmpty() ? present.stream().sorted().toList() : given;
    if (present.size() < 2 || !present.containsAll(levels)) {
      throw new InputException(
          (asked.where().isEmpty() ? "The study has " : "--where leaves ")
              + (present.isEmpty() ? "no level" : "only " + Words.list("level", present))
              + " of "
              + Words.quote(name)
              + ". Compare levels that the recordings have.");
    }
    if (levels.size() != 2 || levels.get(0).equals(levels.get(1))) {
      throw new InputException(
          "Give "
              + (asked.factor().equals(Optional.of(name))
                  ? "--levels"
                  : "--across " + name + "=X,Y")
              + " with two of "
              + Words.list(present)
              + ".");
    }
    return levels;
  }

  private void checkColumns(Experiment study) {
    List<String> all =
        Stream.of(names(), asked.covariates(), asked.correlate().stream().toList())
            .flatMap(List::stream)
            .toList();
    for (String column : all) {
      study.where(new Selection(Map.of(column, List.of())));
      if (Collections.frequency(all, column) > 1
          || asked.pool().contains(column) && names().contains(column)) {
        throw new InputException(
            Words.quote(column)
                + " is named twice, as a factor, a score, a covariate or with --pool. Give it one"
                + " part.");
      }
    }
    for (Factor factor : factors) {
      if (asked.correlate().isPresent() && !factor.isWithin()) {
        throw new InputException(
            "No subject has both levels of "
                + Words.quote(factor.name())
                + ", so there is no change to correlate. Choose a level with --where, or adjust for"
                + " it with --covariates.");
      }
    }
  }

  private List<String> names() {
    return factors.stream().map(Factor::name).toList();
  }

  private int cellCount() {
    return 1 << factors.size();
  }

  private List<String> levelsOf(int cell) {
    return IntStream.range(0, factors.size())
        .mapToObj(f -> factors.get(f).levels().get(cell >> f & 1))
        .toList();
  }

  /** The name of each cell. */
  List<String> labels() {
    return IntStream.range(0, cellCount())
        .mapToObj(cell -> factors.isEmpty() ? "All" : String.join(", ", levelsOf(cell)))
        .toList();
  }

  /** The bits of a cell's number that factors within subjects set. */
  private int within() {
    return IntStream.range(0, factors.size())
        .map(f -> factors.get(f).isWithin() ? 1 << f : 0)
        .sum();
  }

  private double[] signs() {
    return IntStream.range(0, cellCount())
        .mapToDouble(cell -> Integer.bitCount(cell & within()) % 2 == 0 ? 1 : -1)
        .toArray();
  }

  /** The subjects who have every level of the factors within subjects, with their cells. */
  private Map<String, Map<Integer, Map<Experiment.Row, Double>>> complete(
      Experiment rows, CellWeights weights) {
    List<List<String>> order = IntStream.range(0, cellCount()).mapToObj(this::levelsOf).toList();
    Map<String, Map<Integer, Map<Experiment.Row, Double>>> people = new TreeMap<>();
    List<String> incomplete = new ArrayList<>();
    rows.cells(List.of(Experiment.SUBJECT))
        .forEach(
            (subject, own) -> {
              Map<Integer, Map<Experiment.Row, Double>> byCell = new TreeMap<>();
              weights
                  .of(own)
                  .forEach((levels, weighted) -> byCell.put(order.indexOf(levels), weighted));
              if (byCell.size() == 1 << Integer.bitCount(within())) {
                people.put(subject.get(0), byCell);
              } else {
                incomplete.add(subject.get(0));
              }
            });
    if (!incomplete.isEmpty()) {
      context.report(
          FindingCode.ROWS_LEFT_OUT.of(
              "The test is within subjects, so "
                  + Words.list("subject", incomplete)
                  + ", without matching recordings at every level, stayed out."));
    }
    return people;
  }

  private void checkSizes() {
    if (cells.stream().anyMatch(cell -> cell.size() < 2)) {
      throw new InputException(
          "A contrast needs at least two subjects in each cell, but it has "
              + Words.list(
                  IntStream.range(0, cells.size())
                      .mapToObj(
                          cell -> cells.get(cell).size() + " in " + Words.quote(labels().get(cell)))
                      .toList())
              + (within() == 0
                  ? "."
                  : ", counting only those who have every level of "
                      + Words.list(
                          factors.stream().filter(Factor::isWithin).map(Factor::name).toList())
                      + ".")
              + " Add recordings, or compare other levels.");
    }
    IntSummaryStatistics sizes = cells.stream().mapToInt(List::size).summaryStatistics();
    if (sizes.getMin() < FEWEST_BESIDE_MORE && sizes.getMin() < sizes.getMax()) {
      context.report(
          FindingCode.FEW_SUBJECTS.of(
              "A group of "
                  + sizes.getMin()
                  + " is compared with one of "
                  + sizes.getMax()
                  + ". If the smaller varies more, p is too small. Add subjects until each group"
                  + " has "
                  + FEWEST_BESIDE_MORE
                  + "."));
    }
  }

  /** A column of ±½ for each factor between subjects, so that a coefficient is a difference. */
  private List<double[]> betweenCodes(List<int[]> members, int count) {
    List<double[]> codes = new ArrayList<>();
    for (int f = 0; f < factors.size(); f++) {
      if (!factors.get(f).isWithin()) {
        double[] code = new double[count];
        for (int cell = 0; cell < cellCount(); cell++) {
          for (int subject : members.get(cell)) {
            code[subject] = 0.5 - (cell >> f & 1);
          }
        }
        codes.add(code);
      }
    }
    return codes;
  }

  /** The columns that the user has accounted for. */
  List<String> settled() {
    return Stream.of(asked.pool(), asked.covariates(), asked.correlate().stream().toList())
        .flatMap(List::stream)
        .toList();
  }

  /** Names only the options that these recordings allow. */
  private String remedy(String factor) {
    List<String> everywhere =
        taken.levels(factor).stream()
            .filter(
                level -> {
                  Map<List<String>, Experiment> own =
                      taken.only(row -> row.cell(factor).equals(level)).cells(names());
                  return own.size() == cellCount()
                      && own.values().stream()
                          .allMatch(cell -> cell.levels(Experiment.SUBJECT).size() > 1);
                })
            .toList();
    boolean isWithin = taken.isWithinSubjects(factor);
    List<String> ways = new ArrayList<>();
    if (!everywhere.isEmpty()) {
      ways.add("choose one with --where " + factor + "=" + everywhere.get(0));
    }
    if (everywhere.size() > 1 && factors.size() == 1 && asked.correlate().isEmpty()) {
      ways.add(
          "test the interaction with --across "
              + factor
              + "="
              + everywhere.get(0)
              + ","
              + everywhere.get(1));
    }
    if (!isWithin && !everywhere.isEmpty()) {
      ways.add("adjust for it with --covariates " + factor);
    }
    return "You can "
        + String.join(", ", ways)
        + (ways.isEmpty() ? "" : ", or ")
        + "average them on purpose with --pool "
        + factor
        + ".";
  }
}
