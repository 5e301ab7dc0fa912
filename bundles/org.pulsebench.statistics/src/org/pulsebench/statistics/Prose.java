package org.pulsebench.statistics;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoublePredicate;
import org.pulsebench.core.plugin.Citation;
import org.pulsebench.core.text.Words;

/** An analysis in sentences for a paper. */
final class Prose {
  private static final double ALPHA = 0.05;

  /** A sentence cites one by giving its authors and year. */
  private static final List<Citation> LITERATURE =
      List.of(
          new Citation(
              "Laird and Ware 1982",
              "Random-effects models for longitudinal data. Biometrics 38, 963–974.",
              "10.2307/2529876"),
          new Citation(
              "Satterthwaite 1946",
              "An approximate distribution of estimates of variance components. Biometrics Bulletin"
                  + " 2, 110–114.",
              "10.2307/3002019"),
          new Citation(
              "Fai and Cornelius 1996",
              "Approximate F-tests of multiple degree of freedom hypotheses in generalized least"
                  + " squares analyses of unbalanced split-plot experiments. Journal of Statistical"
                  + " Computation and Simulation 54, 363–378.",
              "10.1080/00949659608811740"),
          new Citation(
              "Liang and Zeger 1986",
              "Longitudinal data analysis using generalized linear models. Biometrika 73, 13–22.",
              "10.1093/biomet/73.1.13"),
          new Citation(
              "Bell and McCaffrey 2002",
              "Bias reduction in standard errors for linear regression with multi-stage samples."
                  + " Survey Methodology 28, 169–181.",
              ""),
          new Citation(
              "Pustejovsky and Tipton 2018",
              "Small-sample methods for cluster-robust variance estimation and hypothesis testing"
                  + " in fixed effects models. Journal of Business & Economic Statistics 36,"
                  + " 672–683.",
              "10.1080/07350015.2016.1247004"),
          new Citation(
              "Welch 1947",
              "The generalization of Student's problem when several different population variances"
                  + " are involved. Biometrika 34, 28–35.",
              "10.1093/biomet/34.1-2.28"),
          new Citation(
              "Welch 1951",
              "On the comparison of several mean values: an alternative approach. Biometrika 38,"
                  + " 330–336.",
              "10.1093/biomet/38.3-4.330"),
          new Citation(
              "Bonett and Wright 2000",
              "Sample size requirements for estimating Pearson, Kendall and Spearman correlations."
                  + " Psychometrika 65, 23–28.",
              "10.1007/BF02294183"),
          new Citation(
              "Shrout and Fleiss 1979",
              "Intraclass correlations: uses in assessing rater reliability. Psychological Bulletin"
                  + " 86, 420–428.",
              "10.1037/0033-2909.86.2.420"),
          new Citation(
              "Weir 2005",
              "Quantifying test-retest reliability using the intraclass correlation coefficient and"
                  + " the SEM. Journal of Strength and Conditioning Research 19, 231–240.",
              "10.1519/15184.1"),
          new Citation(
              "Searle et al. 1980",
              "Population marginal means in the linear model: an alternative to least squares"
                  + " means. The American Statistician 34, 216–221.",
              "10.1080/00031305.1980.10483031"),
          new Citation(
              "Holm 1979",
              "A simple sequentially rejective multiple test procedure. Scandinavian Journal of"
                  + " Statistics 6, 65–70.",
              ""));

  private final Analysis analysis;
  private final ModelSpec spec;
  private final String response;

  Prose(Analysis analysis) {
    this.analysis = analysis;
    spec = analysis.spec();
    response = analysis.formula().response().label();
  }

  /** The result, in one or two sentences. */
  String verdict() {
    if (!analysis.fit().hasConverged()) {
      return "The model of " + response + " did not converge, so it has no result to rely on.";
    }
    List<Estimate> estimates = analysis.fit().estimates();
    String sample =
        "In "
            + (analysis.subjects().isPresent()
                ? Words.count(analysis.subjects().getAsInt(), "subject")
                : Words.count(analysis.rows().size(), "observation"))
            + where()
            + ", ";
    if (spec.model() == Model.COR) {
      return sample
          + "the correlation of "
          + response
          + " with "
          + analysis.formula().variables().get(1).label()
          + " was r = "
          + tested(estimates.get(0))
          + ". Spearman's ρ was "
          + tested(estimates.get(1))
          + ".";
    }
    if (spec.model() == Model.ICC) {
      return sample
          + "the agreement of "
          + response
          + " across the levels of "
          + analysis.formula().variables().get(1).label()
          + " was ICC(2,1) = "
          + bounded(estimates.get(0))
          + ", and its consistency ICC(3,1) = "
          + bounded(estimates.get(1))
          + ". The standard error of measurement was "
          + Digits.brief(estimates.get(2).value())
          + ", and the minimal detectable change "
          + Digits.brief(estimates.get(3).value())
          + ".";
    }
    return sample
        + (analysis.tests().isEmpty()
            ? "the mean of " + response + " was " + tested(estimates.get(0))
            : effects())
        + ".";
  }

  private String where() {
    String selection = spec.selection().describe();
    return selection.isEmpty() ? "" : ", where " + selection;
  }

  private String effects() {
    List<String> found = terms(p -> p < ALPHA);
    List<String> others = terms(p -> p >= ALPHA);
    List<String> untested =
        analysis.tests().stream().filter(one -> one.test().isEmpty()).map(Omnibus::label).toList();
    List<String> rest = new ArrayList<>();
    if (!others.isEmpty()) {
      rest.add(
          "there was no evidence that "
              + (found.isEmpty() ? response : "it")
              + " depended on "
              + String.join(" or on ", others));
    }
    if (!untested.isEmpty()) {
      rest.add("the data allowed no test of " + String.join(" or ", untested));
    }
    String second = String.join(", and ", rest);
    return found.isEmpty()
        ? second
        : response
            + " depended on "
            + Words.list(found)
            + (second.isEmpty() ? "" : ". T" + second.substring(1));
  }

  /** Interactions come first, since they qualify the main effects. */
  private List<String> terms(DoublePredicate takesP) {
    return analysis.tests().stream()
        .sorted(Comparator.comparingInt(one -> -one.term().size()))
        .filter(one -> one.test().filter(test -> takesP.test(test.p())).isPresent())
        .map(
            one ->
                one.label()
                    + " ("
                    + one.size()
                        .map(Prose::sized)
                        .orElseGet(() -> one.test().orElseThrow().describe())
                    + ")")
        .toList();
  }

  private static String sized(Estimate size) {
    return size.term()
        + ": "
        + Digits.brief(size.value())
        + ", "
        + interval(size)
        + ", "
        + (size.df() < 1e7 ? "t(" + Digits.df(size.df()) + ")" : "z")
        + " = "
        + Digits.brief(size.statistic())
        + ", "
        + Digits.p(size.p());
  }

  private static String interval(Estimate estimate) {
    return Double.isNaN(estimate.lower())
        ? "no interval"
        : "95% CI " + Digits.brief(estimate.lower()) + " to " + Digits.brief(estimate.upper());
  }

  private static String bounded(Estimate estimate) {
    return Digits.brief(estimate.value()) + " (" + interval(estimate) + ")";
  }

  private static String tested(Estimate estimate) {
    return Digits.brief(estimate.value())
        + " ("
        + interval(estimate)
        + ", "
        + Digits.p(estimate.p())
        + ")";
  }

  /** What was computed. */
  String methods() {
    List<String> sentences = new ArrayList<>();

    sentences.add(
        "The analysis of "
            + spec.formula().strip()
            + " used "
            + Words.count(analysis.rows().size(), "observation")
            + (analysis.subjects().isPresent()
                ? " of " + Words.count(analysis.subjects().getAsInt(), "subject")
                : "")
            + where()
            + ".");
    List<String> averaged = analysis.sample().averaged();
    if (!averaged.isEmpty()) {
      sentences.add(
          "Each observation is the mean of a subject's available values over the levels of "
              + Words.list(averaged)
              + ".");
    }
    List<String> pooled =
        spec.pool().stream().filter(column -> !averaged.contains(column)).toList();
    if (!pooled.isEmpty()) {
      sentences.add("The levels of " + Words.list(pooled) + " were pooled.");
    }
    sentences.add(analysis.fit().method());
    if (!spec.model().comparesLevels() && !analysis.tests().isEmpty()) {
      sentences.add(omnibus());
      if (!analysis.means().isEmpty()) {
        sentences.add("Marginal means were estimated from the model (Searle et al. 1980).");
      }
    }
    if (analysis.means().stream().anyMatch(means -> means.comparisons().size() > 1)) {
      sentences.add(
          "The means of a term were compared in pairs"
              + (analysis.means().stream().anyMatch(means -> means.factors().size() > 1)
                  ? ", in an interaction those that differ in one factor"
                  : "")
              + ", and the p-values were corrected for the number of that term's comparisons (Holm"
              + " 1979). The intervals were not corrected.");
    }
    return String.join(" ", sentences);
  }

  private String omnibus() {
    List<Variable> predictors = analysis.formula().predictors();
    List<String> held = new ArrayList<>();
    if (predictors.size() > 1 && predictors.stream().anyMatch(analysis.predictions()::isFactor)) {
      held.add("equal weights for the levels of other factors");
    }
    if (predictors.size() > 1 && !predictors.stream().allMatch(analysis.predictions()::isFactor)) {
      held.add("covariates at their means");
    }
    return "Each term was tested as a whole (type III"
        + (held.isEmpty() ? "" : ", with " + Words.list(held))
        + ") by "
        + switch (spec.model()) {
          case LME -> "an F-test with Satterthwaite's degrees of freedom (Fai and Cornelius 1996)";
          case GEE ->
              spec.smallSample()
                  ? "an approximate Hotelling test (Pustejovsky and Tipton 2018)"
                  : "Wald's χ² test";
          default -> "an F-test";
        }
        + ", at a level of 0.05"
        + (analysis.tests().size() > 1
            ? " and without a correction for the number of terms."
            : ".");
  }

  /** Those that the methods cite. */
  List<Citation> citations() {
    String text = methods();
    return LITERATURE.stream().filter(one -> text.contains("(" + one.authorYear() + ")")).toList();
  }
}
