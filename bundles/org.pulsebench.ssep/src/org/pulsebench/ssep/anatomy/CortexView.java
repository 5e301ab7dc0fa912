package org.pulsebench.ssep.anatomy;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.pulsebench.core.data.Position;
import org.pulsebench.report.Canvas;
import org.pulsebench.report.Figure;
import org.pulsebench.report.Palette;
import org.pulsebench.ssep.Side;

/**
 * The cortex and the electrodes from one direction, shaded with a depth buffer.
 *
 * @param toViewer and {@code up} are perpendicular, and of length one
 * @param sides each channel's colour
 * @param mapped whether the cortex takes the colour of the nearest electrode, in place of its
 *     gyri's
 */
public record CortexView(
    String title, Anatomy anatomy, List<Side> sides, boolean mapped, Position toViewer, Position up)
    implements Figure {
  private static final int PIXELS = 560;
  private static final int CORTEX = 0xd9d4cc;
  private static final double TINTED_WITHIN_MM = 32;

  /** From the left, from above and from the right. */
  public static List<Figure> standard(
      String title, Anatomy anatomy, List<Side> sides, boolean mapped) {
    Position z = new Position(0, 0, 1);
    return List.of(
        new CortexView(
            title + ", from the left", anatomy, sides, mapped, new Position(-1, 0, 0), z),
        new CortexView(title + ", from above", anatomy, sides, mapped, z, new Position(0, 1, 0)),
        new CortexView(
            title + ", from the right", anatomy, sides, mapped, new Position(1, 0, 0), z));
  }

  @Override
  public void paint(Canvas canvas, double width, double height) {
    List<Position> all =
        anatomy.cortex().hemispheres.stream()
            .flatMap(hemisphere -> hemisphere.vertices().stream())
            .toList();
    Position centre = all.stream().reduce(Position::plus).orElseThrow().times(1.0 / all.size());
    double reachMm = 1.3 * all.stream().mapToDouble(centre::distanceMm).max().orElse(1);
    Position right = up.cross(toViewer);
    double scale = PIXELS / 2.0 / reachMm;
    UnaryOperator<Position> toPixels =
        point ->
            new Position(
                PIXELS / 2.0 + scale * point.minus(centre).dot(right),
                PIXELS / 2.0 - scale * point.minus(centre).dot(up),
                scale * point.minus(centre).dot(toViewer));
    Raster raster = new Raster(PIXELS);
    for (Hemisphere hemisphere : anatomy.cortex().hemispheres) {
      raster.mesh(
          hemisphere.vertices().stream().map(toPixels).toList(),
          hemisphere.faces(),
          colors(hemisphere));
    }
    double size = Math.min(width, height - 16);
    double left = (width - size) / 2;
    canvas.image(left, 16, size, size, raster.pixels(), PIXELS);
    double radius = sides.size() > 300 ? 1.6 : 2.6;
    anatomy
        .positions()
        .forEach(
            (channel, position) -> {
              Position at = toPixels.apply(position);
              // Those behind the head's middle would seem to float beside it.
              if (at.zMm() > 0 && raster.isVisible(at, 12 * scale)) {
                canvas.dot(
                    left + at.xMm() * size / PIXELS,
                    16 + at.yMm() * size / PIXELS,
                    radius + 0.6,
                    0xffffff,
                    "");
                canvas.dot(
                    left + at.xMm() * size / PIXELS,
                    16 + at.yMm() * size / PIXELS,
                    radius,
                    sides.get(channel).color(),
                    "");
              }
            });
    canvas.text(width / 2, 13, title, 13, Canvas.Anchor.MIDDLE, Palette.INK);
  }

  private int[] colors(Hemisphere hemisphere) {
    List<String> regions = hemisphere.regions();
    int[] colors = new int[regions.size()];
    Arrays.setAll(
        colors,
        k -> {
          Side side =
              mapped
                  ? nearestSide(hemisphere.vertices().get(k))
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
    for (Map.Entry<Integer, Position> electrode : anatomy.positions().entrySet()) {
      double distance = electrode.getValue().distanceMm(vertex);
      if (distance < best && sides.get(electrode.getKey()) != Side.BAD) {
        best = distance;
        side = sides.get(electrode.getKey());
      }
    }
    return side;
  }
}
