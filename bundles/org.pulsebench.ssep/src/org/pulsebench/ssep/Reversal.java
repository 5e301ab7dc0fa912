package org.pulsebench.ssep;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.SsepPeaks;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.signal.Matrices;
import org.pulsebench.signal.Traces;
import org.pulsebench.signal.Vectors;

/**
 * Whether there is a phase reversal at all. Noise splits in two as readily as a response does, and
 * under the common average so does a grid that lies on one side.
 *
 * @param reason words that follow "because"
 * @param code the doubt to raise if there is none
 * @param remedy what to try then, as a sentence; possibly empty
 */
record Reversal(boolean isFound, String reason, FindingCode code, String remedy) {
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

  private Reversal(boolean isFound, String reason) {
    this(isFound, reason, FindingCode.NO_REVERSAL, "");
  }

  static Reversal test(
      Evoked response,
      Evoked recorded,
      List<Evoked> blocks,
      SsepPeaks.Range range,
      boolean crosses,
      Context context) {
    SsepPeaks peaks = SsepPeaks.of(response, range);
    int[] quiet = quietRange(response.times());
    double[] first = SsepPeaks.map(response, peaks.first());
    double[] second = SsepPeaks.map(response, peaks.second());
    double opposition = -Vectors.dot(first, second);
    if (blocks.isEmpty() && quiet[0] == quiet[1]) {
      return new Reversal(
          false, "the average has no stretch without response to measure its noise in");
    }
    if (blocks.isEmpty()
        ? !(overBaseline(response, peaks) > CLEAR_RATIO)
        : pValue(blocks, range) > ALPHA) {
      return new Reversal(false, "no response stands out from the noise");
    }
    Lobes lobes = new Lobes(response, peaks);
    if (lobes.startsAtStimulus()) {
      return ofArtifact("its peaks are the ringing of an artifact that begins with the stimulus");
    }
    OptionalDouble other = lobes.otherCandidateMs();
    if (other.isPresent()) {
      return new Reversal(
          false,
          "N20 may be the earlier or larger peak at "
              + Numbers.format(other.getAsDouble(), 1)
              + " ms and not the one at "
              + Numbers.format(response.times().timeMs(peaks.first()), 1)
              + " ms, and a wrong choice inverts the map",
          FindingCode.N20_OUT_OF_RANGE,
          "If this person's N20 can lie there, rerun with "
              + Lobes.flagsFor(other.getAsDouble())
              + ".");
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
  private static double pValue(List<Evoked> blocks, SsepPeaks.Range range) {
    TimeAxis times = blocks.get(0).times();
    int[] samples =
        DoubleStream.iterate(range.firstFromMs(), ms -> ms <= range.lastMs(), ms -> ms + 1)
            .mapToInt(times::from)
            .filter(i -> i < times.count())
            .toArray();
    List<double[][]> maps =
        blocks.stream()
            .map(
                block ->
                    Arrays.stream(samples)
                        .mapToObj(i -> SsepPeaks.map(block, i))
                        .toArray(double[][]::new))
            .toList();
    int firsts = (int) (range.firstToMs() - range.firstFromMs()) + 1;
    double real =
        opposition(
            firsts,
            Matrices.combine(maps, DoubleStream.generate(() -> 1).limit(maps.size()).toArray()));
    long asLarge =
        IntStream.range(0, FLIPS)
            .parallel()
            .filter(
                seed ->
                    opposition(
                            firsts,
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
   * The largest opposition of one of the first maps to one at least 4 ms later, for maps 1 ms
   * apart.
   */
  private static double opposition(int firsts, double[][] maps) {
    double most = 0;
    for (int early = 0; early < firsts; early++) {
      for (int late = early + 4; late < maps.length; late++) {
        most = Math.max(most, -Vectors.dot(maps[early], maps[late]));
      }
    }
    return most;
  }

  static boolean coversHead(Montage montage) {
    double[] front =
        montage.pick(montage.placedEeg()).channels().stream()
            .mapToDouble(channel -> channel.position().get().yMm())
            .toArray();
    return Vectors.quantile(front, 1) - Vectors.quantile(front, 0) > WHOLE_HEAD_MM;
  }

  private static boolean coversBothSides(
      Evoked response, Evoked recorded, SsepPeaks peaks, int[] quiet, Context context) {
    if (coversHead(recorded.montage())) {
      return true;
    }
    double[] rise = peaks.rise(recorded);
    if (hasAverageReference(recorded)) {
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

  static Reversal ofArtifact(String reason) {
    return new Reversal(
        false,
        reason,
        FindingCode.STIMULUS_ARTIFACT,
        "Check --trigger-delay, and that the pipeline has the step stimulus, with stimulus.fromMs"
            + " after the pulse; else ground the arm, or lower the impedances.");
  }

  /** Judged on the whole trace, since at one sample the mean may vanish by chance. */
  private static boolean hasAverageReference(Evoked recorded) {
    return Traces.commonShare(recorded.samples()) < 0.005;
  }

  /** The opposition of the peaks' maps, as a multiple of the baseline's power. */
  static double overBaseline(Evoked response, SsepPeaks peaks) {
    return -Vectors.dot(
            SsepPeaks.map(response, peaks.first()), SsepPeaks.map(response, peaks.second()))
        / power(response, quietRange(response.times()));
  }
}
