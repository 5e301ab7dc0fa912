package org.pulsebench.ui.view;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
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
import org.pulsebench.ui.figure.FigureControl;
import org.pulsebench.ui.model.UiText;

/** A table of any length, sorted by a click on a column's head. */
public final class TableControl {
  private static final int MOST_COLUMNS = 300;
  private static final int MEASURED_ROWS = 50;

  public final Table table;
  private List<String> header = List.of();
  private Comparator<List<Object>> order = (first, second) -> 0;
  private Predicate<List<Object>> warns = row -> false;
  private List<List<Object>> rows = List.of();

  /** An empty one. */
  public TableControl(Composite parent) {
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
            ((TableItem) event.item)
                .setForeground(
                    warns.test(rows.get(event.index)) ? FigureControl.color(0xb3400a) : null);
          }
        });
  }

  /** Colours the rows that pass a test. */
  public void warnOf(Predicate<List<Object>> test) {
    warns = test;
  }

  /** Shows other cells. If the table has the same shape, its order, selection and place stay. */
  public void update(ResultTable content) {
    Optional<String> selected = selected();
    if (content.header().equals(header) && content.rows().size() == rows.size()) {
      rows = content.rows().stream().sorted(order).toList();
      table.clearAll();
      widen();
    } else {
      show(content);
    }
    selected.filter(first -> !selected().equals(selected)).ifPresent(this::select);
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
    header = content.header();
    order = (first, second) -> 0;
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

  /** A text may have grown. */
  private void widen() {
    GC gc = new GC(table);
    for (int k = 0; k < Math.min(MOST_COLUMNS, header.size()); k++) {
      int index = k;
      TableColumn column = table.getColumn(k);
      rows.stream()
          .map(row -> row.get(index))
          .filter(String.class::isInstance)
          .distinct()
          .forEach(
              cell ->
                  column.setWidth(
                      Math.max(
                          column.getWidth(), 26 + Math.min(600, gc.stringExtent(text(cell)).x))));
    }
    gc.dispose();
  }

  private void sort(TableColumn column, int index) {
    boolean up = table.getSortColumn() != column || table.getSortDirection() != SWT.UP;
    Comparator<List<Object>> rising =
        Comparator.comparingDouble(
                (List<Object> row) ->
                    row.get(index) instanceof Number number
                        ? number.doubleValue()
                        : Numbers.parse(row.get(index).toString()).orElse(Double.NaN))
            .thenComparing(row -> row.get(index).toString());
    order = up ? rising : rising.reversed();
    rows = rows.stream().sorted(order).toList();
    table.setSortColumn(column);
    table.setSortDirection(up ? SWT.UP : SWT.DOWN);
    table.deselectAll();
    table.clearAll();
  }

  /** The first cell of the selected row. */
  public Optional<String> selected() {
    return table.getSelectionIndex() < 0
        ? Optional.empty()
        : Optional.of(rows.get(table.getSelectionIndex()).get(0).toString());
  }

  /** Selects the row whose first cell is this, if there is one. */
  public void select(String first) {
    IntStream.range(0, rows.size())
        .filter(k -> rows.get(k).get(0).toString().equals(first))
        .findFirst()
        .ifPresent(table::setSelection);
  }

  /**
   * Acts on the first cell of the selected row: one way for Space and Delete, another for Enter and
   * a double-click.
   */
  public void onRow(Consumer<String> toggle, Consumer<String> open) {
    // GTK would take Space for a double-click as well.
    table.addListener(
        SWT.KeyDown,
        event -> {
          if (isToggle(event)) {
            event.doit = false;
            selected().ifPresent(toggle);
          }
        });
    table.addListener(SWT.DefaultSelection, event -> selected().ifPresent(open));
  }

  /** Whether a key is one that takes something out, or puts it back. */
  public static boolean isToggle(org.eclipse.swt.widgets.Event key) {
    return key.keyCode == SWT.SPACE || key.keyCode == SWT.DEL;
  }
}
