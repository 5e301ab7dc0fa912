package org.pulsebench.stability;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.io.TableWriter;
import org.pulsebench.report.Axis;
import org.pulsebench.report.Canvas;
import org.pulsebench.report.LinePlot;
import org.pulsebench.report.Palette;
import org.pulsebench.signal.Matrices;
import org.pulsebench.signal.Vectors;
import org.pulsebench.tep.RowLabels;

/** Each electrode's convergence to its own average of all pulses, as in Gruenwald's figure 5. */
final class ElectrodeCurves {
  static final String FILE = "electrode-convergence.csv";

  private final Evoked whole;
  private final List<Window> windows;
  private final List<String> channels;
  private final List<Integer> counts = new ArrayList<>();

  /** For each count, the concordances as windows × channels. */
  private final List<double[][]> concordances = new ArrayList<>();

  ElectrodeCurves(Evoked whole, List<Window> windows) {
    this.whole = whole;
    this.windows = windows;
    channels = whole.montage().pick(whole.montage().goodEeg()).names();
  }

  /** Takes the result of some number of pulses, which has the times of the whole. */
  void add(int pulses, Evoked result) {
    counts.add(pulses);
    concordances.add(
        windows.stream()
            .map(
                window ->
                    channels.stream()
                        .mapToDouble(
                            name ->
                                window.concordance(
                                    data(result, name), data(whole, name), whole.times()))
                        .toArray())
            .toArray(double[][]::new));
  }

  private static double[] data(Evoked evoked, String name) {
    int channel = evoked.montage().indexOf(name);
    double[] trace = evoked.trace(channel);
    Arrays.fill(trace, evoked.times().from(0), evoked.firstValid(channel), Double.NaN);
    return trace;
  }

  void write(Path file, RowLabels labels) throws IOException {
    try (TableWriter table =
        new TableWriter(file, List.of("subject", "pulses", "channel", "type", "window", "ccc"))) {
      for (int w = 0; w < windows.size(); w++) {
        for (int c = 0; c < channels.size(); c++) {
          for (int k = 0; k < counts.size(); k++) {
            table.row(
                labels.subject(),
                counts.get(k),
                channels.get(c),
                labels.type(channels.get(c)),
                windows.get(w).name(),
                concordances.get(k)[w][c]);
          }
        }
      }
    }
  }

  /** For each window: every electrode, and the mean of each type with its standard error. */
  List<LinePlot> figures(RowLabels labels) {
    double[] pulses = counts.stream().mapToDouble(count -> count).toArray();
    List<String> types = channels.stream().map(labels::type).distinct().sorted().toList();
    return IntStream.range(0, windows.size())
        .mapToObj(
            w -> {
              double[][] byChannel =
                  Matrices.transpose(
                      concordances.stream().map(all -> all[w]).toArray(double[][]::new));
              LinePlot plot =
                  new LinePlot(
                      "Electrodes, " + windows.get(w).words(),
                      Axis.of("Pulses", 0, pulses[pulses.length - 1]),
                      Axis.of("Concordance", -0.02, 1.02));
              IntStream.range(0, channels.size())
                  .forEach(
                      c ->
                          plot.line(
                              channels.get(c),
                              pulses,
                              byChannel[c],
                              new Canvas.Pen(Palette.MUTED, 0.8, 0.2, false)));
              for (String type : types) {
                List<double[]> atCounts =
                    concordances.stream()
                        .map(
                            all ->
                                IntStream.range(0, channels.size())
                                    .filter(c -> labels.type(channels.get(c)).equals(type))
                                    .mapToDouble(c -> all[w][c])
                                    .filter(Double::isFinite)
                                    .toArray())
                        .toList();
                double[] means =
                    atCounts.stream()
                        .mapToDouble(own -> Vectors.mean(own, 0, own.length))
                        .toArray();
                int color = Palette.series(types.indexOf(type));
                plot.band(
                        pulses,
                        means,
                        atCounts.stream()
                            .mapToDouble(
                                own ->
                                    own.length < 2
                                        ? 0
                                        : Vectors.standardDeviation(own) / Math.sqrt(own.length))
                            .toArray(),
                        color)
                    .namedLine(
                        type.isEmpty() ? types.size() == 1 ? "mean" : "no type" : type,
                        pulses,
                        means,
                        Canvas.Pen.of(color, 2));
              }
              return plot;
            })
        .toList();
  }
}
