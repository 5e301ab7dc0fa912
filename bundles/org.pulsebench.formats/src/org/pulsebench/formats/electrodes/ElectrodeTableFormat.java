package org.pulsebench.formats.electrodes;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Landmarks;
import org.pulsebench.core.data.Position;
import org.pulsebench.core.io.ContentCheck;
import org.pulsebench.core.io.TableReader;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Format;
import org.pulsebench.core.settings.NoSettings;
import org.pulsebench.formats.table.CsvFormat;

/** Electrode positions in a table: x, y and z, or the angles theta and phi. */
public final class ElectrodeTableFormat
    implements Format.ElectrodeReader<NoSettings>, ContentCheck {
  private static final String NAME = "names?|labels?|channel|electrode|site";
  private static final String EXPECTED = "the columns name, x, y and z";
  private static final String UNIT = "([ _]*[(\\[]?[mc]?m[)\\]]?)?";

  @Override
  public List<String> suffixes() {
    return List.of(".tsv", ".csv", ".txt", ".ced");
  }

  @Override
  public boolean recognizes(Path file) {
    try (TableReader table = open(file)) {
      return table.column(CsvFormat.TIME) < 0;
    } catch (IOException | InputException another) {
      return false;
    }
  }

  private static TableReader open(Path file) throws IOException {
    return TableReader.open(file, List.of(NAME, "x" + UNIT + "|theta"), EXPECTED);
  }

  @Override
  public Map<String, Position> readPositions(Path file, NoSettings settings, Context context)
      throws IOException {
    Electrodes electrodes = new Electrodes(file);
    CoordinateSystem system = CoordinateSystem.beside(file);
    boolean eeglab = file.toString().toLowerCase(Locale.ROOT).endsWith(".ced");
    UnaryOperator<Position> turn =
        eeglab || system.noseLeftUp() ? Position::fromNoseLeftUp : position -> position;
    try (TableReader table = open(file)) {
      table.skipSummaries(context);
      int[] xyz = Stream.of("x", "y", "z").mapToInt(axis -> table.column(axis + UNIT)).toArray();
      int[] angles = {table.column("theta"), table.column(eeglab ? "radius" : "phi")};
      boolean cartesian = Arrays.stream(xyz).allMatch(column -> column >= 0);
      if (!cartesian && (angles[0] < 0 || angles[1] < 0)) {
        throw new InputException(file, "a column is missing. It needs " + EXPECTED + ".");
      }
      Set<String> names = new HashSet<>();
      while (table.next()) {
        String name = table.text(table.column(NAME));
        names.add(Landmarks.canonical(name));
        if (cartesian) {
          electrodes.add(
              name,
              turn.apply(
                  new Position(table.number(xyz[0]), table.number(xyz[1]), table.number(xyz[2]))));
        } else {
          double theta = table.number(angles[0]);
          electrodes.add(
              name,
              eeglab
                  ? Electrodes.eeglabPolar(theta, table.number(angles[1]))
                  : Electrodes.besa(1, theta, table.number(angles[1])));
        }
      }
      system.landmarks().keySet().stream()
          .filter(name -> !names.contains(Landmarks.canonical(name)))
          .forEach(name -> electrodes.add(name, turn.apply(system.landmarks().get(name))));
      String inHeader =
          cartesian ? table.header().get(xyz[0]).substring(1).replaceAll("[^a-zA-Z]", "") : "";
      return electrodes.inMillimetres(inHeader.isEmpty() ? system.unit() : inHeader, context);
    }
  }
}
