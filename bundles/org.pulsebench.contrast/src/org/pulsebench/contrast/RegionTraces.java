package org.pulsebench.contrast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.signal.Matrices;
import org.pulsebench.signal.Vectors;
import org.pulsebench.tep.Measures;
import org.pulsebench.tep.PeakWindow;

/** The mean over a contrast's region, in each cell and subject. */
final class RegionTraces {
  static final List<String> PEAK_COLUMNS =
      List.of("peak", "latency_ms", "first_uv", "second_uv", "difference_uv", "ratio", "r");

  /** A mean over time with its standard error, NaN where there is no data. */
  record Trace(String label, double[] meanUv, double[] errorUv) {}

  final List<Trace> cells;

  /** Of an interaction: the first factor's difference at each level of the second. */
  final List<Trace> differences = new ArrayList<>();

  private final Contrast contrast;
  private final TimeAxis times;
  private final Optional<Regression> slopes;

  RegionTraces(Contrast contrast) {
    this.contrast = contrast;
    times = contrast.difference.times();
    Question question = contrast.design.question();
    cells =
        contrast.shown.stream()
            .map(cell -> mean(cell.label(), cell.region(contrast.region, times)))
            .toList();
    for (int level = 0; level < 2 && question.isInteraction(); level++) {
      differences.add(
          difference(
              question.factors().get(1).levels().get(level),
              contrast.tested.get(2 * level),
              contrast.tested.get(2 * level + 1)));
    }
    slopes =
        contrast
            .design
            .subjects()
            .filter(subjects -> question.score().isPresent())
            .map(subjects -> new Regression(ofSubjects(subjects), 1, subjects.model()));
  }

  /** Each subject's response or change. */
  List<double[]> ofSubjects(Subjects subjects) {
    return subjects.combine(
        contrast.tested.stream().map(cell -> cell.region(contrast.region, times)).toList());
  }

  private Trace mean(String label, List<double[]> members) {
    double[][] byTime = Matrices.transpose(members.toArray(double[][]::new));
    return trace(
        label,
        i -> Vectors.mean(byTime[i], 0, members.size()),
        i -> Vectors.standardDeviation(byTime[i]) / Math.sqrt(members.size()));
  }

  private Trace trace(String label, IntToDoubleFunction meanUv, IntToDoubleFunction errorUv) {
    double[] mean = IntStream.range(0, times.count()).mapToDouble(meanUv).toArray();
    Arrays.fill(
        mean,
        times.from(0),
        contrast.difference.firstValidOfAll(contrast.difference.montage().region(contrast.region)),
        Double.NaN);
    return new Trace(label, mean, IntStream.range(0, times.count()).mapToDouble(errorUv).toArray());
  }

  private Trace difference(String label, Group first, Group second) {
    List<double[]> a = first.region(contrast.region, times);
    List<double[]> b = second.region(contrast.region, times);
    if (contrast.design.question().isPaired()) {
      IntStream.range(0, a.size()).forEach(k -> Vectors.addScaled(a.get(k), -1, b.get(k)));
      return mean(label, a);
    }
    Trace one = mean(label, a);
    Trace other = mean(label, b);
    return trace(
        label,
        i -> one.meanUv()[i] - other.meanUv()[i],
        i -> Math.hypot(one.errorUv()[i], other.errorUv()[i]));
  }

  /** Of a correlation. */
  Optional<Trace> slope() {
    return slopes.map(own -> trace("Slope", own::estimate, own::standardError));
  }

  /** What the table of peaks sets side by side: the cells, or an interaction's two differences. */
  List<Trace> sides() {
    return differences.isEmpty() ? cells : differences;
  }

  /**
   * The sides at the peaks of the second level. The ratio is given only where that peak stands out
   * from its noise.
   */
  List<List<Object>> peaks(List<String> windows) {
    Trace last = cells.get(cells.size() - 1);
    double[] template =
        differences.isEmpty()
            ? last.meanUv()
            : Observations.mean(List.of(cells.get(1).meanUv(), last.meanUv()));
    List<List<Object>> rows = new ArrayList<>();
    for (PeakWindow window : windows.stream().map(PeakWindow::parse).toList()) {
      Measures.Peak peak = Measures.peak(template, times, window, window.sign());
      if (!peak.isFound()) {
        List<Object> row = new ArrayList<>(List.of(window.name()));
        row.addAll(Collections.nCopies(PEAK_COLUMNS.size() - 1, Double.NaN));
        rows.add(row);
        continue;
      }
      int at = times.from(peak.latencyMs());
      double firstUv = sides().get(0).meanUv()[at];
      double secondUv = sides().size() > 1 ? sides().get(1).meanUv()[at] : Double.NaN;
      boolean isClear = differences.isEmpty() && window.sign() * secondUv > 3 * last.errorUv()[at];
      rows.add(
          List.of(
              window.name(),
              peak.latencyMs(),
              firstUv,
              secondUv,
              firstUv - secondUv,
              isClear ? firstUv / secondUv : Double.NaN,
              slopes.map(own -> own.correlation(at)).orElse(Double.NaN)));
    }
    return rows;
  }
}
