package org.pulsebench.ui.browser;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.report.Axis;
import org.pulsebench.report.Canvas;
import org.pulsebench.report.Canvas.Pen;
import org.pulsebench.report.Figure;
import org.pulsebench.report.LinePlot;
import org.pulsebench.report.Note;
import org.pulsebench.report.Palette;
import org.pulsebench.signal.Spectrum;
import org.pulsebench.signal.Vectors;

/** The power density of the traces in view, by Welch's method. No window crosses a gap. */
record SpectrumFigure(Recording data, Viewport view, Annotations marks) implements Figure {
  private static final int MOST_WINDOWS = 16;
  private static final double HIGHEST_HZ = 200;

  @Override
  public void paint(Canvas canvas, double width, double height) {
    long from = (long) view.start();
    long to = Math.min(data.sampleCount(), from + (long) view.span() + 1);
    int length =
        (int)
            Math.min(
                Math.min(Math.round(data.rateHz()), to - from),
                data.trialTimes().map(TimeAxis::count).orElse(Integer.MAX_VALUE));
    Spectrum spectrum = new Spectrum(Math.max(2, length));
    double[][] sums = new double[view.rows()][Integer.highestOneBit(Math.max(2, length))];
    int[] counts = new int[view.rows()];
    long step = Math.max(length / 2 + 1, (to - from) / MOST_WINDOWS);
    for (long start :
        LongStream.iterate(from, at -> at < to, at -> at + step)
            .map(at -> Math.min(at, Math.min(to, data.segmentEnd(at)) - length))
            .filter(at -> length >= 16 && at >= 0 && data.segmentEnd(at) >= at + length)
            .distinct()
            .toArray()) {
      double[][] block = data.read(start, length);
      for (int k = 0; k < view.rows(); k++) {
        double[] power = spectrum.power(block[view.firstRow() + k]);
        if (Double.isFinite(power[1])) {
          Vectors.addScaled(sums[k], 1, power);
          counts[k]++;
        }
      }
    }
    double[] hz =
        IntStream.range(0, sums[0].length)
            .mapToDouble(i -> i * data.rateHz() / 2 / sums[0].length)
            .toArray();
    double highestHz = Math.min(HIGHEST_HZ, data.rateHz() / 2);
    // One-sided, and the squares of a Hann window add up to 3/8 of its length.
    IntStream.range(0, sums.length)
        .forEach(
            k ->
                Arrays.setAll(
                    sums[k],
                    i ->
                        10
                            * Math.log10(
                                2 * sums[k][i] / counts[k] / data.rateHz() / (0.375 * length))));
    double[] shown =
        Arrays.stream(sums)
            .flatMapToDouble(
                db ->
                    IntStream.range(1, db.length)
                        .filter(i -> hz[i] <= highestHz)
                        .mapToDouble(i -> db[i]))
            .filter(Double::isFinite)
            .toArray();
    if (shown.length == 0) {
      new Note("There are too few samples in view for a spectrum.").paint(canvas, width, height);
      return;
    }
    double top = Vectors.quantile(shown, 1) + 2;
    LinePlot plot =
        new LinePlot(
            "Spectrum of the traces in view",
            Axis.of("Frequency (Hz)", 0, highestHz),
            Axis.of(
                "Power (dB of 1 µV²/Hz)",
                Math.max(top - 90, Vectors.quantile(shown, 0.005) - 2),
                top));
    for (int k = 0; k < sums.length; k++) {
      boolean bad = marks.isBad(data.montage(), view.firstRow() + k);
      plot.line(
          data.montage().get(view.firstRow() + k).name(),
          hz,
          Arrays.stream(sums[k]).map(db -> Double.isFinite(db) ? db : Double.NaN).toArray(),
          new Pen(bad ? Palette.VERMILION : Palette.BLUE, 0.9, bad ? 1 : 0.45, false));
    }
    plot.paint(canvas, width, height);
  }
}
