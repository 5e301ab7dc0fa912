package org.pulsebench.ui.form;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNull;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.swt.SWT;
import org.eclipse.swt.dnd.DND;
import org.eclipse.swt.dnd.DropTarget;
import org.eclipse.swt.dnd.DropTargetAdapter;
import org.eclipse.swt.dnd.DropTargetEvent;
import org.eclipse.swt.dnd.FileTransfer;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.DirectoryDialog;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;
import org.eclipse.swt.widgets.ToolBar;
import org.eclipse.swt.widgets.ToolItem;
import org.pulsebench.core.settings.SettingField;
import org.pulsebench.ui.model.WorkbenchModel;

/** The ways to a path other than typing it: a dialog, and dropping a file. */
public final class Browse {
  private Browse() {}

  static void addTo(Text text, SettingField setting) {
    boolean several = setting.type() == List.class;
    Consumer<List<String>> take =
        paths -> {
          if (!paths.isEmpty()) {
            text.setText(several ? String.join("\n", paths) : paths.get(0));
            text.setSelection(text.getCharCount());
          }
        };
    String kind = setting.spec().placeholder();
    ToolBar bar = new ToolBar(text.getParent(), SWT.FLAT);
    if (!kind.equals("DIR")) {
      button(
          bar,
          "file",
          "Choose a file",
          () ->
              take.accept(
                  files(
                      text.getShell(),
                      setting.spec().label(),
                      kind.equals("OUT") ? SWT.SAVE : several ? SWT.MULTI : SWT.OPEN,
                      text.getText())));
    }
    if (kind.matches(".*(DIR|FOLDER).*")) {
      button(
          bar,
          "open",
          "Choose a folder",
          () -> take.accept(folder(text.getShell(), setting.spec().label())));
    }
    onDrop(text, take);
  }

  private static void button(ToolBar bar, String icon, String tip, Runnable action) {
    ToolItem item = new ToolItem(bar, SWT.PUSH);
    item.setImage(Icons.image(icon));
    item.setToolTipText(tip);
    item.addListener(SWT.Selection, event -> action.run());
  }

  /**
   * Asks for files, starting at a path or else beside the open recording. Empty if the user
   * cancels.
   */
  public static List<String> files(Shell shell, String title, int style, String start) {
    FileDialog dialog = new FileDialog(shell, style);
    dialog.setText(title);
    dialog.setOverwrite(true);
    File first = new File(start.lines().findFirst().orElse(""));
    dialog.setFilterPath(
        first.getParent() != null
            ? first.getParent()
            : WorkbenchModel.get()
                .recording
                .get()
                .map(open -> "" + open.files().get(0).getParent())
                .orElse(new File("").getAbsolutePath()));
    dialog.setFileName(style == SWT.SAVE ? first.getName() : "");
    return dialog.open() == null
        ? List.of()
        : Stream.of(dialog.getFileNames())
            .map(name -> Path.of(dialog.getFilterPath()).resolve(name).toString())
            .toList();
  }

  /** Asks for a folder. Empty if the user cancels. */
  public static List<String> folder(Shell shell, String title) {
    DirectoryDialog dialog = new DirectoryDialog(shell);
    dialog.setText(title);
    return dialog.openDialog().stream().toList();
  }

  /** Lets files be dropped on a control. */
  public static void onDrop(Control control, Consumer<List<String>> take) {
    DropTarget target = new DropTarget(control, DND.DROP_COPY | DND.DROP_DEFAULT);
    target.setTransfer(FileTransfer.getInstance());
    target.addDropListener(new Dropped(take));
  }

  @NonNullByDefault({})
  private static final class Dropped extends DropTargetAdapter {
    private final Consumer<@NonNull List<@NonNull String>> take;

    Dropped(Consumer<@NonNull List<@NonNull String>> take) {
      this.take = take;
    }

    @Override
    public void dragEnter(DropTargetEvent event) {
      event.detail = DND.DROP_COPY;
    }

    @Override
    public void drop(DropTargetEvent event) {
      if (event.data instanceof String[] paths) {
        take.accept(List.of(paths));
      }
    }
  }
}
