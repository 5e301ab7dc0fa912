package org.pulsebench.steps;

import org.pulsebench.core.data.Data;
import org.pulsebench.core.data.Epochs;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.plugin.Carryover;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.plugin.Step;
import org.pulsebench.core.plugin.Traits;
import org.pulsebench.core.settings.Setting;
import org.pulsebench.core.text.Words;

/** Averages the accepted trials. */
public final class AverageStep implements Step<Epochs, AverageStep.Settings> {
  /** The default is where Gruenwald's early responses became stable. */
  public record Settings(
      @Setting(
              label = "Enough trials",
              initial = "20",
              min = 1,
              help = "Fewer trials than this cause a warning.")
          int enoughTrials) {}

  /** Says that the one trial is a file's ready average. */
  record Ready() {}

  @Override
  public Traits traits(Settings settings) {
    return Traits.ALL_TRIALS.averaging();
  }

  @Override
  public Data apply(Epochs input, Settings settings, Context context) {
    Carryover.Resumed<double[][]> sum =
        Carryover.resume(
            context,
            input,
            settings,
            double[][].class,
            () -> new double[input.montage().size()][input.times().count()]);
    Evoked average = input.average(sum.state(), sum.done(), context);
    if (context.latest(Ready.class).isPresent()) {
      context.note("The file holds one trial, which was taken as a ready average.");
      return average;
    }
    if (input.size() < settings.enoughTrials()) {
      context.report(
          FindingCode.TOO_FEW_TRIALS.of(
              "Too few trials: the average has only "
                  + input.size()
                  + ", and a stable response needs at least "
                  + settings.enoughTrials()
                  + ". Much of it is background EEG."));
    }
    context.note(
        "The average holds "
            + input.size()
            + " of "
            + Words.count(input.trialLog().found(), "trial")
            + ".");
    return average;
  }

  @Override
  public String describe(Settings settings) {
    return "The accepted trials were averaged.";
  }
}
