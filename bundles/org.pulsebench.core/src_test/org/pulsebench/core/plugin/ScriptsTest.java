package org.pulsebench.core.plugin;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScriptsTest {
  @TempDir Path folder;

  /** A file's text stands for its hash. */
  private Catalog catalog() {
    Script.Language language =
        file ->
            new Script(
                "",
                List.of(ExtensionPoint.DECAY_MODELS),
                Map.of(file, Files.readString(file)),
                (point, id) -> id);
    Scripts scripts =
        new Scripts(
            Map.of(".py", new Scripts.Provider("host", () -> language)),
            List.of(folder),
            List.of());
    return new Catalog(List.of(), List.of(), List::of, List::of, names -> Map.of(), scripts);
  }

  private static List<String> hashes(Catalog catalog) {
    return catalog.code(List.of("own.py")).values().stream().map(BundleCode::hash).toList();
  }

  @Test
  void aSnapshotKeepsTheCodeWithWhichItsJobBegan() throws IOException {
    Files.writeString(folder.resolve("own.py"), "the first version");
    Catalog catalog = catalog();
    Catalog snapshot = catalog.snapshot();
    Files.writeString(folder.resolve("own.py"), "the second version");
    catalog.scripts().refresh();
    assertEquals(List.of("the first version"), hashes(snapshot));
    assertEquals(List.of("the second version"), hashes(catalog));
  }

  @Test
  void onlyScriptsThatAreUsedAndNotInstalledNeedTheirPaths(@TempDir Path elsewhere)
      throws IOException {
    Files.writeString(folder.resolve("own.py"), "an installed script");
    Scripts scripts = catalog().scripts();
    Path used = Files.writeString(elsewhere.resolve("used.py"), "a named script");
    scripts.load(used);
    scripts.load(Files.writeString(elsewhere.resolve("unused.py"), "another named script"));
    assertEquals(Map.of("used.py", used.toString()), scripts.paths(List.of("own", "used", "nnls")));
  }
}
