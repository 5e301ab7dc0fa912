package org.pulsebench.figure;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.pulsebench.core.InputException;
import org.pulsebench.core.io.ResultFolder;
import org.pulsebench.core.plugin.Command;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.settings.Setting;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.core.text.Words;
import org.pulsebench.report.internal.StoredFigure;
import org.pulsebench.report.internal.StoredReport;
import org.pulsebench.report.internal.SvgCanvas;

/** Lists the figures of a job's results, or writes one to a file. */
public final class FigureCommand implements Command<FigureCommand.Options> {
  /** The arguments of {@code pulsebench figure}. */
  public record Options(
      @Setting(
              label = "Results",
              positional = true,
              required = true,
              placeholder = "RESULTS",
              help = "The folder of any job's results.")
          Path results,
      @Setting(
              label = "Figure",
              positional = true,
              placeholder = "NAME",
              help = "The figure to write. Without it, the names of all are printed.")
          Optional<String> name,
      @Setting(
              label = "File",
              placeholder = "FILE",
              help = "A new file. Its ending chooses SVG, PDF or PNG.")
          Optional<Path> out,
      @Setting(
              label = "Width",
              unit = "mm",
              initial = "180",
              min = 20,
              max = 2000,
              placeholder = "N",
              help = "The width in print. A journal's column has about 85 mm, and its page 180 mm.")
          double widthMm,
      @Setting(
              label = "Resolution",
              unit = "dpi",
              initial = "300",
              min = 36,
              max = 2400,
              placeholder = "N",
              help = "The pixels per inch of a PNG file.")
          int dpi) {
    /** Checks the arguments that depend on each other. */
    public Options {
      if (name.isPresent() != out.isPresent()) {
        throw new IllegalArgumentException(
            "Give both the NAME of a figure and --out FILE, or neither to see the names.");
      }
      if (out.isPresent() && !out.get().toString().matches("(?is).*\\.(svg|pdf|png)")) {
        throw new IllegalArgumentException("The name after --out must end in .svg, .pdf or .png.");
      }
    }
  }

  @Override
  public void run(Options options, Context context) throws IOException {
    StoredReport report = StoredReport.read(options.results());
    Map<String, StoredFigure> figures = report.figures();
    if (options.name().isEmpty()) {
      figures.keySet().forEach(context::print);
      return;
    }
    String name = options.name().get();
    if (!figures.containsKey(name)) {
      throw new InputException(
          options.results(),
          "it has no figure " + Words.quote(name) + ". " + Words.suggest(name, figures.keySet()));
    }
    // With a DISPLAY, Java would load the libraries of X11, which servers often lack.
    System.getProperties().putIfAbsent("java.awt.headless", "true");
    Path out = options.out().get();
    String file = String.valueOf(out.getFileName());
    try (Typeface typeface = new Typeface();
        ResultFolder folder = ResultFolder.openForNewFiles(out.resolveSibling(""))) {
      folder.expect(List.of(file));
      Sheet sheet;
      try {
        sheet = Sheet.best(figures.get(name), options.widthMm(), typeface);
      } catch (IllegalArgumentException e) {
        throw StoredReport.damaged(report.file(), String.valueOf(e.getMessage()));
      }
      String caption = figures.get(name).caption();
      Files.write(
          folder.file(file),
          switch (file.substring(file.length() - 3).toLowerCase(Locale.ROOT)) {
            case "pdf" -> PdfCanvas.document(sheet, typeface, name, caption);
            case "png" -> PngCanvas.document(sheet, typeface, options.dpi());
            default -> svg(sheet, caption);
          });
      folder.commit();
      doubt(sheet, report, context);
      context.print(
          "Figure: "
              + out
              + ", "
              + Numbers.format(sheet.widthMm(), 1)
              + " × "
              + Numbers.format(sheet.heightMm(), 1)
              + " mm");
    }
  }

  private static byte[] svg(Sheet sheet, String caption) {
    return SvgCanvas.document(
            sheet, sheet.width(), sheet.height(), caption, sheet.mmPerPixel(), "mm")
        .getBytes(StandardCharsets.UTF_8);
  }

  private static void doubt(Sheet sheet, StoredReport report, Context context) {
    Lettering lettering = sheet.lettering();
    if (!sheet.hasLegibleText()) {
      double enoughMm = sheet.widthMm() * Sheet.LEGIBLE_PT / sheet.smallestPt();
      context.report(
          FindingCode.FIGURE_HARD_TO_READ.of(
              "The smallest text has "
                  + Numbers.format(sheet.smallestPt(), 1)
                  + " pt, and print needs about 6 pt. Give --width-mm "
                  + (int) (5 * Math.ceil(enoughMm / 5))
                  + " or more."
                  + (report.hasNarrowPaintings()
                      ? ""
                      : " Or run the job again, as release 0.2 stored no layout for a column.")));
    }
    lettering.overlaps().stream()
        .findFirst()
        .ifPresent(
            pair ->
                context.report(
                    FindingCode.FIGURE_HARD_TO_READ.of(
                        "The labels "
                            + pair
                            + " overlap. Try another width or shorter names, or write SVG and move"
                            + " them.")));
  }
}
