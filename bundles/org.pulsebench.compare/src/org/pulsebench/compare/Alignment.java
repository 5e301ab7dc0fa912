package org.pulsebench.compare;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.data.TimeLocked;
import org.pulsebench.signal.Traces;
import org.pulsebench.signal.Vectors;

/** Brings a response to the channels, times and reference of other data. */
final class Alignment {
  private Alignment() {}

  /**
   * By channel name and linear interpolation; zero for channels and times that the source lacks.
   */
  static Evoked onto(Evoked source, TimeLocked target) {
    TimeAxis times = target.times();
    double[][] samples = new double[target.montage().size()][times.count()];
    for (int c = 0; c < samples.length; c++) {
      OptionalInt match = source.montage().find(target.montage().get(c).name());
      if (match.isPresent()) {
        double[] trace = source.trace(match.getAsInt());
        Arrays.setAll(samples[c], i -> at(trace, source.times().position(times.timeMs(i))));
      }
    }
    return Evoked.of(target.montage(), times, samples);
  }

  private static double at(double[] trace, double position) {
    int nearest = (int) Math.round(position);
    return nearest < 0 || nearest >= trace.length ? 0 : Traces.interpolate(trace, position);
  }

  /** Takes the average reference if the model shows that it has it. */
  static Evoked referencedLike(Evoked response, Evoked model) {
    return hasAverageReference(model)
        ? less(response, model.montage().pick(model.montage().goodEeg()).names())
        : response;
  }

  static boolean hasAverageReference(Evoked evoked) {
    double[][] traces = Window.LATE.cut(evoked, evoked.montage().goodEeg());
    return Traces.commonShare(traces) < 1e-4 * Math.sqrt(traces.length);
  }

  static Evoked averageReferenced(Evoked evoked) {
    return less(evoked, evoked.montage().pick(evoked.montage().goodEeg()).names());
  }

  private static Evoked less(Evoked evoked, List<String> references) {
    double[][] samples = evoked.samples();
    double[] mean =
        Traces.mean(
            references.stream()
                .map(name -> evoked.trace(evoked.montage().indexOf(name)))
                .toArray(double[][]::new));
    Arrays.stream(samples).forEach(trace -> Vectors.addScaled(trace, -1, mean));
    return evoked.withSamples(samples);
  }
}
