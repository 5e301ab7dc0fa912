package org.pulsebench.ui.model;

import java.lang.ref.SoftReference;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Widget;
import org.pulsebench.core.data.Data;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.pipeline.Pipeline;
import org.pulsebench.core.pipeline.PipelineRunner;
import org.pulsebench.core.pipeline.Run;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.ExtensionPoint;
import org.pulsebench.core.review.Review;
import org.pulsebench.core.review.TrialMarks;
import org.pulsebench.core.settings.Role;

/**
 * The data after the selected step. It is computed only while a view wants it, and only from the
 * first step that changed.
 */
public final class Preview {
  private static final long TYPING_MS = 200;
  private static final String SLOT = "preview";

  /** How many of the pipeline's steps have been applied; none for the recording as it is. */
  public final ObservableValue<Integer> steps = new ObservableValue<>(0);

  /** The data; if there is none, {@link #emptyText} says why. */
  public final ObservableValue<Optional<Selection>> data = new ObservableValue<>(Optional.empty());

  public final ObservableValue<String> emptyText = new ObservableValue<>("");

  /** What the traces were last asked to show. */
  public final ObservableValue<Place> place =
      new ObservableValue<>(new Place(OptionalDouble.empty(), List.of()));

  private final WorkbenchModel model;
  private final ObservableValue<Set<Widget>> wanting = new ObservableValue<>(Set.of());

  /** For the background job alone: by the recording and the fingerprint of the steps so far. */
  private final Map<List<Object>, SoftReference<Run>> runs = new HashMap<>();

  private record Inputs(
      Optional<Recording> recording, Pipeline pipeline, Review review, int steps, boolean wanted) {}

  /**
   * Where the user wants to look in the recording. Each is a new request, also for the same place.
   */
  public static final class Place {
    public final OptionalDouble seconds;
    public final List<String> channels;

    /** The time of a pulse, if there is one to go to, and the channels to single out. */
    public Place(OptionalDouble seconds, List<String> channels) {
      this.seconds = seconds;
      this.channels = channels;
    }
  }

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
    ObservableValue.watch(window, this::inputs, this::compute);
  }

  private Inputs inputs() {
    Pipeline pipeline = model.document().get();
    int count = Math.min(steps.get(), pipeline.stages().size());
    int numbered = numberedFrom(pipeline);
    Pipeline start =
        pipeline.withStages(pipeline.stages().subList(0, count == 0 ? numbered : count));
    Review review = model.reviews.ofOpen();
    // The recording as it is only needs its trials' numbers, and the view draws the marks.
    return new Inputs(
        model.recording.get(),
        count == 0
            ? new Pipeline("", start.stages(), Map.of(), Map.of()).set(events(start))
            : start.set(events(start)),
        count == 0
            ? new Review(
                List.of(),
                TrialMarks.NONE,
                List.of(),
                List.of(),
                List.of(),
                review.restartsS(),
                review.block())
            : review.withPeaks(List.of()),
        count,
        !wanting.get().isEmpty());
  }

  /**
   * What the form of the present job says of the events, so that trials have that job's numbers.
   */
  private Map<String, String> events(Pipeline pipeline) {
    Map<String, String> assignments = new HashMap<>();
    Map<String, Object> options =
        model.has(model.job.get()) && model.requests.recordingField(model.job.get()).isPresent()
            ? model.requests.options(model.job.get())
            : Map.of();
    pipeline.stages().stream()
        .limit(numberedFrom(pipeline))
        .skip(Math.max(0, numberedFrom(pipeline) - 1))
        .forEach(
            stage ->
                model.catalog.get(ExtensionPoint.STEPS, stage.step()).settings().fields().stream()
                    .filter(
                        field -> !Requests.items(options.getOrDefault(field.name(), "")).isEmpty())
                    .forEach(
                        field ->
                            assignments.put(
                                stage.step() + "." + field.name(),
                                String.join(
                                    ",", Requests.items(options.getOrDefault(field.name(), ""))))));
    return assignments;
  }

  /** The number of steps after which trials have their numbers. */
  private int numberedFrom(Pipeline pipeline) {
    return 1
        + IntStream.range(0, pipeline.stages().size())
            .filter(
                k ->
                    model
                        .catalog
                        .get(ExtensionPoint.STEPS, pipeline.stages().get(k).step())
                        .settings()
                        .fields()
                        .stream()
                        .anyMatch(field -> field.spec().role() == Role.EVENT))
            .findFirst()
            .orElse(-1);
  }

  private void compute(Inputs inputs) {
    model.jobs.cancel(SLOT);
    if (inputs.recording().isEmpty()) {
      show(Optional.empty(), "Open a recording from the menu File, or drop one here.");
      return;
    }
    if (!inputs.wanted()) {
      return;
    }
    Recording recording = inputs.recording().get();
    String name = UiText.name(recording.files().get(0));
    boolean raw = inputs.steps() == 0;
    String step =
        raw ? "" : model.stepName(model.document().get().stages().get(inputs.steps() - 1).step());
    String title = raw ? name + ", as recorded" : name + ", after “" + step + "”";
    show(
        raw ? Optional.of(new Selection(title, recording)) : Optional.empty(),
        "Running the steps up to “" + step + "”…");
    PipelineDocument document = model.document();
    model.jobs.start(
        SLOT,
        raw ? "Finding the trials" : "Preview",
        raw ? 0 : TYPING_MS,
        context ->
            run(
                recording,
                document.usable(inputs.pipeline()),
                inputs.review(),
                context.withReviews(Map.of(recording.files().get(0), inputs.review()))),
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
    emptyText.set(words);
    model.selection.set(selection);
  }

  private Data run(Recording recording, Pipeline pipeline, Review review, Context context) {
    PipelineRunner runner = new PipelineRunner(pipeline, context.catalog());
    runs.keySet().removeIf(key -> key.get(0) != recording || runs.get(key).get() == null);
    Data result = recording;
    int count = runner.steps().size();
    for (int k = 0; k < count; k++) {
      List<Object> key = List.of(recording, review, runner.fingerprint(k + 1));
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
