package org.pulsebench.core.plugin;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.pulsebench.core.Progress;

/**
 * What a plug-in gets from the platform while it runs: progress and cancellation, a place for
 * warnings and findings, and other plug-ins. Safe from any thread.
 *
 * <p>What is said to the context of a {@link #task} is also known to the contexts above it.
 */
public final class Context implements Progress {
  private final Catalog catalog;
  private final Monitor monitor;
  private final Optional<Context> parent;
  private final Span span;
  private final Map<String, Map<String, Object>> settings;
  private final Set<String> warnings = new LinkedHashSet<>();
  private final Set<String> notes = new LinkedHashSet<>();
  private final List<Object> attachments = new ArrayList<>();
  private final Set<Configured<?>> used = new LinkedHashSet<>();

  private record Span(String task, double from, double to) {
    double at(double fraction) {
      return from + fraction * (to - from);
    }
  }

  /** The context of a whole run. */
  public Context(Catalog catalog, Monitor monitor) {
    this(catalog, monitor, Optional.empty(), new Span("", 0, 1), Map.of());
  }

  private Context(
      Catalog catalog,
      Monitor monitor,
      Optional<Context> parent,
      Span span,
      Map<String, Map<String, Object>> settings) {
    this.catalog = catalog;
    this.monitor = monitor;
    this.parent = parent;
    this.span = span;
    this.settings = settings;
  }

  /** A context for unit tests, which knows no other plug-in and shows nothing. */
  public static Context standalone() {
    return new Context(new Catalog(List.of(), List.of(), List.of()), Monitor.SILENT);
  }

  /** The context of a part of the work, which takes the given shares of this one's progress. */
  public Context task(String name, double from, double to) {
    Context part =
        new Context(
            catalog,
            monitor,
            Optional.of(this),
            new Span(name, span.at(from), span.at(to)),
            settings);
    part.advance(0);
    return part;
  }

  /** A context for one of many repetitions: it can be cancelled, but keeps the rest to itself. */
  public Context isolated() {
    Monitor cancelOnly =
        new Monitor() {
          @Override
          public boolean isCancelled() {
            return monitor.isCancelled();
          }
        };
    return new Context(catalog, cancelOnly, Optional.empty(), span, settings);
  }

  /** A context in which {@link #use} applies these settings, by plug-in id and setting name. */
  public Context withSettings(Map<String, Map<String, Object>> byPlugin) {
    return new Context(catalog, monitor, Optional.of(this), span, Map.copyOf(byPlugin));
  }

  /** The installed plug-ins. */
  public Catalog catalog() {
    return catalog;
  }

  /** Gives another plug-in with the user's settings, and records its use for provenance. */
  public <P extends Plugin<?>> Configured<P> use(Extension<P> extension) {
    Configured<P> configured = extension.configure(settings.getOrDefault(extension.id(), Map.of()));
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

  /** Whether the user has cancelled, for work that ends in order and not by an exception. */
  public boolean isCancelled() {
    return monitor.isCancelled();
  }

  /** Warns the user, in the terminal and the report. A sentence said twice appears once. */
  public void warn(String sentence) {
    Context root = this;
    while (root.parent.isPresent()) {
      root = root.parent.get();
    }
    if (!root.warnings().contains(sentence)) {
      monitor.warning(sentence);
    }
    upward(context -> context.warnings.add(sentence));
  }

  /** Adds a sentence about what was found to the methods paragraph, after the plug-in's own. */
  public void note(String sentence) {
    upward(context -> context.notes.add(sentence));
  }

  /** Leaves a finding for the job, which asks for it by its class. */
  public void attach(Object finding) {
    upward(context -> context.attachments.add(finding));
  }

  /** Offers a passing finding to the user's window. Unlike an attachment, it is not kept. */
  public void show(Object finding) {
    monitor.show(finding);
  }

  /** Writes a command's output. */
  public void print(String text) {
    monitor.print(text);
  }

  private void upward(Consumer<Context> change) {
    synchronized (this) {
      change.accept(this);
    }
    parent.ifPresent(above -> above.upward(change));
  }

  /** The warnings so far. */
  public synchronized List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** The notes so far. */
  public synchronized List<String> notes() {
    return List.copyOf(notes);
  }

  /** The findings of one class, in the order in which they were attached. */
  public synchronized <T> List<T> attachments(Class<T> type) {
    return attachments.stream().filter(type::isInstance).map(type::cast).toList();
  }

  /** The newest attachment of a class, also from the earlier steps of the same run. */
  public <T> Optional<T> latest(Class<T> type) {
    List<T> own = attachments(type);
    return own.isEmpty()
        ? parent.flatMap(above -> above.latest(type))
        : Optional.of(own.get(own.size() - 1));
  }

  /** The plug-ins that were obtained through {@link #use}. */
  public synchronized List<Configured<?>> used() {
    return List.copyOf(used);
  }
}
