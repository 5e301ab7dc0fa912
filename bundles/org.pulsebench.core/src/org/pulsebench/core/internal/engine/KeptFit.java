package org.pulsebench.core.internal.engine;

import java.util.List;
import java.util.stream.IntStream;
import org.pulsebench.core.data.Epochs;
import org.pulsebench.core.internal.store.Revisions;
import org.pulsebench.core.plugin.Carryover;
import org.pulsebench.core.plugin.Configured;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Finding;
import org.pulsebench.core.plugin.FittedStep;
import org.pulsebench.core.plugin.Mode;
import org.pulsebench.core.plugin.Step;

/** A step's fit with all that the step said of it, so that a provisional run can use it again. */
final class KeptFit {
  private FittedStep.Fit fit = FittedStep.Fit.NONE;
  private long revision;
  private List<Long> onsets = List.of();
  private List<Long> revisions = List.of();
  private List<Object> attachments = List.of();
  private List<Finding> findings = List.of();
  private List<String> notes = List.of();

  private KeptFit() {}

  /** The fit that was kept under a key if the context allows that, and else a new one. */
  static KeptFit of(
      Configured<Step<?, ?>> step, int position, Object key, Epochs input, Context context) {
    KeptFit kept = Carryover.keep(context, key, KeptFit.class, KeptFit::new);
    List<Long> revisions = IntStream.range(0, input.size()).mapToObj(input::revision).toList();
    if (context.is(Mode.PROVISIONAL) && kept.knows(input)) {
      if (!revisions.equals(kept.revisions)) {
        context.attach(new StaleFit(position, input, kept.revisions.size()));
      }
      kept.attachments.forEach(context::attach);
      kept.findings.forEach(context::report);
      kept.notes.forEach(context::note);
    } else {
      kept.fit = step.guard(() -> fit((FittedStep<?>) step.plugin(), step, input, context));
      kept.revision = Revisions.fresh();
      kept.onsets = input.trialLog().onsets();
      kept.revisions = revisions;
      kept.attachments = context.attachments(Object.class);
      kept.findings = context.findings();
      kept.notes = context.notes();
    }
    return kept;
  }

  private static <S extends Record> FittedStep.Fit fit(
      FittedStep<S> plugin, Configured<?> step, Epochs input, Context context) {
    return plugin.fit(input, step.settingsFor(plugin), context);
  }

  /** A fit knows trials by their numbers, which must still mean the same pulses. */
  private boolean knows(Epochs input) {
    List<Long> now = input.trialLog().onsets();
    return !revisions.isEmpty()
        && now.size() >= onsets.size()
        && now.subList(0, onsets.size()).equals(onsets);
  }

  long revision() {
    return revision;
  }

  Epochs applyTo(Epochs trials) {
    return fit.applyTo(trials);
  }
}
