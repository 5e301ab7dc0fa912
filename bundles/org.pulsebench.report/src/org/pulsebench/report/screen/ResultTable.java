package org.pulsebench.report.screen;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.pulsebench.core.io.TableWriter;

/** A table whose cells are numbers or texts. */
public record ResultTable(List<String> header, List<List<Object>> rows) {
  /** Writes it as CSV. */
  public void write(Path file) throws IOException {
    try (TableWriter table = new TableWriter(file, header)) {
      for (List<Object> row : rows) {
        table.row(row.toArray());
      }
    }
  }
}
