package org.pulsebench.steps.pulses;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.ChannelType;
import org.pulsebench.core.data.Data;
import org.pulsebench.core.data.Event;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.data.TrialLog;
import org.pulsebench.core.io.TriggerChannels;
import org.pulsebench.core.plugin.Conditions;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.plugin.Step;
import org.pulsebench.core.plugin.Traits;
import org.pulsebench.core.settings.Role;
import org.pulsebench.core.settings.Setting;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.core.text.Words;

/**
 * Decides where the pulses are: at markers, at time zero of ready trials, or where the signal shows
 * them.
 */
public final class PulsesStep implements Step<Recording, PulsesStep.Settings> {
  /**
   * Without a label: the only stimulus label, else the label that sits on the pulses of the signal,
   * else those pulses.
   */
  public record Settings(
      @Setting(
              label = "Event",
              help =
                  "The label of the pulses' markers, ignoring case, spaces and a type prefix; or a"
                      + " channel with their triggers.",
              role = Role.EVENT)
          String event,
      @Setting(
              role = Role.OF_RECORDING,
              label = "Ignore markers",
              initial = "false",
              help = "Finds the pulses in the signal, whatever markers there are.")
          boolean fromSignal,
      @Setting(
              label = "Unmarked pulse",
              unit = "ms",
              initial = "0",
              min = -1000,
              max = 1000,
              help =
                  "For paired pulses with one marker: how long after it the other pulse comes."
                      + " Negative if before.")
          double pairMs,
      @Setting(
              role = Role.OF_RECORDING,
              label = "Conditions",
              help =
                  "The labels of several kinds of pulses, in place of one event. Their trials are"
                      + " cleaned together, and averaged apart.")
          List<String> events,
      @Setting(
              label = "Merge edges",
              role = Role.MERGES_EDGES,
              initial = "true",
              help =
                  "Takes markers that come in pairs, of which at most one has an artifact, as the"
                      + " two edges of one trigger.")
          boolean mergeEdges) {
    /** Checks that only one source is chosen. */
    public Settings {
      if (fromSignal && !event.isEmpty()) {
        throw new IllegalArgumentException("Give either an event or fromSignal, not both.");
      }
      if (!events.isEmpty() && (fromSignal || !event.isEmpty())) {
        throw new IllegalArgumentException(
            "Give either events or one event, and markers for both.");
      }
      if (events.size() == 1) {
        throw new IllegalArgumentException("Give at least two events, or one as --event.");
      }
    }
  }

  @Override
  public Traits traits(Settings settings) {
    return Traits.ALL_TRIALS;
  }

  @Override
  public Data apply(Recording input, Settings settings, Context context) {
    Map<Long, String> labels = conditions(input, settings, context);
    List<Long> onsets =
        labels.isEmpty() ? choose(input, settings, context) : List.copyOf(labels.keySet());
    long apart = Math.round(settings.pairMs() * input.rateHz() / 1000);
    if (apart != 0) {
      context.note(
          "Each has an unmarked partner " + Numbers.brief(settings.pairMs()) + " ms from it.");
    }
    TrialLog log =
        TrialLog.of(
            onsets.stream()
                .flatMap(onset -> Stream.of(onset, onset + apart))
                .filter(onset -> onset >= 0 && onset < input.sampleCount())
                .sorted()
                .distinct()
                .toList());
    if (!labels.isEmpty()) {
      context.attach(
          new Conditions(
              settings.events(),
              log.accepted().stream()
                  .collect(
                      Collectors.toMap(
                          number -> number,
                          number ->
                              labels.getOrDefault(
                                  log.onset(number),
                                  labels.getOrDefault(log.onset(number) - apart, ""))))));
    }
    context.attach(
        PulseLabels.of(
            input,
            log.onsets(),
            labels.isEmpty() ? List.of(settings.event()) : settings.events(),
            apart));
    return input.withTrialLog(log);
  }

  /** The label of each pulse, by its sample. */
  private static Map<Long, String> conditions(Recording input, Settings settings, Context context) {
    List<String> labels = settings.events();
    Map<Long, String> bySample = new TreeMap<>();
    for (int k = 0; k < labels.size(); k++) {
      String label = labels.get(k);
      Set<Long> own =
          new TreeSet<>(marked(labelled(input, label, context), input, settings, context));
      if (own.stream().anyMatch(bySample::containsKey)) {
        throw new InputException(
            "The event "
                + Words.quote(label)
                + " marks the same pulses as one before it in --events. Name conditions that share"
                + " no pulse.");
      }
      own.forEach(sample -> bySample.put(sample, label));
    }
    return bySample;
  }

  private static List<Event> labelled(Recording input, String label, Context context) {
    List<Event> chosen = Event.select(input.events(), label);
    OptionalInt channel = input.montage().find(label);
    if (chosen.isEmpty()
        && channel.isPresent()
        && input.montage().get(channel.getAsInt()).type() != ChannelType.EEG) {
      chosen = TriggerChannels.read(input, channel.getAsInt(), context);
    }
    if (chosen.isEmpty()) {
      throw new InputException("There is no event " + Words.quote(label) + ". " + choices(input));
    }
    if (MarkerChoice.differ(chosen, input)) {
      warnOfPooling(chosen, context);
    }
    return chosen;
  }

  private static List<Long> choose(Recording input, Settings settings, Context context) {
    if (!settings.event().isEmpty()) {
      return marked(labelled(input, settings.event(), context), input, settings, context);
    }
    List<Event> stimuli = input.events().stream().filter(Event::stimulus).toList();
    // In a file of trials, the markers of neighbouring trials show up again.
    boolean repeated = stimuli.size() > input.trialCount() && !timeZeros(input).isEmpty();
    if (!settings.fromSignal() && Event.tally(stimuli).size() == 1 && !repeated) {
      return marked(
          MarkerChoice.inPlaceOf(stimuli, input, context).orElse(stimuli),
          input,
          settings,
          context);
    }
    if (!settings.fromSignal() && !timeZeros(input).isEmpty()) {
      context.note("The pulses were taken at time zero of the file's trials.");
      warnOfPooling(stimuli, context);
      return timeZeros(input);
    }
    List<Long> onsets = PulseFinder.find(input, context);
    Optional<List<Event>> markers =
        settings.fromSignal()
            ? Optional.empty()
            : MarkerChoice.onPulses(input, onsets, context)
                .or(() -> MarkerChoice.withoutArtifact(input, onsets, context));
    if (markers.isPresent()) {
      warnOfPooling(markers.get(), context);
      return marked(markers.get(), input, settings, context);
    }
    if (onsets.isEmpty()) {
      throw new InputException(
          "No pulse was found in the signal, and no single stimulus label marks them. "
              + choices(input));
    }
    context.report(
        FindingCode.PULSES_FROM_SIGNAL.of(
            "Markers were not used: "
                + Words.count(onsets.size(), "pulse")
                + " had to be found in the signal."));
    context.note("The pulses were found in the signal, by their artifact.");
    warnOfPooling(stimuli.isEmpty() ? MarkerChoice.dividing(input, onsets) : stimuli, context);
    return onsets;
  }

  private static void warnOfPooling(List<Event> events, Context context) {
    List<String> labels = Event.tally(events);
    if (labels.size() > 1) {
      context.report(
          FindingCode.CONDITIONS_POOLED.of(
              "The stimuli have several labels, "
                  + Words.list(labels)
                  + ", and all pulses were pooled. Choose one with --event, or keep them apart with"
                  + " --events."));
    }
  }

  private static List<Long> marked(
      List<Event> events, Recording input, Settings settings, Context context) {
    context.note("The pulses were taken from the markers " + Words.list(Event.tally(events)) + ".");
    List<Long> distinct = events.stream().map(Event::sample).distinct().toList();
    if (distinct.size() < events.size()) {
      context.report(
          FindingCode.EVENTS_LEFT_OUT.of(
              "Ignored "
                  + Words.count(events.size() - distinct.size(), "marker")
                  + " on the same sample as another."));
    }
    return settings.mergeEdges() ? TriggerEdges.single(input, distinct, context) : distinct;
  }

  private static List<Long> timeZeros(Recording input) {
    if (input.trialTimes().isEmpty()) {
      return List.of();
    }
    TimeAxis times = input.trialTimes().get();
    long zero = Math.round(times.position(0));
    return zero < 0 || zero >= times.count()
        ? List.of()
        : LongStream.range(0, input.trialCount())
            .mapToObj(trial -> trial * times.count() + zero)
            .toList();
  }

  private static String choices(Recording input) {
    return input.events().isEmpty()
        ? "The file has no events; check that it is a TMS recording, and that its marker file is"
            + " there. If a channel holds the triggers, name it with --event and --set"
            + " channels.notEeg=NAME."
        : "Give --event one of " + Words.list(Event.tally(input.events())) + ".";
  }

  @Override
  public String describe(Settings settings) {
    return "Trials were timed by the pulses.";
  }
}
