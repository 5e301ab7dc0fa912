package org.pulsebench.tep;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.TrialLog;
import org.pulsebench.core.plugin.DecayRemoval;
import org.pulsebench.core.plugin.Finding;
import org.pulsebench.core.review.Review;
import org.pulsebench.core.text.Words;
import org.pulsebench.report.Axis;
import org.pulsebench.report.Figure;
import org.pulsebench.report.LinePlot;
import org.pulsebench.report.Measurement;
import org.pulsebench.report.Note;
import org.pulsebench.report.Palette;
import org.pulsebench.report.ScalpLayout;
import org.pulsebench.report.ScalpMap;
import org.pulsebench.report.ScalpSurface;
import org.pulsebench.report.Tiles;
import org.pulsebench.report.screen.Captioned;
import org.pulsebench.report.screen.Focus;
import org.pulsebench.report.screen.MovablePeaks;
import org.pulsebench.report.screen.Panel;
import org.pulsebench.report.screen.ResultTable;
import org.pulsebench.report.screen.ViewModel;

/** A TEP as the workbench shows it. */
final class TepViewModel {
  private final Tep tep;
  private final Optional<Reliability> reliability;
  private final Evoked evoked;
  private final TepFigures figures;
  private final Map<Montage, Optional<ScalpSurface>> surfaces = new ConcurrentHashMap<>();

  private TepViewModel(Tep tep, Optional<Reliability> reliability) {
    this.reliability = reliability;
    this.tep = tep;
    evoked = tep.evoked();
    figures = new TepFigures(tep, reliability);
  }

  static ViewModel of(Path file, Tep tep, Optional<Reliability> reliability, List<Object> details) {
    Map<String, Finding.Span> windows = new LinkedHashMap<>();
    tep.measures()
        .settings()
        .windows()
        .forEach(
            window -> windows.put(window.name(), new Finding.Span(window.fromMs(), window.toMs())));
    List<Object> all = new ArrayList<>(details);
    all.add(
        new MovablePeaks(
            file,
            tep.condition(),
            windows,
            moves -> of(file, withMoves(tep, moves), reliability, details)));
    return new TepViewModel(tep, reliability).viewModel(all);
  }

  static Tep withMoves(Tep tep, List<Review.Peak> moves) {
    return new Tep(
        tep.source(),
        tep.recordedHz(),
        tep.run(),
        tep.evoked(),
        MovedPeaks.apply(
            Measures.of(tep.evoked(), tep.measures().settings()),
            tep.evoked(),
            moves,
            tep.condition(),
            doubt -> {}),
        tep.removal());
  }

  private ViewModel viewModel(List<Object> details) {
    TrialLog log = evoked.trialLog();
    double peakMs =
        tep.measures().ofGmfa().peaks().stream()
            .filter(Measures.Peak::isFound)
            .max(Comparator.comparingDouble(Measures.Peak::amplitudeUv))
            .map(Measures.Peak::latencyMs)
            .orElse(evoked.times().endMs() / 2);
    return new ViewModel(
        "tep",
        tep.source()
            + (tep.condition().isEmpty() ? "" : " · " + tep.condition())
            + " · "
            + tep.run().pipeline().name()
            + tep.removal().map(removal -> " · " + removal.remover()).orElse("")
            + " · "
            + log.accepted().size()
            + " of "
            + Words.count(tep.found(), "trial"),
        Optional.of(evoked),
        new Focus(
            evoked.montage().get(tep.largestResponse()).name(),
            peakMs,
            Focus.Zoom.within(evoked.times(), -50, 350)),
        panels(),
        Map.of("peaks", peaks()),
        details);
  }

  /** Each further measure that has figures is a panel under its id. */
  private Map<String, Panel> panels() {
    Map<String, Panel> panels = new HashMap<>();
    tep.run().attachments(Measurement.class).stream()
        .filter(measured -> !measured.figures().isEmpty())
        .forEach(
            measured ->
                panels.put(
                    measured.id(),
                    Panel.of(
                        focus ->
                            new Captioned(
                                new Tiles(measured.figures(), 1.7), measured.caption()))));
    panels.putAll(
        Map.of(
            "butterfly",
            Panel.of(this::butterfly),
            "gmfa",
            Panel.of(
                focus ->
                    figures
                        .gmfa(focus.zoom().fromMs(), focus.zoom().toMs())
                        .linked(focus.zoom().gain())),
            "map",
            new Panel(Panel.Kind.AT_CURSOR, List.of(), (focus, pose) -> map(focus)),
            "layout",
            Panel.of(
                focus ->
                    new ScalpLayout(
                        evoked,
                        focus.zoom().fromMs(),
                        focus.zoom().toMs(),
                        figures.layout().limitUv() / focus.zoom().gain())),
            "fit",
            new Panel(
                Panel.Kind.PLAIN,
                List.of("Linear", "Log-log"),
                (focus, pose) -> fit(focus, pose.variant() == 1))));
    return panels;
  }

  private Figure butterfly(Focus focus) {
    int good = evoked.montage().size() - tep.badChannels().size();
    int rebuilt = evoked.montage().goodEeg().length - good;
    LinePlot plot =
        figures.butterfly(
            Words.count(good, "good channel") + (rebuilt > 0 ? " and " + rebuilt + " rebuilt" : ""),
            focus.zoom().fromMs(),
            focus.zoom().toMs());
    evoked
        .montage()
        .find(focus.channel())
        .ifPresent(
            channel -> figures.withErrors(plot, channel, focus.channel(), Palette.VERMILION));
    evoked
        .montage()
        .find(focus.channel())
        .ifPresent(
            channel ->
                tep.measures().ofChannels().get(channel).peaks().stream()
                    .filter(Measures.Peak::isFound)
                    .forEach(
                        peak ->
                            plot.mark(
                                peak.latencyMs(),
                                peak.amplitudeUv(),
                                peak.window().name(),
                                reliability.stream()
                                        .allMatch(
                                            known -> known.ofChannel(channel, peak).isSignificant())
                                    ? Palette.VERMILION
                                    : Palette.MUTED)));
    return plot.linked(focus.zoom().gain());
  }

  /** One scale serves all times, so that a small field looks small. */
  private Figure map(Focus focus) {
    int sample =
        Math.min(
            evoked.times().count() - 1,
            Math.max(0, (int) Math.round(evoked.times().position(focus.timeMs()))));
    String time = Axis.label(evoked.times().timeMs(sample), 1) + " ms";
    Montage valid = figures.validAt(sample);
    Optional<ScalpSurface> surface = surfaces.computeIfAbsent(valid, ScalpSurface::of);
    if (surface.isEmpty()) {
      return new Note(
          valid.equals(evoked.montage())
              ? "A map needs four good channels with positions. Give an electrode file to the step"
                  + " Channels."
              : "There is no data at " + time + ".");
    }
    return new ScalpMap(
        time,
        surface.get(),
        IntStream.range(0, valid.size()).mapToDouble(c -> evoked.value(c, sample)).toArray(),
        TepFigures.roundedUp(figures.layout().limitUv() / focus.zoom().gain()),
        "µV");
  }

  private Figure fit(Focus focus, boolean logLog) {
    if (tep.removal().isEmpty()) {
      return new Note("This pipeline has no decay step, so nothing was fitted.");
    }
    DecayRemoval removal = tep.removal().get();
    Montage montage = removal.artifact().montage();
    int channel = montage.find(focus.channel()).orElse(-1);
    return channel < 0 || !montage.get(channel).isGoodEeg()
        ? new Note(focus.channel() + " was not fitted.")
        : new FitFigure(removal, channel, focus.zoom(), logLog);
  }

  private ResultTable peaks() {
    List<List<Object>> rows = new ArrayList<>();
    Stream.concat(Stream.of(tep.measures().ofGmfa()), tep.measures().ofChannels().stream())
        .forEach(
            trace -> {
              List<Object> row =
                  new ArrayList<>(List.of(trace.name(), trace.earlyRmsUv(), trace.lateRmsUv()));
              trace
                  .peaks()
                  .forEach(peak -> Collections.addAll(row, peak.latencyMs(), peak.amplitudeUv()));
              row.add(
                  reliability
                      .map(
                          known ->
                              trace.peaks().stream()
                                  .filter(
                                      peak ->
                                          (trace == tep.measures().ofGmfa()
                                                  ? known.ofGmfa(peak)
                                                  : known.ofChannel(
                                                      evoked.montage().indexOf(trace.name()), peak))
                                              .isSignificant())
                                  .map(peak -> peak.window().name())
                                  .collect(Collectors.joining(", ")))
                      .orElse(""));
              rows.add(row);
            });
    List<String> header = new ArrayList<>(List.of("Channel", "Early RMS (µV)", "Late RMS (µV)"));
    tep.measures()
        .settings()
        .windows()
        .forEach(
            window -> Collections.addAll(header, window.name() + " (ms)", window.name() + " (µV)"));
    header.add("Significant");
    return new ResultTable(header, rows);
  }
}
