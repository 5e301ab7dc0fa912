package org.pulsebench.core.internal.code;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.pulsebench.core.InputException;
import org.pulsebench.core.internal.files.Checksums;

/** Identifies the contents of a bundle. */
public final class BundleHash {
  private static final int HASH_BYTES = 8;

  private BundleHash() {}

  /** A jar's directory has a checksum of each entry, so that nothing need be unpacked. */
  public static String of(File bundle) {
    try {
      Map<String, String> entries =
          bundle.isDirectory() ? filesOf(bundle.toPath()) : entriesOf(bundle);
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      entries.forEach(
          (name, checksum) -> {
            // These hold the time of the build, or a signature.
            if (!name.startsWith("META-INF/")
                || name.startsWith("META-INF/services/")
                || name.endsWith(".class")) {
              digest.update(name.getBytes(StandardCharsets.UTF_8));
              digest.update(checksum.getBytes(StandardCharsets.UTF_8));
            }
          });
      return HexFormat.of().formatHex(digest.digest(), 0, HASH_BYTES);
    } catch (IOException e) {
      throw new InputException(bundle.toPath(), e);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java has SHA-256.", e);
    }
  }

  private static Map<String, String> entriesOf(File jar) throws IOException {
    Map<String, String> entries = new TreeMap<>();
    try (ZipFile zip = new ZipFile(jar)) {
      for (ZipEntry entry : zip.stream().map(ZipEntry.class::cast).toList()) {
        if (!entry.isDirectory()) {
          entries.put(entry.getName(), Long.toHexString(entry.getSize() << 32 | entry.getCrc()));
        }
      }
    }
    return entries;
  }

  /** An IDE runs a bundle from its project's folder. */
  private static Map<String, String> filesOf(Path folder) throws IOException {
    Map<String, String> entries = new TreeMap<>();
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        entries.put(
            folder.relativize(file).toString().replace(File.separatorChar, '/'),
            Checksums.of(file));
      }
    }
    return entries;
  }
}
