package org.pulsebench.driver;

import java.lang.reflect.Constructor;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.dnd.DND;
import org.eclipse.swt.dnd.DropTarget;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Link;
import org.eclipse.swt.widgets.Menu;
import org.eclipse.swt.widgets.MenuItem;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableItem;
import org.eclipse.swt.widgets.Text;
import org.eclipse.swt.widgets.ToolBar;
import org.eclipse.swt.widgets.ToolItem;
import org.eclipse.swt.widgets.Tree;
import org.eclipse.swt.widgets.TreeItem;
import org.eclipse.swt.widgets.Widget;
import org.pulsebench.ui.figure.FigureControl;
import org.pulsebench.ui.figure.Picture;
import org.pulsebench.ui.form.SettingsForm;

/** What a user can do, as the events that the widgets would get. */
final class DriverCommands {
  private DriverCommands() {}

  /** Finds the widget now, so that a mistake is reported, and returns the deed. */
  static Runnable prepare(Composite scope, String order, List<String> words) {
    String name = words.get(0);
    return switch (order) {
      case "menu" -> menu(scope.getShell().getMenuBar(), words);
      case "popup" ->
          menu(
              first(
                      Widgets.visible(scope, Control.class)
                          .filter(control -> control.getMenu() != null),
                      "menu")
                  .getMenu(),
              words);
      case "press" -> press(scope, name);
      case "type" -> type(scope, name, words.get(1));
      case "select", "tick", "open", "expand" -> row(scope, order, name);
      case "key" -> key(scope, name);
      case "link" -> link(scope, name);
      case "drop" -> drop(scope, name);
      default -> point(first(Widgets.visible(scope, FigureControl.class), "figure"), order, name);
    };
  }

  private static <T> T first(Stream<T> found, String name) {
    return found
        .findFirst()
        .orElseThrow(() -> new IllegalStateException("There is no " + name + "."));
  }

  private static Runnable menu(Menu menu, List<String> path) {
    menu.notifyListeners(SWT.Show, new Event());
    MenuItem item =
        first(
            Stream.of(menu.getItems())
                .filter(
                    one ->
                        one.getEnabled() && one.getText().replace("&", "").contains(path.get(0))),
            path.get(0));
    return path.size() > 1
        ? menu(item.getMenu(), path.subList(1, path.size()))
        : () -> {
          item.setSelection(true);
          item.notifyListeners(SWT.Selection, new Event());
        };
  }

  /** In the whole window, only tool bars count. */
  private static Runnable press(Composite scope, String name) {
    if (name.equals("Cancel") && scope.getShell().getParent() == null) {
      Link link = first(Widgets.visible(scope, Link.class), name);
      return () -> link.notifyListeners(SWT.Selection, new Event());
    }
    Widget widget =
        first(
            Stream.<Widget>concat(
                Widgets.visible(scope, Button.class)
                    .filter(
                        button ->
                            !(scope instanceof Shell shell && shell.getParent() == null)
                                && button.getEnabled()
                                && button.getText().replace("&", "").startsWith(name)),
                Widgets.visible(scope, ToolBar.class)
                    .flatMap(bar -> Stream.of(bar.getItems()))
                    .filter(
                        item ->
                            item.getEnabled()
                                && (item.getText().replace("&", "").equals(name)
                                    || !(scope instanceof Shell)
                                        && ("" + item.getToolTipText()).startsWith(name)))),
            name);
    return () -> {
      if (widget instanceof Button button) {
        button.setSelection((button.getStyle() & SWT.CHECK) == 0 || !button.getSelection());
      } else {
        ((ToolItem) widget).setSelection(true);
      }
      widget.notifyListeners(SWT.Selection, new Event());
    };
  }

  /** Into the field after a label; without a label, into the first list of choices. */
  private static Runnable type(Composite scope, String label, String value) {
    Control field =
        first(
            label.isEmpty()
                ? Widgets.visible(scope, Control.class).filter(Combo.class::isInstance)
                : Widgets.visible(scope, Control.class)
                    .dropWhile(
                        control ->
                            !(control instanceof Label own
                                && own.getText().equals(label)
                                && own.getParent() instanceof SettingsForm))
                    .skip(1),
            label);
    if (field instanceof Combo combo) {
      first(Stream.of(combo.getItems()).filter(value::equals), value);
      return () -> {
        combo.setText(value);
        combo.notifyListeners(SWT.Selection, new Event());
      };
    }
    return () -> ((Text) field).setText(value);
  }

  private static Runnable row(Composite scope, String order, String name) {
    Event event = new Event();
    event.detail = order.equals("tick") ? SWT.CHECK : SWT.NONE;
    int type =
        order.equals("open")
            ? SWT.DefaultSelection
            : order.equals("expand") ? SWT.Expand : SWT.Selection;
    Widget item =
        first(
            Stream.<Widget>concat(
                Widgets.visible(scope, Table.class)
                    .flatMap(table -> Stream.of(table.getItems()))
                    .filter(row -> row.getText().equals(name)),
                Widgets.visible(scope, Tree.class)
                    .flatMap(tree -> Widgets.items(tree.getItems()))
                    .filter(row -> row.getText().equals(name))),
            name);
    event.item = item;
    return () -> {
      if (item instanceof TableItem row) {
        row.setChecked(row.getChecked() ^ order.equals("tick"));
        row.getParent().setSelection(row);
        row.getParent().notifyListeners(type, event);
      } else if (item instanceof TreeItem row) {
        row.getParent().setSelection(row);
        row.getParent().notifyListeners(type, event);
      }
    };
  }

  /** To the first table or figure. */
  private static Runnable key(Composite scope, String character) {
    Control control =
        first(
            Widgets.visible(scope, Control.class)
                .filter(one -> one instanceof Table || one instanceof FigureControl),
            "table or figure");
    Event event = new Event();
    event.keyCode = character.charAt(0);
    return () -> control.notifyListeners(SWT.KeyDown, event);
  }

  /** Clicks the line of text that holds some words. */
  private static Runnable link(Composite scope, String words) {
    StyledText text =
        first(
            Widgets.visible(scope, StyledText.class).filter(one -> one.getText().contains(words)),
            words);
    return () -> {
      int offset = text.getText().indexOf(words);
      text.setSelection(offset);
      Event event = new Event();
      event.button = 1;
      event.x = text.getLocationAtOffset(offset).x + 2;
      event.y = text.getLocationAtOffset(offset).y + 4;
      text.notifyListeners(SWT.MouseUp, event);
    };
  }

  private static Runnable drop(Composite scope, String path) {
    DropTarget target =
        first(
            Widgets.visible(scope, Control.class)
                .map(control -> control.getData(DND.DROP_TARGET_KEY))
                .filter(DropTarget.class::isInstance)
                .map(DropTarget.class::cast),
            "drop target");
    return () ->
        Stream.of(target.getListeners(DND.Drop))
            .forEach(
                listener -> {
                  try {
                    // SWT's listeners take only its own kind of event, which is not public.
                    Constructor<?> constructor =
                        Class.forName("org.eclipse.swt.dnd.DNDEvent").getDeclaredConstructor();
                    constructor.setAccessible(true);
                    Event event = (Event) Objects.requireNonNull(constructor.newInstance());
                    event.widget = target;
                    event.type = DND.Drop;
                    event.data = new String[] {path};
                    listener.handleEvent(event);
                  } catch (ReflectiveOperationException e) {
                    throw new IllegalStateException(e);
                  }
                });
  }

  /**
   * "click" takes the name of something drawn, "cursor" a time, "wheel" notches, and "drag" pixels.
   */
  private static Runnable point(FigureControl control, String order, String word) {
    Picture picture = control.picture().orElseThrow();
    Event event = new Event();
    event.button = 1;
    event.x = control.getSize().x / 2;
    event.y = control.getSize().y / 2;
    if (order.equals("click")) {
      Picture.Target target =
          first(
              picture.targets().stream()
                  .filter(one -> one.name().equals(word) && (one.isBox() || one.xs().length == 1)),
              word);
      event.x = (int) Math.round(Arrays.stream(target.xs()).average().orElseThrow());
      event.y = (int) Math.round(Arrays.stream(target.ys()).average().orElseThrow());
    } else if (order.equals("cursor")) {
      Picture.TimeRegion region = picture.regions().get(0);
      event.x =
          (int)
              Math.round(
                  region.x() + region.width() * region.axis().share(Double.parseDouble(word)));
      event.y = (int) region.y() + 2;
    }
    return () -> {
      if (order.equals("wheel")) {
        event.count = Integer.signum(Integer.parseInt(word));
        IntStream.range(0, Math.abs(Integer.parseInt(word)))
            .forEach(notch -> control.notifyListeners(SWT.MouseVerticalWheel, event));
        return;
      }
      control.notifyListeners(SWT.MouseDown, event);
      if (order.equals("drag")) {
        event.x += Integer.parseInt(word);
        event.stateMask = SWT.BUTTON1;
        control.notifyListeners(SWT.MouseMove, event);
      }
      control.notifyListeners(SWT.MouseUp, event);
    };
  }
}
