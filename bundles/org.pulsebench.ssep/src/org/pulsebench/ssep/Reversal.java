package org.pulsebench.ssep;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.SsepPeaks;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.signal.Matrices;
import org.pulsebench.signal.Vectors;

/**
 * Whether there is a phase reversal at all. Noise splits in two as readily as a response does, and
 * under the common average so does a grid that lies on one side.
 *
 * @param reason words that follow "because"
 */
record Reversal(boolean isFound, String reason) {
  private static final double ALPHA = 0.01;
  private static final int FLIPS = 999;

  /** Without trials: how many times the baseline's power the opposed peaks must reach. */
  private static final double CLEAR_RATIO = 4;

  /** The maps of the two peaks must correlate at least this negatively. */
  private static final double OPPOSED = -0.3;

  /** The weaker side must reach this share of the stronger one, and this many times its noise. */
  private static final double WEAKER_SHARE = 0.1;

  private static final double WEAKER_Z = 2.5;

  /** As a share of the range between the two sides. */
  private static final double MIDWAY = 0.12;

  /** Electrodes that reach this far from front to back cover both sides wherever they lie. */
  private static final double WHOLE_HEAD_MM = 150;

  private static final double SHORTEST_BASELINE_MS = 20;

  static Reversal test(
      Evoked response,
      Evoked recorded,
      List<Evoked> blocks,
      SsepPeaks peaks,
      boolean crosses,
      Context context) {
    int[] quiet = quietRange(response.times());
    double[] first = SsepPeaks.map(response, peaks.first());
    double[] second = SsepPeaks.map(response, peaks.second());
    double opposition = -Vectors.dot(first, second);
    if (blocks.isEmpty() && quiet[0] == quiet[1]) {
      return new Reversal(
          false, "the average has no stretch without response to measure its noise in");
    }
    if (blocks.isEmpty()
        ? !(opposition > CLEAR_RATIO * power(response, quiet))
        : pValue(blocks) > ALPHA) {
      return new Reversal(false, "no response stands out from the noise");
    }
    if (-opposition / Vectors.norm(first) / Vectors.norm(second) > OPPOSED) {
      return new Reversal(false, "no later peak has the opposite map of N20");
    }
    if (!crosses && !coversBothSides(response, recorded, peaks, quiet, context)) {
      return new Reversal(
          false,
          "against the recording's own reference all channels have one polarity, as on one side of"
              + " the sulcus (if the reference is itself active, as Fz is, --crosses skips this"
              + " test)");
    }
    return new Reversal(true, "two peaks with opposite maps stand out from the noise");
  }

  /**
   * The samples before the stimulus or, if they are too few, those long after it; possibly none.
   */
  static int[] quietRange(TimeAxis times) {
    if (times.startMs() < -5 - SHORTEST_BASELINE_MS) {
      return new int[] {0, times.to(-5)};
    }
    return new int[] {
      times.endMs() > 150 + SHORTEST_BASELINE_MS ? times.from(150) : times.count(), times.count()
    };
  }

  /** The mean over time of the sum of squares over channels. */
  private static double power(Evoked evoked, int[] range) {
    return Arrays.stream(evoked.samples())
        .mapToDouble(trace -> Math.pow(Vectors.rms(trace, range[0], range[1]), 2))
        .sum();
  }

  /**
   * How often blocks with random signs, which have no response, give peaks as opposed as the real
   * ones.
   */
  private static double pValue(List<Evoked> blocks) {
    TimeAxis times = blocks.get(0).times();
    int[] samples =
        IntStream.rangeClosed(17, 50).map(times::from).filter(i -> i < times.count()).toArray();
    List<double[][]> maps =
        blocks.stream()
            .map(
                block ->
                    Arrays.stream(samples)
                        .mapToObj(i -> SsepPeaks.map(block, i))
                        .toArray(double[][]::new))
            .toList();
    double real =
        opposition(
            Matrices.combine(maps, DoubleStream.generate(() -> 1).limit(maps.size()).toArray()));
    long asLarge =
        IntStream.range(0, FLIPS)
            .parallel()
            .filter(
                seed ->
                    opposition(
                            Matrices.combine(
                                maps,
                                new SplittableRandom(seed)
                                    .ints(maps.size(), 0, 2)
                                    .mapToDouble(bit -> 2 * bit - 1)
                                    .toArray()))
                        >= real)
            .count();
    return (asLarge + 1.0) / (FLIPS + 1);
  }

  /**
   * The largest opposition of a map at 17–26 ms to one at least 4 ms later, for maps 1 ms apart.
   */
  private static double opposition(double[][] maps) {
    double most = 0;
    for (int early = 0; early < 10; early++) {
      for (int late = early + 4; late < maps.length; late++) {
        most = Math.max(most, -Vectors.dot(maps[early], maps[late]));
      }
    }
    return most;
  }

  private static boolean coversBothSides(
      Evoked response, Evoked recorded, SsepPeaks peaks, int[] quiet, Context context) {
    Montage montage = recorded.montage();
    double[] front =
        montage.pick(montage.placedEeg()).channels().stream()
            .mapToDouble(channel -> channel.position().get().yMm())
            .toArray();
    if (Vectors.quantile(front, 1) - Vectors.quantile(front, 0) > WHOLE_HEAD_MM) {
      return true;
    }
    double[] rise = peaks.rise(recorded);
    if (Math.abs(Vectors.mean(rise, 0, rise.length)) < 0.003 * Vectors.rms(rise, 0, rise.length)) {
      context.report(
          FindingCode.REVERSAL_UNTESTED.of(
              "The data seems to have an average reference already, under which a grid on one side"
                  + " of the sulcus cannot be told from one across it."));
    }
    double up = Vectors.quantile(rise, 0.95);
    double down = -Vectors.quantile(rise, 0.05);
    // The rise is a difference of two samples. Noise that all channels share moves both ends alike.
    double noise = quiet[0] < quiet[1] ? Math.sqrt(2 * power(response, quiet) / rise.length) : 0;
    double stronger = Math.max(up, down);
    double weaker = Math.min(up, down);
    if (weaker <= WEAKER_SHARE * stronger) {
      return false;
    }
    // A frontal reference shrinks the anterior side to the size of noise. Two sides then still show
    // in that the bulk of the channels lies midway, and not at the quiet end of a single lobe.
    return weaker > Math.min(WEAKER_Z * noise, 0.3 * stronger)
        || Math.abs(Vectors.median(rise) - (up - down) / 2) < MIDWAY * (up + down);
  }
}
