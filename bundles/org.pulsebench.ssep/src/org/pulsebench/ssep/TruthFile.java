package org.pulsebench.ssep;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import org.pulsebench.core.InputException;
import org.pulsebench.core.Limits;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.io.TableReader;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.text.Words;
import org.pulsebench.ssep.anatomy.Side;

/** Reads a table of channels and their true sides. */
final class TruthFile {
  private static final List<String> COLUMNS = List.of("channel|name|electrode", "label|side|truth");

  private TruthFile() {}

  /** A side for each channel of the montage; none where the table has none. */
  static List<Side> read(Path file, Montage montage, Context context) {
    List<Side> sides = new ArrayList<>(Collections.nCopies(montage.size(), Side.NONE));
    List<String> strangers = new ArrayList<>();
    try (TableReader table = TableReader.open(file, COLUMNS, "the columns channel and label")) {
      Limits.HEADER_BYTES.check(file, Files.size(file));
      while (table.next()) {
        String name = table.text(table.column(COLUMNS.get(0)));
        Side side = side(table.text(table.column(COLUMNS.get(1))), table);
        OptionalInt channel = montage.find(name);
        if (channel.isEmpty()) {
          strangers.add(name);
        } else if (sides.set(channel.getAsInt(), side)
            == (side == Side.ANTERIOR ? Side.POSTERIOR : Side.ANTERIOR)) {
          throw table.fault(Words.quote(name) + " had another label before. Keep one.");
        }
      }
    } catch (IOException e) {
      throw new InputException(file, e);
    }
    long known = sides.stream().filter(Side::isKnown).count();
    if (known == 0) {
      throw new InputException(
          file, "it gives no channel of the recording a side. Use the recording's channel names.");
    }
    if (!strangers.isEmpty()) {
      context.report(
          FindingCode.INPUT_INTERPRETED.of(
              "The truth names "
                  + Words.list("channel", strangers)
                  + ", which the recording lacks."));
    }
    if (known < montage.size()) {
      context.report(
          FindingCode.INPUT_INTERPRETED.of(
              "The truth gives no side for "
                  + Words.count(montage.size() - known, "channel")
                  + ", which the accuracy leaves out."));
    }
    return sides;
  }

  private static Side side(String label, TableReader table) {
    return switch (label.toLowerCase(Locale.ROOT).replaceFirst("\\.$", "")) {
      case "anterior", "ant", "motor", "precentral", "m1" -> Side.ANTERIOR;
      case "posterior", "post", "pst", "sensory", "postcentral", "s1" -> Side.POSTERIOR;
      case "", "none", "bad", "n/a", "na" -> Side.NONE;
      default ->
          throw table.fault(
              Words.quote(label)
                  + " is not a side. Write anterior or posterior, or leave it empty.");
    };
  }
}
