package org.pulsebench.live;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.pulsebench.core.data.TrialLog;
import org.pulsebench.core.text.Words;
import org.pulsebench.report.Axis;
import org.pulsebench.report.Canvas;
import org.pulsebench.report.Figure;
import org.pulsebench.report.LinePlot;
import org.pulsebench.report.Note;
import org.pulsebench.report.Palette;
import org.pulsebench.report.Tiles;
import org.pulsebench.report.screen.Focus;
import org.pulsebench.report.screen.Panel;
import org.pulsebench.report.screen.ViewModel;

/**
 * What the Live perspective shows: the job's panels, and a status that can be read from across the
 * room.
 */
final class LiveViewModel {
  private static final String JOB = "record";

  private static final int NEWEST_BLOCKS = 4;

  private LiveViewModel() {}

  static ViewModel waiting(String words) {
    Panel empty = Panel.of(focus -> new Note(""));
    return new ViewModel(
        JOB,
        words,
        Optional.empty(),
        Focus.NONE,
        Map.of(
            "status",
            Panel.of(focus -> new Note(words)),
            LiveJob.RESPONSE,
            empty,
            LiveJob.MAP,
            empty),
        Map.of());
  }

  /** Between a restart and its first pulse, the earlier blocks stay in view. */
  static ViewModel restarted(
      LiveJob.Update last, SortedMap<Integer, LiveJob.Local> blocks, int block) {
    return withStatus(
        last,
        blocks,
        block,
        List.of(
            new Line("Block " + block, 26, Palette.INK),
            new Line("Waiting for its first stimulus", 18, Palette.BLUE)));
  }

  static ViewModel of(
      LiveJob.Update update,
      SortedMap<Integer, LiveJob.Local> blocks,
      String latest,
      boolean isRejected) {
    TrialLog log = update.trials();
    List<String> advice = List.of(update.advice().split("; "));
    List<Line> lines = new ArrayList<>();
    update
        .local()
        .ifPresent(
            local ->
                lines.add(
                    new Line(
                        amplitude(local),
                        26,
                        local.peakToPeakUv() > 2 * local.noiseUv() ? Palette.INK : Palette.MUTED)));
    lines.add(
        new Line(
            log.accepted().size()
                + " of "
                + Words.count(log.found(), "trial")
                + "; "
                + advice.get(0),
            18,
            update.isEnough() ? Palette.series(2) : Palette.BLUE));
    advice.stream()
        .skip(1)
        .forEach(
            warning ->
                lines.add(
                    new Line(
                        warning.substring(0, 1).toUpperCase(Locale.ROOT) + warning.substring(1),
                        16,
                        Palette.VERMILION)));
    lines.add(new Line(latest, 14, isRejected ? Palette.VERMILION : Palette.MUTED));
    return withStatus(update, blocks, blocks.isEmpty() ? 1 : blocks.lastKey(), lines);
  }

  private static String amplitude(LiveJob.Local local) {
    return Axis.label(local.peakToPeakUv(), 1)
        + " µV peak to peak"
        + (Double.isNaN(local.noiseUv()) ? "" : ", noise " + Axis.label(local.noiseUv(), 1));
  }

  private record Line(String text, double size, int color) {}

  private static ViewModel withStatus(
      LiveJob.Update update,
      SortedMap<Integer, LiveJob.Local> blocks,
      int block,
      List<Line> lines) {
    ViewModel own = update.viewModel();
    Map<String, Panel> panels = new HashMap<>(own.panels());
    panels.put(
        "status",
        Panel.of(
            focus ->
                (canvas, width, height) -> {
                  double scale =
                      Math.min(
                          1.4,
                          (height - 10)
                              / lines.stream().mapToDouble(line -> 1.3 * line.size).sum());
                  double y = 2;
                  for (Line line : lines) {
                    double size =
                        Math.min(scale * line.size, (width - 24) / (0.5 * line.text.length()));
                    y += 1.3 * size;
                    canvas.text(14, y, line.text, size, Canvas.Anchor.START, line.color);
                  }
                }));
    if (!blocks.isEmpty()) {
      Panel all = own.panels().get(LiveJob.RESPONSE);
      panels.put(
          LiveJob.RESPONSE,
          new Panel(
              Panel.Kind.PLAIN,
              List.of("Both", "Region and earlier blocks", "All channels"),
              (focus, pose) -> {
                List<Figure> both =
                    List.of(
                        overlay(blocks, block, focus.zoom()),
                        all.figure().apply(focus, Panel.Pose.START));
                return pose.variant() == 0 ? new Tiles(both, 4) : both.get(pose.variant() - 1);
              }));
    }
    return new ViewModel(JOB, own.title(), own.response(), own.start(), panels, own.tables());
  }

  /**
   * The newest blocks, and the one with the largest amplitude, which the operator will want to go
   * back to.
   */
  private static Figure overlay(
      SortedMap<Integer, LiveJob.Local> blocks, int present, Focus.Zoom zoom) {
    int best =
        Collections.max(
            blocks.keySet(),
            Comparator.comparingDouble(number -> blocks.get(number).peakToPeakUv()));
    SortedMap<Integer, LiveJob.Local> shown = new TreeMap<>(blocks);
    shown
        .keySet()
        .removeIf(number -> number != best && blocks.tailMap(number).size() > NEWEST_BLOCKS);
    LiveJob.Local last = blocks.get(blocks.lastKey());
    LinePlot plot =
        new LinePlot(
                Words.list(last.channels()),
                Axis.of("Time from the pulse (ms)", zoom.fromMs(), zoom.toMs()),
                Axis.around(
                    "Amplitude (µV)",
                    shown.values().stream()
                        .flatMapToDouble(
                            local ->
                                Arrays.stream(local.trace())
                                    .skip(local.times().from(local.early().fromMs())))))
            .shade(last.early().fromMs(), last.early().toMs(), Palette.TINT, "early");
    shown.forEach(
        (number, local) ->
            plot.namedLine(
                "Block "
                    + number
                    + " ("
                    + Axis.label(local.peakToPeakUv(), 1)
                    + " µV, "
                    + Words.count(local.trials(), "trial")
                    + (local.channels().equals(last.channels())
                        ? ")"
                        : ", round " + local.channels().get(0) + ")"),
                local.times().timesMs(),
                local.trace(),
                Canvas.Pen.of(Palette.series(number - 1), number == present ? 2.4 : 1.1)));
    return plot.linked(zoom.gain());
  }
}
