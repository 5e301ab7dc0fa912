package org.pulsebench.cleaning.ica;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Data;
import org.pulsebench.core.data.Epochs;
import org.pulsebench.core.plugin.Components;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.plugin.Step;
import org.pulsebench.core.plugin.Traits;
import org.pulsebench.core.settings.Setting;
import org.pulsebench.core.text.Words;
import org.pulsebench.signal.FastIca;

/** Finds independent components for the steps after it, and leaves the data as it is. */
public final class IcaStep implements Step<Epochs, IcaStep.Settings> {
  /** The rank is measured, so references and interpolation need no setting. */
  public record Settings(
      @Setting(
              label = "Enabled",
              initial = "true",
              help = "If not, the steps that follow find no components.")
          boolean enabled,
      @Setting(label = "Seed", initial = "1", help = "For the start, and the choice of samples.")
          long seed,
      @Setting(
              label = "Samples",
              initial = "30000",
              min = 1000,
              max = 5_000_000,
              help =
                  "The most samples to fit, drawn evenly from all trials; raised to 5 for each"
                      + " weight.")
          int samples,
      @Setting(
              label = "Tolerance",
              initial = "1e-4",
              min = 0,
              max = 0.1,
              help = "1 − cos of the largest last turn of a non-Gaussian component.")
          double tolerance,
      @Setting(
              label = "Iterations",
              initial = "150",
              min = 20,
              max = 10_000,
              help = "The most iterations.")
          int iterations,
      @Setting(
              label = "File",
              help = "An EEGLAB data set whose stored ICA weights are taken in place of a new fit.")
          Optional<Path> file) {}

  private static final int SAMPLES_PER_WEIGHT = 5;
  private static final int MOST_CHANNELS = 300;

  @Override
  public Traits traits(Settings settings) {
    return Traits.ALL_TRIALS;
  }

  @Override
  public Data apply(Epochs input, Settings settings, Context context) {
    if (settings.enabled() && settings.file().isPresent()) {
      context.attach(StoredComponents.fitting(input, settings.file().get(), context));
      return input;
    }
    return decompose(input, settings, context);
  }

  private static Data decompose(Epochs input, Settings settings, Context context) {
    int[] good = input.montage().goodEeg();
    Components none =
        new Components(input.montage().pick(good), new double[0][], new double[0][], Map.of());
    int[] usable = usable(input);
    long needed = (long) SAMPLES_PER_WEIGHT * good.length * good.length;
    if (!settings.enabled()
        || good.length > MOST_CHANNELS
        || (long) usable.length * input.size() < Math.max(1, needed)) {
      if (settings.enabled()) {
        context.report(
            FindingCode.STEP_SKIPPED.of(
                "ICA was skipped: "
                    + (good.length > MOST_CHANNELS
                        ? "it takes at most " + MOST_CHANNELS + " channels."
                        : "the trials hold fewer than the "
                            + needed
                            + " samples that "
                            + good.length
                            + " channels need.")));
        context.note("The data did not allow a decomposition, so this step was skipped.");
      }
      context.attach(none);
      return input;
    }
    int each =
        (int)
            Math.min(
                usable.length,
                Math.ceil(Math.max(needed, settings.samples()) / (double) input.size()));
    double[] phases = new Random(settings.seed()).doubles(input.size()).toArray();
    double[][] data = new double[good.length][each * input.size()];
    context
        .isolated()
        .forEach(
            input.size(),
            k -> {
              double[][] trial = input.trial(k);
              for (int i = 0; i < each; i++) {
                int sample = usable[(int) ((i + phases[k]) * usable.length / each)];
                for (int c = 0; c < good.length; c++) {
                  data[c][k * each + i] = trial[good[c]][sample];
                }
              }
            });
    FastIca ica =
        FastIca.of(
            data,
            settings.seed(),
            settings.tolerance(),
            settings.iterations(),
            done -> context.advance((double) done / settings.iterations()));
    context.note(
        "It found "
            + Words.count(ica.patterns().length, "component")
            + " in "
            + data[0].length
            + " samples, and "
            + (ica.hasConverged() ? "converged" : "had not converged")
            + " after "
            + ica.iterations()
            + " iterations.");
    if (!ica.hasConverged()) {
      context.report(
          FindingCode.ICA_NOT_CONVERGED.of(
              "ICA had not converged after "
                  + settings.iterations()
                  + " iterations, so another seed may remove other components."));
    }
    context.attach(new Components(none.montage(), ica.unmixing(), ica.patterns(), Map.of()));
    return input;
  }

  /** The samples of a trial outside the pulse's bridge. */
  static int[] usable(Epochs epochs) {
    int zero = epochs.times().from(0);
    int valid = epochs.firstValidOfAll(epochs.montage().goodEeg());
    return IntStream.range(0, epochs.times().count()).filter(i -> i < zero || i >= valid).toArray();
  }

  static Components found(Context context) {
    return context
        .latest(Components.class)
        .orElseThrow(
            () ->
                new InputException(
                    "There are no components. Put the step \"ica\" before those that classify and"
                        + " subtract them."));
  }

  @Override
  public String describe(Settings settings) {
    if (settings.enabled() && settings.file().isPresent()) {
      return "The independent components were taken from the file "
          + settings.file().get().getFileName()
          + ".";
    }
    return settings.enabled()
        ? "Symmetric FastICA (tanh, seed "
            + settings.seed()
            + ") decomposed the trials at their true rank, without the pulse's bridge. It was"
            + " fitted to evenly drawn samples, and only non-Gaussian components had to converge."
        : "One ICA was switched off, so the steps that classify and subtract its components did"
            + " nothing.";
  }
}
