package org.pulsebench.study;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.io.TableReader;
import org.pulsebench.core.plugin.Catalog;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Declaration;
import org.pulsebench.core.plugin.Extension;
import org.pulsebench.core.plugin.ExtensionPoint;
import org.pulsebench.core.plugin.Finding;
import org.pulsebench.core.plugin.Format;
import org.pulsebench.core.plugin.Monitor;
import org.pulsebench.core.plugin.Plugin;
import org.pulsebench.core.settings.NoSettings;
import org.pulsebench.signal.Matrices;

/** A format and a job that are just enough for a study. */
final class Fixtures {
  private Fixtures() {}

  /** The same under an ending that also holds other things. */
  static final class MatFormat extends TableFormat {
    @Override
    public List<String> suffixes() {
      return List.of(".mat");
    }

    @Override
    public boolean oftenAccompanies() {
      return true;
    }
  }

  /** Reads a table of times and channels, whatever the ending. */
  static class TableFormat implements Format.RecordingReader<NoSettings> {
    @Override
    public List<String> suffixes() {
      return List.of(".csv", ".vhdr", ".edf");
    }

    @Override
    public Recording read(Path file, NoSettings settings, Context context) throws IOException {
      try (TableReader table = TableReader.open(file, List.of("time_ms"), "times")) {
        List<double[]> rows = new ArrayList<>();
        while (table.next()) {
          rows.add(IntStream.range(0, table.header().size()).mapToDouble(table::number).toArray());
        }
        double[][] columns = Matrices.transpose(rows.toArray(double[][]::new));
        return Evoked.of(
                Montage.of(table.header().stream().skip(1).toArray(String[]::new)),
                new TimeAxis(columns[0][0], 1000 / (columns[0][1] - columns[0][0]), rows.size()),
                Arrays.copyOfRange(columns, 1, columns.length))
            .asRecording()
            .withFiles(List.of(file));
      }
    }
  }

  static <P extends Plugin<?>> Extension<P> extension(
      ExtensionPoint<P> point, String id, String version, Object plugin) {
    return new Extension<>(point, new Declaration(id, id, "", "lab." + id, version), () -> plugin);
  }

  static Context context(Extension<?>... more) {
    List<Extension<?>> all = new ArrayList<>(List.of(more));
    all.add(extension(ExtensionPoint.FORMATS, "table", "1.0.0", new TableFormat()));
    all.add(extension(ExtensionPoint.FORMATS, "mat", "1.0.0", new MatFormat()));
    return new Context(new Catalog(all, List.of(), List.of()), Monitor.SILENT);
  }

  static Path write(Path file, String text) throws IOException {
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text);
  }

  static List<String> codes(List<Finding> findings) {
    return findings.stream().map(Finding::code).toList();
  }
}
