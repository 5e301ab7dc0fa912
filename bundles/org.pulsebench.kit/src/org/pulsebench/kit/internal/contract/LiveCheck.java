package org.pulsebench.kit.internal.contract;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pulsebench.core.InputException;
import org.pulsebench.core.Progress;
import org.pulsebench.core.data.Data;
import org.pulsebench.core.data.Epochs;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.internal.engine.StepCall;
import org.pulsebench.core.plugin.Carryover;
import org.pulsebench.core.plugin.Configured;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Mode;
import org.pulsebench.core.plugin.Step;
import org.pulsebench.core.plugin.Steps;
import org.pulsebench.core.settings.NoSettings;

/**
 * Runs a step as a live recording does, on more and more trials, with an average that goes on from
 * its last sum.
 */
final class LiveCheck {
  private static final int MORE_EACH_TIME = 4;

  private LiveCheck() {}

  static boolean equalsOffline(Configured<Step<?, ?>> step, Epochs trials, Context context) {
    Carryover carryover = new Carryover();
    Optional<Evoked> live = Optional.empty();
    for (int count = trials.size() % MORE_EACH_TIME;
        count <= trials.size();
        count += MORE_EACH_TIME) {
      int last = count;
      Context own = context.isolated().withCarryover(carryover).with(Mode.LIVE);
      try {
        Data result =
            new StepCall(List.of(step), 0, Map.of(), own)
                .apply(Samples.only(trials, number -> number <= Math.max(1, last)));
        live =
            Optional.of(
                result instanceof Epochs cleaned ? resumedAverage(cleaned, own) : (Evoked) result);
        carryover.tidy();
      } catch (InputException tooFew) {
        live = Optional.empty();
        carryover.clear();
      }
    }
    carryover.clear();
    Data offline = Steps.apply(step, trials, context.isolated());
    Evoked expected =
        offline instanceof Epochs cleaned ? cleaned.average(Progress.NONE) : (Evoked) offline;
    return live.filter(
            average ->
                average.trialLog().equals(expected.trialLog())
                    && Samples.agree(expected.samples(), average.samples()))
        .isPresent();
  }

  private static Evoked resumedAverage(Epochs trials, Context context) {
    Carryover.Resumed<double[][]> sum =
        Carryover.resume(
            context,
            trials,
            new NoSettings(),
            double[][].class,
            () -> new double[trials.montage().size()][trials.times().count()]);
    return trials.average(sum.state(), sum.done(), Progress.NONE);
  }
}
