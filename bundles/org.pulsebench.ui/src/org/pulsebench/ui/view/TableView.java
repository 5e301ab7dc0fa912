package org.pulsebench.ui.view;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.PlatformUI;
import org.pulsebench.core.io.TableReader;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.report.screen.ResultTable;
import org.pulsebench.ui.model.ObservableValue;
import org.pulsebench.ui.model.UiText;
import org.pulsebench.ui.model.WorkbenchModel;

/** A CSV file among the results, as it is written. */
public final class TableView extends WorkbenchView {
  private static final int MOST_CELLS = 2_000_000;

  private final ObservableValue<ResultTable> table =
      new ObservableValue<>(new ResultTable(List.of(), List.of()));

  static void open(WorkbenchModel model, Path file) {
    model.jobs.start(
        "table",
        "Reading " + UiText.name(file),
        context -> read(file, context),
        read -> {
          reveal(JobPerspective.TABLE);
          if (PlatformUI.getWorkbench()
                  .getWorkbenchWindows()[0]
                  .getActivePage()
                  .findView(JobPerspective.TABLE)
              instanceof TableView view) {
            view.table.set(read);
            view.setPartName(UiText.name(file));
            view.setContentDescription(
                read.rows().size() < MOST_CELLS / read.header().size()
                    ? ""
                    : " Only the first " + read.rows().size() + " rows are shown.");
          }
        });
  }

  private static ResultTable read(Path file, Context context) throws IOException {
    try (TableReader table = TableReader.open(file, List.of(), "a header")) {
      List<String> header = table.header();
      List<List<Object>> rows = new ArrayList<>();
      while (rows.size() < MOST_CELLS / header.size() && table.next()) {
        rows.add(IntStream.range(0, header.size()).<Object>mapToObj(table::text).toList());
        context.advance(0);
      }
      return new ResultTable(header, rows);
    }
  }

  @Override
  protected void build(Composite parent, WorkbenchModel model) {
    ObservableValue.watch(parent, table::get, new TableControl(parent)::show);
  }
}
