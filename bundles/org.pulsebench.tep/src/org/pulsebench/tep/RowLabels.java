package org.pulsebench.tep;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.io.TableReader;

/**
 * What tells one recording's tidy rows from another's.
 *
 * @param types each channel's kind of electrode, by name; none for a channel without
 */
public record RowLabels(String subject, Map<String, String> types) {
  /**
   * Takes the types from a column of the first of the pipeline's files that is a table with one.
   */
  public static RowLabels of(
      Path recording, List<Path> pipelineFiles, Montage montage, MeasureStep.Settings settings)
      throws IOException {
    Map<String, String> types = new HashMap<>();
    String name = "names?|labels?|channel|electrode|site";
    for (Path file : pipelineFiles) {
      if (types.isEmpty() && file.toString().matches("(?i).*\\.(csv|tsv|txt)")) {
        try (TableReader table = TableReader.open(file, List.of(), "a header")) {
          int column = table.column(Pattern.quote(settings.typeColumn()));
          while (column >= 0 && table.column(name) >= 0 && table.next()) {
            montage
                .find(table.text(table.column(name)))
                .ifPresent(
                    c ->
                        types.put(
                            montage.get(c).name(),
                            table.text(column).replaceAll("(?i)^n/?a$", "")));
          }
        }
      }
    }
    return new RowLabels(
        settings
            .subject()
            .orElse(String.valueOf(recording.getFileName()).replaceFirst("\\.\\w+$", "")),
        types);
  }

  /** Empty if it is not known. */
  public String type(String channel) {
    return types.getOrDefault(channel, "");
  }
}
