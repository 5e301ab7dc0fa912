package org.pulsebench.ui.browser;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.eclipse.jface.action.Separator;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Slider;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.text.Words;
import org.pulsebench.report.Axis;
import org.pulsebench.report.Figure;
import org.pulsebench.report.Note;
import org.pulsebench.report.Palette;
import org.pulsebench.signal.Vectors;
import org.pulsebench.ui.figure.Export;
import org.pulsebench.ui.figure.FigureControl;
import org.pulsebench.ui.form.Icons;
import org.pulsebench.ui.model.Marks;
import org.pulsebench.ui.model.ObservableValue;
import org.pulsebench.ui.model.Selection;
import org.pulsebench.ui.model.UiText;
import org.pulsebench.ui.model.WorkbenchModel;
import org.pulsebench.ui.view.WorkbenchView;

/** The recording browser, which also shows the data after any step. */
public final class BrowserView extends WorkbenchView {
  private static final double FIRST_SECONDS = 5;
  private static final int FIRST_ROWS = 32;
  private static final int SLIDER_STEPS = 1_000_000;

  private final ObservableValue<Optional<Shown>> shown = new ObservableValue<>(Optional.empty());
  private final ObservableValue<Viewport> view =
      new ObservableValue<>(new Viewport(0, 1, 0, FIRST_ROWS, 1));

  /** What was shown last, also while other data is being computed. */
  private Optional<Shown> previous = Optional.empty();

  private record Shown(String title, ContinuousData strip, Envelopes envelopes, double rowUv) {}

  @Override
  protected void build(Composite parent, WorkbenchModel model) {
    GridLayoutFactory.fillDefaults().numColumns(2).spacing(0, 0).applyTo(parent);
    Label caption = new Label(parent, SWT.NONE);
    caption.setForeground(FigureControl.color(Palette.MUTED));
    GridDataFactory.fillDefaults().span(2, 1).indent(8, 4).hint(100, SWT.DEFAULT).applyTo(caption);
    FigureControl control = new FigureControl(parent);
    GridDataFactory.fillDefaults().grab(true, true).applyTo(control);
    sliders(parent);
    toolBar(control);
    model.preview.wantWhile(parent, visible);
    ObservableValue.watch(parent, model.preview.data::get, selection -> take(selection, model));
    ObservableValue.watch(
        parent,
        () -> {
          Marks marks =
              model
                  .recording
                  .get()
                  .map(open -> model.navigator.marks(open.files().get(0)))
                  .orElse(Marks.NONE);
          control.show(
              shown
                  .get()
                  .<Figure>map(
                      own -> new TraceStack(own.strip(), own.envelopes(), view.get(), marks))
                  .orElse(new Note(model.preview.excuse.get())));
          caption.setText(
              UiText.label(
                  shown
                      .get()
                      .map(
                          own ->
                              own.title()
                                  + ". "
                                  + (marks.equals(Marks.NONE)
                                      ? "Click a channel's name or a trial's number to mark it bad."
                                      : "Marked bad: "
                                          + Words.list(
                                              Stream.concat(
                                                      marks.channels().stream(),
                                                      marks.trials().stream()
                                                          .map(number -> "trial " + number))
                                                  .toList())
                                          + "."
                                          + (marks.trials().isEmpty()
                                                  || model.preview.steps.get() == 0
                                              ? ""
                                              : " Marked trials show under “As recorded”.")))
                      .orElse("")));
        });
    control.addListener(SWT.MouseDown, event -> mark(event, control, model));
    control.addListener(SWT.MouseVerticalWheel, event -> wheel(event, control));
    control.addListener(
        SWT.MouseHorizontalWheel, event -> scroll(-0.1 * Math.signum(event.count), 0));
    control.addListener(SWT.KeyDown, this::key);
  }

  private void take(Optional<Selection> selection, WorkbenchModel model) {
    model.jobs.cancel("browser");
    if (selection.isEmpty()) {
      shown.set(Optional.empty());
      return;
    }
    model.jobs.start(
        "browser",
        "Reading",
        0,
        context -> prepare(selection.get()),
        next -> {
          Recording data = next.strip().samples();
          // The same kind of data keeps its place and scale, so that steps can be compared.
          Optional<Recording> before =
              previous
                  .map(last -> last.strip().samples())
                  .filter(
                      last ->
                          last.rateHz() == data.rateHz()
                              && last.trialTimes().equals(data.trialTimes())
                              && last.montage().names().equals(data.montage().names())
                              && last.files().equals(data.files())
                              && (last.trialCount() == 1) == (data.trialCount() == 1));
          double span =
              data.trialTimes()
                  .map(times -> 4.0 * times.count())
                  .orElse(FIRST_SECONDS * data.rateHz());
          view.set(
              (before.isPresent() ? view.get() : new Viewport(0, span, 0, FIRST_ROWS, next.rowUv()))
                  .within(data));
          previous = Optional.of(next);
          shown.set(previous);
        },
        message -> {
          shown.set(Optional.empty());
          model.preview.excuse.set(message);
        });
  }

  /** The first scale suits the typical channel at the start. */
  private static Shown prepare(Selection selection) {
    ContinuousData strip = ContinuousData.of(selection.data());
    Recording data = strip.samples();
    double[][] start =
        data.read(
            0,
            (int)
                Math.min(
                    data.sampleCount(),
                    Math.min(4L * data.blockLength(), Math.round(2 * data.rateHz()) + 1)));
    double spread =
        Vectors.median(
            Arrays.stream(start)
                .map(trace -> Arrays.stream(trace).filter(Double::isFinite).toArray())
                .mapToDouble(trace -> Vectors.quantile(trace, 0.95) - Vectors.quantile(trace, 0.05))
                .filter(value -> value > 0)
                .toArray());
    return new Shown(
        selection.title(), strip, new Envelopes(), spread > 0 ? Axis.roundUp(1.3 * spread) : 100);
  }

  private void change(UnaryOperator<Viewport> change) {
    shown.get().ifPresent(own -> view.set(change.apply(view.get()).within(own.strip().samples())));
  }

  private void scroll(double screens, int rows) {
    change(now -> now.at(now.start() + screens * now.span(), now.firstRow() + rows));
  }

  private void sliders(Composite parent) {
    Slider rows = new Slider(parent, SWT.VERTICAL);
    GridDataFactory.fillDefaults().applyTo(rows);
    Slider time = new Slider(parent, SWT.HORIZONTAL);
    GridDataFactory.fillDefaults().applyTo(time);
    DoubleSupplier length =
        () -> shown.get().map(own -> own.strip().samples().sampleCount()).orElse(1L);
    rows.addListener(
        SWT.Selection, event -> change(now -> now.at(now.start(), rows.getSelection())));
    time.addListener(
        SWT.Selection,
        event ->
            change(
                now ->
                    now.at(
                        length.getAsDouble() * time.getSelection() / SLIDER_STEPS,
                        now.firstRow())));
    ObservableValue.watch(
        parent,
        () -> {
          Viewport now = view.get();
          int thumb =
              (int)
                  Math.max(
                      1, Math.min(SLIDER_STEPS, SLIDER_STEPS * now.span() / length.getAsDouble()));
          time.setValues(
              (int) Math.round(SLIDER_STEPS * now.start() / length.getAsDouble()),
              0,
              SLIDER_STEPS,
              thumb,
              Math.max(1, thumb / 10),
              thumb);
          rows.setValues(
              now.firstRow(),
              0,
              shown.get().map(own -> own.strip().samples().montage().size()).orElse(now.rows()),
              now.rows(),
              1,
              now.rows());
          time.setVisible(shown.get().isPresent());
          rows.setVisible(shown.get().isPresent());
        });
  }

  private void toolBar(FigureControl control) {
    toolBar()
        .add(
            Icons.action(
                "Show less time (Ctrl+wheel)",
                "narrower",
                () -> change(now -> now.zoomed(0.5, 0.5))));
    toolBar()
        .add(
            Icons.action(
                "Show more time (Ctrl+wheel)", "wider", () -> change(now -> now.zoomed(2, 0.5))));
    toolBar().add(new Separator());
    toolBar()
        .add(
            Icons.action(
                "Larger traces (Shift+wheel)", "larger", () -> change(now -> now.magnified(true))));
    toolBar()
        .add(
            Icons.action(
                "Smaller traces (Shift+wheel)",
                "smaller",
                () -> change(now -> now.magnified(false))));
    toolBar().add(new Separator());
    toolBar()
        .add(
            Icons.action(
                "Fewer channels", "fewer", () -> change(now -> now.withRows(now.rows() / 2))));
    toolBar()
        .add(
            Icons.action(
                "More channels", "more", () -> change(now -> now.withRows(now.rows() * 2))));
    toolBar().add(new Separator());
    toolBar()
        .add(Icons.action("Export figure…", "export", () -> Export.figure(control, getPartName())));
  }

  private static void mark(Event event, FigureControl control, WorkbenchModel model) {
    Optional<String> name = control.picture().flatMap(picture -> picture.nameAt(event.x, event.y));
    if (event.button == 1 && name.isPresent() && model.recording.get().isPresent()) {
      Path file = model.recording.get().get().files().get(0);
      Marks marks = model.navigator.marks(file);
      model.navigator.put(
          file,
          event.x < TraceStack.LEFT
              ? marks.toggle(name.get())
              : marks.toggle(Integer.parseInt(name.get().substring(TraceStack.TRIAL.length()))));
    }
  }

  private void wheel(Event event, FigureControl control) {
    boolean up = event.count > 0;
    if ((event.stateMask & SWT.MOD1) != 0) {
      double about =
          (event.x - TraceStack.LEFT) / (control.getSize().x - TraceStack.LEFT - TraceStack.RIGHT);
      change(now -> now.zoomed(up ? 0.8 : 1.25, Math.max(0, about)));
    } else if ((event.stateMask & SWT.SHIFT) != 0) {
      change(now -> now.magnified(up));
    } else {
      scroll(up ? -0.1 : 0.1, 0);
    }
  }

  private void key(Event event) {
    switch (event.keyCode) {
      case SWT.ARROW_LEFT -> scroll(-0.1, 0);
      case SWT.ARROW_RIGHT -> scroll(0.1, 0);
      case SWT.PAGE_UP -> scroll(-1, 0);
      case SWT.PAGE_DOWN -> scroll(1, 0);
      case SWT.HOME -> scroll(-1e12, 0);
      case SWT.END -> scroll(1e12, 0);
      case SWT.ARROW_UP -> scroll(0, -1);
      case SWT.ARROW_DOWN -> scroll(0, 1);
      default -> {}
    }
  }
}
