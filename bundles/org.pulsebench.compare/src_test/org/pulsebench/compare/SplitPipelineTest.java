package org.pulsebench.compare;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pulsebench.core.Progress;
import org.pulsebench.core.data.Data;
import org.pulsebench.core.data.Epochs;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.data.TimeLocked;
import org.pulsebench.core.pipeline.PipelineFile;
import org.pulsebench.core.pipeline.PipelineRunner;
import org.pulsebench.core.plugin.Context;

class SplitPipelineTest {
  private final Context context = Fixtures.context();
  private final Recording recording = Recording.of(Montage.of("Cz"), 1000, new double[1][3]);

  private SplitPipeline split(String name, boolean atDecay, Map<String, String> set) {
    SplitPipeline split =
        new SplitPipeline(
            new PipelineRunner(
                PipelineFile.find(name, context.catalog()).set(set), context.catalog()),
            atDecay);
    assertEquals(List.of(1, 2, 3), split.dryRun(recording, context).accepted());
    return split;
  }

  private static double level(Data data) {
    return (data instanceof Epochs epochs ? epochs.average(Progress.NONE) : (Evoked) data)
        .value(0, 150);
  }

  /** The trials' mean is 3, or 1.5 without the third. Late gives 2(2x − 1), and early 2(x − 1). */
  @ParameterizedTest
  @CsvSource({
    "late,true,false,6,10",
    "late,false,false,3,10",
    "early,true,false,3,4",
    "late,true,true,3,4",
    "late,false,true,3,4",
    "early,true,true,3,1"
  })
  void headAndTailMakeTheWholePipeline(
      String name, boolean atDecay, boolean withoutThird, double atSplit, double atEnd) {
    SplitPipeline split = split(name, atDecay, Map.of());
    split.exclude(withoutThird ? Map.of(3, "moved") : Map.of());
    Data head = split.head(recording, context).result();
    assertEquals(atSplit, level(head), 1e-9);
    assertEquals(atEnd, level(split.tail(head, context).get(0).result()), 1e-9);
  }

  @Test
  void aKeyChangesOnlyWithWhatItsPartDependsOn() {
    SplitPipeline usual = split("late", true, Map.of());
    SplitPipeline other = split("late", true, Map.of("decay.remover", "second"));
    assertEquals(usual.headKey(), other.headKey());
    assertNotEquals(usual.key(), other.key());
    assertEquals(usual.key(), split("late", true, Map.of("scale.factor", "2")).key());
    assertNotEquals(usual.headKey(), split("late", true, Map.of("scale#1.factor", "3")).headKey());
    other.exclude(Map.of(3, "moved"));
    assertNotEquals(usual.headKey(), other.headKey());
  }

  @ParameterizedTest
  @CsvSource({"late,true,14", "early,true,14", "late,false,7"})
  void theIdealPassesTheStepsAfterTheRemoverOnly(String name, boolean atDecay, double ideal) {
    SplitPipeline split = split(name, atDecay, Map.of());
    TimeLocked head = (TimeLocked) split.head(recording, context).result();
    Evoked result = (Evoked) split.tail(head, context).get(0).result();
    assertEquals(
        ideal,
        level(
            split.ideal(
                Fixtures.response(Fixtures.TIMES, (c, t) -> 7, "Cz"), head, result, context)),
        1e-9);
  }
}
