package org.pulsebench.steps;

import java.util.Arrays;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Data;
import org.pulsebench.core.data.TimeLocked;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Step;
import org.pulsebench.core.settings.Setting;
import org.pulsebench.core.text.Words;
import org.pulsebench.signal.Smoothing;

/** Replaces the pulse by a straight line, and marks those samples as not being data. */
public final class BridgeStep implements Step<TimeLocked, BridgeStep.Settings> {
  /** A channel that clips for longer is bridged until it stops. */
  public record Settings(
      @Setting(
              label = "From",
              unit = "ms",
              initial = "-2",
              max = 0,
              help = "The first time that is replaced.")
          double fromMs,
      @Setting(
              label = "To",
              unit = "ms",
              initial = "10",
              min = 0,
              help = "The last time that is replaced.")
          double toMs) {}

  @Override
  public Data apply(TimeLocked input, Settings settings, Context context) {
    int from = input.times().from(settings.fromMs());
    int[] firstValid = new int[input.montage().size()];
    Arrays.setAll(
        firstValid, c -> Math.max(input.firstValid(c), input.times().to(settings.toMs())));
    if (input.times().to(settings.toMs()) == input.times().count()) {
      throw new InputException(
          "The bridge reaches the end of the trials. Shorten it with --set bridge.toMs=….");
    }
    return input
        .withFirstValid(firstValid)
        .mapLazily(
            trial -> {
              for (int c = 0; c < trial.length; c++) {
                Smoothing.bridge(trial[c], from, firstValid[c]);
              }
              return trial;
            });
  }

  @Override
  public String describe(Settings settings) {
    return "The samples from "
        + Words.span(settings.fromMs(), settings.toMs())
        + " were replaced by a straight line.";
  }
}
