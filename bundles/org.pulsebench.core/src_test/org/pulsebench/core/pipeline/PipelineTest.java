package org.pulsebench.core.pipeline;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Data;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.plugin.Catalog;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Declaration;
import org.pulsebench.core.plugin.Extension;
import org.pulsebench.core.plugin.ExtensionPoint;
import org.pulsebench.core.plugin.Monitor;
import org.pulsebench.core.plugin.PluginException;
import org.pulsebench.core.plugin.Step;
import org.pulsebench.core.settings.Setting;

class PipelineTest {
  public static class Gain implements Step<Evoked, Gain.Settings> {
    record Settings(
        @Setting(label = "Factor", help = "h", initial = "2") double factor,
        @Setting(label = "Label", help = "h") String label) {}

    @Override
    public Data apply(Evoked input, Settings settings, Context context) {
      if (settings.label().equals("bug")) {
        throw new ArrayIndexOutOfBoundsException(7);
      }
      return input.withSamples(new double[][] {{input.value(0, 0) * settings.factor()}});
    }
  }

  private static final Catalog CATALOG =
      new Catalog(
          List.of(
              new Extension<>(
                  ExtensionPoint.STEPS,
                  new Declaration("gain", "Gain", "", "org.lab", "1.2.3"),
                  Gain::new)),
          List.of(),
          List.of());
  private static final Evoked ONE =
      Evoked.of(Montage.of("Cz"), new TimeAxis(0, 1000, 1), new double[][] {{1}});

  @TempDir Path folder;

  private Pipeline read(String yaml) throws IOException {
    return PipelineFile.read(Files.writeString(folder.resolve("p.yaml"), yaml), CATALOG);
  }

  private static Run run(Pipeline pipeline, Data input, Monitor monitor) {
    return new PipelineRunner(pipeline, CATALOG).run(input, new Context(CATALOG, monitor));
  }

  @Test
  void provenanceHoldsEverySettingAndReruns() throws IOException {
    Pipeline pipeline =
        read("steps:\n- gain\n- gain: {label: 007}").set(Map.of("gain#2.factor", "0.1"));
    Run run = run(pipeline, ONE, Monitor.SILENT);
    assertEquals(0.2, ((Evoked) run.result()).value(0, 0));
    assertEquals(Map.of("org.lab", "1.2.3"), run.pipeline().versions());
    assertEquals(
        "The step \"gain\" was applied, with factor = 0.1 and label = 007.",
        run.methods().get(1).text());
    PipelineFile.write(run.pipeline(), folder.resolve("stored.yaml"));
    assertEquals(
        run.pipeline(),
        run(PipelineFile.read(folder.resolve("stored.yaml"), CATALOG), ONE, Monitor.SILENT)
            .pipeline());
  }

  @Test
  void anotherVersionIsPointedOut() throws IOException {
    Context context = new Context(CATALOG, Monitor.SILENT);
    new PipelineRunner(read("steps: [gain]\nbundles: {org.lab: 1.0.0}"), CATALOG).run(ONE, context);
    assertTrue(context.warnings().get(0).contains("org.lab 1.0.0 and ran with 1.2.3"));
  }

  @Test
  void progressRisesAndCancellingStopsTheRun() throws IOException {
    List<Double> seen = new ArrayList<>();
    Monitor monitor =
        new Monitor() {
          @Override
          public void progress(String task, double fraction) {
            seen.add(fraction);
          }

          @Override
          public boolean isCancelled() {
            return seen.size() == 3;
          }
        };
    Pipeline pipeline = read("steps: [gain, gain, gain, gain]");
    assertThrows(CancellationException.class, () -> run(pipeline, ONE, monitor));
    assertEquals(List.of(0.0, 0.25, 0.5), seen);
  }

  @Test
  void aBugIsBlamedOnItsPluginAndWrongOrderOnTheUser() throws IOException {
    Pipeline buggy = read("steps:\n- gain: {label: bug}");
    assertTrue(
        assertThrows(PluginException.class, () -> run(buggy, ONE, Monitor.SILENT))
            .getMessage()
            .contains("\"gain\" of org.lab"));
    assertTrue(
        assertThrows(InputException.class, () -> run(buggy, ONE.asRecording(), Monitor.SILENT))
            .getMessage()
            .contains("takes an average"));
  }

  @Test
  void faultyFilesAreRefusedWithTheCause() {
    Map.of(
            "steps: [gian]",
            "Did you mean \"gain\"",
            "version: 2\nsteps: [gain]",
            "format version",
            "stpes: [gain]",
            "Did you mean \"steps\"",
            "steps:\n- gain: {factor: 1, factor: 2}",
            "given twice",
            "steps: [gain",
            "not YAML",
            "name: &a [x]\nsteps: *a",
            "aliases",
            "",
            "no steps",
            "steps: " + "[".repeat(100_000),
            "64 levels")
        .forEach(
            (yaml, cause) -> {
              String message = assertThrows(InputException.class, () -> read(yaml)).getMessage();
              assertTrue(message.contains(cause) && message.contains("p.yaml"), message);
            });
  }
}
