package org.pulsebench.live;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.Limits;
import org.pulsebench.core.data.Event;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.data.TrialLog;
import org.pulsebench.core.io.Formats;
import org.pulsebench.core.io.Json;
import org.pulsebench.core.io.ResultFolder;
import org.pulsebench.core.pipeline.Pipeline;
import org.pulsebench.core.pipeline.PipelineFile;
import org.pulsebench.core.pipeline.PipelineRunner;
import org.pulsebench.core.plugin.Configured;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Device;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.plugin.PluginException;
import org.pulsebench.core.settings.Role;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.core.text.Words;
import org.pulsebench.report.Report;

/**
 * Runs the job after each stimulus, on the file as far as it has been written, so it may fall
 * behind without harm. Steps that are fitted to all trials use their last fit meanwhile. The final
 * result is computed afresh.
 */
final class Analysis {
  private static final long POLL_NANOS = 2_000_000;
  private static final double QUIET_SECONDS = 15;

  /**
   * Trials that the steps hold at once, in single precision, as measured with the default pipeline.
   */
  private static final int HELD_TRIALS = 80;

  private static final double WARM_UP_BYTES = 2e8;

  private final RecordCommand.Options options;
  private final Context context;

  private final Pipeline pipeline;
  private final PipelineRunner runner;
  private final List<Long> stimuli = new ArrayList<>();

  private final Background background = new Background();
  private final Refits refits;

  /** Of the recording as it was first opened, whose samples each later opening begins with. */
  private OptionalLong revision = OptionalLong.empty();

  private final Blocks blocks = new Blocks();
  private LiveJob job;
  private int block = 1;
  private int reported;
  private boolean saidEnough;

  /** Checks everything that can be checked before the recording starts. */
  Analysis(RecordCommand.Options options, Map<String, String> set, Context context) {
    this.options = options;
    this.context = context;
    job = newJob();
    pipeline = job.pipeline(options, context.catalog()).set(set, context.catalog());
    runner = new PipelineRunner(pipeline, context.catalog(), job.alsoUsed(context.catalog()));
    refits = new Refits(runner, background);
    options.electrodes().ifPresent(file -> Formats.readPositions(file, context.isolated()));
  }

  private LiveJob newJob() {
    LiveJob fresh = LiveJobs.create(options.job());
    fresh.checkOn(background);
    return fresh;
  }

  List<Path> inputs() {
    return Stream.concat(runner.files().stream(), options.pipeline().map(Path::of).stream())
        .toList();
  }

  List<String> files() {
    return job.files();
  }

  private double number(Role role) {
    return runner.values(role).stream()
        .mapToDouble(value -> Numbers.parse(value.toString()).orElse(0))
        .sum();
  }

  /** How far past its marker a trial can reach. */
  private long reach(double rateHz) {
    return (long)
            Math.ceil(
                (number(Role.TRIAL_END_MS) + number(Role.SHIFT_MS)) * rateHz / 1000
                    + number(Role.SHIFT_SAMPLES))
        + 2;
  }

  private boolean isStimulus(Event event) {
    return runner.values(Role.EVENT).stream()
        .map(Object::toString)
        .filter(label -> !label.isEmpty())
        .findFirst()
        .map(event::matches)
        .orElse(event.stimulus());
  }

  /** Runs on a thread of its own until the recorder ends. */
  void follow(Recorder recorder) {
    while (recorder.written() == 0 && !recorder.hasEnded()) {
      LockSupport.parkNanos(POLL_NANOS);
    }
    if (recorder.hasEnded()) {
      return;
    }
    context.show(LiveViewModel.waiting("Waiting for the first stimulus"));
    double neededBytes =
        (double) HELD_TRIALS
            * Float.BYTES
            * recorder.montage().size()
            * recorder.rateHz()
            * (number(Role.TRIAL_END_MS) - number(Role.TRIAL_START_MS))
            / 1000;
    if (neededBytes > Runtime.getRuntime().maxMemory()) {
      giveUp(Limits.outOfMemory());
      return;
    }
    long reach = reach(recorder.rateHz());
    try {
      JitWarmUp warmUp = new JitWarmUp(options, runner, recorder, reach);
      double warmUpBytes = neededBytes * Math.min(1, JitWarmUp.HIGHEST_RATE_HZ / recorder.rateHz());
      boolean hasRoom =
          neededBytes + warmUpBytes < Runtime.getRuntime().maxMemory()
              && warmUpBytes < WARM_UP_BYTES;
      GcScheduler gcScheduler = new GcScheduler();
      boolean warned = false;
      while (!recorder.hasEnded()) {
        int due = due(recorder, reach);
        boolean isReviewed = blocks.hasNews(recorder.file);
        if (due > reported || (isReviewed || refits.hasNews()) && due > 0) {
          update(recorder, due);
          gcScheduler.collectIfDue();
        } else if (hasRoom && !warmUp.isOver() && stimuli.size() == reported) {
          warmUp.pulse(
              prepared(() -> recorder.hasEnded() || due(recorder, reach) > reported).isolated());
          gcScheduler.collectIfDue();
        } else if (!warned
            && stimuli.isEmpty()
            && recorder.written() > QUIET_SECONDS * recorder.rateHz()) {
          warned = true;
          context.show(LiveViewModel.waiting("No marker has come yet"));
          context.report(
              FindingCode.EVENTS_LEFT_OUT.of(
                  "No marker of a stimulus came in the first "
                      + Numbers.brief(QUIET_SECONDS)
                      + " s. Without markers, pulses are sought in the signal only at the end."));
        } else {
          LockSupport.parkNanos(POLL_NANOS);
        }
      }
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      refits.clear();
      giveUp(e instanceof OutOfMemoryError ? Limits.outOfMemory() : "" + e.getMessage());
    }
  }

  private void giveUp(String reason) {
    context.report(
        FindingCode.NO_RESPONSE.of(
            "The live analysis has stopped, but the recording goes on. " + reason));
    context.show(LiveViewModel.waiting("Recording without analysis"));
  }

  /** The number of stimuli whose trials are on the disk. */
  private synchronized int due(Recorder recorder, long reach) {
    for (Event event = recorder.events.poll(); event != null; event = recorder.events.poll()) {
      int place = Collections.binarySearch(stimuli, event.sample());
      if (place < 0 && isStimulus(event)) {
        stimuli.add(-place - 1, event.sample());
      }
    }
    int place = Collections.binarySearch(stimuli, recorder.written() - reach);
    return place < 0 ? -place - 1 : place + 1;
  }

  private Context prepared(BooleanSupplier stop) {
    return ForwardingMonitor.of(context, pipeline.pluginSettings(), stop);
  }

  private void update(Recorder recorder, int due) throws IOException {
    // Its findings change from pulse to pulse; those that still hold at the end are given then.
    long last = stimuli.get(due - 1);
    enterBlock(last, recorder);
    Context own =
        refits.forUpdate(
            prepared(() -> false)
                .isolated()
                .withReviews(Map.of(recorder.file.toAbsolutePath().normalize(), blocks.review())));
    try {
      Recording recording = Formats.open(recorder.file, own);
      revision = OptionalLong.of(revision.orElse(recording.revision()));
      try {
        report(
            job.update(
                recording
                    .withRevision(revision.getAsLong())
                    .withEvents(
                        recording.events().stream()
                            .filter(event -> event.sample() <= last)
                            .toList()),
                runner,
                options,
                own),
            recorder,
            due);
        refits.follow(job, own, recorder::hasEnded);
      } finally {
        background.execute(() -> close(recording));
      }
    } catch (InputException e) {
      // It may pass, as when the first trial lacks its baseline.
      refits.clear();
      while (reported < due) {
        context.print(
            heading(recorder, ++reported)
                + "no result. "
                + ("" + e.getMessage()).replace(recorder.file + ": ", ""));
      }
      context.show(
          LiveViewModel.waiting(
              "No result: " + ("" + e.getMessage()).replace(recorder.file + ": ", "")));
    }
  }

  private static void close(Recording recording) {
    try {
      recording.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** After a restart the stop rule and the steps begin afresh. */
  private void enterBlock(long stimulus, Recorder recorder) {
    int now = blocks.at(stimulus, recorder.rateHz());
    if (now != block) {
      block = now;
      job = newJob();
      refits.clear();
      context.print("The average was restarted, and this is block " + now + ".");
    }
  }

  private String heading(Recorder recorder, int number) {
    return "Pulse "
        + number
        + " at "
        + Numbers.format(stimuli.get(number - 1) / recorder.rateHz(), 1)
        + " s: ";
  }

  /** A line for each pulse, also for those that a slow analysis has taken together. */
  private void report(LiveJob.Update update, Recorder recorder, int due) {
    TrialLog log = update.trials();
    int earlier =
        (int)
            stimuli.stream()
                .limit(due)
                .filter(sample -> blocks.at(sample, recorder.rateHz()) < block)
                .count();
    IntFunction<String> verdict =
        number ->
            number <= earlier
                ? "in an earlier block"
                : log.found() != due - earlier
                    ? "the pipeline finds " + Words.count(log.found(), "pulse")
                    : log.rejected().containsKey(number - earlier)
                        ? "rejected, as it " + log.rejected().get(number - earlier)
                        : "accepted";
    // The check of a stop can end after the last pulse.
    if (reported == due && update.isEnough() && !saidEnough) {
      context.print("The response is " + update.advice() + ".");
    }
    saidEnough = update.isEnough();
    while (reported < due) {
      int number = ++reported;
      context.print(
          heading(recorder, number)
              + verdict.apply(number)
              + (number < due
                  ? "."
                  : "; "
                      + Words.count(log.accepted().size(), "trial")
                      + "; "
                      + update.advice()
                      + "."));
    }
    update.local().ifPresent(local -> blocks.keep(block, local));
    context.show(
        block < blocks.newest()
            ? LiveViewModel.restarted(update, blocks.locals(), blocks.newest())
            : LiveViewModel.of(
                update,
                blocks.locals(),
                due == 0 ? "" : "Pulse " + due + ": " + verdict.apply(due),
                log.found() == due - earlier && log.rejected().containsKey(due - earlier)));
  }

  /** The last update, with every event, and the result files. */
  void conclude(Recorder recorder, Configured<Device<?>> device) throws IOException {
    background.finish();
    refits.clear();
    // Nothing is carried over, so that the result is the saved file's whatever the steps declare.
    Context own = prepared(() -> false);
    due(recorder, 0);
    blocks.reread(recorder.file);
    if (!stimuli.isEmpty()) {
      enterBlock(stimuli.get(stimuli.size() - 1), recorder);
    }
    Json summary =
        new Json()
            .put("job", "record")
            .put("recording", RecordCommand.RECORDING)
            .put("device", device.extension().id())
            .put("deviceSettings", device.values())
            .put("samples", recorder.written())
            .put(
                "gaps",
                recorder.gaps().stream()
                    .map(gap -> new Json().put("sample", gap.sample()).put("reason", gap.reason()))
                    .toList());
    try (Recording recording = Formats.open(recorder.file, own);
        ResultFolder results = ResultFolder.open(options.out(), "record")) {
      results.protect(inputs());

      try {
        LiveJob.Update update = job.update(recording, runner, options, own);
        report(update, recorder, stimuli.size());
        job.conclude(recording, own);
        job.write(results, summary, own);
        context.deliver(
            LiveViewModel.of(update, blocks.locals(), "The recording has ended", false));
      } catch (InputException | PluginException | OutOfMemoryError e) {
        own.report(
            FindingCode.NO_RESPONSE.of(
                "The recording is whole, but gave no response. "
                    + (e instanceof OutOfMemoryError ? Limits.outOfMemory() : e.getMessage())));
        writeWithoutResponse(recorder, results, summary, own);
        context.deliver(LiveViewModel.waiting("The recording has ended without a response"));
      }
      results.commit();
    }
  }

  private void writeWithoutResponse(
      Recorder recorder, ResultFolder results, Json summary, Context own) throws IOException {
    new Json()
        .put("version", 1)
        .putAll(summary)
        .put("samplingRate", recorder.rateHz())
        .putFindings(own.findings())
        .write(results.file("summary.json"));
    PipelineFile.write(pipeline, results.file("pipeline.yaml"));
    Report report = new Report("Recording", RecordCommand.RECORDING);
    report.paragraph(
        recorder.length()
            + " of "
            + Words.count(recorder.montage().size(), "channel")
            + " at "
            + Numbers.brief(recorder.rateHz())
            + " Hz, with "
            + Words.count(recorder.gaps().size(), "gap")
            + ".");
    report.findings(own.findings());
    report.write(results.file("report.html"), Map.of());
  }
}
