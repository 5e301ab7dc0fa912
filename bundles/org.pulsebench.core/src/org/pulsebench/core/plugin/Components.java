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

  /** The components that a step subtracted, for the report. */
  public record Removal(Components components) {}

  /** The number of components. */
  public int size() {
    return patterns.length;
  }

  /** The same components with these verdicts. */
  public Components withArtifacts(Map<Integer, String> other) {
    return new Components(montage, unmixing, patterns, other);
  }

  /** The decomposed channels' own arrays, out of a trial of the given montage. */
  public double[][] channels(Montage all, double[][] trial) {
    return montage.names().stream().map(name -> trial[all.indexOf(name)]).toArray(double[][]::new);
  }

  /** Components × samples, for a trial of the given montage. */
  public double[][] activations(Montage all, double[][] trial) {
    return Matrices.times(unmixing, channels(all, trial));
  }

  /** A component's share of the variance that was decomposed. */
  public double share(int component) {
    return Vectors.dot(patterns[component], patterns[component]) / Matrices.dot(patterns, patterns);
  }
}
