package org.pulsebench.ui.figure;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Shell;
import org.pulsebench.core.io.ResultFolder;
import org.pulsebench.core.settings.Setting;
import org.pulsebench.report.Figure;
import org.pulsebench.report.internal.Png;
import org.pulsebench.report.internal.SvgCanvas;
import org.pulsebench.report.screen.ResultTable;
import org.pulsebench.ui.form.FormDialog;
import org.pulsebench.ui.model.UiText;
import org.pulsebench.ui.model.WorkbenchModel;

/** Asks for a file, and writes a figure or a table to it. It never overwrites one. */
public final class Export {
  /** What a figure's export asks for. */
  public record FigureFile(
      @Setting(
              label = "File",
              required = true,
              placeholder = "OUT",
              help = "A new file. Its ending chooses PNG or SVG.")
          Path file,
      @Setting(
              label = "Width",
              unit = "px",
              initial = "900",
              min = 100,
              max = 4000,
              help = "The width that the figure is laid out for.")
          int width,
      @Setting(
              label = "Height",
              unit = "px",
              initial = "500",
              min = 100,
              max = 4000,
              help = "The height that the figure is laid out for.")
          int height,
      @Setting(
              label = "Detail",
              initial = "2",
              min = 1,
              max = 4,
              help = "A PNG file has this many times as many pixels each way.")
          int detail) {
    /** Checks the ending. */
    public FigureFile {
      if (!file.toString().matches("(?i).*\\.(png|svg)")) {
        throw new IllegalArgumentException("The file's name must end in .png or .svg.");
      }
    }
  }

  /** What a table's export asks for. */
  public record TableFile(
      @Setting(label = "File", required = true, placeholder = "OUT", help = "A new CSV file.")
          Path file) {}

  private interface Writing {
    void to(Path file) throws IOException;
  }

  private Export() {}

  /** Exports what a control shows, at its size unless the user chooses another. */
  public static void figure(FigureControl control, String name) {
    Figure figure = control.figure();
    Point size = control.getSize();
    FormDialog.ask(
            control.getShell(),
            "Export figure",
            "Export",
            FigureFile.class,
            Map.of(
                "file",
                suggestion(name, ".png"),
                "width",
                Math.max(100, size.x),
                "height",
                Math.max(100, size.y)))
        .ifPresent(
            wish ->
                write(
                    wish.file(),
                    file -> {
                      if (file.toString().matches("(?i).*\\.svg")) {
                        Files.writeString(
                            file, SvgCanvas.document(figure, wish.width(), wish.height(), name));
                      } else {
                        Picture picture =
                            PixelCanvas.paint(
                                figure, wish.width(), wish.height(), 100 * wish.detail());
                        int[] rgb = new int[picture.pixels().data.length / 4];
                        ByteBuffer.wrap(picture.pixels().data)
                            .order(ByteOrder.LITTLE_ENDIAN)
                            .asIntBuffer()
                            .get(rgb);
                        Files.write(file, Png.encode(rgb, picture.pixels().width));
                      }
                    }));
  }

  /** Exports a table. */
  public static void table(Shell shell, ResultTable table, String name) {
    FormDialog.ask(
            shell,
            "Export table",
            "Export",
            TableFile.class,
            Map.of("file", suggestion(name, ".csv")))
        .ifPresent(wish -> write(wish.file(), table::write));
  }

  private static String suggestion(String name, String ending) {
    String base = name.toLowerCase(Locale.ROOT).replaceAll("\\W+", "-");
    return IntStream.iterate(1, number -> number + 1)
        .mapToObj(
            number -> WorkbenchModel.get().resultsFolder.resolve(base + "-" + number + ending))
        .filter(file -> !Files.exists(file))
        .findFirst()
        .orElseThrow()
        .toString();
  }

  private static void write(Path given, Writing writing) {
    Path file = given.toAbsolutePath();
    WorkbenchModel.get()
        .jobs
        .start(
            "export " + file,
            "Export",
            context -> {
              try (ResultFolder folder = ResultFolder.openForNewFiles(file.resolveSibling("."))) {
                writing.to(folder.file(UiText.name(file)));
                folder.commit();
              }
              return file;
            },
            written -> {});
  }
}
