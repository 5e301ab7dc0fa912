package org.pulsebench.ssep;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.SsepPeaks;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.signal.Matrices;

/**
 * The good channels that take one hand's response, which are mapped together.
 *
 * @param inactive the response against the recording's own reference, unless that must be active
 * @param resampled responses as other trials or other noise would have given them
 */
record Field(
    Hand hand,
    Evoked response,
    Optional<Evoked> inactive,
    SsepPeaks peaks,
    Reversal reversal,
    IntFunction<Evoked> resampled) {
  static final int FEWEST_CHANNELS = 4;

  static Field of(Hand hand, List<String> names, boolean crosses, Context context) {
    int[] channels = names.stream().mapToInt(hand.response().montage()::indexOf).toArray();
    Evoked response = hand.response().pick(channels);
    List<Evoked> blocks = hand.blocks().stream().map(block -> block.pick(channels)).toList();
    Evoked recorded = hand.recorded().pick(channels);
    SsepPeaks peaks = SsepPeaks.of(response, hand.n20().range());
    Reversal reversal =
        Reversal.test(response, recorded, blocks, hand.n20().range(), crosses, context);
    if (hand.decay().isPresent()) {
      reversal = hand.decay().get().pick(names).review(reversal, response, peaks);
    }
    return new Field(
        hand,
        response,
        crosses || Reversal.coversHead(response.montage())
            ? Optional.empty()
            : Optional.of(recorded),
        peaks,
        reversal,
        blocks.isEmpty() ? seed -> withOtherNoise(response, seed) : bootstrap(blocks));
  }

  private static IntFunction<Evoked> bootstrap(List<Evoked> blocks) {
    List<double[][]> samples = blocks.stream().map(Evoked::samples).toList();
    return seed -> {
      double[] weights = new double[blocks.size()];
      new SplittableRandom(seed)
          .ints(weights.length, 0, weights.length)
          .forEach(k -> weights[k] += 1.0 / weights.length);
      return blocks.get(0).withSamples(Matrices.combine(samples, weights));
    };
  }

  /**
   * For a ready average: adds its own baseline, run back and forth from a random place and with a
   * random sign.
   */
  private static Evoked withOtherNoise(Evoked response, int seed) {
    int[] quiet = Reversal.quietRange(response.times());
    int length = quiet[1] - quiet[0];
    double[][] samples = response.samples();
    SplittableRandom random = new SplittableRandom(seed);
    int shift = random.nextInt(Math.max(1, 2 * length));
    int sign = random.nextBoolean() ? 1 : -1;
    for (int c = 0; c < samples.length && length > 0; c++) {
      for (int i = 0; i < samples[c].length; i++) {
        int place = (i + shift) % (2 * length);
        samples[c][i] +=
            sign * response.value(c, quiet[0] + Math.min(place, 2 * length - 1 - place));
      }
    }
    return response.withSamples(samples);
  }

  double firstMs() {
    return response.times().timeMs(peaks.first());
  }

  double secondMs() {
    return response.times().timeMs(peaks.second());
  }
}
