package org.pulsebench.figure;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.rendering.PDFRenderer;
import org.apache.pdfbox.text.PDFTextStripper;
import org.apache.pdfbox.text.TextPosition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pulsebench.core.InputException;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.report.Axis;
import org.pulsebench.report.Canvas.Anchor;
import org.pulsebench.report.Canvas.Pen;
import org.pulsebench.report.Figure;
import org.pulsebench.report.Legend;
import org.pulsebench.report.LinePlot;
import org.pulsebench.report.Palette;
import org.pulsebench.report.Report;
import org.w3c.dom.Document;

class FigureCommandTest {
  private static final String LABEL = "θ après −5 µV <b>&(\\";
  @TempDir Path folder;
  private final Report report = new Report("Test", "figures");
  private Context context = Context.standalone();

  private Path export(String file, double widthMm) throws IOException {
    report.write(folder.resolve("report.html"), Map.of());
    return exportStored(file, widthMm);
  }

  private Path exportStored(String file, double widthMm) throws IOException {
    context = Context.standalone();
    Path out = folder.resolve(file);
    new FigureCommand()
        .run(
            new FigureCommand.Options(folder, Optional.of("one"), Optional.of(out), widthMm, 127),
            context);
    return out;
  }

  private void assertRefused(String file, double widthMm, String cause) {
    String message = assertThrows(InputException.class, () -> export(file, widthMm)).getMessage();
    assertTrue(message.contains(cause), message);
  }

  private static LinePlot plot(String name) {
    return new LinePlot("C3", Axis.of("Time (ms)", -100, 400), Axis.of("Amplitude (µV)", -5, 5))
        .namedLine(name, new double[] {-100, 400}, new double[] {-4, 4}, Palette.pen(0, 2));
  }

  /** Read from the file, in points. */
  private static double smallestText(PDDocument pdf) throws IOException {
    List<Double> sizes = new ArrayList<>();
    new PDFTextStripper() {
      @Override
      protected void processTextPosition(TextPosition letter) {
        sizes.add(
            (double)
                Math.hypot(letter.getTextMatrix().getScaleX(), letter.getTextMatrix().getShearY()));
      }
    }.getText(pdf);
    return Collections.min(sizes);
  }

  @Test
  void everyGridHasLegibleTextAndItsLegendInAColumnAndOnAPage() throws IOException {
    for (int columns = 1; columns <= 4; columns++) {
      Report grid = new Report("", "");
      grid.legend(new Legend(Map.of(LABEL, Palette.pen(1, 2))));
      grid.figures("one", Collections.nCopies(4, plot("real")), columns, 220, "");
      grid.write(folder.resolve("report.html"), Map.of());
      for (int widthMm : new int[] {85, 120, 180}) {
        try (PDDocument pdf =
            Loader.loadPDF(exportStored(columns + "-" + widthMm + ".pdf", widthMm).toFile())) {
          assertEquals(widthMm, pdf.getPage(0).getMediaBox().getWidth() * 25.4 / 72, 0.01);
          assertTrue(smallestText(pdf) > 5.95, columns + " columns at " + widthMm);
          String text = new PDFTextStripper().getText(pdf);
          assertTrue(text.contains(LABEL), text);
          assertEquals(4, Pattern.compile("real").matcher(text).results().count());
          assertEquals(List.of(), context.warnings());
        }
      }
    }
  }

  @Test
  void pdfAndPngPutEachColourWhereTheFigureDid() throws IOException {
    Figure figure =
        (canvas, width, height) -> {
          int[] quarters = {0xff0000, 0x00ff00, 0x0000ff, 0x000000};
          canvas.image(
              0,
              0,
              200,
              200,
              IntStream.range(0, 400).map(k -> quarters[k / 200 * 2 + k % 20 / 10]).toArray(),
              20);
          canvas.shifted(
              300,
              0,
              () -> canvas.clipped(0, 0, 100, 100, () -> canvas.box(0, 0, 200, 200, 0xff00ff)));
          canvas.area(
              new double[] {500, 700, 700, 500, Double.NaN, 550, 650, 650, 550},
              new double[] {0, 0, 200, 200, Double.NaN, 50, 50, 150, 150},
              0,
              0.2);
          canvas.line(
              new double[] {720, 760, Double.NaN, 840, 880},
              new double[] {50, 50, 50, 50, 50},
              Pen.of(0x00ffff, 20),
              "");
          canvas.dot(900, 150, 30, 0xffff00, "");
        };
    report.figures("one", List.of(figure), 1, 200, "");
    // At 127 dpi, this gives a pixel for each of the figure's 960 and of its margins.
    double widthMm = 964 / 5.0;
    try (PDDocument pdf = Loader.loadPDF(export("a.pdf", widthMm).toFile())) {
      for (BufferedImage picture :
          List.of(
              ImageIO.read(export("a.png", widthMm).toFile()),
              new PDFRenderer(pdf).renderImageWithDPI(0, 127))) {
        assertEquals(964, picture.getWidth(), 1);
        int[][] expected = {
          {10, 10, 0xff0000},
          {190, 10, 0x00ff00},
          {10, 190, 0x0000ff},
          {350, 50, 0xff00ff},
          {350, 150, 0xffffff},
          {520, 100, 0xcccccc},
          {600, 100, 0xffffff},
          {740, 50, 0x00ffff},
          {800, 50, 0xffffff},
          {900, 150, 0xffff00}
        };
        for (int[] at : expected) {
          assertEquals(at[2], picture.getRGB(at[0] + 2, at[1] + 2) & 0xffffff, Arrays.toString(at));
        }
      }
    }
  }

  @Test
  void svgIsXmlWithItsSizeAndTakesLettersThatThePdfFontLacks() throws Exception {
    report.figures("one", List.of(plot(LABEL + "刺激")), 1, 200, "\uffff");
    Document svg =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(export("a.svg", 85).toFile());
    assertEquals("85mm", svg.getDocumentElement().getAttribute("width"));
    assertTrue(svg.getDocumentElement().getTextContent().contains(LABEL + "刺激"));
    assertRefused("a.pdf", 85, "no \"刺\"");
    assertRefused("a.png", 85, "as SVG");
    assertFalse(Files.exists(folder.resolve("a.pdf")));
  }

  @Test
  void aFileIsNeverReplacedAndTheSameFigureGivesTheSameBytes() throws IOException {
    report.figures("one", List.of(plot("real")), 1, 2000, "");
    Files.writeString(folder.resolve("mine.pdf"), "mine");
    assertRefused("mine.pdf", 85, "exists already");
    assertEquals("mine", Files.readString(folder.resolve("mine.pdf")));
    assertRefused("huge.png", 2000, "Lower --dpi");
    assertEquals(-1, Files.mismatch(export("a.pdf", 85), export("b.pdf", 85)));
  }

  @Test
  void smallTextRaisesADoubtWhoseRemedyWorks() throws IOException {
    report.figures("one", List.of(plot("real")), 1, 200, "");
    export("a.svg", 40);
    Matcher remedy = Pattern.compile("--width-mm (\\d+)").matcher(context.warnings().get(0));
    assertTrue(remedy.find());
    export("b.svg", Integer.parseInt(remedy.group(1)));
    assertEquals(List.of(), context.warnings());
  }

  @Test
  void labelsThatOverlapRaiseADoubt() throws IOException {
    Figure crowded =
        (canvas, width, height) -> {
          canvas.text(100, 50, "first", 14, Anchor.START, 0);
          canvas.text(110, 52, "second", 14, Anchor.START, 0);
        };
    report.figures("one", List.of(crowded), 1, 100, "");
    export("a.svg", 180);
    assertTrue(context.warnings().get(0).contains("\"first\" and \"second\" overlap"));
  }

  @Test
  void aDamagedFigureIsRefused() throws IOException {
    report.figures("one", List.of(plot("real").image(new int[4], 2)), 1, 200, "");
    export("a.svg", 85);
    Path file = folder.resolve("report.html");
    String page = Files.readString(file);
    for (String start : List.of(" d=\"", "data-narrow=\"", "base64,", "viewBox=\"")) {
      Files.writeString(
          file, page.replace(start, start + "1111" + (start.startsWith("view") ? " " : "")));
      String message =
          assertThrows(InputException.class, () -> exportStored("b.svg", 85)).getMessage();
      assertTrue(message.contains("Run the job again"), message);
    }
  }
}
