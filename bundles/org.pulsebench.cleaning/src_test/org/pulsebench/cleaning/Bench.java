package org.pulsebench.cleaning;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.pulsebench.core.data.Channel;
import org.pulsebench.core.data.Data;
import org.pulsebench.core.data.Epochs;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.Position;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.data.TrialLog;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Declaration;
import org.pulsebench.core.plugin.Extension;
import org.pulsebench.core.plugin.ExtensionPoint;
import org.pulsebench.core.plugin.Step;
import org.pulsebench.core.plugin.Steps;
import org.pulsebench.signal.Vectors;

/** Runs steps one after another, as a pipeline does. */
public final class Bench {
  public final Context context = Context.standalone();

  public Data run(Step<?, ?> step, Data input, Object... settings) {
    Map<String, Object> values = new HashMap<>();
    for (int k = 0; k < settings.length; k += 2) {
      values.put((String) settings[k], settings[k + 1]);
    }
    return Steps.apply(
        new Extension<>(ExtensionPoint.STEPS, new Declaration("step", "", "", "", ""), () -> step)
            .configure(values),
        input,
        context.task("", 0, 1));
  }

  /** Electrodes on a spiral from the vertex down. */
  public static Montage spiral(int count, double degreesEach) {
    return new Montage(
        IntStream.range(0, count)
            .mapToObj(
                k ->
                    Channel.of("E" + k)
                        .withPosition(
                            Optional.of(Position.spherical(90, 15 + degreesEach * k, 137 * k))))
            .toList());
  }

  public static Epochs epochs(Montage montage, TimeAxis times, List<double[][]> trials) {
    return Epochs.of(
        montage,
        times,
        TrialLog.of(LongStream.range(0, trials.size()).boxed().toList()),
        number -> Vectors.copy(trials.get(number - 1)));
  }
}
