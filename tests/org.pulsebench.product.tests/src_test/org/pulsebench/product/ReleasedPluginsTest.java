package org.pulsebench.product;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** Each release's templates, compiled against its own API, run on the present product. */
@ParameterizedClass
@EnumSource(Release.class)
@Execution(ExecutionMode.SAME_THREAD)
class ReleasedPluginsTest {
  /** Whatever a view could call of what it inherited. */
  private static final String INHERITING_VIEW =
      """
      package lab;
      public class Heir extends org.pulsebench.ui.DataView<String> {
        protected java.util.function.Consumer<String> createContent(org.eclipse.swt.widgets.Composite parent) {
          toolBar().add(new org.eclipse.jface.action.Action("Other view") {
            public void run() {
              toolBar().update(arguments().isEmpty());
              reveal("old-view");
            }
          });
          return new org.eclipse.swt.widgets.Label(parent, 0)::setText;
        }
        protected String compute(org.pulsebench.core.data.Data data, org.pulsebench.core.plugin.Context context) {
          java.util.function.Supplier<Object> given = this::arguments;
          return "given " + given.get();
        }
      }
      """;

  @Parameter Release release;
  private static Path folder;
  private static Product product;

  @BeforeParameterizedClassInvocation
  static void build(Release release) throws IOException {
    folder = Files.createTempDirectory(Product.SCRATCH, release.name());
    String core = "org.pulsebench.core,org.pulsebench.signal";
    String views = core + ",org.pulsebench.ui,org.eclipse.ui,org.eclipse.core.runtime";
    try (FileSystem kit =
        FileSystems.newFileSystem(release.api.resolve("org.pulsebench.kit.jar"))) {
      for (String kind : List.of("decay", "step", "mapper", "device", "format", "view")) {
        write(
            release,
            kind,
            kind.equals("view") ? views : core,
            extension(kit, kind),
            template(kit, kind, "Plugin.txt"));
      }
      // The template of a command, and the API of reports, came with 0.2.
      if (release != Release.V0_1) {
        write(
            release,
            "command",
            core + ",org.pulsebench.report",
            extension(kit, "command"),
            template(kit, "command", "Plugin.txt"));
      }
    }
    write(
        release,
        "heir",
        views,
        "<extension point='org.eclipse.ui.views'><view id='heir' name='Heir'"
            + " class='lab.Heir:a/b'/></extension>",
        INHERITING_VIEW);
    write(
        release,
        "hello",
        core,
        PluginJar.extension("commands", "command", "old-hello", "lab.Hello"),
        PluginJar.source(
            "Hello",
            "Command",
            "public void run(NoSettings none, Context context) { context.warn(\"Take care.\"); }"));
    product =
        new Product(folder)
            .withoutCrossCheck()
            .with("PULSEBENCH_PLUGINS", folder.resolve("plugins"));
    product.simulate("skin");
  }

  private static String extension(FileSystem kit, String kind) throws IOException {
    return template(kit, kind, "extension.xml").replaceAll("(?s).*<plugin>|</plugin>", "");
  }

  private static String template(FileSystem kit, String kind, String name) throws IOException {
    return Files.readString(kit.getPath("templates", kind, name))
        .replace("@ID@", "old-" + kind)
        .replace("@CLASS@", "Old");
  }

  private static void write(
      Release release, String name, String required, String extensions, String source)
      throws IOException {
    PluginJar.writeReleased(
        release,
        folder.resolve("plugins/" + name + ".jar"),
        "Bundle-SymbolicName: old." + name + ";singleton:=true\nRequire-Bundle: " + required,
        extensions,
        source);
  }

  @Test
  void theRemoverAndTheStepRun() throws IOException {
    product.run("tep sim/recording.vhdr --out decay --remover old-decay").ok();
    assertTrue(product.text("decay/pipeline.yaml").contains("old.decay"));
    Files.writeString(folder.resolve("own.yaml"), "steps: [pulses, epoch, old-step, average]");
    product.run("tep sim/recording.vhdr --out plus --pipeline own.yaml").ok();
    product
        .run("tep sim/recording.vhdr --out minus --pipeline own.yaml --set old-step.factor=-1")
        .ok();
    double plus = product.columns("plus/tep.csv").get("C3")[0];
    assertNotEquals(0, plus);
    assertEquals(-plus, product.columns("minus/tep.csv").get("C3")[0]);
  }

  @Test
  void theMapperRuns(@TempDir Path own) {
    Product mapping = new Product(own).with("PULSEBENCH_PLUGINS", folder.resolve("plugins"));
    mapping.simulate("ssep-ecog", "channels=64", "rateHz=1200", "trials=120");
    mapping.run("ssep --right sim/right.vhdr --mapper old-mapper --out map").ok();
    assertTrue(mapping.text("map/channels.csv").contains("old-mapper,posterior"));
  }

  @Test
  void theDeviceTheFormatAndTheCommandRun() throws IOException {
    String live = product.run("record --device old-device --seconds 2 --out live").ok().out();
    assertTrue(live.contains("Pulse 1 at 1 s"), live);
    Files.write(folder.resolve("samples.f32"), new byte[80]);
    assertEquals(10, product.run("info samples.f32 --json").json().get("samples").getAsInt());
    assertTrue(product.run("old-hello").ok().err().contains("Take care."));
    if (release != Release.V0_1) {
      product.run("old-command sim/recording.vhdr --out plot").ok();
      assertTrue(product.text("plot/report.html").matches("(?s).*<svg.*>C3<.*"));
    }
  }

  @Test
  void theViewsRun() throws Exception {
    try (Workbench window = new Workbench(product, folder, "workbench", "sim/recording.vhdr")) {
      window.order("menu", "window", "Window", "Show view", "Heir");
      window.shows("Heir", "given [a, b]");
      window.order("press", "Heir", "Other view");
      window.shows("old-view", "recording.vhdr, as recorded", "16 channels at 2400 Hz");
    }
  }
}
