package org.pulsebench.driver;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.jface.dialogs.Dialog;
import org.eclipse.swt.custom.CLabel;
import org.eclipse.swt.custom.CTabFolder;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Link;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableColumn;
import org.eclipse.swt.widgets.Text;
import org.eclipse.swt.widgets.ToolBar;
import org.eclipse.swt.widgets.ToolItem;
import org.eclipse.swt.widgets.Tree;
import org.eclipse.swt.widgets.TreeItem;
import org.eclipse.ui.IViewReference;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.part.ViewPart;
import org.pulsebench.ui.figure.FigureControl;
import org.pulsebench.ui.view.WorkbenchView;

/** Finds widgets, and reads what they show. */
final class Widgets {
  private Widgets() {}

  /**
   * "window", "dialog", or a view by the start of its tab's name, which is brought to the front.
   */
  static Composite scope(String name) {
    IWorkbenchWindow window = PlatformUI.getWorkbench().getWorkbenchWindows()[0];
    if (name.equals("window")) {
      return window.getShell();
    }
    if (name.equals("dialog")) {
      return dialog().orElseThrow(() -> new IllegalStateException("No dialog is open."));
    }
    dialog()
        .ifPresent(
            open -> {
              throw new IllegalStateException(
                  "A dialog is in the way: " + text(open).replace('\n', ' '));
            });
    IViewReference view =
        Stream.of(window.getActivePage().getViewReferences())
            .filter(one -> title(one).startsWith(name))
            .findFirst()
            .orElseThrow(() -> new IllegalStateException("There is no view " + name + "."));
    WorkbenchView.reveal(view.getId());
    return visible(window.getShell(), CTabFolder.class)
        .map(CTabFolder::getSelection)
        .filter(tab -> tab != null && tab.getText().equals(title(view)))
        .map(tab -> (Composite) tab.getControl().getParent())
        .findFirst()
        .orElseThrow();
  }

  private static String title(IViewReference view) {
    return view.getPart(false) instanceof ViewPart part ? part.getPartName() : view.getPartName();
  }

  private static Optional<Shell> dialog() {
    return Stream.of(Display.getCurrent().getShells())
        .filter(shell -> shell.isVisible() && shell.getData() instanceof Dialog)
        .reduce((first, second) -> second);
  }

  static <T> Stream<T> visible(Control root, Class<T> type) {
    if (!root.getVisible()) {
      return Stream.empty();
    }
    Stream<T> own = Stream.of(root).filter(type::isInstance).map(type::cast);
    return root instanceof Composite parent
        ? Stream.concat(own, Stream.of(parent.getChildren()).flatMap(child -> visible(child, type)))
        : own;
  }

  static Stream<TreeItem> items(TreeItem[] roots) {
    return Stream.of(roots).flatMap(item -> Stream.concat(Stream.of(item), items(item.getItems())));
  }

  /** A line for each widget, row and text of a figure. */
  static String text(Composite scope) {
    return visible(scope, Control.class)
        .flatMap(Widgets::lines)
        .filter(line -> !line.isEmpty())
        .collect(Collectors.joining("\n"));
  }

  private static Stream<String> lines(Control control) {
    if (control instanceof FigureControl figure) {
      return Stream.concat(
          Stream.concat(
              Stream.of(figure.notice()),
              figure.readouts().stream().map(lines -> lines.replace("\n", ": "))),
          figure.picture().stream()
              .flatMap(
                  picture ->
                      Stream.concat(
                          picture.texts().stream(),
                          Stream.of("pixels " + Arrays.hashCode(picture.pixels().data)))));
    }
    if (control instanceof Table table) {
      return Stream.concat(
          Stream.of(
              Stream.of(table.getColumns())
                  .map(TableColumn::getText)
                  .collect(Collectors.joining("|"))),
          Stream.of(table.getItems())
              .map(
                  item ->
                      (item.getChecked() ? "[x] " : "")
                          + IntStream.range(0, Math.max(1, table.getColumnCount()))
                              .mapToObj(item::getText)
                              .collect(Collectors.joining("|"))));
    }
    if (control instanceof Link link) {
      return Stream.of(link.getText());
    }
    if (control instanceof Tree tree) {
      return items(tree.getItems()).map(TreeItem::getText);
    }
    if (control instanceof ToolBar bar) {
      return Stream.of(bar.getItems()).map(ToolItem::getText);
    }
    if (control instanceof CTabFolder folder) {
      return Stream.of(folder.getItems()).map(tab -> "tab " + tab.getText());
    }
    return Stream.of(
        control instanceof Label label
            ? label.getText()
            : control instanceof Text text
                ? text.getText()
                : control instanceof StyledText styled
                    ? styled.getText()
                    : control instanceof Combo combo
                        ? combo.getText()
                        : control instanceof CLabel banner
                            ? Objects.toString(banner.getText(), "")
                            : control instanceof Button button
                                ? button.getText() + (button.getEnabled() ? "" : " (disabled)")
                                : control instanceof Shell shell ? shell.getText() : "");
  }
}
