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
  private Montage montage;
  private List<Event> events = List.of();
  private List<Long> gaps = List.of();
  private List<Path> files = List.of();
  private Optional<TimeAxis> trialTimes = Optional.empty();
  private TrialLog trialLog = TrialLog.of(List.of());

  /** A continuous recording without events. */
  public Recording(Montage montage, double rateHz, long sampleCount, SampleSource source) {
    if (!(rateHz > 0) || sampleCount < 0) {
      throw new IllegalArgumentException("A recording needs a rate and a length.");
    }
    this.montage = montage;
    this.rateHz = rateHz;
    this.sampleCount = sampleCount;
    this.source = source;
  }

  /** A recording of samples in memory, channels × samples, which it copies. */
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
    copy.events = events;
    copy.gaps = gaps;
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

  /** The samples in each channel, over all trials. */
  public long sampleCount() {
    return sampleCount;
  }

  /** The events, in order of time. */
  public List<Event> events() {
    return events;
  }

  /** The samples, in order, that do not follow on from the one before. */
  public List<Long> gaps() {
    return gaps;
  }

  /** The files that it is read from, the one that the user named first. */
  public List<Path> files() {
    return files;
  }

  /** The times of each trial, if the recording consists of trials. */
  public Optional<TimeAxis> trialTimes() {
    return trialTimes;
  }

  /** The number of trials that it consists of; 1 if it is continuous. */
  public long trialCount() {
    return trialTimes.isPresent() ? sampleCount / trialTimes.get().count() : 1;
  }

  /** The first sample of the unbroken stretch that holds a sample. */
  public long segmentStart(long sample) {
    int next = gapsUpTo(sample);
    return next == 0 ? 0 : gaps.get(next - 1);
  }

  /** The sample after the unbroken stretch that holds a sample. */
  public long segmentEnd(long sample) {
    int next = gapsUpTo(sample);
    return next == gaps.size() ? sampleCount : gaps.get(next);
  }

  private int gapsUpTo(long sample) {
    int found = Collections.binarySearch(gaps, sample);
    return found >= 0 ? found + 1 : -found - 1;
  }

  /** Reads a range into new arrays, channels × samples. Safe from any thread. */
  public double[][] read(long from, int count) {
    Objects.checkFromIndexSize(from, count, sampleCount);
    try {
      return source.read(from, count);
    } catch (IOException e) {
      throw files.isEmpty() ? new UncheckedIOException(e) : new InputException(files.get(0), e);
    }
  }

  /** A number of samples that makes a block of a few MB, for going through the whole recording. */
  public int blockLength() {
    return Math.max(64, (1 << 18) / Math.max(1, montage.size()));
  }

  @Override
  public Recording withMontage(Montage other) {
    other.requireSize(montage.size());
    return changed(copy -> copy.montage = other);
  }

  /** This recording with a function applied to every block that is read, sample by sample. */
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
    return changed(copy -> copy.source = mapped);
  }

  /** This recording with other events, which it sorts. */
  public Recording withEvents(List<Event> other) {
    List<Event> sorted = other.stream().sorted(Comparator.comparingLong(Event::sample)).toList();
    return changed(copy -> copy.events = sorted);
  }

  /** This recording with further gaps; any at its ends or outside it mean nothing. */
  public Recording withGaps(List<Long> more) {
    List<Long> all =
        Stream.concat(gaps.stream(), more.stream())
            .filter(gap -> gap > 0 && gap < sampleCount)
            .sorted()
            .distinct()
            .toList();
    return changed(copy -> copy.gaps = all);
  }

  /** This recording, known to come from these files. No result will overwrite them. */
  public Recording withFiles(List<Path> other) {
    return changed(copy -> copy.files = List.copyOf(other));
  }

  /** This recording, taken as whole trials that lie end to end. */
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

  /** This recording with the stimuli that later steps will cut epochs round. */
  public Recording withTrialLog(TrialLog other) {
    return changed(copy -> copy.trialLog = other);
  }

  @Override
  public void close() throws IOException {
    source.close();
  }
}
