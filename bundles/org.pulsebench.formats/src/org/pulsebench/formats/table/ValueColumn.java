package org.pulsebench.formats.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.pulsebench.core.InputException;
import org.pulsebench.core.Limits;
import org.pulsebench.core.data.ChannelType;
import org.pulsebench.core.data.Event;
import org.pulsebench.core.data.TenFive;
import org.pulsebench.core.io.TableReader;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.text.Words;
import org.pulsebench.formats.Events;

/** A column of a recording's table. Only its last row shows whether it is a channel or remarks. */
final class ValueColumn {
  private final TableReader table;
  private final int column;
  private final String name;
  private final boolean remarks;
  private final List<Event> texts = new ArrayList<>();
  private Optional<InputException> firstFault = Optional.empty();
  private long rows;
  private long numbers;
  private long textRows;

  ValueColumn(TableReader table, int column) {
    this.table = table;
    this.column = column;
    name = table.header().get(column);
    remarks = table.isRemarks(column);
  }

  /** Takes the present row's cell, and returns its number; NaN for a text. */
  double next() {
    long row = rows++;
    if (!remarks && (firstFault.isEmpty() || !table.isText(column))) {
      try {
        double value = table.number(column);
        numbers += Double.isNaN(value) ? 0 : 1;
        return value;
      } catch (InputException fault) {
        if (!table.isText(column)) {
          throw fault;
        }
        firstFault = Optional.of(fault);
      }
    }
    if (table.isText(column)) {
      remember(row, table.text(column));
    }
    return Double.NaN;
  }

  /** A text that is repeated from row to row is one event with a duration. */
  private void remember(long row, String text) {
    textRows++;
    int last = texts.size() - 1;
    if (last >= 0
        && texts.get(last).label().equals(text)
        && texts.get(last).sample() + texts.get(last).length() == row) {
      texts.set(last, texts.get(last).withLength(texts.get(last).length() + 1));
    } else if (texts.size() < Limits.EVENTS.most()) {
      texts.add(new Event(row, text, false).withLength(1));
    }
  }

  /**
   * Whether it holds numbers, and not remarks.
   *
   * @throws InputException if it holds numbers and a stray text, or numbers that are miswritten
   */
  boolean isChannel() {
    if (firstFault.isPresent()
        && (2 * numbers >= rows && numbers > 0
            || TenFive.position(name).isPresent()
            || isMiswritten())) {
      throw firstFault.get();
    }
    return textRows == 0 && !remarks;
  }

  /** Such as "3.5 µV" or "1,200.5" in most rows. */
  private boolean isMiswritten() {
    return 2 * textRows > rows && texts.get(0).label().matches("[-+−]?\\d[\\d.,' ]*(\\S?V)?");
  }

  /** Those of a column that is no channel. */
  List<Event> events(Context context) {
    // A text that changes all the time, such as a clock, marks nothing.
    boolean marks =
        !texts.isEmpty()
            && texts.size() <= Math.max(2, rows / 4)
            && texts.size() < Limits.EVENTS.most();
    context.report(
        FindingCode.INPUT_INTERPRETED.of(
            "The column "
                + Words.quote(name)
                + " holds text, and is no channel"
                + (marks ? "; it gave " + Words.count(texts.size(), "event") + "." : ".")));
    boolean triggers = ChannelType.guess(name) == ChannelType.TRIGGER;
    return texts.stream()
        .filter(text -> marks)
        .map(text -> Events.annotation(text.sample(), text.length(), text.label()))
        .map(event -> event.withStimulus(event.stimulus() && triggers))
        .toList();
  }
}
