package org.pulsebench.ui.browser;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.pulsebench.core.data.Channel;
import org.pulsebench.core.data.ChannelType;
import org.pulsebench.core.data.Event;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.review.Review;
import org.pulsebench.report.Axis;
import org.pulsebench.report.Canvas;
import org.pulsebench.report.Canvas.Anchor;
import org.pulsebench.report.Canvas.Pen;
import org.pulsebench.report.Figure;
import org.pulsebench.report.Note;
import org.pulsebench.report.Palette;
import org.pulsebench.signal.Vectors;

/** Traces one under another, with events, trials and the user's marks. */
record TraceStack(ContinuousData strip, Envelopes envelopes, Viewport view, Annotations marks)
    implements Figure {
  static final double LEFT = 76;
  static final double RIGHT = 10;
  static final double TOP = 24;
  static final String TRIAL = "Trial ";
  static final String SPAN = "Bad span ";
  static final double BOTTOM = 38;

  /** The height that a name needs. */
  static final double NAME = 11;

  private static final int BAD_TINT = 0xfbe6d8;
  private static final int POINTED = 0xe69f00;
  private static final int EVENT = 0x007a59;

  /** A pulse would otherwise cross every other trace. */
  private static final double REACH_ROWS = 2.5;

  @Override
  public void paint(Canvas canvas, double width, double height) {
    int columns = (int) Math.max(1, width - LEFT - RIGHT);
    double step = view.span() / columns;
    long firstColumn = Math.round(view.start() / step);
    DoubleUnaryOperator toX = sample -> LEFT + sample / step - firstColumn;
    double bottom = height - BOTTOM;
    canvas.clipped(
        LEFT,
        0,
        columns,
        bottom,
        () -> {
          trials(canvas, toX, bottom);
          events(canvas, toX, bottom);
        });
    ticks(canvas, toX, columns, bottom);
    float[][] extremes = envelopes.of(strip.samples(), firstColumn, columns, step);
    double row = (bottom - TOP) / view.rows();
    // Names that lack room stand in two columns, and only then are some left out.
    int labelled = (int) Math.ceil(NAME / 2 / row);
    double[] ys = new double[2 * columns];
    for (int k = 0; k < view.rows(); k++) {
      Channel channel = strip.samples().montage().get(view.firstRow() + k);
      float[] values = extremes[view.firstRow() + k];
      double middle = TOP + (k + 0.5) * row;
      double offset = strip.centred() ? level(values) : 0;
      double reach = Math.max(12, REACH_ROWS * row);
      double highest = Math.max(TOP, middle - reach);
      double lowest = Math.min(bottom, middle + reach);
      double scale = row / view.rowUv();
      for (int i = 0; i < ys.length; i += 2) {
        double top = middle - (values[i + 1] - offset) * scale;
        double foot = middle - (values[i] - offset) * scale;
        // Out of reach it vanishes, since a flat line there would look like clipping.
        boolean shown = foot >= highest && top <= lowest;
        ys[i] = !shown ? Double.NaN : top < highest ? highest : top;
        ys[i + 1] = foot > lowest ? lowest : foot;
      }
      boolean bad = marks.isBad(strip.samples().montage(), view.firstRow() + k);
      int color =
          bad
              ? Palette.VERMILION
              : channel.type() != ChannelType.EEG
                  ? Palette.MUTED
                  : (labelled > 1 ? k % labelled : k % 2) == 0 ? 0x16405e : Palette.BLUE;
      if (marks.place().channels.contains(channel.name())) {
        canvas.area(
            new double[] {0, LEFT + columns, LEFT + columns, 0},
            new double[] {middle - row / 2, middle - row / 2, middle + row / 2, middle + row / 2},
            POINTED,
            0.25);
      }
      canvas.envelope(LEFT, ys, color);
      canvas.target(0, middle - row / 2, LEFT, row, channel.name());
      if (k % labelled == 0) {
        name(
            canvas,
            (bad ? "× " : "") + channel.name(),
            middle,
            row,
            row < NAME && k / labelled % 2 == 1,
            color);
      }
    }
    canvas.clipped(LEFT, 0, columns, bottom, () -> spans(canvas, toX, bottom));
    eventLabels(canvas, toX, width);
    canvas.text(
        width - RIGHT,
        height - 6,
        Axis.label(view.rowUv(), 2) + " µV between traces, positive up",
        12,
        Anchor.END,
        Palette.MUTED);
  }

  /** In its trace's colour and, where traces lie close, with a line that leads to it. */
  private static void name(
      Canvas canvas, String name, double middle, double row, boolean isOuter, int color) {
    int most = row < NAME ? 6 : 11;
    double right = isOuter ? LEFT / 2 - 3 : LEFT - 8;
    canvas.text(
        right,
        middle + 3.5,
        name.length() > most ? name.substring(0, most - 1) + "…" : name,
        row < NAME ? 9.5 : Math.min(12, row),
        Anchor.END,
        color);
    if (row < NAME) {
      canvas.line(right + 2, middle, isOuter ? right + 8 : LEFT, middle, Pen.of(color, 0.7));
    }
    if (isOuter) {
      canvas.line(LEFT - 5, middle, LEFT, middle, Pen.of(color, 0.7));
    }
  }

  /** Those of the file in grey. The review's have a tab, by which they are taken away. */
  private void spans(Canvas canvas, DoubleUnaryOperator toX, double bottom) {
    Recording data = strip.samples();
    double end = view.start() + view.span();
    data.badSpans().stream()
        .filter(span -> span.overlaps((long) view.start(), (long) end + 1))
        .forEach(
            span ->
                span(
                    canvas,
                    toX.applyAsDouble(span.start()),
                    toX.applyAsDouble(Math.min(end, span.end())),
                    bottom,
                    span.label(),
                    Palette.MUTED));
    for (Review.Span span :
        data.files().isEmpty() ? List.<Review.Span>of() : marks.review().badSpans()) {
      if (span.toS() * data.rateHz() >= view.start() && span.fromS() * data.rateHz() <= end) {
        double left = Math.max(LEFT, toX.applyAsDouble(span.fromS() * data.rateHz()));
        double right = toX.applyAsDouble(Math.min(end, span.toS() * data.rateHz()));
        span(canvas, left, right, bottom, "× bad", Palette.VERMILION);
        canvas.target(left, bottom - 16, Math.max(8, right - left), 16, SPAN + span);
      }
    }
  }

  private static void span(
      Canvas canvas, double from, double right, double bottom, String label, int color) {
    double left = Math.max(LEFT, from);
    canvas.area(
        new double[] {left, right + 1, right + 1, left},
        new double[] {TOP, TOP, bottom, bottom},
        color,
        0.18);
    canvas.box(left, bottom - 16, Math.max(8, right - left), 16, color);
    canvas.text(
        left + 3,
        bottom - 4,
        right - left > 6.2 * label.length() + 4 ? label : "",
        11,
        Anchor.START,
        0xffffff);
  }

  /** The median of some columns, which a pulse does not move. */
  private static double level(float[] values) {
    int columns = values.length / 2;
    return Vectors.median(
        IntStream.range(0, 63)
            .map(k -> 2 * (int) (k * (long) columns / 63))
            .mapToDouble(i -> (values[i] + values[i + 1]) / 2)
            .filter(Double::isFinite)
            .toArray());
  }

  private void trials(Canvas canvas, DoubleUnaryOperator toX, double bottom) {
    for (ContinuousData.Trial trial : strip.trials()) {
      if (trial.to() >= view.start() && trial.from() <= view.start() + view.span()) {
        double left = Math.max(LEFT, toX.applyAsDouble(trial.from()));
        double wide =
            Math.max(
                2, toX.applyAsDouble(Math.min(trial.to(), view.start() + view.span())) - left - 1);
        boolean bad = marks.isRejected(trial.number());
        if (bad) {
          canvas.box(left, TOP, wide, bottom - TOP, BAD_TINT);
        }
        canvas.box(left, 3, wide, TOP - 6, bad ? Palette.VERMILION : 0xd7e8f4);
        canvas.target(left, 0, wide, TOP, TRIAL + trial.number());
        if (wide > 18) {
          canvas.text(
              left + wide / 2,
              TOP - 8,
              (bad ? "× " : "") + (wide > 70 ? TRIAL : "") + trial.number(),
              11,
              Anchor.MIDDLE,
              bad ? 0xffffff : Palette.INK);
        }
        if (bad && wide > 110 && strip.samples().files().isEmpty()) {
          canvas.shifted(
              left,
              TOP,
              () ->
                  new Note(marks.trials().orElseThrow().words(trial.number()) + ".")
                      .paint(canvas, wide, bottom - TOP));
        }
      }
    }
  }

  private void events(Canvas canvas, DoubleUnaryOperator toX, double bottom) {
    for (long gap : strip.samples().gaps()) {
      if (gap >= view.start() && gap <= view.start() + view.span()) {
        double x = toX.applyAsDouble(gap - 0.5);
        canvas.line(
            x,
            TOP,
            x,
            bottom,
            new Pen(Palette.MUTED, 1, 1, strip.samples().trialTimes().isEmpty()));
      }
    }
    double last = Double.NEGATIVE_INFINITY;
    for (Event event : strip.events(view.start(), view.start() + view.span())) {
      double x = toX.applyAsDouble(event.sample());
      if (x > last + 2) {
        canvas.line(x, TOP, x, bottom, Pen.of(EVENT, 1));
        last = x;
      }
    }
  }

  /** Seconds for a continuous recording, and else each trial's own milliseconds. */
  private void ticks(Canvas canvas, DoubleUnaryOperator toX, int columns, double bottom) {
    Recording data = strip.samples();
    Pen pen = Pen.of(Palette.MUTED, 1);
    canvas.line(LEFT, bottom, LEFT + columns, bottom, pen);
    double perSample = (data.trialTimes().isPresent() ? 1000 : 1) / data.rateHz();
    double interval = Axis.roundUp(view.span() * perSample * 60 / columns);
    long length = data.trialTimes().map(times -> (long) times.count()).orElse(data.sampleCount());
    double zero = data.trialTimes().map(TimeAxis::startMs).orElse(0.0);
    double free = 0;
    for (long base = (long) (view.start() / length) * length;
        base <= Math.min(data.sampleCount() - 1, view.start() + view.span());
        base += length) {
      double end = zero + Math.min(length - 1, view.start() + view.span() - base) * perSample;
      for (long k =
              (long) Math.ceil((zero + Math.max(0, view.start() - base) * perSample) / interval);
          k * interval <= end;
          k++) {
        double x = toX.applyAsDouble(base + (k * interval - zero) / perSample);
        if (x > free) {
          canvas.line(x, bottom, x, bottom + 4, pen);
          canvas.text(
              x, bottom + 16, Axis.label(k * interval, 5), 12, Anchor.MIDDLE, Palette.MUTED);
          free = x + 34;
        }
      }
    }
    canvas.text(
        LEFT,
        bottom + BOTTOM - 6,
        data.trialTimes().isPresent() ? "Time from the stimulus (ms)" : "Time (s)",
        12,
        Anchor.START,
        Palette.INK);
  }

  private void eventLabels(Canvas canvas, DoubleUnaryOperator toX, double right) {
    double free = 0;
    for (Event event : strip.events(view.start(), view.start() + view.span())) {
      double x = toX.applyAsDouble(event.sample());
      String label = event.label().substring(event.label().indexOf('/') + 1).strip();
      label =
          label.isEmpty()
              ? event.label().replace("/", "")
              : label.length() > 24 ? label.substring(0, 23) + "…" : label;
      double wide = 6.2 * label.length() + 8;
      if (x > free && x + wide < right) {
        canvas.box(x, TOP, wide, 15, EVENT);
        canvas.text(x + 4, TOP + 11.5, label, 11, Anchor.START, 0xffffff);
        free = x + wide;
      }
    }
  }
}
