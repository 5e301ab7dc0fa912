package org.pulsebench.ui.view;

import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.eclipse.jface.action.MenuManager;
import org.eclipse.jface.action.Separator;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Listener;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.report.screen.Focus;
import org.pulsebench.report.screen.Panel;
import org.pulsebench.report.screen.ViewModel;
import org.pulsebench.ui.figure.FigureControl;
import org.pulsebench.ui.figure.Picture;
import org.pulsebench.ui.form.Icons;
import org.pulsebench.ui.model.ObservableValue;

/** Turns the mouse and the keys over a panel into changes of the focus. */
public final class Gestures {
  private static final double NOTCH = 1.25;
  private static final double DEGREES_PER_PIXEL = 0.5;

  private final FigureControl control;
  private final Supplier<Optional<ViewModel>> viewModel;
  private final ObservableValue<Focus> focus;
  private Optional<Picture.TimeRegion> held = Optional.empty();
  private boolean pressed;
  private Point last = new Point(0, 0);

  /** Listens to a control. */
  public Gestures(
      FigureControl control,
      Supplier<Optional<ViewModel>> viewModel,
      ObservableValue<Focus> focus) {
    this.control = control;
    this.viewModel = viewModel;
    this.focus = focus;
    control.addListener(SWT.MouseDown, this::press);
    control.addListener(SWT.MouseMove, this::drag);
    control.addListener(
        SWT.MouseUp,
        event -> {
          pressed = false;
          held = Optional.empty();
        });
    control.addListener(SWT.MouseDoubleClick, event -> reset());
    control.addListener(SWT.MouseVerticalWheel, this::wheel);
    control.addListener(SWT.KeyDown, this::key);
  }

  /** A menu that names the gestures, and does the same. */
  public MenuManager menu() {
    MenuManager menu = new MenuManager();
    menu.add(Icons.action("Zoom in\tWheel", "", () -> zoom(0.5, focus.get().timeMs())));
    menu.add(Icons.action("Zoom out\tWheel", "", () -> zoom(2, focus.get().timeMs())));
    menu.add(Icons.action("Larger\tShift+Wheel", "", () -> magnify(2)));
    menu.add(Icons.action("Smaller\tShift+Wheel", "", () -> magnify(0.5)));
    menu.add(Icons.action("Reset zoom\tDouble-click", "", this::reset));
    menu.add(new Separator());
    return menu;
  }

  void turnWhile(BooleanSupplier isSolid, ObservableValue<Panel.Pose> pose) {
    Point from = new Point(0, 0);
    Listener turn =
        event -> {
          if (event.type == SWT.MouseMove && pressed && isSolid.getAsBoolean()) {
            Panel.Pose now = pose.get();
            pose.set(
                new Panel.Pose(
                    now.variant(),
                    now.azimuthDegrees() + DEGREES_PER_PIXEL * (event.x - from.x),
                    Math.max(
                        0,
                        Math.min(
                            180, now.polarDegrees() - DEGREES_PER_PIXEL * (event.y - from.y)))));
          }
          from.x = event.x;
          from.y = event.y;
        };
    control.addListener(SWT.MouseDown, turn);
    control.addListener(SWT.MouseMove, turn);
  }

  private Optional<Evoked> response() {
    return viewModel.get().flatMap(ViewModel::response);
  }

  private Optional<Picture.TimeRegion> regionAt(Event event) {
    return control.picture().flatMap(picture -> picture.regionAt(event.x, event.y));
  }

  private void press(Event event) {
    last = new Point(event.x, event.y);
    held = regionAt(event);
    pressed = event.button == 1;
    if (event.button == 1 && (event.stateMask & SWT.SHIFT) == 0) {
      held.ifPresent(region -> focus.set(focus.get().at(region.timeAt(event.x))));
      control
          .picture()
          .filter(picture -> held.isEmpty() || picture.dotAt(event.x, event.y).isEmpty())
          .flatMap(picture -> picture.nameAt(event.x, event.y))
          .filter(
              name -> response().filter(data -> data.montage().names().contains(name)).isPresent())
          .ifPresent(name -> focus.set(focus.get().on(name)));
    }
  }

  private void drag(Event event) {
    boolean left = (event.stateMask & SWT.BUTTON1) != 0;
    boolean pans =
        (event.stateMask & SWT.BUTTON2) != 0 || left && (event.stateMask & SWT.SHIFT) != 0;
    if (held.isPresent() && pans) {
      Focus.Zoom zoom = focus.get().zoom();
      move(
          1,
          zoom.fromMs(),
          (last.x - event.x) / held.get().width() * (zoom.toMs() - zoom.fromMs()));
    } else if (held.isPresent() && left) {
      focus.set(focus.get().at(held.get().timeAt(event.x)));
    }
    last = new Point(event.x, event.y);
  }

  private void wheel(Event event) {
    double factor = event.count > 0 ? NOTCH : 1 / NOTCH;
    if ((event.stateMask & SWT.MODIFIER_MASK) != 0) {
      magnify(factor);
    } else {
      zoom(
          1 / factor,
          regionAt(event).map(region -> region.timeAt(event.x)).orElse(focus.get().timeMs()));
    }
  }

  private void key(Event event) {
    response()
        .ifPresent(
            data -> {
              Focus now = focus.get();
              List<String> names = data.montage().names();
              switch (event.keyCode) {
                case SWT.ARROW_LEFT, SWT.ARROW_RIGHT -> {
                  double stepMs =
                      Math.max(
                          data.times().stepMs(), (now.zoom().toMs() - now.zoom().fromMs()) / 400);
                  focus.set(
                      now.at(
                          Math.max(
                              data.times().startMs(),
                              Math.min(
                                  data.times().endMs(),
                                  now.timeMs()
                                      + (event.keyCode == SWT.ARROW_LEFT ? -stepMs : stepMs)))));
                }
                case SWT.ARROW_UP, SWT.ARROW_DOWN ->
                    focus.set(
                        now.on(
                            names.get(
                                Math.floorMod(
                                    names.indexOf(now.channel())
                                        + (event.keyCode == SWT.ARROW_UP ? -1 : 1),
                                    names.size()))));
                default -> {}
              }
            });
  }

  void zoom(double factor, double aboutMs) {
    Focus.Zoom zoom = focus.get().zoom();
    move(factor, Math.max(zoom.fromMs(), Math.min(zoom.toMs(), aboutMs)), 0);
  }

  private void move(double factor, double aboutMs, double shiftMs) {
    response()
        .ifPresent(
            data ->
                focus.set(
                    focus
                        .get()
                        .with(focus.get().zoom().scaled(factor, aboutMs, shiftMs, data.times()))));
  }

  void magnify(double factor) {
    focus.set(focus.get().with(focus.get().zoom().magnified(factor)));
  }

  void reset() {
    viewModel.get().ifPresent(own -> focus.set(focus.get().with(own.start().zoom())));
  }
}
