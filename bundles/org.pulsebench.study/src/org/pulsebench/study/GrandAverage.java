package org.pulsebench.study;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.pulsebench.core.data.Channel;
import org.pulsebench.core.data.ChannelType;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.Landmarks;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.TimeAxis;

/**
 * The mean of responses, each with the same weight, on the times of the first. Channels are matched
 * by their labels, and each sample is the mean of those that have it.
 */
final class GrandAverage {
  private final TimeAxis times;
  private final Map<String, Sum> sums = new LinkedHashMap<>();
  private int count;

  private record Sum(Channel channel, double[] total, int[] counts) {}

  GrandAverage(TimeAxis times) {
    this.times = times;
  }

  int count() {
    return count;
  }

  /** A trace on these times, by linear interpolation; NaN beyond its own. */
  private double[] resampled(Evoked response, int channel) {
    double[] trace = response.trace(channel);
    return Arrays.stream(times.timesMs())
        .map(response.times()::position)
        .map(
            place -> {
              int near = (int) Math.round(place);
              int below = (int) Math.floor(place);
              if (Math.abs(place - near) < 1e-3 && near >= 0 && near < trace.length) {
                return trace[near];
              }
              return below < 0 || below + 1 >= trace.length
                  ? Double.NaN
                  : trace[below] + (place - below) * (trace[below + 1] - trace[below]);
            })
        .toArray();
  }

  void add(Evoked response) {
    count++;
    for (int c = 0; c < response.montage().size(); c++) {
      Channel own = response.montage().get(c);
      Sum sum =
          sums.computeIfAbsent(
              Landmarks.canonical(own.name()),
              key ->
                  new Sum(
                      Channel.of(own.name()).withType(ChannelType.EEG).withPosition(own.position()),
                      new double[times.count()],
                      new int[times.count()]));
      double[] trace = resampled(response, c);
      for (int i = 0; i < trace.length; i++) {
        if (Double.isFinite(trace[i])) {
          sum.total[i] += trace[i];
          sum.counts[i]++;
        }
      }
    }
  }

  /** The channels that fewer than half of the responses have, and which are noisier for it. */
  List<String> rareChannels() {
    return sums.values().stream()
        .filter(sum -> 2 * Arrays.stream(sum.counts).max().orElse(0) < count)
        .map(sum -> sum.channel.name())
        .toList();
  }

  Evoked mean() {
    return Evoked.of(
        new Montage(sums.values().stream().map(Sum::channel).toList()),
        times,
        sums.values().stream()
            .map(
                sum ->
                    IntStream.range(0, times.count())
                        .mapToDouble(i -> sum.total[i] / sum.counts[i])
                        .toArray())
            .toArray(double[][]::new));
  }

  /**
   * The uncentred correlation, over channels and a range of time, of one of the responses with the
   * mean of the others.
   */
  double likeness(Evoked response, double fromMs, double toMs) {
    double product = 0;
    double own = 0;
    double others = 0;
    for (int c = 0; c < response.montage().size(); c++) {
      Sum sum = sums.get(Landmarks.canonical(response.montage().get(c).name()));
      double[] trace = resampled(response, c);
      for (int i = times.from(fromMs); i < times.to(toMs); i++) {
        if (Double.isFinite(trace[i]) && sum.counts[i] > 1) {
          double rest = (sum.total[i] - trace[i]) / (sum.counts[i] - 1);
          product += trace[i] * rest;
          own += trace[i] * trace[i];
          others += rest * rest;
        }
      }
    }
    return product / Math.sqrt(own * others);
  }
}
