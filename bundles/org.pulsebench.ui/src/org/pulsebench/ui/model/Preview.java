package org.pulsebench.ui.model;

import java.lang.ref.SoftReference;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Widget;
import org.pulsebench.core.data.Data;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.pipeline.Pipeline;
import org.pulsebench.core.pipeline.PipelineRunner;
import org.pulsebench.core.pipeline.Run;
import org.pulsebench.core.plugin.Context;

/**
 * The data after the selected step. It is computed only while a view wants it, and only from the
 * first step that changed.
 */
public final class Preview {
  private static final long TYPING_MS = 200;
  private static final String SLOT = "preview";

  /** How many of the pipeline's steps have been applied; none for the recording as it is. */
  public final ObservableValue<Integer> steps = new ObservableValue<>(0);

  /** The data; if there is none, {@link #excuse} says why. */
  public final ObservableValue<Optional<Selection>> data = new ObservableValue<>(Optional.empty());

  public final ObservableValue<String> excuse = new ObservableValue<>("");

  private final WorkbenchModel model;
  private final ObservableValue<Set<Widget>> wanting = new ObservableValue<>(Set.of());

  /** For the background job alone: by the recording and the fingerprint of the steps so far. */
  private final Map<List<Object>, SoftReference<Run>> runs = new HashMap<>();

  private record Wish(
      Optional<Recording> recording, Pipeline pipeline, int steps, boolean wanted) {}

  Preview(WorkbenchModel model) {
    this.model = model;
  }

  /** Says that a view needs the data whenever it is visible. */
  public void wantWhile(Widget view, ObservableValue<Boolean> visible) {
    Consumer<Boolean> want =
        wanted -> {
          Set<Widget> views = new HashSet<>(wanting.get());
          views.remove(view);
          if (wanted) {
            views.add(view);
          }
          wanting.set(views);
        };
    ObservableValue.watch(view, visible::get, want);
    view.addListener(SWT.Dispose, event -> want.accept(false));
  }

  void follow(Widget window) {
    ObservableValue.watch(window, this::wish, this::compute);
  }

  private Wish wish() {
    Pipeline pipeline = model.document().get();
    int count = Math.min(steps.get(), pipeline.stages().size());
    int numbered = Marks.numberedFrom(pipeline, model.catalog);
    Pipeline start =
        pipeline.withStages(pipeline.stages().subList(0, count == 0 ? numbered : count));
    Optional<Recording> recording = model.recording.get();
    if (recording.isPresent() && count > 0 && count >= numbered) {
      Path file = recording.get().files().get(0);
      start = model.navigator.marks(file).applyTo(start, file, model.catalog);
    }
    return new Wish(
        recording,
        count == 0 ? new Pipeline("", start.stages(), Map.of(), Map.of()) : start,
        count,
        !wanting.get().isEmpty());
  }

  private void compute(Wish wish) {
    model.jobs.cancel(SLOT);
    if (wish.recording().isEmpty()) {
      show(Optional.empty(), "Open a recording from the menu File, or drop one here.");
      return;
    }
    if (!wish.wanted()) {
      return;
    }
    Recording recording = wish.recording().get();
    String name = UiText.name(recording.files().get(0));
    boolean raw = wish.steps() == 0;
    String step =
        raw ? "" : model.stepName(model.document().get().stages().get(wish.steps() - 1).step());
    String title = raw ? name + ", as recorded" : name + ", after “" + step + "”";
    show(
        raw ? Optional.of(new Selection(title, recording)) : Optional.empty(),
        "Running the steps up to “" + step + "”…");
    PipelineDocument document = model.document();
    model.jobs.start(
        SLOT,
        raw ? "Finding the trials" : "Preview",
        raw ? 0 : TYPING_MS,
        context -> run(recording, document.usable(wish.pipeline()), context),
        result ->
            show(
                Optional.of(
                    new Selection(title, raw ? recording.withTrialLog(result.trialLog()) : result)),
                ""),
        // A recording without pulses can still be browsed.
        message ->
            show(raw ? data.get() : Optional.empty(), message.isEmpty() ? "Cancelled." : message));
  }

  private void show(Optional<Selection> selection, String words) {
    data.set(selection);
    excuse.set(words);
    model.selection.set(selection);
  }

  private Data run(Recording recording, Pipeline pipeline, Context context) {
    PipelineRunner runner = new PipelineRunner(pipeline, context.catalog());
    runs.keySet().removeIf(key -> key.get(0) != recording || runs.get(key).get() == null);
    Data result = recording;
    int count = runner.steps().size();
    for (int k = 0; k < count; k++) {
      List<Object> key = List.of(recording, runner.fingerprint(k + 1));
      Run run = runs.containsKey(key) ? runs.get(key).get() : null;
      if (run == null) {
        run = runner.run(result, k, k + 1, context.task("", (double) k / count, (k + 1.0) / count));
        runs.put(key, new SoftReference<>(run));
      } else {
        // Later steps may look for what this one found.
        run.attachments(Object.class).forEach(context::attach);
      }
      result = run.result();
    }
    return result;
  }
}
