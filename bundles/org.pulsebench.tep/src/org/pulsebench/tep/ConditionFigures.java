package org.pulsebench.tep;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.internal.experiment.Experiment;
import org.pulsebench.report.Axis;
import org.pulsebench.report.LinePlot;
import org.pulsebench.report.Palette;

/** The conditions of a recording in one plot, each in the colour that a study gives its level. */
final class ConditionFigures {
  private final List<Tep> teps;

  ConditionFigures(List<Tep> teps) {
    this.teps =
        teps.stream().sorted(Comparator.comparing(Tep::condition, Experiment.LEVEL_ORDER)).toList();
  }

  LinePlot gmfa() {
    return overlay(
        "Global mean field amplitude",
        "GMFA (µV)",
        tep -> tep.evoked().times(),
        tep -> tep.measures().gmfa());
  }

  /** Empty unless a region was measured in every condition. */
  Optional<LinePlot> region() {
    if (teps.stream().anyMatch(tep -> RegionTrace.of(tep).isEmpty())) {
      return Optional.empty();
    }
    Function<Tep, RegionTrace> region = tep -> RegionTrace.of(tep).orElseThrow();
    boolean isSame = teps.stream().map(tep -> region.apply(tep).channels()).distinct().count() == 1;
    return Optional.of(
        overlay(
            isSame ? region.apply(teps.get(0)).title() : "Mean of the region's good channels",
            TepFigures.AMPLITUDE,
            tep -> region.apply(tep).times(),
            tep -> region.apply(tep).meanUv()));
  }

  private LinePlot overlay(
      String title,
      String amplitude,
      Function<Tep, TimeAxis> times,
      Function<Tep, double[]> trace) {
    Tep first = teps.get(0);
    LinePlot plot =
        new LinePlot(
            title,
            Axis.of(
                TepFigures.TIME,
                Math.max(-100, times.apply(first).startMs()),
                Math.min(400, times.apply(first).endMs())),
            Axis.around(
                amplitude,
                teps.stream()
                    .flatMapToDouble(
                        tep ->
                            Arrays.stream(trace.apply(tep))
                                .skip(times.apply(tep).from(TepFigures.SCALE_FROM_MS)))));
    for (int k = 0; k < teps.size(); k++) {
      Tep tep = teps.get(k);
      plot.namedLine(
          tep.condition(), times.apply(tep).timesMs(), trace.apply(tep), Palette.pen(k, 1.6));
    }
    return new TepFigures(first, Optional.empty()).bridged(plot, first.typicalValidFromMs());
  }
}
