package org.pulsebench.steps.pulses;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pulsebench.core.data.Event;
import org.pulsebench.core.data.EventKind;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.internal.experiment.TrialColumns;

/** Says which marker each pulse has, before later steps move the pulses or change the rate. */
final class PulseLabels {
  private PulseLabels() {}

  /**
   * The trials' numbers, times and labels.
   *
   * @param named the labels that the user chose, which win over others on the same sample
   * @param partner how many samples after its marker the unmarked pulse of a pair comes
   */
  static TrialColumns of(Recording input, List<Long> onsets, List<String> named, long partner) {
    List<Event> chosen =
        named.stream()
            .filter(label -> !label.isEmpty())
            .flatMap(label -> Event.select(input.events(), label).stream())
            .toList();
    List<NavigableMap<Long, String>> byRank =
        Stream.of(
                chosen.stream(),
                input.events().stream().filter(Event::stimulus),
                input.events().stream().filter(event -> EventKind.of(event) == EventKind.OTHER))
            .<NavigableMap<Long, String>>map(
                events ->
                    events.collect(
                        Collectors.toMap(
                            Event::sample, Event::label, (first, second) -> first, TreeMap::new)))
            .toList();
    int lag = Jumps.samples(TriggerEdges.LAG_MS, input);
    return TrialColumns.of(
        onsets.stream().map(onset -> onset / input.rateHz()).toList(),
        onsets.stream()
            .map(
                onset ->
                    near(byRank, onset, 0)
                        .or(() -> near(byRank, onset - partner, 0))
                        .or(() -> near(byRank, onset, lag))
                        .orElse(""))
            .toList());
  }

  private static Optional<String> near(
      List<NavigableMap<Long, String>> byRank, long sample, int reach) {
    return byRank.stream()
        .flatMap(
            markers ->
                markers.subMap(sample - reach, true, sample + reach, true).entrySet().stream()
                    .min(Comparator.comparingLong(marker -> Math.abs(marker.getKey() - sample)))
                    .stream())
        .map(Map.Entry::getValue)
        .findFirst();
  }
}
