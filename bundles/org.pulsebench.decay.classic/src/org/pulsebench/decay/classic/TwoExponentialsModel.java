package org.pulsebench.decay.classic;

import java.util.Arrays;
import java.util.function.Function;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.DecayFit;
import org.pulsebench.core.plugin.DecayInput;
import org.pulsebench.core.plugin.DecayModel;
import org.pulsebench.core.settings.Setting;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.signal.LeastSquares;
import org.pulsebench.signal.SeparableFit;

/** Fits two exponentials, free in size, sign and time constant, to all samples of each channel. */
public final class TwoExponentialsModel implements DecayModel<TwoExponentialsModel.Settings> {
  /** The fit runs to the end of the trial. */
  public record Settings(
      @Setting(
              label = "Start",
              unit = "ms",
              initial = "1.5",
              min = 0,
              help = "Where the fit starts; later on a channel that is still clipped.")
          double startMs) {}

  private static final double FASTEST_MS = 0.12;
  private static final double SLOWEST_MS = 1000;
  private static final double[] START = {Math.log(2), Math.log(10)};
  private static final int FEWEST_SAMPLES = 5;

  @Override
  public DecayFit fit(DecayInput input, Settings settings, Context context) {
    double[][] samples = input.samples();
    DecayFit fit = new DecayFit(input);
    context.forEach(
        samples.length,
        channel -> {
          int first = input.firstUsable(channel, settings.startMs());
          double[] tail = Arrays.copyOfRange(samples[channel], first, samples[channel].length);
          if (tail.length >= FEWEST_SAMPLES) {
            Function<double[], double[][]> columns =
                logTaus -> exponentials(logTaus, input.times().stepMs(), tail.length);
            SeparableFit.Solution best = SeparableFit.fit(tail, columns, START);
            double[] artifact = new double[samples[channel].length];
            System.arraycopy(
                LeastSquares.combine(columns.apply(best.parameters()), best.weights()),
                0,
                artifact,
                first,
                tail.length);
            fit.set(channel, first, artifact);
          }
        });
    return fit;
  }

  private static double[][] exponentials(double[] logTaus, double stepMs, int length) {
    double[][] columns = new double[logTaus.length][length];
    for (int k = 0; k < columns.length; k++) {
      double ratio =
          Math.exp(-stepMs / Math.max(FASTEST_MS, Math.min(SLOWEST_MS, Math.exp(logTaus[k]))));
      double value = 1;
      // Stopping early keeps clear of subnormal numbers, which are slow.
      for (int i = 0; i < length && value > 1e-30; i++) {
        columns[k][i] = value;
        value *= ratio;
      }
    }
    return columns;
  }

  @Override
  public String describe(Settings settings) {
    return "A sum of two exponentials was fitted to each channel by least squares, from "
        + Numbers.brief(settings.startMs())
        + " ms on.";
  }
}
