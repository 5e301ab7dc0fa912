package org.pulsebench.formats.bids;

import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.stream.JsonReader;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import org.pulsebench.core.Limits;
import org.pulsebench.core.data.Channel;
import org.pulsebench.core.data.ChannelType;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.data.TenFive;
import org.pulsebench.core.io.Formats;
import org.pulsebench.core.io.TableReader;
import org.pulsebench.core.io.TextFiles;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.plugin.Format;
import org.pulsebench.core.settings.Setting;
import org.pulsebench.core.text.Words;
import org.pulsebench.formats.electrodes.Electrodes;

/**
 * Applies eeg.json, channels.tsv, events.tsv and electrodes.tsv to a recording of any format whose
 * name ends in _eeg or _ieeg.
 */
public final class BidsSidecars implements Format.Sidecars<BidsSidecars.Settings> {
  private static final String REFERENCE = "EEGReference";
  private static final Pattern NO_SINGLE_SITE =
      Pattern.compile("(?i)average|between|link|near|next to|terior|off-?line|re-?ref|cms");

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
        settings.sidecars()
            ? List.of("eeg.json", "channels.tsv", "events.tsv", "electrodes.tsv")
            : List.<String>of()) {
      Optional<Path> sidecar = Inheritance.find(file, kind);
      if (sidecar.isPresent()) {
        Limits.HEADER_BYTES.check(sidecar.get(), Files.size(sidecar.get()));
        files.add(sidecar.get());
        amended =
            switch (kind) {
              case "eeg.json" ->
                  amended.withMontage(withReference(amended.montage(), sidecar.get(), context));
              case "channels.tsv" ->
                  amended.withMontage(channels(amended.montage(), sidecar.get(), context));
              case "events.tsv" -> EventsTable.apply(amended, sidecar.get(), context);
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

  /** Empty if the table lacks the column, or says n/a. */
  static String cell(TableReader table, String column) {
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
        if (!cell(table, "reference").isEmpty()) {
          channel = channel.withReference(cell(table, "reference"));
        }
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

  /** The sidecar's words for it are free, as in "placed on FCz" or "between Cz and CPz". */
  private static Montage withReference(Montage montage, Path file, Context context)
      throws IOException {
    String words;
    try {
      JsonReader reader = new JsonReader(new StringReader(TextFiles.read(file)));
      reader.setNestingLimit(Limits.NESTING.most());
      JsonObject json = JsonParser.parseReader(reader).getAsJsonObject();
      words =
          json.has(REFERENCE) && json.get(REFERENCE).isJsonPrimitive()
              ? json.get(REFERENCE).getAsString()
              : "";
    } catch (JsonParseException | IllegalStateException e) {
      context.report(
          FindingCode.INPUT_INTERPRETED.of(
              file.getFileName() + " is not a JSON object, so its reference was not read."));
      return montage;
    }
    List<String> sites =
        Arrays.stream(words.split("\\W+"))
            .filter(word -> TenFive.position(word).isPresent())
            .distinct()
            .toList();
    return sites.size() == 1 && !NO_SINGLE_SITE.matcher(words).find()
        ? montage.withReference(sites.get(0))
        : montage;
  }
}
