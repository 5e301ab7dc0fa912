package org.pulsebench.kit.internal.contract;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.Progress;
import org.pulsebench.core.data.Data;
import org.pulsebench.core.data.Epochs;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.plugin.Configured;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FittedStep;
import org.pulsebench.core.plugin.Step;
import org.pulsebench.core.plugin.Steps;
import org.pulsebench.core.plugin.Traits;
import org.pulsebench.core.settings.DeclaredSettings;
import org.pulsebench.signal.Matrices;

/** Holds a step to what it declares, on trials with mains, blinks, a recharge and an outlier. */
final class TraitChecks {
  private static final int OUTLIER = 11;
  private static final double LATER_VALID_MS = 25;

  private final Configured<Step<?, ?>> step;
  private final Traits traits;
  private final SampleRecording sample;
  private final Epochs trials;
  private final Context context;
  private final List<String> breaches = new ArrayList<>();

  private TraitChecks(Configured<Step<?, ?>> step, SampleRecording sample, Context context) {
    this.step = step;
    this.sample = sample;
    this.context = context;
    traits = Steps.traits(step);
    trials = troubled(sample.epochs);
  }

  /** Words that follow the step's name. Refusing an input is no breach. */
  static List<String> breaches(
      Configured<Step<?, ?>> step, SampleRecording sample, Context context) {
    TraitChecks checks = new TraitChecks(step, sample, context);
    Class<?> takes = Steps.inputType(step.plugin());
    List<Runnable> all = new ArrayList<>();
    if (takes.isInstance(sample.recording) && checks.traits.isDeclared()) {
      all.add(checks::onRecording);
    }
    if (takes.isInstance(sample.epochs) && checks.traits.isDeclared()) {
      all.addAll(
          List.of(
              checks::kind,
              checks::scope,
              checks::bridging,
              checks::linearity,
              checks::rejection,
              checks::furtherTrials));
    }
    // A script cannot keep anything from one run to the next.
    if (takes.isInstance(sample.epochs) && !(step.settings() instanceof DeclaredSettings)) {
      all.add(
          () ->
              checks.require(
                  LiveCheck.equalsOffline(step, checks.trials, context),
                  "gives another average when the trials come one by one than from all at once."));
    }
    for (Runnable check : all) {
      try {
        check.run();
      } catch (InputException refusal) {
        // A step may need what an earlier one found, or more trials.
      }
    }
    return checks.breaches;
  }

  private static Epochs troubled(Epochs plain) {
    TimeAxis times = plain.times();
    return plain.compute(
        Progress.NONE,
        index -> {
          double[][] trial = plain.trial(index);
          Random random = new Random(index);
          double phase = 2 * Math.PI * random.nextDouble();
          for (int c = 0; c < trial.length; c++) {
            double blinkUv = index % 4 == 2 ? 120 * Math.exp(-c / 2 * 1.5) : 0;
            for (int i = 0; i < times.count(); i++) {
              double ms = times.timeMs(i);
              trial[c][i] +=
                  (4 + c) * Math.sin(phase + 2 * Math.PI * ms / 20)
                      + blinkUv * Math.exp(-Math.pow((ms - 200 - 20 * index) / 60, 2))
                      + (i == times.from(80) ? 200 : 0)
                      + (index + 1 == OUTLIER ? 100 * random.nextGaussian() : 0);
            }
          }
          return trial;
        });
  }

  private void require(boolean holds, String otherwise) {
    if (!holds) {
      breaches.add(otherwise);
    }
  }

  private Data apply(Data input) {
    return Steps.apply(step, input, context.isolated());
  }

  private void onRecording() {
    Recording whole = sample.recording;
    Data result = apply(whole);
    require(
        traits.cuts() == result instanceof Epochs,
        "must declare cutting() exactly if it cuts trials.");
    int length = (int) whole.trialLog().onset(whole.trialLog().found());
    if (traits.scope() == Traits.Scope.PER_TRIAL
        && result instanceof Recording later
        && later.rateHz() == whole.rateHz()) {
      Recording start = new Recording(whole.montage(), whole.rateHz(), length, whole::read);
      require(
          apply(start) instanceof Recording earlier
              && Samples.agree(earlier.read(0, length), later.read(0, length)),
          "declares that it works per trial, but its samples change when the recording grows.");
    }
  }

  private void kind() {
    require(
        traits.averages() == apply(trials) instanceof Evoked,
        "must declare averaging() exactly if it averages trials.");
  }

  private void scope() {
    if (traits.scope() == Traits.Scope.PER_TRIAL) {
      require(
          agreeOn(Samples.only(trials, number -> number % 2 == 1))
              && agreeOn(Samples.only(trials, number -> number % 2 == 0)),
          "declares that it works per trial, but a trial's result depends on the others.");
    } else if (traits.scope() == Traits.Scope.CAUSAL) {
      require(
          IntStream.range(Math.max(1, traits.warmUpTrials()), trials.size())
              .allMatch(count -> agreeOn(Samples.only(trials, number -> number <= count))),
          "declares that it is causal, but a trial's result depends on later ones.");
    }
  }

  /** Whether some of the trials get the same verdicts and samples as they do among all. */
  private boolean agreeOn(Epochs some) {
    return !(apply(some) instanceof Epochs part && apply(trials) instanceof Epochs whole)
        || Samples.agree(part, Samples.only(whole, some.trialLog().accepted()::contains));
  }

  private void bridging() {
    int[] later = new int[trials.montage().size()];
    Arrays.fill(later, trials.times().from(LATER_VALID_MS));
    if (traits.scope() != Traits.Scope.ALL_TRIALS && !traits.bridges()) {
      require(
          agreeOn(trials.withFirstValid(later)),
          "depends on each channel's first valid sample, but does not declare bridging().");
    }
  }

  /** The last trial is made a combination of the first two, and must stay one. */
  private void linearity() {
    int last = trials.size();
    double[] weights = {1.5, -0.75};
    double[][] mixed = Matrices.combine(List.of(trials.trial(0), trials.trial(1)), weights);
    if (traits.isLinear()
        && apply(trials.compute(Progress.NONE, k -> k == last - 1 ? mixed : trials.trial(k)))
            instanceof Epochs result
        && result.size() == last) {
      require(
          Samples.agree(
              result.trial(last - 1),
              Matrices.combine(List.of(result.trial(0), result.trial(1)), weights)),
          "declares that it is linear, but a sum of trials does not give the sum of their"
              + " results.");
    }
  }

  private void rejection() {
    if (traits.onlyRejects()) {
      require(
          apply(trials) instanceof Epochs result
              && result.montage().equals(trials.montage())
              && IntStream.range(0, result.montage().size())
                  .allMatch(c -> result.firstValid(c) == trials.firstValid(c))
              && Samples.agree(result, trials.reject(result.trialLog().rejected())),
          "declares that it only rejects, but it changes samples or channels.");
    }
  }

  private void furtherTrials() {
    if (step.plugin() instanceof FittedStep<?> fitted) {
      require(
          step.guard(() -> treatsFurtherTrials(fitted)),
          "has a fit that treats a fitted trial otherwise once further ones have come.");
    }
  }

  private <S extends Record> boolean treatsFurtherTrials(FittedStep<S> plugin) {
    Epochs first = Samples.only(trials, number -> number < OUTLIER);
    FittedStep.Fit fit = plugin.fit(first, step.settingsFor(plugin), context.isolated());
    Epochs all = fit.applyTo(trials);
    // The further trials are read too, where a fit that knows only its own would fail.
    all.average(Progress.NONE);
    return Samples.agree(fit.applyTo(first), Samples.only(all, number -> number < OUTLIER));
  }
}
