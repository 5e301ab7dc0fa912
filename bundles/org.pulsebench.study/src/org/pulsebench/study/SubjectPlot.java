package org.pulsebench.study;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.pulsebench.report.Axis;
import org.pulsebench.report.Canvas;
import org.pulsebench.report.Canvas.Anchor;
import org.pulsebench.report.Canvas.Pen;
import org.pulsebench.report.Figure;
import org.pulsebench.report.Palette;

/**
 * Every subject's value in each of some groups, beside the group's mean and its confidence
 * interval.
 */
record SubjectPlot(String title, String axis, List<SubjectPlot.Group> groups) implements Figure {
  private static final double LEFT = 56;
  private static final double TOP = 26;
  private static final double BOTTOM = 38;

  /**
   * One column of dots.
   *
   * @param block neighbours with the same one belong together, and lines join their subjects
   */
  record Group(String label, String block, int color, Map<String, Double> bySubject) {
    Sample sample() {
      return Sample.of(bySubject.values().stream().mapToDouble(value -> value));
    }
  }

  @Override
  public void paint(Canvas canvas, double width, double height) {
    Axis y =
        Axis.around(
            axis,
            groups.stream()
                .map(Group::sample)
                .flatMapToDouble(
                    sample ->
                        DoubleStream.concat(
                            Arrays.stream(sample.values()),
                            DoubleStream.of(
                                    sample.mean() - sample.reach(), sample.mean() + sample.reach())
                                .limit(sample.values().length > 3 ? 2 : 0))));
    double high = height - TOP - BOTTOM;
    double wide = (width - LEFT - 10) / groups.size();
    DoubleUnaryOperator toY = value -> TOP + high * (1 - Math.max(0, Math.min(1, y.share(value))));
    for (double tick : y.ticks(high / 26)) {
      canvas.line(
          LEFT,
          toY.applyAsDouble(tick),
          width - 10,
          toY.applyAsDouble(tick),
          Pen.of(tick == 0 ? 0xb4bcc4 : Palette.GRID, 1));
      canvas.text(
          LEFT - 6,
          toY.applyAsDouble(tick) + 4,
          Axis.label(tick, 6),
          12,
          Anchor.END,
          Palette.MUTED);
    }
    canvas.text(LEFT, TOP - 9, title, 13, Anchor.START, Palette.INK);
    canvas.uprightText(13, TOP + high / 2, axis, 12, Palette.INK);
    List<String> subjects =
        groups.stream().flatMap(group -> group.bySubject.keySet().stream()).distinct().toList();
    // A subject keeps its place in every column, so that lines stay parallel.
    ToDoubleFunction<String> offset =
        subject -> wide * (0.25 + 0.25 * (subjects.indexOf(subject) * 0.618 % 1));
    for (int k = 0; k < groups.size(); k++) {
      Group group = groups.get(k);
      double x = LEFT + k * wide;
      Map<String, Double> next =
          k + 1 < groups.size() && groups.get(k + 1).block.equals(group.block)
              ? groups.get(k + 1).bySubject
              : Map.of();
      group.bySubject.forEach(
          (subject, value) -> {
            double atX = x + offset.applyAsDouble(subject);
            double later = next.getOrDefault(subject, Double.NaN);
            if (Double.isFinite(value + later)) {
              canvas.line(
                  new double[] {atX, atX + wide},
                  new double[] {toY.applyAsDouble(value), toY.applyAsDouble(later)},
                  new Pen(Palette.MUTED, 0.7, 0.4, false),
                  subject);
            }
            if (Double.isFinite(value)) {
              canvas.dot(atX, toY.applyAsDouble(value), 2.4, group.color, subject);
            }
          });
      paintMean(canvas, group.sample(), x + 0.7 * wide, toY);
      canvas.text(
          x + wide / 2,
          height - BOTTOM + 16,
          group.label,
          Math.min(12, wide / (0.58 * Math.max(1, group.label.length()))),
          Anchor.MIDDLE,
          Palette.INK);
      if (k == 0 || !groups.get(k - 1).block.equals(group.block)) {
        long span = groups.stream().filter(other -> other.block.equals(group.block)).count();
        canvas.text(
            x + span * wide / 2,
            height - BOTTOM + 32,
            group.block,
            Math.min(12, span * wide / (0.58 * Math.max(1, group.block.length()))),
            Anchor.MIDDLE,
            Palette.MUTED);
      }
    }
  }

  private static void paintMean(Canvas canvas, Sample sample, double x, DoubleUnaryOperator toY) {
    if (sample.values().length > 1) {
      canvas.line(
          x,
          toY.applyAsDouble(sample.mean() - sample.reach()),
          x,
          toY.applyAsDouble(sample.mean() + sample.reach()),
          Pen.of(Palette.INK, 1.4));
      canvas.line(
          x - 5,
          toY.applyAsDouble(sample.mean()),
          x + 5,
          toY.applyAsDouble(sample.mean()),
          Pen.of(Palette.INK, 2.4));
    }
  }
}
