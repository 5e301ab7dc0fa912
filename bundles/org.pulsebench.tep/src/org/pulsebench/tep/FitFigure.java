package org.pulsebench.tep;

import java.util.Arrays;
import java.util.List;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.plugin.DecayRemoval;
import org.pulsebench.report.Axis;
import org.pulsebench.report.Canvas;
import org.pulsebench.report.Canvas.Pen;
import org.pulsebench.report.Figure;
import org.pulsebench.report.LinePlot;
import org.pulsebench.report.Palette;
import org.pulsebench.report.Tiles;
import org.pulsebench.report.screen.Focus;
import org.pulsebench.signal.Vectors;

/** One channel's raw average with the fitted artifact, beside what the fit leaves. */
record FitFigure(DecayRemoval removal, int channel, Focus.Zoom zoom, boolean logLog)
    implements Figure {
  private static final double SMALLEST_UV = 0.1;

  @Override
  public void paint(Canvas canvas, double width, double height) {
    TimeAxis times = removal.before().times();
    int first = removal.artifact().firstValid(channel);
    double[] raw = removal.before().trace(channel);
    double[] fit = removal.artifact().trace(channel);
    double[] residual = raw.clone();
    Vectors.addScaled(residual, -1, fit);
    Arrays.fill(fit, 0, first, Double.NaN);
    for (double[] trace : List.of(raw, residual)) {
      Arrays.fill(trace, logLog ? 0 : times.from(0), first, Double.NaN);
    }
    String name = removal.before().montage().get(channel).name();
    new Tiles(
            List.of(
                plot(name, raw, fit)
                    .namedLine("raw", times.timesMs(), shown(raw), Pen.of(Palette.INK, 1.4))
                    .namedLine(
                        removal.remover(),
                        times.timesMs(),
                        shown(fit),
                        new Pen(Palette.VERMILION, 1.8, 1, true)),
                plot("Residual", residual)
                    .line("", times.timesMs(), shown(residual), Pen.of(Palette.BLUE, 1.4))),
            1.3)
        .paint(canvas, width, height);
  }

  private double[] shown(double[] trace) {
    return logLog
        ? Arrays.stream(trace).map(uv -> Math.max(Math.abs(uv), SMALLEST_UV / 10)).toArray()
        : trace;
  }

  private LinePlot plot(String title, double[]... traces) {
    TimeAxis times = removal.before().times();
    double validMs = times.timeMs(removal.artifact().firstValid(channel));
    double fromMs =
        logLog ? Math.max(zoom.fromMs(), Math.max(times.stepMs(), 0.8 * validMs)) : zoom.fromMs();
    double toMs = logLog ? Math.max(zoom.toMs(), 2 * fromMs) : zoom.toMs();
    Axis amplitude =
        Axis.around(
            "Amplitude (µV)",
            Arrays.stream(traces)
                .flatMapToDouble(
                    trace -> Arrays.stream(shown(trace), times.from(fromMs), times.to(toMs))));
    return new LinePlot(
            title,
            new Axis(TepFigures.TIME, fromMs, toMs, logLog),
            logLog
                ? new Axis(
                    "Absolute amplitude (µV)", SMALLEST_UV, Math.max(10, 2 * amplitude.to()), true)
                : amplitude)
        .shade(0, validMs, Palette.SHADE, "")
        .linked(zoom.gain());
  }
}
