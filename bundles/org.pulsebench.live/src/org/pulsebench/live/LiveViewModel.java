package org.pulsebench.live;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.pulsebench.core.data.TrialLog;
import org.pulsebench.core.text.Words;
import org.pulsebench.report.Canvas;
import org.pulsebench.report.Note;
import org.pulsebench.report.Palette;
import org.pulsebench.report.screen.Focus;
import org.pulsebench.report.screen.Panel;
import org.pulsebench.report.screen.ViewModel;

/**
 * What the Live perspective shows: the job's panels, and a status that can be read from across the
 * room.
 */
final class LiveViewModel {
  private static final String JOB = "record";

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

  static ViewModel of(LiveJob.Update update, String latest, boolean isRejected) {
    ViewModel own = update.viewModel();
    Map<String, Panel> panels = new HashMap<>(own.panels());
    TrialLog log = update.trials();
    List<String> advice = List.of(update.advice().split("; ", 2));
    panels.put(
        "status",
        Panel.of(
            focus ->
                (canvas, width, height) -> {
                  String lead =
                      advice.get(0).substring(0, 1).toUpperCase(Locale.ROOT)
                          + advice.get(0).substring(1);
                  canvas.text(
                      16,
                      42,
                      log.accepted().size() + " of " + Words.count(log.found(), "trial"),
                      30,
                      Canvas.Anchor.START,
                      Palette.INK);
                  canvas.text(
                      16,
                      76,
                      lead,
                      22,
                      Canvas.Anchor.START,
                      update.isEnough() ? Palette.series(2) : Palette.BLUE);
                  canvas.text(
                      16,
                      102,
                      latest,
                      14,
                      Canvas.Anchor.START,
                      isRejected ? Palette.VERMILION : Palette.MUTED);
                  advice.stream()
                      .skip(1)
                      .forEach(
                          warning ->
                              canvas.text(
                                  16, 122, warning, 14, Canvas.Anchor.START, Palette.VERMILION));
                }));
    return new ViewModel(JOB, own.title(), own.response(), own.start(), panels, own.tables());
  }
}
