package org.pulsebench.core.internal.store;

import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntToLongFunction;

/**
 * Lets the engine reach the store behind epochs, which their API does not show. They register how,
 * so this package need not know them.
 */
public final class TrialAccess {
  private static volatile Function<Object, Parts> reader = TrialAccess::unregistered;
  private static volatile BiFunction<Object, Parts, Object> writer =
      (epochs, parts) -> unregistered(epochs);

  private TrialAccess() {}

  /** The samples of trials, and their revisions by their numbers. */
  public record Parts(TrialSource source, IntToLongFunction revisions) {}

  private static Parts unregistered(Object epochs) {
    throw new IllegalArgumentException(epochs.getClass() + " holds no trials.");
  }

  /** Called once, before there are any epochs. */
  public static <E> void register(
      Class<E> type, Function<E, Parts> read, BiFunction<E, Parts, Object> write) {
    reader = epochs -> read.apply(type.cast(epochs));
    writer = (epochs, parts) -> write.apply(type.cast(epochs), parts);
  }

  /** What lies behind some epochs. */
  public static Parts parts(Object epochs) {
    return reader.apply(epochs);
  }

  /** The same epochs, with other parts behind them. */
  @SuppressWarnings("unchecked")
  public static <E> E with(E epochs, TrialSource source, IntToLongFunction revisions) {
    return (E) writer.apply(Objects.requireNonNull(epochs), new Parts(source, revisions));
  }
}
