package org.pulsebench.compare;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.text.Words;
import org.pulsebench.report.Note;
import org.pulsebench.report.Tiles;
import org.pulsebench.report.screen.Exhibit;
import org.pulsebench.report.screen.Focus;
import org.pulsebench.report.screen.Panel;
import org.pulsebench.report.screen.Sheet;

/** A comparison as the workbench shows it. */
final class CompareExhibit {
  private CompareExhibit() {}

  /** Without a contest, as for several recordings, there are scores but no traces. */
  static Exhibit of(Standings standings, Optional<Contest> contest) {
    List<Score> columns = standings.hasTruth() ? List.of(Score.values()) : Score.WITHOUT_TRUTH;
    Map<String, Sheet> sheets = Map.of("scores", standings.sheet(columns));
    Map<String, Panel> panels =
        new HashMap<>(Map.of("tradeOff", Panel.of(focus -> CompareFigures.tradeOff(standings))));
    String ranked =
        " · best: "
            + standings.ranking().get(0).method
            + (standings.hasTruth() ? ", against the truth" : ", by estimate");
    if (contest.isEmpty()) {
      Panel none =
          Panel.of(
              focus ->
                  new Note(
                      "Traces are shown for one recording at a time. Each recording's report has"
                          + " its own."));
      Stream.of("methods", "channel").forEach(id -> panels.put(id, none));
      return new Exhibit(
          "compare",
          Words.count(standings.entries().size(), "recording") + ranked,
          Optional.empty(),
          Focus.NONE,
          panels,
          sheets);
    }
    CompareFigures figures = new CompareFigures(contest.get(), standings.methods());
    Evoked best = figures.bestResult();
    ToIntFunction<Focus> channel = focus -> best.montage().find(focus.channel()).orElse(0);
    panels.put(
        "methods",
        Panel.of(
            focus -> new Tiles(figures.sideBySide(channel.applyAsInt(focus), focus.zoom()), 1.5)));
    panels.put(
        "channel", Panel.of(focus -> figures.overlay(channel.applyAsInt(focus), focus.zoom())));
    return new Exhibit(
        "compare",
        standings.entries().get(0).recording() + ranked,
        Optional.of(best),
        new Focus(
            best.montage().get(figures.tellingChannels()[0]).name(),
            30,
            Focus.Zoom.within(best.times(), -10, 120)),
        panels,
        sheets);
  }
}
