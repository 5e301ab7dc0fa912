package org.pulsebench.compare;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.data.TimeLocked;
import org.pulsebench.signal.LeastSquares;
import org.pulsebench.signal.Matrices;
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
    if (nearest < 0 || nearest >= trace.length) {
      return 0;
    }
    // On a sample, its neighbour has no weight, and must not pass on a NaN.
    if (Math.abs(position - nearest) < 1e-9) {
      return trace[nearest];
    }
    int other =
        position < nearest ? Math.max(0, nearest - 1) : Math.min(trace.length - 1, nearest + 1);
    return trace[nearest] + Math.abs(position - nearest) * (trace[other] - trace[nearest]);
  }

  /** Takes the average reference if the model shows that it has it. */
  static Evoked referencedLike(Evoked response, Evoked model) {
    return hasAverageReference(model)
        ? less(response, model.montage().pick(model.montage().goodEeg()).names())
        : response;
  }

  static boolean hasAverageReference(Evoked evoked) {
    double[][] traces = Window.LATE.cut(evoked, evoked.montage().goodEeg());
    return Vectors.norm(mean(traces)) < 1e-4 * Math.sqrt(Matrices.dot(traces, traces));
  }

  static Evoked averageReferenced(Evoked evoked) {
    return less(evoked, evoked.montage().pick(evoked.montage().goodEeg()).names());
  }

  private static Evoked less(Evoked evoked, List<String> references) {
    double[][] samples = evoked.samples();
    double[] mean =
        mean(
            references.stream()
                .map(name -> evoked.trace(evoked.montage().indexOf(name)))
                .toArray(double[][]::new));
    Arrays.stream(samples).forEach(trace -> Vectors.addScaled(trace, -1, mean));
    return evoked.withSamples(samples);
  }

  static double[] mean(double[][] traces) {
    return LeastSquares.combine(
        traces, DoubleStream.generate(() -> 1.0 / traces.length).limit(traces.length).toArray());
  }
}
