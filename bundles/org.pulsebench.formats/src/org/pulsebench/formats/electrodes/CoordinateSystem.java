package org.pulsebench.formats.electrodes;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.stream.JsonReader;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.pulsebench.core.InputException;
import org.pulsebench.core.Limits;
import org.pulsebench.core.data.Position;
import org.pulsebench.core.io.TextFiles;

/**
 * What the coordsystem.json beside a BIDS electrodes.tsv says.
 *
 * @param landmarks those in the electrodes' own frame and unit
 */
record CoordinateSystem(boolean noseLeftUp, String unit, Map<String, Position> landmarks) {
  private static final Pattern NOSE_LEFT_UP =
      Pattern.compile("(?i)CTF|EEGLAB(-HJ)?|4DBti|KitYokogawa");

  static CoordinateSystem beside(Path table) throws IOException {
    String name = String.valueOf(table.getFileName());
    Path file = table.resolveSibling(name.replaceFirst("electrodes\\.tsv$", "coordsystem.json"));
    if (file.equals(table) || !Files.isRegularFile(file)) {
      return new CoordinateSystem(false, "", Map.of());
    }
    try {
      JsonReader reader = new JsonReader(new StringReader(TextFiles.read(file)));
      reader.setNestingLimit(Limits.NESTING.most());
      return of(JsonParser.parseReader(reader).getAsJsonObject(), file);
    } catch (JsonParseException
        | IllegalStateException
        | UnsupportedOperationException
        | NumberFormatException
        | IndexOutOfBoundsException e) {
      throw new InputException(
          file,
          "it is not a BIDS coordinate system in JSON of at most 64 levels. Mend or remove it.");
    }
  }

  private static CoordinateSystem of(JsonObject json, Path file) {
    String kind = json.has("iEEGCoordinateSystem") ? "iEEG" : "EEG";
    String system = text(json, kind + "CoordinateSystem");
    String unit = text(json, kind + "CoordinateUnits");
    if (system.equalsIgnoreCase("Pixels")) {
      throw new InputException(
          file, "its positions are pixels of a photograph. Give positions in mm.");
    }
    Map<String, Position> landmarks = new LinkedHashMap<>();
    if (json.has("AnatomicalLandmarkCoordinates")
        && List.of("", system).contains(text(json, "AnatomicalLandmarkCoordinateSystem"))) {
      double own = Electrodes.millimetres(unit).orElse(1);
      double factor =
          Electrodes.millimetres(text(json, "AnatomicalLandmarkCoordinateUnits")).orElse(own) / own;
      json.get("AnatomicalLandmarkCoordinates")
          .getAsJsonObject()
          .asMap()
          .forEach(
              (name, value) -> {
                JsonArray xyz = value.getAsJsonArray();
                landmarks.put(
                    name,
                    new Position(
                            xyz.get(0).getAsDouble(),
                            xyz.get(1).getAsDouble(),
                            xyz.get(2).getAsDouble())
                        .times(factor));
              });
    }
    return new CoordinateSystem(NOSE_LEFT_UP.matcher(system).matches(), unit, landmarks);
  }

  private static String text(JsonObject json, String key) {
    return json.has(key) ? json.get(key).getAsString() : "";
  }
}
