package org.pulsebench.study;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.io.Formats;
import org.pulsebench.core.io.ResultFolder;
import org.pulsebench.core.io.TableReader;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;

/**
 * Finds the recordings under a folder, and passes over results, tables and a BIDS data set's other
 * parts.
 */
final class FolderScan {
  private final Context context;
  private final Path out;
  private final Set<Path> visited = new HashSet<>();
  private final Set<Path> results = new HashSet<>();
  private final List<Path> found = new ArrayList<>();

  private FolderScan(Path out, Context context) {
    this.out = out.toAbsolutePath().normalize();
    this.context = context;
  }

  static List<Path> recordings(Path root, Path out, Context context) throws IOException {
    FolderScan scan = new FolderScan(out, context);
    scan.walk(root, root, Files.exists(root.resolve("dataset_description.json")));
    return scan.found;
  }

  private void walk(Path folder, Path root, boolean bids) throws IOException {
    context.advance(0);
    // A link may lead in a circle.
    if (!visited.add(folder.toRealPath())) {
      return;
    }
    ResultFolder.written(folder)
        .forEach(
            (name, job) -> {
              if (!(job.equals("simulate") && !name.endsWith(".csv")
                  || name.startsWith("recording."))) {
                results.add(folder.resolve(name));
              }
            });
    List<Path> all;
    try (Stream<Path> listed = Files.list(folder)) {
      all = listed.filter(path -> !name(path).startsWith(".")).sorted().toList();
    }
    List<Path> readable =
        all.stream()
            .filter(
                file ->
                    Formats.reads(file, context)
                        && !Formats.holdsPositions(file, context)
                        && !results.contains(file)
                        && (bids ? name(file).matches(".*_i?eeg\\.\\w+") : !isOtherTable(file)))
            .toList();
    for (Path file : readable) {
      if (Formats.oftenAccompanies(file, context)
          && readable.stream().anyMatch(other -> !Formats.oftenAccompanies(other, context))) {
        context.report(
            FindingCode.RECORDINGS_LEFT_OUT.of(
                root.relativize(file)
                    + " was not taken for a recording, since it lies among those of another format."
                    + " A table of the recordings can list it."));
      } else {
        found.add(file);
      }
    }
    for (Path inner : all) {
      if (Files.isDirectory(inner)
          && !readable.contains(inner)
          && !inner.equals(out)
          && !(bids && folder.equals(root) && !name(inner).startsWith("sub-"))) {
        if (Files.isReadable(inner)) {
          walk(inner, root, bids);
        } else {
          context.report(
              FindingCode.RECORDINGS_LEFT_OUT.of(
                  "The folder "
                      + root.relativize(inner)
                      + " cannot be read, so its recordings are missing."));
        }
      }
    }
  }

  private static String name(Path path) {
    return String.valueOf(path.getFileName()).toLowerCase(Locale.ROOT);
  }

  private static boolean isOtherTable(Path file) {
    if (!name(file).endsWith(".csv")) {
      return false;
    }
    try (TableReader table = TableReader.open(file, List.of("time.*"), "")) {
      return name(file).startsWith("truth") || table.header().size() < 2;
    } catch (InputException noTimes) {
      return true;
    } catch (IOException unreadable) {
      // Its task will name the cause.
      return false;
    }
  }
}
