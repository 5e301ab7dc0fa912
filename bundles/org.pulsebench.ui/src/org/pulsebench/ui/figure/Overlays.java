package org.pulsebench.ui.figure;

import java.util.stream.IntStream;
import org.eclipse.jface.resource.FontDescriptor;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Point;
import org.pulsebench.core.plugin.Finding;
import org.pulsebench.report.Palette;
import org.pulsebench.report.screen.Focus;

/** Draws over a picture what changes too often to paint it anew. */
final class Overlays {
  private static final int SINGLED_OUT = 0xe69f00;

  private static final String GAP = "   ";
  private static final int FEW_CHANNELS = 6;

  private Overlays() {}

  /** The cursor with the values under it, and a ring or frame round the channel. */
  static void focus(GC gc, Picture picture, Focus focus) {
    gc.setAntialias(SWT.ON);
    for (Picture.TimeRegion region : picture.regions()) {
      double share = region.axis().share(focus.timeMs());
      if (share >= 0 && share <= 1) {
        int x = (int) (region.x() + share * region.width());
        gc.setForeground(FigureControl.color(Palette.INK));
        gc.drawLine(x, (int) region.y(), x, (int) (region.y() + region.height()));
        readout(gc, region, region.readout().apply(focus.timeMs()));
      }
    }
    picture.targets().stream()
        .filter(
            target ->
                target.name().equals(focus.channel())
                    && (target.isBox() || target.xs().length == 1))
        .forEach(target -> outline(gc, target, Palette.INK));
  }

  /** In the lower right corner, where a response has died away. */
  private static void readout(GC gc, Picture.TimeRegion region, String lines) {
    gc.setFont(
        JFaceResources.getResources()
            .create(FontDescriptor.createFrom(JFaceResources.getDefaultFont()).setHeight(8)));
    String text = "";
    for (String part : lines.split("\n")) {
      text =
          text.isEmpty()
              ? part
              : text
                  + (gc.textExtent(text + GAP + part).x < region.width() - 8 ? GAP : "\n")
                  + part;
    }
    Point size = gc.textExtent(text);
    if (!text.isEmpty() && size.x < region.width() && size.y < 0.7 * region.height()) {
      int left = (int) (region.x() + region.width()) - size.x - 4;
      int top = (int) (region.y() + region.height()) - size.y - 2;
      gc.setBackground(FigureControl.color(0xffffff));
      gc.setAlpha(215);
      gc.fillRectangle(left - 3, top, size.x + 6, size.y);
      gc.setAlpha(255);
      gc.drawText(text, left, top, true);
    }
    gc.setFont(JFaceResources.getDefaultFont());
  }

  /** A band over the finding's times, and its channels in the same colour. */
  static void finding(GC gc, Picture picture, Finding finding) {
    gc.setAntialias(SWT.ON);
    gc.setBackground(FigureControl.color(SINGLED_OUT));
    gc.setAlpha(55);
    finding
        .times()
        .ifPresent(
            span ->
                picture
                    .regions()
                    .forEach(
                        region -> {
                          double from = Math.max(0, region.axis().share(span.fromMs()));
                          double to = Math.min(1, region.axis().share(span.toMs()));
                          if (from <= to) {
                            gc.fillRectangle(
                                (int) (region.x() + from * region.width()) - 1,
                                (int) region.y(),
                                (int) ((to - from) * region.width()) + 3,
                                (int) region.height());
                          }
                        }));
    gc.setAlpha(255);
    for (Picture.Target target : picture.targets()) {
      if (finding.channels().contains(target.name())) {
        // Many whole traces would hide all else.
        boolean isCut =
            finding.channels().size() > FEW_CHANNELS && !target.isBox() && target.xs().length > 1;
        outline(gc, isCut ? within(target, picture, finding) : target, SINGLED_OUT);
      }
    }
  }

  private static Picture.Target within(Picture.Target line, Picture picture, Finding finding) {
    return new Picture.Target(
        line.name(),
        line.xs(),
        IntStream.range(0, line.xs().length)
            .mapToDouble(
                i ->
                    picture
                            .regionAt(line.xs()[i], line.ys()[i])
                            .map(region -> region.timeAt(line.xs()[i]))
                            .filter(
                                ms ->
                                    finding.times().stream()
                                        .allMatch(span -> ms >= span.fromMs() && ms <= span.toMs()))
                            .isPresent()
                        ? line.ys()[i]
                        : Double.NaN)
            .toArray(),
        false);
  }

  private static void outline(GC gc, Picture.Target target, int color) {
    double[] xs = target.xs();
    double[] ys = target.ys();
    int x = (int) Math.round(xs[0]);
    int y = (int) Math.round(ys[0]);
    gc.setLineWidth(xs.length == 1 || color == SINGLED_OUT ? 2 : 1);
    if (xs.length == 1) {
      gc.setForeground(FigureControl.color(0xffffff));
      gc.drawOval(x - 5, y - 5, 10, 10);
    }
    gc.setForeground(FigureControl.color(color));
    if (target.isBox()) {
      gc.drawRectangle(x, y, (int) xs[1] - x, (int) ys[1] - y);
    } else if (xs.length == 1) {
      gc.drawOval(x - 7, y - 7, 14, 14);
    } else {
      IntStream.range(1, xs.length)
          .filter(i -> Double.isFinite(xs[i] + ys[i] + xs[i - 1] + ys[i - 1]))
          .forEach(
              i ->
                  gc.drawLine(
                      (int) xs[i - 1],
                      (int) Math.round(ys[i - 1]),
                      (int) xs[i],
                      (int) Math.round(ys[i])));
    }
    gc.setLineWidth(0);
  }
}
