package org.pulsebench.contrast;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Epochs;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.signal.Traces;
import org.pulsebench.signal.Vectors;

/**
 * One cell of a contrast.
 *
 * @param mean gives its good channels, its times and where it holds data
 * @param member gives a trial or a subject's response, by its index, with the channels and times of
 *     the mean
 */
record Group(String label, Evoked mean, int size, IntFunction<double[][]> member) {
  static Group ofTrials(String label, Evoked mean) {
    Epochs trials =
        mean.trials()
            .filter(own -> own.times().equals(mean.times()))
            .orElseThrow(
                () ->
                    new InputException(
                        "The pipeline changes the times after averaging, or keeps no trials. Use"
                            + " one such as auto."));
    return new Group(label, mean, trials.size(), trials::trial);
  }

  /** The mean of a channel is that of the subjects who have it. */
  static Group ofSubjects(String label, List<Evoked> subjects) {
    Evoked first = subjects.get(0);
    int count = first.montage().size();
    double[][] mean =
        IntStream.range(0, count)
            .mapToObj(
                c ->
                    Observations.mean(
                        subjects.stream()
                            .map(one -> one.trace(c))
                            .filter(Group::holdsData)
                            .toList()))
            .toArray(double[][]::new);
    int[] firstValid =
        IntStream.range(0, count)
            .map(c -> subjects.stream().mapToInt(one -> one.firstValid(c)).max().orElse(0))
            .toArray();
    return new Group(
        label,
        first.withSamples(mean).withFirstValid(firstValid),
        subjects.size(),
        k -> subjects.get(k).samples());
  }

  private static boolean holdsData(double[] trace) {
    return !Double.isNaN(trace[trace.length - 1]);
  }

  /**
   * Each member's mean over some channels. Where a subject lacks one, the group's mean stands in.
   */
  List<double[]> region(List<String> channels, TimeAxis times) {
    int[] rows = channels.stream().mapToInt(mean.montage()::indexOf).toArray();
    return IntStream.range(0, size)
        .parallel()
        .mapToObj(member)
        .map(
            own ->
                Arrays.stream(rows)
                    .mapToObj(c -> holdsData(own[c]) ? own[c] : mean.trace(c))
                    .toList())
        .map(traces -> at(Observations.mean(traces), mean.times(), times))
        .toList();
  }

  /**
   * Reads its members at other channels, and at evenly spaced times that it covers. Each has its
   * channels end to end.
   */
  List<double[]> cut(List<String> channels, TimeAxis times) {
    int[] rows = channels.stream().mapToInt(mean.montage()::indexOf).toArray();
    return IntStream.range(0, size)
        .parallel()
        .mapToObj(
            k -> {
              double[][] own = member.apply(k);
              return Arrays.stream(rows)
                  .boxed()
                  .flatMapToDouble(c -> Arrays.stream(at(own[c], mean.times(), times)))
                  .toArray();
            })
        .toList();
  }

  /** By lines between the samples. */
  static double[] at(double[] trace, TimeAxis own, TimeAxis wanted) {
    return Arrays.stream(wanted.timesMs())
        .map(ms -> Traces.interpolate(trace, own.position(ms)))
        .toArray();
  }

  /** Another recording may have other channels and another rate. One that it lacks is NaN. */
  private static double[] at(Evoked evoked, String channel, TimeAxis wanted) {
    return evoked.montage().find(channel).stream()
        .mapToObj(c -> at(evoked.trace(c), evoked.times(), wanted))
        .findFirst()
        .orElseGet(() -> DoubleStream.generate(() -> Double.NaN).limit(wanted.count()).toArray());
  }

  /**
   * Each member with its own later part added, or that of another's mean subtracted: what one pulse
   * leaves at the time of the next.
   */
  Group plusShifted(double intervalMs, Optional<Evoked> subtracted) {
    TimeAxis times = mean.times();
    TimeAxis shorter =
        new TimeAxis(times.startMs(), times.rateHz(), times.to(times.endMs() - intervalMs));
    TimeAxis later = new TimeAxis(times.startMs() + intervalMs, times.rateHz(), shorter.count());
    UnaryOperator<double[][]> change =
        own ->
            IntStream.range(0, own.length)
                .mapToObj(
                    c -> {
                      double[] sum = Arrays.copyOf(own[c], shorter.count());
                      double[] shifted =
                          subtracted
                              .map(single -> at(single, mean.montage().get(c).name(), later))
                              .orElseGet(() -> at(own[c], times, later));
                      // Before the second pulse, a trial of a pair holds the time before its first.
                      Arrays.fill(shifted, 0, shorter.from(0), 0);
                      Vectors.addScaled(sum, subtracted.isPresent() ? -1 : 1, shifted);
                      return sum;
                    })
                .toArray(double[][]::new);
    return new Group(
        label,
        Evoked.of(mean.montage(), shorter, change.apply(mean.samples()))
            .withFirstValid(
                IntStream.range(0, mean.montage().size()).map(mean::firstValid).toArray()),
        size,
        k -> change.apply(member.apply(k)));
  }
}
