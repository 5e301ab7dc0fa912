package org.pulsebench.ui.model;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.eclipse.core.databinding.observable.sideeffect.ISideEffect;
import org.eclipse.core.databinding.observable.value.WritableValue;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Widget;

/** A value that widgets can follow. Whatever a watcher reads, it follows. */
public final class ObservableValue<T> {
  private final WritableValue<T> observable;

  /** Starts with a value. */
  public ObservableValue(T initial) {
    observable = new WritableValue<>(initial, null);
  }

  /** The present value. */
  public T get() {
    return observable.getValue();
  }

  /** Changes it; watchers run soon after, once for any number of changes. */
  public void set(T value) {
    observable.setValue(value);
  }

  /**
   * Runs now, and again whenever a value that it read has changed, for as long as the widget lives.
   */
  public static void watch(Widget owner, Runnable watcher) {
    ISideEffect effect = ISideEffect.create(watcher);
    owner.addListener(SWT.Dispose, event -> effect.dispose());
  }

  /**
   * The same, but only what {@code source} reads is followed, and only a result that differs is
   * passed on.
   */
  public static <T> void watch(Widget owner, Supplier<T> source, Consumer<T> sink) {
    List<T> last = new ArrayList<>();
    ISideEffect effect =
        ISideEffect.create(
            source,
            value -> {
              if (!last.contains(value)) {
                last.clear();
                last.add(value);
                sink.accept(value);
              }
            });
    owner.addListener(SWT.Dispose, event -> effect.dispose());
  }
}
