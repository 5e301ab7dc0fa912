package org.pulsebench.compare;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.pulsebench.core.data.Channel;
import org.pulsebench.core.data.ChannelType;
import org.pulsebench.core.data.Epochs;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.Position;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.data.TimeLocked;
import org.pulsebench.signal.Vectors;

/**
 * A known response to add to the user's data. It is made here, apart from the simulator and every
 * remover.
 */
final class Injection {
  /** The RMS of a usual TEP over all channels at 15–80 ms, and the least that is added. */
  static final double RMS_UV = 2;

  /**
   * Latency and width in ms, size, and the width of its field in degrees; between the usual peaks.
   * The last is broad and early, which a remover most easily takes for decay.
   */
  private static final double[][] WAVES = {
    {18, 3.5, -0.8, 30},
    {34, 5.5, 1, 38},
    {51, 7, -0.9, 34},
    {70, 9, 0.7, 42},
    {115, 22, -1.4, 50},
    {200, 35, 1.1, 55},
    {46, 19, 0.7, 40}
  };

  private Injection() {}

  static Evoked response(TimeLocked data, double rmsUv) {
    Montage montage = withRebuildable(data.montage());
    int[] good = montage.goodEeg();
    TimeAxis times = data.times();
    double[][] samples = new double[montage.size()][times.count()];
    Random random = new Random(1);
    for (double[] wave : WAVES) {
      Position centre =
          Position.spherical(1, 15 + 30 * random.nextDouble(), -150 + 120 * random.nextDouble());
      double[] field =
          montage.pick(good).channels().stream().allMatch(c -> c.position().isPresent())
              ? field(montage, centre, wave[3])
              : likeTheBackground(data, random);
      double[] course =
          Arrays.stream(times.timesMs())
              .map(
                  ms ->
                      ms < 0 ? 0 : wave[2] * Math.exp(-0.5 * Math.pow((ms - wave[0]) / wave[1], 2)))
              .toArray();
      IntStream.range(0, good.length)
          .forEach(k -> Vectors.addScaled(samples[good[k]], field[k], course));
    }
    double factor = rmsUv / Window.EARLY.rms(Evoked.of(montage, times, samples));
    Arrays.stream(samples).forEach(trace -> Vectors.scale(trace, factor));
    return Evoked.of(montage, times, samples);
  }

  /**
   * A method may rebuild a bad channel from its position, and is then scored on the response there.
   */
  private static Montage withRebuildable(Montage montage) {
    boolean isPlaced =
        montage.pick(montage.goodEeg()).channels().stream()
            .allMatch(channel -> channel.position().isPresent());
    Montage whole = montage;
    for (int c : isPlaced ? montage.placedEeg() : new int[0]) {
      whole =
          whole.with(
              c,
              Channel.of(montage.get(c).name())
                  .withType(ChannelType.EEG)
                  .withPosition(montage.get(c).position()));
    }
    return whole;
  }

  private static double[] field(Montage montage, Position centre, double widthDegrees) {
    return montage.pick(montage.goodEeg()).channels().stream()
        .mapToDouble(
            channel ->
                Math.exp(
                    -0.5
                        * Math.pow(
                            channel.position().get().angleDegrees(centre) / widthDegrees, 2)))
        .toArray();
  }

  /**
   * Without positions: how the EEG changed over 100 ms late in the data is a field that a head can
   * make.
   */
  private static double[] likeTheBackground(TimeLocked data, Random random) {
    double[][] trial = data instanceof Evoked evoked ? evoked.samples() : ((Epochs) data).trial(0);
    int count = data.times().count();
    int width = (int) Math.max(1, Math.min(count / 8, 100 / data.times().stepMs()));
    int at = count - width - random.nextInt(Math.max(1, count / 3));
    double[] field =
        Arrays.stream(data.montage().goodEeg())
            .mapToDouble(
                c ->
                    Vectors.mean(trial[c], at, at + width)
                        - Vectors.mean(trial[c], at - width, at)
                        + 1e-9)
            .toArray();
    Vectors.scale(field, 1 / Vectors.norm(field));
    return field;
  }

  static TimeLocked add(TimeLocked data, Evoked response) {
    int[] good = data.montage().goodEeg();
    double[][] samples = response.samples();
    return data.mapLazily(
        trial -> {
          Arrays.stream(good).forEach(c -> Vectors.addScaled(trial[c], 1, samples[c]));
          return trial;
        });
  }
}
