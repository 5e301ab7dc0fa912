package org.pulsebench.ssep;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.signal.Vectors;
import org.pulsebench.ssep.anatomy.Side;

/** When the channels of one side reach one of their peaks, as in Schreiner's table 2. */
record Latency(String mapper, Side side, String peak, int channels, double meanMs, double sdMs) {
  /** A channel's own peak is sought this near the field's. */
  private static final double REACH_MS = 6;

  static List<Latency> of(Mapping mapping, List<Field> fields, Montage montage) {
    List<Latency> latencies = new ArrayList<>();
    for (Side side : List.of(Side.ANTERIOR, Side.POSTERIOR)) {
      for (boolean first : new boolean[] {true, false}) {
        int sign = first == (side == Side.ANTERIOR) ? 1 : -1;
        double[] ms =
            fields.stream()
                .flatMapToDouble(
                    field ->
                        IntStream.range(0, field.response().montage().size())
                            .filter(
                                k ->
                                    mapping
                                            .sides()
                                            .get(
                                                montage.indexOf(
                                                    field.response().montage().get(k).name()))
                                        == side)
                            .mapToDouble(
                                k ->
                                    peakMs(
                                        field.response(),
                                        k,
                                        first ? field.firstMs() : field.secondMs(),
                                        sign)))
                .filter(Double::isFinite)
                .toArray();
        double mean = Vectors.mean(ms, 0, ms.length);
        double sd = Vectors.standardDeviation(ms);
        latencies.add(
            new Latency(
                mapping.mapper(),
                side,
                (first ? "1st " : "2nd ") + (sign > 0 ? "P" : "N"),
                ms.length,
                mean,
                sd));
      }
    }
    return latencies;
  }

  /** The largest local extreme; NaN if there is none. */
  private static double peakMs(Evoked response, int channel, double nearMs, int sign) {
    double[] trace = response.trace(channel);
    Vectors.scale(trace, sign);
    TimeAxis times = response.times();
    return IntStream.range(
            Math.max(1, times.from(nearMs - REACH_MS)),
            Math.min(trace.length - 1, times.to(nearMs + REACH_MS)))
        .filter(i -> trace[i] > trace[i - 1] && trace[i] >= trace[i + 1])
        .boxed()
        .max(Comparator.comparingDouble(i -> trace[i]))
        .map(times::timeMs)
        .orElse(Double.NaN);
  }

  List<Object> row() {
    return List.of(mapper, side.toString(), peak, channels, meanMs, sdMs);
  }
}
