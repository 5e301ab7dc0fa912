package org.pulsebench.ssep;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.SsepPeaks;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.signal.SeparableFit;
import org.pulsebench.signal.Vectors;

/**
 * What the step {@link StimulusStep stimulus} took from an average, and whether the peaks that
 * remain can be its error.
 *
 * @param before the unfiltered average, without mains and against the level before the stimulus
 * @param fitted what was subtracted
 * @param ratio the size of the decay over that of the noise
 */
record RemovedDecay(Evoked before, Evoked fitted, double ratio) {
  /**
   * The fit errs by about as much as the noise, but alike in all trials. So this many times the
   * baseline's power is asked.
   */
  private static final double CLEAR_RATIO = 6;

  /** The peaks are an oscillation if one leaves less than this share of them. */
  private static final double UNEXPLAINED = 0.18;

  private static final double[] START_HZ = {20, 35, 50, 80, 130};

  RemovedDecay pick(List<String> names) {
    int[] channels = names.stream().mapToInt(before.montage()::indexOf).toArray();
    return new RemovedDecay(before.pick(channels), fitted.pick(channels), ratio);
  }

  /**
   * Overrules a verdict on the filtered response if its peaks may be what is left of the artifact.
   */
  Reversal review(Reversal verdict, Evoked response, SsepPeaks peaks) {
    boolean hasOtherCandidate = verdict.code() == FindingCode.N20_OUT_OF_RANGE;
    if (!verdict.isFound() && !hasOtherCandidate) {
      return verdict;
    }
    if (Reversal.overBaseline(response, peaks) < CLEAR_RATIO) {
      return Reversal.ofArtifact(
          "its peaks are no larger than the error with which the stimulus artifact was removed");
    }
    if (unexplained(response, peaks) < UNEXPLAINED) {
      return Reversal.ofArtifact("its peaks continue an oscillation that begins with the stimulus");
    }
    // A free fit takes part of N20, which leaves a lobe of the other sign before it.
    return hasOtherCandidate
        ? new Reversal(
            false,
            verdict.reason(),
            verdict.code(),
            "The removal of a large stimulus artifact can leave such a peak. Set n20.fromMs and"
                + " n20.toMs round it only if this person's N20 is known to lie there.")
        : verdict;
  }

  /**
   * An amplifier's filter may ring, which no sum of decays follows. A response differs from that in
   * its silence before N20. This gives what a damped wave leaves of the peaks, as a share of them.
   */
  private double unexplained(Evoked response, SsepPeaks peaks) {
    TimeAxis times = before.times();
    int from = fitted.firstValidOfAll(fitted.montage().goodEeg());
    int to = times.to(response.times().timeMs(peaks.second()) + 10);
    double[] map = peaks.rise(response);
    double[] course =
        IntStream.range(from, to)
            .mapToDouble(i -> Vectors.dot(map, SsepPeaks.map(before, i)))
            .toArray();
    double[] left =
        IntStream.range(from, to)
            .mapToDouble(i -> course[i - from] - Vectors.dot(map, SsepPeaks.map(fitted, i)))
            .toArray();
    double[] ms = IntStream.range(0, to - from).mapToDouble(i -> i * times.stepMs()).toArray();
    double[][] starts =
        Arrays.stream(START_HZ)
            .mapToObj(hz -> new double[] {Math.log(hz), Math.log(10), Math.log(10)})
            .toArray(double[][]::new);
    return SeparableFit.fit(course, logs -> ringing(ms, logs), starts).residualNorm()
        / Vectors.norm(left);
  }

  /**
   * A damped wave and a decay, from the logarithms of the frequency in Hz and of their time
   * constants in ms.
   */
  private static double[][] ringing(double[] ms, double[] logs) {
    double turn = 2 * Math.PI * Math.exp(logs[0]) / 1000;
    double damping = Math.exp(-logs[1]);
    return new double[][] {
      Arrays.stream(ms).map(t -> Math.exp(-damping * t) * Math.cos(turn * t)).toArray(),
      Arrays.stream(ms).map(t -> Math.exp(-damping * t) * Math.sin(turn * t)).toArray(),
      Arrays.stream(ms).map(t -> Math.exp(-Math.exp(-logs[2]) * t)).toArray()
    };
  }
}
