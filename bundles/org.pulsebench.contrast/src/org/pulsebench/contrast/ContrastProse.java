package org.pulsebench.contrast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pulsebench.core.pipeline.Run;
import org.pulsebench.core.plugin.Citation;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.core.text.Words;

/** The result and the methods of a contrast, in sentences for a paper. */
final class ContrastProse {
  private static final Citation MARIS =
      new Citation(
          "Maris and Oostenveld 2007",
          "Nonparametric statistical testing of EEG- and MEG-data. Journal of Neuroscience"
              + " Methods.",
          "10.1016/j.jneumeth.2007.03.024");
  private static final Citation FREEDMAN =
      new Citation(
          "Freedman and Lane 1983",
          "A nonstochastic interpretation of reported significance levels. Journal of Business and"
              + " Economic Statistics.",
          "10.1080/07350015.1983.10509354");
  private static final Citation WINKLER =
      new Citation(
          "Winkler et al. 2014",
          "Permutation inference for the general linear model. NeuroImage.",
          "10.1016/j.neuroimage.2014.01.060");
  private static final Citation MACKINNON =
      new Citation(
          "MacKinnon and White 1985",
          "Some heteroskedasticity-consistent covariance matrix estimators with improved finite"
              + " sample properties. Journal of Econometrics.",
          "10.1016/0304-4076(85)90158-7");

  private ContrastProse() {}

  static List<Run.Method> ofAlignment(String sentences) {
    return sentences.isEmpty()
        ? List.of()
        : List.of(new Run.Method("alignment", sentences, List.of()));
  }

  /** It says that there is an effect, and not where. */
  static String verdict(Contrast contrast) {
    Design design = contrast.design;
    String test = "A cluster permutation test over " + Words.count(design.size(), design.unit());
    Optional<Contrast.Effect> strongest = contrast.effects.stream().findFirst();
    if (contrast.significant().isEmpty()) {
      return test
          + " did not find "
          + design.question().claim()
          + strongest.map(best -> " (smallest p = " + p(best) + ")").orElse(" (no cluster formed)")
          + ". That does not show that there is none.";
    }
    Contrast.Effect best = strongest.orElseThrow();
    return test
        + " found "
        + design.question().claim()
        + " (p = "
        + p(best)
        + "). The strongest cluster was "
        + best.sign()
        + " and lay at roughly "
        + Words.span(Math.round(best.fromMs()), Math.round(best.toMs()))
        + ", around "
        + Words.list(best.channels().stream().limit(3).toList())
        + "; the test does not establish its extent in time or on the scalp.";
  }

  static String p(Contrast.Effect effect) {
    return Numbers.format(
        effect.cluster().p(),
        effect.cluster().p() < 0.001 ? 6 : effect.cluster().p() < 0.1 ? 4 : 3);
  }

  static Run.Method method(Contrast contrast) {
    Design design = contrast.design;
    ClusterTest test = contrast.test;
    boolean isModel =
        contrast.flipsSigns
            && design.subjects().stream().anyMatch(own -> !own.model().nuisance().isEmpty());
    Question question = design.question();
    boolean isWelch =
        isModel
            && question.score().isEmpty()
            && question.covariates().isEmpty()
            && question.factors().stream().filter(one -> !one.isWithin()).count() == 1;
    boolean isRobust = isModel && !isWelch;
    String text =
        (contrast.settings.intervalMs() > 0
                ? "The response to single pulses was shifted by "
                    + Numbers.brief(contrast.settings.intervalMs())
                    + " ms and subtracted from that to pairs. "
                : "")
            + "We tested for "
            + question.claim()
            + (question.covariates().isEmpty() ? "" : ",")
            + " with a two-sided cluster permutation test (Maris and Oostenveld 2007) over "
            + sample(design)
            + ". "
            + design.subjects().map(subjects -> subjects.averaging() + model(question)).orElse("")
            + "The test covered "
            + Words.span(contrast.times.startMs(), contrast.times.endMs())
            + " on "
            + Words.count(contrast.neighbours.length, "channel")
            + ", which had "
            + Numbers.format(
                Arrays.stream(contrast.neighbours).mapToInt(own -> own.length).average().orElse(0),
                1)
            + " neighbours on average. Adjacent samples formed a cluster if their "
            + (isRobust
                ? "t, with a standard error that allows for unequal variances (HC2; MacKinnon and"
                    + " White 1985),"
                : isWelch ? "Welch's t" : contrast.flipsSigns ? "paired t" : "unpaired t")
            + " exceeded ±"
            + Numbers.format(test.threshold(), 2)
            + ". "
            + design.sharedError().methods()
            + "Each cluster's sum of t was compared with the largest absolute sum in "
            + (test.isExact() ? "all " : "")
            + test.permutations()
            + (!contrast.flipsSigns
                ? " permutations of the labels"
                : isModel
                    ? " sign flips of the subjects' residuals under the null hypothesis"
                    : " sign flips of the subjects' differences")
            + (test.isExact() ? "" : ", drawn with the seed " + contrast.settings.seed())
            + (isModel ? " (Freedman and Lane 1983; Winkler et al. 2014)." : ".");
    List<Citation> cited = new ArrayList<>(List.of(MARIS));
    if (isRobust) {
      cited.add(MACKINNON);
    }
    if (isModel) {
      Collections.addAll(cited, FREEDMAN, WINKLER);
    }
    return new Run.Method(Clusters.ID, text, cited);
  }

  /** With the size of each group, if there are several. */
  private static String sample(Design design) {
    List<Factor> factors = design.question().factors();
    Map<String, Integer> groups = new LinkedHashMap<>();
    for (int k = 0; k < design.cells().size(); k++) {
      int cell = k;
      groups.put(
          IntStream.range(0, factors.size())
              .filter(f -> !factors.get(f).isWithin())
              .mapToObj(f -> factors.get(f).levels().get(cell >> f & 1))
              .collect(Collectors.joining(", ")),
          design.cells().get(k).size());
    }
    return Words.count(design.size(), design.unit())
        + (groups.size() < 2
            ? ""
            : groups.entrySet().stream()
                .map(one -> one.getKey() + ": " + one.getValue())
                .collect(Collectors.joining("; ", " (", ")")));
  }

  private static String model(Question question) {
    List<String> within =
        question.factors().stream().filter(Factor::isWithin).map(Factor::name).toList();
    List<String> between =
        question.factors().stream().filter(one -> !one.isWithin()).map(Factor::name).toList();
    String own =
        within.isEmpty()
            ? "responses"
            : within.size() == 1
                ? "differences between the levels of " + within.get(0)
                : "differences of differences";
    String step =
        question
            .score()
            .map(score -> "regressed on " + score)
            .orElse(
                between.isEmpty()
                    ? "tested against zero"
                    : between.size() == 1
                        ? "compared between the levels of " + between.get(0)
                        : "regressed on " + Words.list(between) + " and their interaction");
    return "At each channel and time, the subjects' "
        + own
        + " were "
        + step
        + (question.covariates().isEmpty()
            ? ""
            : ", in a linear model that also held "
                + Words.list(question.covariates())
                + (between.isEmpty() && question.score().isEmpty()
                    ? ", at the sample's mean of a covariate or, where it changed, at no change"
                    : ""))
        + ". ";
  }
}
