package org.pulsebench.study;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pulsebench.core.data.Channel;
import org.pulsebench.core.data.ChannelType;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.Position;
import org.pulsebench.core.io.TableReader;
import org.pulsebench.report.ElectrodeMap;
import org.pulsebench.report.Figure;
import org.pulsebench.report.Note;
import org.pulsebench.report.Palette;
import org.pulsebench.report.ScalpMap;
import org.pulsebench.report.ScalpSurface;

/** One recording's map of the sulcus, drawn from its result files. */
final class SulcusMaps {
  private static final Map<String, Integer> COLORS =
      Map.of("anterior", Palette.VERMILION, "posterior", Palette.BLUE, "bad", Palette.INK);
  private static final double SMOOTHING = 0.002;

  private final Montage montage;
  private final List<String> truth = new ArrayList<>();
  private final Map<String, List<String>> labels = new LinkedHashMap<>();
  private final Map<String, List<Double>> scores = new HashMap<>();

  /** Both files list the channels in one order. */
  SulcusMaps(Path results) throws IOException {
    List<Channel> channels = new ArrayList<>();
    try (TableReader table =
        TableReader.open(
            results.resolve("placement.csv"), List.of("truth"), "the electrodes of a map")) {
      while (table.next()) {
        Position at =
            new Position(
                table.number(table.column("x")),
                table.number(table.column("y")),
                table.number(table.column("z")));
        channels.add(
            Channel.of(table.text(0))
                .withType(ChannelType.EEG)
                .withPosition(Optional.of(at).filter(place -> Double.isFinite(place.radiusMm()))));
        truth.add(table.text(table.column("truth")));
      }
    }
    montage = new Montage(channels);
    try (TableReader table =
        TableReader.open(
            results.resolve("channels.csv"), List.of("mapper"), "the labels of a map")) {
      while (table.next()) {
        String mapper = table.text(table.column("mapper"));
        labels
            .computeIfAbsent(mapper, key -> new ArrayList<>())
            .add(table.text(table.column("label")));
        scores
            .computeIfAbsent(mapper, key -> new ArrayList<>())
            .add(table.number(table.column("score")));
      }
    }
  }

  boolean isPlaced() {
    return montage.placedEeg().length > 0;
  }

  boolean hasTruth() {
    return truth.stream().anyMatch(SulcusMaps::isSide);
  }

  private static boolean isSide(String label) {
    return label.matches("anterior|posterior");
  }

  Figure truth(String title) {
    return hasTruth() ? dots(title, truth) : new Note(title + ": no truth");
  }

  Figure labels(String title, String mapper) {
    return labels.containsKey(mapper)
        ? dots(title, labels.get(mapper))
        : new Note(title + ": no map");
  }

  private Figure dots(String title, List<String> sides) {
    return !isPlaced()
        ? new Note(title + ": no positions")
        : new ElectrodeMap(
            title,
            montage,
            c -> new ElectrodeMap.Dot(COLORS.getOrDefault(sides.get(c), Palette.SHADE), 1, false));
  }

  /** Interpolated between the channels that have a side, and scaled to the largest. */
  Figure scores(String title, String mapper) {
    List<String> sides = labels.getOrDefault(mapper, List.of());
    if (sides.stream().noneMatch(SulcusMaps::isSide)) {
      return new Note(title + ": no map");
    }
    // Red is anterior, as in the labels.
    double[] values =
        IntStream.range(0, sides.size())
            .mapToDouble(
                c -> isSide(sides.get(c)) ? -scores.getOrDefault(mapper, List.of()).get(c) : 0)
            .toArray();
    double limit = Arrays.stream(values).map(Math::abs).max().orElse(1);
    // The other channels stay in the montage, so that all maps have one projection.
    Montage sided =
        new Montage(
            IntStream.range(0, sides.size())
                .mapToObj(
                    c ->
                        isSide(sides.get(c))
                            ? montage.get(c)
                            : montage.get(c).withFault("has no side"))
                .toList());
    return ScalpSurface.of(sided, SMOOTHING)
        .<Figure>map(
            surface ->
                new ScalpMap(
                    title,
                    surface,
                    values,
                    limit,
                    List.of("posterior", "", "anterior"),
                    Optional.empty()))
        .orElse(new Note(title + ": no map"));
  }
}
