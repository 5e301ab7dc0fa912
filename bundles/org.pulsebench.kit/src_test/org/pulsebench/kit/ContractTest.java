package org.pulsebench.kit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pulsebench.core.data.Data;
import org.pulsebench.core.data.Epochs;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Step;
import org.pulsebench.core.settings.NoSettings;
import org.pulsebench.core.settings.Setting;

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

  @ParameterizedTest
  @CsvSource({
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
