package org.pulsebench.stability;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.pulsebench.core.data.Data;
import org.pulsebench.core.data.Epochs;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.data.TrialLog;
import org.pulsebench.core.pipeline.Pipeline;
import org.pulsebench.core.pipeline.PipelineRunner;
import org.pulsebench.core.plugin.Catalog;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Declaration;
import org.pulsebench.core.plugin.EarlierPulses;
import org.pulsebench.core.plugin.Extension;
import org.pulsebench.core.plugin.ExtensionPoint;
import org.pulsebench.core.plugin.Monitor;
import org.pulsebench.core.plugin.Step;
import org.pulsebench.core.settings.NoSettings;

class CandidatesTest {
  private static final Montage CZ = Montage.of("Cz");

  static final class Cut implements Step<Recording, NoSettings> {
    @Override
    public Data apply(Recording input, NoSettings settings, Context context) {
      context.attach(new EarlierPulses(Set.of(1)));
      return Epochs.of(
          CZ, new TimeAxis(-1, 1000, 4), TrialLog.of(List.of(0L, 1L)), number -> new double[1][4]);
    }
  }

  static final class Average implements Step<Epochs, NoSettings> {
    @Override
    public Data apply(Epochs input, NoSettings settings, Context context) {
      return input.average(context);
    }
  }

  private static Extension<?> step(String id, Object step) {
    return new Extension<>(
        ExtensionPoint.STEPS, new Declaration(id, id, "", "test", "0"), () -> step);
  }

  /** Without it, the earlier pulse of each pair would be doubted as a lost trial. */
  @Test
  void theWholeRunKeepsWhatItsFirstStepsFound() {
    Catalog catalog =
        new Catalog(
            List.of(step("cut", new Cut()), step("average", new Average())), List.of(), List.of());
    Pipeline pipeline =
        new Pipeline(
            "test",
            Stream.of("cut", "average").map(id -> new Pipeline.Stage(id, Map.of())).toList(),
            Map.of(),
            Map.of());
    Candidates candidates =
        new Candidates(
            Recording.of(CZ, 1000, new double[1][8]),
            new PipelineRunner(pipeline, catalog),
            new Context(catalog, Monitor.SILENT));
    assertEquals(
        List.of(new EarlierPulses(Set.of(1))), candidates.whole().attachments(EarlierPulses.class));
  }
}
