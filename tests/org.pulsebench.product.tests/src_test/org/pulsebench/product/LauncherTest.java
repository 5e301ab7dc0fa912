package org.pulsebench.product;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The start scripts. Those for macOS run here with stand-ins for Java and the system's tools. */
class LauncherTest {
  @TempDir Path folder;

  @Test
  void charactersThatMeanSomethingInAUrlMayStandInThePath() throws IOException {
    String name = "lab #2 %41+?!";
    Product product =
        new Product(folder)
            .optimised()
            .with("XDG_CACHE_HOME", folder.resolve("cache#1"))
            .with("HOME", folder.resolve("home"))
            .installedAt(Product.unpack(folder.resolve(name)));
    Product.Result result = product.run("plugins").ok();
    assertTrue(result.out().contains("Everything loaded"), result.out());
    assertEquals("", result.err());
    assertEquals(Set.of(name, "cache#1", "home"), Set.of(folder.toFile().list()));
  }

  /** Its Java prints its arguments. */
  private Product onAMac() throws IOException {
    Path tools = Files.createDirectories(folder.resolve("tools/bin"));
    for (Map.Entry<String, String> tool :
        Map.of(
                "uname",
                "echo Darwin",
                "java",
                "printf '%s\\n' \"$@\"",
                "osascript",
                "echo \"$@\" >\"$HOME/dialog\"")
            .entrySet()) {
      Files.writeString(tools.resolve(tool.getKey()), "#!/bin/sh\n" + tool.getValue())
          .toFile()
          .setExecutable(true);
    }
    return new Product(folder)
        .optimised()
        .with("PATH", tools + ":" + System.getenv("PATH"))
        .with("JAVA_HOME", tools.getParent())
        .with("HOME", folder)
        .with("XDG_CACHE_HOME", folder.resolve("cache"));
  }

  @Test
  void theWorkbenchGetsTheFirstThreadWhereverDebugStands() throws IOException {
    Product product = onAMac();
    for (String line : List.of("workbench", "--debug", "--debug workbench", "workbench --debug")) {
      assertTrue(
          product
              .run(line)
              .ok()
              .out()
              .lines()
              .toList()
              .containsAll(List.of("-XstartOnFirstThread", "-Xmn192m")),
          line);
    }
    assertFalse(product.run("--debug info workbench").ok().out().contains("FirstThread"));
  }

  @Test
  void windowsGetsTheSameOptionsOfTheJvm() throws IOException {
    String script = Files.readString(Product.HOME.resolve("bin/pulsebench.cmd"));
    List<String> options =
        onAMac()
            .run("record")
            .ok()
            .out()
            .lines()
            .filter(word -> word.matches("-X(?!share).*|--enable.*"))
            .toList();
    assertTrue(options.contains("-Xmn192m"), "" + options);
    options.forEach(option -> assertTrue(script.contains(option), option));
  }

  @Test
  void aDoubleClickOnAMacReachesTheWorkbenchOrADialog() throws IOException {
    Path archive =
        Product.ROOT.resolve(
            "releng/org.pulsebench.product/target/products/pulsebench-macosx.cocoa.aarch64.tar.gz");
    assumeTrue(System.getenv("CI") != null || Files.exists(archive), "the archive was not built");
    Product product = onAMac();
    product.assumeTool(Product.PYTHON);
    product.execute("tar", "xzf", archive).ok();
    String[] said =
        product
            .execute(
                Product.PYTHON,
                "-c",
                "import plistlib; p = plistlib.load(open('Pulsebench.app/Contents/Info.plist',"
                    + " 'rb')); print(p['CFBundleExecutable'], p['CFBundlePackageType'],"
                    + " *p['LSArchitecturePriority'])")
            .ok()
            .out()
            .strip()
            .split(" ");
    assertEquals(List.of("APPL", "arm64"), List.of(said).subList(1, said.length));
    Path executable = folder.resolve("Pulsebench.app/Contents/MacOS").resolve(said[0]);
    String call = product.execute(executable, "-psn_0_1").ok().out();
    assertTrue(
        call.contains("-XstartOnFirstThread") && call.endsWith("Launcher\nworkbench\n"), call);

    assertEquals(2, product.with("JAVA_HOME", "absent").execute(executable).exit());
    assertTrue(product.text("dialog").contains("Java 17"));
  }
}
