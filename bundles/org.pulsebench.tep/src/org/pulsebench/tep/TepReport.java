package org.pulsebench.tep;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.TrialLog;
import org.pulsebench.core.pipeline.Pipeline;
import org.pulsebench.core.plugin.Components;
import org.pulsebench.core.plugin.DecayRemoval;
import org.pulsebench.core.plugin.Finding;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.report.Axis;
import org.pulsebench.report.Figure;
import org.pulsebench.report.Measurement;
import org.pulsebench.report.Report;
import org.pulsebench.report.ScalpLayout;
import org.pulsebench.report.TrialStrip;

/** Lays out report.html. */
final class TepReport {
  private final Tep tep;
  private final Reliability reliability;
  private final Pipeline pipeline;
  private final TepFigures figures;
  private final Report report;

  TepReport(Tep tep, Reliability reliability, Pipeline pipeline) {
    this.reliability = reliability;
    this.tep = tep;
    this.pipeline = pipeline;
    figures = new TepFigures(tep, Optional.of(reliability));
    report =
        new Report(
            "TMS-evoked potential",
            tep.source() + (tep.condition().isEmpty() ? "" : ", condition " + tep.condition()));
  }

  void write(Path file, List<Finding> findings) throws IOException {
    facts();
    report.findings(findings);
    response();
    peaks();
    tep.run().attachments(Measurement.class).forEach(this::measurement);
    tep.removal().ifPresent(this::removal);
    ComponentsSection.add(tep.run().attachments(Components.Removal.class), report);
    trials();
    channels();
    report.methods(tep.run().methods(), List.of());
    report.folded(
        "Every setting, as in pipeline.yaml",
        () -> report.table(List.of("Step or plug-in", "Settings"), settings()));
    report.write(file, pipeline.versions());
  }

  private void facts() {
    Evoked evoked = tep.evoked();
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("Trials averaged", evoked.trialLog().accepted().size() + " of " + tep.found());
    facts.put(
        "Good EEG channels",
        evoked.montage().size() - tep.badChannels().size() + " of " + evoked.montage().size());
    facts.put(
        "Sampling rate",
        Numbers.brief(evoked.rateHz())
            + " Hz"
            + (evoked.rateHz() == tep.recordedHz()
                ? ""
                : ", from " + Numbers.brief(tep.recordedHz())));
    facts.put("Pipeline", pipeline.name());
    facts.put("Remover", tep.removal().map(DecayRemoval::remover).orElse("no decay step"));
    facts.put("Data from", Numbers.format(figures.validFromMs(), 1) + " ms");
    report.facts(facts);
  }

  private void response() {
    report.heading("Response");
    double endMs = tep.evoked().times().endMs();
    report.figures(
        "butterfly-gmfa",
        List.of(
            figures.butterfly("All good channels", -100, Math.min(endMs, 400)),
            figures.gmfa(-100, Math.min(endMs, 400))),
        1,
        280,
        "Butterfly plot and GMFA. Grey bands hold no data, and grey peaks are not significant."
            + " Amplitude axes fit the response from "
            + Numbers.brief(TepFigures.SCALE_FROM_MS)
            + " ms on, so anything larger before that runs off the plot. Point at a trace for its"
            + " name.");
    report.figures(
        "butterfly-early-whole",
        List.of(
            figures.butterfly("The first 80 ms", -10, 80),
            figures.butterfly("The whole trial", tep.evoked().times().startMs(), endMs)),
        2,
        250,
        "The same traces, close up and in full.");
    List<Figure> largest = figures.largestChannels();
    report.figures(
        "largest-channels",
        largest,
        2,
        250,
        "The channels with the largest early and late response."
            + (reliability.hasErrors() ? " The band is ±2 standard errors." : "")
            + (reliability.hasErrors() && reliability.secondOpinion().isPresent()
                ? " The dashed line is what the checking pipeline makes of the same trials."
                : ""));
    ScalpLayout layout = figures.layout();
    report.figures(
        "scalp-layout",
        List.of(layout),
        1,
        layout.height(Report.WIDTH),
        layout.isOnScalp()
            ? "Each channel at its place on the scalp. The nose is up, the left ear is on the left,"
                + " and positive is up."
            : "Each channel in the order of the file. Positive is up.");
  }

  private void peaks() {
    report.heading("Peaks");
    List<Figure> maps = figures.maps();
    if (maps.isEmpty()) {
      report.paragraph(
          "There are no scalp maps, which need four good channels with positions. Give positions"
              + " with --electrodes.");
    } else {
      report.figures(
          "peak-maps",
          maps,
          6,
          215,
          "Scalp maps at the peaks of the GMFA. Each has its own scale. Where the GMFA has no peak,"
              + " the map is at the nominal latency.");
    }
    Measures measures = tep.measures();
    Measures.Trace largest = measures.ofChannels().get(tep.largestResponse());
    List<List<Object>> rows = new ArrayList<>();
    for (int k = 0; k < largest.peaks().size(); k++) {
      Measures.Peak global = measures.ofGmfa().peaks().get(k);
      Measures.Peak local = largest.peaks().get(k);
      PeakWindow window = global.window();
      rows.add(
          List.of(
              window.name(),
              Numbers.brief(window.fromMs()) + "–" + Numbers.brief(window.toMs()),
              global.latencyMs(),
              amplitude(global, reliability.ofGmfa(global)),
              local.latencyMs(),
              amplitude(local, reliability.ofChannel(tep.largestResponse(), local))));
    }
    report.table(
        List.of(
            "Peak",
            "Window (ms)",
            "GMFA latency (ms)",
            "GMFA (µV)",
            largest.name() + " latency (ms)",
            largest.name() + " (µV)"),
        rows);
    report.paragraph(
        largest.name()
            + " has the largest early RMS; peaks.csv has every channel. A peak is the largest local"
            + " extreme in its window, which noise has too. Amplitudes are given with their"
            + " standard error. Only a peak marked significant stands out from the noise and from"
            + " the uncertainty of cleaning."
            + (reliability.hasErrors()
                ? ""
                : " This result has no single trials that could give standard errors, so none"
                    + " is."));
  }

  private static String amplitude(Measures.Peak peak, Reliability.Verdict verdict) {
    return !peak.isFound()
        ? "–"
        : Axis.label(peak.amplitudeUv(), 2)
            + (Double.isNaN(verdict.seUv()) ? "" : " ± " + Axis.label(verdict.seUv(), 2))
            + (verdict.isSignificant() ? ", significant" : "");
  }

  private void measurement(Measurement measured) {
    report.heading(measured.title());
    if (measured.id().equals(RegionStep.ID)) {
      RegionTrace.of(tep).ifPresent(this::region);
    }
    if (measured.figures().isEmpty()) {
      report.table(measured.header(), measured.rows());
      report.paragraph(measured.caption());
    } else {
      report.figures(measured.id(), measured.figures(), 2, 270, measured.caption());
    }
  }

  private void region(RegionTrace region) {
    report.figures(
        "region",
        List.of(figures.region(region)),
        1,
        280,
        (region.channels().size() > 1
                ? "The mean of the region (blue) and each of its channels (grey)."
                : "The region's only channel.")
            + " The marks are the peaks in the table below, which were not tested against the"
            + " noise.");
  }

  private void removal(DecayRemoval removal) {
    report.heading("Decay removal");
    List<Figure> panels = figures.removal(removal);
    if (!panels.isEmpty()) {
      report.figures(
          "decay-removal",
          panels,
          panels.size() / 2,
          230,
          "Above, the raw average and the artifact that "
              + removal.remover()
              + " fitted. Below, the result after all steps, on one scale. The channels have the"
              + " largest artifact, a typical one, and the largest early RMS."
              + (reliability.hasErrors()
                  ? " The band is ±2 standard errors"
                      + (removal.uncertainty().isPresent()
                          ? ", of the background and the fit together."
                          : " of the background; this remover gives none for its fit.")
                  : ""));
    }
  }

  private void trials() {
    TrialLog log = tep.evoked().trialLog();
    report.heading("Trials");
    TrialStrip strip = new TrialStrip(log);
    report.figures(
        "trials",
        List.of(strip),
        1,
        strip.height(),
        log.rejected().isEmpty()
            ? "Each box is a trial. None was rejected."
            : "Each box is a trial. Crossed ones were rejected"
                + (tep.condition().isEmpty() ? "." : ", or belong to another condition."));
    List<List<Object>> rows = new ArrayList<>();
    tep.rejected()
        .forEach(
            (number, reason) ->
                rows.add(List.of(number, tep.onsetSeconds(number), "It " + reason + ".")));
    if (!rows.isEmpty()) {
      report.table(List.of("Rejected trial", "Time (s)", "Reason"), rows);
    }
  }

  private void channels() {
    report.heading("Channels");
    List<List<Object>> bad = new ArrayList<>();
    tep.badChannels()
        .forEach(
            channel ->
                bad.add(
                    List.of(
                        channel.name(),
                        "It "
                            + channel.fault().orElse("")
                            + (tep.evoked()
                                    .montage()
                                    .get(tep.evoked().montage().indexOf(channel.name()))
                                    .isGoodEeg()
                                ? ", and was estimated from the others."
                                : "."))));
    if (bad.isEmpty()) {
      report.paragraph("No EEG channel is bad.");
    } else {
      report.table(List.of("Bad channel", "Reason"), bad);
    }
    List<List<Object>> rows = new ArrayList<>();
    for (int channel : tep.evoked().montage().goodEeg()) {
      Measures.Trace trace = tep.measures().ofChannels().get(channel);
      rows.add(
          List.of(trace.name(), tep.validFromMs(channel), trace.earlyRmsUv(), trace.lateRmsUv()));
    }
    report.folded(
        "Early and late RMS of each good channel",
        () ->
            report.table(
                List.of("Channel", "Data from (ms)", "Early RMS (µV)", "Late RMS (µV)"), rows));
  }

  private List<List<Object>> settings() {
    List<List<Object>> rows = new ArrayList<>();
    pipeline.stages().forEach(stage -> rows.add(List.of(stage.step(), settings(stage.settings()))));
    pipeline.pluginSettings().forEach((id, values) -> rows.add(List.of(id, settings(values))));
    return rows;
  }

  /** Of a path only the file's name is shown, as folders are often named after people. */
  private static String settings(Map<String, Object> values) {
    List<String> parts = new ArrayList<>();
    values.forEach(
        (name, value) -> {
          File path = new File(value.toString());
          String text = path.isAbsolute() ? path.getName() : value.toString();
          parts.add(name + " = " + (text.isEmpty() || text.equals("[]") ? "none" : text));
        });
    return String.join("; ", parts);
  }
}
