package org.pulsebench.decay.joint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pulsebench.core.Progress;
import org.pulsebench.decay.joint.ModeGroup.Evidence;
import org.pulsebench.signal.Matrices;
import org.pulsebench.signal.Vectors;

/**
 * One fit of channels that start together. It first gives every electrode the same prior, under
 * which the modes are independent and all variances are cheap to estimate; {@link SparseDecays}
 * then gives each electrode its own.
 */
final class JointFit {
  private static final int ROUNDS = 8;
  private static final int STEPS = 3;
  private static final int FINAL_STEPS = 15;

  /** From then on trials differ by their background, and hardly by the size of their artifact. */
  private static final double QUIET_MS = 40;

  private final Dictionary dictionary;
  private final SparseDecays decays;

  JointFit(Signals signals, int[] channels, int start, Progress progress) {
    Bins bins = new Bins(signals.times(), start);
    double[][] binned =
        Arrays.stream(channels)
            .mapToObj(c -> bins.average(signals.trace(c)))
            .toArray(double[][]::new);
    double largestUv =
        Math.max(
            1000,
            Arrays.stream(binned).flatMapToDouble(Arrays::stream).map(Math::abs).max().orElse(0));
    dictionary = new Dictionary(signals.times(), bins, start, Math.max(1000, largestUv / 4));
    double[][] quiet = quietContrasts(bins, signals);
    List<double[][]> noise =
        quiet.length == 0
            ? List.of()
            : signals.noise(bins, channels, fraction -> progress.advance(0)).stream()
                .map(trial -> Matrices.times(trial, Matrices.transpose(quiet)))
                .toList();
    Modes modes = modes(binned, noise, signals, channels);
    List<ModeGroup> groups = groups(modes, bins, binned, noise, quiet, largestUv);
    double[] variances = new double[dictionary.families.size()];
    Arrays.fill(variances, 1);
    Evidence[] evidence = new Evidence[groups.size()];
    for (int round = 1; round <= ROUNDS; round++) {
      progress.advance((double) round / (ROUNDS + 2));
      double[][] decay =
          Matrices.sandwich(Matrices.transpose(dictionary.basis), dictionary.prior(variances));
      Progress.NONE.forEach(
          groups.size(),
          g -> {
            IntStream.range(0, STEPS).forEach(step -> groups.get(g).improve(decay));
            evidence[g] = groups.get(g).evidence(dictionary.basis);
          });
      for (int step = 0; step < (round < ROUNDS ? STEPS : FINAL_STEPS); step++) {
        improve(variances, evidence);
      }
    }
    decays = new SparseDecays(dictionary, modes, List.of(evidence), variances, progress);
  }

  /** Orthonormal combinations of the bins away from the pulse that no offset or mains enters. */
  private static double[][] quietContrasts(Bins bins, Signals signals) {
    double[] ms = bins.centresMs();
    List<double[]> unwanted = new ArrayList<>(signals.mainsShapes(bins));
    unwanted.add(bins.average(t -> 1));
    List<double[]> quiet = new ArrayList<>();
    for (int bin = 0; bin < ms.length; bin++) {
      double[] unit = new double[ms.length];
      unit[bin] = 1;
      (ms[bin] < 0 || ms[bin] > QUIET_MS ? quiet : unwanted).add(unit);
    }
    return quiet.isEmpty()
        ? new double[0][]
        : Matrices.span(
            Matrices.projectOut(
                quiet.toArray(double[][]::new),
                Matrices.span(unwanted.toArray(double[][]::new), 1e-6)),
            1e-3);
  }

  private Modes modes(double[][] binned, List<double[][]> noise, Signals signals, int[] channels) {
    double[][] explained = Arrays.copyOf(dictionary.basis, dictionary.basis.length + 1);
    explained[dictionary.basis.length] =
        DoubleStream.generate(() -> 1).limit(binned[0].length).toArray();
    double[][] samples = new double[channels.length][];
    Arrays.setAll(
        samples,
        k ->
            noise.isEmpty()
                ? Modes.lateChanges(signals.trace(channels[k]), signals.times())
                : noise.stream().flatMapToDouble(trial -> Arrays.stream(trial[k])).toArray());
    return Modes.of(
        Matrices.projectOut(binned, Matrices.span(explained, 1e-6)),
        binned[0].length - explained.length,
        samples);
  }

  private static List<ModeGroup> groups(
      Modes modes,
      Bins bins,
      double[][] binned,
      List<double[][]> noise,
      double[][] quiet,
      double largestUv) {
    List<double[][]> background = Kernels.background(bins);
    ModeGroup.Shapes shapes =
        new ModeGroup.Shapes(
            Stream.concat(background.stream(), Kernels.evoked(bins).stream()).toList(),
            noise.isEmpty()
                ? List.of()
                : background.stream().map(kernel -> Matrices.sandwich(quiet, kernel)).toList());
    List<ModeGroup> groups = new ArrayList<>();
    for (int[] range : modes.groups()) {
      double[][] patterns = Arrays.copyOfRange(modes.patterns(), range[0], range[1]);
      double[][] ownNoise =
          noise.stream()
              .flatMap(trial -> Arrays.stream(Matrices.times(patterns, trial)))
              .toArray(double[][]::new);
      groups.add(
          new ModeGroup(
              shapes,
              Matrices.times(patterns, binned),
              ownNoise,
              modes.powers()[range[0]],
              largestUv));
    }
    return groups;
  }

  /** One step toward the families' variances of greatest likelihood, shared by all electrodes. */
  private void improve(double[] variances, Evidence[] evidence) {
    double[][] prior = dictionary.prior(variances);
    double[][] seen = new double[prior.length][prior.length];
    double[][] expected = new double[prior.length][prior.length];
    for (Evidence group : evidence) {
      double[][] precision =
          Matrices.invertCovariance(Matrices.addScaled(Vectors.copy(prior), 1, group.errors()));
      double[][] weighted = Matrices.times(group.estimates(), precision);
      Matrices.addScaled(seen, 1, Matrices.times(Matrices.transpose(weighted), weighted));
      Matrices.addScaled(expected, weighted.length, precision);
    }
    for (int k = 0; k < variances.length; k++) {
      double[][] family = dictionary.families.get(k);
      variances[k] =
          SparseDecays.bounded(
              variances[k]
                  * ModeGroup.factor(
                      Matrices.dot(family, seen), Matrices.dot(family, expected), 0.7));
    }
  }

  double[] artifact(int channel) {
    return dictionary.trace(decays.mean(channel));
  }

  double[] uncertainty(int channel) {
    return dictionary.deviation(decays.covariance(channel));
  }
}
