package org.pulsebench.product;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the workbench keeps between starts, and what other bundles add to it. */
class WorkbenchStateTest {
  private static final Path RELEASED =
      Product.ROOT.resolve("tests/org.pulsebench.product.tests/state-0.1.0");

  @TempDir Path folder;
  private Product product;
  private Path settings;

  @BeforeEach
  void start() throws IOException {
    product = new Product(folder);
    settings = Files.createDirectories(folder.resolve("config/pulsebench"));
  }

  private void copyReleasedState() throws IOException {
    for (String name : List.of("navigator.json", "pipeline-gruenwald.yaml")) {
      Files.writeString(
          settings.resolve(name),
          Files.readString(RELEASED.resolve(name)).replace("@FOLDER@", folder.toString()));
    }
    Path layout = settings.resolve("layout-5206922d/.metadata/.plugins/org.eclipse.e4.workbench");
    try (InputStream in =
        new GZIPInputStream(Files.newInputStream(RELEASED.resolve("workbench.xmi.gz")))) {
      Files.copy(in, Files.createDirectories(layout).resolve("workbench.xmi"));
    }
  }

  @Test
  void theStateOfTheReleaseOpensAndOutlastsANewPerspective() throws Exception {
    product.simulate("both", "trials=12", "rateHz=1200");
    product
        .run("tep sim/recording.vhdr --out results/recording-tep-1 --set measure.checkWith=none")
        .ok();
    copyReleasedState();
    try (Workbench window = new Workbench(product, folder)) {
      window.shows("window", "tab Butterfly", "tab Welcome", "tab Peaks", "tab Trials");
      window.shows("Navigator", "recording-tep-1");
      window.shows("Pipeline", "Decay removal|power-law");
      window.order("menu", "window", "File", "recent", "recording.vhdr");
      window.shows("Traces", "Marked bad: Fz and trial 1.");
      window.order("click", "Traces", "Cz");
      window.order("press", "window", "Run");
      window.shows("Peaks", "C3|");
    }
    assertEquals(
        "version: 1\nbadChannels:\n  - Fz\n  - Cz\nrejectTrials:\n  - 1\n",
        product.text("sim/recording.review.yaml"));
    PluginJar.write(
        folder.resolve("plugins/perspective.jar"),
        "Bundle-SymbolicName: lab;singleton:=true\nRequire-Bundle: org.eclipse.ui",
        "<extension point='org.eclipse.ui.perspectives'><perspective id='lab' name='Lab'"
            + " class='lab.Own'/></extension>",
        "package lab; public class Own implements org.eclipse.ui.IPerspectiveFactory {"
            + " public void createInitialLayout(org.eclipse.ui.IPageLayout layout) {} }");
    try (Workbench window = new Workbench(product, folder, "workbench", "sim/recording.vhdr")) {
      window.shows("Traces", "Marked bad: Fz, Cz and trial 1.");
      window.shows("Pipeline", "Decay removal|power-law");
    }
  }

  @Test
  void theStateOfRelease02OpensWithItsResultAndItsReview() throws Exception {
    product.simulateInto("reviewed", "both", 1, "channels=16", "trials=24", "rateHz=1200");
    Release.V0_2.restore("reviewed", folder);
    Release.V0_2.restore("config", folder);
    product
        .withoutCrossCheck()
        .run("tep reviewed/recording.vhdr --out results/recording-tep-1")
        .ok();
    try (Workbench window = new Workbench(product, folder)) {
      window.shows("window", "tab Components");
      window.shows("Navigator", "recording-tep-1");
      window.lacks("Messages", "set aside");
      window.order("press", "window", "TEP");
      window.shows("Pipeline", "Epoching|To 450 ms");
      window.order("menu", "window", "File", "recent", "recording.vhdr");
      window.shows("Traces", "× Fz", "× Trial 1");
    }
  }

  @Test
  void whatIsDamagedIsSetAside() throws Exception {
    copyReleasedState();
    Files.writeString(settings.resolve("navigator.json"), "{\"version\": 1, \"recor");
    try (Workbench window = new Workbench(product, folder)) {
      window.shows("Messages", "navigator.json: it is damaged", "set aside");
      window.shows("Pipeline", "Decay removal|power-law");
    }
    assertEquals(List.of("{\"version\": 1, \"recor"), setAside("navigator.json"));

    Files.writeString(settings.resolve("workbench.prefs"), "version=1\nnavigator.json=\\u12");
    try (Workbench window = new Workbench(product, folder)) {
      window.shows("Messages", "workbench.prefs: it is damaged", "set aside");
      window.openGruenwald();
      window.order("select", "Pipeline", "Decay removal");
      window.order("type", "Pipeline", "Remover", "joint");
    }
    assertEquals(List.of("version=1\nnavigator.json=\\u12"), setAside("workbench.prefs"));
    assertTrue(Files.readString(settings.resolve("workbench.prefs")).contains("joint"));
  }

  private List<String> setAside(String name) {
    return Stream.of(settings.toFile().listFiles())
        .filter(file -> file.getName().matches(name + "\\.\\d+"))
        .map(file -> product.text(file.toString()))
        .toList();
  }

  @Test
  void keystrokesAreUndoneTogetherAndRedone() throws Exception {
    try (Workbench window = new Workbench(product, folder)) {
      window.order("select", "Pipeline", "Epoching");
      window.order("type", "Pipeline", "To", "45");
      window.order("type", "Pipeline", "To", "450");
      window.order("type", "Pipeline", "To", "6");
      window.order("menu", "window", "Edit", "Undo");
      window.shows("Pipeline", "Epoching|To 450 ms");
      window.order("press", "Pipeline", "Remove");
      window.lacks("Pipeline", "Epoching");
      window.order("menu", "window", "Edit", "Undo");
      window.shows("Pipeline", "Epoching|To 450 ms");
      window.order("menu", "window", "Edit", "Undo");
      window.lacks("Pipeline", "To 45");
      window.order("press", "Pipeline", "Redo");
      window.shows("Pipeline", "Epoching|To 450 ms");
    }
  }

  /** The manual's example, with an item at each place that the manual's table lists. */
  @Test
  void aBundleAddsToTheMenusAndTheToolBar() throws Exception {
    List<String> menus = List.of("File", "Edit", "Jobs", "Window", "Help");
    String item = "<command commandId='org.example.count' label='Count from %s'/>";
    StringBuilder places = new StringBuilder();
    for (String menu : menus) {
      places.append(
          contribution("menu:pulsebench." + menu.toLowerCase(Locale.ROOT), item.formatted(menu)));
    }
    places.append(contribution("toolbar:pulsebench.tools", item.formatted("the bar")));
    places.append(
        contribution(
            "menu:org.eclipse.ui.main.menu",
            "<menu id='lab' label='Lab'>" + item.formatted("Lab") + "</menu>"));
    PluginJar.write(
        folder.resolve("menus.jar"),
        "Bundle-SymbolicName: lab;singleton:=true\nRequire-Bundle: org.eclipse.ui",
        PluginJar.fromManual("extending.md", "xml") + places,
        """
        package org.example;
        public class CountHandler extends org.eclipse.core.commands.AbstractHandler {
          private int count;
          public Object execute(org.eclipse.core.commands.ExecutionEvent event) {
            org.eclipse.jface.dialogs.MessageDialog.openInformation(null, "Lab", "Call " + ++count + ".");
            return null;
          }
        }
        """);
    product.run("install menus.jar").ok();
    copyReleasedState();
    // The first start restores a layout that was stored without the items, and the second with.
    for (int start = 0; start < 2; start++) {
      try (Workbench window = new Workbench(product, folder)) {
        List<String[]> orders = new ArrayList<>();
        Stream.concat(menus.stream(), Stream.of("Lab", "Jobs"))
            .forEach(
                menu -> orders.add(new String[] {"menu", "window", menu, "Count from " + menu}));
        orders.add(new String[] {"menu", "window", "Jobs", "Count pulses"});
        orders.add(new String[] {"press", "window", "Count from the bar"});
        for (int k = 0; k < orders.size(); k++) {
          window.order(orders.get(k));
          window.shows("dialog", "Call " + (k + 1) + ".");
          window.order("press", "dialog", "OK");
        }
        assertEquals(
            1, window.shows("window").lines().filter("Count from the bar"::equals).count());
        window.order("menu", "window", "Jobs", "Simulation");
        window.shows("dialog", "Scenario");
        window.order("press", "dialog", "Cancel");
      }
    }
  }

  private static String contribution(String place, String items) {
    return "<extension point='org.eclipse.ui.menus'><menuContribution locationURI='"
        + place
        + "?after=additions'>"
        + items
        + "</menuContribution></extension>";
  }
}
