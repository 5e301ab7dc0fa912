package org.pulsebench.core.internal.store;

import java.lang.ref.SoftReference;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import org.pulsebench.core.Progress;
import org.pulsebench.signal.Vectors;

/** Trials in single precision, each in one array. */
public final class StoredTrials extends TrialSource {
  private final IntFunction<float[]> byNumber;

  private StoredTrials(TrialSource like, IntFunction<float[]> byNumber) {
    super(like.channels, like.samples);
    this.byNumber = byNumber;
  }

  /**
   * Takes some trials from a store, and first computes those that it lacks. Their source is let go.
   */
  public static TrialSource all(
      TrialSource source,
      List<Integer> numbers,
      IntToLongFunction revisions,
      TrialCache<float[]> store,
      Progress progress) {
    Map<Integer, float[]> own = new ConcurrentHashMap<>();
    numbers.forEach(
        n -> store.find(n, revisions.applyAsLong(n)).ifPresent(known -> own.put(n, known)));
    List<Integer> missing = numbers.stream().filter(n -> !own.containsKey(n)).toList();
    source.forEach(missing, progress, (trial, k) -> own.put(missing.get(k), narrow(trial)));
    missing.forEach(
        n -> store.put(n, revisions.applyAsLong(n), Objects.requireNonNull(own.get(n))));
    return new StoredTrials(source, number -> Objects.requireNonNull(own.get(number)));
  }

  /**
   * Stores each trial at its first reading, as far as the store has room, and until the memory runs
   * short. One that finds none is rounded all the same, so that the memory at hand does not change
   * the numbers.
   */
  public static TrialSource onDemand(
      TrialSource source, IntToLongFunction revisions, TrialCache<SoftReference<float[]>> store) {
    Queue<double[][]> spare = new ConcurrentLinkedQueue<>();
    return new StoredTrials(
        source,
        number -> {
          long revision = revisions.applyAsLong(number);
          Optional<float[]> known = store.find(number, revision).map(SoftReference::get);
          if (known.isPresent()) {
            return known.get();
          }
          double[][] trial = source.readSparing(number, spare);
          float[] values = narrow(trial);
          source.spare(trial, spare);
          store.put(number, revision, new SoftReference<>(values));
          return values;
        });
  }

  private static float[] narrow(double[][] trial) {
    int length = trial.length == 0 ? 0 : trial[0].length;
    float[] values = new float[Math.multiplyExact(trial.length, length)];
    for (int c = 0; c < trial.length; c++) {
      narrow(trial[c], values, c * length);
    }
    return values;
  }

  private static void narrow(double[] trace, float[] values, int start) {
    for (int i = 0; i < trace.length; i++) {
      values[start + i] = (float) trace[i];
    }
  }

  @Override
  public void read(int number, double[][] buffer) {
    float[] values = byNumber.apply(number);
    for (int c = 0; c < channels; c++) {
      widen(values, c * samples, buffer[c]);
    }
  }

  private static void widen(float[] values, int start, double[] trace) {
    for (int i = 0; i < trace.length; i++) {
      trace[i] = values[start + i];
    }
  }

  @Override
  IntConsumer adder(double[][] sum) {
    double[] trace = new double[samples];
    return number -> {
      float[] values = byNumber.apply(number);
      for (int c = 0; c < channels; c++) {
        widen(values, c * samples, trace);
        Vectors.addScaled(sum[c], 1, trace);
      }
    };
  }
}
