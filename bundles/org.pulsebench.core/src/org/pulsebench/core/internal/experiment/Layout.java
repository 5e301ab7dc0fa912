package org.pulsebench.core.internal.experiment;

import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.Position;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.pipeline.Pipeline;
import org.pulsebench.core.plugin.Catalog;
import org.pulsebench.core.text.Words;
import org.pulsebench.signal.Traces;

/** The electrodes, times and reference of one response, without its samples. */
public final class Layout {
  static final String AVERAGE = "the average";

  /** Single precision and the CSV's six decimals leave less of a mean that was subtracted. */
  private static final double NO_COMMON_SHARE = 1e-4;

  private static final int FEWEST_FOR_A_SPLINE = 8;

  final Montage montage;
  final TimeAxis times;

  /** In words; empty if nothing states it. */
  final String reference;

  /** By their keys, in the recording's order. */
  private final Map<String, Integer> channels = new LinkedHashMap<>();

  private final Position centre;

  /** Whether channels that entered its reference were left out afterwards. */
  final boolean hasLeftOut;

  /** The good channels that have a position. */
  final int[] sources;

  private Layout(Montage montage, TimeAxis times, String reference, boolean hasLeftOut) {
    this.hasLeftOut = hasLeftOut;
    this.montage = montage;
    this.times = times;
    this.reference = reference;
    List<String> keys = ElectrodeNames.keys(montage);
    Arrays.stream(montage.eeg()).forEach(c -> channels.put(keys.get(c), c));
    centre = montage.centre();
    sources = montage.indices(channel -> channel.isGoodEeg() && channel.position().isPresent());
  }

  /** That of a response which a pipeline with these steps has made. */
  public static Layout of(Evoked response, List<Pipeline.Stage> steps, Catalog catalog) {
    Montage montage = response.montage();
    List<String> chosen = new Cleaning(steps, Map.of(), catalog).reference();
    // Some steps take the average reference on their way, which only the samples show.
    boolean isAverage =
        montage.goodEeg().length > 1
            && (chosen.stream().anyMatch("average"::equalsIgnoreCase)
                || Traces.commonShare(response.pick(montage.goodEeg()).samples())
                    < NO_COMMON_SHARE);
    Stream<String> electrodes = chosen.isEmpty() ? montage.reference().stream() : chosen.stream();
    return new Layout(
        montage,
        response.times(),
        isAverage ? AVERAGE : Words.list(electrodes.map(ElectrodeNames::of).sorted().toList()),
        false);
  }

  /** The same without the use of some channels, by their labels. */
  public Layout without(Collection<String> labels) {
    return new Layout(
        new Montage(
            montage.channels().stream()
                .map(one -> labels.contains(one.name()) ? one.withFault("is left out") : one)
                .toList()),
        times,
        reference,
        !labels.isEmpty());
  }

  Set<String> keys() {
    return channels.keySet();
  }

  int indexOf(String key) {
    return channels.getOrDefault(key, -1);
  }

  boolean isGood(String key) {
    return indexOf(key) >= 0 && montage.get(indexOf(key)).isGoodEeg();
  }

  boolean canEstimate() {
    return sources.length >= FEWEST_FOR_A_SPLINE;
  }

  /** From the centre of its head, since measured positions have their own origin. */
  Optional<Position> direction(String key) {
    return indexOf(key) < 0
        ? Optional.empty()
        : montage.get(indexOf(key)).position().map(place -> place.minus(centre));
  }

  List<Position> sourceDirections() {
    return montage.pick(sources).channels().stream()
        .map(one -> one.position().get().minus(centre))
        .toList();
  }
}
