package org.pulsebench.contrast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.internal.experiment.Experiment;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.core.text.Words;
import org.pulsebench.signal.Vectors;

/**
 * The score and the covariates of each subject. A column that changes with the levels of a factor
 * within subjects enters as that change, as the response does; any other as the subject's mean.
 */
final class Predictors {
  private static final Pattern MISSING = Pattern.compile("(?i)|nan|n/?a");

  private final double[] signs;
  private final Map<String, Map<Integer, Map<Experiment.Row, Double>>> people;
  private final Optional<Column> score;
  private final List<Column> covariates;
  private final List<String> subjects;

  /**
   * It has one part if it holds numbers, and else one for each level. A subject without a value has
   * NaN.
   */
  private record Column(String name, boolean isChange, List<Map<String, Double>> parts) {
    String label() {
      return isChange ? "the change in " + name : name;
    }

    boolean has(String subject) {
      return parts.stream()
          .allMatch(part -> Double.isFinite(part.getOrDefault(subject, Double.NaN)));
    }
  }

  /**
   * Reads them, and tells of subjects who lack one.
   *
   * @param signs that of each cell in a subject's response
   * @param people by subject and cell, the recordings with their weights
   */
  Predictors(
      Experiment study,
      Hypothesis.Settings asked,
      double[] signs,
      Map<String, Map<Integer, Map<Experiment.Row, Double>>> people,
      Context context) {
    this.signs = signs;
    this.people = people;
    score = asked.correlate().map(name -> column(study, name, true));
    covariates = asked.covariates().stream().map(name -> column(study, name, false)).toList();
    List<String> kept = new ArrayList<>(people.keySet());
    for (Column column : Stream.concat(score.stream(), covariates.stream()).toList()) {
      List<String> without = kept.stream().filter(subject -> !column.has(subject)).toList();
      if (!without.isEmpty() && without.size() == kept.size()) {
        throw new InputException(
            "No subject of the contrast has a value of "
                + Words.quote(column.name())
                + ". Fill it in, and run the study again.");
      }
      if (!without.isEmpty()) {
        kept.removeAll(without);
        context.report(
            FindingCode.ROWS_LEFT_OUT.of(
                "For lack of a value of "
                    + column.label()
                    + ", "
                    + Words.list("subject", without)
                    + " stayed out."));
      }
    }
    subjects = kept;
  }

  private Column column(Experiment study, String name, boolean isScore) {
    List<String> values =
        study.levels(name).stream().filter(value -> !MISSING.matcher(value).matches()).toList();
    List<String> texts = values.stream().filter(value -> Numbers.parse(value).isEmpty()).toList();
    if (!texts.isEmpty() && (isScore || 2 * texts.size() < values.size())) {
      throw new InputException(
          Words.quote(name)
              + " has the value "
              + Words.quote(texts.get(0))
              + ", which is no number. "
              + (texts.size() == values.size()
                  ? "Compare its levels with --factor."
                  : "Correct it or leave it empty, and run the study again."));
    }
    List<ToDoubleFunction<String>> codes = new ArrayList<>();
    if (texts.isEmpty()) {
      codes.add(value -> Numbers.parse(value).orElse(Double.NaN));
    } else {
      values.forEach(
          level ->
              codes.add(
                  value -> values.contains(value) ? value.equals(level) ? 1 : 0 : Double.NaN));
    }
    List<Map<String, Double>> changes =
        codes.stream().map(code -> bySubject(name, code, true)).toList();
    double size =
        Math.max(
            1,
            values.stream()
                .mapToDouble(value -> Math.abs(Numbers.parse(value).orElse(0)))
                .max()
                .orElse(0));
    boolean isChange =
        Arrays.stream(signs).anyMatch(sign -> sign < 0)
            && changes.stream()
                .flatMap(part -> part.values().stream())
                .anyMatch(change -> Math.abs(change) > 1e-12 * size);
    return new Column(
        name,
        isChange,
        isChange ? changes : codes.stream().map(code -> bySubject(name, code, false)).toList());
  }

  private Map<String, Double> bySubject(
      String name, ToDoubleFunction<String> code, boolean asChange) {
    Map<String, Double> values = new HashMap<>();
    people.forEach(
        (subject, cells) -> {
          DoubleStream own =
              cells.entrySet().stream()
                  .mapToDouble(
                      cell ->
                          (asChange ? signs[cell.getKey()] : 1)
                              * mean(cell.getValue(), name, code));
          values.put(
              subject,
              asChange ? own.sum() : own.filter(Double::isFinite).average().orElse(Double.NaN));
        });
    return values;
  }

  /** Over the recordings that have a value. */
  private static double mean(
      Map<Experiment.Row, Double> rows, String name, ToDoubleFunction<String> code) {
    double sum = 0;
    double total = 0;
    for (Map.Entry<Experiment.Row, Double> row : rows.entrySet()) {
      double value = code.applyAsDouble(row.getKey().cell(name));
      if (Double.isFinite(value)) {
        sum += row.getValue() * value;
        total += row.getValue();
      }
    }
    return sum / total;
  }

  /** Those who have every value. */
  List<String> subjects() {
    return subjects;
  }

  Optional<String> score() {
    return score.map(Column::label);
  }

  List<String> covariates() {
    return covariates.stream().map(Column::label).toList();
  }

  /** A difference is taken at no change in a covariate that changes, and else at its mean. */
  private List<double[]> columns(Column column, boolean isCentred) {
    List<double[]> all = new ArrayList<>();
    for (Map<String, Double> part : column.parts()) {
      double[] values =
          subjects.stream()
              .mapToDouble(subject -> part.getOrDefault(subject, Double.NaN))
              .toArray();
      double mean = isCentred ? Vectors.mean(values, 0, values.length) : 0;
      // What rounding leaves of a constant must not count as a column.
      all.add(
          Arrays.stream(values)
              .map(value -> Math.abs(value - mean) > 1e-12 * Math.abs(mean) ? value - mean : 0)
              .toArray());
    }
    if (all.stream().allMatch(values -> Vectors.norm(values) == 0)) {
      throw new InputException(
          Words.quote(column.name())
              + " is the same for all subjects of the contrast. Leave it out.");
    }
    return all;
  }

  /**
   * Tests the score, or else the product of the codes: without any, that is the mean.
   *
   * @param codes a column for each factor between subjects
   */
  LinearModel model(List<double[]> codes) {
    double[] ones = subjects.stream().mapToDouble(subject -> 1).toArray();
    double[] tested = ones.clone();
    codes.forEach(code -> Arrays.setAll(tested, k -> tested[k] * code[k]));
    List<double[]> nuisance = new ArrayList<>(codes.size() > 1 ? codes : List.of());
    if (score.isPresent() || !codes.isEmpty()) {
      nuisance.add(ones);
    }
    covariates.forEach(column -> nuisance.addAll(columns(column, !column.isChange())));
    LinearModel model =
        new LinearModel(
            score.map(column -> columns(column, false).get(0)).orElse(tested), nuisance);
    if (model.fit().isEmpty()) {
      throw new InputException(
          covariates.isEmpty()
              ? "Too few of the "
                  + Words.count(subjects.size(), "subject")
                  + " differ in "
                  + score().orElse("the factor")
                  + " for a test. Add subjects, or choose another column."
              : "With "
                  + Words.count(subjects.size(), "subject")
                  + ", the effect cannot be told from that of "
                  + Words.list(covariates())
                  + ". Leave a covariate out, or add subjects.");
    }
    return model;
  }
}
