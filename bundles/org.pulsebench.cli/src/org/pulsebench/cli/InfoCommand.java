package org.pulsebench.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.pulsebench.core.data.Channel;
import org.pulsebench.core.data.ChannelType;
import org.pulsebench.core.data.Event;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.Position;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.io.Formats;
import org.pulsebench.core.io.Json;
import org.pulsebench.core.plugin.Command;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.settings.Role;
import org.pulsebench.core.settings.Setting;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.core.text.Words;

/** Describes a recording. */
public final class InfoCommand implements Command<InfoCommand.Options> {
  /** The arguments of {@code pulsebench info}. */
  public record Options(
      @Setting(
              label = "Recording",
              role = Role.RECORDING,
              positional = true,
              required = true,
              placeholder = "FILE",
              help = "A recording, or a file of electrode positions.")
          Path file,
      @Setting(
              label = "JSON",
              initial = "false",
              help = "Prints JSON, with every channel and event.")
          boolean json,
      @Setting(
              label = "Settings",
              placeholder = "FORMAT.SETTING=VALUE",
              help = "Changes a setting of a format.")
          Map<String, String> set) {}

  @Override
  public void run(Options options, Context context) throws IOException {
    if (Formats.holdsPositions(options.file(), context)) {
      electrodes(Formats.readPositions(options.file(), context), options.json(), context);
      return;
    }
    try (Recording recording =
        Formats.open(options.file(), Formats.configured(context, options.set()))) {
      context.print(
          options.json()
              ? json(recording).putFindings(context.findings()).toString()
              : text(recording));
    }
  }

  private static void electrodes(Map<String, Position> positions, boolean asJson, Context context) {
    List<Json> channels = new ArrayList<>();
    Columns rows = new Columns().add("Electrode", "mm to the right, to the nose, and up");
    positions.forEach(
        (name, at) -> {
          channels.add(json(Channel.of(name).withPosition(Optional.of(at))));
          rows.add(
              name, String.format(Locale.ROOT, "%.1f, %.1f, %.1f", at.xMm(), at.yMm(), at.zMm()));
        });
    context.print(
        asJson
            ? new Json()
                .put("version", 1)
                .put("channels", channels)
                .putFindings(context.findings())
                .toString()
            : rows.toString());
  }

  private static String text(Recording recording) {
    Columns rows =
        new Columns().add("Sampling rate", Numbers.format(recording.rateHz(), 4) + " Hz");
    if (recording.trialTimes().isPresent()) {
      TimeAxis times = recording.trialTimes().get();
      rows.add(
          "Length",
          Words.count(recording.trialCount(), "trial")
              + " of "
              + times.count()
              + " samples, from "
              + Numbers.brief(times.startMs())
              + " to "
              + Numbers.brief(times.endMs())
              + " ms");
    } else {
      rows.add(
          "Length",
          recording.sampleCount()
              + " samples ("
              + Numbers.brief(recording.sampleCount() / recording.rateHz())
              + " s)"
              + (recording.gaps().isEmpty()
                  ? ""
                  : ", with " + Words.count(recording.gaps().size(), "gap")));
    }
    Montage montage = recording.montage();
    for (ChannelType type : ChannelType.values()) {
      List<String> names = montage.pick(montage.indices(channel -> channel.type() == type)).names();
      if (!names.isEmpty()) {
        rows.add(names.size() + " " + type, String.join(", ", names));
      }
    }
    rows.add(
        "Positions",
        "known for "
            + Words.count(montage.indices(c -> c.position().isPresent()).length, "channel"));
    montage.reference().ifPresent(name -> rows.add("Reference", name));
    if (!recording.badSpans().isEmpty()) {
      rows.add(
          "Bad spans",
          String.join(
              ", ",
              Event.tally(
                  recording.badSpans().stream()
                      .map(span -> new Event(span.start(), span.label(), false))
                      .toList())));
    }
    List<String> labels = Event.tally(recording.events());
    rows.add("Events", labels.isEmpty() ? "none" : String.join(", ", labels));
    return Words.printable(recording.files().get(0).toString()) + "\n" + rows;
  }

  private static Json json(Recording recording) {
    return new Json()
        .put("version", 1)
        .put("samplingRate", recording.rateHz())
        .put("samples", recording.sampleCount() / recording.trialCount())
        .put("trials", recording.trialCount())
        .put("trialStartMs", recording.trialTimes().map(TimeAxis::startMs))
        .put("channels", recording.montage().channels().stream().map(InfoCommand::json).toList())
        .put(
            "events",
            recording.events().stream()
                .map(
                    e ->
                        new Json()
                            .put("sample", e.sample())
                            .put("label", e.label())
                            .put("duration", e.length()))
                .toList())
        .put("gaps", recording.gaps())
        .put(
            "badSpans",
            recording.badSpans().stream()
                .map(
                    span ->
                        new Json()
                            .put("sample", span.start())
                            .put("duration", span.end() - span.start())
                            .put("label", span.label())
                            .put("channels", span.channels()))
                .toList())
        .put("reference", recording.montage().reference());
  }

  private static Json json(Channel channel) {
    return new Json()
        .put("name", channel.name())
        .put("type", channel.type().name().toLowerCase(Locale.ROOT))
        .put("unit", channel.unit())
        .put(
            "positionMm",
            channel
                .position()
                .map(
                    at ->
                        Stream.of(at.xMm(), at.yMm(), at.zMm())
                            .map(mm -> Math.round(mm * 100) / 100.0)
                            .toList()));
  }
}
