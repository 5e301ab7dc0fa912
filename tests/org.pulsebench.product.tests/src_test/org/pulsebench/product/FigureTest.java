package org.pulsebench.product;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Files of figures, as Poppler reads them. */
class FigureTest {
  @TempDir Path folder;

  private List<String> names(Product product, String results) {
    return product.run("figure " + results).ok().out().lines().toList();
  }

  /** The heights of the points of a named line in an SVG file, upward from its first. */
  private static double[] line(String svg, String name) {
    Matcher path = Pattern.compile("<path d=\"([^\"]*)\"[^>]*><title>" + name + "<").matcher(svg);
    assertTrue(path.find(), name);
    Matcher step = Pattern.compile("([Ml])\\S+ ([-\\d.]+)").matcher(path.group(1));
    DoubleStream.Builder heights = DoubleStream.builder();
    for (double y = 0; step.find(); heights.add(-y)) {
      y = (step.group(1).equals("M") ? 0 : y) + Double.parseDouble(step.group(2));
    }
    return heights.build().toArray();
  }

  /** Where the label of a tick stands on the vertical axis. */
  private static double tick(String svg, String label) {
    Matcher text =
        Pattern.compile("translate\\(\\S+ ([\\d.]+)\\)[^>]*\"end\"[^>]*>" + label + "<")
            .matcher(svg);
    assertTrue(text.find(), label);
    return -Double.parseDouble(text.group(1)) + 4;
  }

  @Test
  void aRecordingsFiguresNeedNoFontsAndShowItsRegion() throws IOException {
    Product product = new Product(folder).withoutCrossCheck();
    product.assumeTool("pdftotext");
    product.simulate("both", "rateHz=1000", "second=true");
    product.run("tep sim/recording.vhdr --events S2,S1 --roi C3,Cz --pipeline auto --out out").ok();
    assertEquals(List.of("conditions-gmfa", "conditions-region"), names(product, "out"));
    assertTrue(
        names(product, "out/S1").containsAll(List.of("butterfly-gmfa", "peak-maps", "region")));
    product.run("figure out/S1 regoin --out a.svg").refused("Did you mean \"region\"");
    product.run("figure out/S1 region --out a.jpg").refused(".svg, .pdf or .png");
    product.run("figure sim").refused("no report.html");

    // S1 has the first colour, though it was named second.
    product.run("figure out conditions-region --out both.svg").ok();
    assertTrue(product.text("both.svg").matches("(?s).*stroke=\"#0072b2\"[^>]*><title>S1<.*"));

    product.run("figure out/S1 region --out region.svg").ok();
    String svg = product.text("region.svg");
    double drawnUv =
        5
            * (Arrays.stream(line(svg, "region")).min().orElseThrow() - tick(svg, "0"))
            / (tick(svg, "0") - tick(svg, "−5"));
    Map<String, double[]> tep = product.columns("out/S1/tep.csv");
    double lowestUv =
        IntStream.range(0, tep.get("C3").length)
            .filter(i -> tep.get("time_ms")[i] >= -100 && tep.get("time_ms")[i] <= 400)
            .mapToDouble(i -> (tep.get("C3")[i] + tep.get("Cz")[i]) / 2)
            .min()
            .orElseThrow();
    assertEquals(lowestUv, drawnUv, 0.01 * Math.abs(lowestUv));

    Files.writeString(folder.resolve("fonts.conf"), "<fontconfig/>");
    product.with("FONTCONFIG_FILE", folder.resolve("fonts.conf"));
    for (String file : List.of("a.pdf", "a.png")) {
      assertEquals("", product.run("figure out/S1 region --width-mm 85 --out " + file).ok().err());
    }
    String text = product.execute("pdftotext", "-enc", "UTF-8", "a.pdf", "-").ok().out();
    assertTrue(
        Stream.of("Mean of C3 and Cz", "Amplitude (µV)", "−100", "N100").allMatch(text::contains),
        text);
    assertTrue(
        product
            .execute("pdffonts", "a.pdf")
            .ok()
            .out()
            .matches("(?s).*LiberationSans.*yes yes yes.*"));
  }

  @Test
  void theResultsOfTheLastReleaseGiveTheirFigures() {
    Product product = new Product(folder);
    product.execute("tar", "xzf", Release.V0_2.stored.resolve("study.tar.gz")).ok();
    assertEquals(List.of("grand-averages", "convergence"), names(product, "study"));
    assertEquals(
        "", product.run("figure study grand-averages --out a.pdf --width-mm 85").ok().err());
    String doubt =
        product
            .run("figure study/cohort/1/recording response --out b.pdf --width-mm 85")
            .ok()
            .err();
    assertTrue(doubt.contains("run the job again"), doubt);
  }
}
