package org.pulsebench.ssep.anatomy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Landmarks;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.Position;
import org.pulsebench.core.io.Formats;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.core.text.Words;
import org.pulsebench.signal.Vectors;

/**
 * The electrodes on a cortex.
 *
 * @param positions by channel, in the cortex's coordinates
 * @param regions by channel, the nearest region of the atlas
 * @param sides for every channel; none without a position, far from the cortex or over the temporal
 *     lobe
 * @param registration how they were brought together, in words
 */
public record Anatomy(
    Cortex cortex,
    Map<Integer, Position> positions,
    Map<Integer, String> regions,
    List<Side> sides,
    String registration) {
  /** The template's fiducials, as MNE-Python places them. */
  private static final Map<String, Position> FSAVERAGE =
      Map.of(
          "nasion",
          new Position(1.5, 85.1, -34.8),
          "lpa",
          new Position(-80.6, -29.1, -41.3),
          "rpa",
          new Position(84.4, -28.5, -41.3));

  /** No scalp lies further from the cortex beneath it. */
  private static final double FARTHEST_MM = 40;

  private static final double LARGE_RESIDUAL_MM = 15;

  /**
   * Co-registers the electrodes, and gives each the side of the cortex nearest to it.
   *
   * @param electrodeLandmarks named points in the electrodes' frame
   * @param landmarkFile the same points in the cortex's frame; by default its landmarks.tsv
   */
  public static Anatomy of(
      Cortex cortex,
      Montage montage,
      Map<String, Position> electrodeLandmarks,
      Optional<Path> landmarkFile,
      Context context) {
    Map<String, Position> sources = Landmarks.canonical(electrodeLandmarks);
    Map<String, Position> targets =
        Landmarks.canonical(cortexLandmarks(cortex, landmarkFile, context));
    List<String> names = targets.keySet().stream().filter(sources::containsKey).sorted().toList();
    if (montage.placedEeg().length == 0
        || names.size() < 3
        || !Registration.spansAPlane(names.stream().map(sources::get).toList())) {
      throw new InputException(
          cortex.folder,
          "co-registration needs three landmarks that are not on a line, but the electrodes share "
              + (names.isEmpty() ? "none" : Words.list(names))
              + " with it. Add nasion, LPA and RPA to the --electrodes file, or name three"
              + " electrodes in --landmarks.");
    }
    Registration fit =
        Registration.of(
            names.stream().map(sources::get).toList(), names.stream().map(targets::get).toList());
    double[] misses =
        names.stream()
            .mapToDouble(name -> fit.apply(sources.get(name)).distanceMm(targets.get(name)))
            .toArray();
    double residualMm = Vectors.rms(misses, 0, misses.length);
    String words =
        "The electrodes were co-registered from "
            + Words.list(names.size() > 8 ? List.of(names.size() + " landmarks") : names)
            + ", with a scale of "
            + Numbers.brief(fit.scale())
            + " and a residual of "
            + Numbers.format(residualMm, 1)
            + " mm.";
    if (residualMm > LARGE_RESIDUAL_MM || Math.abs(Math.log(fit.scale())) > 0.2) {
      context.report(
          FindingCode.POOR_REGISTRATION.of(words + " That is a poor match; check the landmarks."));
    }
    Map<Integer, Position> positions = new TreeMap<>();
    Arrays.stream(montage.placedEeg())
        .forEach(c -> positions.put(c, fit.apply(montage.get(c).position().get())));
    return label(cortex, montage, positions, words, context);
  }

  private static Map<String, Position> cortexLandmarks(
      Cortex cortex, Optional<Path> given, Context context) {
    Optional<Path> file =
        given.or(
            () ->
                Stream.of("landmarks.tsv", "landmarks.csv")
                    .map(cortex.folder::resolve)
                    .filter(Files::exists)
                    .findFirst());
    if (file.isPresent()) {
      return Formats.readPositions(file.get(), context);
    }
    if (!cortex.isTemplate()) {
      throw new InputException(
          cortex.folder,
          "it has no landmarks.tsv. Give --landmarks a table of name, x, y and z in the surfaces'"
              + " coordinates.");
    }
    context.report(
        FindingCode.TEMPLATE_ANATOMY.of(
            "The anatomy is the fsaverage template, whose central sulcus may lie a centimetre from"
                + " this person's."));
    return FSAVERAGE;
  }

  private static Anatomy label(
      Cortex cortex,
      Montage montage,
      Map<Integer, Position> positions,
      String words,
      Context context) {
    Cortex.Nearest[] nearest = new Cortex.Nearest[montage.size()];
    int[] placed = montage.placedEeg();
    context.forEach(
        placed.length, k -> nearest[placed[k]] = cortex.nearest(positions.get(placed[k])));
    List<Side> sides = new ArrayList<>(Collections.nCopies(montage.size(), Side.NONE));
    Map<Integer, String> regions = new TreeMap<>();
    for (int c : placed) {
      boolean near = nearest[c].distanceMm() <= FARTHEST_MM;
      regions.put(c, near ? nearest[c].region() : "");
      sides.set(c, Cortex.side(regions.get(c)));
    }
    if (2 * Collections.frequency(regions.values(), "") > placed.length) {
      throw new InputException(
          cortex.folder,
          "after co-registration most electrodes lie far from the cortex. Check that the left and"
              + " right landmarks are not swapped.");
    }
    return new Anatomy(cortex, positions, regions, sides, words);
  }
}
