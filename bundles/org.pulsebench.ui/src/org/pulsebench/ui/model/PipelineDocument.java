package org.pulsebench.ui.model;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.eclipse.core.commands.ExecutionException;
import org.eclipse.core.commands.operations.AbstractOperation;
import org.eclipse.core.commands.operations.IOperationHistory;
import org.eclipse.core.commands.operations.IUndoContext;
import org.eclipse.core.commands.operations.IUndoableOperation;
import org.eclipse.core.commands.operations.OperationHistoryFactory;
import org.eclipse.core.commands.operations.UndoContext;
import org.eclipse.core.runtime.IAdaptable;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Status;
import org.eclipse.jdt.annotation.Nullable;
import org.pulsebench.core.InputException;
import org.pulsebench.core.pipeline.Pipeline;
import org.pulsebench.core.pipeline.PipelineRunner;
import org.pulsebench.core.plugin.Catalog;

/** A pipeline that is being edited. It holds settings as they were typed, valid or not. */
public final class PipelineDocument {
  private static final String EDITED = " (edited)";

  private final Catalog catalog;
  private final Consumer<Pipeline> keep;
  private final IOperationHistory history = OperationHistoryFactory.getOperationHistory();
  private final IUndoContext undoContext = new UndoContext();
  private final ObservableValue<Pipeline> current;
  private final ObservableValue<Boolean> canUndo = new ObservableValue<>(false);
  private final ObservableValue<Boolean> canRedo = new ObservableValue<>(false);

  /** The setting that is being typed; empty if none is. */
  private String typing = "";

  /** The length of its text, and whether the last keystroke shortened it. */
  private int typedLength;

  private boolean wasDeleting;

  PipelineDocument(Pipeline start, Catalog catalog, Consumer<Pipeline> keep) {
    this.catalog = catalog;
    this.keep = keep;
    current = new ObservableValue<>(start);
    // The history would otherwise forget all but the last twenty changes.
    history.setLimit(undoContext, Integer.MAX_VALUE);
  }

  /** The pipeline as it stands. */
  public Pipeline get() {
    return current.get();
  }

  /** Takes another pipeline, in a way that can be undone. */
  public void replace(Pipeline other) {
    change(other, "");
  }

  /** Changes the list of steps. The last one stays. */
  public void editSteps(Consumer<List<Pipeline.Stage>> edit) {
    List<Pipeline.Stage> stages = new ArrayList<>(get().stages());
    edit.accept(stages);
    if (!stages.isEmpty()) {
      edit(stages, get().pluginSettings(), "");
    }
  }

  /** Changes a setting of a step. */
  public void set(int stage, String name, Object value) {
    List<Pipeline.Stage> stages = new ArrayList<>(get().stages());
    stages.set(
        stage,
        new Pipeline.Stage(
            stages.get(stage).step(), with(stages.get(stage).settings(), name, value)));
    edit(stages, get().pluginSettings(), keystroke(stage + " " + name, value));
  }

  /** Changes a setting of a remover, mapper or device. */
  public void set(String plugin, String name, Object value) {
    edit(
        get().stages(),
        with(get().pluginSettings(), plugin, with(settingsOf(plugin), name, value)),
        keystroke(plugin + "." + name, value));
  }

  /** What was typed for a remover, mapper or device. */
  public Map<String, Object> settingsOf(String plugin) {
    return get().pluginSettings().getOrDefault(plugin, Map.of());
  }

  static <T> Map<String, T> with(Map<String, T> values, String name, T value) {
    Map<String, T> changed = new LinkedHashMap<>(values);
    changed.put(name, value);
    return changed;
  }

  private void edit(
      List<Pipeline.Stage> stages, Map<String, Map<String, Object>> plugins, String what) {
    Pipeline now = get();
    change(
        new Pipeline(
            now.name().endsWith(EDITED) ? now.name() : now.name() + EDITED,
            stages,
            plugins,
            now.versions(),
            now.hashes(),
            now.scripts()),
        what);
  }

  /** Whoever deletes or overwrites what was typed has begun another edit. */
  private String keystroke(String setting, Object value) {
    int length = value.toString().length();
    if (length == typedLength || length < typedLength && !wasDeleting) {
      endTyping();
    }
    wasDeleting = length < typedLength || !setting.equals(typing);
    typedLength = length;
    return setting;
  }

  /** The keystrokes of one edit are undone together. */
  private void change(Pipeline next, String setting) {
    if (next.equals(get())) {
      return;
    }
    if (!setting.isEmpty()
        && setting.equals(typing)
        && history.getUndoOperation(undoContext) instanceof ChangeOperation last) {
      last.after = next;
      show(next);
    } else {
      perform(() -> history.execute(new ChangeOperation(get(), next), null, null));
    }
    typing = setting;
  }

  /**
   * Puts a change that was made elsewhere among those of the pipeline, so that one Undo serves all.
   * Returns what takes it out again.
   */
  Runnable offerUndo(Runnable undo, Runnable redo) {
    OtherOperation operation = new OtherOperation(undo, redo);
    perform(() -> history.add(operation));
    return () -> perform(() -> history.replaceOperation(operation, new IUndoableOperation[0]));
  }

  private final class OtherOperation extends AbstractOperation {
    private final Runnable undo;
    private final Runnable redo;

    OtherOperation(Runnable undo, Runnable redo) {
      super("Decision");
      this.undo = undo;
      this.redo = redo;
      addContext(undoContext);
    }

    @Override
    public IStatus execute(@Nullable IProgressMonitor monitor, @Nullable IAdaptable info) {
      return redo(monitor, info);
    }

    @Override
    public IStatus redo(@Nullable IProgressMonitor monitor, @Nullable IAdaptable info) {
      redo.run();
      return Status.OK_STATUS;
    }

    @Override
    public IStatus undo(@Nullable IProgressMonitor monitor, @Nullable IAdaptable info) {
      undo.run();
      return Status.OK_STATUS;
    }
  }

  /** Ends a run of keystrokes, so that the next change is undone by itself. */
  public void endTyping() {
    typing = "";
  }

  /** Whether there is a change to undo. */
  public boolean canUndo() {
    return canUndo.get();
  }

  /** Whether there is a change to redo. */
  public boolean canRedo() {
    return canRedo.get();
  }

  /** Undoes the last change, if there is one. */
  public void undo() {
    perform(() -> history.undo(undoContext, null, null));
  }

  /** Redoes the change that was undone last, if there is one. */
  public void redo() {
    perform(() -> history.redo(undoContext, null, null));
  }

  private interface HistoryCall {
    void run() throws ExecutionException;
  }

  private void perform(HistoryCall call) {
    endTyping();
    try {
      call.run();
    } catch (ExecutionException e) {
      throw new IllegalStateException(e);
    }
    canUndo.set(history.canUndo(undoContext));
    canRedo.set(history.canRedo(undoContext));
  }

  private IStatus show(Pipeline pipeline) {
    current.set(pipeline);
    if (pipeline.stages().stream().allMatch(stage -> problem(stage).isEmpty())) {
      keep.accept(pipeline);
    }
    return Status.OK_STATUS;
  }

  private final class ChangeOperation extends AbstractOperation {
    private final Pipeline before;
    private Pipeline after;

    ChangeOperation(Pipeline before, Pipeline after) {
      super("Pipeline change");
      this.before = before;
      this.after = after;
      addContext(undoContext);
    }

    @Override
    public IStatus execute(@Nullable IProgressMonitor monitor, @Nullable IAdaptable info) {
      return show(after);
    }

    @Override
    public IStatus redo(@Nullable IProgressMonitor monitor, @Nullable IAdaptable info) {
      return show(after);
    }

    @Override
    public IStatus undo(@Nullable IProgressMonitor monitor, @Nullable IAdaptable info) {
      return show(before);
    }
  }

  /** What is wrong with a step's settings, or with those of the plug-in that it chooses. */
  public Optional<String> problem(Pipeline.Stage stage) {
    try {
      new PipelineRunner(usable(get().withStages(List.of(stage))), catalog);
      return Optional.empty();
    } catch (InputException e) {
      return Optional.of("" + e.getMessage());
    }
  }

  /**
   * With the paths of its scripts, and without the settings of plug-ins that it does not use, which
   * the editor keeps for when they are swapped back in.
   */
  Pipeline usable(Pipeline pipeline) {
    Set<String> used =
        new PipelineRunner(
                new Pipeline("", pipeline.stages(), Map.of(), pipeline.versions()), catalog)
            .targets();
    Map<String, Map<String, Object>> plugins = new TreeMap<>(pipeline.pluginSettings());
    plugins.keySet().retainAll(used);
    return new Pipeline(
        pipeline.name(),
        pipeline.stages(),
        plugins,
        pipeline.versions(),
        pipeline.hashes(),
        catalog.scripts().paths(used));
  }
}
