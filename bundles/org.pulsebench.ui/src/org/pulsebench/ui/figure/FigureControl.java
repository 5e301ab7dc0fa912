package org.pulsebench.ui.figure;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.IntUnaryOperator;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.ImageDataProvider;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Composite;
import org.pulsebench.core.plugin.Finding;
import org.pulsebench.report.Figure;
import org.pulsebench.report.Note;
import org.pulsebench.report.Palette;
import org.pulsebench.report.screen.Focus;
import org.pulsebench.ui.model.BackgroundJobs;
import org.pulsebench.ui.model.UiText;
import org.pulsebench.ui.model.WorkbenchModel;

/**
 * Shows a figure, which it paints in the background. The UI thread only copies the pixels and draws
 * the cursor.
 */
public final class FigureControl extends org.eclipse.swt.widgets.Canvas {
  private static final int SMALLEST = 40;
  private static final int NOTICE_TOP = 36;

  private Figure figure = new Note("");
  private Optional<Picture> picture = Optional.empty();
  private Optional<Image> image = Optional.empty();
  private Focus focus = Focus.NONE;
  private Optional<Finding> finding = Optional.empty();
  private String notice = "";
  private boolean isShaded;
  private boolean stale;
  private boolean painting;

  /** An empty control. */
  public FigureControl(Composite parent) {
    super(parent, SWT.DOUBLE_BUFFERED | SWT.NO_BACKGROUND);
    addListener(SWT.Paint, event -> draw(event.gc));
    addListener(SWT.Resize, event -> show(figure));
    addListener(SWT.Dispose, event -> image.ifPresent(Image::dispose));
    // Without a key listener a canvas takes no focus.
    addListener(SWT.KeyDown, event -> {});
    addListener(SWT.MouseDown, event -> setFocus());
    addListener(
        SWT.MouseMove,
        event -> {
          String name =
              picture
                  .flatMap(shown -> shown.nameAt(event.x, event.y))
                  .map(UiText::label)
                  .orElse("");
          if (!name.equals(getToolTipText())) {
            setToolTipText(name);
          }
        });
  }

  /** Shows another figure. Of several that come while one is being painted, only the last is. */
  public void show(Figure next) {
    figure = next;
    stale = true;
    render();
  }

  /** Says whether figures show a lit solid, which a dark theme must not turn inside out. */
  public void setShaded(boolean shaded) {
    isShaded = shaded;
  }

  /** The figure that is shown. */
  public Figure figure() {
    return figure;
  }

  /** What was last painted. */
  public Optional<Picture> picture() {
    return picture;
  }

  /** Whether the picture is about to change. */
  public boolean isBehind() {
    return painting || stale && isVisible() && Math.min(getSize().x, getSize().y) >= SMALLEST;
  }

  /**
   * Draws a line at the time in every plot that shows it, and a ring round the channel in every
   * map.
   */
  public void pointAt(Focus next) {
    focus = next;
    redraw();
  }

  /** Singles out the channels and times of a finding. */
  public void singleOut(Optional<Finding> next) {
    finding = next;
    redraw();
  }

  /** What is written over the picture: the values at the cursor. */
  public List<String> readouts() {
    return picture.stream()
        .flatMap(shown -> shown.regions().stream())
        .map(region -> region.readout().apply(focus.timeMs()))
        .toList();
  }

  /** Pales the figure, under a line that says why; empty for none. */
  public void setNotice(String text) {
    notice = text;
    redraw();
  }

  /** The present notice. */
  public String notice() {
    return notice;
  }

  private void render() {
    if (painting || !isBehind()) {
      return;
    }
    painting = true;
    stale = false;
    Figure own = figure;
    Point size = getSize();
    int zoom = getMonitor().getZoom();
    IntUnaryOperator colors = isShaded ? rgb -> rgb : Theme::shown;
    BackgroundJobs work = WorkbenchModel.get().jobs;
    Job job =
        Job.createSystem(
            "Drawing",
            unused -> {
              Picture painted = paint(own, size, zoom, colors);
              work.later(() -> accept(painted));
            });
    job.setPriority(Job.INTERACTIVE);
    job.schedule();
  }

  private static Picture paint(Figure figure, Point size, int zoom, IntUnaryOperator colors) {
    try {
      return PixelCanvas.paint(figure, size.x, size.y, zoom, colors);
    } catch (RuntimeException | OutOfMemoryError e) {
      return PixelCanvas.paint(
          new Note(e instanceof CancellationException ? "" : BackgroundJobs.explain(e)),
          size.x,
          size.y,
          zoom,
          Theme::shown);
    }
  }

  private void accept(Picture painted) {
    painting = false;
    if (!isDisposed()) {
      image.ifPresent(Image::dispose);
      picture = Optional.of(painted);
      ImageData data = painted.pixels();
      ImageDataProvider provider =
          zoom ->
              zoom == painted.zoom()
                  ? data
                  : data.scaledTo(
                      data.width * zoom / painted.zoom(), data.height * zoom / painted.zoom());
      image = Optional.of(new Image(getDisplay(), provider));
      redraw();
      render();
    }
  }

  private void draw(GC gc) {
    render();
    Point size = getSize();
    gc.setBackground(color(0xffffff));
    gc.fillRectangle(0, 0, size.x, size.y);
    image.ifPresent(pixels -> gc.drawImage(pixels, 0, 0));
    picture.ifPresent(
        shown -> {
          finding.ifPresent(own -> Overlays.finding(gc, shown, own));
          Overlays.focus(gc, shown, focus);
        });
    if (!notice.isEmpty()) {
      gc.setForeground(color(Palette.INK));
      gc.setBackground(color(0xffffff));
      gc.setAlpha(130);
      gc.fillRectangle(0, 0, size.x, size.y);
      gc.setAlpha(255);
      gc.setBackground(color(0xfff0cc));
      Point extent = gc.stringExtent(notice);
      int left = (size.x - extent.x) / 2;
      gc.fillRoundRectangle(left - 10, NOTICE_TOP - 4, extent.x + 20, extent.y + 8, 10, 10);
      gc.drawString(notice, left, NOTICE_TOP, true);
    }
  }

  /** A colour of the palette, for widgets. */
  public static Color color(int rgb) {
    int shown = Theme.shown(rgb);
    return new Color(shown >> 16, shown >> 8 & 0xff, shown & 0xff);
  }
}
