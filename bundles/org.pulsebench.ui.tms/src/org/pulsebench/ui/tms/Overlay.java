package org.pulsebench.ui.tms;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.text.Words;
import org.pulsebench.report.Figure;
import org.pulsebench.report.LinePlot;
import org.pulsebench.report.Palette;
import org.pulsebench.report.screen.CursorMap;
import org.pulsebench.report.screen.Focus;
import org.pulsebench.report.screen.ViewModel;
import org.pulsebench.signal.Traces;
import org.pulsebench.signal.Vectors;
import org.pulsebench.ui.model.StoredResponse;

/** Two stored responses, on the channels and times that both have, and under one reference. */
final class Overlay {
  private final List<StoredResponse> sides;
  private final StoredResponse difference;
  private final CursorMap map;
  private final String remark;

  Overlay(StoredResponse first, StoredResponse second) {
    Montage own = first.mean().montage();
    Montage other = second.mean().montage();
    List<String> names =
        own.pick(own.goodEeg()).names().stream()
            .filter(name -> other.find(name).stream().anyMatch(c -> other.get(c).isGoodEeg()))
            .toList();
    TimeAxis all = first.mean().times();
    int from = all.from(second.mean().times().startMs());
    int to = all.to(second.mean().times().endMs());
    if (names.isEmpty() || to <= from) {
      throw new InputException("The two results have no good channel, or no time, in common.");
    }
    boolean differs =
        names.size() > 1 && hasAverageReference(first.mean()) != hasAverageReference(second.mean());
    sides =
        Stream.of(first, second).map(side -> differs ? rereferenced(side, names) : side).toList();
    remark =
        differs
            ? "Only one has the average reference, so both are shown under it, and only that one"
                + " has a band."
            : "Bands are ±2 standard errors, where the result has them.";
    TimeAxis times = new TimeAxis(all.timeMs(from), all.rateHz(), to - from);
    double[][] samples =
        names.stream()
            .map(
                name -> {
                  double[] trace = at(sides.get(0).mean(), name, times);
                  Vectors.addScaled(trace, -1, at(sides.get(1).mean(), name, times));
                  return trace;
                })
            .toArray(double[][]::new);
    difference =
        new StoredResponse(
            Evoked.of(own.pick(names.stream().mapToInt(own::indexOf).toArray()), times, samples),
            Optional.empty());
    map = new CursorMap(difference.mean(), 15, 350);
  }

  /** Rebuilt or lost channels leave a little of the mean. */
  private static boolean hasAverageReference(Evoked evoked) {
    double common = 0;
    double total = 0;
    for (int i = evoked.times().from(15); i < evoked.times().count(); i++) {
      int sample = i;
      double[] values =
          Arrays.stream(evoked.montage().goodEeg())
              .mapToDouble(c -> evoked.value(c, sample))
              .toArray();
      if (Double.isFinite(Vectors.norm(values))) {
        common += values.length * Math.pow(Vectors.mean(values, 0, values.length), 2);
        total += Vectors.dot(values, values);
      }
    }
    return common < 1e-3 * total;
  }

  /** Standard errors hold only under the reference for which they were found. */
  private static StoredResponse rereferenced(StoredResponse side, List<String> names) {
    Evoked picked =
        side.mean().pick(names.stream().mapToInt(side.mean().montage()::indexOf).toArray());
    return new StoredResponse(
        picked.withSamples(Traces.averageReference(picked.samples())),
        side.errors().filter(errors -> hasAverageReference(side.mean())));
  }

  /** By lines between its samples. */
  private static double[] at(Evoked evoked, String channel, TimeAxis times) {
    double[] trace = evoked.trace(evoked.montage().indexOf(channel));
    return Arrays.stream(times.timesMs())
        .map(ms -> Traces.interpolate(trace, evoked.times().position(ms)))
        .toArray();
  }

  ViewModel viewModel() {
    return new ViewModel(
        "overlay", remark, Optional.of(difference.mean()), difference.start(), Map.of(), Map.of());
  }

  Figure figure(Focus focus) {
    LinePlot both =
        StoredResponse.plot(
            focus.channel(),
            focus.zoom(),
            difference.mean().times(),
            sides.stream()
                .filter(side -> side.mean().montage().find(focus.channel()).isPresent())
                .map(side -> at(side.mean(), focus.channel(), difference.mean().times()))
                .map(trace -> Arrays.stream(trace).map(uv -> 1.3 * uv).toArray()));
    sides.get(0).addTo(both, focus.channel(), "A", Palette.series(0));
    sides.get(1).addTo(both, focus.channel(), "B", Palette.series(1));
    return map.beside(
        List.of(
            both,
            difference.butterfly(
                "A less B, on " + Words.count(difference.mean().montage().size(), "channel"),
                focus)),
        focus);
  }
}
