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
import org.pulsebench.report.screen.Sheet;
import org.pulsebench.ui.desk.Desk;
import org.pulsebench.ui.desk.Value;
import org.pulsebench.ui.desk.Wording;

/** A CSV file among the results, as it is written. */
public final class TableView extends DeskView {
  private static final int MOST_CELLS = 2_000_000;

  private final Value<Sheet> sheet = new Value<>(new Sheet(List.of(), List.of()));

  static void open(Desk desk, Path file) {
    desk.work.start(
        "table",
        "Reading " + Wording.name(file),
        context -> read(file, context),
        read -> {
          reveal(JobPerspective.TABLE);
          if (PlatformUI.getWorkbench()
                  .getWorkbenchWindows()[0]
                  .getActivePage()
                  .findView(JobPerspective.TABLE)
              instanceof TableView view) {
            view.sheet.set(read);
            view.setPartName(Wording.name(file));
            view.setContentDescription(
                read.rows().size() < MOST_CELLS / read.header().size()
                    ? ""
                    : " Only the first " + read.rows().size() + " rows are shown.");
          }
        });
  }

  private static Sheet read(Path file, Context context) throws IOException {
    try (TableReader table = TableReader.open(file, List.of(), "a header")) {
      List<String> header = table.header();
      List<List<Object>> rows = new ArrayList<>();
      while (rows.size() < MOST_CELLS / header.size() && table.next()) {
        rows.add(IntStream.range(0, header.size()).<Object>mapToObj(table::text).toList());
        context.advance(0);
      }
      return new Sheet(header, rows);
    }
  }

  @Override
  protected void build(Composite parent, Desk desk) {
    Value.watch(parent, sheet::get, new SheetControl(parent)::show);
  }
}
