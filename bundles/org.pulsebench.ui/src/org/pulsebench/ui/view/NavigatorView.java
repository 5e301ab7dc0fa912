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
import org.pulsebench.ui.desk.Desk;
import org.pulsebench.ui.desk.Marks;
import org.pulsebench.ui.desk.Shelf;
import org.pulsebench.ui.desk.Value;
import org.pulsebench.ui.desk.Wording;
import org.pulsebench.ui.figure.FigureControl;
import org.pulsebench.ui.form.Icons;

/** Lists the recordings and results, with each result's files. */
public final class NavigatorView extends DeskView {
  private static final int MOST_FILES = 500;

  @Override
  protected void build(Composite parent, Desk desk) {
    Tree tree = new Tree(parent, SWT.SINGLE);
    TreeItem recordings = group(tree, "Recordings");
    TreeItem results = group(tree, "Results");
    Value.watch(
        tree,
        () -> {
          Optional<String> open =
              desk.recording.get().map(recording -> recording.files().get(0).toString());
          recordings.removeAll();
          List<Shelf.Item> items = desk.shelf.recordings.get();
          for (Shelf.Item entry : items) {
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
    Value.watch(
        tree,
        () -> {
          results.removeAll();
          desk.shelf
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
                .ifPresent(folder -> list((TreeItem) event.item, folder, desk)));
    tree.addListener(
        SWT.DefaultSelection,
        event -> Stream.of(tree.getSelection()).forEach(item -> open(item, desk)));
    tree.addListener(
        SWT.MouseMove,
        event -> {
          TreeItem item = tree.getItem(new Point(event.x, event.y));
          tree.setToolTipText(
              item == null
                  ? ""
                  : pathOf(item).map(path -> Wording.label(path.toString())).orElse(""));
        });
    MenuManager menu = new MenuManager();
    menu.setRemoveAllWhenShown(true);
    menu.addMenuListener(
        unused -> Stream.of(tree.getSelection()).forEach(item -> fill(menu, item, desk)));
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
    return entry instanceof Shelf.Item recording
        ? Optional.of(Path.of(recording.path()))
        : entry instanceof Shelf.Folder folder
            ? Optional.of(Path.of(folder.path()))
            : entry instanceof Path path ? Optional.of(path) : Optional.empty();
  }

  private static void list(TreeItem parent, Path folder, Desk desk) {
    desk.work.start(
        "list " + folder,
        "Listing " + Wording.name(folder),
        context -> {
          Map<Path, Boolean> isFolder = new TreeMap<>();
          try (Stream<Path> files = Files.list(folder)) {
            // The header stands for a recording's other files.
            files
                .filter(file -> !Wording.name(file).matches("\\..*|.*\\.(eeg|vmrk|fdt)"))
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
                          Wording.name(file),
                          isFolder
                              ? "open"
                              : Wording.name(file).endsWith(".csv") ? "table" : "file",
                          file);
                  if (isFolder) {
                    new TreeItem(item, SWT.NONE);
                  }
                });
            parent.setExpanded(true);
          }
        });
  }

  private static void open(TreeItem item, Desk desk) {
    if (item.getData() instanceof Shelf.Folder folder) {
      Opening.result(desk, folder);
    } else if (item.getData() instanceof Shelf.Item recording) {
      Opening.open(desk, Path.of(recording.path()));
    } else if (item.getItemCount() == 0) {
      pathOf(item).ifPresent(file -> Opening.file(desk, file));
    }
  }

  private static void fill(IMenuManager menu, TreeItem item, Desk desk) {
    Object entry = item.getData();
    pathOf(item)
        .ifPresent(
            path -> {
              menu.add(Icons.action("Open", "", () -> open(item, desk)));
              if (entry instanceof Shelf.Folder) {
                menu.add(
                    Icons.action(
                        "Open report",
                        "",
                        () -> Opening.outside(desk, path.resolve("report.html"))));
                menu.add(
                    Icons.action(
                        "Edit its pipeline",
                        "",
                        () -> Opening.open(desk, path.resolve("pipeline.yaml"))));
              }
              menu.add(
                  Icons.action(
                      "Show in folder",
                      "",
                      () ->
                          Opening.outside(
                              desk,
                              entry instanceof Shelf.Folder ? path : path.resolveSibling("."))));
              if (!(entry instanceof Path)) {
                menu.add(new Separator());
                menu.add(
                    Icons.action(
                        "Remove from the list",
                        "",
                        () -> {
                          if (!(entry instanceof Shelf.Item recording)
                              || recording.marks().equals(Marks.NONE)
                              || MessageDialog.openConfirm(
                                  item.getParent().getShell(),
                                  "Remove from the list",
                                  "Its marks of bad channels and trials will be forgotten.")) {
                            desk.shelf.remove(entry);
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
