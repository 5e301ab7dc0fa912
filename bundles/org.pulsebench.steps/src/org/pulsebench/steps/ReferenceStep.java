package org.pulsebench.steps;

import java.util.Arrays;
import java.util.List;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Channel;
import org.pulsebench.core.data.Data;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.TimeLocked;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.plugin.Rereferencing;
import org.pulsebench.core.plugin.Step;
import org.pulsebench.core.plugin.Traits;
import org.pulsebench.core.settings.Role;
import org.pulsebench.core.settings.Setting;
import org.pulsebench.core.text.Words;
import org.pulsebench.signal.Vectors;

/** Re-references the EEG. Bad channels and those that are not EEG never enter the reference. */
public final class ReferenceStep implements Step<TimeLocked, ReferenceStep.Settings> {
  /** By default nothing changes. */
  public record Settings(
      @Setting(
              label = "Reference",
              role = Role.REFERENCE,
              help =
                  "The channels whose mean becomes the reference, or \"average\" for all good EEG."
                      + " Empty keeps the recording's.")
          List<String> to) {
    boolean isAverage() {
      return to.size() == 1 && to.get(0).equalsIgnoreCase("average");
    }
  }

  @Override
  public Traits traits(Settings settings) {
    return Traits.PER_TRIAL.linear();
  }

  @Override
  public Data apply(TimeLocked input, Settings settings, Context context) {
    if (settings.to().isEmpty()) {

      return input;
    }
    Montage montage = input.montage();
    int[] targets = montage.goodEeg();
    if (settings.isAverage() && targets.length == 1) {
      String sentence =
          "One channel less its own average would be zero, so it keeps the recording's reference.";
      context.note(sentence);
      context.report(FindingCode.INPUT_INTERPRETED.of(sentence));
      return input;
    }
    int[] sources =
        settings.isAverage()
            ? targets
            : settings.to().stream().mapToInt(montage::indexOf).distinct().toArray();
    for (Channel channel : montage.pick(sources).channels()) {
      if (!channel.isGoodEeg()) {
        throw new InputException(
            "The reference "
                + channel.name()
                + " "
                + channel.fault().orElse("is not an EEG channel")
                + ". Choose another with --set reference.to=NAME.");
      }
    }
    context.attach(new Rereferencing(input));

    // While the reference clips, no channel holds data.
    int[] firstValid = new int[montage.size()];
    Arrays.fill(firstValid, input.firstValidOfAll(sources));
    return input
        .withMontage(
            montage.withReference(sources.length == 1 ? montage.get(sources[0]).name() : ""))
        .withFirstValid(firstValid)
        .mapLazily(
            trial -> {
              double[] sum = new double[trial[0].length];
              for (int source : sources) {
                Vectors.addScaled(sum, 1, trial[source]);
              }
              for (int target : targets) {
                Vectors.addScaled(trial[target], -1.0 / sources.length, sum);
              }
              return trial;
            });
  }

  @Override
  public String describe(Settings settings) {
    if (settings.to().isEmpty()) {
      return "The recording's reference was kept.";
    }
    return "The EEG was re-referenced to "
        + (settings.isAverage()
            ? "the average of the good channels"
            : (settings.to().size() > 1 ? "the mean of " : "") + Words.list(settings.to()))
        + ".";
  }
}
