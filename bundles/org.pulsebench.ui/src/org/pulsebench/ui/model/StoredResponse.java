package org.pulsebench.ui.model;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.io.Formats;
import org.pulsebench.core.io.ResultSummary;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.report.Axis;
import org.pulsebench.report.Canvas;
import org.pulsebench.report.LinePlot;
import org.pulsebench.report.Palette;
import org.pulsebench.report.screen.Focus;

/**
 * An average as a job wrote it, with NaN wherever it holds no data.
 *
 * @param errors its standard errors, if they were written
 */
public record StoredResponse(Evoked mean, Optional<Evoked> errors) {
  /** The names of the files that hold the response of a recording, or a study's grand average. */
  public static final String FILES = "tep\\.csv|ssep\\.csv|average(-.*)?\\.csv";

  /** Reads a table of times and channels, with what lies beside it. */
  public static StoredResponse read(Path table, Context context) throws IOException {
    Evoked all = evoked(table, context);
    boolean isTep = UiText.name(table).equals("tep.csv");
    Montage montage = all.montage();
    Path header = table.resolveSibling("tep.vhdr");
    if (isTep && Files.exists(header)) {
      // Only this file has the positions.
      try (Recording placed = Formats.open(header, context.isolated())) {
        montage = placed.montage().names().equals(montage.names()) ? placed.montage() : montage;
      }
    }
    montage = montage.placedEeg().length == 0 ? montage.withStandardPositions() : montage;
    double[][] samples =
        (isTep && Files.exists(table.resolveSibling(ResultSummary.FILE))
                ? ResultSummary.read(table.resolveSibling(".")).withoutBridges(all)
                : all)
            .samples();
    for (int c = 0; c < samples.length; c++) {
      if (Arrays.stream(samples[c]).noneMatch(Double::isFinite)) {
        montage = montage.with(c, montage.get(c).withFault("holds no data"));
      }
    }
    Path errors = table.resolveSibling("standard-error.csv");
    return new StoredResponse(
        Evoked.of(montage, all.times(), samples),
        isTep && Files.exists(errors) ? Optional.of(evoked(errors, context)) : Optional.empty());
  }

  private static Evoked evoked(Path table, Context context) throws IOException {
    try (Recording file = Formats.open(table, context.isolated())) {
      TimeAxis times =
          file.trialTimes()
              .filter(own -> file.trialCount() == 1)
              .orElseThrow(
                  () ->
                      new InputException(
                          table,
                          "it is not one average with times from the stimulus. Choose a result's"
                              + " tep.csv."));
      return Evoked.of(file.montage(), times, file.read(0, times.count()));
    }
  }

  /** A plot whose amplitudes fit some traces after the muscles. */
  public static LinePlot plot(
      String title, Focus.Zoom zoom, TimeAxis times, Stream<double[]> traces) {
    int from = times.from(Math.max(zoom.fromMs(), Math.min(15, zoom.toMs() / 2)));
    return new LinePlot(
            title,
            Axis.of("Time from the stimulus (ms)", zoom.fromMs(), zoom.toMs()),
            Axis.around(
                "Amplitude (µV)",
                traces.flatMapToDouble(
                    trace -> Arrays.stream(trace, from, Math.max(from, times.to(zoom.toMs()))))))
        .linked(zoom.gain());
  }

  /** Adds a channel's trace, in a band of two standard errors. */
  public void addTo(LinePlot plot, String channel, String name, int color) {
    mean.montage()
        .find(channel)
        .ifPresent(
            c -> {
              errors
                  .filter(own -> own.times().equals(mean.times()))
                  .ifPresent(
                      own ->
                          own.montage()
                              .find(channel)
                              .ifPresent(
                                  k ->
                                      plot.band(
                                          mean.times().timesMs(),
                                          mean.trace(c),
                                          Arrays.stream(own.trace(k)).map(uv -> 2 * uv).toArray(),
                                          color)));
              plot.namedLine(
                  name, mean.times().timesMs(), mean.trace(c), Canvas.Pen.of(color, 1.7));
            });
  }

  /** All channels, with that of the focus singled out. */
  public LinePlot butterfly(String title, Focus focus) {
    LinePlot plot = plot(title, focus.zoom(), mean.times(), Stream.of(mean.samples()));
    Arrays.stream(mean.montage().goodEeg())
        .forEach(
            c ->
                plot.line(
                    mean.montage().get(c).name(),
                    mean.times().timesMs(),
                    mean.trace(c),
                    new Canvas.Pen(Palette.BLUE, 0.9, 0.5, false)));
    addTo(plot, focus.channel(), focus.channel(), Palette.VERMILION);
    return plot;
  }

  /** Where to look first: the largest value after the muscles. */
  public Focus start() {
    TimeAxis times = mean.times();
    int channel = 0;
    int sample = 0;
    double largest = -1;
    for (int c = 0; c < mean.montage().size(); c++) {
      for (int i = times.from(15); i < times.to(350); i++) {
        if (Math.abs(mean.value(c, i)) > largest) {
          largest = Math.abs(mean.value(c, i));
          channel = c;
          sample = i;
        }
      }
    }
    return new Focus(
        mean.montage().get(channel).name(),
        times.timeMs(sample),
        Focus.Zoom.within(times, -50, 350));
  }
}
