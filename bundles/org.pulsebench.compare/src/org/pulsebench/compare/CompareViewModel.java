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
import org.pulsebench.report.screen.Focus;
import org.pulsebench.report.screen.Panel;
import org.pulsebench.report.screen.ResultTable;
import org.pulsebench.report.screen.ViewModel;

/** A comparison as the workbench shows it. */
final class CompareViewModel {
  private CompareViewModel() {}

  /** Without a comparison, as for several recordings, there are scores but no traces. */
  static ViewModel of(Ranking ranking, Optional<Comparison> comparison) {
    List<Score> columns = Score.shown(ranking.hasTruth());
    Map<String, ResultTable> tables = Map.of("scores", ranking.table(columns));
    Map<String, Panel> panels =
        new HashMap<>(Map.of("tradeOff", Panel.of(focus -> CompareFigures.tradeOff(ranking))));
    List<String> leaders = Conclusion.leaders(ranking);
    String ranked =
        (leaders.size() == 1 ? " · best: " : " · not separated: ")
            + Words.list(leaders)
            + (ranking.hasTruth() ? ", against the truth" : ", by estimate");
    if (comparison.isEmpty()) {
      Panel none =
          Panel.of(
              focus ->
                  new Note(
                      "Traces are shown for one recording at a time. Each recording's report has"
                          + " its own."));
      Stream.of("methods", "channel").forEach(id -> panels.put(id, none));
      return new ViewModel(
          "compare",
          Words.count(ranking.entries().size(), "recording") + ranked,
          Optional.empty(),
          Focus.NONE,
          panels,
          tables);
    }
    CompareFigures figures = new CompareFigures(comparison.get(), ranking.methods());
    Evoked best = figures.bestResult();
    ToIntFunction<Focus> channel = focus -> best.montage().find(focus.channel()).orElse(0);
    panels.put(
        "methods",
        Panel.of(
            focus -> new Tiles(figures.sideBySide(channel.applyAsInt(focus), focus.zoom()), 1.5)));
    panels.put(
        "channel", Panel.of(focus -> figures.overlay(channel.applyAsInt(focus), focus.zoom())));
    return new ViewModel(
        "compare",
        ranking.entries().get(0).recording() + ranked,
        Optional.of(best),
        new Focus(
            best.montage().get(figures.tellingChannels()[0]).name(),
            30,
            Focus.Zoom.within(best.times(), -10, 120)),
        panels,
        tables);
  }
}
