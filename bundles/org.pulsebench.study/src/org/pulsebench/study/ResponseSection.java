package org.pulsebench.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.internal.experiment.CommonFrame;
import org.pulsebench.core.text.Words;
import org.pulsebench.report.Axis;
import org.pulsebench.report.Canvas.Pen;
import org.pulsebench.report.Figure;
import org.pulsebench.report.LinePlot;
import org.pulsebench.report.Note;
import org.pulsebench.report.Palette;
import org.pulsebench.report.Report;
import org.pulsebench.report.ScalpMap;
import org.pulsebench.report.ScalpSurface;
import org.pulsebench.report.screen.Focus;
import org.pulsebench.signal.Vectors;

/**
 * The responses in the cells of the design. The first factor gives the colour, and a second one
 * with two levels the dashes.
 */
final class ResponseSection {
  private static final String TIME = "Time from the stimulus (ms)";

  /** Before this, what is left of the pulse would run off the plot and hide the early waves. */
  private static final double DRAWN_FROM_MS = 10;

  private final Study study;
  private final List<String> by;
  private final List<Cell> cells;
  private final boolean hasDashes;

  ResponseSection(Study study) {
    this.study = study;
    by = study.plan().by();
    hasDashes = by.size() > 1 && levels(1).size() == 2;
    // The levels of the first factor stand side by side.
    cells =
        study.experiment().cells(by.subList(Math.min(1, by.size()), by.size())).keySet().stream()
            .flatMap(others -> study.cells().stream().filter(cell -> from(1, cell).equals(others)))
            .toList();
  }

  private static List<String> from(int factor, Cell cell) {
    return cell.levels().subList(Math.min(factor, cell.levels().size()), cell.levels().size());
  }

  private List<String> levels(int factor) {
    List<String> all = new ArrayList<>(study.experiment().levels(by.get(factor)));
    if (study.cells().stream().anyMatch(cell -> cell.levels().get(factor).isEmpty())) {
      all.add("");
    }
    return all;
  }

  private Pen pen(Cell cell) {
    return new Pen(
        Palette.series(by.isEmpty() ? 0 : levels(0).indexOf(cell.levels().get(0))),
        1.8,
        1,
        hasDashes && levels(1).indexOf(cell.levels().get(1)) > 0);
  }

  private static String title(Cell cell) {
    return cell.name() + " (n = " + cell.subjects().size() + ")";
  }

  Focus.Zoom zoom() {
    return cells.stream()
        .findFirst()
        .map(
            cell ->
                Focus.Zoom.within(
                    cell.mean().times(), study.isTep() ? -50 : -10, study.isTep() ? 350 : 80))
        .orElse(Focus.NONE.zoom());
  }

  /** What sets a scale: the part that comes after the muscles. */
  private DoubleStream late(double[] trace, Focus.Zoom zoom) {
    TimeAxis times = cells.get(0).mean().times();
    return Arrays.stream(
        trace, times.from(15), Math.max(times.from(15), times.to(Math.max(30, zoom.toMs()))));
  }

  /** On one scale. */
  List<Figure> butterflies(Focus.Zoom zoom, String channel) {
    Axis amplitude =
        Axis.around(
            "Amplitude (µV)",
            cells.stream()
                .flatMap(cell -> Arrays.stream(cell.mean().samples()))
                .flatMapToDouble(trace -> late(trace, zoom)));
    List<Figure> figures = new ArrayList<>();
    for (Cell cell : cells) {
      Evoked mean = cell.mean();
      LinePlot plot =
          new LinePlot(title(cell), Axis.of(TIME, zoom.fromMs(), zoom.toMs()), amplitude);
      Pen pen = new Pen(pen(cell).color(), 0.9, 0.55, false);
      IntStream.range(0, mean.montage().size())
          .forEach(
              c ->
                  plot.line(
                      mean.montage().get(c).name(), mean.times().timesMs(), mean.trace(c), pen));
      mean.montage()
          .find(channel)
          .ifPresent(
              c ->
                  plot.namedLine(
                      channel, mean.times().timesMs(), mean.trace(c), Pen.of(Palette.INK, 1.5)));
      figures.add(plot.linked(zoom.gain()));
    }
    return figures;
  }

  void write(Report report) {
    report.heading("Responses");
    String band =
        " Lines are means over subjects, and bands their 95% confidence intervals. A band shows how"
            + " subjects differ, so two that overlap can still differ within subjects. "
            + (study.isTep()
                ? "The grey time after the pulse is not drawn."
                : "A gap holds no data.");
    traces(
        report,
        "region",
        "Amplitude (µV)",
        Cell.Subject::region,
        regionName()
            + "."
            + (isRegionNamed()
                ? ""
                : " This channel has the largest response over all cells; name a region with"
                    + " --roi.")
            + band);
    traces(
        report,
        "gmfa",
        "GMFA (µV)",
        Cell.Subject::gmfa,
        "The global mean field amplitude (GMFA) of each subject's response." + band);
    maps(report);
    values(report);
    report.folded(
        "The grand averages on all channels",
        () ->
            report.figures(
                "grand-averages",
                butterflies(zoom(), ""),
                Math.min(2, cells.size()),
                280,
                "The grand averages. Each line is a channel. Every subject has the same weight,"
                    + " with doubtful recordings too, and each sample is the mean of the subjects"
                    + " that hold data there."));
  }

  private boolean isHidden(double ms) {
    return study.isTep() && ms >= 0 && ms < DRAWN_FROM_MS;
  }

  private boolean isRegionNamed() {
    StudyOptions options = study.plan().options();
    return Stream.concat(options.roi().stream(), options.site().stream())
        .anyMatch(
            name ->
                study.region().stream()
                    .map(CommonFrame::name)
                    .anyMatch(CommonFrame.name(name)::equalsIgnoreCase));
  }

  private String regionName() {
    return study.region().size() == 1
        ? "The response at " + study.region().get(0)
        : "The mean response of " + Words.list(study.region());
  }

  private void traces(
      Report report,
      String name,
      String axis,
      Function<Cell.Subject, double[]> trace,
      String caption) {
    Focus.Zoom zoom = zoom();
    double[] timesMs = cells.get(0).mean().times().timesMs();
    List<double[][]> bands =
        cells.stream()
            .map(
                cell -> {
                  List<Sample> samples =
                      IntStream.range(0, timesMs.length)
                          .mapToObj(
                              i ->
                                  Sample.of(
                                      cell.subjects().stream()
                                          .filter(one -> !isHidden(timesMs[i]))
                                          .mapToDouble(one -> trace.apply(one)[i])))
                          .toList();
                  return new double[][] {
                    samples.stream().mapToDouble(Sample::mean).toArray(),
                    samples.stream().mapToDouble(Sample::reach).toArray()
                  };
                })
            .toList();
    // The interval of two or three subjects is so wide that it would flatten the lines.
    Axis amplitude =
        Axis.around(
            axis,
            IntStream.range(0, cells.size())
                .boxed()
                .flatMapToDouble(
                    k ->
                        DoubleStream.of(-1, 0, 1)
                            .flatMap(
                                sign -> {
                                  double[] edge = bands.get(k)[0].clone();
                                  if (sign != 0 && cells.get(k).subjects().size() > 3) {
                                    Vectors.addScaled(edge, sign, bands.get(k)[1]);
                                  }
                                  return late(edge, zoom);
                                })));
    int drawn = hasDashes ? 2 : 1;
    Map<List<String>, LinePlot> panels = new LinkedHashMap<>();
    for (int k = 0; k < cells.size(); k++) {
      Cell cell = cells.get(k);
      panels
          .computeIfAbsent(
              from(drawn, cell),
              levels ->
                  new LinePlot(
                          Cell.name(levels), Axis.of(TIME, zoom.fromMs(), zoom.toMs()), amplitude)
                      .shade(0, study.isTep() ? DRAWN_FROM_MS : 0, Palette.SHADE, ""))
          .band(timesMs, bands.get(k)[0], bands.get(k)[1], pen(cell).color())
          .namedLine(
              (by.isEmpty() ? "all" : Cell.name(cell.levels().subList(0, drawn)))
                  + " (n = "
                  + cell.subjects().size()
                  + ")",
              timesMs,
              bands.get(k)[0],
              pen(cell));
    }
    report.figures(name, List.copyOf(panels.values()), 1, panels.size() > 1 ? 260 : 340, caption);
  }

  /**
   * The names of the peaks, such as N100, of the region if it was measured and else of the GMFA.
   */
  private List<String> peaks(String prefix) {
    return study.done().stream()
        .flatMap(one -> one.further().keySet().stream())
        .distinct()
        .filter(column -> column.startsWith(prefix) && column.endsWith("_ms"))
        .map(column -> column.substring(prefix.length(), column.length() - "_ms".length()))
        .toList();
  }

  private void maps(Report report) {
    String prefix = peaks("roi_").isEmpty() ? "gmfa_" : "roi_";
    Map<String, Double> latencies = new LinkedHashMap<>();
    for (String peak : peaks(prefix)) {
      double[] found =
          Sample.of(study.done().stream().mapToDouble(one -> one.measure(prefix + peak + "_ms")))
              .values();
      if (found.length > 0 && Vectors.median(found) <= cells.get(0).mean().times().endMs()) {
        latencies.put(peak, Vectors.median(found));
      }
    }
    if (latencies.isEmpty() || ScalpSurface.of(cells.get(0).mean().montage()).isEmpty()) {
      return;
    }
    List<Figure> figures = new ArrayList<>();
    Map<Montage, Optional<ScalpSurface>> surfaces = new HashMap<>();
    for (Cell cell : cells) {
      latencies.forEach(
          (peak, ms) -> {
            int sample = cell.mean().times().from(ms);
            Evoked valid =
                cell.mean()
                    .pick(
                        IntStream.range(0, cell.mean().montage().size())
                            .filter(c -> Double.isFinite(cell.mean().value(c, sample)))
                            .toArray());
            double largest =
                cells.stream()
                    .flatMapToDouble(other -> at(other.mean(), sample))
                    .map(Math::abs)
                    .filter(Double::isFinite)
                    .max()
                    .orElse(0);
            String label = peak + ", " + Axis.label(ms, 0) + " ms";
            Figure map =
                surfaces
                    .computeIfAbsent(valid.montage(), ScalpSurface::of)
                    .<Figure>map(
                        surface ->
                            new ScalpMap(
                                label,
                                surface,
                                at(valid, sample).toArray(),
                                Math.max(0.5, Math.ceil(2 * largest) / 2),
                                "µV"))
                    .orElse(new Note(label + ": no data"));
            String side =
                figures.size() % latencies.size() == 0 && cells.size() > 1 ? cell.name() : "";
            figures.add(
                (canvas, width, height) -> {
                  canvas.uprightText(12, height / 2 - 8, side, 13, Palette.INK);
                  canvas.shifted(16, 0, () -> map.paint(canvas, width - 16, height));
                });
          });
    }
    report.figures(
        "maps",
        figures,
        latencies.size(),
        185,
        "Maps of the grand averages at the median latency of each peak of the "
            + (prefix.equals("roi_") ? "region" : "GMFA")
            + ". The maps of a column share their time and their scale.");
  }

  private static DoubleStream at(Evoked mean, int sample) {
    return IntStream.range(0, mean.montage().size()).mapToDouble(c -> mean.value(c, sample));
  }

  private void values(Report report) {
    Map<String, String> titles = new LinkedHashMap<>();
    peaks("roi_").forEach(peak -> titles.put("roi_" + peak + "_mean_uv", peak));
    boolean hasRegion = !titles.isEmpty();
    if (!hasRegion) {
      titles.put("gmfa_early_uv", "Early GMFA");
      titles.put("gmfa_late_uv", "Late GMFA");
    }
    titles
        .keySet()
        .removeIf(
            column -> study.done().stream().noneMatch(one -> Double.isFinite(one.measure(column))));
    if (titles.isEmpty()) {
      return;
    }
    List<Figure> figures = new ArrayList<>();
    List<List<Object>> rows =
        cells.stream().<List<Object>>map(cell -> new ArrayList<>(List.of(title(cell)))).toList();
    titles.forEach(
        (column, title) -> {
          List<SubjectPlot.Group> groups = new ArrayList<>();

          for (Cell cell : cells) {
            Map<String, Double> values = new LinkedHashMap<>();
            cell.subjects().forEach(subject -> values.put(subject.name(), subject.measure(column)));
            SubjectPlot.Group group =
                new SubjectPlot.Group(
                    by.isEmpty() ? "all" : Cell.name(cell.levels().subList(0, 1)),
                    Cell.name(from(1, cell)),
                    pen(cell).color(),
                    values);
            List<Object> row = rows.get(groups.size());
            groups.add(group);
            row.add(
                Sample.fixed(group.sample().mean(), 2)
                    + (values.size() > 1 ? " ± " + Sample.fixed(group.sample().deviation(), 2) : "")
                    + (group.sample().values().length < values.size()
                        ? " (n = " + group.sample().values().length + ")"
                        : ""));
          }
          figures.add(new SubjectPlot(title, "Amplitude (µV)", groups));
        });
    report.figures(
        "subjects",
        figures,
        Math.min(figures.size(), cells.size() > 8 ? 1 : cells.size() > 4 ? 2 : 3),
        250,
        (hasRegion
                ? "The region's mean amplitude in each peak's window"
                : "The RMS of the GMFA in the early and the late window")
            + ". Each dot is a subject, and a line joins one subject's values. The bar beside them"
            + " is the mean with its 95% confidence interval.");
    report.table(
        Stream.concat(Stream.of("Mean ± SD (µV)"), titles.values().stream()).toList(), rows);
  }
}
