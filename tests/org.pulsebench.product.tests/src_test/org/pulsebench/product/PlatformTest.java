package org.pulsebench.product;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlatformTest {
  private static final String FIT = "public DecayFit fit(DecayInput i, NoSettings s, Context c) ";

  @TempDir Path folder;
  private Product product;

  @BeforeEach
  void start() {
    product = new Product(folder).withoutCrossCheck();
  }

  @Test
  void everyPluginLoadsAndHasHelp() {
    JsonObject listing = product.run("plugins --json").json();
    assertEquals(new JsonArray(), listing.get("failures"));
    for (JsonElement element : listing.getAsJsonArray("plugins")) {
      JsonObject plugin = element.getAsJsonObject();
      String id = plugin.get("id").getAsString();
      assertTrue(plugin.get("description").getAsString().endsWith("."), id);
      plugin
          .getAsJsonArray("settings")
          .forEach(
              setting ->
                  assertTrue(
                      setting.getAsJsonObject().get("help").getAsString().endsWith("."), id));
      if (plugin.get("point").getAsString().equals("commands")) {
        assertTrue(product.run(id + " --help").ok().out().startsWith("Usage: pulsebench " + id));
      }
    }
    assertTrue(product.run("--version").ok().out().matches("Pulsebench \\d+\\.\\d+\\.\\d+\n"));
  }

  @Test
  void theManualsRemoverWorksBesideBrokenPlugins() throws IOException {
    Path extra = folder.resolve("more, plug-ins");
    PluginJar.write(
        extra.resolve("good.jar"),
        "Bundle-SymbolicName: org.lab.decay;singleton:=true\n"
            + "Require-Bundle: org.pulsebench.core, org.pulsebench.signal",
        PluginJar.extension(
            "decayModels", "decayModel", "inverse-square", "org.example.InverseSquareModel"),
        PluginJar.fromManual("tutorial-model.md", "java"));
    writeBrokenPlugins(extra);
    product.with("PULSEBENCH_PLUGINS", extra).simulate("skin");
    String failures = product.run("plugins").ok().out().split("Failed to load:")[1];
    for (String cause :
        List.of(
            "corrupt.jar: it could not be installed",
            "org.absent",
            "singleton:=true",
            "lab.Absent",
            "no licence",
            "\"nnls\" is taken",
            "plugin.xml is faulty",
            "Did you mean \"org.pulsebench.core.decayModels\"",
            "does not implement")) {
      assertTrue(failures.contains(cause), cause + " in " + failures);
    }
    product
        .run(
            "tep sim/recording.vhdr --out a --remover inverse-square --set"
                + " inverse-square.startMs=5")
        .ok();
    assertTrue(product.earlyError("a/tep.csv", "sim/truth.csv") < 4);
    Match.early(product, "a").assertKept(0.2).assertErrorBelow(0.9);
    assertTrue(product.text("a/pipeline.yaml").contains("org.lab.decay: 2.0.1"));
    product.run("tep sim/recording.vhdr --out b").ok();
    product
        .run("tep sim/recording.vhdr --out c --remover throws-at-once")
        .refused("failed to load", "no licence");
    Product.Result crash = product.run("tep sim/recording.vhdr --out c --remover throws-later");
    assertEquals(1, crash.exit());
    assertTrue(
        crash.err().contains("\"throws-later\" of lab.mixed failed")
            && !crash.err().contains("\tat "),
        crash.err());
    assertFalse(Files.exists(folder.resolve("c")));
    Files.delete(extra.resolve("good.jar"));
    product.run("plugins inverse-square").refused("No plug-in");
  }

  private static void writeBrokenPlugins(Path extra) throws IOException {
    Files.writeString(extra.resolve("corrupt.jar"), "not a jar");
    PluginJar.write(
        extra.resolve("unresolved.jar"),
        PluginJar.bundle("lab.unresolved") + "Import-Package: org.absent",
        "");
    PluginJar.write(extra.resolve("plural.jar"), "Bundle-SymbolicName: lab.plural", "");
    PluginJar.write(extra.resolve("xml.jar"), PluginJar.bundle("lab.xml"), "<extension");
    PluginJar.write(
        extra.resolve("typo.jar"),
        PluginJar.bundle("lab.typo"),
        PluginJar.extension("decaymodel", "decayModel", "x", "lab.X"));
    PluginJar.write(
        extra.resolve("mixed.jar"),
        PluginJar.bundle("lab.mixed"),
        PluginJar.extension("decayModels", "decayModel", "absent", "lab.Absent")
            + PluginJar.extension("decayModels", "decayModel", "throws-at-once", "lab.AtOnce")
            + PluginJar.extension("decayModels", "decayModel", "throws-later", "lab.Later")
            + PluginJar.extension("decayModels", "decayModel", "nnls", "lab.Later")
            + PluginJar.extension("formats", "format", "no-format", "lab.Later"),
        PluginJar.source(
            "AtOnce",
            "DecayModel",
            "static { if (true) throw new RuntimeException(\"no licence\"); }"
                + FIT
                + "{ return null; }"),
        PluginJar.source("Later", "DecayModel", FIT + "{ throw new ArithmeticException(); }"));
  }

  @Test
  void mappersAndDevicesRegisterFromDropinsAndAJarCanBeTakenAway() throws IOException {
    Path home = Product.unpack(folder.resolve("own"));
    PluginJar.write(
        home.resolve("dropins/lab.jar"),
        PluginJar.bundle("lab.more"),
        PluginJar.extension("mappers", "mapper", "my-mapper", "lab.M")
            + PluginJar.extension("devices", "device", "my-device", "lab.D"),
        PluginJar.source(
            "M",
            "Mapper",
            "public double[] map(Evoked e, NoSettings s, Context c) { return new double[0]; }"),
        PluginJar.source(
            "D", "Device", "public void acquire(NoSettings s, Device.Sink sink, Context c) {}"));
    Files.delete(
        home.resolve("plugins")
            .toFile()
            .listFiles((dir, name) -> name.contains("decay.nnls"))[0]
            .toPath());
    String listing = product.installedAt(home).run("plugins").ok().out();
    assertTrue(
        listing.contains("my-mapper")
            && listing.contains("my-device")
            && listing.contains("Everything loaded"),
        listing);
    product.simulate("skin");
    product.run("tep sim/recording.vhdr --out a").refused("No remover \"nnls\"", "power-law");
    product.run("tep sim/recording.vhdr --out a --remover power-law").ok();
  }

  @Test
  void aReadOnlyInstallationWithoutACacheRunsSeveralJobsAtOnce() throws IOException {
    Path home = Product.unpack(folder.resolve("read only"));
    product.execute("chmod", "-R", "a-w", home).ok();
    String before = product.execute("find", home, "-printf", "%p %T@\n").out();
    product.installedAt(home).simulate("both");
    Product noCache =
        new Product(folder)
            .withoutCrossCheck()
            .installedAt(home)
            .with("XDG_CACHE_HOME", folder.resolve("sim/truth.csv"));
    List<CompletableFuture<Product.Result>> runs = new ArrayList<>();
    for (int k = 0; k < 3; k++) {
      String line = "tep sim/recording.vhdr --out " + k;
      Product own = k == 0 ? noCache : product;
      runs.add(
          CompletableFuture.supplyAsync(() -> own.run(line), task -> new Thread(task).start()));
    }
    runs.forEach(run -> run.join().ok());
    assertEquals(product.text("0/tep.csv"), product.text("2/tep.csv"));
    assertEquals(before, product.execute("find", home, "-printf", "%p %T@\n").out());
    product.execute("chmod", "-R", "u+w", home).ok();
  }

  @Test
  void theSettingsReferenceIsThatOfTheProduct() throws IOException {
    assertEquals(
        new Product(folder).run("plugins --markdown").ok().out(),
        Files.readString(Product.ROOT.resolve("docs/settings.md")),
        "Run ./pulsebench plugins --markdown > docs/settings.md");
  }

  @Test
  void theListOfCodesIsThatOfTheProduct() throws IOException {
    assertEquals(
        new Product(folder).run("plugins --findings").ok().out(),
        Files.readString(Product.ROOT.resolve("docs/findings.md")),
        "Run ./pulsebench plugins --findings > docs/findings.md");
  }
}
