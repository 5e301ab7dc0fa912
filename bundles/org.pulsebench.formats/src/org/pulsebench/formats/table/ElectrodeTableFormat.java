package org.pulsebench.formats.table;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.pulsebench.core.InputException;
import org.pulsebench.core.Limits;
import org.pulsebench.core.data.Position;
import org.pulsebench.core.io.TableReader;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Format;
import org.pulsebench.core.settings.NoSettings;
import org.pulsebench.core.text.Words;
import org.pulsebench.signal.Vectors;

/** Electrode positions in a table, with x to the right, y to the nose and z up, in mm, cm or m. */
public final class ElectrodeTableFormat implements Format.ElectrodeReader<NoSettings> {
  private static final List<String> COLUMNS =
      List.of(
          "names?|labels?|channel|electrode",
          "x([ _]*\\(?[mc]?m\\)?)?",
          "y([ _]*\\(?[mc]?m\\)?)?",
          "z([ _]*\\(?[mc]?m\\)?)?");

  @Override
  public List<String> suffixes() {
    return List.of(".tsv", ".csv");
  }

  @Override
  public Map<String, Position> readPositions(Path file, NoSettings settings, Context context)
      throws IOException {
    Limits.HEADER_BYTES.check(file, Files.size(file));
    Map<String, Position> positions = new LinkedHashMap<>();
    try (TableReader table = TableReader.open(file, COLUMNS, "the columns name, x, y and z")) {
      int[] columns = COLUMNS.stream().mapToInt(table::column).toArray();
      while (table.next()) {
        String name = table.text(columns[0]);
        Position position =
            new Position(
                table.number(columns[1]), table.number(columns[2]), table.number(columns[3]));
        // Channels without a place have n/a, or zeros.
        if (position.radiusMm() > 0) {
          if (!positions.getOrDefault(name, position).equals(position)) {
            throw table.fault(Words.quote(name) + " has a second, different position. Keep one.");
          }
          positions.put(name, position);
          Limits.CHANNELS.check(file, positions.size());
        }
      }
    }
    double radius =
        Vectors.median(positions.values().stream().mapToDouble(Position::radiusMm).toArray());
    double toMm =
        Math.abs(radius - 1) < 0.01
            ? Position.HEAD_RADIUS_MM
            : Math.pow(10, Math.rint(Math.log10(100 / radius)));
    if (!(toMm >= 1 && toMm <= 1000 && radius * toMm > 50 && radius * toMm < 160)) {
      throw new InputException(
          file, "it has no positions that fit a head. Give them in mm from the head's centre.");
    }
    positions.replaceAll((name, position) -> position.times(toMm));
    return positions;
  }
}
