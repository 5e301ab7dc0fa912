package org.pulsebench.core.data;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.UnaryOperator;
import org.pulsebench.core.Progress;
import org.pulsebench.signal.Smoothing;

/**
 * Data cut round a stimulus: {@link Epochs} or an {@link Evoked}. A step that takes this type works
 * before and after averaging.
 *
 * <p>From the stimulus up to a channel's {@link #firstValid} sample there is no data, only the
 * pulse, clipping or a bridge over them. Keep these samples out of fits, and {@link #bridge} them
 * before filtering.
 */
public sealed interface TimeLocked extends Data permits Epochs, Evoked {
  /** Changes one trace. */
  @FunctionalInterface
  interface TraceFunction {
    /** Returns the new trace. It may change and return {@code trace}, which is its own copy. */
    double[] apply(int channel, double[] trace);
  }

  /** The times of the samples. */
  TimeAxis times();

  @Override
  default double rateHz() {
    return times().rateHz();
  }

  /** The first sample at or after the stimulus from which a channel holds data. */
  int firstValid(int channel);

  /** The first sample at or after the stimulus from which all of these channels hold data. */
  default int firstValidOfAll(int[] channels) {
    return Arrays.stream(channels).map(this::firstValid).max().orElse(times().from(0));
  }

  /** The samples of a channel at which the amplifier clipped in any accepted trial. */
  BitSet clipped(int channel);

  @Override
  TimeLocked withMontage(Montage montage);

  /** The same samples, with each channel valid no earlier than the given sample. */
  TimeLocked withFirstValid(int[] samples);

  /**
   * Changes each trial, or the average, as an array of channels × samples, which is the function's
   * own copy. The function runs on several threads at once.
   */
  TimeLocked mapTrials(Progress progress, UnaryOperator<double[][]> function);

  /**
   * Like {@link #mapTrials}, but epochs store nothing and run the function at every reading. For
   * functions that are cheap and have no side effect.
   */
  TimeLocked mapLazily(UnaryOperator<double[][]> function);

  /**
   * Moves to other times, by a function that turns each trace into one on them. Epochs do so
   * lazily.
   */
  TimeLocked retime(TimeAxis other, UnaryOperator<double[]> function);

  /** Changes every trace of the good EEG channels. The function runs on several threads at once. */
  default TimeLocked mapTraces(Progress progress, TraceFunction function) {
    int[] channels = montage().goodEeg();
    return mapTrials(
        progress,
        trial -> {
          Progress.NONE.forEach(
              channels.length,
              k -> trial[channels[k]] = function.apply(channels[k], trial[channels[k]]));
          return trial;
        });
  }

  /** Draws a line, in place, across the samples of a channel's trace that are not data. */
  default double[] bridge(int channel, double[] trace) {
    Smoothing.bridge(trace, times().from(0), firstValid(channel));
    return trace;
  }
}
