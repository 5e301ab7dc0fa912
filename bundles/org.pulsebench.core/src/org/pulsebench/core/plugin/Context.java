package org.pulsebench.core.plugin;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.pulsebench.core.Progress;
import org.pulsebench.core.internal.review.ReviewFiles;
import org.pulsebench.core.review.Review;

/**
 * What a plug-in gets from the platform while it runs: progress and cancellation, a place for
 * findings and attachments, and other plug-ins. Safe from any thread.
 *
 * <p>What is said to the context of a {@link #task} is also known to the contexts above it.
 */
public final class Context implements Progress {
  private final Catalog catalog;
  private final Monitor monitor;
  private final Optional<Context> parent;
  private final Span span;
  private final JobInputs inputs;
  private final Map<String, Finding> findings = new LinkedHashMap<>();
  private final Set<String> notes = new LinkedHashSet<>();
  private final List<Object> attachments = new ArrayList<>();
  private final Set<Configured<?>> used = new LinkedHashSet<>();

  private record Span(String task, double from, double to) {
    double at(double fraction) {
      return from + fraction * (to - from);
    }
  }

  /**
   * The context of a whole run.
   *
   * @param catalog the installed plug-ins
   * @param monitor gets the progress, the findings and the output, and decides on cancelling
   */
  public Context(Catalog catalog, Monitor monitor) {
    this(catalog, monitor, Optional.empty(), new Span("", 0, 1), JobInputs.NONE);
  }

  private Context(
      Catalog catalog, Monitor monitor, Optional<Context> parent, Span span, JobInputs inputs) {
    this.catalog = catalog;
    this.monitor = monitor;
    this.parent = parent;
    this.span = span;
    this.inputs = inputs;
  }

  private Context with(JobInputs other) {
    return new Context(catalog, monitor, Optional.of(this), span, other);
  }

  /** {@return a context for unit tests, which knows no other plug-in and shows nothing} */
  public static Context standalone() {
    return new Context(new Catalog(List.of(), List.of(), List.of()), Monitor.SILENT);
  }

  /**
   * {@return the context of a part of the work, which takes the given shares of this one's
   * progress}
   *
   * @param name what the user sees while it runs
   * @param from the share of this context's work that is done at its start, from 0 to 1
   * @param to the share that is done at its end
   * @throws CancellationException if the user has cancelled
   */
  public Context task(String name, double from, double to) {
    Context part =
        new Context(
            catalog,
            monitor,
            Optional.of(this),
            new Span(name, span.at(from), span.at(to)),
            inputs);
    part.advance(0);
    return part;
  }

  /**
   * {@return a context for one of many repetitions: it can be cancelled, but keeps the rest to
   * itself}
   */
  public Context isolated() {
    Monitor cancelOnly =
        new Monitor() {
          @Override
          public boolean isCancelled() {
            return monitor.isCancelled();
          }
        };
    return withMonitor(cancelOnly);
  }

  /**
   * Starts afresh with another monitor, for work that has its own reason to stop.
   *
   * @param other gets the progress, the findings and the output, and decides on cancelling
   * @return a context with the same plug-ins and settings, which tells this one nothing
   * @since 0.2
   */
  public Context withMonitor(Monitor other) {
    return new Context(catalog, other, Optional.empty(), span, inputs.isolated());
  }

  Context forCommand(Declaration running) {
    return with(inputs.withCommand(running));
  }

  /**
   * Names the job, whose code is part of a result's provenance.
   *
   * @return the innermost command that is running; empty outside of one
   * @since 0.2
   */
  public Optional<Declaration> command() {
    return inputs.command();
  }

  /**
   * {@return a context in which {@link #use} applies other settings}
   *
   * @param byPlugin values by plug-in id and setting name; they replace this context's
   */
  public Context withSettings(Map<String, Map<String, Object>> byPlugin) {
    return with(inputs.withSettings(byPlugin));
  }

  /**
   * {@return a context in which some recordings have given reviews, whatever their review files say
   * by now}
   *
   * @param byRecording by the absolute and normalised path of each recording
   * @since 0.2
   */
  public Context withReviews(Map<Path, Review> byRecording) {
    return with(inputs.withReviews(byRecording));
  }

  /**
   * {@return a context in which steps go on from an earlier run}
   *
   * @param carryover serves one run at a time
   * @since 0.3
   */
  public Context withCarryover(Carryover carryover) {
    return with(inputs.withCarryover(carryover));
  }

  /**
   * {@return what is kept from run to run; empty if the job runs its pipeline only once}
   *
   * @since 0.3
   */
  public Optional<Carryover> carryover() {
    return inputs.carryover().or(() -> latest(Carryover.class));
  }

  /**
   * {@return a context in which a further mode holds} An {@link #isolated} one has none.
   *
   * @param mode how the job is run
   * @since 0.3
   */
  public Context with(Mode mode) {
    return with(inputs.with(mode));
  }

  /**
   * {@return whether a mode holds}
   *
   * @param mode how the job may be run
   * @since 0.3
   */
  public boolean is(Mode mode) {
    return inputs.has(mode, this);
  }

  /**
   * {@return the decisions that a person has made about a recording}
   *
   * @param recording its file
   * @since 0.2
   */
  public Review reviewOf(Path recording) {
    Path file = recording.toAbsolutePath().normalize();
    return inputs.reviews().containsKey(file)
        ? inputs.reviews().get(file)
        : ReviewFiles.read(recording);
  }

  /** {@return the installed plug-ins} */
  public Catalog catalog() {
    return catalog;
  }

  /**
   * Gives another plug-in with the user's settings, and records its use for provenance.
   *
   * @param <P> the interface of the extension point's plug-ins
   * @param extension a plug-in from the {@link #catalog}
   * @return the plug-in, ready to call
   * @throws org.pulsebench.core.InputException if it fails to load, or its settings are not
   *     accepted
   */
  public <P extends Plugin<?>> Configured<P> use(Extension<P> extension) {
    Configured<P> configured =
        extension.configure(inputs.settings().getOrDefault(extension.id(), Map.of()));
    upward(context -> context.used.add(configured));
    return configured;
  }

  @Override
  public void advance(double fraction) {
    if (isCancelled()) {
      throw new CancellationException();
    }
    monitor.progress(span.task(), span.at(fraction));
  }

  /**
   * {@return whether the user has cancelled, for work that ends in order and not by an exception}
   */
  public boolean isCancelled() {
    return monitor.isCancelled();
  }

  /**
   * Tells the user of a note or a doubt, in the terminal, the report and the window. A message that
   * is given twice appears once.
   *
   * @param finding what was found, and where
   * @since 0.2
   */
  public void report(Finding finding) {
    Context root = this;
    while (root.parent.isPresent()) {
      root = root.parent.get();
    }
    if (root.add(finding)) {
      monitor.finding(finding);
    }
    upward(context -> context.add(finding));
  }

  private synchronized boolean add(Finding finding) {
    return findings.putIfAbsent(finding.message(), finding) == null;
  }

  /**
   * Reports a sentence as a note with the code {@link FindingCode#WARNING}. Prefer {@link #report},
   * which can raise a doubt and say where it applies.
   *
   * @param sentence for the user
   */
  public void warn(String sentence) {
    report(FindingCode.WARNING.of(sentence));
  }

  /**
   * Adds a sentence about what was found to the methods paragraph, after the plug-in's own.
   *
   * @param sentence in the past tense; one that is given twice appears once
   */
  public void note(String sentence) {
    upward(context -> context.notes.add(sentence));
  }

  /**
   * Leaves an object for the job, which asks for it by its class.
   *
   * @param attachment usually a record; later steps find it with {@link #latest}
   */
  public void attach(Object attachment) {
    upward(context -> context.attachments.add(attachment));
  }

  /**
   * Offers an interim result to the user's window. Unlike an attachment, it is not kept.
   *
   * @param interim a monitor that does not know its class ignores it
   */
  public void show(Object interim) {
    monitor.show(interim);
  }

  /**
   * Hands a command's result to the user's window.
   *
   * @param result a monitor that does not know its class ignores it
   * @since 0.3
   */
  public void deliver(Object result) {
    monitor.deliver(result);
  }

  /**
   * Writes a command's output.
   *
   * @param text one or more lines, without a final line break
   */
  public void print(String text) {
    monitor.print(text);
  }

  private void upward(Consumer<Context> change) {
    synchronized (this) {
      change.accept(this);
    }
    parent.ifPresent(above -> above.upward(change));
  }

  /**
   * Lists what was reported to this context and its tasks.
   *
   * @return the notes and doubts so far, in the order in which they came
   * @since 0.2
   */
  public synchronized List<Finding> findings() {
    return List.copyOf(findings.values());
  }

  /**
   * Lists the same as {@link #findings}, as text.
   *
   * @return the messages so far
   */
  public synchronized List<String> warnings() {
    return List.copyOf(findings.keySet());
  }

  /** {@return the sentences that were given to {@link #note} so far} */
  public synchronized List<String> notes() {
    return List.copyOf(notes);
  }

  /**
   * {@return the attachments of one class, in the order in which they were attached}
   *
   * @param <T> the type of the attachments
   * @param type their class, or one above it
   */
  public synchronized <T> List<T> attachments(Class<T> type) {
    return attachments.stream().filter(type::isInstance).map(type::cast).toList();
  }

  /**
   * {@return the newest attachment of a class, also from the earlier steps of the same run}
   *
   * @param <T> the type of the attachments
   * @param type their class, or one above it
   */
  public <T> Optional<T> latest(Class<T> type) {
    List<T> own = attachments(type);
    return own.isEmpty()
        ? inputs.asAttachment(type).or(() -> parent.flatMap(above -> above.latest(type)))
        : Optional.of(own.get(own.size() - 1));
  }

  /** {@return the plug-ins that were obtained through {@link #use}} */
  public synchronized List<Configured<?>> used() {
    return List.copyOf(used);
  }

  /**
   * Passes on what several parts of a job found, such as the methods of a comparison. What all of
   * them found is said once; anything else begins with the name of its part.
   *
   * @param byPart the findings by the words that go before a message, such as "nnls: "
   * @since 0.2
   */
  public void reportAll(Map<String, List<Finding>> byPart) {
    byPart.forEach(
        (prefix, own) ->
            own.forEach(
                one ->
                    report(
                        byPart.values().stream().allMatch(all -> all.contains(one))
                            ? one
                            : one.withMessage(prefix + one.message()))));
  }
}
