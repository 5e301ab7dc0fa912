package org.pulsebench.core.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pulsebench.core.InputException;

class ResultFolderTest {
  @TempDir Path parent;

  private void write(String job, String text, List<Path> inputs, String... names)
      throws IOException {
    try (ResultFolder results = ResultFolder.open(parent.resolve("a/out"), job)) {
      results.protect(inputs);
      for (String name : names) {
        Files.writeString(results.file(name), text);
      }
      results.commit();
    }
  }

  private Map<String, String> contents() throws IOException {
    Map<String, String> contents = new TreeMap<>();
    try (Stream<Path> files = Files.walk(parent)) {
      for (Path file :
          files.filter(Files::isRegularFile).filter(f -> !f.endsWith(".pulsebench")).toList()) {
        contents.put(parent.resolve("a/out").relativize(file).toString(), Files.readString(file));
      }
    }
    return contents;
  }

  @Test
  void nothingAppearsWithoutACommit() throws IOException {
    try (ResultFolder results = ResultFolder.open(parent.resolve("a/out"), "tep")) {
      Files.writeString(results.file("x"), "half");
    }
    assertEquals(0, parent.toFile().list().length);
  }

  @Test
  void aRerunReplacesItsOwnResultsOnly() throws IOException {
    write("simulate", "1", List.of(), "recording");
    write("tep", "2", List.of(), "x", "outdated");
    Files.writeString(parent.resolve("a/out/notes"), "mine");
    write("tep", "3", List.of(), "x");
    assertEquals(Map.of("recording", "1", "x", "3", "notes", "mine"), contents());
  }

  @Test
  void foreignChangedAndInputFilesAreNeverOverwritten() throws IOException {
    write("tep", "1", List.of(), "x", "edited", "input");
    Files.writeString(parent.resolve("a/out/edited"), "2");
    Files.writeString(parent.resolve("a/out/foreign"), "2");
    Map<String, String> before = contents();
    for (String name : List.of("edited", "foreign", "input")) {
      List<Path> inputs = List.of(parent.resolve("a/../a/out/input"));
      assertTrue(
          assertThrows(InputException.class, () -> write("tep", "3", inputs, "x", name))
              .getMessage()
              .contains(name));
      assertEquals(before, contents());
    }
  }

  @Test
  void aFailedMoveIsUndone() throws IOException {
    write("tep", "1", List.of(), "a");
    Files.writeString(parent.resolve("a/out/z"), "in the way of a folder");
    Map<String, String> before = contents();
    assertThrows(IOException.class, () -> write("tep", "2", List.of(), "a", "z/b"));
    assertEquals(before, contents());
  }
}
