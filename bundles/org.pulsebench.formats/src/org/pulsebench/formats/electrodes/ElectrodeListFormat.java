package org.pulsebench.formats.electrodes;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Position;
import org.pulsebench.core.io.TextFiles;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Format;
import org.pulsebench.core.settings.NoSettings;
import org.pulsebench.core.text.Numbers;

/**
 * Electrode positions in lines of words: ASA's .elc, BESA's and EGI's .sfp, EEGLAB's .locs, and the
 * CSD toolbox's .csd.
 */
public final class ElectrodeListFormat implements Format.ElectrodeReader<NoSettings> {
  @Override
  public List<String> suffixes() {
    return List.of(".elc", ".sfp", ".locs", ".loc", ".csd");
  }

  private record Line(Path file, int number, List<String> words) {
    /** A word as a number; a negative index counts from the end. */
    double value(int index) {
      int at = index < 0 ? words.size() + index : index;
      OptionalDouble value =
          at >= 0 && at < words.size()
              ? Numbers.parse(words.get(at).replace(',', '.'))
              : OptionalDouble.empty();
      return value.orElseThrow(
          () ->
              new InputException(
                  file,
                  "line "
                      + number
                      + ": a coordinate is missing or not a number. Mend or delete the line."));
    }

    Position xyz(int index) {
      return new Position(value(index), value(index + 1), value(index + 2));
    }

    String joined(int from, int to) {
      return from < to ? String.join(" ", words.subList(from, to)) : "";
    }
  }

  @Override
  public Map<String, Position> readPositions(Path file, NoSettings settings, Context context)
      throws IOException {
    Electrodes electrodes = new Electrodes(file);
    List<String> texts =
        TextFiles.read(file).lines().map(text -> text.replace('\u00a0', ' ').strip()).toList();
    List<Line> lines =
        IntStream.range(0, texts.size())
            .filter(k -> !texts.get(k).matches("(#|%|//).*|"))
            .mapToObj(k -> new Line(file, k + 1, List.of(texts.get(k).split("[\\s:=]+"))))
            .filter(line -> !line.words().isEmpty())
            .toList();
    String name = file.toString().toLowerCase(Locale.ROOT);
    if (name.endsWith(".elc")) {
      return electrodes.inMillimetres(readAsa(lines, electrodes, file), context);
    }
    for (Line line : lines) {
      int count = line.words().size();
      if (name.endsWith(".sfp")) {
        // Points of the head's shape have no names of their own.
        if (!line.words().get(0).equalsIgnoreCase("headshape")) {
          Position position = line.xyz(-3);
          electrodes.add(
              line.joined(count == 5 && line.words().get(0).matches("\\d+") ? 1 : 0, count - 3),
              position);
        }
      } else if (name.endsWith(".csd")) {
        electrodes.add(line.words().get(0), line.xyz(4));
      } else {
        electrodes.add(
            line.joined(3, count).replaceFirst("\\.+$", ""),
            Electrodes.eeglabPolar(line.value(1), line.value(2)));
      }
    }
    return electrodes.inMillimetres("", context);
  }

  /** Names stand before each position, or in a section of their own. Returns the unit. */
  private static String readAsa(List<Line> lines, Electrodes electrodes, Path file) {
    String unit = "";
    String section = "";
    List<Line> positions = new ArrayList<>();
    List<String> labels = new ArrayList<>();
    for (Line line : lines) {
      String first = line.words().get(0).toLowerCase(Locale.ROOT);
      if (first.matches(
          "unit.*|number.*|positions.*|labels|polygons|typepolygons|headshapepoints|referencelabel")) {
        section = first;
        unit = first.equals("unitposition") ? line.joined(1, line.words().size()) : unit;
      } else if (section.equals("positions")) {
        positions.add(line);
      } else if (section.equals("labels")) {
        labels.addAll(line.words());
      }
    }
    for (int k = 0; k < positions.size(); k++) {
      Line line = positions.get(k);
      if (line.words().size() <= 3 && labels.size() != positions.size()) {
        throw new InputException(
            file,
            "it has "
                + positions.size()
                + " positions, but "
                + labels.size()
                + " labels. Export it again.");
      }
      electrodes.add(
          line.words().size() > 3 ? line.joined(0, line.words().size() - 3) : labels.get(k),
          line.xyz(-3));
    }
    return unit;
  }
}
