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
import org.pulsebench.signal.Vectors;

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
                    .map(Vectors::toDoubles)
                    .toArray(double[][]::new))
        .withFirstValid(firstValid);
  }

  /** Centred on a sample; with an even factor the two outermost count half. */
  private static float[] decimate(double[] trace, int first, int factor, int count) {
    int half = factor / 2;
    // With its ends repeated, the trace has a whole window round every sample.
    double[] padded = new double[trace.length + 2 * half];
    Arrays.fill(padded, 0, half, trace[0]);
    System.arraycopy(trace, 0, padded, half, trace.length);
    Arrays.fill(padded, half + trace.length, padded.length, trace[trace.length - 1]);
    double[] sums = new double[count];
    for (int shift = 0; shift <= 2 * half; shift++) {
      boolean isHalf = factor % 2 == 0 && (shift == 0 || shift == 2 * half);
      addEvery(factor, sums, (isHalf ? 0.5 : 1) / factor, padded, first + shift);
    }
    return Vectors.toFloats(sums);
  }

  private static void addEvery(int step, double[] sums, double weight, double[] x, int from) {
    for (int k = 0; k < sums.length; k++) {
      sums[k] += weight * x[from + k * step];
    }
  }

  @Override
  public String describe(Settings settings) {
    return "Trials sampled faster than "
        + Numbers.brief(settings.maxRateHz())
        + " Hz were decimated by averaging neighbouring samples.";
  }
}
