package org.pulsebench.study;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Data;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.io.ResultFolder;
import org.pulsebench.core.pipeline.Pipeline;
import org.pulsebench.core.pipeline.PipelineFile;
import org.pulsebench.core.plugin.Command;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.ExtensionPoint;
import org.pulsebench.core.plugin.Step;
import org.pulsebench.core.settings.NoSettings;
import org.pulsebench.core.settings.Setting;

class StampTest {
  @TempDir Path root;
  private final AtomicInteger runs = new AtomicInteger();
  private Path input;

  record Options(
      @Setting(label = "", help = "") Path out,
      @Setting(label = "", help = "", initial = "false") boolean refuse) {}

  /** Writes one result, and a pipeline that names the version of the bundle lab.step. */
  final class Job implements Command<Options> {
    @Override
    public void run(Options options, Context context) throws IOException {
      runs.incrementAndGet();
      if (options.refuse()) {
        throw new InputException("there are too few trials.");
      }
      try (ResultFolder results = ResultFolder.open(options.out(), "job")) {
        Files.writeString(results.file("result.csv"), "1");
        PipelineFile.write(
            new Pipeline("p", List.of(new Pipeline.Stage("step", Map.of())), Map.of(), Map.of())
                .withCode(context.catalog().code(List.of("lab.step"))),
            results.file("pipeline.yaml"));
        results.commit();
      }
    }
  }

  static final class Identity implements Step<Recording, NoSettings> {
    @Override
    public Data apply(Recording data, NoSettings settings, Context context) {
      return data;
    }
  }

  private Context context(String stepVersion) {
    return Fixtures.context(
        Fixtures.extension(ExtensionPoint.COMMANDS, "job", "1.0.0", new Job()),
        Fixtures.extension(ExtensionPoint.COMMANDS, "extra", "1.0.0", new Job()),
        Fixtures.extension(ExtensionPoint.STEPS, "step", stepVersion, new Identity()));
  }

  private Task.Call call(String command, String fingerprint, boolean refuse) {
    return new Task.Call(
        command, Map.of("out", "" + root.resolve("out"), "refuse", refuse), fingerprint);
  }

  private Task task(Task.Call... calls) {
    return new Task("a.csv", "" + input, "" + root.resolve("out"), List.of(calls));
  }

  private boolean isCurrent() {
    return task(call("job", "first", false)).isCurrent(context("1.0.0"));
  }

  @BeforeEach
  void runOnce() throws IOException {
    input = Fixtures.write(root.resolve("a.csv"), "time_ms,Cz\n0,1\n1,2\n");
    assertFalse(isCurrent());
    assertEquals(
        Optional.empty(), task(call("job", "first", false)).run(bytes -> {}, context("1.0.0")));
    assertTrue(isCurrent());
  }

  @Test
  void anInputCountsByItsContentAndNotItsDate() throws IOException {
    Files.setLastModifiedTime(input, FileTime.fromMillis(1000));
    assertTrue(isCurrent());
    Files.writeString(input, "time_ms,Cz\n0,1\n1,3\n");
    Files.setLastModifiedTime(input, FileTime.fromMillis(1000));
    assertFalse(isCurrent());
  }

  @Test
  void otherSettingsCodeOrFilesNeedANewRun() {
    Task.Call call = call("job", "first", false);
    assertFalse(task(call("job", "second", false)).isCurrent(context("1.0.0")));
    assertFalse(task(call).isCurrent(context("1.0.1")));
    assertFalse(Stamp.holds(task(call), call, List.of(input, input), context("1.0.0").catalog()));
  }

  @ParameterizedTest
  @CsvSource({
    "result.csv,2",
    ".study-job.json,'{\"version\":1,'",
    ".study-job.json,''",
    ".pulsebench,other"
  })
  void aDamagedFileNeedsANewRun(String name, String text) throws IOException {
    Files.writeString(root.resolve("out").resolve(name), text);
    assertFalse(isCurrent());
  }

  @Test
  void theRefusalOfAnOptionalJobIsKeptAndNothingRunsTwice() {
    Task.Call extra = call("extra", "first", true);
    Task task = task(call("job", "first", false), extra);
    assertEquals(Optional.empty(), task.run(bytes -> {}, context("1.0.0")));
    assertEquals(Optional.empty(), task.run(bytes -> {}, context("1.0.0")));
    assertEquals(2, runs.get());
    assertEquals("There are too few trials.", Stamp.read(task, extra).orElseThrow().refusal());
  }

  @Test
  void aFailedRunTakesTheOldStampAway() {
    assertEquals(
        Optional.of("There are too few trials."),
        task(call("job", "second", true)).run(bytes -> {}, context("1.0.0")));
    assertFalse(isCurrent());
  }
}
