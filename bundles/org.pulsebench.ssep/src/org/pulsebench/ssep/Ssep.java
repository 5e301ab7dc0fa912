package org.pulsebench.ssep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.core.text.Words;
import org.pulsebench.ssep.anatomy.Anatomy;
import org.pulsebench.ssep.anatomy.Side;

/**
 * The outcome of the job.
 *
 * @param merged every EEG channel with the response of its hand
 * @param truth a side for each of them
 */
record Ssep(
    List<Hand> hands,
    List<Field> fields,
    Evoked merged,
    List<Mapping> mappings,
    Optional<List<Side>> truth,
    Optional<Anatomy> anatomy) {
  Montage montage() {
    return merged.montage();
  }

  boolean hasReversal() {
    return fields.stream().anyMatch(field -> field.reversal().isFound());
  }

  /** The channels to which the mappers give different sides. */
  int[] disputed() {
    return IntStream.range(0, montage().size())
        .filter(
            c -> mappings.stream().map(mapping -> mapping.sides().get(c)).distinct().count() > 1)
        .toArray();
  }

  List<Latency> latencies() {
    return mappings.stream()
        .flatMap(mapping -> Latency.of(mapping, fields, montage()).stream())
        .toList();
  }

  /** For each channel, the rise from its field's first peak to the second; NaN for a bad one. */
  double[] rise() {
    double[] rise = new double[montage().size()];
    Arrays.fill(rise, Double.NaN);
    for (Field field : fields) {
      double[] own = field.peaks().rise(field.response());
      IntStream.range(0, own.length)
          .forEach(k -> rise[montage().indexOf(field.response().montage().get(k).name())] = own[k]);
    }
    return rise;
  }

  /** What was found, in sentences. */
  List<String> findings() {
    List<String> sentences = new ArrayList<>();
    for (Field field : fields) {
      String hand = "For the " + field.hand().name() + " hand there is ";
      sentences.add(
          field.reversal().isFound()
              ? hand
                  + "a phase reversal, with peaks at "
                  + Numbers.format(field.firstMs(), 1)
                  + " and "
                  + Numbers.format(field.secondMs(), 1)
                  + " ms."
              : hand
                  + (field.reversal().code() == FindingCode.N20_OUT_OF_RANGE
                      ? "no map"
                      : "no phase reversal")
                  + ", because "
                  + field.reversal().reason()
                  + ". Its channels get no side.");
    }
    if (hasReversal()) {
      for (Mapping mapping : mappings) {
        sentences.add(
            mapping.mapper()
                + " finds "
                + mapping.count(Side.ANTERIOR)
                + " anterior and "
                + mapping.count(Side.POSTERIOR)
                + " posterior channels, "
                + IntStream.range(0, montage().size()).filter(mapping::isConfident).count()
                + " of them confidently"
                + truth
                    .map(
                        sides ->
                            ", with an accuracy of "
                                + Numbers.format(100 * mapping.accuracy(sides), 1)
                                + "%.")
                    .orElse("."));
      }
      if (mappings.size() > 1) {
        sentences.add("The mappers disagree on " + Words.count(disputed().length, "channel") + ".");
      }
    }
    return sentences;
  }
}
