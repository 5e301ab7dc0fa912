package org.pulsebench.tep;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.pulsebench.core.data.Channel;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.Position;
import org.pulsebench.core.data.TrialLog;
import org.pulsebench.core.io.Formats;
import org.pulsebench.core.io.Json;
import org.pulsebench.core.io.TableWriter;
import org.pulsebench.core.pipeline.Pipeline;
import org.pulsebench.core.pipeline.PipelineFile;
import org.pulsebench.core.pipeline.Run;
import org.pulsebench.core.plugin.Components;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.DecayRemoval;
import org.pulsebench.core.plugin.Finding;
import org.pulsebench.report.Measurement;

/** Writes the job's result files. */
final class TepFiles {
  static final List<String> NAMES =
      List.of(
          "report.html",
          "summary.json",
          "pipeline.yaml",
          "tep.csv",
          "tep.vhdr",
          "tep.vmrk",
          "tep.eeg",
          "artifact.csv",
          "uncertainty.csv",
          "standard-error.csv",
          "gmfa.csv",
          "peaks.csv",
          "rms.csv",
          "amplitudes.csv",
          ComponentsTable.NAME);

  private TepFiles() {}

  /** The context of the whole job knows every plug-in; that of the task, the progress. */
  static void write(
      Tep tep,
      Reliability reliability,
      Destination results,
      Json more,
      List<Finding> findings,
      Context task,
      Context job)
      throws IOException {
    Evoked evoked = tep.evoked();
    Evoked artifact =
        tep.removal()
            .map(DecayRemoval::artifact)
            .orElseGet(
                () ->
                    evoked.withSamples(
                        new double[evoked.montage().size()][evoked.times().count()]));
    Map<Path, Evoked> tables =
        new LinkedHashMap<>(
            Map.of(results.file("tep.csv"), evoked, results.file("artifact.csv"), artifact));
    tables.put(results.file("standard-error.csv"), reliability.standardErrors());
    tables.put(results.file("tep.vhdr"), evoked);
    Optional<Evoked> uncertainty = tep.removal().flatMap(DecayRemoval::uncertainty);
    if (uncertainty.isPresent()) {
      tables.put(results.file("uncertainty.csv"), uncertainty.get());
    }
    // The first two tell the job of their formats, which its pipeline then records.
    Path first = results.file("tep.csv");
    Path second = results.file("tep.vhdr");
    Path report = results.file("report.html");
    Formats.write(tables.remove(second).asRecording(), second, task);
    Formats.write(tables.remove(first).asRecording(), first, task);
    Pipeline pipeline = tep.run().pipeline(job.used());
    TepReport page = new TepReport(tep, reliability, pipeline);
    ParallelWrites.run(
        () -> page.write(report, findings),
        () -> {
          tables.forEach((file, table) -> Formats.write(table.asRecording(), file, task));
          writeMeasures(tep, reliability, results);
          ComponentsTable.write(tep.run().attachments(Components.Removal.class), results);
          PipelineFile.write(pipeline, results.file("pipeline.yaml"));
          summary(tep, findings).putAll(more).write(results.file("summary.json"));
        });
  }

  private static void writeMeasures(Tep tep, Reliability reliability, Destination results)
      throws IOException {
    Measures measures = tep.measures();
    try (TableWriter gmfa =
        new TableWriter(results.file("gmfa.csv"), List.of("time_ms", "gmfa_uv"))) {
      for (int i = 0; i < measures.gmfa().length; i++) {
        gmfa.row(tep.evoked().times().timeMs(i), measures.gmfa()[i]);
      }
    }
    List<Measures.Trace> traces = new ArrayList<>(measures.ofChannels());
    traces.add(measures.ofGmfa());
    try (TableWriter peaks =
            new TableWriter(
                results.file("peaks.csv"),
                List.of("channel", "peak", "latency_ms", "amplitude_uv", "se_uv", "significant"));
        TableWriter rms =
            new TableWriter(
                results.file("rms.csv"), List.of("channel", "early_rms_uv", "late_rms_uv"))) {
      for (int c = 0; c < traces.size(); c++) {
        Measures.Trace trace = traces.get(c);
        rms.row(trace.name(), trace.earlyRmsUv(), trace.lateRmsUv());
        for (Measures.Peak peak : trace.peaks()) {
          Reliability.Verdict verdict =
              c < measures.ofChannels().size()
                  ? reliability.ofChannel(c, peak)
                  : reliability.ofGmfa(peak);
          peaks.row(
              trace.name(),
              peak.window().name(),
              peak.latencyMs(),
              peak.amplitudeUv(),
              verdict.seUv(),
              String.valueOf(verdict.isSignificant()));
        }
      }
    }
  }

  static void writeMeasurements(Tep tep, RowLabels labels, Destination results) throws IOException {
    for (Measurement measured : tep.run().attachments(Measurement.class)) {
      try (TableWriter table =
          new TableWriter(
              results.file(measured.id() + ".csv"),
              Stream.concat(Stream.of("subject", "condition"), measured.header().stream())
                  .toList())) {
        for (List<Object> row : measured.rows()) {
          table.row(
              Stream.concat(Stream.of(labels.subject(), tep.condition()), row.stream()).toArray());
        }
      }
    }
  }

  /** A tidy row for each measured channel and window. Distances are straight lines, in cm. */
  static void writeAmplitudes(Tep tep, RowLabels labels, Destination results) throws IOException {
    Optional<Site> site = Site.of(tep.evoked(), tep.measures().settings());
    List<String> bad = tep.badChannels().stream().map(Channel::name).toList();
    try (TableWriter table =
        new TableWriter(
            results.file("amplitudes.csv"),
            List.of(
                "subject",
                "channel",
                "type",
                "distance",
                "window",
                "RMS",
                "site",
                "site_source"))) {
      for (int c : tep.evoked().montage().indices(channel -> !bad.contains(channel.name()))) {
        Measures.Trace trace = tep.measures().ofChannels().get(c);
        Optional<Position> position = tep.evoked().montage().get(c).position();
        double cm =
            site.isPresent() && position.isPresent()
                ? position.get().distanceMm(site.get().position()) / 10
                : Double.NaN;
        for (boolean early : new boolean[] {true, false}) {
          table.row(
              labels.subject(),
              trace.name(),
              labels.type(trace.name()),
              cm,
              early ? "early" : "late",
              early ? trace.earlyRmsUv() : trace.lateRmsUv(),
              site.map(Site::name).orElse(""),
              site.map(at -> at.isGiven() ? "given" : "estimated").orElse(""));
        }
      }
    }
  }

  private static Json summary(Tep tep, List<Finding> findings) {
    TrialLog log = tep.evoked().trialLog();
    Montage montage = tep.evoked().montage();
    Json reasons = new Json();
    tep.badChannels().forEach(channel -> reasons.put(channel.name(), channel.fault().orElse("")));
    Json validFrom = new Json();
    Arrays.stream(montage.goodEeg())
        .forEach(c -> validFrom.put(montage.get(c).name(), tep.validFromMs(c)));
    Measures.Trace gmfa = tep.measures().ofGmfa();
    Json headlines = new Json();
    tep.run()
        .attachments(Measurement.class)
        .forEach(measured -> measured.headlines().forEach(headlines::put));
    return new Json()
        .put("version", 1)
        .put("job", "tep")
        .put("recording", tep.source())
        .put("pipeline", tep.run().pipeline().name())
        .put("remover", tep.removal().map(DecayRemoval::remover))
        .put("samplingRate", tep.evoked().rateHz())
        .putFindings(findings)
        .put(
            "trials",
            new Json()
                .put("found", tep.found())
                .put("accepted", log.accepted().size())
                .put("rejected", tep.rejected().keySet())
                .put("reasons", tep.rejected())
                .put("earlierPulses", tep.earlierPulses()))
        .put("badChannels", tep.badChannels().stream().map(Channel::name).toList())
        .put("badChannelReasons", reasons)
        .put(
            "rebuiltChannels",
            tep.badChannels().stream()
                .map(Channel::name)
                .filter(name -> montage.get(montage.indexOf(name)).isGoodEeg())
                .toList())
        .put(
            "components",
            ComponentsSection.summary(tep.run().attachments(Components.Removal.class)))
        .put(
            "gmfa",
            new Json().put("earlyRmsUv", gmfa.earlyRmsUv()).put("lateRmsUv", gmfa.lateRmsUv()))
        .put("onsets", log.onsets())
        .put("validFromMs", validFrom)
        .put(
            "measures",
            tep.run().attachments(Measurement.class).stream().map(Measurement::id).toList())
        .put("methods", tep.run().methods().stream().map(Run.Method::text).toList())
        .put("headlines", headlines)
        .put("review", tep.run().review().values())
        .putAll(headlines);
  }
}
