package org.pulsebench.ssep.anatomy;

import java.util.List;
import org.pulsebench.core.data.Position;
import org.pulsebench.report.Canvas;
import org.pulsebench.report.Figure;
import org.pulsebench.report.Palette;

/**
 * The cortex and the electrodes from one direction.
 *
 * @param toViewer and {@code up} are perpendicular, and of length one
 */
public record CortexView(String title, CortexScene scene, Position toViewer, Position up)
    implements Figure {
  private static final int FEWEST_PIXELS = 560;
  private static final int MOST_PIXELS = 1400;

  /** From the left, from above and from the right. */
  public static List<Figure> standard(String title, CortexScene scene) {
    return List.of(
        from(title + ", from the left", scene, -90, 90),
        from(title + ", from above", scene, 180, 0),
        from(title + ", from the right", scene, 90, 90));
  }

  /**
   * From a place given by its angle from the nose toward the right ear, and its angle from the
   * vertex.
   */
  public static Figure from(
      String title, CortexScene scene, double azimuthDegrees, double polarDegrees) {
    return new CortexView(
        title,
        scene,
        Position.spherical(1, polarDegrees, azimuthDegrees),
        Position.spherical(1, polarDegrees - 90, azimuthDegrees));
  }

  @Override
  public void paint(Canvas canvas, double width, double height) {
    double size = Math.min(width, height - 16);
    int pixels = (int) Math.max(FEWEST_PIXELS, Math.min(MOST_PIXELS, size));
    double scale = pixels / 2.0 / scene.reachMm;
    Raster raster =
        new Raster(
            pixels, up.cross(toViewer).times(scale), up.times(-scale), toViewer.times(scale));
    scene.meshes.forEach(raster::draw);
    double left = (width - size) / 2;
    canvas.image(left, 16, size, size, raster.pixels(), pixels);
    double radius = (scene.electrodes.size() > 300 ? 1.6 : 2.6) * Math.max(1, size / 400);
    for (CortexScene.Electrode electrode : scene.electrodes) {
      Position at = raster.project(electrode.position());
      // Those behind the head's middle would seem to float beside it.
      if (at.zMm() > 0 && raster.isVisible(at, 12 * scale)) {
        double x = left + at.xMm() * size / pixels;
        double y = 16 + at.yMm() * size / pixels;
        canvas.dot(x, y, radius + 0.6, 0xffffff, "");
        canvas.dot(x, y, radius, electrode.side().color(), electrode.name());
      }
    }
    canvas.text(width / 2, 13, title, 13, Canvas.Anchor.MIDDLE, Palette.INK);
  }
}
