package org.pulsebench.ssep.anatomy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Position;

/** The cortex of a FreeSurfer subject, in its surface coordinates. */
public final class Cortex {
  private static final Set<String> FRONTAL =
      Set.of(
          "precentral",
          "superiorfrontal",
          "caudalmiddlefrontal",
          "rostralmiddlefrontal",
          "parsopercularis",
          "parstriangularis",
          "parsorbitalis",
          "lateralorbitofrontal",
          "medialorbitofrontal",
          "frontalpole");
  private static final Set<String> BEHIND =
      Set.of(
          "postcentral",
          "superiorparietal",
          "inferiorparietal",
          "supramarginal",
          "precuneus",
          "lateraloccipital",
          "cuneus",
          "pericalcarine");

  final Path folder;
  final List<Hemisphere> hemispheres;

  private Cortex(Path folder, List<Hemisphere> hemispheres) {
    this.folder = folder;
    this.hemispheres = hemispheres;
  }

  /**
   * Reads lh.pial and rh.pial with their aparc annotations, from a folder or its surf/ and label/.
   */
  public static Cortex read(Path folder) throws IOException {
    List<Hemisphere> hemispheres = new ArrayList<>();
    for (String side : List.of("lh", "rh")) {
      hemispheres.add(
          Hemisphere.read(
              find(folder, "surf", side + ".pial", side + "\\.pial(\\.T1)?"),
              find(
                  folder,
                  "label",
                  side + ".aparc.annot",
                  side + "\\.aparc(_.*|\\.DKTatlas)?\\.annot")));
    }
    if (meanX(hemispheres.get(0)) > meanX(hemispheres.get(1))) {
      throw new InputException(
          folder,
          "its left hemisphere lies on the right. Check that the files lh.* and rh.* were not"
              + " swapped.");
    }
    return new Cortex(folder, hemispheres);
  }

  private static double meanX(Hemisphere hemisphere) {
    return hemisphere.vertices().stream().mapToDouble(Position::xMm).average().orElse(0);
  }

  private static Path find(Path folder, String subfolder, String usual, String pattern) {
    return Stream.of(folder.resolve(subfolder), folder)
        .flatMap(
            place ->
                Stream.ofNullable(place.toFile().list())
                    .flatMap(Arrays::stream)
                    .filter(name -> name.matches(pattern))
                    .map(place::resolve))
        .filter(Files::isRegularFile)
        .min(
            Comparator.comparing((Path file) -> !file.endsWith(usual))
                .thenComparing(Path::toString))
        .orElseThrow(
            () ->
                new InputException(
                    folder,
                    "it has no "
                        + usual
                        + ", also not in "
                        + subfolder
                        + "/. Give a FreeSurfer subject's folder."));
  }

  /** The side of the central sulcus on which a region lies; none for temporal and medial ones. */
  static Side side(String region) {
    return FRONTAL.contains(region)
        ? Side.ANTERIOR
        : BEHIND.contains(region) ? Side.POSTERIOR : Side.NONE;
  }

  /** A vertex, by its region and its distance from some point. */
  record Nearest(String region, double distanceMm) {}

  /** The paracentral lobule lies on both sides of the sulcus, so its neighbours decide. */
  Nearest nearest(Position point) {
    Nearest best = new Nearest("unknown", Double.POSITIVE_INFINITY);
    for (Hemisphere hemisphere : hemispheres) {
      for (int k = 0; k < hemisphere.vertices().size(); k++) {
        double distance = hemisphere.vertices().get(k).distanceMm(point);
        if (distance < best.distanceMm() && !hemisphere.regions().get(k).equals("paracentral")) {
          best = new Nearest(hemisphere.regions().get(k), distance);
        }
      }
    }
    return best;
  }

  /** Whether this is the fsaverage template, at any of its resolutions. */
  boolean isTemplate() {
    return folder.toAbsolutePath().normalize().toString().matches(".*fsaverage\\d?")
        && Set.of(642, 2562, 10_242, 40_962, 163_842)
            .contains(hemispheres.get(0).vertices().size());
  }
}
