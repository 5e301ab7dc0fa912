package org.pulsebench.report.screen;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.Montage;
import org.pulsebench.report.Axis;
import org.pulsebench.report.Figure;
import org.pulsebench.report.Note;
import org.pulsebench.report.ScalpMap;
import org.pulsebench.report.ScalpSurface;

/**
 * The scalp map of an average at the cursor, on one scale for all times. Samples that are NaN are
 * no data.
 */
public final class CursorMap {
  private final Evoked evoked;
  private final double largestUv;
  private final Map<Montage, Optional<ScalpSurface>> surfaces = new ConcurrentHashMap<>();

  /** The scale fits a range of time. */
  public CursorMap(Evoked evoked, double fromMs, double toMs) {
    this.evoked = evoked;
    largestUv =
        Arrays.stream(evoked.samples())
            .flatMapToDouble(
                trace -> Arrays.stream(trace, evoked.times().from(fromMs), evoked.times().to(toMs)))
            .filter(Double::isFinite)
            .map(Math::abs)
            .max()
            .orElse(0);
  }

  /** The map at a focus. */
  public Figure at(Focus focus) {
    int sample =
        (int)
            Math.max(
                0,
                Math.min(
                    evoked.times().count() - 1,
                    Math.round(evoked.times().position(focus.timeMs()))));
    double[] values =
        IntStream.range(0, evoked.montage().size())
            .mapToDouble(c -> evoked.value(c, sample))
            .toArray();
    Montage valid =
        new Montage(
            IntStream.range(0, values.length)
                .mapToObj(
                    c ->
                        Double.isNaN(values[c])
                            ? evoked.montage().get(c).withFault("holds no data")
                            : evoked.montage().get(c))
                .toList());
    String time = Axis.label(evoked.times().timeMs(sample), 1) + " ms";
    return surfaces
        .computeIfAbsent(valid, ScalpSurface::of)
        .<Figure>map(
            surface ->
                new ScalpMap(
                    time,
                    surface,
                    values,
                    Math.ceil(10 * largestUv / focus.zoom().gain() + 1e-9) / 10,
                    "µV"))
        .orElse(
            new Note(
                valid.goodEeg().length == 0
                    ? "There is no data at " + time + "."
                    : "A map needs four good channels with positions."));
  }

  /** Plots one under another, with the map to their right. */
  public Figure beside(List<? extends Figure> plots, Focus focus) {
    return (canvas, width, height) -> {
      double left = 0.7 * width;
      double high = height / plots.size();
      IntStream.range(0, plots.size())
          .forEach(k -> canvas.shifted(0, k * high, () -> plots.get(k).paint(canvas, left, high)));
      double size = Math.min(height, width - left + 50);
      canvas.shifted(left, (height - size) / 2, () -> at(focus).paint(canvas, width - left, size));
    };
  }
}
