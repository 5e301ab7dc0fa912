package org.pulsebench.kit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pulsebench.core.Progress;
import org.pulsebench.core.data.Data;
import org.pulsebench.core.data.Epochs;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.plugin.Carryover;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FittedStep;
import org.pulsebench.core.plugin.Step;
import org.pulsebench.core.plugin.Traits;
import org.pulsebench.core.settings.NoSettings;
import org.pulsebench.core.settings.Setting;
import org.pulsebench.signal.Vectors;

class ContractTest {
  @TempDir Path folder;

  public record Unexplained(@Setting(label = "Size", help = "", initial = "1") double size) {}

  public record OutOfRange(
      @Setting(label = "Size", help = "A size.", initial = "0", min = 1) double size) {}

  public record Drifting(@Setting(label = "Size", help = "A size.", initial = "1") double size) {
    public Drifting {
      size *= 2;
    }
  }

  public static class Plain<S extends Record> implements Step<Data, S> {
    @Override
    public Data apply(Data input, S settings, Context context) {
      return input;
    }
  }

  public static class Good extends Plain<NoSettings> {}

  public static class WithoutHelp extends Plain<Unexplained> {}

  public static class WithBadDefault extends Plain<OutOfRange> {}

  public static class WithDrift extends Plain<Drifting> {}

  public static class Stateful implements Step<Evoked, NoSettings> {
    private int calls;

    @Override
    public Data apply(Evoked input, NoSettings settings, Context context) {
      double[][] samples = input.samples();
      samples[0][0] += calls++;
      return input.withSamples(samples);
    }
  }

  public static class Closing implements Step<Recording, NoSettings> {
    @Override
    public Data apply(Recording input, NoSettings settings, Context context) {
      try (input) {
        return input;
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  public static class Meddling implements Step<Evoked, NoSettings> {
    @Override
    public Data apply(Evoked input, NoSettings settings, Context context) {
      try {
        java.lang.reflect.Field samples = Evoked.class.getDeclaredField("samples");
        samples.setAccessible(true);
        ((double[][]) samples.get(input))[0][0] = 7;
        return input;
      } catch (ReflectiveOperationException e) {
        throw new IllegalStateException(e);
      }
    }
  }

  public static class Crashing implements Step<Epochs, NoSettings> {
    @Override
    public Data apply(Epochs input, NoSettings settings, Context context) {
      return input.pick(99);
    }
  }

  /** Each of these declares something of itself that is not so. */
  public abstract static class Claiming implements Step<Epochs, NoSettings> {
    private final Traits traits;
    private final Function<Epochs, Data> work;

    Claiming(Traits traits, Function<Epochs, Data> work) {
      this.traits = traits;
      this.work = work;
    }

    @Override
    public Traits traits(NoSettings settings) {
      return traits;
    }

    @Override
    public Data apply(Epochs input, NoSettings settings, Context context) {
      return work.apply(input);
    }
  }

  private static Epochs scaled(Epochs input, IntToDoubleFunction byNumber) {
    return input.map((number, trial) -> Vectors.scale(trial[0], byNumber.applyAsDouble(number)));
  }

  public static class Honest extends Claiming {
    public Honest() {
      super(Traits.PER_TRIAL.linear().costly(), input -> scaled(input, number -> 2));
    }
  }

  public static class NotPerTrial extends Claiming {
    public NotPerTrial() {
      super(
          Traits.PER_TRIAL,
          input -> scaled(input, number -> input.trialLog().accepted().indexOf(number)));
    }
  }

  public static class NotCausal extends Claiming {
    public NotCausal() {
      super(
          Traits.CAUSAL,
          input -> input.reject(Map.of(input.number(input.size() - 1), "is the last")));
    }
  }

  public static class NotLinear extends Claiming {
    public NotLinear() {
      super(
          Traits.ALL_TRIALS.linear(),
          input ->
              input
                  .map((number, trial) -> trial[0][9] = Math.abs(trial[0][9]) + 1)
                  .mapTrials(Progress.NONE, trial -> trial));
    }
  }

  public static class NotOnlyRejecting extends Claiming {
    public NotOnlyRejecting() {
      super(Traits.ALL_TRIALS.onlyRejecting(), input -> scaled(input, number -> 2));
    }
  }

  public static class Bridging extends Claiming {
    public Bridging() {
      super(Traits.PER_TRIAL, input -> input.mapTracesLazily(input::bridge));
    }
  }

  public static class KeepingTooMuch implements Step<Epochs, NoSettings> {
    @Override
    public Data apply(Epochs input, NoSettings settings, Context context) {
      int size = Carryover.keep(context, settings, Integer.class, input::size);
      return scaled(input, number -> size);
    }
  }

  public static class KnowingOnlyItsOwn implements FittedStep<NoSettings> {
    @Override
    public Fit fit(Epochs input, NoSettings settings, Context context) {
      double[] factors = new double[input.size() + 1];
      return trials -> scaled(trials, number -> factors[number]);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "Honest,",
    "NotPerTrial,depends on the others",
    "NotCausal,depends on later ones",
    "NotLinear,a sum of trials",
    "NotOnlyRejecting,changes samples",
    "Bridging,does not declare bridging",
    "KeepingTooMuch,one by one",
    "KnowingOnlyItsOwn,fails",
    "Good,",
    "WithoutHelp,no help",
    "WithBadDefault,does not load",
    "WithDrift,other settings",
    "Stateful,other numbers",
    "Closing,closes",
    "Meddling,changes its input",
    "Crashing,fails",
    "Absent,does not load"
  })
  void eachFaultIsOneBreach(String type, String words) throws IOException {
    List<String> breaches =
        Contract.breaches(
            Files.writeString(
                folder.resolve("plugin.xml"),
                "<plugin><extension point='org.pulsebench.core.steps'><step id='x' description='A"
                    + " step.' class='"
                    + getClass().getName()
                    + "$"
                    + type
                    + "'/></extension></plugin>"));
    assertEquals(words == null ? 0 : 1, breaches.size(), breaches.toString());
    breaches.forEach(breach -> assertTrue(breach.contains(words), breach));
  }
}
