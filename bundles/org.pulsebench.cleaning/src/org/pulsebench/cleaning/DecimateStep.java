package org.pulsebench.cleaning;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.pulsebench.core.data.Data;
import org.pulsebench.core.data.Epochs;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.plugin.Carryover;
import org.pulsebench.core.plugin.Causal;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Step;
import org.pulsebench.core.settings.Setting;
import org.pulsebench.core.text.Numbers;

/**
 * Lowers the rate by averaging neighbouring samples. Unlike a sharper filter, that does not make
 * the pulse ring.
 */
public final class DecimateStep implements Step<Epochs, DecimateStep.Settings> {
  /** The default keeps the shape of a twitch, and the trials of a fast amplifier in memory. */
  public record Settings(
      @Setting(
              label = "Highest rate",
              unit = "Hz",
              initial = "2500",
              min = 100,
              help =
                  "The rate is divided by the smallest whole number that brings it to this or"
                      + " below.")
          double maxRateHz) {}

  private record Store(Map<Integer, float[][]> byNumber) {}

  @Override
  public Data apply(Epochs input, Settings settings, Context context) {
    int factor = (int) Math.ceil(input.rateHz() / settings.maxRateHz() - 1e-9);
    if (factor <= 1) {
      context.attach(new Causal(0));
      return input;
    }
    TimeAxis old = input.times();
    int first = old.from(0) % factor;
    TimeAxis times =
        new TimeAxis(
            old.timeMs(first), old.rateHz() / factor, (old.count() - first - 1) / factor + 1);
    Carryover.Resumed<Store> earlier =
        Carryover.resume(
            context, input, settings, Store.class, () -> new Store(new ConcurrentHashMap<>()));
    Map<Integer, float[][]> store = earlier.state().byNumber();
    context.forEach(
        input.size() - earlier.done(),
        k ->
            store.put(
                input.number(earlier.done() + k),
                Arrays.stream(input.trial(earlier.done() + k))
                    .map(trace -> decimate(trace, first, factor, times.count()))
                    .toArray(float[][]::new)));
    int[] firstValid =
        IntStream.range(0, input.montage().size())
            .map(c -> times.from(old.timeMs(input.firstValid(c) + factor / 2)))
            .toArray();
    context.note("That gave " + Numbers.brief(times.rateHz()) + " Hz.");
    if (Arrays.stream(input.montage().goodEeg()).allMatch(c -> input.clipped(c).isEmpty())) {
      context.attach(new Causal(0));
    }
    return Epochs.of(
            input.montage(),
            times,
            input.trialLog(),
            number ->
                Arrays.stream(store.getOrDefault(number, new float[0][]))
                    .map(DecimateStep::widen)
                    .toArray(double[][]::new))
        .withFirstValid(firstValid);
  }

  /** Centred on a sample; with an even factor the two outermost count half. */
  private static float[] decimate(double[] trace, int first, int factor, int count) {
    float[] means = new float[count];
    int half = factor / 2;
    int last = trace.length - 1;
    for (int k = 0; k < count; k++) {
      int centre = first + k * factor;
      double sum =
          factor % 2 == 0
              ? -(trace[Math.max(0, centre - half)] + trace[Math.min(last, centre + half)]) / 2
              : 0;
      for (int i = centre - half; i <= centre + half; i++) {
        sum += trace[Math.max(0, Math.min(last, i))];
      }
      means[k] = (float) (sum / factor);
    }
    return means;
  }

  private static double[] widen(float[] trace) {
    double[] wide = new double[trace.length];
    for (int i = 0; i < wide.length; i++) {
      wide[i] = trace[i];
    }
    return wide;
  }

  @Override
  public String describe(Settings settings) {
    return "Trials sampled faster than "
        + Numbers.brief(settings.maxRateHz())
        + " Hz were decimated by averaging neighbouring samples.";
  }
}
