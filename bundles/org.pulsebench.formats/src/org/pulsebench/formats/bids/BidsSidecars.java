package org.pulsebench.formats.bids;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pulsebench.core.Limits;
import org.pulsebench.core.data.Channel;
import org.pulsebench.core.data.ChannelType;
import org.pulsebench.core.data.Event;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.io.Formats;
import org.pulsebench.core.io.TableReader;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.plugin.Format;
import org.pulsebench.core.settings.Setting;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.core.text.Words;
import org.pulsebench.formats.Events;
import org.pulsebench.formats.electrodes.Electrodes;

/**
 * Applies channels.tsv, events.tsv and electrodes.tsv to a recording of any format whose name ends
 * in _eeg or _ieeg.
 */
public final class BidsSidecars implements Format.Sidecars<BidsSidecars.Settings> {
  /** The way to a recording whose sidecars are wrong. */
  public record Settings(
      @Setting(label = "Sidecars", initial = "true", help = "Whether the sidecars are applied.")
          boolean sidecars) {}

  @Override
  public List<String> suffixes() {
    return List.of("_eeg", "_ieeg");
  }

  @Override
  public Recording amend(Recording recording, Settings settings, Context context)
      throws IOException {
    Path file = recording.files().get(0);
    List<Path> files = new ArrayList<>(recording.files());
    Recording amended = recording;
    for (String kind :
        settings.sidecars() ? List.of("channels", "events", "electrodes") : List.<String>of()) {
      Optional<Path> sidecar = Inheritance.find(file, kind + ".tsv");
      if (sidecar.isPresent()) {
        Limits.HEADER_BYTES.check(sidecar.get(), Files.size(sidecar.get()));
        files.add(sidecar.get());
        amended =
            switch (kind) {
              case "channels" ->
                  amended.withMontage(channels(amended.montage(), sidecar.get(), context));
              case "events" -> events(amended, sidecar.get(), context);
              default ->
                  amended.withMontage(
                      Electrodes.place(
                          amended.montage(),
                          () -> Formats.readPositions(sidecar.get(), context),
                          context));
            };
      }
    }
    return amended.withFiles(files);
  }

  private static String cell(TableReader table, String column) {
    return table.column(column) < 0 || table.text(table.column(column)).matches("(?i)n/a")
        ? ""
        : table.text(table.column(column));
  }

  /** Units are those of the data file, which its samples are scaled by. */
  private static Montage channels(Montage montage, Path file, Context context) throws IOException {
    Montage changed = montage;
    List<String> bad = new ArrayList<>();
    List<String> strangers = new ArrayList<>();
    try (TableReader table = TableReader.open(file, List.of("name"), "the columns name and type")) {
      while (table.next()) {
        OptionalInt index = montage.find(cell(table, "name"));
        if (index.isEmpty()) {
          strangers.add(cell(table, "name"));
          continue;
        }
        Channel channel =
            montage.get(index.getAsInt()).declaredAs(ChannelType.declared(cell(table, "type")));
        if (cell(table, "status").equalsIgnoreCase("bad")) {
          channel = channel.withFault("is marked bad in channels.tsv");
          bad.add(channel.name());
        }
        changed = changed.with(index.getAsInt(), channel);
      }
    }
    if (!bad.isEmpty()) {
      context.report(
          FindingCode.CHANNELS_LEFT_OUT
              .of("Left out " + Words.list("channel", bad) + ", marked bad in channels.tsv.")
              .onChannels(bad));
    }
    if (!strangers.isEmpty()) {
      context.report(
          FindingCode.INPUT_INTERPRETED.of(
              file.getFileName()
                  + " names "
                  + Words.list("channel", strangers)
                  + ", which the recording lacks."));
    }
    return changed;
  }

  /**
   * The table is the curated word. The file's own events stay for --event, unless it has their
   * label too.
   */
  private static Recording events(Recording recording, Path file, Context context)
      throws IOException {
    List<Event> listed = new ArrayList<>();
    try (TableReader table = TableReader.open(file, List.of("onset"), "the column onset")) {
      while (table.next()) {
        String label =
            !cell(table, "trial[ _]?type").isEmpty()
                ? cell(table, "trial[ _]?type")
                : Stream.of("type", "value")
                    .map(column -> cell(table, column))
                    .filter(part -> !part.isEmpty())
                    .collect(Collectors.joining("/"));
        if (Double.isNaN(table.number(table.column("onset")))) {
          context.report(
              FindingCode.EVENTS_LEFT_OUT.of("Rows of events.tsv without an onset were left out."));
        } else {
          listed.add(
              Events.annotation(
                  sample(table, recording.rateHz()), label.isEmpty() ? "event" : label));
        }
        Limits.EVENTS.check(file, listed.size());
      }
    }
    List<Event> events = new ArrayList<>(Events.byType(listed));
    Set<String> labels =
        listed.stream()
            .flatMap(event -> Stream.of(event.label(), event.label() + "/"))
            .collect(Collectors.toSet());
    boolean hasStimuli = events.stream().anyMatch(Event::stimulus);
    recording.events().stream()
        .filter(
            event ->
                !labels.contains(event.label())
                    && !labels.contains(event.label().replaceFirst(".*?/", "")))
        .forEach(
            event ->
                events.add(
                    new Event(event.sample(), event.label(), event.stimulus() && !hasStimuli)));
    return recording.withEvents(events).withGaps(Events.boundaries(listed));
  }

  /**
   * The column sample counts from 0 or from 1, so it serves only where the onset has too few
   * digits.
   */
  private static long sample(TableReader table, double rateHz) {
    double place = table.number(table.column("onset")) * rateHz;
    String onset = cell(table, "onset");
    double rounding =
        onset.matches("-?\\d*[.,]\\d+")
            ? rateHz / Math.pow(10, onset.replaceFirst(".*[.,]", "").length()) / 2
            : 0;
    double given = Numbers.parse(cell(table, "sample")).orElse(Double.NaN);
    return Math.round(
        Math.abs(given - place) > 1.01 && Math.abs(given - place) <= rounding + 1 ? given : place);
  }
}
