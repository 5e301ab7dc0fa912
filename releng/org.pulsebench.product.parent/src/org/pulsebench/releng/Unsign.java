package org.pulsebench.releng;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.Manifest;
import java.util.stream.Stream;

/**
 * Takes the signatures off the Eclipse jars that every command loads, in all products under a
 * folder.
 */
final class Unsign {
  private Unsign() {}

  public static void main(String[] args) throws IOException {
    String started =
        "org\\.eclipse\\.(osgi|equinox\\.\\w+|core\\.(runtime|jobs|contenttype))_.*\\.jar";
    try (Stream<Path> files = Files.walk(Path.of(args[0]))) {
      for (Path jar :
          files.filter(file -> file.getFileName().toString().matches(started)).toList()) {
        unsign(jar);
      }
    }
  }

  private static void unsign(Path jar) throws IOException {
    try (FileSystem zip = FileSystems.newFileSystem(jar);
        Stream<Path> entries = Files.list(zip.getPath("META-INF"))) {
      for (Path entry :
          entries.filter(file -> file.toString().matches(".*\\.(SF|RSA|DSA|EC)")).toList()) {
        Files.delete(entry);
      }
      Path file = zip.getPath("META-INF/MANIFEST.MF");
      Manifest manifest;
      try (InputStream in = Files.newInputStream(file)) {
        manifest = new Manifest(in);
      }
      manifest
          .getEntries()
          .values()
          .removeIf(section -> section.keySet().toString().contains("-Digest"));
      try (OutputStream out = Files.newOutputStream(file)) {
        manifest.write(out);
      }
    }
  }
}
