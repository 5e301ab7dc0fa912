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
    /**
     * Changes one channel of one trial.
     *
     * @param channel its index in the montage, from 0
     * @param trace µV at every time; it is the function's own copy, which it may change and return
     * @return the new trace, of the same length
     */
    double[] apply(int channel, double[] trace);
  }

  /** {@return the times of the samples} */
  TimeAxis times();

  @Override
  default double rateHz() {
    return times().rateHz();
  }

  /**
   * {@return the first sample, from 0, at or after the stimulus from which a channel holds data}
   *
   * @param channel its index in the montage, from 0
   */
  int firstValid(int channel);

  /**
   * {@return the first sample, from 0, at or after the stimulus from which all of these channels
   * hold data}
   *
   * @param channels their indices in the montage, from 0
   */
  default int firstValidOfAll(int[] channels) {
    return Arrays.stream(channels).map(this::firstValid).max().orElse(times().from(0));
  }

  /**
   * {@return the samples, from 0, at which the amplifier clipped a channel in any accepted trial}
   *
   * @param channel its index in the montage, from 0
   */
  BitSet clipped(int channel);

  @Override
  TimeLocked withMontage(Montage montage);

  /**
   * {@return the same samples, with each channel valid no earlier than the given sample}
   *
   * @param samples an index on the time axis, from 0, for each channel
   * @throws IllegalArgumentException if there is not one for each channel
   */
  TimeLocked withFirstValid(int[] samples);

  /**
   * Changes each trial, or the average, as an array of channels × samples, which is the function's
   * own copy. The function runs on several threads at once.
   *
   * @param progress is told the share that is done, and may cancel
   * @param function takes µV, channels × samples, and returns that shape
   * @return new data of the same kind
   * @throws IllegalArgumentException if the function returns another shape
   */
  TimeLocked mapTrials(Progress progress, UnaryOperator<double[][]> function);

  /**
   * Like {@link #mapTrials}, but epochs store nothing and run the function at every reading. For
   * functions that are cheap and have no side effect.
   *
   * @param function takes µV, channels × samples, and returns that shape
   * @return new data of the same kind
   */
  TimeLocked mapLazily(UnaryOperator<double[][]> function);

  /**
   * Moves to other times, by a function that turns each trace into one on them. Epochs do so
   * lazily.
   *
   * @param other the new times
   * @param function takes a trace on the present times, and returns one on the new times
   * @return new data of the same kind
   */
  TimeLocked retime(TimeAxis other, UnaryOperator<double[]> function);

  /**
   * Changes every trace of the good EEG channels. The function runs on several threads at once.
   *
   * @param progress is told the share that is done, and may cancel
   * @param function returns each trace's replacement
   * @return new data of the same kind, whose other channels are unchanged
   */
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

  /**
   * Like {@link #mapTraces}, but epochs store nothing and run the function at every reading.
   *
   * @param function changes one trace, and has no side effect
   * @return the changed data
   * @since 0.3
   */
  default TimeLocked mapTracesLazily(TraceFunction function) {
    int[] channels = montage().goodEeg();
    return this instanceof Evoked
        ? mapTraces(Progress.NONE, function)
        : mapLazily(
            trial -> {
              for (int c : channels) {
                trial[c] = function.apply(c, trial[c]);
              }
              return trial;
            });
  }

  /**
   * Draws a line, in place, across the samples of a channel's trace that are not data.
   *
   * @param channel its index in the montage, from 0
   * @param trace µV at every time
   * @return the same array
   */
  default double[] bridge(int channel, double[] trace) {
    Smoothing.bridge(trace, times().from(0), firstValid(channel));
    return trace;
  }
}
