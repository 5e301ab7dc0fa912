package org.pulsebench.contrast;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.plugin.Finding;
import org.pulsebench.core.text.Words;
import org.pulsebench.report.Axis;
import org.pulsebench.report.Canvas;
import org.pulsebench.report.Figure;
import org.pulsebench.report.LinePlot;
import org.pulsebench.report.Palette;
import org.pulsebench.report.Report;
import org.pulsebench.report.screen.Captioned;
import org.pulsebench.report.screen.CursorMap;
import org.pulsebench.report.screen.Focus;
import org.pulsebench.report.screen.Panel;
import org.pulsebench.report.screen.ResultTable;
import org.pulsebench.report.screen.ViewModel;

/** Lays out report.html, and the same for the workbench. */
final class ContrastReport {
  private static final int LISTED_CLUSTERS = 8;
  private static final int CLUSTER_MAPS = 4;

  private final Contrast contrast;
  private final Design design;
  private final Question question;
  private final RegionTraces region;
  private final ContrastFigures figures;
  private final List<List<Object>> peaks;

  ContrastReport(Contrast contrast, RegionTraces region, List<List<Object>> peaks) {
    this.contrast = contrast;
    this.region = region;
    this.peaks = peaks;
    design = contrast.design;
    question = design.question();
    figures = new ContrastFigures(contrast, region);
  }

  void write(Path file, List<Finding> findings, Map<String, String> versions) throws IOException {
    Report report = new Report("Contrast", design.title());
    report.facts(facts());
    report.findings(findings);
    report.heading("What the data support");
    report.paragraph(ContrastProse.verdict(contrast));
    addTraces(report);
    addMaps(report);
    report.heading("Clusters");
    if (contrast.effects.isEmpty()) {
      report.paragraph("No sample passed the threshold.");
    } else {
      report.table(clusters().header(), clusters().rows());
      report.paragraph(
          "These are the heaviest clusters; clusters.csv has all. A p belongs to its cluster as a"
              + " whole, and not to any channel or time in it. The effect sizes are means over"
              + " samples that were chosen for being large, so they are too high.");
    }
    addPeaks(report);
    report.methods(
        Stream.concat(design.methods().stream(), Stream.of(ContrastProse.method(contrast)))
            .toList(),
        design.methods().isEmpty() ? List.of() : List.of(Clusters.ID));
    report.write(file, versions);
  }

  private Map<String, String> facts() {
    Map<String, String> facts = new LinkedHashMap<>();
    design
        .cells()
        .forEach(cell -> facts.put(cell.label(), Words.count(cell.size(), design.unit())));
    List<String> kinds =
        question.factors().stream()
            .map(one -> one.isWithin() ? "paired" : "unpaired")
            .distinct()
            .toList();
    facts.put(
        "Test",
        (question.score().isPresent()
                ? "correlation"
                : question.isInteraction()
                    ? "interaction, " + (kinds.size() > 1 ? "mixed" : kinds.get(0))
                    : kinds.get(0))
            + (contrast.test.isExact() ? ", all permutations" : ""));
    facts.put(
        "Tested range",
        Words.span(Math.round(contrast.times.startMs()), Math.round(contrast.times.endMs())));
    return facts;
  }

  private void addTraces(Report report) {
    Focus.Zoom whole = figures.whole();
    String bands = ", with bands of ±2 standard errors over " + design.unit() + "s. ";
    String means =
        "The mean of "
            + Words.list(contrast.region)
            + (question.factors().isEmpty() ? "" : " in each condition")
            + bands
            + (question.covariates().isEmpty()
                ? ""
                : "These means are not adjusted for the covariates. ");
    String choice =
        contrast.settings.roi().isEmpty()
            ? contrast.effects.isEmpty()
                ? " Name a region with --roi."
                : " The region was chosen where the effect is largest, which exaggerates it; name"
                    + " your own with --roi."
            : "";
    String tint =
        contrast.significant().isEmpty()
            ? "No cluster has p < 0.05."
            : figures.clusterTimes(contrast.region).isEmpty()
                ? "No cluster with p < 0.05 touches this region."
                : "At the tinted times, a cluster with p < 0.05 has a channel of this region.";
    if (question.score().isPresent() || question.isInteraction()) {
      List<LinePlot> cells = figures.cells(whole);
      report.figures("cells", cells, cells.size(), 260, means.strip());
      means =
          (question.score().isPresent()
                  ? "The slope of the region's mean on " + question.score().get()
                  : "The region's difference at each level of " + question.factors().get(1).name())
              + bands;
    }
    report.figures("region", List.of(figures.tested(whole)), 1, 280, means + tint + choice);
    design
        .subjects()
        .filter(subjects -> question.score().isPresent())
        .ifPresent(
            subjects ->
                report.figures(
                    "scatter",
                    List.of(figures.scatter(subjects)),
                    2,
                    320,
                    "Each subject's mean against "
                        + question.score().orElseThrow()
                        + ", with the line of least squares."
                        + (question.covariates().isEmpty()
                            ? ""
                            : " Both are adjusted for " + Words.list(question.covariates()) + ".")
                        + (contrast.significant().isEmpty()
                            ? ""
                            : " The cluster's samples were chosen for their correlation, so the"
                                + " plot exaggerates it.")));
    report.figures(
        "channels",
        List.of(figures.butterfly(whole)),
        1,
        280,
        "The "
            + estimate()
            + " on every channel."
            + (contrast.significant().isEmpty()
                ? ""
                : " The tinted times are those of clusters with p < 0.05."));
  }

  private String estimate() {
    return (question.covariates().isEmpty() ? "" : "adjusted ")
        + (question.score().isPresent()
            ? "slope"
            : question.isInteraction() ? "difference of the differences" : "difference");
  }

  private void addMaps(Report report) {
    List<Figure> ofClusters = figures.clusterMaps(CLUSTER_MAPS);
    if (!ofClusters.isEmpty()) {
      report.figures(
          "cluster-maps",
          ofClusters,
          CLUSTER_MAPS,
          260,
          "The mean "
              + estimate()
              + " over the time of each cluster with p < 0.05. White dots mark the cluster's"
              + " electrodes.");
    }
    List<Figure> ofRange = figures.rangeMaps();
    if (!ofRange.isEmpty()) {
      report.figures(
          "maps",
          ofRange,
          ContrastFigures.MAPS,
          215,
          "The mean "
              + estimate()
              + " in equal parts of the tested range, on one scale."
              + (ofClusters.isEmpty()
                  ? ""
                  : " White dots mark the electrodes that are in such a cluster at some time of"
                      + " that part."));
    }
  }

  private void addPeaks(Report report) {
    // By their place in peaks.csv.
    Map<Integer, String> columns = new TreeMap<>(Map.of(0, "Peak", 1, "Latency (ms)"));
    List<RegionTraces.Trace> sides = region.sides();
    String prefix = question.isInteraction() ? question.factors().get(0).difference() + " at " : "";
    IntStream.range(0, sides.size())
        .forEach(k -> columns.put(2 + k, prefix + sides.get(k).label() + " (µV)"));
    if (sides.size() > 1) {
      columns.put(4, "Difference (µV)");
    }
    boolean hasRatio = question.factors().size() == 1;
    if (hasRatio) {
      columns.put(5, "Ratio");
    }
    question.score().ifPresent(score -> columns.put(6, "r with " + score));
    report.heading("Peaks of the region");
    report.table(
        List.copyOf(columns.values()),
        peaks.stream().map(row -> columns.keySet().stream().map(row::get).toList()).toList());
    report.paragraph(
        "The values are read where "
            + question.factors().stream()
                .findFirst()
                .map(one -> Words.quote(one.levels().get(1)))
                .orElse("the mean response")
            + " has its peak."
            + (question.covariates().isEmpty()
                ? ""
                : " The amplitudes are not adjusted for the covariates.")
            + (hasRatio ? " The ratio is given where that peak exceeds three standard errors." : "")
            + (hasRatio && contrast.settings.intervalMs() > 0
                ? " Below 1 it means inhibition by the first pulse of a pair, and above 1"
                    + " facilitation."
                : ""));
  }

  private ResultTable clusters() {
    boolean hasScore = question.score().isPresent();
    return new ResultTable(
        List.of(
            "Sign",
            "About (ms)",
            "Channels",
            "Mass",
            "p",
            (hasScore ? "Slope (" : "Difference (") + question.unit() + ")",
            hasScore ? "r" : "Cohen's d"),
        contrast.effects.stream()
            .limit(LISTED_CLUSTERS)
            .map(
                effect ->
                    List.<Object>of(
                        effect.sign(),
                        Math.round(effect.fromMs()) + "–" + Math.round(effect.toMs()),
                        effect.channels().size(),
                        effect.cluster().mass(),
                        ContrastProse.p(effect),
                        hasScore
                            ? Axis.label(effect.differenceUv(), 4)
                            : (Object) effect.differenceUv(),
                        hasScore ? effect.r() : effect.cohensD()))
            .toList());
  }

  /** The same figures, for the workbench. */
  ViewModel viewModel() {
    Evoked difference = contrast.difference;
    CursorMap map = new CursorMap(difference, contrast.times.startMs(), contrast.times.endMs());
    Panel panel =
        new Panel(
            Panel.Kind.AT_CURSOR,
            List.of(),
            (focus, pose) -> {
              LinePlot channels = figures.butterfly(focus.zoom());
              difference
                  .montage()
                  .find(focus.channel())
                  .ifPresent(
                      c ->
                          channels.namedLine(
                              focus.channel(),
                              difference.times().timesMs(),
                              difference.trace(c),
                              Canvas.Pen.of(Palette.series(2), 1.7)));
              return new Captioned(
                  map.beside(
                      List.of(
                          figures.tested(focus.zoom()).linked(focus.zoom().gain()),
                          channels.linked(focus.zoom().gain())),
                      focus),
                  ContrastProse.verdict(contrast));
            });
    return new ViewModel(
        "contrast",
        design.title(),
        Optional.of(difference),
        new Focus(
            contrast.region.get(0),
            contrast.effects.stream()
                .findFirst()
                .map(effect -> (effect.fromMs() + effect.toMs()) / 2)
                .orElse(contrast.times.startMs()),
            figures.whole()),
        Map.of("difference", panel),
        Map.of("clusters", clusters()));
  }
}
