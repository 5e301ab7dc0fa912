package org.pulsebench.core.data;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import java.util.function.ObjIntConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.Progress;
import org.pulsebench.core.internal.store.DecodedTrials;
import org.pulsebench.core.internal.store.MappedTrials;
import org.pulsebench.core.internal.store.Revisions;
import org.pulsebench.core.internal.store.StoredTrials;
import org.pulsebench.core.internal.store.SuppliedTrials;
import org.pulsebench.core.internal.store.TrialAccess;
import org.pulsebench.core.internal.store.TrialCache;
import org.pulsebench.core.internal.store.TrialSource;
import org.pulsebench.signal.Matrices;
import org.pulsebench.signal.Vectors;

/**
 * The accepted trials, indexed from 0 in order of time. They are stored in single precision, and a
 * change of them is an operator that runs at every reading. Each trial has a {@link #revision}, by
 * which it is known again when a pipeline runs once more.
 */
public final class Epochs implements TimeLocked {
  private final Frame frame;
  private final List<Integer> numbers;
  private final TrialSource source;
  private final IntToLongFunction revisions;
  private final ClippedSamples clipped;
  private final int[] firstValid;

  static {
    TrialAccess.register(
        Epochs.class,
        epochs -> new TrialAccess.Parts(epochs.source, epochs.revisions),
        (epochs, parts) ->
            new Epochs(epochs.frame, parts.source(), parts.revisions(), epochs.clipped));
  }

  private Epochs(
      Frame frame, TrialSource source, IntToLongFunction revisions, ClippedSamples clipped) {
    this.frame = frame;
    this.numbers = frame.log().accepted();
    this.source = source;
    this.revisions = revisions;
    this.clipped = clipped;
    // Apart from the frame's, since rejecting a trial takes its clipping away again.
    firstValid = frame.firstValid().clone();
    Arrays.setAll(firstValid, channel -> Math.max(firstValid[channel], clipped(channel).length()));
  }

  private Epochs with(Frame other, ClippedSamples otherClipped) {
    return new Epochs(other, source, revisions, otherClipped);
  }

  private Epochs changedTo(TrialSource other) {
    return new Epochs(frame, other, Revisions.freshTrials(), clipped);
  }

  /**
   * Epochs from any source.
   *
   * @param montage the channels, in the order of the rows
   * @param times the times of each trial's samples
   * @param log the stimuli, of which the accepted ones become trials
   * @param trialByNumber returns new arrays, channels × samples, for a trial number, on any thread
   * @return epochs that call the function at every reading
   */
  public static Epochs of(
      Montage montage, TimeAxis times, TrialLog log, IntFunction<double[][]> trialByNumber) {
    return new Epochs(
        new Frame(montage, times, log),
        new SuppliedTrials(montage.size(), times.count(), trialByNumber),
        Revisions.freshTrials(),
        ClippedSamples.NONE);
  }

  /**
   * Epochs round the stimuli of a recording. A trial that is cut again from the same samples has
   * the same revision.
   *
   * @param recording must stay open, and hold every accepted trial
   * @param times the times of each trial's samples, at the recording's rate
   * @param log the stimuli, of which the accepted ones become trials
   * @param leads by trial number: how many samples earlier the part before time zero is taken, as
   *     from before a train of pulses; usually 0
   * @return epochs that read the recording when asked for a trial
   * @since 0.3
   */
  public static Epochs cut(
      Recording recording, TimeAxis times, TrialLog log, IntToLongFunction leads) {
    Cut cut = new Cut(recording, log, (int) Math.round(times.position(0)), times.count(), leads);
    return new Epochs(
        new Frame(recording.montage(), times, log),
        new DecodedTrials(recording.montage().size(), times.count(), cut::read),
        cut::revision,
        ClippedSamples.NONE);
  }

  @Override
  public Montage montage() {
    return frame.montage();
  }

  @Override
  public TimeAxis times() {
    return frame.times();
  }

  @Override
  public TrialLog trialLog() {
    return frame.log();
  }

  /** {@return the number of trials} */
  public int size() {
    return numbers.size();
  }

  /**
   * {@return the number, from 1, by which users and the {@link TrialLog} know a trial}
   *
   * @param index among the accepted trials, from 0
   */
  public int number(int index) {
    return numbers.get(index);
  }

  /**
   * {@return one trial in µV, in new arrays of channels × samples} Safe from any thread.
   *
   * @param index among the accepted trials, from 0
   */
  public double[][] trial(int index) {
    return source.read(number(index));
  }

  /**
   * Reads one trial into the caller's arrays. Safe from any thread.
   *
   * @param index among the accepted trials, from 0
   * @param buffer channels × samples; gets the trial in µV
   * @throws IllegalArgumentException if the buffer has another shape
   * @since 0.3
   */
  public void read(int index, double[][] buffer) {
    source.read(number(index), frame.checked(buffer));
  }

  /**
   * Goes through the trials on all cores, without new arrays for each.
   *
   * @param progress is told the share that is done, and may cancel
   * @param visitor gets each trial and its index from 0; it may change the arrays, but not keep
   *     them
   * @since 0.3
   */
  public void forEach(Progress progress, ObjIntConsumer<double[][]> visitor) {
    source.forEach(numbers, progress, visitor);
  }

  /**
   * {@return a number that two trials share only if they have the same samples} It lasts as long as
   * the process.
   *
   * @param index among the accepted trials, from 0
   * @since 0.3
   */
  public long revision(int index) {
    return revisions.applyAsLong(number(index));
  }

  @Override
  public int firstValid(int channel) {
    return firstValid[channel];
  }

  @Override
  public BitSet clipped(int channel) {
    return clipped.of(channel, numbers);
  }

  @Override
  public Epochs withMontage(Montage montage) {
    return with(
        frame.with(montage),
        clipped.rearranged(
            IntStream.range(0, montage.size())
                .map(c -> frame.mends(montage, c) ? -1 : c)
                .toArray()));
  }

  @Override
  public Epochs withFirstValid(int[] samples) {
    return with(frame.validFrom(samples), clipped);
  }

  /**
   * {@return these epochs with their clipped samples known}
   *
   * @param clipped by trial number, from 1, a set of samples, from 0, for each channel; it is
   *     copied
   */
  public Epochs withClipped(Map<Integer, List<BitSet>> clipped) {
    return with(frame, ClippedSamples.copyOf(clipped));
  }

  /**
   * {@return these epochs without some trials}
   *
   * @param reasons by trial number, from 1, words such as "has movement"
   */
  public Epochs reject(Map<Integer, String> reasons) {
    return with(frame.with(trialLog().reject(reasons)), clipped);
  }

  /**
   * {@return some of the channels, in the order given}
   *
   * @param channels their indices in the montage, from 0
   */
  public Epochs pick(int... channels) {
    int[] own = channels.clone();
    TrialSource picked = MappedTrials.picked(source, own);
    return new Epochs(
        frame.pick(own),
        picked,
        picked == source ? revisions : Revisions.freshTrials(),
        clipped.rearranged(own));
  }

  /**
   * {@return these epochs with an operator applied at every reading} Operators that follow each
   * other share one pass.
   *
   * @param operator changes a trial in place
   * @since 0.3
   */
  public Epochs map(TrialOperator operator) {
    return changedTo(
        MappedTrials.of(
            source,
            (number, trial) -> {
              operator.apply(number, trial);
              return trial;
            }));
  }

  @Override
  public Epochs mapLazily(UnaryOperator<double[][]> function) {
    return changedTo(MappedTrials.of(source, (number, trial) -> function.apply(trial)));
  }

  @Override
  public Epochs retime(TimeAxis other, UnaryOperator<double[]> function) {
    return retimeInto(
        other,
        (trace, into) ->
            System.arraycopy(Frame.checked(function.apply(trace), other), 0, into, 0, into.length));
  }

  /**
   * {@return these epochs on other times} It does what {@link #retime} does, without a new array
   * for each trace.
   *
   * @param other the new times
   * @param function gets a trace in µV, which it may spoil, and the array to fill on the new times
   * @since 0.3
   */
  public Epochs retimeInto(TimeAxis other, BiConsumer<double[], double[]> function) {
    return new Epochs(
        frame.validFrom(firstValid).at(other),
        MappedTrials.retimed(source, other.count(), function),
        Revisions.freshTrials(),
        ClippedSamples.NONE);
  }

  @Override
  public Epochs mapTrials(Progress progress, UnaryOperator<double[][]> function) {
    return compute(progress, index -> function.apply(trial(index)));
  }

  /**
   * {@return a set of epochs like these, whose trials a function computes on several threads at
   * once}
   *
   * @param progress is told the share that is done, and may cancel
   * @param trialByIndex returns µV, channels × samples, for an index from 0
   * @throws IllegalArgumentException if a trial has another shape
   */
  public Epochs compute(Progress progress, IntFunction<double[][]> trialByIndex) {
    TrialSource computed =
        new SuppliedTrials(
            montage().size(),
            times().count(),
            number -> trialByIndex.apply(Collections.binarySearch(numbers, number)));
    return changedTo(StoredTrials.all(computed, numbers, revisions, new TrialCache<>(), progress));
  }

  /**
   * {@return the mean of the trials} Bad channels are NaN in it.
   *
   * @param progress is told the share that is done, and may cancel
   * @throws InputException if there is no trial
   */
  public Evoked average(Progress progress) {
    requireTrials();
    return new Evoked(
        frame.validFrom(firstValid), source.mean(numbers, progress), Optional.of(this));
  }

  private void requireTrials() {
    if (size() == 0) {
      throw new InputException("No trial is left to average. See the warnings for the reasons.");
    }
  }

  /**
   * {@return the mean of the trials, given the sum of the first ones}
   *
   * @param sum the sum of the first trials in µV, channels × samples; the others are added in place
   * @param summed how many trials the sum holds
   * @param progress is told the share that is done, and may cancel
   * @throws InputException if there is no trial
   */
  public Evoked average(double[][] sum, int summed, Progress progress) {
    requireTrials();
    if (summed == 0) {
      Matrices.addScaled(sum, size(), source.mean(numbers, progress));
      return average(progress);
    }
    source.addTo(sum, numbers.subList(summed, size()), progress);
    double[][] scaled = Vectors.copy(sum);
    Arrays.stream(scaled).forEach(trace -> Vectors.scale(trace, 1.0 / size()));
    return new Evoked(frame.validFrom(firstValid), scaled, Optional.of(this));
  }

  /**
   * {@return the trials end to end, as a recording that any format can write} Their source must
   * still be open.
   */
  public Recording asRecording() {
    int length = times().count();
    // Readers ask for each trial in many pieces.
    Map<Integer, double[][]> last = new HashMap<>();
    SampleSource source =
        (from, count) -> {
          double[][] block = new double[montage().size()][count];
          for (int done = 0; done < count; ) {
            int index = (int) ((from + done) / length);
            int start = (int) ((from + done) % length);
            int part = Math.min(count - done, length - start);
            synchronized (last) {
              last.keySet().removeIf(other -> Math.abs(other - index) > 1);
              double[][] trial = last.computeIfAbsent(index, this::trial);
              for (int c = 0; c < block.length; c++) {
                System.arraycopy(trial[c], start, block[c], done, part);
              }
            }
            done += part;
          }
          return block;
        };
    return new Recording(montage(), rateHz(), (long) length * size(), source)
        .withTrialTimes(times());
  }
}
