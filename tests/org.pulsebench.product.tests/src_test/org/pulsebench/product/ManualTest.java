package org.pulsebench.product;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The commands of the README and the tutorials, as they are printed. KitTest runs those for Java.
 */
class ManualTest {
  @TempDir Path folder;

  private static String commands(String page) throws IOException {
    return String.join("", PluginJar.blocksOf(page, "sh"));
  }

  /** Without a display, the command that opens the workbench prints the help. */
  @Test
  void theReadme() throws IOException {
    Product user = new Product(folder).optimised().with("DISPLAY", "").with("WAYLAND_DISPLAY", "");
    Files.createSymbolicLink(folder.resolve("pulsebench"), Product.HOME.resolve("bin/pulsebench"));
    user.run("simulate ssep-ecog --out . --set simulator.rateHz=1200 --set simulator.trials=60")
        .ok();
    user.simulate("both", "channels=8", "rateHz=1000", "second=true");
    user.shell("mkdir recordings && cp sim/recording.* recordings && cp sim/recording.* .");

    String printed = user.shell(commands("../README.md")).out();

    Stream.of("pulsebench-demo", "results", "contrast", "comparison", "study", "map")
        .forEach(out -> assertTrue(printed.contains("Report: " + out + "/report.html"), printed));
    assertTrue(Files.exists(folder.resolve("live/recording.vhdr")));
  }

  @Test
  void theWalkThroughFindsWhatItDescribes() throws IOException {
    Product user = new Product(folder).optimised();

    String printed = user.shell(commands("walkthrough.md")).out();

    assertTrue(printed.contains("found a difference between \"S1\" and \"S2\""), printed);
    assertTrue(user.text("tep/summary.json").contains("uncertain-cleaning"));
    List<String> significant =
        user.text("tep/peaks.csv")
            .lines()
            .filter(row -> row.matches("GMFA,.*,true"))
            .map(row -> row.split(",")[1])
            .toList();
    assertEquals("N100", significant.get(0));

    JsonObject interaction = user.json("study/analyses/plasticity/summary.json");
    assertTrue(interaction.get("p").getAsDouble() < 0.05, printed);
    for (String none : List.of("sham", "baseline")) {
      assertTrue(
          user.json("study/analyses/" + none + "/summary.json").get("p").getAsDouble() > 0.05,
          printed);
    }
    assertTrue(printed.contains("no evidence that roi_N100_mean_uv depended on score"), printed);
    assertFalse(user.text("study/summary.json").contains("factor-pooled"));
    assertTrue(Files.size(folder.resolve("figure-1.pdf")) > 5000);
  }

  @Test
  void theRemoverInPython() throws Exception {
    Product user = new Product(folder).optimised();
    user.assumeMne();
    Files.writeString(
        folder.resolve("inverse_square.py"), PluginJar.fromManual("tutorial-script.md", "python"));

    String printed = user.shell(commands("tutorial-script.md")).out();

    assertTrue(
        printed.matches(
            "(?s).*Ranking: [^\\n"
                + "]*inverse_square.*15 subjects, which will take about.*Installed"
                + " inverse_square.*"),
        printed);
    try (Workbench window = new Workbench(user, folder, "workbench", "sim/recording.vhdr")) {
      window.order("press", "window", "Compare");
      window.shows("Scores", "inverse_square", "joint");
      window.order("select", "Removers", "inverse_square");
      window.shows("Removers", "Spread");
    }
  }
}
