package org.pulsebench.cleaning.ica;

import java.util.Arrays;
import java.util.List;
import org.pulsebench.core.data.Data;
import org.pulsebench.core.data.TimeLocked;
import org.pulsebench.core.plugin.Components;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.plugin.Step;
import org.pulsebench.core.plugin.Traits;
import org.pulsebench.core.settings.NoSettings;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.core.text.Words;
import org.pulsebench.signal.Matrices;

/** Subtracts the components that a classifier has called artifacts, and touches nothing else. */
public final class SubtractStep implements Step<TimeLocked, NoSettings> {
  private static final int FEWEST_LEFT = 4;

  @Override
  public Traits traits(NoSettings settings) {
    return Traits.ALL_TRIALS.linear();
  }

  @Override
  public Data apply(TimeLocked input, NoSettings settings, Context context) {
    Components classified = IcaStep.found(context);
    if (classified.size() == 0) {
      context.note("No component was marked as an artifact.");
      return input;
    }
    Components components = ReviewedComponents.of(classified, input, context);
    List<Integer> removed = List.copyOf(components.artifacts().keySet());
    context.attach(new Components.Removal(components));
    context.note(
        "These were "
            + removed.size()
            + " of "
            + components.size()
            + ", with "
            + Numbers.format(100 * removed.stream().mapToDouble(components::share).sum(), 1)
            + "% of the variance.");
    if (removed.isEmpty()) {
      return input;
    }
    if (components.size() - removed.size() < FEWEST_LEFT) {
      context.report(
          FindingCode.TOO_MUCH_REMOVED.of(
              "ICA left only "
                  + Words.count(components.size() - removed.size(), "component")
                  + ", too few to hold the brain's response."));
    }
    double[][] unmixing =
        removed.stream().map(k -> components.unmixing()[k]).toArray(double[][]::new);
    double[][] mixing =
        Matrices.transpose(
            removed.stream().map(k -> components.patterns()[k]).toArray(double[][]::new));
    int[] firstValid = new int[input.montage().size()];
    Arrays.fill(firstValid, input.firstValidOfAll(input.montage().goodEeg()));
    return input
        .withFirstValid(firstValid)
        .mapTrials(
            context,
            trial -> {
              double[][] channels = components.channels(input.montage(), trial);
              Matrices.addScaled(
                  channels, -1, Matrices.times(mixing, Matrices.times(unmixing, channels)));
              return trial;
            });
  }

  @Override
  public String describe(NoSettings settings) {
    return "The components classified as artifacts were subtracted.";
  }
}
