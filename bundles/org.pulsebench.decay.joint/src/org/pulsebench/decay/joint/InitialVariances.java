package org.pulsebench.decay.joint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pulsebench.signal.Matrices;

/** A first guess at the variance of each family of decays. */
final class InitialVariances {
  private InitialVariances() {}

  /** From the patterns that the brain hardly uses, where the decays lie almost bare. */
  static double[] of(
      Signals signals, Kernels kernels, Dictionary dictionary, Matrices.Eigen brain, double floor) {
    int channels = signals.channels();
    // A channel that clips for longer than the others would look like a step.
    double[][] whole =
        Algebra.matrix(
            channels,
            signals.bins().count(),
            (c, bin) -> signals.firstBins()[c] > signals.firstBin() ? 0 : signals.mean()[c][bin]);
    double[][] smooth =
        Arrays.copyOf(brain.vectors(), Math.min(channels / 4, brain.values().length));
    double[][] rough = Matrices.transpose(Matrices.projectOut(Matrices.transpose(whole), smooth));
    List<double[][]> shapes =
        new ArrayList<>(dictionary.families.stream().map(dictionary::overBins).toList());
    shapes.addAll(kernels.ringing());
    shapes.addAll(kernels.twitch());
    shapes.addAll(
        List.of(
            kernels.background().get(0),
            kernels.background().get(2),
            kernels.response().get(1),
            kernels.response().get(3),
            kernels.blips()));
    double[] sizes =
        Variances.fit(
            shapes,
            Algebra.scaled(Algebra.scatter(rough), 1.0 / (channels - smooth.length)),
            Algebra.raise(new double[signals.bins().count()][signals.bins().count()], 1000, floor),
            1);
    int last = dictionary.exponentialFamilies - 1;
    return IntStream.range(0, dictionary.families.size())
        .mapToDouble(
            k ->
                Math.max(
                    1e-12,
                    k > last
                        ? sizes[k]
                        : (sizes[Math.max(0, k - 1)] + 2 * sizes[k] + sizes[Math.min(last, k + 1)])
                            / 4))
        .toArray();
  }
}
