package org.pulsebench.ui.view;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableColumn;
import org.eclipse.swt.widgets.TableItem;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.core.text.Words;
import org.pulsebench.report.screen.ResultTable;
import org.pulsebench.ui.model.UiText;

/** A table of any length, sorted by a click on a column's head. */
final class TableControl {
  private static final int MOST_COLUMNS = 300;
  private static final int MEASURED_ROWS = 50;

  final Table table;
  private List<List<Object>> rows = List.of();

  TableControl(Composite parent) {
    table = new Table(parent, SWT.VIRTUAL | SWT.FULL_SELECTION);
    table.setHeaderVisible(true);
    table.addListener(
        SWT.SetData,
        event -> {
          if (event.index >= 0 && event.index < rows.size()) {
            ((TableItem) event.item)
                .setText(
                    rows.get(event.index).stream()
                        .limit(MOST_COLUMNS)
                        .map(TableControl::text)
                        .toArray(String[]::new));
          }
        });
  }

  private static String text(Object cell) {
    if (cell instanceof Double number) {
      return !Double.isFinite(number)
          ? "–"
          : String.format(
                  Locale.ROOT, number != 0 && Math.abs(number) < 0.01 ? "%.2g" : "%.2f", number)
              .replace('-', '−');
    }
    return Words.printable(cell.toString());
  }

  void show(ResultTable content) {
    table.setRedraw(false);
    table.removeAll();
    Stream.of(table.getColumns()).forEach(TableColumn::dispose);
    rows = content.rows();
    GC gc = new GC(table);
    for (int k = 0; k < Math.min(MOST_COLUMNS, content.header().size()); k++) {
      int index = k;
      TableColumn column =
          new TableColumn(
              table,
              !rows.isEmpty() && rows.get(0).get(k) instanceof Number ? SWT.RIGHT : SWT.LEFT);
      column.setText(UiText.label(text(content.header().get(k))));
      column.setWidth(
          26
              + Stream.concat(
                      Stream.of(
                          content.header().get(k)
                              + " ".repeat(content.header().get(k).length() / 4)),
                      IntStream.range(0, Math.min(rows.size(), MEASURED_ROWS))
                          .mapToObj(
                              n ->
                                  text(
                                      rows.get(
                                              n
                                                  * rows.size()
                                                  / Math.min(rows.size(), MEASURED_ROWS))
                                          .get(index))))
                  .mapToInt(cell -> Math.min(600, gc.stringExtent(cell).x))
                  .max()
                  .orElse(0));
      column.addListener(SWT.Selection, event -> sort(column, index));
    }
    gc.dispose();
    // It takes the spare width, so that the last numbers stay under their head.
    new TableColumn(table, SWT.NONE).setWidth(16);
    table.setItemCount(rows.size());
    table.setRedraw(true);
  }

  private void sort(TableColumn column, int index) {
    boolean up = table.getSortColumn() != column || table.getSortDirection() != SWT.UP;
    Comparator<List<Object>> order =
        Comparator.comparingDouble(
                (List<Object> row) ->
                    row.get(index) instanceof Number number
                        ? number.doubleValue()
                        : Numbers.parse(row.get(index).toString()).orElse(Double.NaN))
            .thenComparing(row -> row.get(index).toString());
    rows = rows.stream().sorted(up ? order : order.reversed()).toList();
    table.setSortColumn(column);
    table.setSortDirection(up ? SWT.UP : SWT.DOWN);
    table.deselectAll();
    table.clearAll();
  }

  /** The first cell of the selected row. */
  Optional<String> selected() {
    return table.getSelectionIndex() < 0
        ? Optional.empty()
        : Optional.of(rows.get(table.getSelectionIndex()).get(0).toString());
  }

  /** Selects the row whose first cell is this, if there is one. */
  void select(String first) {
    IntStream.range(0, rows.size())
        .filter(k -> rows.get(k).get(0).equals(first))
        .findFirst()
        .ifPresent(table::setSelection);
  }
}
