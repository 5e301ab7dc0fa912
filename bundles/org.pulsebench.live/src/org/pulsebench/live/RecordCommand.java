package org.pulsebench.live;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.pulsebench.core.InputException;
import org.pulsebench.core.io.ResultFolder;
import org.pulsebench.core.plugin.Command;
import org.pulsebench.core.plugin.Configured;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Device;
import org.pulsebench.core.plugin.Extension;
import org.pulsebench.core.plugin.ExtensionPoint;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.plugin.ProcessExit;
import org.pulsebench.core.settings.Assignments;
import org.pulsebench.core.settings.Role;
import org.pulsebench.core.settings.Setting;
import org.pulsebench.core.text.Words;

/** Records from a device. */
public final class RecordCommand implements Command<RecordCommand.Options> {
  /** The name of the recording in the folder of results. */
  public static final String RECORDING = "recording.vhdr";

  /** Which hand is stimulated. */
  public enum Hand {
    RIGHT,
    LEFT
  }

  /** The arguments of {@code pulsebench record}. */
  public record Options(
      @Setting(
              label = "Device",
              required = true,
              placeholder = "ID",
              choosesFrom = "devices",
              help = "The amplifier's driver.")
          String device,
      @Setting(
              label = "Results",
              required = true,
              placeholder = "DIR",
              help =
                  "The folder for the recording and the results, which must not hold a recording"
                      + " yet.")
          Path out,
      @Setting(
              label = "Job",
              initial = "tep",
              placeholder = "tep|ssep",
              examples = {"tep", "ssep"},
              role = Role.JOB,
              help = "What is analysed as the stimuli come.")
          String job,
      @Setting(
              label = "Length",
              unit = "s",
              min = 0.001,
              max = 1e7,
              placeholder = "N",
              help = "Ends after this many seconds of signal.")
          Optional<Double> seconds,
      @Setting(
              label = "Event",
              placeholder = "LABEL",
              help = "The stimuli's marker, if there are several.")
          Optional<String> event,
      @Setting(
              label = "Remover",
              placeholder = "ID",
              choosesFrom = "decayModels",
              help = "For tep: replaces the pipeline's decay remover.")
          Optional<String> remover,
      @Setting(
              label = "Site",
              placeholder = "LABEL",
              help = "For tep: the electrode under the coil.")
          Optional<String> site,
      @Setting(
              label = "Region",
              placeholder = "CHANNEL",
              help =
                  "For tep: the channels that the stop rule watches; by default those round C3 or"
                      + " C4.")
          List<String> roi,
      @Setting(
              label = "Hand",
              initial = "right",
              placeholder = "HAND",
              help = "For ssep: the hand that is stimulated.")
          Hand hand,
      @Setting(
              label = "Electrodes",
              placeholder = "FILE",
              help = "Electrode positions, in place of the standard ones.")
          Optional<Path> electrodes,
      @Setting(
              label = "Pipeline",
              placeholder = "NAME|FILE",
              help = "In place of the job's usual pipeline.")
          Optional<String> pipeline,
      @Setting(
              label = "Settings",
              placeholder = "ID.SETTING=VALUE",
              help = "Changes a setting of the device, a step or a remover, as in rda.port=51244.")
          Map<String, String> set) {}

  @Override
  public void run(Options options, Context context) throws IOException {
    Extension<Device<?>> driver = context.catalog().get(ExtensionPoint.DEVICES, options.device());
    Configured<Device<?>> device =
        driver.configure(Assignments.byPlugin(options.set()).getOrDefault(driver.id(), Map.of()));
    Map<String, String> set = new LinkedHashMap<>(options.set());
    set.keySet().removeIf(name -> name.substring(0, name.lastIndexOf('.')).equals(driver.id()));
    Analysis analysis = new Analysis(options, set, context);
    for (String name : List.of(RECORDING, "recording.vmrk", "recording.eeg")) {
      if (Files.exists(options.out().resolve(name), LinkOption.NOFOLLOW_LINKS)) {
        throw new InputException(
            options.out().resolve(name),
            "it exists already, and a recording is never overwritten. Choose another folder.");
      }
    }
    try (ResultFolder results = ResultFolder.open(options.out(), "record")) {
      results.protect(analysis.inputs());
      results.expect(analysis.files());
    }
    Recorder recorder = new Recorder(options.out().resolve(RECORDING), options.seconds(), context);
    Thread follower = new Thread(() -> analysis.follow(recorder), "Live analysis");
    follower.setDaemon(true);
    follower.start();
    Optional<RuntimeException> failure = Optional.empty();
    try {
      acquire(device, recorder, context);
    } catch (CancellationException cancelled) {
      // Ctrl-C is a normal end.
    } catch (RuntimeException e) {
      failure = Optional.of(e);
    } catch (Error e) {
      recorder.finish();
      throw e;
    }
    try (ProcessExit.Hold hold =
        ProcessExit.hold(
            "The recording has stopped. Waiting for the analysis to write its report.")) {
      recorder.finish();
      join(follower);
      reportEnd(recorder, failure, context);
      analysis.conclude(recorder, device);
    }
    context.print("Report: " + options.out().resolve("report.html"));
    if (failure.isPresent() && !(failure.get() instanceof InputException)) {
      throw failure.get();
    }
  }

  /** Says how the recording ended, and fails if there is nothing to analyse. */
  private static void reportEnd(
      Recorder recorder, Optional<RuntimeException> failure, Context context) {
    if (recorder.written() == 0) {
      context.advance(0);
      throw recorder.fault().isPresent()
          ? recorder.fault().get()
          : failure.orElse(
              new InputException("The device sent no samples, so nothing was recorded."));
    }
    failure.ifPresent(
        e ->
            context.report(
                FindingCode.RECORDING_ENDED.of(
                    "The recording ended early, after "
                        + recorder.length()
                        + ". "
                        + e.getMessage())));
    if (recorder.fault().isPresent()) {
      throw recorder.fault().get();
    }
    context.print(
        "Recorded "
            + recorder.length()
            + " with "
            + Words.count(recorder.gaps().size(), "gap")
            + ": "
            + recorder.file);
  }

  /** The device is told to stop by the user, by the recorder's length, or by a full disk. */
  private static void acquire(Configured<Device<?>> device, Recorder recorder, Context context) {
    Context own =
        ForwardingMonitor.of(context, Map.of(), () -> context.isCancelled() || recorder.isFull());
    device.guard(() -> call(device.plugin(), device, recorder, own));
  }

  private static <S extends Record> Recorder call(
      Device<S> plugin, Configured<?> device, Recorder recorder, Context context) {
    try {
      plugin.acquire(device.settingsFor(plugin), recorder, context);
      return recorder;
    } catch (IOException e) {
      throw new InputException(
          device.extension() + " failed: " + e.getMessage() + ". Check its connection.");
    }
  }

  static void join(Thread thread) {
    try {
      thread.join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public boolean isLive() {
    return true;
  }
}
