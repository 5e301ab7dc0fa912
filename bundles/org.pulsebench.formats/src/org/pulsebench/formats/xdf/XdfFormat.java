package org.pulsebench.formats.xdf;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.Limits;
import org.pulsebench.core.data.Event;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.data.SampleSource;
import org.pulsebench.core.data.Units;
import org.pulsebench.core.io.StreamInfo;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.plugin.Format;
import org.pulsebench.core.settings.Setting;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.core.text.Words;
import org.pulsebench.formats.Events;
import org.pulsebench.formats.OpenFiles;

/**
 * One regular stream of an XDF file, with the markers of the others placed on it by their corrected
 * times.
 */
public final class XdfFormat implements Format.RecordingReader<XdfFormat.Settings> {
  private static final double RATE_TOLERANCE = 0.01;
  private static final double SAME_TRIGGER_SECONDS = 0.1;
  private static final int LISTED_GAPS = 10;

  /** Needed only where the file is ambiguous. */
  public record Settings(
      @Setting(
              label = "Stream",
              help = "The name or number of the stream; by default the only one of the type EEG.")
          Optional<String> stream,
      @Setting(
              label = "Unit",
              examples = {"uV", "mV", "V"},
              help = "The unit of the voltages, in place of what the stream says.")
          Optional<String> unit) {
    /** Checks the unit. */
    public Settings {
      unit.ifPresent(Units::requireVoltage);
    }
  }

  @Override
  public List<String> suffixes() {
    return List.of(".xdf");
  }

  @Override
  public Recording read(Path file, Settings settings, Context context) throws IOException {
    try (OpenFiles files = new OpenFiles()) {
      List<XdfStream> streams = Chunks.index(file, files.read(file), context);
      XdfStream chosen = choose(streams, settings, file);
      StreamInfo.Scaled scaled = chosen.info.scaled(settings.unit(), context);
      double rateHz = Units.checkedRate(chosen.info.rateHz(), file);
      Timeline timeline = timeline(chosen, rateHz, context);
      if (Math.abs(timeline.effectiveRateHz() / rateHz - 1) > RATE_TOLERANCE) {
        context.report(
            FindingCode.TIMING_UNCERTAIN.of(
                "The stream claims "
                    + Numbers.brief(rateHz)
                    + " Hz, which was taken, but its time stamps show "
                    + Numbers.brief(timeline.effectiveRateHz())
                    + " Hz. Latencies may be wrong by that ratio."));
      }
      SampleSource source = chosen.samples(scaled.scales());
      Montage montage =
          chosen.reference.isEmpty()
              ? scaled.montage()
              : scaled.montage().withReference(chosen.reference);
      List<Event> events =
          merged(
              markers(streams, timeline, file, context),
              Events.ofTriggerChannels(
                  new Recording(montage, rateHz, chosen.count(), source),
                  chosen.info::markerChannel,
                  file,
                  context),
              rateHz);
      return new Recording(montage, rateHz, chosen.count(), files.handTo(source))
          .withEvents(events)
          .withGaps(timeline.gaps());
    } catch (BufferUnderflowException | IndexOutOfBoundsException e) {
      throw new InputException(file, "a chunk of it is damaged. Copy it again.");
    }
  }

  private static Timeline timeline(XdfStream stream, double rateHz, Context context)
      throws IOException {
    Dropouts dropouts = new Dropouts(rateHz);
    OptionalInt counter = stream.sampleCounter();
    stream.forEachSample(
        context,
        (position, stamp, values) ->
            dropouts.add(
                stamp,
                counter.isPresent() ? stream.number(values, counter.getAsInt()) : Double.NaN));
    Timeline timeline = new Timeline(rateHz, stream.clock, dropouts.find());
    stream.forEachSample(context, (position, stamp, values) -> timeline.add(position, stamp));
    timeline.finish();
    List<Long> gaps = timeline.gaps();
    if (!gaps.isEmpty()) {
      context.report(
          FindingCode.GAP.of(
              "The stream has "
                  + Words.count(gaps.size(), "gap")
                  + " where samples were lost, "
                  + (gaps.size() > LISTED_GAPS ? "the first at " : "at ")
                  + Words.list(
                      gaps.stream()
                          .limit(LISTED_GAPS)
                          .map(gap -> Numbers.brief(gap / rateHz))
                          .toList())
                  + " s. No trial may cross one."));
    }
    return timeline;
  }

  /**
   * Brain Products' connectors can send each trigger twice: in a channel, and less exactly as a
   * marker with its code, which a marker "0" ends. Only the first is then a stimulus.
   */
  private static List<Event> merged(List<Event> markers, List<Event> triggers, double rateHz) {
    NavigableMap<Long, String> codes = new TreeMap<>();
    triggers.forEach(trigger -> codes.put(trigger.sample(), trigger.label().replaceAll("\\D", "")));
    long reach = Math.round(SAME_TRIGGER_SECONDS * rateHz);
    Predicate<Event> repeats =
        marker ->
            marker.label().matches("[SR]? *\\d+")
                && codes
                    .subMap(marker.sample() - reach, true, marker.sample() + reach, true)
                    .containsValue(marker.label().replaceAll("\\D", ""));
    boolean twice = markers.stream().anyMatch(repeats);
    return Stream.concat(
            markers.stream()
                .map(
                    marker ->
                        twice && (repeats.test(marker) || marker.label().equals("0"))
                            ? marker.withStimulus(false)
                            : marker),
            triggers.stream())
        .toList();
  }

  private static XdfStream choose(List<XdfStream> streams, Settings settings, Path file) {
    List<XdfStream> regular =
        streams.stream().filter(stream -> !stream.isMarkers() && stream.count() > 0).toList();
    List<XdfStream> eeg =
        regular.stream().filter(stream -> stream.info.type().equalsIgnoreCase("EEG")).toList();
    List<XdfStream> fitting =
        settings.stream()
            .map(
                name ->
                    regular.stream()
                        .filter(
                            stream ->
                                stream.info.name().equals(name) || name.equals("" + stream.id))
                        .toList())
            .orElse(eeg.isEmpty() ? regular : eeg);
    if (fitting.size() != 1) {
      throw new InputException(
          file,
          regular.isEmpty()
              ? "it has no stream of regular samples. Open the file with the EEG."
              : "it has the streams "
                  + Words.list(
                      regular.stream()
                          .map(
                              stream ->
                                  Words.quote(stream.info.name()) + " (number " + stream.id + ")")
                          .toList())
                  + ". Choose one with --set xdf.stream=NAME.");
    }
    return fitting.get(0);
  }

  private static List<Event> markers(
      List<XdfStream> streams, Timeline timeline, Path file, Context context) throws IOException {
    List<Event> events = new ArrayList<>();
    AtomicInteger astray = new AtomicInteger();
    for (XdfStream stream : streams.stream().filter(XdfStream::isMarkers).toList()) {
      Limits.EVENTS.check(file, events.size() + stream.count());
      stream.forEachSample(
          context,
          (position, stamp, values) -> {
            Timeline.Place place = timeline.place(stream.clock.corrected(stamp, position));
            Event event = Events.annotation(place.sample(), stream.label(values));
            events.add(place.isRecorded() ? event : event.withStimulus(false));
            astray.addAndGet(place.isRecorded() ? 0 : 1);
          });
    }
    if (astray.get() > 0) {
      context.report(
          FindingCode.EVENTS_LEFT_OUT.of(
              "For "
                  + Words.count(astray.get(), "marker")
                  + " nothing was recorded at the time. They stand at the nearest edge of the data,"
                  + " where no trial fits."));
    }
    return events;
  }
}
