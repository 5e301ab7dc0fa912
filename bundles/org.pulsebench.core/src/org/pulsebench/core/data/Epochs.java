package org.pulsebench.core.data;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.Progress;
import org.pulsebench.signal.Matrices;
import org.pulsebench.signal.Vectors;

/**
 * The accepted trials, indexed from 0 in order of time. They are read from the recording when asked
 * for, until a step computes new ones, which are stored in single precision.
 */
public final class Epochs implements TimeLocked {
  private static final int READ_AHEAD = 2;

  private final Frame frame;
  private final List<Integer> numbers;
  private final IntFunction<double[][]> byNumber;
  private final Map<Integer, List<BitSet>> clippedByNumber;
  private final int[] firstValid;

  /** Several steps and checks ask for it, and each time would read all trials. */
  private volatile Optional<Evoked> mean = Optional.empty();

  private Epochs(
      Frame frame, IntFunction<double[][]> byNumber, Map<Integer, List<BitSet>> clippedByNumber) {
    this.frame = frame;
    this.numbers = frame.log().accepted();
    this.byNumber = byNumber;
    this.clippedByNumber = clippedByNumber;
    // Apart from the frame's, since rejecting a trial takes its clipping away again.
    firstValid = frame.firstValid().clone();
    Arrays.setAll(firstValid, channel -> Math.max(firstValid[channel], clipped(channel).length()));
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
    return new Epochs(new Frame(montage, times, log), trialByNumber, Map.of());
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
    return frame.checked(byNumber.apply(number(index)));
  }

  @Override
  public int firstValid(int channel) {
    return firstValid[channel];
  }

  @Override
  public BitSet clipped(int channel) {
    BitSet any = new BitSet();
    for (int number : numbers) {
      List<BitSet> trial = clippedByNumber.get(number);
      if (trial != null) {
        any.or(trial.get(channel));
      }
    }
    return any;
  }

  @Override
  public Epochs withMontage(Montage montage) {
    Frame changed = frame.with(montage);
    Map<Integer, List<BitSet>> clipped = new HashMap<>(clippedByNumber);
    clipped.replaceAll(
        (number, sets) ->
            IntStream.range(0, sets.size())
                .mapToObj(c -> frame.mends(montage, c) ? new BitSet() : sets.get(c))
                .toList());
    return new Epochs(changed, byNumber, clipped);
  }

  @Override
  public Epochs withFirstValid(int[] samples) {
    return new Epochs(frame.validFrom(samples), byNumber, clippedByNumber);
  }

  /**
   * {@return these epochs with their clipped samples known}
   *
   * @param clipped by trial number, from 1, a set of samples, from 0, for each channel; it is
   *     copied
   */
  public Epochs withClipped(Map<Integer, List<BitSet>> clipped) {
    Map<Integer, List<BitSet>> own = new HashMap<>();
    clipped.forEach(
        (number, sets) -> own.put(number, sets.stream().map(s -> s.get(0, s.length())).toList()));
    return new Epochs(frame, byNumber, own);
  }

  /**
   * {@return these epochs without some trials}
   *
   * @param reasons by trial number, from 1, words such as "has movement"
   */
  public Epochs reject(Map<Integer, String> reasons) {
    return new Epochs(frame.with(trialLog().reject(reasons)), byNumber, clippedByNumber);
  }

  /**
   * {@return some of the channels, in the order given}
   *
   * @param channels their indices in the montage, from 0
   */
  public Epochs pick(int... channels) {
    int[] own = channels.clone();
    Map<Integer, List<BitSet>> clipped = new HashMap<>();
    clippedByNumber.forEach(
        (number, sets) -> clipped.put(number, Arrays.stream(own).mapToObj(sets::get).toList()));
    IntFunction<double[][]> source = byNumber;
    return new Epochs(frame.pick(own), number -> Frame.rows(source.apply(number), own), clipped);
  }

  @Override
  public Epochs mapLazily(UnaryOperator<double[][]> function) {
    IntFunction<double[][]> source = byNumber;
    return new Epochs(frame, number -> function.apply(source.apply(number)), clippedByNumber);
  }

  @Override
  public Epochs retime(TimeAxis other, UnaryOperator<double[]> function) {
    IntFunction<double[][]> source = byNumber;
    return new Epochs(
        frame.validFrom(firstValid).at(other),
        number -> Arrays.stream(source.apply(number)).map(function).toArray(double[][]::new),
        Map.of());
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
    Map<Integer, float[][]> stored = new ConcurrentHashMap<>();
    progress.forEach(
        size(),
        index -> stored.put(number(index), narrow(frame.checked(trialByIndex.apply(index)))));
    return new Epochs(frame, number -> widen(stored.get(number)), clippedByNumber);
  }

  private static float[][] narrow(double[][] trial) {
    return Arrays.stream(trial).map(Vectors::toFloats).toArray(float[][]::new);
  }

  private static double[][] widen(float[][] trial) {
    return Arrays.stream(trial).map(Vectors::toDoubles).toArray(double[][]::new);
  }

  /**
   * {@return the mean of the trials} Bad channels are NaN in it.
   *
   * @param progress is told the share that is done, and may cancel
   * @throws InputException if there is no trial
   */
  public Evoked average(Progress progress) {
    return mean.orElseGet(
        () -> average(new double[montage().size()][times().count()], 0, progress));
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
    if (size() == 0) {
      throw new InputException("No trial is left to average. See the warnings for the reasons.");
    }
    // Read side by side but added in order, so that the threads do not change the sum.
    for (int first = summed; first < size(); first += READ_AHEAD) {
      int start = first;
      double[][][] trials = new double[Math.min(READ_AHEAD, size() - first)][][];
      Progress.NONE.forEach(trials.length, k -> trials[k] = trial(start + k));
      Arrays.stream(trials).forEach(trial -> Matrices.addScaled(sum, 1, trial));
      progress.advance((double) (first + trials.length) / size());
    }
    double[][] scaled = Vectors.copy(sum);
    Arrays.stream(scaled).forEach(trace -> Vectors.scale(trace, 1.0 / size()));
    Evoked average = new Evoked(frame.validFrom(firstValid), scaled, Optional.of(this));
    mean = summed == 0 ? Optional.of(average) : mean;
    return average;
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
