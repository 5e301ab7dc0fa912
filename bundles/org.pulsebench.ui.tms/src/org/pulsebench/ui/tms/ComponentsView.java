package org.pulsebench.ui.tms;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.plugin.Components;
import org.pulsebench.core.review.ComponentChoice;
import org.pulsebench.core.review.IcaRound;
import org.pulsebench.core.review.Inspection;
import org.pulsebench.core.review.Review;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.report.Axis;
import org.pulsebench.report.ScalpSurface;
import org.pulsebench.report.screen.Focus;
import org.pulsebench.report.screen.ResultTable;
import org.pulsebench.ui.figure.Export;
import org.pulsebench.ui.figure.FigureControl;
import org.pulsebench.ui.form.Icons;
import org.pulsebench.ui.model.ObservableValue;
import org.pulsebench.ui.model.UiText;
import org.pulsebench.ui.model.WorkbenchModel;
import org.pulsebench.ui.view.EmptyState;
import org.pulsebench.ui.view.Gestures;
import org.pulsebench.ui.view.TableControl;
import org.pulsebench.ui.view.WorkbenchView;

/**
 * The components of every ICA of the result. A key keeps or removes one, and the figure shows at
 * once what that does.
 */
public final class ComponentsView extends WorkbenchView {
  private static final int TABLE_WIDTH = 285;
  private final ObservableValue<String> selected = new ObservableValue<>("");
  private final Map<Montage, Optional<ScalpSurface>> surfaces = new ConcurrentHashMap<>();

  /**
   * A component, with its round's verdicts as the review has them now. Its name has the round where
   * there are several.
   */
  private record Row(String name, Inspection.Activity activity, Components chosen, int component) {
    Components classified() {
      return activity.round().classified();
    }

    boolean isRemoved() {
      return chosen.artifacts().containsKey(component);
    }

    boolean isOverruled() {
      return isRemoved() != classified().artifacts().containsKey(component);
    }

    Optional<String> kind() {
      return Optional.ofNullable(classified().artifacts().get(component))
          .or(() -> classified().likeliest(component).map(Components.Source::words));
    }

    String verdict() {
      return (isRemoved() ? "removed" : "kept") + (isOverruled() ? " by you" : "");
    }
  }

  @Override
  protected void build(Composite parent, WorkbenchModel model) {
    EmptyState emptyState = new EmptyState(parent, model, TepPerspective.JOB);
    emptyState.explain(
        "This result has no components. The pipelines aaratep, she and tesa subtract some.");
    Composite content = new Composite(parent, SWT.NONE);
    emptyState.replaceWhile(content, () -> rows(model).isEmpty());
    GridLayoutFactory.fillDefaults().numColumns(2).spacing(0, 2).applyTo(content);
    TableControl list = new TableControl(content);
    GridDataFactory.fillDefaults()
        .span(1, 2)
        .grab(false, true)
        .hint(TABLE_WIDTH, 100)
        .applyTo(list.table);
    Label caption = new Label(content, SWT.WRAP);
    // Room for the usual two lines, so that the figure does not jump from one component to the
    // next.
    caption.setText("\n");
    int twoLines = caption.computeSize(SWT.DEFAULT, SWT.DEFAULT).y;
    FigureControl figure = new FigureControl(content);
    GridDataFactory.fillDefaults().grab(true, true).applyTo(figure);
    list.warnOf(
        cells ->
            rows(model).stream().anyMatch(row -> row.name.equals(cells.get(0)) && row.isRemoved()));
    ObservableValue.watch(
        content,
        () ->
            new ResultTable(
                List.of("IC", "%", "Verdict"),
                rows(model).stream()
                    .map(
                        row ->
                            List.<Object>of(
                                row.name,
                                Axis.label(100 * row.chosen.share(row.component), 1),
                                row.verdict() + row.kind().map(kind -> ": " + kind).orElse("")))
                    .toList()),
        table -> {
          list.update(table);
          current(model).ifPresent(row -> list.select(row.name));
        });
    ObservableValue<Focus> focus = model.results.focus(TepPerspective.JOB);
    ObservableValue.watch(content, () -> figure.pointAt(focus.get()));
    ObservableValue.watch(
        content,
        () -> List.of(current(model), focus.get().zoom()),
        changed ->
            current(model)
                .ifPresent(
                    row -> {
                      Focus.Zoom zoom = focus.get().zoom();
                      figure.show(
                          (canvas, width, height) ->
                              new ComponentFigure(
                                      row.activity,
                                      row.chosen,
                                      row.component,
                                      surfaces.computeIfAbsent(
                                          row.chosen.montage(), ScalpSurface::of),
                                      zoom)
                                  .paint(canvas, width, height));
                      caption.setText(UiText.label(words(row, model)));
                      GridDataFactory.fillDefaults()
                          .indent(8, 4)
                          .hint(
                              100,
                              Math.max(
                                  twoLines,
                                  caption.computeSize(
                                          Math.max(400, figure.getSize().x - 8), SWT.DEFAULT)
                                      .y))
                          .applyTo(caption);
                      content.layout();
                    }));
    listen(list, figure, model);
  }

  private void listen(TableControl list, FigureControl figure, WorkbenchModel model) {
    ObservableValue<Focus> focus = model.results.focus(TepPerspective.JOB);
    list.table.addListener(SWT.Selection, event -> list.selected().ifPresent(selected::set));
    list.onRow(name -> toggle(model), name -> toggle(model));
    figure.addListener(
        SWT.KeyDown,
        event -> {
          if (TableControl.isToggle(event)) {
            toggle(model);
          }
        });
    figure.setMenu(
        new Gestures(figure, () -> model.results.viewModel(TepPerspective.JOB), focus)
            .menu()
            .createContextMenu(figure));
    toolBar()
        .add(Icons.action("Keep or remove the component (Space)", "swap", () -> toggle(model)));
    toolBar()
        .add(Icons.action("Forget the choices that are void", "remove", () -> forgetVoid(model)));
    toolBar()
        .add(Icons.action("Export figure…", "export", () -> Export.figure(figure, getPartName())));
  }

  private static List<Inspection.Activity> rounds(WorkbenchModel model) {
    return model
        .results
        .viewModel(TepPerspective.JOB)
        .map(own -> own.details(Inspection.Activity.class))
        .orElse(List.of());
  }

  private static Optional<Path> recording(WorkbenchModel model) {
    return TrialReview.trials(model).map(Inspection.Trials::recording);
  }

  private static List<Row> rows(WorkbenchModel model) {
    Review review = recording(model).map(model.reviews::of).orElse(Review.NONE);
    List<Row> rows = new ArrayList<>();
    for (Inspection.Activity activity : rounds(model)) {
      IcaRound round = activity.round();
      Components chosen =
          ComponentChoice.find(review, round.number(), round.classified())
              .map(choice -> choice.applyTo(round.classified()))
              .orElse(round.classified());
      IntStream.range(0, chosen.size())
          .forEach(
              k ->
                  rows.add(
                      new Row(
                          (rounds(model).size() > 1 ? round.number() + "/" : "") + (k + 1),
                          activity,
                          chosen,
                          k)));
    }
    return rows;
  }

  private Optional<Row> current(WorkbenchModel model) {
    String name = selected.get();
    return rows(model).stream().min(Comparator.comparing(row -> !row.name.equals(name)));
  }

  private static String words(Row row, WorkbenchModel model) {
    int round = row.activity.round().number();
    boolean isStale =
        rows(model).stream()
            .anyMatch(
                other ->
                    other.activity.round().number() < round
                        && !other
                            .chosen
                            .artifacts()
                            .keySet()
                            .equals(other.activity.round().removed().artifacts().keySet()));
    return "Component "
        + (row.component + 1)
        + " of ICA "
        + round
        + " has "
        + Numbers.format(100 * row.chosen.share(row.component), 1)
        + "% of the variance, and is "
        + row.verdict()
        + row.kind().map(kind -> " (" + kind + ")").orElse("")
        + ". "
        + row.classified().reasons().getOrDefault(row.component, "")
        + (isStale
            ? " ⚠ An earlier ICA has other verdicts now, so Run will find other components here."
            : " Space " + (row.isRemoved() ? "keeps" : "removes") + " it.");
  }

  /** Only the verdicts that differ from the classifier's are stored. */
  private void toggle(WorkbenchModel model) {
    current(model)
        .ifPresent(
            row ->
                recording(model)
                    .ifPresent(
                        file ->
                            model.reviews.change(
                                file,
                                review -> {
                                  int round = row.activity.round().number();
                                  Components classified = row.classified();
                                  Optional<ComponentChoice> before =
                                      ComponentChoice.find(review, round, classified);
                                  Set<Integer> removed =
                                      new TreeSet<>(
                                          before
                                              .map(choice -> choice.applyTo(classified))
                                              .orElse(classified)
                                              .artifacts()
                                              .keySet());
                                  if (!removed.remove(row.component)) {
                                    removed.add(row.component);
                                  }
                                  ComponentChoice choice =
                                      new ComponentChoice(
                                          round,
                                          ComponentChoice.code(classified),
                                          classified.artifacts().keySet().stream()
                                              .filter(k -> !removed.contains(k))
                                              .map(k -> k + 1)
                                              .toList(),
                                          removed.stream()
                                              .filter(k -> !classified.artifacts().containsKey(k))
                                              .map(k -> k + 1)
                                              .toList());
                                  List<ComponentChoice> choices =
                                      new ArrayList<>(review.components());
                                  before.ifPresent(choices::remove);
                                  if (choice.keep().size() + choice.remove().size() > 0) {
                                    choices.add(choice);
                                  }
                                  return review.withComponents(choices);
                                })));
  }

  private static void forgetVoid(WorkbenchModel model) {
    recording(model)
        .ifPresent(
            file ->
                model.reviews.change(
                    file,
                    review ->
                        review.withComponents(
                            rounds(model).stream()
                                .flatMap(
                                    activity ->
                                        ComponentChoice.find(
                                            review,
                                            activity.round().number(),
                                            activity.round().classified())
                                            .stream())
                                .toList())));
  }
}
