package org.pulsebench.steps;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.plugin.Configured;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.DecayFit;
import org.pulsebench.core.plugin.DecayInput;
import org.pulsebench.core.plugin.DecayModel;
import org.pulsebench.signal.Vectors;

/** Applies a decay model to one or many signals, and gathers where its fits hold. */
final class Remover {
  private final Configured<DecayModel<?>> model;
  private final int[] good;
  private final int[] firstValid;
  private final Map<Integer, double[]> deviations = new HashMap<>();
  private final Set<Integer> unfitted = new TreeSet<>();

  Remover(Configured<DecayModel<?>> model, Montage montage) {
    this.model = model;
    good = montage.goodEeg();
    firstValid = new int[montage.size()];
  }

  /** Fits {@code offered}, the good EEG of {@code samples}, and subtracts the fit in place. */
  double[][] subtract(double[][] samples, DecayInput offered, Context context) {
    DecayFit fit = model.guard(() -> fit(model.plugin(), offered, context));
    for (int k = 0; k < good.length; k++) {
      boolean fitted = fit.isFitted(k);
      if (fitted) {
        Vectors.addScaled(samples[good[k]], -1, fit.artifact(k));
      }
      record(good[k], fitted, fit.firstValid(k), fit.uncertainty(k));
    }
    return samples;
  }

  private <S extends Record> DecayFit fit(DecayModel<S> plugin, DecayInput input, Context context) {
    return plugin.fit(input, model.settingsFor(plugin), context);
  }

  private synchronized void record(
      int channel, boolean fitted, int first, Optional<double[]> deviation) {
    deviation.ifPresent(trace -> deviations.put(channel, trace));
    if (fitted) {
      firstValid[channel] = Math.max(firstValid[channel], first);
    } else {
      unfitted.add(channel);
    }
  }

  /** For each channel, the sample from which every fit so far holds. */
  synchronized int[] firstValid() {
    return firstValid.clone();
  }

  /** The uncertainty of the one fit to an average, in the shape of that average. */
  synchronized Optional<Evoked> uncertainty(Evoked average) {
    if (deviations.isEmpty()) {
      return Optional.empty();
    }
    double[][] traces = new double[firstValid.length][average.times().count()];
    for (int channel = 0; channel < traces.length; channel++) {
      Arrays.fill(traces[channel], Double.NaN);
      traces[channel] = deviations.getOrDefault(channel, traces[channel]);
    }
    return Optional.of(average.withSamples(traces));
  }

  synchronized List<Integer> unfitted() {
    return List.copyOf(unfitted);
  }
}
