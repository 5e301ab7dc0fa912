package org.pulsebench.ui.view;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.action.IMenuManager;
import org.eclipse.jface.action.MenuManager;
import org.eclipse.jface.action.Separator;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.dnd.DND;
import org.eclipse.swt.dnd.DragSource;
import org.eclipse.swt.dnd.DragSourceAdapter;
import org.eclipse.swt.dnd.DragSourceEvent;
import org.eclipse.swt.dnd.FileTransfer;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Tree;
import org.eclipse.swt.widgets.TreeItem;
import org.pulsebench.core.text.Words;
import org.pulsebench.report.Palette;
import org.pulsebench.ui.figure.FigureControl;
import org.pulsebench.ui.form.Icons;
import org.pulsebench.ui.model.Marks;
import org.pulsebench.ui.model.NavigatorModel;
import org.pulsebench.ui.model.ObservableValue;
import org.pulsebench.ui.model.UiText;
import org.pulsebench.ui.model.WorkbenchModel;

/** Lists the recordings and results, with each result's files. */
public final class NavigatorView extends WorkbenchView {
  private static final int MOST_FILES = 500;

  @Override
  protected void build(Composite parent, WorkbenchModel model) {
    Tree tree = new Tree(parent, SWT.SINGLE);
    TreeItem recordings = group(tree, "Recordings");
    TreeItem results = group(tree, "Results");
    ObservableValue.watch(
        tree,
        () -> {
          Optional<String> open =
              model.recording.get().map(recording -> recording.files().get(0).toString());
          recordings.removeAll();
          List<NavigatorModel.Item> items = model.navigator.recordings.get();
          for (NavigatorModel.Item entry : items) {
            File file = new File(entry.path());
            boolean ambiguous =
                items.stream()
                        .filter(other -> new File(other.path()).getName().equals(file.getName()))
                        .count()
                    > 1;
            TreeItem item =
                item(
                    recordings,
                    file.getName()
                        + (ambiguous ? " (" + new File("" + file.getParent()).getName() + ")" : ""),
                    "recording",
                    entry);
            if (open.equals(Optional.of(entry.path()))) {
              item.setFont(JFaceResources.getFontRegistry().getBold(JFaceResources.DIALOG_FONT));
            }
          }
          recordings.setExpanded(true);
        });
    ObservableValue.watch(
        tree,
        () -> {
          results.removeAll();
          model
              .navigator
              .results
              .get()
              .forEach(
                  folder ->
                      new TreeItem(
                          item(results, new File(folder.path()).getName(), "result", folder),
                          SWT.NONE));
          results.setExpanded(true);
        });
    tree.addListener(
        SWT.Expand,
        event ->
            pathOf((TreeItem) event.item)
                .ifPresent(folder -> list((TreeItem) event.item, folder, model)));
    tree.addListener(
        SWT.DefaultSelection,
        event -> Stream.of(tree.getSelection()).forEach(item -> open(item, model)));
    tree.addListener(
        SWT.MouseMove,
        event -> {
          TreeItem item = tree.getItem(new Point(event.x, event.y));
          tree.setToolTipText(
              item == null
                  ? ""
                  : pathOf(item).map(path -> UiText.label(path.toString())).orElse(""));
        });
    MenuManager menu = new MenuManager();
    menu.setRemoveAllWhenShown(true);
    menu.addMenuListener(
        unused -> Stream.of(tree.getSelection()).forEach(item -> fill(menu, item, model)));
    tree.setMenu(menu.createContextMenu(tree));
    DragSource source = new DragSource(tree, DND.DROP_COPY);
    source.setTransfer(FileTransfer.getInstance());
    source.addDragListener(new Dragged(tree));
  }

  private static TreeItem group(Tree tree, String name) {
    TreeItem item = new TreeItem(tree, SWT.NONE);
    item.setText(name);
    item.setForeground(FigureControl.color(Palette.MUTED));
    return item;
  }

  private static TreeItem item(TreeItem parent, String text, String icon, Object entry) {
    TreeItem item = new TreeItem(parent, SWT.NONE);
    item.setText(Words.printable(text));
    item.setImage(Icons.image(icon));
    item.setData(entry);
    return item;
  }

  private static Optional<Path> pathOf(TreeItem item) {
    Object entry = item.getData();
    return entry instanceof NavigatorModel.Item recording
        ? Optional.of(Path.of(recording.path()))
        : entry instanceof NavigatorModel.Folder folder
            ? Optional.of(Path.of(folder.path()))
            : entry instanceof Path path ? Optional.of(path) : Optional.empty();
  }

  private static void list(TreeItem parent, Path folder, WorkbenchModel model) {
    model.jobs.start(
        "list " + folder,
        "Listing " + UiText.name(folder),
        context -> {
          Map<Path, Boolean> isFolder = new TreeMap<>();
          try (Stream<Path> files = Files.list(folder)) {
            // The header stands for a recording's other files.
            files
                .filter(file -> !UiText.name(file).matches("\\..*|.*\\.(eeg|vmrk|fdt)"))
                .limit(MOST_FILES)
                .forEach(file -> isFolder.put(file, Files.isDirectory(file)));
          }
          return isFolder;
        },
        found -> {
          if (!parent.isDisposed()) {
            parent.removeAll();
            found.forEach(
                (file, isFolder) -> {
                  TreeItem item =
                      item(
                          parent,
                          UiText.name(file),
                          isFolder ? "open" : UiText.name(file).endsWith(".csv") ? "table" : "file",
                          file);
                  if (isFolder) {
                    new TreeItem(item, SWT.NONE);
                  }
                });
            parent.setExpanded(true);
          }
        });
  }

  private static void open(TreeItem item, WorkbenchModel model) {
    if (item.getData() instanceof NavigatorModel.Folder folder) {
      FileOpener.result(model, folder);
    } else if (item.getData() instanceof NavigatorModel.Item recording) {
      FileOpener.open(model, Path.of(recording.path()));
    } else if (item.getItemCount() == 0) {
      pathOf(item).ifPresent(file -> FileOpener.file(model, file));
    }
  }

  private static void fill(IMenuManager menu, TreeItem item, WorkbenchModel model) {
    Object entry = item.getData();
    pathOf(item)
        .ifPresent(
            path -> {
              menu.add(Icons.action("Open", "", () -> open(item, model)));
              if (entry instanceof NavigatorModel.Folder) {
                menu.add(
                    Icons.action(
                        "Open report",
                        "",
                        () -> FileOpener.outside(model, path.resolve("report.html"))));
                menu.add(
                    Icons.action(
                        "Edit its pipeline",
                        "",
                        () -> FileOpener.open(model, path.resolve("pipeline.yaml"))));
              }
              menu.add(
                  Icons.action(
                      "Show in folder",
                      "",
                      () ->
                          FileOpener.outside(
                              model,
                              entry instanceof NavigatorModel.Folder
                                  ? path
                                  : path.resolveSibling("."))));
              if (!(entry instanceof Path)) {
                menu.add(new Separator());
                menu.add(
                    Icons.action(
                        "Remove from the list",
                        "",
                        () -> {
                          if (!(entry instanceof NavigatorModel.Item recording)
                              || recording.marks().equals(Marks.NONE)
                              || MessageDialog.openConfirm(
                                  item.getParent().getShell(),
                                  "Remove from the list",
                                  "Its marks could not yet move to its review file, and will be"
                                      + " forgotten.")) {
                            model.navigator.remove(entry);
                          }
                        }));
              }
            });
  }

  /** Lets a file be dragged into a form. */
  @NonNullByDefault({})
  private static final class Dragged extends DragSourceAdapter {
    private final Tree tree;

    Dragged(Tree tree) {
      this.tree = tree;
    }

    private String[] paths() {
      return Stream.of(tree.getSelection())
          .flatMap(item -> pathOf(item).stream())
          .map(Path::toString)
          .toArray(String[]::new);
    }

    @Override
    public void dragStart(DragSourceEvent event) {
      event.doit = paths().length > 0;
    }

    @Override
    public void dragSetData(DragSourceEvent event) {
      event.data = paths();
    }
  }
}
