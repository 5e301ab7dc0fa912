package org.pulsebench.statistics.display;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.internal.experiment.Selection;
import org.pulsebench.core.io.ResultFolder;
import org.pulsebench.core.io.TableReader;
import org.pulsebench.core.plugin.Command;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.ExtensionPoint;
import org.pulsebench.core.plugin.Finding;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.text.Words;
import org.pulsebench.report.Report;
import org.pulsebench.report.screen.ResultTable;

/**
 * The estimates of several models.
 *
 * @param panels the combinations of levels that were fitted separately
 */
record ModelTable(TabulateCommand.Options options, List<List<String>> panels, List<Term> terms) {
  private static final List<String> NUMBERS =
      List.of("estimate", "se", "lower", "upper", "statistic", "df", "p");
  private static final int MOST_FITS = 400;
  private static final int SIDE_BY_SIDE = 2;

  /** A row of one fit's estimates.csv. */
  record Term(String model, List<String> panel, String name, List<Double> numbers) {
    double get(String column) {
      return numbers.get(NUMBERS.indexOf(column));
    }

    boolean isTested() {
      return Double.isFinite(get("p"));
    }
  }

  static ModelTable fit(TabulateCommand.Options options, Context context) throws IOException {
    Selection where = Selection.parse(options.where(), "--where");
    List<List<String>> panels =
        List.copyOf(
            TidyRows.read(
                    options.tables(),
                    where,
                    options.panels(),
                    List.of(),
                    List.of(),
                    context.isolated())
                .experiment()
                .cells(options.panels())
                .keySet());
    if (panels.size() * options.formulas().size() > MOST_FITS) {
      throw new InputException(
          "That would be more than "
              + MOST_FITS
              + " fits. Give --panels a column with fewer levels.");
    }
    List<Term> terms = new ArrayList<>();
    Map<Finding, List<String>> findings = new LinkedHashMap<>();
    int fitted = 0;
    Optional<InputException> refusal = Optional.empty();
    for (String model : options.formulas().keySet()) {
      for (List<String> panel : panels) {
        String name =
            model
                + (panel.isEmpty() ? "" : " (" + PlotFigures.label(options.panels(), panel) + ")");
        Context own = context.isolated();
        try {
          terms.addAll(fit(options, model, panel, own));
          fitted++;
        } catch (InputException e) {
          // One part without variance must not cost the whole table.
          refusal = refusal.or(() -> Optional.of(e));
          own.report(FindingCode.FIT_NOT_CONVERGED.of("There is no fit. " + e.getMessage()));
        }
        own.findings()
            .forEach(one -> findings.computeIfAbsent(one, key -> new ArrayList<>()).add(name));
      }
    }
    if (fitted == 0) {
      throw refusal.orElseThrow();
    }
    findings.forEach(
        (one, names) ->
            context.report(
                names.size() == panels.size() * options.formulas().size()
                    ? one
                    : one.withMessage(Words.list(names) + ": " + one.message())));
    return new ModelTable(options, panels, terms);
  }

  /** Through the command and its file, so that every model and check of stats applies. */
  private static List<Term> fit(
      TabulateCommand.Options options, String model, List<String> panel, Context context)
      throws IOException {
    Map<String, List<String>> where =
        new LinkedHashMap<>(Selection.parse(options.where(), "--where").values());
    IntStream.range(0, panel.size())
        .forEach(k -> where.put(options.panels().get(k), List.of(panel.get(k))));
    Map<String, Object> flags = new HashMap<>();
    flags.put("model", options.model().orElseThrow());
    flags.put("tables", options.tables().stream().map(Path::toString).toList());
    flags.put("formula", options.formulas().getOrDefault(model, ""));
    flags.put(
        "where",
        where.entrySet().stream()
            .flatMap(one -> one.getValue().stream().map(value -> one.getKey() + "=" + value))
            .toList());
    flags.put("smallSample", options.smallSample());
    List<String> named =
        List.of(options.formulas().getOrDefault(model, "").split("[^\\p{L}\\p{N}_.]+"));
    List<String> pool = options.pool().stream().filter(column -> !named.contains(column)).toList();
    if (!pool.isEmpty()) {
      flags.put("pool", pool);
    }
    // Never committed, so closing it removes what stats wrote.
    try (ResultFolder scratch = ResultFolder.openForNewFiles(options.out())) {
      Path folder = scratch.file("fit");
      flags.put("out", "" + folder);
      Command.execute(
          context.catalog().get(ExtensionPoint.COMMANDS, "stats").configure(flags), context);
      List<Term> terms = new ArrayList<>();
      try (TableReader table =
          TableReader.open(folder.resolve("estimates.csv"), NUMBERS, "the estimates of stats")) {
        while (table.next()) {
          terms.add(
              new Term(
                  model,
                  panel,
                  table.text(table.column("term")),
                  NUMBERS.stream().map(column -> table.number(table.column(column))).toList()));
        }
      }
      return terms;
    }
  }

  ResultTable estimates() {
    List<List<Object>> rows = new ArrayList<>();
    for (Term term : terms) {
      List<Object> row = new ArrayList<>(List.of(term.model()));
      row.addAll(term.panel());
      row.add(term.name());
      term.numbers().forEach(value -> row.add(value.isNaN() ? "" : value));
      rows.add(row);
    }
    return new ResultTable(
        Stream.of(List.of("model"), options.panels(), List.of("term"), NUMBERS)
            .flatMap(List::stream)
            .toList(),
        rows);
  }

  String verdict() {
    List<Term> tested =
        terms.stream()
            .filter(term -> term.isTested() && !term.name().equals("(Intercept)"))
            .toList();
    return "Of "
        + Words.count(tested.size(), "estimate")
        + " other than intercepts, "
        + tested.stream().filter(term -> term.get("p") < 0.05).count()
        + " had p < 0.05, without correction for their number.";
  }

  String methods() {
    String model = options.model().orElseThrow().toLowerCase(Locale.ROOT);
    String kind =
        switch (model) {
          case "gee" ->
              "Generalised estimating equations with an exchangeable correlation within subjects"
                  + (options.smallSample() ? " and a correction for small samples" : "");
          case "lme" -> "Linear mixed models";
          default -> "Models of the kind " + model;
        };
    String selected = Selection.parse(options.where(), "--where").describe();
    return kind
        + " were fitted"
        + (options.panels().isEmpty()
            ? ""
            : ", separately for each " + Words.list(options.panels()))
        + (selected.isEmpty() ? "" : ", where " + selected)
        + ". Their formulas were "
        + String.join("; ", options.formulas().values())
        + ". The p-values were not corrected for their number.";
  }

  Report report(List<Finding> findings) {
    Report report =
        new Report(
            "Table of models",
            Words.list(options.tables().stream().map(Path::getFileName).toList()));
    report.findings(findings);
    report.paragraph(methods() + " Each estimate has its 95% interval, and its t or z.");
    for (int from = 0; from < panels.size(); from += SIDE_BY_SIDE) {
      addTable(report, panels.subList(from, Math.min(panels.size(), from + SIDE_BY_SIDE)));
    }
    return report;
  }

  private void addTable(Report report, List<List<String>> shown) {
    List<String> header = new ArrayList<>(List.of("Model", "Term"));
    shown.forEach(
        panel ->
            Collections.addAll(
                header,
                panel.isEmpty() ? "Estimate" : PlotFigures.label(options.panels(), panel),
                "Statistic",
                "p"));
    List<List<Object>> rows = new ArrayList<>();
    for (String model : options.formulas().keySet()) {
      List<Term> own = terms.stream().filter(term -> term.model().equals(model)).toList();
      // The variances of a mixed model are results, but GEE's are only its working assumptions.
      List<String> names =
          own.stream()
              .filter(
                  term -> term.isTested() || !options.model().orElseThrow().equalsIgnoreCase("gee"))
              .map(Term::name)
              .distinct()
              .toList();
      for (String name : names) {
        List<Object> row = new ArrayList<>(List.of(name.equals(names.get(0)) ? model : "", name));
        for (List<String> panel : shown) {
          row.addAll(
              own.stream()
                  .filter(term -> term.name().equals(name) && term.panel().equals(panel))
                  .findFirst()
                  .map(ModelTable::cells)
                  .orElse(List.of("–", "", "")));
        }
        rows.add(row);
      }
    }
    report.table(header, rows);
  }

  private static List<String> cells(Term term) {
    String estimate = Digits.of(term.get("estimate"));
    return term.isTested()
        ? List.of(
            estimate + " (" + Digits.span(term.get("lower"), term.get("upper"), Digits::of) + ")",
            Digits.of(term.get("statistic")),
            Digits.p(term.get("p")))
        : List.of(estimate, "", "");
  }
}
