package org.pulsebench.scripts;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Data;
import org.pulsebench.core.data.Epochs;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.data.TimeLocked;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.plugin.ScriptFailure;
import org.pulsebench.core.plugin.Step;
import org.pulsebench.core.settings.DeclaredSettings;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.core.text.Words;

/** A script as a step. It gets the good EEG of all trials, or an average as one trial. */
final class ScriptStep extends ScriptPlugin implements Step<TimeLocked, DeclaredSettings> {
  private static final int TIMEOUT_SECONDS = 900;

  ScriptStep(Source source, String id) {
    super(source, id, TIMEOUT_SECONDS);
  }

  @Override
  public Data apply(TimeLocked input, DeclaredSettings settings, Context context) {
    int[] good = input.montage().goodEeg();
    TimeAxis times = input.times();
    int count = input instanceof Epochs epochs ? epochs.size() : 1;
    if (good.length == 0 || count == 0) {
      throw new InputException(
          "No trial or no good EEG channel is left for "
              + name()
              + ". See the warnings for the reasons.");
    }
    int[] firstUsable =
        Arrays.stream(good)
            .map(
                c ->
                    Math.max(
                        Math.max(times.to(0), times.from(firstUsableMs(settings))),
                        input.firstValid(c)))
            .toArray();
    try (ArrayFile file = new ArrayFile()) {
      for (int index = 0; index < count; index++) {
        double[][] trial = trial(input, index);
        file.append(Arrays.stream(good).mapToObj(c -> trial[c]).toArray(double[][]::new));
        context.advance(0);
      }
      call(
          new Arguments(
              "apply",
              List.of(count, good.length, times.count()),
              input.montage().pick(good),
              times,
              firstUsable,
              Optional.empty()),
          file,
          settings,
          context);
      boolean[][] blank = new boolean[count][];
      IntFunction<double[][]> result =
          index -> {
            double[][] own = read(file, index, good.length, times.count());
            blank[index] = blankTraces(own, input);
            double[][] trial = trial(input, index);
            IntStream.range(0, good.length).forEach(k -> trial[good[k]] = own[k]);
            return trial;
          };
      return withoutBlanks(
          input instanceof Epochs epochs
              ? epochs.compute(context, result)
              : ((Evoked) input).withSamples(result.apply(0)),
          blank,
          context);
    } catch (IOException e) {
      throw noRoom(e);
    }
  }

  private static double[][] trial(TimeLocked input, int index) {
    return input instanceof Epochs epochs ? epochs.trial(index) : ((Evoked) input).samples();
  }

  private static double[][] read(ArrayFile file, int index, int channels, int times) {
    try {
      return file.matrix(index, channels, times);
    } catch (IOException e) {
      throw noRoom(e);
    }
  }

  /**
   * Which traces are all NaN. One that is so in part is a fault, since it would spread through
   * every later filter.
   */
  private boolean[] blankTraces(double[][] trial, TimeLocked input) {
    boolean[] blank = new boolean[trial.length];
    for (int k = 0; k < trial.length; k++) {
      double[] trace = trial[k];
      OptionalInt odd =
          IntStream.range(0, trace.length)
              .filter(i -> !Float.isFinite((float) trace[i]))
              .findFirst();
      blank[k] = odd.isPresent();
      if (odd.isPresent() && !Arrays.stream(trace).allMatch(Double::isNaN)) {
        throw strayValues(
            input.montage().get(input.montage().goodEeg()[k]).name()
                + " at "
                + Numbers.brief(input.times().timeMs(odd.getAsInt()))
                + " ms");
      }
    }
    return blank;
  }

  private InputException strayValues(String place) {
    return ScriptFailure.report(
        name()
            + " returned NaN or infinity on "
            + place
            + ". A step may return NaN only for a whole trial or a whole channel, which is then"
            + " left out.",
        false);
  }

  private TimeLocked withoutBlanks(TimeLocked result, boolean[][] blank, Context context) {
    int[] good = result.montage().goodEeg();
    List<Integer> kept =
        IntStream.range(0, blank.length)
            .filter(index -> IntStream.range(0, good.length).anyMatch(k -> !blank[index][k]))
            .boxed()
            .toList();
    if (kept.isEmpty()) {
      throw strayValues("all channels in all trials");
    }
    Montage montage = result.montage();
    List<String> names = new ArrayList<>();
    for (int k = 0; k < good.length; k++) {
      int channel = k;
      long blanks = kept.stream().filter(index -> blank[index][channel]).count();
      if (blanks == kept.size()) {
        names.add(montage.get(good[k]).name());
        montage = montage.with(good[k], montage.get(good[k]).withFault("left out by " + name()));
      } else if (blanks > 0) {
        throw strayValues(montage.get(good[k]).name() + " in " + Words.count(blanks, "trial"));
      }
    }
    if (!names.isEmpty()) {
      context.report(
          FindingCode.CHANNELS_LEFT_OUT
              .of(name() + " left out " + Words.list("channel", names) + ".")
              .onChannels(names));
    }
    if (!(result instanceof Epochs epochs) || kept.size() == blank.length) {
      return result.withMontage(montage);
    }
    Map<Integer, String> rejected = new TreeMap<>();
    IntStream.range(0, blank.length)
        .filter(index -> !kept.contains(index))
        .forEach(index -> rejected.put(epochs.number(index), "rejected by " + name()));
    context.report(
        FindingCode.TRIALS_REJECTED
            .of(name() + " rejected " + Words.list("trial", rejected.keySet()) + ".")
            .inTrials(rejected.keySet()));
    return epochs.reject(rejected).withMontage(montage);
  }
}
