package org.pulsebench.compare;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.pipeline.Run;
import org.pulsebench.core.plugin.DecayRemoval;
import org.pulsebench.signal.Matrices;
import org.pulsebench.signal.Vectors;
import org.pulsebench.tep.MeasureStep;
import org.pulsebench.tep.Measures;

/**
 * What one method made of one recording. All the averages have the same channels and times.
 *
 * @param whole the result with every EEG channel, also those that are not scored
 * @param injected the known response, as a perfect method would return it
 * @param recovered by how much the result changed when that response was added
 * @param runs the parts of its pipeline after the start, the last first
 */
record MethodResult(
    String method,
    Evoked whole,
    Evoked result,
    Evoked injected,
    Evoked recovered,
    Optional<Evoked> truth,
    double truthEndMs,
    List<Run> runs,
    double seconds) {

  /**
   * The same on the named channels only, and under their average reference if that is asked for.
   */
  MethodResult on(List<String> names, boolean averageReference) {
    int[] channels = names.stream().mapToInt(result.montage()::indexOf).toArray();
    UnaryOperator<Evoked> picked =
        all ->
            averageReference ? Alignment.averageReferenced(all.pick(channels)) : all.pick(channels);
    return new MethodResult(
        method,
        whole,
        picked.apply(result),
        picked.apply(injected),
        picked.apply(recovered),
        truth.map(picked),
        truthEndMs,
        runs,
        seconds);
  }

  Optional<DecayRemoval> removal() {
    return runs.stream().flatMap(run -> run.attachments(DecayRemoval.class).stream()).findFirst();
  }

  /** Empty for a finished result of another tool. */
  Optional<Run> lastRun() {
    return runs.stream().findFirst();
  }

  MeasureStep.Settings peakSettings() {
    return runs.get(0).attachments(Measures.class).get(0).settings();
  }

  /** The concordance with another method at 15–80 ms. */
  double agreement(MethodResult other) {
    return Vectors.concordance(
        Window.EARLY.pooled(result), Window.EARLY.pooled(other.like(result)));
  }

  /** This result at the times, and with the reference, of another. */
  Evoked like(Evoked other) {
    return Alignment.referencedLike(Alignment.onto(result, other), other);
  }

  static Evoked minus(Evoked a, Evoked b) {
    return a.withSamples(Matrices.addScaled(a.samples(), -1, b.samples()));
  }
}
