package org.pulsebench.ui.view;

import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StackLayout;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.pulsebench.report.Palette;
import org.pulsebench.ui.figure.FigureControl;
import org.pulsebench.ui.model.ObservableValue;
import org.pulsebench.ui.model.Requests;
import org.pulsebench.ui.model.UiText;
import org.pulsebench.ui.model.WorkbenchModel;

/** What a view shows before its job has run: what the job does, and a button that starts it. */
public final class EmptyState extends Composite {
  /** What the button adds to the job's options; empty if it runs the job as it is. */
  private final ObservableValue<Map<String, String>> addition = new ObservableValue<>(Map.of());

  private final ObservableValue<String> lack =
      new ObservableValue<>("This result does not have it.");

  /** For a job, by its command. */
  public EmptyState(Composite parent, WorkbenchModel model, String job) {
    super(parent, SWT.NONE);
    GridLayoutFactory.fillDefaults().margins(12, 6).applyTo(this);
    Label words = new Label(this, SWT.WRAP | SWT.CENTER);
    words.setForeground(FigureControl.color(Palette.MUTED));
    GridDataFactory.fillDefaults()
        .align(SWT.FILL, SWT.END)
        .grab(true, true)
        .hint(100, SWT.DEFAULT)
        .applyTo(words);
    Button button = new Button(this, SWT.PUSH);
    GridDataFactory.swtDefaults().align(SWT.CENTER, SWT.BEGINNING).grab(true, true).applyTo(button);
    boolean installed = model.has(job);
    String name = installed ? model.command(job).declaration().name() : job;
    button.addListener(
        SWT.Selection,
        event -> {
          addition
              .get()
              .forEach(
                  (option, item) ->
                      model.requests.set(
                          job,
                          option,
                          Stream.concat(
                                  Requests.items(
                                      model.requests.options(job).getOrDefault(option, ""))
                                      .stream(),
                                  Stream.of(item))
                              .distinct()
                              .toList()));
          JobView.run(getShell(), model, job);
        });
    ObservableValue.watch(
        this,
        () -> {
          boolean running =
              model.jobs.running.get().stream().anyMatch(work -> work.name.equals(name));
          words.setText(
              running
                  ? "Working…"
                  : installed
                      ? model.results.of(job).isPresent() ? lack.get() : "No result yet."
                      : "The job " + job + " is not installed.");
          // The tool bar has the button for the perspective's own job.
          button.setText(
              UiText.label(
                  "Run "
                      + name
                      + addition.get().values().stream()
                          .map(item -> " with " + item)
                          .collect(Collectors.joining())));
          button.setVisible(
              installed && !running && (!model.job.get().equals(job) || !addition.get().isEmpty()));
          layout();
        });
  }

  /** Has the button add an item to one of the job's options. */
  void offer(String option, String item) {
    addition.set(Map.of(option, item));
  }

  /** Says why a result may have nothing for this view. */
  public void explain(String sentence) {
    lack.set(sentence);
  }

  /** Takes the place of a sibling for as long as a condition holds. */
  public void replaceWhile(Control content, BooleanSupplier isEmpty) {
    StackLayout stack = new StackLayout();
    getParent().setLayout(stack);
    ObservableValue.watch(
        this,
        () -> {
          stack.topControl = isEmpty.getAsBoolean() ? this : content;
          getParent().layout();
        });
  }
}
