package org.pulsebench.contrast;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.pipeline.Run;
import org.pulsebench.core.plugin.Citation;
import org.pulsebench.core.plugin.Finding;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.core.text.Words;
import org.pulsebench.report.Axis;
import org.pulsebench.report.Canvas;
import org.pulsebench.report.Figure;
import org.pulsebench.report.LinePlot;
import org.pulsebench.report.Palette;
import org.pulsebench.report.Report;
import org.pulsebench.report.ScalpMap;
import org.pulsebench.report.ScalpSurface;
import org.pulsebench.report.screen.Captioned;
import org.pulsebench.report.screen.CursorMap;
import org.pulsebench.report.screen.Focus;
import org.pulsebench.report.screen.Panel;
import org.pulsebench.report.screen.ResultTable;
import org.pulsebench.report.screen.ViewModel;
import org.pulsebench.signal.LeastSquares;
import org.pulsebench.signal.Vectors;
import org.pulsebench.tep.Measures;
import org.pulsebench.tep.PeakWindow;

/** Lays out report.html. */
final class ContrastReport {
  static final List<String> PEAK_COLUMNS =
      List.of("peak", "latency_ms", "first_uv", "second_uv", "difference_uv", "ratio");

  private static final String TIME = "Time from the pulse (ms)";
  private static final int LISTED_CLUSTERS = 8;
  private static final int MAPS = 6;

  private final Contrast contrast;
  private final Design design;
  private final TimeAxis times;
  private final List<double[][]> regions;
  private final List<PeakWindow> windows;

  ContrastReport(Contrast contrast, List<String> peaks) {
    this.contrast = contrast;
    design = contrast.design;
    times = contrast.difference.times();
    regions = contrast.shown.stream().map(contrast::regionOf).toList();
    windows = peaks.stream().map(PeakWindow::parse).toList();
  }

  /**
   * Both sides at the latency of the second one's peak. The ratio is given only where that peak
   * stands out from its noise.
   */
  List<List<Object>> peaks() {
    List<List<Object>> rows = new ArrayList<>();
    for (PeakWindow window : windows) {
      Measures.Peak peak = Measures.peak(regions.get(1)[0], times, window, window.sign());
      double firstUv =
          peak.isFound() ? regions.get(0)[0][times.from(peak.latencyMs())] : Double.NaN;
      boolean isClear =
          peak.isFound()
              && window.sign() * peak.amplitudeUv()
                  > 3 * regions.get(1)[1][times.from(peak.latencyMs())];
      rows.add(
          List.of(
              window.name(),
              peak.latencyMs(),
              firstUv,
              peak.amplitudeUv(),
              firstUv - peak.amplitudeUv(),
              isClear ? firstUv / peak.amplitudeUv() : Double.NaN));
    }
    return rows;
  }

  void write(Path file, List<Finding> findings, Map<String, String> versions) throws IOException {
    Report report = new Report("Contrast", design.title());
    Map<String, String> facts = new LinkedHashMap<>();
    Stream.of(design.first(), design.second())
        .forEach(group -> facts.put(group.label(), Words.count(group.size(), design.unit())));
    facts.put(
        "Test",
        (design.isPaired() ? "paired" : "unpaired") + (contrast.test.isExact() ? ", exact" : ""));
    facts.put(
        "Tested range",
        Words.span(Math.round(contrast.times.startMs()), Math.round(contrast.times.endMs())));
    report.facts(facts);
    report.findings(findings);
    report.heading("What the data support");
    report.paragraph(contrast.verdict());
    report.figures(
        List.of(region(whole()), butterfly(whole())),
        1,
        280,
        "Above, the mean of the region with bands of ±2 standard errors. "
            + (contrast.settings.roi().isEmpty()
                ? "The region was chosen where the difference is largest, which exaggerates it;"
                    + " name your own with --roi. "
                : "")
            + "Below, the difference on every channel. Tinted ranges are those of clusters with p <"
            + " 0.05.");
    List<Figure> maps = maps();
    if (!maps.isEmpty()) {
      report.figures(
          maps, MAPS, 215, "The mean difference in equal parts of the tested range, on one scale.");
    }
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
    report.heading("Peaks of the region");
    report.table(
        List.of(
            "Peak",
            "Latency (ms)",
            design.first().label() + " (µV)",
            design.second().label() + " (µV)",
            "Difference (µV)",
            "Ratio"),
        peaks());
    report.paragraph(
        "Both sides are read where the second has its peak. The ratio is given where that exceeds"
            + " three standard errors."
            + (contrast.settings.intervalMs() > 0
                ? " Below 1 it means inhibition by the first pulse of a pair, and above 1"
                    + " facilitation."
                : ""));
    report.methods(
        Stream.concat(design.methods().stream(), Stream.of(method())).toList(),
        List.of(Clusters.ID));
    report.write(file, versions);
  }

  private ResultTable clusters() {
    return new ResultTable(
        List.of("Sign", "About (ms)", "Channels", "Mass", "p", "Difference (µV)", "Cohen's d"),
        contrast.effects.stream()
            .limit(LISTED_CLUSTERS)
            .map(
                effect ->
                    List.<Object>of(
                        effect.sign(),
                        Math.round(effect.fromMs()) + "–" + Math.round(effect.toMs()),
                        effect.channels().size(),
                        effect.cluster().mass(),
                        Numbers.format(effect.cluster().p(), 4),
                        effect.differenceUv(),
                        effect.cohensD()))
            .toList());
  }

  private Focus.Zoom whole() {
    return Focus.Zoom.within(times, -50, contrast.times.endMs());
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
              LinePlot channels = butterfly(focus.zoom());
              difference
                  .montage()
                  .find(focus.channel())
                  .ifPresent(
                      c ->
                          channels.namedLine(
                              focus.channel(),
                              times.timesMs(),
                              difference.trace(c),
                              Canvas.Pen.of(Palette.series(2), 1.7)));
              return new Captioned(
                  map.beside(
                      List.of(
                          region(focus.zoom()).linked(focus.zoom().gain()),
                          channels.linked(focus.zoom().gain())),
                      focus),
                  contrast.verdict());
            });
    return new ViewModel(
        "contrast",
        design.title(),
        Optional.of(difference),
        new Focus(
            contrast.region().get(0),
            contrast.effects.stream()
                .findFirst()
                .map(effect -> (effect.fromMs() + effect.toMs()) / 2)
                .orElse(contrast.times.startMs()),
            whole()),
        Map.of("difference", panel),
        Map.of("clusters", clusters()));
  }

  private LinePlot plot(String title, Focus.Zoom zoom, Stream<double[]> traces) {
    LinePlot plot =
        new LinePlot(
            title,
            Axis.of(TIME, zoom.fromMs(), zoom.toMs()),
            Axis.around(
                "Amplitude (µV)",
                traces.flatMapToDouble(
                    trace ->
                        Arrays.stream(
                            trace,
                            times.from(contrast.times.startMs()),
                            times.to(contrast.times.endMs())))));
    contrast
        .significant()
        .forEach(effect -> plot.shade(effect.fromMs(), effect.toMs(), Palette.TINT, ""));
    design.bridged().forEach(span -> plot.shade(span.fromMs(), span.toMs(), Palette.SHADE, ""));
    return plot.shade(
        0,
        times.timeMs(contrast.difference.firstValidOfAll(contrast.difference.montage().goodEeg())),
        Palette.SHADE,
        "");
  }

  private LinePlot region(Focus.Zoom zoom) {
    LinePlot plot =
        plot(
            Words.list(contrast.region()),
            zoom,
            regions.stream()
                .flatMap(
                    own ->
                        Stream.of(-2, 2)
                            .map(errors -> LeastSquares.combine(own, new double[] {1, errors}))));
    for (int k = 0; k < 2; k++) {
      plot.band(
              times.timesMs(),
              regions.get(k)[0],
              Arrays.stream(regions.get(k)[1]).map(se -> 2 * se).toArray(),
              Palette.series(k))
          .namedLine(
              contrast.shown.get(k).label(),
              times.timesMs(),
              regions.get(k)[0],
              Canvas.Pen.of(Palette.series(k), 1.7));
    }
    return plot;
  }

  private LinePlot butterfly(Focus.Zoom zoom) {
    double[][] traces = contrast.difference.samples();
    LinePlot plot =
        plot(design.first().label() + " less " + design.second().label(), zoom, Stream.of(traces));
    IntStream.range(0, traces.length)
        .forEach(
            c ->
                plot.line(
                    contrast.difference.montage().get(c).name(),
                    times.timesMs(),
                    traces[c],
                    new Canvas.Pen(Palette.INK, 0.8, 0.4, false)));
    return plot;
  }

  private List<Figure> maps() {
    double[] edges =
        IntStream.rangeClosed(0, MAPS)
            .mapToDouble(
                k ->
                    contrast.times.startMs()
                        + k * (contrast.times.endMs() - contrast.times.startMs()) / MAPS)
            .toArray();
    double[][] traces = contrast.difference.samples();
    List<double[]> values =
        IntStream.range(0, MAPS)
            .mapToObj(
                k ->
                    Arrays.stream(traces)
                        .mapToDouble(
                            trace ->
                                Vectors.mean(
                                    trace,
                                    times.from(edges[k]),
                                    Math.max(times.from(edges[k]) + 1, times.to(edges[k + 1]))))
                        .toArray())
            .toList();
    double limit =
        Math.ceil(
                10 * values.stream().flatMapToDouble(Arrays::stream).map(Math::abs).max().orElse(0)
                    + 1e-9)
            / 10;
    return ScalpSurface.of(contrast.difference.montage()).stream()
        .flatMap(
            surface ->
                IntStream.range(0, MAPS)
                    .<Figure>mapToObj(
                        k ->
                            new ScalpMap(
                                Math.round(edges[k]) + "–" + Math.round(edges[k + 1]) + " ms",
                                surface,
                                values.get(k),
                                limit,
                                "µV")))
        .toList();
  }

  private Run.Method method() {
    ClusterTest test = contrast.test;
    return new Run.Method(
        Clusters.ID,
        (contrast.settings.intervalMs() > 0
                ? "The response to single pulses was shifted by "
                    + Numbers.brief(contrast.settings.intervalMs())
                    + " ms and subtracted from that to pairs. "
                : "")
            + "The two sides were compared over "
            + design.unit()
            + "s by a two-sided cluster permutation test at "
            + Words.span(contrast.times.startMs(), contrast.times.endMs())
            + " on "
            + Words.count(contrast.neighbours.length, "channel")
            + ", with "
            + Numbers.format(
                Arrays.stream(contrast.neighbours).mapToInt(own -> own.length).average().orElse(0),
                1)
            + " neighbours each on average (Maris and Oostenveld 2007). Samples whose "
            + (design.isPaired() ? "paired" : "unpaired")
            + " t exceeded ±"
            + Numbers.format(test.threshold(), 2)
            + " formed clusters, and each cluster's sum of t was compared with the largest in "
            + (test.isExact()
                ? "all " + test.permutations() + " permutations."
                : test.permutations() + " permutations (seed " + contrast.settings.seed() + ")."),
        List.of(
            new Citation(
                "Maris and Oostenveld 2007",
                "Nonparametric statistical testing of EEG- and MEG-data. Journal of Neuroscience"
                    + " Methods.",
                "10.1016/j.jneumeth.2007.03.024")));
  }
}
