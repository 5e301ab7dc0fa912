package org.pulsebench.formats.electrodes;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.pulsebench.core.InputException;
import org.pulsebench.core.Limits;
import org.pulsebench.core.data.Landmarks;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.Position;
import org.pulsebench.core.io.Formats;
import org.pulsebench.core.io.TableReader;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.core.text.Words;
import org.pulsebench.signal.Vectors;

/** Gathers the positions of one file, and brings them to mm. */
public final class Electrodes {
  /** The smallest grid and the largest head, across. */
  private static final double SMALLEST_MM = 5;

  private static final double LARGEST_MM = 450;

  private final Path file;
  private final Map<String, Position> positions = new LinkedHashMap<>();

  private Electrodes(Path file, Map<String, Position> known) {
    this.file = file;
    known.forEach(this::add);
  }

  Electrodes(Path file) throws IOException {
    this.file = file;
    Limits.HEADER_BYTES.check(file, Files.size(file));
  }

  /** Takes a position in the file's unit; one with NaN in it is a channel without a place. */
  void add(String name, Position position) {
    if (Double.isNaN(position.radiusMm())) {
      return;
    }
    if (name.isEmpty() || !positions.getOrDefault(name, position).equals(position)) {
      throw new InputException(
          file,
          name.isEmpty()
              ? "a position has no name. Name it."
              : Words.quote(name) + " has two positions. Keep one.");
    }
    positions.put(name, position);
    Limits.CHANNELS.check(file, positions.size() - Landmarks.FIDUCIALS.size());
  }

  /**
   * As BESA and BrainVision give them: theta from the vertex, negative on the left, and phi from
   * the x axis.
   */
  static Position besa(double radius, double theta, double phi) {
    return Position.spherical(radius, theta, 90 - phi);
  }

  /** As EEGLAB gives them: an angle from the nose, and a radius that is 0.5 at the equator. */
  static Position eeglabPolar(double theta, double radius) {
    return Position.spherical(1, 180 * radius, theta);
  }

  static OptionalDouble millimetres(String unit) {
    int index = List.of("mm", "cm", "m").indexOf(unit.strip().toLowerCase(Locale.ROOT));
    return index < 0
        ? OptionalDouble.empty()
        : OptionalDouble.of(index == 0 ? 1 : index == 1 ? 10 : 1000);
  }

  /**
   * The positions in mm: by the declared unit if that gives a head's size, and else by their size.
   */
  Map<String, Position> inMillimetres(String declaredUnit, Context context) {
    for (String name : positions.keySet().stream().filter(TableReader::isSummary).toList()) {
      positions.remove(name);
      context.report(TableReader.summaryLeftOut(name, file));
    }
    // Several at the origin are channels without a place; one may be the corner of a flat grid.
    if (positions.values().stream().filter(position -> position.radiusMm() == 0).count() > 1
        || positions.values().stream().mapToDouble(Position::zMm).distinct().count() > 1) {
      positions.values().removeIf(position -> position.radiusMm() == 0);
    }
    double[] radii = positions.values().stream().mapToDouble(Position::radiusMm).toArray();
    double size = 2 * Vectors.quantile(radii, 0.75);
    boolean unitSphere =
        Math.abs(Vectors.quantile(radii, 0.1) - 1) < 0.02 && Math.abs(size / 2 - 1) < 0.02;
    double guessed = unitSphere ? Position.HEAD_RADIUS_MM : size > 35 ? 1 : size > 1 ? 10 : 1000;
    double declared = millimetres(declaredUnit).orElse(guessed);
    double factor = fits(size * declared) && !unitSphere ? declared : guessed;
    if (!fits(size * factor)) {
      throw new InputException(
          file, "it has no positions that fit a head. Give them in mm from the head's centre.");
    }
    if (factor != declared && !unitSphere) {
      context.report(
          FindingCode.INPUT_INTERPRETED.of(
              file.getFileName()
                  + " is said to be in "
                  + declaredUnit
                  + ", which cannot be; its values were multiplied by "
                  + Numbers.brief(factor)
                  + " to give mm."));
    }
    positions.replaceAll((name, position) -> position.times(factor));
    return positions;
  }

  private static boolean fits(double sizeMm) {
    return sizeMm >= SMALLEST_MM && sizeMm <= LARGEST_MM;
  }

  /** Places channels at the positions that their own file holds, in the given unit or in none. */
  public static Montage placeEmbedded(
      Montage montage, Map<String, Position> positions, String unit, Path file, Context context) {
    return positions.values().stream().noneMatch(position -> position.radiusMm() > 0)
        ? montage
        : place(
            montage,
            () ->
                Formats.checkAxes(
                    new Electrodes(file, positions).inMillimetres(unit, context), file, context),
            context);
  }

  /**
   * Positions that the user did not ask for must not keep a recording from opening, so their faults
   * are warnings.
   */
  public static Montage place(
      Montage montage, Supplier<Map<String, Position>> positions, Context context) {
    try {
      Montage placed = montage.withPositions(positions.get());
      return placed.placedEeg().length > 0 ? placed : montage;
    } catch (InputException e) {
      context.report(
          FindingCode.NO_POSITION.of(
              "The recording's own electrode positions were not used. "
                  + String.valueOf(e.getMessage()).replaceFirst("^[^:]*(:\\\\[^:]*)?[/\\\\]", "")));
      return montage;
    }
  }
}
