package org.pulsebench.core.plugin;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.pulsebench.core.data.Epochs;
import org.pulsebench.core.internal.store.TrialAccess;
import org.pulsebench.core.internal.store.TrialCache;

/**
 * Lets steps go on from their last run when a job runs a pipeline again, as for each live pulse, so
 * that a pulse costs no more late than early. Trials are known again by their {@link
 * Epochs#revision}. A step that ignores it gives the same result, only later.
 *
 * <p>It serves one run at a time. A state that is {@link Closeable} is closed when it is dropped.
 */
public final class Carryover {
  /**
   * What a step keeps, and how many of the input's first trials it has taken in.
   *
   * @param <T> the type of the state
   * @param state what the step kept, which it changes in place
   * @param done how many trials it holds; 0 for a new state
   */
  public record Resumed<T>(T state, int done) {}

  private record Seen(List<Integer> numbers, List<Long> revisions) {
    static Seen of(Epochs input, int count) {
      return new Seen(
          IntStream.range(0, count).mapToObj(input::number).toList(),
          IntStream.range(0, count).mapToObj(input::revision).toList());
    }
  }

  private final Map<Object, Object> states = new HashMap<>();
  private final Map<Object, Seen> seen = new HashMap<>();
  private final Set<Object> used = new HashSet<>();
  private final List<Runnable> chores = new ArrayList<>();

  /**
   * {@return the state that was kept under an equal key, or else a new one}
   *
   * @param <T> the type of the state
   * @param key equal from run to run for as long as the state is valid
   * @param type the class of the state
   * @param fresh makes a new state
   */
  public <T> T keep(Object key, Class<T> type, Supplier<T> fresh) {
    List<Object> full = List.of(type, key);
    used.add(full);
    return type.cast(states.computeIfAbsent(full, unused -> Objects.requireNonNull(fresh.get())));
  }

  /**
   * {@return what {@link #keep(Object, Class, Supplier)} gives, or a new state if the context has
   * no carryover}
   *
   * @param <T> the type of the state
   * @param context the step's own, in which the carryover is looked for
   * @param key equal from run to run for as long as the state is valid
   * @param type the class of the state
   * @param fresh makes a new state
   * @since 0.2
   */
  public static <T> T keep(Context context, Object key, Class<T> type, Supplier<T> fresh) {
    Optional<Carryover> found = context.carryover();
    return found.isPresent() ? found.get().keep(key, type, fresh) : fresh.get();
  }

  /**
   * {@return the state of a step that takes in trials one by one, and must now take in the rest} It
   * is new unless the input begins with the trials that the step saw last: the same good channels,
   * and the same revision of every one.
   *
   * @param <T> the type of the state
   * @param context the step's own, in which the carryover is looked for
   * @param input all trials so far
   * @param settings the step's; other settings get another state
   * @param type the class of the state
   * @param fresh makes a new state
   */
  public static <T> Resumed<T> resume(
      Context context, Epochs input, Record settings, Class<T> type, Supplier<T> fresh) {
    Optional<Carryover> found = context.carryover();
    if (found.isEmpty() || input.size() == 0) {
      return new Resumed<>(fresh.get(), 0);
    }
    Carryover own = found.get();
    List<Object> key =
        List.of(settings, input.times(), input.montage().pick(input.montage().goodEeg()).names());
    // The same step twice in one pipeline has two states.
    int turn = 0;
    while (own.used.contains(List.of(type, List.of(key, turn)))) {
      turn++;
    }
    List<Object> full = List.of(type, List.of(key, turn));
    // Taken out until the run has succeeded, since a step that fails leaves its state half done.
    Seen last = own.seen.remove(full);
    int done =
        last != null
                && last.numbers().size() <= input.size()
                && Seen.of(input, last.numbers().size()).equals(last)
            ? last.numbers().size()
            : 0;
    if (done == 0) {
      own.drop(full);
    }
    own.later(() -> own.seen.put(full, Seen.of(input, input.size())));
    return new Resumed<>(own.keep(List.of(key, turn), type, fresh), done);
  }

  /**
   * {@return a summary of each trial, in their order} Only trials that are new or have changed are
   * read.
   *
   * @param <T> the type of a summary
   * @param context the step's own, which gets the progress
   * @param input all trials so far
   * @param key equal from run to run for as long as the function does the same
   * @param function makes a summary from µV, channels × samples, on any thread; it may change the
   *     arrays, but not keep them
   * @since 0.3
   */
  @SuppressWarnings("unchecked")
  public static <T> List<T> summaries(
      Context context, Epochs input, Object key, Function<double[][], T> function) {
    List<Object> full = List.of(key, input.times());
    // Within one run, the cross-check asks for the same of the same trials.
    TrialCache<T> known =
        keep(
            context,
            full,
            TrialCache.class,
            () -> TrialAccess.parts(input).source().<T>summaries(full));
    Map<Integer, String> done = new HashMap<>();
    IntStream.range(0, input.size())
        .filter(k -> known.find(input.number(k), input.revision(k)).isPresent())
        .forEach(k -> done.put(input.number(k), ""));
    Epochs rest = input.reject(done);
    rest.forEach(
        context, (trial, k) -> known.put(rest.number(k), rest.revision(k), function.apply(trial)));
    return IntStream.range(0, input.size())
        .mapToObj(k -> known.find(input.number(k), input.revision(k)).orElseThrow())
        .toList();
  }

  /**
   * Takes over what a run on another thread has kept, in place of what this holds under the same
   * keys.
   *
   * @param other has been tidied, and is not used again
   * @since 0.3
   */
  public void adopt(Carryover other) {
    other.states.keySet().forEach(this::drop);
    states.putAll(other.states);
    seen.putAll(other.seen);
  }

  private void drop(Object key) {
    seen.remove(key);
    if (states.remove(key) instanceof Closeable state) {
      try {
        state.close();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  /**
   * Leaves work that the present result does not need for the time until the next pulse. It may
   * never be done.
   *
   * @param chore is run by {@link #tidy}
   */
  public void later(Runnable chore) {
    chores.add(chore);
  }

  /**
   * For the job, after each run that succeeded and while its recording is open: does the chores,
   * and drops what no step asked for.
   */
  public void tidy() {
    chores.forEach(Runnable::run);
    chores.clear();
    List.copyOf(states.keySet()).stream().filter(key -> !used.contains(key)).forEach(this::drop);
    used.clear();
  }

  /**
   * Drops all that it holds, as after a run that has failed, or after the last.
   *
   * @since 0.3
   */
  public void clear() {
    chores.clear();
    used.clear();
    tidy();
  }
}
