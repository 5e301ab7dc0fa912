package org.pulsebench.kit.internal.contract;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.Progress;
import org.pulsebench.core.data.Data;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.io.ResultFolder;
import org.pulsebench.core.plugin.Configured;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.DecayFit;
import org.pulsebench.core.plugin.DecayInput;
import org.pulsebench.core.plugin.DecayModel;
import org.pulsebench.core.plugin.Format;
import org.pulsebench.core.plugin.Mapper;
import org.pulsebench.core.plugin.Plugin;
import org.pulsebench.core.plugin.ScriptFailure;
import org.pulsebench.core.plugin.Step;
import org.pulsebench.core.plugin.Steps;

/**
 * Runs a plug-in twice on a sample recording. Refusing it with an {@link InputException} is no
 * breach.
 */
public final class SmokeRun {
  private final Configured<?> configured;
  private final Context context;
  private final SampleRecording sample = new SampleRecording();
  private final List<String> breaches = new ArrayList<>();

  private SmokeRun(Configured<?> configured, Context context) {
    this.configured = configured;
    this.context = context;
  }

  /** Words that follow the plug-in's name. */
  public static List<String> breaches(Configured<?> configured, Context context)
      throws IOException {
    SmokeRun run = new SmokeRun(configured, context);
    Plugin<?> plugin = configured.plugin();
    if (plugin instanceof Step<?, ?> step) {
      run.step(step);
    }
    if (plugin instanceof DecayModel<?> model) {
      run.decayModel(model);
    }
    if (plugin instanceof Mapper<?> mapper) {
      run.mapper(mapper);
    }
    if (plugin instanceof Format<?> format) {
      run.format(format);
    }
    if (run.sample.isClosed()) {
      run.breaches.add("closes the recording that it was given.");
    }
    return run.breaches.stream().distinct().toList();
  }

  private void twice(Data input, Function<Context, Object> call) {
    List<Object> before = SampleRecording.fingerprint(input);
    try {
      if (!configured
          .guard(() -> call.apply(context.isolated()))
          .equals(configured.guard(() -> call.apply(context.isolated())))) {
        breaches.add(
            "gives other numbers when it runs again. Keep no state, and seed what is random.");
      }
    } catch (InputException refusal) {
      // A step may need what an earlier one found, or more trials.
      if (ScriptFailure.of(refusal).isPresent()) {
        throw refusal;
      }
    }
    if (!SampleRecording.fingerprint(input).equals(before)) {
      breaches.add("changes its input.");
    }
  }

  private Evoked average() {
    return sample.epochs.average(Progress.NONE);
  }

  @SuppressWarnings("unchecked")
  private void step(Step<?, ?> step) {
    for (Data input : List.of(sample.recording, sample.epochs, average())) {
      if (Steps.inputType(step).isInstance(input)) {
        twice(
            input,
            own ->
                SampleRecording.fingerprint(
                    Steps.apply((Configured<Step<?, ?>>) configured, input, own)));
      }
    }
    if (breaches.isEmpty()) {
      breaches.addAll(TraitChecks.breaches((Configured<Step<?, ?>>) configured, sample, context));
    }
  }

  private <S extends Record> void decayModel(DecayModel<S> model) {
    Evoked average = average();
    twice(
        average,
        own -> {
          DecayFit fit = model.fit(new DecayInput(average), configured.settingsFor(model), own);
          if (IntStream.range(0, average.montage().size()).noneMatch(fit::isFitted)) {
            breaches.add("fits no channel of a plain exponential decay.");
          }
          return Arrays.deepHashCode(
              IntStream.range(0, average.montage().size()).mapToObj(fit::artifact).toArray());
        });
  }

  private <S extends Record> void mapper(Mapper<S> mapper) {
    Evoked average = average();
    twice(
        average,
        own -> {
          double[] scores = mapper.map(average, configured.settingsFor(mapper), own);
          if (scores.length != average.montage().size()) {
            breaches.add("does not give one score for each channel.");
          }
          return Arrays.hashCode(scores);
        });
  }

  /** A format that cannot write is given nonsense, which it must refuse and leave as it is. */
  private <S extends Record> void format(Format<S> format) throws IOException {
    if (format.suffixes().isEmpty()) {
      breaches.add("names no ending of a file.");
      return;
    }
    try (ResultFolder scratch =
        ResultFolder.openForNewFiles(Path.of(System.getProperty("java.io.tmpdir")))) {
      Path file = scratch.file("sample" + format.suffixes().get(0));
      S settings = configured.settingsFor(format);
      if (format instanceof Format.RecordingWriter<S> writer) {
        attempt(() -> writer.write(sample.recording, file, settings, context.isolated()));
      }
      if (!Files.exists(file)) {
        Files.writeString(file, "This is no recording.\n");
      }
      byte[] before = Files.readAllBytes(file);
      if (format instanceof Format.RecordingReader<S> reader) {
        attempt(() -> reader.read(file, settings, context.isolated()).close());
      }
      if (format instanceof Format.ElectrodeReader<S> reader) {
        attempt(() -> reader.readPositions(file, settings, context.isolated()));
      }
      if (!Files.exists(file) || !Arrays.equals(before, Files.readAllBytes(file))) {
        breaches.add("changes the file that it reads.");
      }
    }
  }

  private interface FileCall {
    void run() throws IOException;
  }

  private void attempt(FileCall call) {
    configured.guard(
        () -> {
          try {
            call.run();
            return true;
          } catch (IOException | InputException refusal) {
            return false;
          }
        });
  }
}
