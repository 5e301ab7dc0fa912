package org.pulsebench.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pulsebench.core.InputException;
import org.pulsebench.core.pipeline.Run;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.report.Canvas.Pen;
import org.pulsebench.report.internal.NarrowPainting;
import org.pulsebench.report.internal.StoredFigure;
import org.pulsebench.report.internal.StoredReport;

class ReportTest {
  private static final String ODD = "<script>\"a\" &amp; 'b'</script>";
  @TempDir Path folder;

  private static List<Figure> line(int color) {
    return List.of((canvas, width, height) -> canvas.line(0, 0, width, height, Pen.of(color, 1)));
  }

  private Path write(Report report, String name) throws IOException {
    Path results = Files.createDirectories(folder.resolve(name));
    report.write(results.resolve("report.html"), Map.of("org.example", "1.0"));
    return results;
  }

  private Path analysis() throws IOException {
    Report report = new Report("Inner title", "inner subtitle");
    report.facts(Map.of("Subjects", "16"));
    report.findings(List.of(FindingCode.TOO_FEW_TRIALS.of(ODD)));
    report.heading("Effects");
    report.figures("Région d'intérêt", line(Palette.BLUE), 1, 100, ODD);
    report.subheading("Maps");
    report.figures(line(Palette.BLUE), 2, 100, "First.");
    report.folded("More", () -> report.figures(line(Palette.BLUE), 2, 100, "Second."));
    report.table(List.of("Term"), List.of(List.of("post-pre")));
    report.methods(List.of(new Run.Method("test", "Inner methods.", List.of())), List.of());
    report.references(List.of("Inner reference"));
    report.heading("After");
    return write(report, "analysis");
  }

  @Test
  void anIncludedReportLosesItsTitleAndMethodsAndKeepsTextAsText() throws IOException {
    Report outer = new Report("Study", "outer");
    outer.include(analysis(), "Plasticity 1");
    Path study = write(outer, "study");
    String page = Files.readString(study.resolve("report.html"));
    for (String kept :
        List.of(
            "<dd>16</dd>",
            "<h3>Effects</h3>",
            "<h4>Maps</h4>",
            "post-pre",
            "<h3>After</h3>",
            "<li>&lt;script&gt;&quot;a&quot; &amp;amp; &#39;b&#39;&lt;/script&gt;")) {
      assertTrue(page.contains(kept), kept);
    }
    assertFalse(page.matches("(?s).*(<script|[Ii]nner |Methods|<footer.*<footer).*"), page);
    Map<String, StoredFigure> figures = StoredReport.read(study).figures();
    assertEquals(
        List.of("plasticity-1-region-d-interet", "plasticity-1-maps", "plasticity-1-maps-2"),
        List.copyOf(figures.keySet()));
    StoredFigure first = figures.values().iterator().next();
    assertEquals(ODD, first.caption());
    assertEquals(
        "0 0 480 100", NarrowPainting.of(first.panels().get(0)).orElseThrow().attribute("viewBox"));
  }

  @Test
  void aPageThatWasEditedOrIsOfALaterReleaseIsRefused() throws IOException {
    Path results = analysis();
    String page = Files.readString(results.resolve("report.html"));
    Map.of(
            page.replace("<h2>After", "<script></script><h2>After"), "\"<script>",
            page.replace("<h2>After", "<h2 onclick=\"\">After"), "onclick",
            page.replace("stroke=\"#0072b2\"", "stroke=\"url(other.svg)\""), "url(",
            page.replace("<h2>After", "<g>".repeat(100) + "</g>".repeat(100) + "<h2>After"), "<g>",
            page.substring(0, page.length() / 2), "its end is missing",
            page.replace("content=\"2\"", "content=\"3\""), "later release")
        .forEach(
            (edited, cause) -> {
              InputException refusal =
                  assertThrows(
                      InputException.class,
                      () -> {
                        Files.writeString(results.resolve("report.html"), edited);
                        new Report("", "").include(results, "a");
                      });
              assertTrue(refusal.getMessage().contains(cause), refusal.getMessage());
            });
  }

  @Test
  void aLegendGoesOnlyWithTheFiguresThatItExplains() throws IOException {
    Report report = new Report("", "");
    report.figures("before", line(Palette.BLUE), 1, 50, "");
    report.legend(new Legend(Map.of("real", Pen.of(Palette.BLUE, 1))));
    report.figures("next", line(Palette.BLUE), 1, 50, "");
    report.figures("other", line(Palette.INK), 1, 50, "");
    report.folded("", () -> report.figures("alike", line(Palette.BLUE), 1, 50, ""));
    report.include(analysis(), "included");
    report.heading("Another section");
    report.figures("later", line(Palette.BLUE), 1, 50, "");
    Map<String, StoredFigure> figures = StoredReport.read(write(report, "legend")).figures();
    figures.values().removeIf(figure -> figure.legend().isEmpty());
    assertEquals(List.of("next", "alike"), List.copyOf(figures.keySet()));
  }

  @Test
  void aFigureThatKnowsOnlyItsOwnWidthStillGetsItsReport() throws IOException {
    Report report = new Report("", "");
    Figure rigid = (canvas, width, height) -> canvas.dot(1, 1, 1, (new int[(int) width])[900], "");
    report.figures("rigid", List.of(rigid), 1, 50, "");
    StoredFigure stored = StoredReport.read(write(report, "rigid")).figures().get("rigid");
    assertEquals(1, stored.panels().get(0).all("circle").size());
  }
}
