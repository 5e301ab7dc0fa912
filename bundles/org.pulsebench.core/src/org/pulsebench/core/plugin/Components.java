package org.pulsebench.core.plugin;

import java.util.Arrays;
import java.util.Collections;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.pulsebench.core.data.Montage;
import org.pulsebench.signal.Matrices;
import org.pulsebench.signal.Vectors;

/**
 * Independent components, which a step attaches for the steps after it. A classifier takes them
 * with {@link Context#latest}, and attaches them again {@link #withArtifacts}.
 *
 * @param montage the channels that were decomposed
 * @param unmixing for each component, its weights on those channels; not to be changed
 * @param patterns for each component, what it adds to them; not to be changed
 * @param artifacts by component, from 0, the kind of artifact that it is
 * @param probabilities for each component, the probability from 0 to 1 of each {@link Source}, in
 *     that order; no rows unless a classifier gave them (since 0.2)
 * @param declaresAverageReference whether they come from a file that says that it has the average
 *     reference (since 0.2)
 * @param reasons by component, from 0, a sentence on why it was classified so (since 0.2)
 */
public record Components(
    Montage montage,
    double[][] unmixing,
    double[][] patterns,
    Map<Integer, String> artifacts,
    double[][] probabilities,
    boolean declaresAverageReference,
    Map<Integer, String> reasons) {
  /** Keeps the artifacts in order. */
  public Components {
    artifacts = Collections.unmodifiableMap(new TreeMap<>(artifacts));
    reasons = Map.copyOf(reasons);
  }

  /**
   * Components without reasons.
   *
   * @param montage the channels that were decomposed
   * @param unmixing for each component, its weights on those channels
   * @param patterns for each component, what it adds to them
   * @param artifacts by component, from 0, the kind of artifact that it is
   * @param probabilities for each component, the probability of each {@link Source}
   * @param declaresAverageReference whether their file says that it has the average reference
   * @since 0.2
   */
  public Components(
      Montage montage,
      double[][] unmixing,
      double[][] patterns,
      Map<Integer, String> artifacts,
      double[][] probabilities,
      boolean declaresAverageReference) {
    this(montage, unmixing, patterns, artifacts, probabilities, declaresAverageReference, Map.of());
  }

  /**
   * Components that were found in the data, and have no probabilities.
   *
   * @param montage the channels that were decomposed
   * @param unmixing for each component, its weights on those channels
   * @param patterns for each component, what it adds to them
   * @param artifacts by component, from 0, the kind of artifact that it is
   */
  public Components(
      Montage montage, double[][] unmixing, double[][] patterns, Map<Integer, String> artifacts) {
    this(montage, unmixing, patterns, artifacts, new double[0][], false);
  }

  /**
   * What a component can come from: the seven classes of ICLabel, in its order.
   *
   * @since 0.2
   */
  public enum Source {
    /** A patch of cortex. */
    BRAIN,
    /** A muscle of the scalp, face or neck. */
    MUSCLE,
    /** Blinks and eye movements. */
    EYE,
    /** The heartbeat. */
    HEART,
    /** The mains. */
    LINE_NOISE,
    /** One electrode. */
    CHANNEL_NOISE,
    /** A mixture, or nothing that can be recognised. */
    OTHER;

    /** {@return its name in a sentence, such as "line noise"} */
    public String words() {
      return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
  }

  /**
   * The components that a step subtracted, for the report.
   *
   * @param components the decomposition, whose artifacts were subtracted
   */
  public record Removal(Components components) {}

  /** {@return the number of components} */
  public int size() {
    return patterns.length;
  }

  /**
   * {@return the same components with these verdicts}
   *
   * @param other by component, from 0, the kind of artifact that it is
   */
  public Components withArtifacts(Map<Integer, String> other) {
    return new Components(
        montage, unmixing, patterns, other, probabilities, declaresAverageReference, reasons);
  }

  /**
   * {@return the same components with a classifier's probabilities}
   *
   * @param other for each component, the probability from 0 to 1 of each {@link Source}, in that
   *     order
   * @throws IllegalArgumentException if they have another shape
   * @since 0.2
   */
  public Components withProbabilities(double[][] other) {
    if (other.length != size()
        || Arrays.stream(other).anyMatch(row -> row.length != Source.values().length)) {
      throw new IllegalArgumentException("Each component needs one probability for each source.");
    }
    return new Components(
        montage, unmixing, patterns, artifacts, other, declaresAverageReference, reasons);
  }

  /**
   * {@return a component's most probable source; empty if there are no probabilities}
   *
   * @param component its index, from 0
   * @since 0.2
   */
  public Optional<Source> likeliest(int component) {
    return probabilities.length == 0
        ? Optional.empty()
        : Optional.of(
            Source.values()[Vectors.argMax(probabilities[component], 0, Source.values().length)]);
  }

  /**
   * {@return the decomposed channels' own arrays, out of a trial of the given montage}
   *
   * @param all the trial's channels, among which are the decomposed ones
   * @param trial µV, channels × samples
   * @throws org.pulsebench.core.InputException if the montage lacks one of them
   */
  public double[][] channels(Montage all, double[][] trial) {
    return montage.names().stream().map(name -> trial[all.indexOf(name)]).toArray(double[][]::new);
  }

  /**
   * {@return the components' time courses in a trial, components × samples}
   *
   * @param all the trial's channels, among which are the decomposed ones
   * @param trial µV, channels × samples
   * @throws org.pulsebench.core.InputException if the montage lacks a decomposed channel
   */
  public double[][] activations(Montage all, double[][] trial) {
    return Matrices.times(unmixing, channels(all, trial));
  }

  /**
   * {@return a component's share, from 0 to 1, of the variance that was decomposed}
   *
   * @param component its index, from 0
   */
  public double share(int component) {
    return Vectors.dot(patterns[component], patterns[component]) / Matrices.dot(patterns, patterns);
  }

  /**
   * {@return the same components with a classifier's reasons, after those of any earlier
   * classifier}
   *
   * @param more by component, from 0, a sentence for the person who reviews them
   * @since 0.2
   */
  public Components withReasons(Map<Integer, String> more) {
    Map<Integer, String> all = new TreeMap<>(reasons);
    more.forEach(
        (component, sentence) ->
            all.put(component, (all.getOrDefault(component, "") + " " + sentence).strip()));
    return new Components(
        montage, unmixing, patterns, artifacts, probabilities, declaresAverageReference, all);
  }
}
