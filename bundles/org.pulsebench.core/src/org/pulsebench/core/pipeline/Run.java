package org.pulsebench.core.pipeline;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.pulsebench.core.data.Data;
import org.pulsebench.core.data.Epochs;
import org.pulsebench.core.plugin.Citation;
import org.pulsebench.core.plugin.Configured;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Declaration;
import org.pulsebench.core.review.Review;

/** The outcome of a pipeline, with its provenance. */
public final class Run {
  private final Data result;
  private final Optional<Epochs> cut;
  private final Pipeline pipeline;
  private final List<Method> methods;
  private final Context context;

  private final Supplier<List<Object>> attachments;

  /**
   * What one step did, in words for a paper.
   *
   * @param step the step's id
   * @param text sentences in the past tense
   * @param citations the papers that the text cites
   */
  public record Method(String step, String text, List<Citation> citations) {
    /**
     * {@return the plug-ins' own sentences with their citations, under the first one's id, and then
     * the notes}
     *
     * @param parts a step, and then the plug-ins that it used
     * @param notes sentences about what it found
     */
    public static Method of(List<Configured<?>> parts, List<String> notes) {
      List<String> sentences = new ArrayList<>();
      Set<Citation> citations = new LinkedHashSet<>();
      for (Configured<?> part : parts) {
        List<Citation> own = part.guard(() -> part.plugin().citations());
        String cited = String.join("; ", own.stream().map(Citation::authorYear).toList());
        sentences.add(
            own.isEmpty()
                ? part.describe()
                : part.describe().replaceFirst("\\.?$", "") + " (" + cited + ").");
        citations.addAll(own);
      }
      sentences.addAll(notes);
      return new Method(
          parts.get(0).extension().id(), String.join(" ", sentences), List.copyOf(citations));
    }
  }

  Run(Data result, Optional<Epochs> cut, Pipeline pipeline, List<Method> methods, Context context) {
    this(result, cut, pipeline, methods, context, () -> context.attachments(Object.class));
  }

  private Run(
      Data result,
      Optional<Epochs> cut,
      Pipeline pipeline,
      List<Method> methods,
      Context context,
      Supplier<List<Object>> attachments) {
    this.attachments = attachments;
    this.result = result;
    this.cut = cut;
    this.pipeline = pipeline;
    this.methods = List.copyOf(methods);
    this.context = context;
  }

  /**
   * Runs of consecutive parts of one pipeline, as one.
   *
   * @param parts at least one run, in the order of the steps
   * @return a run with the last part's result, and the methods and attachments of all
   * @since 0.2
   */
  public static Run of(List<Run> parts) {
    return combine(parts, parts);
  }

  /**
   * The same as {@link #of}, but with only the last part's attachments.
   *
   * @param parts at least one run, in the order of the steps
   * @return a run with the last part's result and the methods of all
   */
  public static Run joined(List<Run> parts) {
    return combine(parts, parts.subList(parts.size() - 1, parts.size()));
  }

  private static Run combine(List<Run> parts, List<Run> attaching) {
    Run last = parts.get(parts.size() - 1);
    List<Configured<?>> used = new ArrayList<>();
    parts.forEach(part -> used.addAll(part.context.used()));
    List<Supplier<List<Object>>> sources =
        attaching.stream().map(part -> part.attachments).toList();
    return new Run(
        last.result,
        parts.stream().flatMap(part -> part.cut.stream()).findFirst(),
        last.pipeline(used),
        parts.stream().flatMap(part -> part.methods.stream()).toList(),
        last.context,
        () -> sources.stream().flatMap(source -> source.get().stream()).toList());
  }

  /** {@return what the last step returned} */
  public Data result() {
    return result;
  }

  /**
   * {@return the trials as they were cut, before any step changed them; empty if this run did not
   * cut them} Their recording must still be open.
   *
   * @since 0.3
   */
  public Optional<Epochs> cut() {
    return cut;
  }

  /**
   * {@return the pipeline with every setting written out, and the version and hash of all code that
   * ran; it reruns to the same numbers}
   */
  public Pipeline pipeline() {
    return pipeline;
  }

  /**
   * {@return the {@link #pipeline()} with the settings and code of further plug-ins}
   *
   * @param alsoUsed plug-ins that ran outside of the steps, such as the reader
   */
  public Pipeline pipeline(List<Configured<?>> alsoUsed) {
    return including(pipeline, List.of(), alsoUsed, context);
  }

  /** {@return the steps' descriptions, in order} */
  public List<Method> methods() {
    return methods;
  }

  /**
   * {@return what the steps attached of one class, in order}
   *
   * @param <T> the type of the attachments
   * @param type their class, or one above it
   */
  public <T> List<T> attachments(Class<T> type) {
    return attachments.get().stream().filter(type::isInstance).map(type::cast).toList();
  }

  /**
   * {@return this run with others in place of some of its attachments}
   *
   * @param change is given each attachment, and returns it or what replaces it
   * @since 0.2
   */
  public Run withAttachments(UnaryOperator<Object> change) {
    List<Object> changed = attachments.get().stream().map(change).toList();
    return new Run(result, cut, pipeline, methods, context, () -> changed);
  }

  static Pipeline including(
      Pipeline pipeline,
      List<? extends Configured<?>> steps,
      List<Configured<?>> others,
      Context context) {
    Map<String, Map<String, Object>> settings = new TreeMap<>(pipeline.pluginSettings());
    Set<String> bundles = new TreeSet<>(pipeline.versions().keySet());
    context.command().ifPresent(command -> bundles.add(command.bundle()));
    List<Configured<?>> all = new ArrayList<>(others);
    all.addAll(steps);
    for (Configured<?> used : all) {
      Declaration declaration = used.extension().declaration();
      bundles.add(declaration.bundle());
      if (others.contains(used) && !used.values().isEmpty()) {
        settings.put(declaration.id(), used.values());
      }
    }
    return new Pipeline(pipeline.name(), pipeline.stages(), settings, pipeline.versions())
        .withCode(context.catalog().code(bundles));
  }

  /**
   * {@return the review that the run obeyed, with its own numbers for the trials}
   *
   * @since 0.2
   */
  public Review review() {
    return attachments(Review.class).stream()
        .reduce((first, later) -> later)
        .or(() -> context.latest(Review.class))
        .orElse(Review.NONE);
  }
}
