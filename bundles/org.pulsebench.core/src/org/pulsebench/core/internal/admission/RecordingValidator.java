package org.pulsebench.core.internal.admission;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.Limits;
import org.pulsebench.core.data.Channel;
import org.pulsebench.core.data.Event;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.data.TenFive;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.text.Words;

/** The checks and repairs that every recording gets when it is opened, whatever its format. */
public final class RecordingValidator {
  private RecordingValidator() {}

  /** The recording, if it can be used. */
  public static Recording admit(Recording recording, Path file, Context context) {
    check(recording, file);
    return recording
        .withMontage(
            uniqueNames(withNamedReference(recording.montage()).withStandardPositions(), context))
        .withFiles(Stream.concat(Stream.of(file), recording.files().stream()).distinct().toList());
  }

  /** Without the events that lie outside it. */
  public static Recording withEventsInside(Recording recording, Context context) {
    List<Event> inside =
        recording.events().stream()
            .filter(event -> event.sample() >= 0 && event.sample() < recording.sampleCount())
            .toList();
    if (inside.size() < recording.events().size()) {
      context.report(
          FindingCode.EVENTS_LEFT_OUT.of(
              "Left out "
                  + Words.count(recording.events().size() - inside.size(), "event")
                  + " that the file places outside its "
                  + recording.sampleCount()
                  + " samples."));
    }
    return recording.withEvents(inside);
  }

  private static void check(Recording recording, Path file) {
    Limits.CHANNELS.check(file, recording.montage().size());
    Limits.RATE_HZ.check(file, recording.rateHz());
    Limits.EVENTS.check(file, recording.events().size());
    if (recording.montage().size() == 0 || recording.sampleCount() == 0) {
      throw new InputException(file, "it holds no samples. Copy or export the recording again.");
    }
  }

  /** Clinical files have no other place for the reference than labels such as "EEG C3-Cz". */
  private static Montage withNamedReference(Montage montage) {
    List<String> endings =
        montage.pick(montage.eeg()).names().stream()
            .map(
                name -> name.contains("-") ? name.substring(name.lastIndexOf('-') + 1).strip() : "")
            .distinct()
            .toList();
    return endings.size() == 1 && TenFive.position(endings.get(0)).isPresent()
        ? montage.withReference(endings.get(0))
        : montage;
  }

  /** Numbers repeated names from 0, as MNE-Python does. */
  private static Montage uniqueNames(Montage montage, Context context) {
    List<String> names = montage.names();
    Set<String> taken = new HashSet<>();
    Set<String> repeated = new LinkedHashSet<>();
    names.stream().filter(name -> !taken.add(name)).forEach(repeated::add);
    List<Channel> channels = new ArrayList<>();
    for (Channel channel : montage.channels()) {
      String name = channel.name();
      if (repeated.contains(name)) {
        int number = 0;
        do {
          name = channel.name() + "-" + number++;
        } while (!taken.add(name));
      }
      channels.add(channel.withName(name));
    }
    if (!repeated.isEmpty()) {
      context.report(
          FindingCode.INPUT_INTERPRETED.of(
              "Several channels are named " + Words.list(repeated) + "; they were numbered."));
    }
    return new Montage(channels);
  }
}
