package org.pulsebench.ui.tms;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.jface.action.MenuManager;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.pulsebench.core.review.Inspection;
import org.pulsebench.core.review.TrialImages;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.report.screen.Focus;
import org.pulsebench.report.screen.ViewModel;
import org.pulsebench.ui.figure.Export;
import org.pulsebench.ui.figure.FigureControl;
import org.pulsebench.ui.form.Icons;
import org.pulsebench.ui.model.ObservableValue;
import org.pulsebench.ui.model.UiText;
import org.pulsebench.ui.model.WorkbenchModel;
import org.pulsebench.ui.view.EmptyState;
import org.pulsebench.ui.view.TableControl;
import org.pulsebench.ui.view.WorkbenchView;

/**
 * The trials of one channel over time, beside an overview of all channels. Both have a row for each
 * trial.
 */
public final class TrialImageView extends WorkbenchView {
  private final ObservableValue<Integer> trial = new ObservableValue<>(0);
  private final ObservableValue<Boolean> isCleaned = new ObservableValue<>(false);

  @Override
  protected void build(Composite parent, WorkbenchModel model) {
    EmptyState emptyState = new EmptyState(parent, model, TepPerspective.JOB);
    Composite content = new Composite(parent, SWT.NONE);
    emptyState.replaceWhile(content, () -> TrialReview.trials(model).isEmpty());
    GridLayoutFactory.fillDefaults().numColumns(2).equalWidth(true).spacing(0, 2).applyTo(content);
    Label caption = new Label(content, SWT.NONE);
    GridDataFactory.fillDefaults().span(2, 1).indent(8, 4).hint(100, SWT.DEFAULT).applyTo(caption);
    FigureControl image = new FigureControl(content);
    FigureControl overview = new FigureControl(content);
    Stream.of(image, overview).forEach(control -> listen(control, model));
    choices(content);
    ObservableValue<Focus> focus = model.results.focus(TepPerspective.JOB);
    ObservableValue.watch(
        content, () -> Stream.of(image, overview).forEach(control -> control.pointAt(focus.get())));
    ObservableValue.watch(
        content,
        () ->
            TrialReview.verdicts(model)
                .ifPresent(
                    verdicts -> {
                      TrialImages images = images(model);
                      Focus now = focus.get();
                      int selected = Math.min(trial.get(), verdicts.log().found());
                      int row = Math.max(0, images.names().indexOf(now.channel()));
                      image.show(
                          (canvas, width, height) ->
                              TrialRaster.overTime(
                                      images.names().get(row),
                                      " µV",
                                      images,
                                      row,
                                      now.zoom(),
                                      verdicts::isRejected,
                                      selected)
                                  .paint(canvas, width, height));
                      overview.show(
                          (canvas, width, height) ->
                              TrialRaster.overview(images, verdicts::isRejected, selected)
                                  .paint(canvas, width, height));
                      String marks =
                          model
                                  .reviews
                                  .of(verdicts.recording())
                                  .badChannels()
                                  .contains(images.names().get(row))
                              ? images.names().get(row) + " is marked bad. "
                              : "";
                      caption.setText(
                          UiText.label(
                              marks
                                  + (selected == 0
                                      ? "Click a trial. Space rejects it or puts it back, B marks"
                                          + " the channel bad, and a double-click shows the"
                                          + " traces."
                                      : "Trial "
                                          + selected
                                          + " at "
                                          + Numbers.format(verdicts.seconds(selected), 1)
                                          + " s. "
                                          + verdicts.words(selected)
                                          + ".")));
                    }));
    toolBar()
        .add(
            Icons.action(
                "Export figure…",
                "export",
                () -> Export.figure(overview.isFocusControl() ? overview : image, getPartName())));
  }

  private TrialImages images(WorkbenchModel model) {
    Inspection.Trials trials = TrialReview.trials(model).orElseThrow();
    return isCleaned.get() ? trials.cleaned() : trials.recorded();
  }

  private void choices(Composite parent) {
    Composite row = new Composite(parent, SWT.NONE);
    GridLayoutFactory.fillDefaults().numColumns(2).spacing(14, 0).applyTo(row);
    GridDataFactory.swtDefaults().span(2, 1).align(SWT.CENTER, SWT.CENTER).applyTo(row);
    for (boolean cleaned : new boolean[] {false, true}) {
      Button button = new Button(row, SWT.RADIO);
      button.setText(cleaned ? "Cleaned" : "As recorded, less the median trial");
      button.setSelection(!cleaned);
      button.addListener(
          SWT.Selection,
          event -> {
            if (button.getSelection()) {
              isCleaned.set(cleaned);
            }
          });
    }
  }

  private Optional<Integer> selected(WorkbenchModel model) {
    return TrialReview.trials(model)
        .map(trials -> Math.min(trial.get(), trials.log().found()))
        .filter(number -> number > 0);
  }

  private void listen(FigureControl control, WorkbenchModel model) {
    GridDataFactory.fillDefaults().grab(true, true).applyTo(control);
    ObservableValue<Focus> focus = model.results.focus(TepPerspective.JOB);
    control.addListener(
        SWT.MouseDown,
        event ->
            TrialReview.trials(model)
                .ifPresent(
                    trials -> {
                      trial.set(
                          TrialRaster.trialAt(event.y, control.getSize().y, trials.log().found()));
                      control
                          .picture()
                          .flatMap(picture -> picture.nameAt(event.x, event.y))
                          .filter(images(model).names()::contains)
                          .ifPresent(name -> focus.set(focus.get().on(name)));
                      control
                          .picture()
                          .flatMap(picture -> picture.regionAt(event.x, event.y))
                          .ifPresent(region -> focus.set(focus.get().at(region.timeAt(event.x))));
                    }));
    control.addListener(
        SWT.MouseDoubleClick,
        event ->
            selected(model)
                .ifPresent(
                    number ->
                        TrialReview.showInTraces(model, number, List.of(focus.get().channel()))));
    control.addListener(
        SWT.MouseVerticalWheel,
        event ->
            focus.set(
                focus.get().with(focus.get().zoom().magnified(event.count > 0 ? 1.25 : 0.8))));
    control.addListener(
        SWT.KeyDown,
        event ->
            TrialReview.trials(model)
                .ifPresent(
                    trials -> {
                      List<String> names = images(model).names();
                      switch (event.keyCode) {
                        case SWT.ARROW_UP, SWT.ARROW_DOWN ->
                            trial.set(
                                Math.max(
                                    1,
                                    Math.min(
                                        trials.log().found(),
                                        trial.get() + (event.keyCode == SWT.ARROW_UP ? -1 : 1))));
                        case SWT.ARROW_LEFT, SWT.ARROW_RIGHT ->
                            focus.set(
                                focus
                                    .get()
                                    .on(
                                        names.get(
                                            Math.floorMod(
                                                names.indexOf(focus.get().channel())
                                                    + (event.keyCode == SWT.ARROW_LEFT ? -1 : 1),
                                                names.size()))));
                        case 'b' -> toggleChannel(model);
                        default ->
                            selected(model)
                                .filter(number -> TableControl.isToggle(event))
                                .ifPresent(number -> TrialReview.toggle(model, number));
                      }
                    }));
    MenuManager menu = new MenuManager();
    TrialReview.addActions(menu, model, () -> selected(model));
    menu.add(
        Icons.action(
            "Mark the channel bad, or take the mark away\tB", "", () -> toggleChannel(model)));
    control.setMenu(menu.createContextMenu(control));
  }

  private static void toggleChannel(WorkbenchModel model) {
    TrialReview.trials(model)
        .ifPresent(
            trials ->
                model
                    .results
                    .viewModel(TepPerspective.JOB)
                    .flatMap(ViewModel::response)
                    .ifPresent(
                        response ->
                            model.reviews.toggleChannel(
                                trials.recording(),
                                response.montage(),
                                model.results.focus(TepPerspective.JOB).get().channel())));
  }
}
