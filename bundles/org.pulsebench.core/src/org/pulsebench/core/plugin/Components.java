package org.pulsebench.core.plugin;

import java.util.Collections;
import java.util.Map;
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
 */
public record Components(
    Montage montage, double[][] unmixing, double[][] patterns, Map<Integer, String> artifacts) {
  /** Keeps the artifacts in order. */
  public Components {
    artifacts = Collections.unmodifiableMap(new TreeMap<>(artifacts));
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
    return new Components(montage, unmixing, patterns, other);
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
}
