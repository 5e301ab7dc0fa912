package org.pulsebench.core.data;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.internal.store.Revisions;
import org.pulsebench.signal.Vectors;

/**
 * Signals as they were recorded, read by range and never whole. A file of trials, or of one
 * average, is a recording in which they lie end to end; it has {@link #trialTimes}.
 *
 * <p>Recordings and epochs derived from this one share its open file: close it after their last
 * use.
 */
public final class Recording implements Data, Closeable {
  private final double rateHz;
  private final long sampleCount;

  // Assigned only in a copy that nobody has seen yet.
  private SampleSource source;
  private long revision = Revisions.fresh();
  private Montage montage;
  private List<Event> events = List.of();
  private List<Long> gaps = List.of();
  private List<BadSpan> badSpans = List.of();
  private List<Path> files = List.of();
  private Optional<TimeAxis> trialTimes = Optional.empty();
  private TrialLog trialLog = TrialLog.of(List.of());

  /**
   * A continuous recording without events.
   *
   * @param montage the channels, in the order of the rows
   * @param rateHz samples per second
   * @param sampleCount the number of samples in each channel
   * @param source supplies the samples, and is closed with the recording
   * @throws IllegalArgumentException if the rate is not positive, or the count is negative
   */
  public Recording(Montage montage, double rateHz, long sampleCount, SampleSource source) {
    if (!(rateHz > 0) || sampleCount < 0) {
      throw new IllegalArgumentException("A recording needs a rate and a length.");
    }
    this.montage = montage;
    this.rateHz = rateHz;
    this.sampleCount = sampleCount;
    this.source = source;
  }

  /**
   * {@return a continuous recording of samples in memory}
   *
   * @param montage the channels, in the order of the rows
   * @param rateHz samples per second
   * @param samples channels × samples, with voltages in µV; they are copied
   * @throws IllegalArgumentException if the rows do not match the channels
   */
  public static Recording of(Montage montage, double rateHz, double[][] samples) {
    montage.requireSize(samples.length);
    double[][] own = Vectors.copy(samples);
    return new Recording(
        montage,
        rateHz,
        own[0].length,
        (from, count) ->
            Arrays.stream(own)
                .map(row -> Arrays.copyOfRange(row, (int) from, (int) from + count))
                .toArray(double[][]::new));
  }

  private Recording changed(Consumer<Recording> change) {
    Recording copy = new Recording(montage, rateHz, sampleCount, source);
    copy.revision = revision;
    copy.events = events;
    copy.gaps = gaps;
    copy.badSpans = badSpans;
    copy.files = files;
    copy.trialTimes = trialTimes;
    copy.trialLog = trialLog;
    change.accept(copy);
    return copy;
  }

  @Override
  public Montage montage() {
    return montage;
  }

  @Override
  public double rateHz() {
    return rateHz;
  }

  @Override
  public TrialLog trialLog() {
    return trialLog;
  }

  /** {@return the number of samples in each channel, over all trials} */
  public long sampleCount() {
    return sampleCount;
  }

  /** {@return the events, in order of time} */
  public List<Event> events() {
    return events;
  }

  /** {@return the samples, from 0 and in order, that do not follow on from the one before} */
  public List<Long> gaps() {
    return gaps;
  }

  /**
   * {@return the spans that are marked as bad, in order of their starts; they may overlap}
   *
   * @since 0.2
   */
  public List<BadSpan> badSpans() {
    return badSpans;
  }

  /** {@return the files that it is read from, the one that the user named first} */
  public List<Path> files() {
    return files;
  }

  /** {@return the times of each trial, if the recording consists of trials} */
  public Optional<TimeAxis> trialTimes() {
    return trialTimes;
  }

  /** {@return the number of trials that it consists of; 1 if it is continuous} */
  public long trialCount() {
    return trialTimes.isPresent() ? sampleCount / trialTimes.get().count() : 1;
  }

  /**
   * {@return the first sample of the unbroken stretch that holds a sample}
   *
   * @param sample its index in the recording, from 0
   */
  public long segmentStart(long sample) {
    int next = gapsUpTo(sample);
    return next == 0 ? 0 : gaps.get(next - 1);
  }

  /**
   * {@return the sample after the unbroken stretch that holds a sample}
   *
   * @param sample its index in the recording, from 0
   */
  public long segmentEnd(long sample) {
    int next = gapsUpTo(sample);
    return next == gaps.size() ? sampleCount : gaps.get(next);
  }

  private int gapsUpTo(long sample) {
    int found = Collections.binarySearch(gaps, sample);
    return found >= 0 ? found + 1 : -found - 1;
  }

  /**
   * Reads a range. Safe from any thread.
   *
   * @param from the first sample, from 0
   * @param count the number of samples
   * @return new arrays, channels × samples, with voltages in µV
   * @throws IndexOutOfBoundsException if the range leaves the recording
   * @throws InputException if its file cannot be read
   * @throws UncheckedIOException if a source without {@link #files} fails
   */
  public double[][] read(long from, int count) {
    Objects.checkFromIndexSize(from, count, sampleCount);
    try {
      return source.read(from, count);
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /**
   * The same, in a buffer of channels × samples if the source can fill one, and else in new arrays.
   */
  double[][] read(long from, double[][] buffer) {
    Objects.checkFromIndexSize(from, buffer[0].length, sampleCount);
    try {
      return source.read(from, buffer);
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private RuntimeException failure(IOException cause) {
    return files.isEmpty()
        ? new UncheckedIOException(cause)
        : new InputException(files.get(0), cause);
  }

  /**
   * {@return a number of samples that makes a block of a few MB, for going through the whole
   * recording}
   */
  public int blockLength() {
    return Math.max(64, (1 << 18) / Math.max(1, montage.size()));
  }

  @Override
  public Recording withMontage(Montage other) {
    other.requireSize(montage.size());
    return changed(copy -> copy.montage = other);
  }

  /**
   * {@return this recording with a function applied to every block that is read, sample by sample}
   *
   * @param function takes and returns channels × samples, on any thread; blocks start and end
   *     anywhere
   */
  public Recording mapLazily(UnaryOperator<double[][]> function) {
    SampleSource original = source;
    SampleSource mapped =
        new SampleSource() {
          @Override
          public double[][] read(long from, int count) throws IOException {
            return function.apply(original.read(from, count));
          }

          @Override
          public void close() throws IOException {
            original.close();
          }
        };
    return withSource(mapped);
  }

  Recording withSource(SampleSource other) {
    return changed(copy -> copy.source = other).withRevision(Revisions.fresh());
  }

  /**
   * {@return a number that two recordings share only if they have the same samples, as far as both
   * reach}
   *
   * @since 0.3
   */
  public long revision() {
    return revision;
  }

  /**
   * {@return this recording, known to have the samples of another} A job says so of a file that it
   * opens again, and that has at most grown meanwhile.
   *
   * @param other the other's {@link #revision}
   * @since 0.3
   */
  public Recording withRevision(long other) {
    return changed(copy -> copy.revision = other);
  }

  /**
   * {@return this recording with other channels, which a function makes from every block}
   *
   * @param other the channels that the function returns
   * @param function as for {@link #mapLazily}
   * @since 0.2
   */
  public Recording mapChannels(Montage other, UnaryOperator<double[][]> function) {
    return mapLazily(function).changed(copy -> copy.montage = other);
  }

  /**
   * {@return this recording with other events, which it sorts}
   *
   * @param other in any order; they replace the present ones
   */
  public Recording withEvents(List<Event> other) {
    List<Event> sorted = other.stream().sorted(Comparator.comparingLong(Event::sample)).toList();
    return changed(copy -> copy.events = sorted);
  }

  /**
   * {@return this recording with further gaps; any at its ends or outside it mean nothing}
   *
   * @param more samples, from 0, that do not follow on from the one before
   */
  public Recording withGaps(List<Long> more) {
    List<Long> all =
        Stream.concat(gaps.stream(), more.stream())
            .filter(gap -> gap > 0 && gap < sampleCount)
            .sorted()
            .distinct()
            .toList();
    return changed(copy -> copy.gaps = all);
  }

  /**
   * {@return this recording with further bad spans; any that lie outside it mean nothing}
   *
   * @param more in any order; the step "epoch" rejects the trials that touch them
   * @since 0.2
   */
  public Recording withBadSpans(List<BadSpan> more) {
    List<BadSpan> all =
        Stream.concat(badSpans.stream(), more.stream())
            .filter(span -> span.overlaps(0, sampleCount))
            .sorted(Comparator.comparingLong(BadSpan::start))
            .distinct()
            .toList();
    return changed(copy -> copy.badSpans = all);
  }

  /**
   * {@return this recording, known to come from these files} No result will overwrite them.
   *
   * @param other the file that the user named, and then those that belong to it
   */
  public Recording withFiles(List<Path> other) {
    return changed(copy -> copy.files = List.copyOf(other));
  }

  /**
   * {@return this recording, taken as whole trials that lie end to end}
   *
   * @param times the times of one trial; a gap is marked between each trial and the next
   * @throws IllegalArgumentException if the samples do not divide into such trials
   */
  public Recording withTrialTimes(TimeAxis times) {
    if (sampleCount % times.count() != 0) {
      throw new IllegalArgumentException("The recording does not divide into such trials.");
    }
    return changed(copy -> copy.trialTimes = Optional.of(times))
        .withGaps(
            LongStream.range(1, sampleCount / times.count())
                .mapToObj(trial -> trial * times.count())
                .toList());
  }

  /**
   * {@return this recording with the stimuli that later steps will cut epochs round}
   *
   * @param other the stimuli, by their samples in this recording
   */
  public Recording withTrialLog(TrialLog other) {
    return changed(copy -> copy.trialLog = other);
  }

  @Override
  public void close() throws IOException {
    source.close();
  }
}
