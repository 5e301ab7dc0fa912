package org.pulsebench.decay.joint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.pulsebench.core.Progress;
import org.pulsebench.signal.Matrices;
import org.pulsebench.signal.internal.SymmetricEigen;

/**
 * One fit of the model in docs/joint.md: it solves for all parts, improves their priors, and solves
 * again.
 */
final class JointFit {
  private static final int ROUNDS = 8;

  /**
   * The trials are looked at first of all, and again after this round, when the decays are better
   * known.
   */
  private static final int TRIALS_ROUND = 3;

  private static final int FEWEST_TRIALS = 12;
  private static final int FEWEST_CHANNELS = 4;

  /** A twitch is taken to vary by this share, which sets how far its mean may lie from zero. */
  private static final double TWITCH_VARIATION = 0.2;

  /** The trials show too little of a twitch that varies less than this. */
  private static final double LEAST_VARIATION = 0.08;

  private static final int MOST_MUSCLES = 4;

  final Signals signals;
  private final Kernels kernels;
  private final Noise noise;
  private final Dictionary dictionary;
  private final ElectrodeDecays electrodes;
  private final ResponsePrior response;
  private final Term background;
  private final Term reference;
  private final Term neighbours;
  private final Term muscles;
  private final List<Term> twitchTerms = new ArrayList<>();

  /** What an electrode has beside its decay: ringing, a burst, and without trials its noise. */
  private final List<double[][]> ownKernels = new ArrayList<>();

  private final double[] ownSizes;
  private final double[][] ownNoise;
  private final double floor;
  private Optional<Variation> variation = Optional.empty();
  private Twitches twitches = Twitches.NONE;
  private Posterior posterior;

  private double[][] local;

  JointFit(Signals signals, Progress progress) {
    this.signals = signals;
    int channels = signals.channels();
    kernels = Kernels.of(signals.bins(), signals.times());
    noise = Noise.of(signals, kernels);
    double largestUv =
        Arrays.stream(signals.mean())
            .flatMapToDouble(Arrays::stream)
            .map(Math::abs)
            .max()
            .orElse(0);
    floor = Math.max(Noise.SMALLEST_VARIANCE, 1e-12 * largestUv * largestUv);
    dictionary =
        new Dictionary(
            signals.times(), signals.bins(), signals.start(), Math.max(1000, largestUv / 4));
    Optional<Scalp> scalp = Scalp.of(signals.montage());
    response = new ResponsePrior(signals, noise.spatial(), scalp, kernels);
    double share = noise.isMeasured() ? 1.0 / signals.averaged() : 1;
    background =
        new Term(
            noise.patterns(),
            kernels.background(),
            Arrays.stream(noise.eeg()).map(size -> share * size).toArray());
    ownNoise =
        Algebra.scaled(
            Matrices.combine(kernels.background(), noise.electrode()),
            noise.isMeasured() ? share : 0);
    ownKernels.addAll(kernels.ringing());
    ownKernels.add(kernels.twitch().get(0));
    ownKernels.addAll(noise.isMeasured() ? List.of() : kernels.background());
    ownSizes =
        DoubleStream.concat(DoubleStream.of(100, 1, 1), Arrays.stream(noise.electrode()))
            .limit(ownKernels.size())
            .toArray();
    electrodes =
        new ElectrodeDecays(
            dictionary,
            InitialVariances.of(signals, kernels, dictionary, response.general, floor),
            channels);
    reference =
        new Term(
            Term.spannedBy(new double[][] {Noise.filled(channels, 1)}, 1), List.of(), 0.1, 0.1);
    neighbours =
        new Term(
            scalp.map(head -> SymmetricEigen.of(head.neighbourhood())).orElse(response.general),
            List.of(),
            0.1);
    muscles =
        new Term(new Matrices.Eigen(new double[0], new double[0][]), kernels.twitch(), 1000, 10, 1);
    twitchTerms.add(muscles);

    // Until their patterns are known, the muscles are every electrode's own.
    double[][] ownBursts = Matrices.combine(muscles.kernels, muscles.sizes);
    double[][] nothing = new double[ownNoise.length][ownNoise.length];
    posterior = solve(ownBursts);
    local = decays();
    if (hasTrials()) {
      useTrials(Matrices.times(posterior.weights, ownBursts));
      posterior = solve(ownBursts);
      local = decays();
    }
    for (int round = 0; round < ROUNDS; round++) {
      progress.advance((round + 1.0) / (ROUNDS + 1));
      improve(
          round == 0
              ? ownBursts
              : Algebra.scaled(kernels.twitch().get(0), ownSizes[kernels.ringing().size()]),
          round == TRIALS_ROUND && hasTrials());
      posterior = solve(nothing);
      local = decays();
    }

    response.widen(posterior);
    posterior = solve(nothing);
    local = decays();
  }

  private boolean hasTrials() {
    return noise.isMeasured()
        && signals.hasAllTrials()
        && signals.averaged() >= FEWEST_TRIALS
        && signals.channels() >= FEWEST_CHANNELS;
  }

  /** Takes a further covariance over the bins that each electrode has for itself. */
  private Posterior solve(double[][] more) {
    double[] typical = electrodes.typical();
    double[][] exponentials =
        dictionary.overBins(dictionary.prior(typical, 0, dictionary.exponentialFamilies));
    double[][] powerLaws =
        dictionary.overBins(
            dictionary.prior(typical, dictionary.exponentialFamilies, typical.length));
    // With more freedom than a scale, these would take what the brain has in common across
    // channels.
    reference.kernels = List.of(exponentials, powerLaws);
    neighbours.kernels = List.<double[][]>of(Algebra.sum(exponentials, 1, powerLaws));
    double[][] common = Algebra.raise(Matrices.combine(ownKernels, ownSizes), 1000, floor);
    List<Term> terms = new ArrayList<>(List.of(response.term, background, reference, neighbours));
    terms.addAll(twitchTerms);
    double scale = 3 / TWITCH_VARIATION / Math.sqrt(signals.averaged());
    return new Posterior(
        Algebra.sum(signals.mean(), -1, electrodes.means()),
        c ->
            signals.masked(
                c,
                Matrices.combine(
                    List.of(electrodes.covariance(c), ownNoise, common, more),
                    new double[] {1, noise.electrodeFactors()[c], 1, 1})),
        terms,
        twitches.waves().stream().map(wave -> Algebra.scaled(wave, scale)).toList(),
        Algebra.raise(Algebra.sum(common, 1, ownNoise), 0, 0.01));
  }

  /** The decays but for the reference's. */
  private double[][] decays() {
    return Matrices.addScaled(electrodes.estimate(posterior), 1, posterior.part(neighbours));
  }

  /** Takes the covariance of the bursts that the last solution left to each electrode. */
  private void improve(double[][] ownBursts, boolean looksAtTrials) {
    double[][] own = Matrices.times(posterior.weights, ownBursts);
    for (Term term :
        noise.isMeasured()
            ? List.of(reference, neighbours, muscles)
            : List.of(reference, neighbours, muscles, background)) {
      double[][] sums = posterior.seenAndExpected(term);
      Arrays.setAll(
          term.sizes,
          k -> Math.max(1e-8, term.sizes[k] * Variances.factor(sums[k][0], sums[k][1])));
    }
    response.improve(posterior);
    double[][] seen = Algebra.scatter(posterior.weights);
    double[][] expected =
        Matrices.combine(
            Arrays.asList(posterior.precisions()), Noise.filled(signals.channels(), 1));
    Arrays.setAll(
        ownSizes,
        k ->
            Math.max(
                1e-8,
                ownSizes[k]
                    * Variances.factor(
                        Matrices.dot(ownKernels.get(k), seen),
                        Matrices.dot(ownKernels.get(k), expected))));
    electrodes.improve(posterior);

    Matrices.Eigen found =
        Term.spannedBy(
            Matrices.transpose(Algebra.sum(own, 1, posterior.part(muscles))), MOST_MUSCLES);
    int count =
        (int)
            Math.min(
                found.values().length,
                Math.max(
                    1,
                    Arrays.stream(found.values())
                        .filter(value -> value > Math.max(3600, 1e-3 * found.values()[0]))
                        .count()));
    muscles.spatial =
        Term.normalised(
            new Matrices.Eigen(
                Arrays.copyOf(found.values(), count), Arrays.copyOf(found.vectors(), count)),
            signals.channels());
    if (looksAtTrials) {
      useTrials(Algebra.sum(own, 1, twitch()));
    }
  }

  /** Takes the mean twitch as it is known so far, channels × bins. */
  private void useTrials(double[][] bursts) {
    Variation found =
        new Variation(
            signals,
            kernels,
            noise,
            local,
            dictionary.overBins(dictionary.prior(electrodes.typical())));
    variation = Optional.of(found);
    electrodes.observe(found, signals, local);
    Twitches seen = Twitches.of(signals, kernels, found, local);
    double variance =
        seen.waves().stream().mapToDouble(wave -> Matrices.dot(wave, wave)).sum()
            / signals.averaged();
    twitches =
        variance > LEAST_VARIATION * LEAST_VARIATION * Matrices.dot(bursts, bursts)
            ? seen
            : Twitches.NONE;
    twitchTerms.subList(1, twitchTerms.size()).clear();
    if (!twitches.waves().isEmpty()) {
      // The mean is the waves times about 1 / variation, and so are their errors.
      twitchTerms.add(
          new Term(
              Term.spannedBy(twitches.patterns(), twitches.patterns().length),
              List.<double[][]>of(twitches.errors()),
              2 / TWITCH_VARIATION / TWITCH_VARIATION / signals.averaged()));
    }
  }

  /** Every channel's decay with the reference's, channels × bins. */
  double[][] decay() {
    return Algebra.sum(local, 1, posterior.part(reference));
  }

  /** A decay at every sample. */
  double[] trace(double[] binned) {
    return dictionary.trace(Matrices.times(dictionary.basis, binned));
  }

  /** The mean twitch, channels × bins. */
  double[][] twitch() {
    double[][] sum = posterior.ofWaves();
    twitchTerms.forEach(term -> Matrices.addScaled(sum, 1, posterior.part(term)));
    return sum;
  }

  /**
   * What rings in the mean after the start of the fit, or bursts on single electrodes, channels ×
   * bins.
   */
  double[][] ringing() {
    int count = kernels.ringing().size() + 1;
    return Matrices.times(
        posterior.weights,
        Matrices.combine(ownKernels.subList(0, count), Arrays.copyOf(ownSizes, count)));
  }

  Twitches twitches() {
    return twitches;
  }

  /** By what share each trial's decay exceeds the mean; empty with too few trials. */
  Optional<Variation.Gains> gains() {
    return variation.map(known -> known.gainsOf(local));
  }

  /** The decays to which those gains apply. */
  double[][] localDecay() {
    return local;
  }

  /** Whether the trials showed the decays' shapes. */
  boolean usedVariation() {
    return electrodes.observed() > 0;
  }

  /** The posterior standard deviation of the decays, channels × samples. */
  double[][] decayUncertainty() {
    return atSamples(
        posterior.deviations(electrodes::covariance, List.of(reference, neighbours), false, false));
  }

  /** The same of decay and twitch together, under the average reference. */
  double[][] artifactUncertainty() {
    return atSamples(
        posterior.deviations(
            electrodes::covariance,
            Stream.concat(Stream.of(reference, neighbours), twitchTerms.stream()).toList(),
            true,
            signals.channels() > 1));
  }

  private double[][] atSamples(double[][] binned) {
    return Arrays.stream(binned).map(signals.bins()::interpolate).toArray(double[][]::new);
  }
}
