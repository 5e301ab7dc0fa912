package org.pulsebench.ui.browser;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.UnaryOperator;
import org.eclipse.jface.action.IAction;
import org.eclipse.jface.action.Separator;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Slider;
import org.pulsebench.core.data.Epochs;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.data.TrialLog;
import org.pulsebench.report.Axis;
import org.pulsebench.report.Figure;
import org.pulsebench.report.Note;
import org.pulsebench.report.Palette;
import org.pulsebench.signal.Vectors;
import org.pulsebench.ui.figure.Export;
import org.pulsebench.ui.figure.FigureControl;
import org.pulsebench.ui.form.FormDialog;
import org.pulsebench.ui.form.Icons;
import org.pulsebench.ui.model.ObservableValue;
import org.pulsebench.ui.model.Preview;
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

  private Optional<Preview.Place> reached = Optional.empty();

  private final ObservableValue<DisplayFilter> filter = new ObservableValue<>(DisplayFilter.NONE);
  private final ObservableValue<Boolean> hasSpectrum = new ObservableValue<>(false);

  /** The spectrum is that of the strip with its pulses bridged. */
  private record Shown(
      String title,
      TrialLog log,
      ContinuousData strip,
      Recording bridged,
      Envelopes envelopes,
      double rowUv) {}

  private record Inputs(Optional<Selection> selection, DisplayFilter filter) {}

  @Override
  protected void build(Composite parent, WorkbenchModel model) {
    GridLayoutFactory.fillDefaults().numColumns(2).spacing(0, 0).applyTo(parent);
    Label caption = new Label(parent, SWT.NONE);
    caption.setForeground(FigureControl.color(Palette.MUTED));
    GridDataFactory.fillDefaults().span(2, 1).indent(8, 4).hint(100, SWT.DEFAULT).applyTo(caption);
    SashForm sash = new SashForm(parent, SWT.HORIZONTAL);
    GridDataFactory.fillDefaults().grab(true, true).applyTo(sash);
    FigureControl control = new FigureControl(sash);
    FigureControl spectrum = new FigureControl(sash);
    sash.setWeights(62, 38);
    sliders(parent);
    toolBar(control);
    model.preview.wantWhile(parent, visible);
    ObservableValue.watch(
        parent,
        () -> new Inputs(model.preview.data.get(), filter.get()),
        inputs -> take(inputs, control, model));
    ObservableValue.watch(
        parent,
        () -> {
          Optional<TraceStack> stack = stack(model);
          control.show(
              stack.<Figure>map(own -> own).orElse(new Note(model.preview.emptyText.get())));
          sash.setMaximizedControl(hasSpectrum.get() ? null : control);
          spectrum.show(
              stack
                  .filter(own -> hasSpectrum.get())
                  .<Figure>map(
                      own ->
                          new SpectrumFigure(
                              shown.get().orElseThrow().bridged(), own.view(), own.marks()))
                  .orElse(new Note("")));
          caption.setText(
              UiText.label(
                  stack
                      .map(
                          own ->
                              shown.get().orElseThrow().title()
                                  + ". "
                                  + (own.marks().words().isEmpty()
                                      ? "To mark them bad, click a channel's name or a trial's"
                                          + " number, or drag over a span."
                                      : own.marks().words()))
                      .orElse("")));
        });
    ObservableValue.watch(
        parent,
        () ->
            List.of(
                model.preview.place.get(),
                shown.get().filter(own -> !own.strip().samples().files().isEmpty()).isPresent()),
        changed -> goTo(model.preview.place.get()));
    new MarkingGestures(control, model, () -> stack(model));
    control.addListener(SWT.MouseVerticalWheel, event -> wheel(event, control));
    control.addListener(
        SWT.MouseHorizontalWheel, event -> scroll(-0.1 * Math.signum(event.count), 0));
    control.addListener(SWT.KeyDown, this::key);
  }

  private Optional<TraceStack> stack(WorkbenchModel model) {
    return shown
        .get()
        .map(
            own ->
                new TraceStack(
                    own.strip(), own.envelopes(), view.get(), Annotations.of(own.log(), model)));
  }

  /** Once for each place, as soon as the recording itself is shown. */
  private void goTo(Preview.Place place) {
    shown
        .get()
        .map(own -> own.strip().samples())
        .filter(data -> !data.files().isEmpty() && reached.filter(last -> last == place).isEmpty())
        .ifPresent(
            data -> {
              reached = Optional.of(place);
              int row =
                  place.channels.stream()
                      .flatMapToInt(name -> data.montage().find(name).stream())
                      .findFirst()
                      .orElse(view.get().firstRow());
              change(
                  now ->
                      now.at(
                          place.seconds.isPresent()
                              ? place.seconds.getAsDouble() * data.rateHz() - 0.4 * now.span()
                              : now.start(),
                          row >= now.firstRow() && row < now.firstRow() + now.rows()
                              ? now.firstRow()
                              : row - now.rows() / 2));
            });
  }

  private void take(Inputs inputs, FigureControl control, WorkbenchModel model) {
    Optional<Selection> selection = inputs.selection();
    model.jobs.cancel("browser");
    if (selection.isEmpty()) {
      shown.set(Optional.empty());
      return;
    }
    model.jobs.start(
        "browser",
        "Reading",
        0,
        context -> prepare(selection.get(), inputs.filter()),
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
              (before.isPresent()
                      ? view.get()
                      : new Viewport(0, span, 0, firstRows(control), next.rowUv()))
                  .within(data));
          previous = Optional.of(next);
          shown.set(previous);
        },
        message -> {
          shown.set(Optional.empty());
          model.preview.emptyText.set(message);
        });
  }

  /** No more than can have their names one under another. */
  private static int firstRows(FigureControl control) {
    int fitting =
        (int) ((control.getSize().y - TraceStack.TOP - TraceStack.BOTTOM) / TraceStack.NAME);
    return Math.max(FIRST_ROWS / 2, Math.min(FIRST_ROWS, fitting < 0 ? FIRST_ROWS : fitting));
  }

  /** The first scale suits the typical channel at the start. */
  private static Shown prepare(Selection selection, DisplayFilter filter) {
    ContinuousData strip = ContinuousData.of(selection.data());
    Recording data = strip.samples();
    ContinuousData filtered = FilteredSamples.of(strip, filter);
    // The first trial may be a rejected one, which has no samples.
    long first =
        selection.data() instanceof Epochs epochs && epochs.size() > 0
            ? (epochs.number(0) - 1L) * epochs.times().count()
            : 0;
    double[][] start =
        data.read(
            first,
            (int)
                Math.min(
                    data.sampleCount() - first,
                    Math.min(4L * data.blockLength(), Math.round(2 * data.rateHz()) + 1)));
    double spread =
        Vectors.median(
            Arrays.stream(start)
                .map(trace -> Arrays.stream(trace).filter(Double::isFinite).toArray())
                .mapToDouble(trace -> Vectors.quantile(trace, 0.95) - Vectors.quantile(trace, 0.05))
                .filter(value -> value > 0)
                .toArray());
    return new Shown(
        selection.title() + filter.words(),
        selection.data().trialLog(),
        filter.isOn() ? filtered : strip,
        filtered.samples(),
        new Envelopes(),
        spread > 0 ? Axis.roundUp(1.3 * spread) : 100);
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
        .add(
            Icons.action(
                "Display filters…",
                "filter",
                () ->
                    FormDialog.ask(
                            control.getShell(),
                            "Display filters",
                            "Show",
                            DisplayFilter.class,
                            filter.get().values())
                        .ifPresent(filter::set)));
    toolBar()
        .add(
            Icons.action(
                "Spectrum",
                "spectrum",
                IAction.AS_CHECK_BOX,
                () -> hasSpectrum.set(!hasSpectrum.get())));
    toolBar()
        .add(Icons.action("Export figure…", "export", () -> Export.figure(control, getPartName())));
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
