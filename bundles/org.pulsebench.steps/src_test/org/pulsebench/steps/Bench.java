package org.pulsebench.steps;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.LongStream;
import org.pulsebench.core.data.Data;
import org.pulsebench.core.data.Epochs;
import org.pulsebench.core.data.Event;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.data.TrialLog;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Declaration;
import org.pulsebench.core.plugin.Extension;
import org.pulsebench.core.plugin.ExtensionPoint;
import org.pulsebench.core.plugin.Step;
import org.pulsebench.core.plugin.Steps;

/** Small recordings at 2 kHz with known pulses, and a way to run steps on them. */
final class Bench {
  static final List<Long> ONSETS = LongStream.range(0, 12).mapToObj(k -> 500 + 2011 * k).toList();

  final Context context = Context.standalone();
  final double[][] samples = new double[4][25_000];
  final Montage montage = Montage.of("C3", "Cz", "C4", "FDI");

  Bench() {
    Random random = new Random(1);
    for (int c = 0; c < samples.length; c++) {
      Arrays.setAll(samples[c], i -> random.nextGaussian());
      for (long onset : ONSETS) {
        for (int i = 0; i < 400; i++) {
          samples[c][(int) onset + i] +=
              (c + 1) * (i < 2 ? 3000 - 5000 * i : 500 * Math.exp(-i / 20.0));
        }
      }
    }
  }

  Recording marked(int lag) {
    return unmarked()
        .withEvents(ONSETS.stream().map(at -> new Event(at - lag, "Stimulus/S  1", true)).toList());
  }

  Recording unmarked() {
    return Recording.of(montage, 2000, samples);
  }

  Epochs epochs() {
    return (Epochs) run(new EpochStep(), unmarked().withTrialLog(TrialLog.of(ONSETS)));
  }

  Data run(Step<?, ?> step, Data input) {
    return run(step, input, Map.of());
  }

  Data run(Step<?, ?> step, Data input, Map<String, Object> settings) {
    Declaration declaration = new Declaration("step", "", "", "", "");
    return Steps.apply(
        new Extension<>(ExtensionPoint.STEPS, declaration, () -> step).configure(settings),
        input,
        context);
  }

  void assertWarned(String part) {
    assertTrue(
        context.warnings().stream().anyMatch(warning -> warning.contains(part)),
        context.warnings().toString());
  }
}
