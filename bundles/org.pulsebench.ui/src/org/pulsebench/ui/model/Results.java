package org.pulsebench.ui.model;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.plugin.Finding;
import org.pulsebench.report.screen.Focus;
import org.pulsebench.report.screen.StudyRecording;
import org.pulsebench.report.screen.ViewModel;

/** What the newest runs of the commands show, and where in it the user is looking. */
public final class Results {
  private static final String OTHER_SETTINGS = "Not from the present settings";
  private static final String OTHER_REVIEW = "Not from the present review: Run applies it";

  /** What one run showed, printed and found. */
  public record Result(
      Request request,
      String title,
      List<ViewModel> viewModels,
      List<String> output,
      List<Finding> findings) {}

  /** The newest of each command, the newest first. */
  public final ObservableValue<List<Result>> shown = new ObservableValue<>(List.of());

  /** The finding whose channels and times the figures single out. */
  public final ObservableValue<Optional<Finding>> pointed = new ObservableValue<>(Optional.empty());

  private final WorkbenchModel model;
  private final Map<String, ObservableValue<Focus>> focuses = new HashMap<>();

  Results(WorkbenchModel model) {
    this.model = model;
  }

  /** The result that a job's views show. */
  public Optional<Result> of(String job) {
    return shown.get().stream()
        .filter(
            result ->
                result.viewModels().stream().anyMatch(viewModel -> viewModel.job().equals(job)))
        .findFirst();
  }

  /** Its view model. */
  public Optional<ViewModel> viewModel(String job) {
    return of(job)
        .flatMap(
            result ->
                result.viewModels().stream()
                    .filter(viewModel -> viewModel.job().equals(job))
                    .findFirst());
  }

  /** Why a job's views show something else than a run would give now; empty if they do not. */
  public String whyOutdated(String job) {
    if (viewModel(job).filter(own -> own.details(StoredResult.class).isEmpty()).isEmpty()) {
      return "";
    }
    try {
      Request then = of(job).orElseThrow().request();
      Request now = model.requests.of(then.command());
      if (!then.matches(
          new Request(now.command(), now.options(), now.pipeline(), then.reviews()),
          model.catalog)) {
        return OTHER_SETTINGS;
      }
      return then.matches(now, model.catalog)
              && viewModel(job).orElseThrow().details(StudyRecording.class).stream()
                  .noneMatch(row -> model.reviews.differsFrom(row.file(), row.review()))
          ? ""
          : OTHER_REVIEW;
    } catch (InputException invalid) {
      return OTHER_SETTINGS;
    }
  }

  /** Whether they do. */
  public boolean isOutdated(String job) {
    return !whyOutdated(job).isEmpty();
  }

  /** What the newest results hold of one class for a review. */
  public <T> List<T> details(Class<T> type) {
    return shown.get().stream()
        .map(
            result ->
                result.viewModels().stream().flatMap(own -> own.details(type).stream()).toList())
        .filter(found -> !found.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  /** The cursor, channel and zoom that a job's views share. */
  public ObservableValue<Focus> focus(String job) {
    return focuses.computeIfAbsent(job, key -> new ObservableValue<>(Focus.NONE));
  }

  /** Puts a result into the views. The focus stays where it still makes sense. */
  public void show(Result result) {
    pointed.set(pointed.get().filter(result.findings()::contains));
    for (ViewModel viewModel : result.viewModels()) {
      ObservableValue<Focus> focus = focus(viewModel.job());
      Optional<Evoked> before = viewModel(viewModel.job()).flatMap(ViewModel::response);
      boolean untouched =
          viewModel(viewModel.job()).filter(last -> last.start().equals(focus.get())).isPresent();
      if (untouched
          || viewModel
              .response()
              .filter(
                  now ->
                      before.isPresent()
                          && now.times().equals(before.get().times())
                          && now.montage().find(focus.get().channel()).isPresent())
              .isEmpty()) {
        focus.set(viewModel.start());
      }
      viewModel
          .response()
          .ifPresent(
              response ->
                  model.selection.set(Optional.of(new Selection(viewModel.title(), response))));
    }
    shown.set(
        Stream.concat(
                Stream.of(result),
                shown.get().stream()
                    .filter(other -> !other.request().command().equals(result.request().command())))
            .toList());
  }

  /** Drops what was made from, or is being made from, the recording that was open. */
  void forgetRecording() {
    model.preview.place.set(new Preview.Place(OptionalDouble.empty(), List.of()));
    pointed.set(Optional.empty());
    shown.set(
        shown.get().stream()
            .filter(result -> model.requests.recordingField(result.request().command()).isEmpty())
            .toList());
  }
}
