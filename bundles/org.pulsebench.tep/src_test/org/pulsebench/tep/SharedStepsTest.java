package org.pulsebench.tep;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.pulsebench.core.data.Data;
import org.pulsebench.core.data.Epochs;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.data.TrialLog;
import org.pulsebench.core.pipeline.Pipeline;
import org.pulsebench.core.pipeline.PipelineRunner;
import org.pulsebench.core.plugin.Catalog;
import org.pulsebench.core.plugin.Conditions;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.DecayRemoval;
import org.pulsebench.core.plugin.Declaration;
import org.pulsebench.core.plugin.Extension;
import org.pulsebench.core.plugin.ExtensionPoint;
import org.pulsebench.core.plugin.Monitor;
import org.pulsebench.core.plugin.Step;
import org.pulsebench.core.settings.NoSettings;
import org.pulsebench.signal.Matrices;
import org.pulsebench.signal.Vectors;

class SharedStepsTest {
  private static final TimeAxis TIMES = new TimeAxis(-1, 1000, 4);
  private static final Montage CZ = Montage.of("Cz");

  /** Trial n holds 10 n µV from the pulse on, and odd and even ones are two conditions. */
  static final class Cut implements Step<Recording, NoSettings> {
    @Override
    public Data apply(Recording input, NoSettings settings, Context context) {
      context.attach(
          new Conditions(List.of("odd", "even"), Map.of(1, "odd", 2, "even", 3, "odd", 4, "even")));
      return Epochs.of(
          CZ,
          TIMES,
          TrialLog.of(List.of(0L, 1L, 2L, 3L)),
          n -> new double[][] {{0, 10 * n, 10 * n, 10 * n}});
    }
  }

  /** Takes nine tenths of each trial, and holds from 1 ms on. */
  static final class Remove implements Step<Epochs, NoSettings> {
    @Override
    public Data apply(Epochs input, NoSettings settings, Context context) {
      Evoked before = input.average(context);
      Evoked artifact =
          before.withSamples(new double[][] {{0, 0, 22.5, 22.5}}).withFirstValid(new int[] {2});
      context.attach(new DecayRemoval("test", before, artifact, Optional.empty()));
      return input.mapLazily(trial -> Matrices.addScaled(Vectors.copy(trial), -0.9, trial));
    }
  }

  private static Extension<?> step(String id, Object step) {
    return new Extension<>(
        ExtensionPoint.STEPS, new Declaration(id, id, "", "test", "0"), () -> step);
  }

  @Test
  void eachConditionHasTheArtifactThatWasTakenFromItsTrials() {
    Catalog catalog =
        new Catalog(
            List.of(step("cut", new Cut()), step("remove", new Remove())), List.of(), List.of());
    Pipeline pipeline =
        new Pipeline(
            "test",
            Stream.of("cut", "remove").map(id -> new Pipeline.Stage(id, Map.of())).toList(),
            Map.of(),
            Map.of());
    SharedSteps steps =
        new SharedSteps(
            Recording.of(CZ, 1000, new double[1][8]),
            new PipelineRunner(pipeline, catalog),
            2,
            new Context(catalog, Monitor.SILENT));
    DecayRemoval odd = steps.runOf("odd").attachments(DecayRemoval.class).get(0);
    DecayRemoval even = steps.runOf("even").attachments(DecayRemoval.class).get(0);
    assertArrayEquals(new double[] {0, 20, 20, 20}, odd.before().trace(0), 1e-9);
    assertArrayEquals(new double[] {0, 0, 18, 18}, odd.artifact().trace(0), 1e-9);
    assertArrayEquals(new double[] {0, 0, 27, 27}, even.artifact().trace(0), 1e-9);
    assertEquals(22.5, steps.run().attachments(DecayRemoval.class).get(0).artifact().value(0, 2));
  }
}
