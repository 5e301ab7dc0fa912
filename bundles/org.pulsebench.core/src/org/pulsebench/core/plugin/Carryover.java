package org.pulsebench.core.plugin;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.pulsebench.core.data.Epochs;

/**
 * Lets a step go on from its last run while a recording grows, so that a pulse costs no more late
 * than early. A step finds it with {@code context.latest(Carryover.class)}; outside live recording
 * there is none. A step that ignores it gives the same result, only later.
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

  private record Seen(List<Long> onsets, List<Integer> numbers, int digest) {}

  private final Map<Object, Object> states = new HashMap<>();
  private final Map<Object, Seen> seen = new HashMap<>();
  private final Set<Object> used = new HashSet<>();
  private final List<Runnable> chores = new ArrayList<>();

  /** Within one run, several steps get the same epochs. By them and a trial's index. */
  private final Map<List<Object>, Integer> digests = new HashMap<>();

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
   * {@return what {@link #keep(Object, Class, Supplier)} gives, or a new state outside live
   * recording}
   *
   * @param <T> the type of the state
   * @param context the step's own, in which the carryover is looked for
   * @param key equal from run to run for as long as the state is valid
   * @param type the class of the state
   * @param fresh makes a new state
   * @since 0.2
   */
  public static <T> T keep(Context context, Object key, Class<T> type, Supplier<T> fresh) {
    Optional<Carryover> found = context.latest(Carryover.class);
    return found.isPresent() ? found.get().keep(key, type, fresh) : fresh.get();
  }

  /**
   * {@return the state of a step that takes in trials one by one, and must now take in the rest} It
   * is new unless the input begins with the trials that the step saw last: the same onsets and good
   * channels, and the same samples in the last of them.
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
    Optional<Carryover> found = context.latest(Carryover.class);
    if (found.isEmpty() || input.size() == 0) {
      return new Resumed<>(fresh.get(), 0);
    }
    Carryover own = found.get();
    List<Object> key =
        List.of(settings, input.times(), input.montage().pick(input.montage().goodEeg()).names());
    List<Object> full = List.of(type, key);
    // The same step twice in one pipeline must not share a state.
    if (own.used.contains(full)) {
      return new Resumed<>(fresh.get(), 0);
    }
    Seen last = own.seen.remove(full);
    int done =
        last != null
                && last.numbers().size() <= input.size()
                && own.seen(input, last.numbers().size()).equals(last)
            ? last.numbers().size()
            : 0;
    if (done == 0) {
      own.states.remove(full);
    }
    own.later(() -> own.seen.put(full, own.seen(input, input.size())));
    return new Resumed<>(own.keep(key, type, fresh), done);
  }

  private Seen seen(Epochs input, int count) {
    List<Integer> numbers = IntStream.range(0, count).mapToObj(input::number).toList();
    return new Seen(
        numbers.stream().map(input.trialLog()::onset).toList(),
        numbers,
        digests.computeIfAbsent(List.of(input, count - 1), same -> digest(input, count - 1)));
  }

  private static int digest(Epochs input, int index) {
    int digest = 0;
    for (double[] trace : input.trial(index)) {
      for (int i = 0; i < trace.length; i += 31) {
        digest = 31 * digest + Double.hashCode(trace[i]);
      }
    }
    return digest;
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
    digests.clear();
    states.keySet().retainAll(used);
    seen.keySet().retainAll(used);
    used.clear();
  }
}
