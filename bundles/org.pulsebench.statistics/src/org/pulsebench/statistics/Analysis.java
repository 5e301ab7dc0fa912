package org.pulsebench.statistics;

import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.text.Words;
import org.pulsebench.signal.Matrices;
import org.pulsebench.signal.Vectors;

/**
 * A model fitted to its sample, with all that follows from it.
 *
 * @param rows those of the sample that the model used
 */
record Analysis(
    ModelSpec spec,
    Formula formula,
    Sample sample,
    List<Integer> rows,
    Fit fit,
    Predictions predictions,
    List<Omnibus> tests,
    List<Means> means) {
  static Analysis of(ModelSpec spec, Context context) {
    Formula formula = formula(spec);
    return of(spec, formula, Sample.read(spec, formula, context), context);
  }

  private static Analysis of(ModelSpec spec, Formula formula, Sample sample, Context context) {
    Table table = sample.table();
    double[] y = formula.response().values(table);
    if (spec.model().comparesLevels()) {
      checkLevels(spec.model(), formula.variables().get(1), table);
    }
    Design full = Design.of(formula.fixed(), formula.variables(), table);
    Design design = full;
    List<Integer> rows = IntStream.range(0, table.size()).boxed().toList();
    Fit fit;
    if (spec.model().isPaired()) {
      Variable factor = formula.variables().get(1);
      Repeats repeats = Repeats.of(factor, y, table, spec.subject(), context);
      rows = repeats.rows();
      fit =
          spec.model() == Model.ICC
              ? IntraclassCorrelation.fit(repeats)
              : PairedTest.fit(factor, repeats);
    } else if (spec.model() == Model.WELCH) {
      fit = WelchTest.fit(formula.variables().get(1), y, table);
    } else if (spec.model() == Model.COR) {
      fit = Correlation.fit(formula, table);
    } else {
      design = full.independent(context);
      fit = regression(spec, formula, design, y, table, context);
    }
    Predictions predictions = new Predictions(formula, table, full, design);
    return new Analysis(
        spec,
        formula,
        sample,
        rows,
        fit,
        predictions,
        fit.coefficients()
            .map(own -> Omnibus.of(formula, predictions, own, context))
            .orElse(List.of()),
        fit.coefficients()
            .map(own -> Means.of(formula, spec.subject(), predictions, own, context))
            .orElse(List.of()));
  }

  private static Formula formula(ModelSpec spec) {
    Formula formula = Formula.parse(spec.formula());
    boolean mixed = spec.model() == Model.LME;
    if (mixed == formula.random().isEmpty()) {
      throw new InputException(
          mixed
              ? "A mixed model needs a random term. Add one such as (1 | subject)."
              : "Only lme has random terms. Take them out, and name the grouping column with"
                  + " --subject.");
    }
    if ((spec.model().comparesLevels() || spec.model() == Model.COR) && !formula.isSimple()) {
      throw new InputException(
          spec.model().id()
              + " takes one column on each side of the formula, as in \"N100_uv ~ "
              + (spec.model() == Model.COR
                  ? "age"
                  : spec.model() == Model.WELCH ? "group" : "session")
              + "\". For more, use "
              + (spec.model().isPaired() ? "lme." : "lm."));
    }
    return spec.model().comparesLevels() ? formula.ofLevels() : formula;
  }

  private static void checkLevels(Model model, Variable factor, Table table) {
    List<String> levels = factor.levels(table);
    if (levels.size() < 2 || model == Model.TTEST && levels.size() > 2) {
      throw new InputException(
          model.id()
              + " needs two values of "
              + Words.quote(factor.column())
              + ", but there "
              + (levels.size() == 1
                  ? "is only " + Words.quote(levels.get(0)) + ". Check --where."
                  : "are "
                      + Words.list(levels)
                      + ". Choose two by giving --where twice, or use lme."));
    }
  }

  private static Fit regression(
      ModelSpec spec, Formula formula, Design design, double[] y, Table table, Context context) {
    double[] left =
        Matrices.projectOut(
            new double[][] {y}, Matrices.span(design.columns().toArray(double[][]::new), 0))[0];
    if (!(Vectors.norm(left) > 1e-10 * Vectors.norm(y))) {
      throw new InputException(
          "The fixed effects predict "
              + Words.quote(formula.response().name())
              + " exactly, which leaves no variance to test against. Check the formula.");
    }
    Fit fit =
        switch (spec.model()) {
          case LME -> MixedModel.fit(formula, design, table, spec.reml(), context);
          case GEE -> {
            List<List<Integer>> subjects = List.copyOf(table.groups(spec.subject()).values());
            yield Gee.fit(
                design,
                y,
                subjects,
                SubjectCounts.of(formula, table, subjects),
                spec.smallSample(),
                context);
          }
          default ->
              LinearModel.fit(
                  design,
                  y,
                  table.groups(
                      formula.predictors().stream()
                          .filter(one -> one.isFactor(table))
                          .map(Variable::column)
                          .toList()),
                  context);
        };
    if (spec.model() == Model.LME) {
      Spreads.checkSubjects(formula, table, fit, context);
    }
    if (!fit.hasConverged()) {
      context.report(
          FindingCode.FIT_NOT_CONVERGED.of(
              "The fit did not converge, so do not rely on its estimates. Try a simpler model."));
    }
    return fit;
  }

  /** Of the rows that were used; empty if the table does not say whose each is. */
  OptionalInt subjects() {
    Set<String> names = rows.stream().map(sample.subjects()::get).collect(Collectors.toSet());
    return names.contains("") ? OptionalInt.empty() : OptionalInt.of(names.size());
  }
}
