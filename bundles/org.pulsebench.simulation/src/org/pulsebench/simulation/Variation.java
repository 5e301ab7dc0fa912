package org.pulsebench.simulation;

import java.util.Arrays;
import java.util.Optional;
import org.pulsebench.core.data.Position;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.signal.Vectors;

/**
 * How one recording of a cohort departs from the subject that its seed gives.
 *
 * @param size a factor on the whole response
 * @param latency a factor on the times of its waves
 * @param site where the coil lies, if not over the left motor cortex
 */
record Variation(double size, double latency, Optional<Position> site) {
  /** The subject as the seed gives it. */
  static final Variation NONE = new Variation(1, 1, Optional.empty());

  /** The times at which to compute the response, so that it takes longer on the real ones. */
  TimeAxis stretch(TimeAxis times) {
    return new TimeAxis(times.startMs(), times.rateHz() * latency, times.count());
  }

  /** Scales a response in place. */
  double[][] sized(double[][] response) {
    Arrays.stream(response).forEach(wave -> Vectors.scale(wave, size));
    return response;
  }
}
