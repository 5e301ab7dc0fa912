package org.pulsebench.ssep.anatomy;

import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.pulsebench.core.data.Position;
import org.pulsebench.report.Palette;

/**
 * A coloured cortex with its electrodes, prepared once so that it is quick to draw from any side.
 */
public final class CortexScene {
  private static final int CORTEX = 0xd9d4cc;
  private static final double TINTED_WITHIN_MM = 32;

  /**
   * One hemisphere. Points are relative to the centre, and they and the unit normals have three
   * numbers each.
   */
  record Mesh(float[] points, float[] normals, int[] faces, int[] colors) {}

  /** An electrode, relative to the centre. */
  record Electrode(String name, Position position, Side side) {}

  final List<Mesh> meshes;
  final List<Electrode> electrodes = new ArrayList<>();
  final double reachMm;

  /**
   * Colours the cortex.
   *
   * @param names and {@code sides} are those of each channel
   * @param mapped whether the cortex takes the colour of the nearest electrode, in place of its
   *     gyri's
   */
  public CortexScene(Anatomy anatomy, List<String> names, List<Side> sides, boolean mapped) {
    List<Position> all =
        anatomy.cortex().hemispheres.stream()
            .flatMap(hemisphere -> hemisphere.vertices().stream())
            .toList();
    Position centre = all.stream().reduce(Position::plus).orElseThrow().times(1.0 / all.size());
    reachMm = 1.3 * all.stream().mapToDouble(centre::distanceMm).max().orElse(1);
    anatomy
        .positions()
        .forEach(
            (c, at) -> electrodes.add(new Electrode(names.get(c), at.minus(centre), sides.get(c))));
    meshes =
        anatomy.cortex().hemispheres.stream()
            .map(
                hemisphere -> {
                  List<Position> points =
                      hemisphere.vertices().stream().map(vertex -> vertex.minus(centre)).toList();
                  return new Mesh(
                      flat(points),
                      flat(normals(points, hemisphere.faces())),
                      hemisphere.faces(),
                      colors(hemisphere, points, mapped));
                })
            .toList();
  }

  private static float[] flat(List<Position> points) {
    FloatBuffer flat = FloatBuffer.allocate(3 * points.size());
    points.forEach(
        point -> flat.put((float) point.xMm()).put((float) point.yMm()).put((float) point.zMm()));
    return flat.array();
  }

  private static List<Position> normals(List<Position> points, int[] faces) {
    List<Position> normals =
        new ArrayList<>(Collections.nCopies(points.size(), new Position(0, 0, 0)));
    for (int k = 0; k < faces.length; k += 3) {
      Position corner = points.get(faces[k]);
      Position normal =
          points.get(faces[k + 1]).minus(corner).cross(points.get(faces[k + 2]).minus(corner));
      IntStream.of(faces[k], faces[k + 1], faces[k + 2])
          .forEach(vertex -> normals.set(vertex, normals.get(vertex).plus(normal)));
    }
    normals.replaceAll(normal -> normal.times(1 / (normal.radiusMm() + 1e-12)));
    return normals;
  }

  private int[] colors(Hemisphere hemisphere, List<Position> points, boolean mapped) {
    List<String> regions = hemisphere.regions();
    int[] colors = new int[regions.size()];
    Arrays.parallelSetAll(
        colors,
        k -> {
          Side side =
              mapped
                  ? nearestSide(points.get(k))
                  : regions.get(k).matches("(pre|post)central")
                      ? Cortex.side(regions.get(k))
                      : Side.NONE;
          return side == Side.ANTERIOR || side == Side.POSTERIOR
              ? Palette.mix(CORTEX, side.color(), 0.45)
              : CORTEX;
        });
    int[] faces = hemisphere.faces();
    for (int k = 0; mapped && k < faces.length; k++) {
      int next = faces[k % 3 == 2 ? k - 2 : k + 1];
      if (regions.get(faces[k]).equals("precentral") && regions.get(next).equals("postcentral")) {
        colors[faces[k]] = 0;
        colors[next] = 0;
      }
    }
    return colors;
  }

  private Side nearestSide(Position vertex) {
    Side side = Side.NONE;
    double best = TINTED_WITHIN_MM;
    for (Electrode electrode : electrodes) {
      double distance = electrode.position().distanceMm(vertex);
      if (distance < best && electrode.side() != Side.BAD) {
        best = distance;
        side = electrode.side();
      }
    }
    return side;
  }
}
