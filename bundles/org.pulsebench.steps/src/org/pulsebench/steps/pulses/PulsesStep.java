package org.pulsebench.steps.pulses;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Data;
import org.pulsebench.core.data.Event;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.data.TrialLog;
import org.pulsebench.core.plugin.Conditions;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.plugin.Step;
import org.pulsebench.core.settings.Role;
import org.pulsebench.core.settings.Setting;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.core.text.Words;

/**
 * Decides where the pulses are: at markers, at time zero of ready trials, or where the signal shows
 * them.
 */
public final class PulsesStep implements Step<Recording, PulsesStep.Settings> {
  /** Without a label: the only stimulus label in the file, else the pulses found in the signal. */
  public record Settings(
      @Setting(
              label = "Event",
              help = "The label of the pulses' markers, ignoring case, spaces and a type prefix.",
              role = Role.EVENT)
          String event,
      @Setting(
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
              label = "Conditions",
              help =
                  "The labels of several kinds of pulses, in place of one event. Their trials are"
                      + " cleaned together, and averaged apart.")
          List<String> events) {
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
  public Data apply(Recording input, Settings settings, Context context) {
    Map<Long, String> labels = conditions(input, settings.events(), context);
    List<Long> onsets =
        labels.isEmpty() ? choose(input, settings, context) : List.copyOf(labels.keySet());
    List<Long> distinct = onsets.stream().distinct().toList();
    if (distinct.size() < onsets.size()) {
      context.report(
          FindingCode.EVENTS_LEFT_OUT.of(
              "Ignored "
                  + Words.count(onsets.size() - distinct.size(), "marker")
                  + " on the same sample as another."));
    }
    long apart = Math.round(settings.pairMs() * input.rateHz() / 1000);
    if (apart != 0) {
      context.note(
          "Each has an unmarked partner " + Numbers.brief(settings.pairMs()) + " ms from it.");
    }
    TrialLog log =
        TrialLog.of(
            distinct.stream()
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
    return input.withTrialLog(log);
  }

  /** The label of each pulse, by its sample. */
  private static Map<Long, String> conditions(
      Recording input, List<String> labels, Context context) {
    Map<Long, String> bySample = new TreeMap<>();
    for (int k = 0; k < labels.size(); k++) {
      String label = labels.get(k);
      Set<Long> own = new TreeSet<>(marked(labelled(input, label), context));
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

  private static List<Event> labelled(Recording input, String label) {
    List<Event> chosen = input.events().stream().filter(event -> event.matches(label)).toList();
    if (chosen.isEmpty()) {
      throw new InputException("There is no event " + Words.quote(label) + ". " + choices(input));
    }
    return chosen;
  }

  private static List<Long> choose(Recording input, Settings settings, Context context) {
    if (!settings.event().isEmpty()) {
      return marked(labelled(input, settings.event()), context);
    }
    List<Event> stimuli = input.events().stream().filter(Event::stimulus).toList();
    List<String> labels = Event.tally(stimuli);
    // In a file of trials, the markers of neighbouring trials show up again.
    boolean repeated = stimuli.size() > input.trialCount() && !timeZeros(input).isEmpty();
    if (!settings.fromSignal() && labels.size() == 1 && !repeated) {
      return marked(stimuli, context);
    }
    List<Long> onsets = settings.fromSignal() ? List.of() : timeZeros(input);
    if (onsets.isEmpty()) {
      onsets = PulseFinder.find(input, context);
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
      context.note("They were found in the signal, by their artifact.");
    } else {
      context.note("They were taken at time zero of the file's trials.");
    }
    if (labels.size() > 1) {
      context.report(
          FindingCode.CONDITIONS_POOLED.of(
              "The stimuli have several labels, "
                  + Words.list(labels)
                  + ", and all pulses were pooled. Choose one with --event, or keep them apart with"
                  + " --events."));
    }
    return onsets;
  }

  private static List<Long> marked(List<Event> events, Context context) {
    context.note("They were taken from the markers " + Words.list(Event.tally(events)) + ".");
    return events.stream().map(Event::sample).toList();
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
            + " there."
        : "Give --event one of " + Words.list(Event.tally(input.events())) + ".";
  }

  @Override
  public String describe(Settings settings) {
    return "The times of the pulses were determined.";
  }
}
