package org.pulsebench.scripts;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Channel;
import org.pulsebench.core.data.ChannelType;
import org.pulsebench.core.data.Event;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.Position;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.data.SampleSource;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.plugin.Format;
import org.pulsebench.core.plugin.ScriptFailure;
import org.pulsebench.formats.Events;
import org.pulsebench.formats.UnitSettings;
import org.pulsebench.formats.electrodes.Electrodes;

/** Opens files through MNE-Python, which reads each range when it is asked for. */
public final class MneFormat implements Format.RecordingReader<UnitSettings> {
  private static final double TIMEOUT_SECONDS = 600;

  /** It is apart, so that only a file of these formats loads the classes for it. */
  private static final class Shared {
    static final Interpreter PYTHON = new Interpreter(Python.HOST, "The reader", () -> {});
  }

  @Override
  public List<String> suffixes() {
    return List.of(".fif", ".fif.gz", ".cdt", ".dap", ".cnt", ".mff", ".raw", ".gdf");
  }

  @Override
  public boolean oftenAccompanies() {
    return true;
  }

  @Override
  public Recording read(Path file, UnitSettings settings, Context context) throws IOException {
    JsonObject header = ask(file, Map.of("call", "open"), context::isCancelled);
    List<Channel> channels = new ArrayList<>();
    Map<String, Position> positions = new LinkedHashMap<>();
    for (JsonObject own : objects(header, "channels")) {
      Channel channel =
          Channel.of(own.get("name").getAsString(), own.get("unit").getAsString())
              .declaredAs(Optional.of(ChannelType.valueOf(own.get("type").getAsString())));
      channels.add(
          own.get("bad").getAsBoolean() ? channel.withFault("is marked bad in the file") : channel);
      if (own.has("x")) {
        positions.put(
            channel.name(),
            new Position(
                own.get("x").getAsDouble(),
                own.get("y").getAsDouble(),
                own.get("z").getAsDouble()));
      }
    }
    List<Event> events = new ArrayList<>();
    for (JsonObject own : objects(header, "events")) {
      events.add(
          Events.annotation(own.get("sample").getAsLong(), own.get("label").getAsString())
              .withLength(own.get("length").getAsLong())
              .onChannels(texts(own, "channels")));
    }
    double rateHz = header.get("rateHz").getAsDouble();
    Recording recording =
        new Recording(
                Electrodes.placeEmbedded(new Montage(channels), positions, "mm", file, context),
                rateHz,
                header.get("samples").getAsLong(),
                new Samples(file, channels.size()))
            .withEvents(Events.byType(events))
            .withFiles(
                texts(header, "files").stream()
                    .map(Path::of)
                    .filter(own -> !own.equals(file.toAbsolutePath().normalize()))
                    .toList());
    texts(header, "warnings")
        .forEach(
            warning ->
                context.report(
                    FindingCode.INPUT_INTERPRETED.of(
                        "MNE-Python says of " + file.getFileName() + ": " + warning)));
    context.note(
        file.getFileName()
            + " was read by MNE-Python "
            + header.get("version").getAsString()
            + ".");
    return settings.rescale(
        header.has("startMs")
            ? recording.withTrialTimes(
                new TimeAxis(
                    header.get("startMs").getAsDouble(),
                    rateHz,
                    header.get("trialSamples").getAsInt()))
            : recording);
  }

  private static List<JsonObject> objects(JsonObject parent, String key) {
    return parent.getAsJsonArray(key).asList().stream().map(JsonElement::getAsJsonObject).toList();
  }

  private static List<String> texts(JsonObject parent, String key) {
    return parent.getAsJsonArray(key).asList().stream().map(JsonElement::getAsString).toList();
  }

  private static JsonObject ask(
      Path file, Map<String, Object> question, BooleanSupplier isCancelled) throws IOException {
    Map<String, Object> request = new HashMap<>(question);
    request.put("recording", file.toAbsolutePath().normalize().toString());
    try {
      return Shared.PYTHON.ask(
          new Interpreter.Call(
              request, TIMEOUT_SECONDS, "Convert the file with its maker's software.", Map::of),
          isCancelled);
    } catch (InputException e) {
      throw new InputException(
          file,
          (ScriptFailure.of(e).isPresent() ? "such files open through MNE-Python. " : "")
              + e.getMessage());
    }
  }

  private record Samples(Path file, int channels) implements SampleSource {
    @Override
    public double[][] read(long from, int count) throws IOException {
      try (ArrayFile samples = new ArrayFile()) {
        if (count > 0) {
          ask(
              file,
              Map.of("call", "read", "from", from, "count", count, "file", samples.path()),
              () -> false);
        }
        return samples.matrix(0, channels, count);
      }
    }
  }
}
