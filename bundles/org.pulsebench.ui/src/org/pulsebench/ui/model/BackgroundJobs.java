package org.pulsebench.ui.model;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.core.runtime.ILog;
import org.eclipse.core.runtime.Platform;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.PlatformUI;
import org.pulsebench.core.InputException;
import org.pulsebench.core.Limits;
import org.pulsebench.core.plugin.Catalog;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Finding;
import org.pulsebench.core.plugin.Monitor;
import org.pulsebench.core.plugin.PluginException;

/**
 * Runs everything slow as a cancellable background job, and hands its outcome back on the UI
 * thread.
 */
public final class BackgroundJobs {
  private static final long SECONDS_TO_CLEAN_UP = 5;

  /** The jobs that have not ended, the newest last. */
  public final ObservableValue<List<Running>> running = new ObservableValue<>(List.of());

  private final Display display;
  private final Catalog catalog;
  private final Map<String, Running> latest = new HashMap<>();

  /** What runs in the background. */
  @FunctionalInterface
  public interface Task<T> {
    /** Does the work. */
    T run(Context context) throws IOException;
  }

  /** One job, as the status bar sees it. Safe from any thread. */
  public static final class Running implements Monitor {
    public final String name;
    final String slot;
    final CountDownLatch ended = new CountDownLatch(1);
    private final List<String> output = new CopyOnWriteArrayList<>();
    volatile Consumer<Object> onUpdate = update -> {};
    private final List<Finding> findings = new CopyOnWriteArrayList<>();
    final List<Object> delivered = new CopyOnWriteArrayList<>();
    private volatile String task = "";
    private volatile double fraction;
    private volatile boolean cancelled;

    Running(String slot, String name) {
      this.slot = slot;
      this.name = name;
    }

    @Override
    public void progress(String now, double share) {
      task = now.isEmpty() ? task : now;
      fraction = share;
    }

    @Override
    public void print(String text) {
      output.add(text);
    }

    @Override
    public void finding(Finding finding) {
      findings.add(finding);
      onUpdate.accept(finding);
    }

    @Override
    public void show(Object interim) {
      onUpdate.accept(interim);
    }

    @Override
    public void deliver(Object result) {
      delivered.add(result);
    }

    List<Finding> findings() {
      return List.copyOf(findings);
    }

    @Override
    public boolean isCancelled() {
      return cancelled;
    }

    /** Asks it to stop. */
    public void cancel() {
      cancelled = true;
    }

    /** Its name and what it is doing. */
    public String words() {
      return cancelled ? name + ": stopping" : task.isEmpty() ? name : name + ": " + task;
    }

    /** The share that is done. */
    public double fraction() {
      return fraction;
    }

    /** What it has printed. */
    public List<String> output() {
      return List.copyOf(output);
    }
  }

  BackgroundJobs(Display display, Catalog catalog) {
    this.display = display;
    this.catalog = catalog;
  }

  /** Starts a job at once, whose failure is a dialog. */
  public <T> Running start(String slot, String name, Task<T> task, Consumer<T> done) {
    return start(slot, name, 0, task, done, message -> tell(name, message));
  }

  /**
   * Starts a job.
   *
   * @param slot an earlier job in the same slot is cancelled, has ended before this one begins, and
   *     delivers nothing
   * @param delayMs lets the user finish typing
   * @param failed gets a message in plain words, or an empty one if the user cancelled
   */
  public <T> Running start(
      String slot,
      String name,
      long delayMs,
      Task<T> task,
      Consumer<T> done,
      Consumer<String> failed) {
    List<Running> earlier = new ArrayList<>(running.get());
    earlier.removeIf(other -> !slot.equals(other.slot));
    earlier.forEach(Running::cancel);
    Running own = new Running(slot, name);
    Context context = new Context(catalog.snapshot(), own);
    latest.put(slot, own);

    running.set(Stream.concat(running.get().stream(), Stream.of(own)).toList());
    Job job =
        Job.createSystem(
            name,
            unused -> {
              Runnable outcome = attempt(context, earlier, task, done, failed);
              own.ended.countDown();
              later(
                  () -> {
                    running.set(running.get().stream().filter(other -> other != own).toList());
                    if (latest.remove(slot, own)) {
                      outcome.run();
                    }
                  });
            });
    job.schedule(delayMs);
    return own;
  }

  private <T> Runnable attempt(
      Context context,
      List<Running> earlier,
      Task<T> task,
      Consumer<T> done,
      Consumer<String> failed) {
    try {
      for (Running other : earlier) {
        other.ended.await();
      }

      context.advance(0);
      T value = task.run(context);
      return () -> done.accept(value);
    } catch (CancellationException | InterruptedException cancelled) {
      return () -> failed.accept("");
    } catch (IOException | RuntimeException | Error failure) {
      // A job that was stopped may fail for that reason alone, but a full disk is still news.
      String message =
          context.isCancelled() && !(failure instanceof InputException) ? "" : explain(failure);
      return () -> failed.accept(UiText.plain(message, catalog));
    }
  }

  /** Words for a failure. What is not the input's fault also goes to the error log. */
  public static String explain(Throwable failure) {
    if (failure instanceof InputException) {
      return "" + failure.getMessage();
    }
    if (failure instanceof IOException e) {
      return new InputException(
                  Path.of(
                      e instanceof FileSystemException system ? "" + system.getFile() : "A file"),
                  e)
              .getMessage()
          + "";
    }
    if (failure instanceof OutOfMemoryError) {
      return Limits.outOfMemory();
    }
    ILog.of(BackgroundJobs.class).error("A job failed.", failure);
    return (failure instanceof PluginException ? failure.getMessage() : failure + ".")
        + " This is a bug; the details are in "
        + Platform.getLogFileLocation()
        + ".";
  }

  /** Shows a failure in a dialog. An empty message stands for a cancellation, which needs none. */
  public void tell(String title, String message) {
    if (!message.isEmpty()) {
      MessageDialog.openError(
          PlatformUI.getWorkbench().getModalDialogShellProvider().getShell(),
          title,
          UiText.label(UiText.plain(message, catalog)));
    }
  }

  /** Whether a slot has a job. */
  public boolean isRunning(String slot) {
    return latest.containsKey(slot);
  }

  /** Asks the job in a slot to stop. What it still returns is delivered. */
  public void stop(String slot) {
    Stream.ofNullable(latest.get(slot)).forEach(Running::cancel);
  }

  /** Cancels the job in a slot, which then delivers nothing. */
  public void cancel(String slot) {
    Running own = latest.remove(slot);
    if (own != null) {
      own.cancel();
    }
  }

  /** Runs on the UI thread, if there still is one. Safe from any thread. */
  public void later(Runnable action) {
    if (!display.isDisposed()) {
      display.asyncExec(
          () -> {
            if (!PlatformUI.getWorkbench().isClosing()) {
              action.run();
            }
          });
    }
  }

  /** Cancels everything, and lets the jobs take their unfinished files away. */
  public void finish() {
    running.get().forEach(Running::cancel);
    try {
      for (Running job : running.get()) {
        job.ended.await(SECONDS_TO_CLEAN_UP, TimeUnit.SECONDS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
