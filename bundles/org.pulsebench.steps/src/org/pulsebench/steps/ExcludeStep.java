package org.pulsebench.steps;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Data;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.plugin.Step;
import org.pulsebench.core.plugin.Traits;
import org.pulsebench.core.review.Review;
import org.pulsebench.core.settings.Role;
import org.pulsebench.core.settings.Setting;
import org.pulsebench.core.text.Words;

/** Leaves out what the user marked in one recording. It follows the step that finds the pulses. */
public final class ExcludeStep implements Step<Recording, ExcludeStep.Settings> {
  /**
   * Marks name their recording, so that a pipeline that is used for another does not carry them
   * over.
   */
  public record Settings(
      @Setting(
              label = "Recording",
              role = Role.OF_RECORDING,
              help = "The name of the file that the marks belong to; if empty, any.")
          String recording,
      @Setting(label = "Channels", role = Role.OF_RECORDING, help = "Channels to leave out.")
          List<String> channels,
      @Setting(
              label = "Trials",
              role = Role.OF_RECORDING,
              min = 1,
              help = "Trials to leave out, by their number from 1.")
          List<Integer> trials) {}

  @Override
  public Traits traits(Settings settings) {
    return Traits.PER_TRIAL;
  }

  @Override
  public Data apply(Recording input, Settings settings, Context context) {
    if (!settings.recording().isEmpty()
        && input.files().stream()
            .noneMatch(file -> settings.recording().equals("" + file.getFileName()))) {
      context.report(
          FindingCode.MARKS_NOT_APPLIED.of(
              "The marks made in "
                  + Words.quote(settings.recording())
                  + " were not applied to a file of another name."));
      return input;
    }
    Montage montage = input.montage();
    for (String name : settings.channels()) {
      int index = montage.indexOf(name);
      montage = montage.with(index, montage.get(index).withFault(Review.REASON));
    }
    Map<Integer, String> reasons = new TreeMap<>();
    for (int number : settings.trials()) {
      if (number > input.trialLog().found()) {
        throw new InputException(
            "Trial "
                + number
                + " is marked bad, but there are only "
                + Words.count(input.trialLog().found(), "pulse")
                + ". Take the mark away, or put \"exclude\" after \"pulses\".");
      }
      reasons.put(number, Review.REASON);
    }
    List<String> parts = new ArrayList<>();
    if (!settings.channels().isEmpty()) {
      parts.add(Words.list("channel", settings.channels()));
    }
    if (!reasons.isEmpty()) {
      parts.add(Words.list("trial", reasons.keySet()));
    }
    if (!parts.isEmpty()) {
      context.report(
          FindingCode.TRIALS_REJECTED
              .of("Left out " + String.join(", and ", parts) + ", marked bad by the user.")
              .onChannels(settings.channels())
              .inTrials(settings.trials()));
      context.note("These were " + String.join(", and ", parts) + ".");
    }
    Review review = context.latest(Review.class).orElse(Review.NONE);
    if (!settings.recording().isEmpty()
        && !(review.badChannels().containsAll(settings.channels())
            && review.trials().rejected().containsAll(settings.trials()))) {
      context.report(
          FindingCode.MARKS_BY_NAME
              .of(
                  "The pipeline's marks know their recording only by the name "
                      + Words.quote(settings.recording())
                      + ", so they may have been made in another. If they belong here, move them to"
                      + " this recording's review file. Then take the step \"exclude\" out of the"
                      + " pipeline.")
              .onChannels(settings.channels())
              .inTrials(settings.trials()));
    }
    return input.withMontage(montage).withTrialLog(input.trialLog().reject(reasons));
  }

  @Override
  public String describe(Settings settings) {
    return "Channels and trials that were marked by eye were left out.";
  }
}
