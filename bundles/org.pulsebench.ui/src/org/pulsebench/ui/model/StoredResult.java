package org.pulsebench.ui.model;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.io.ResultSummary;
import org.pulsebench.core.io.TableReader;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.report.Canvas;
import org.pulsebench.report.LinePlot;
import org.pulsebench.report.Palette;
import org.pulsebench.report.Tiles;
import org.pulsebench.report.screen.CursorMap;
import org.pulsebench.report.screen.Focus;
import org.pulsebench.report.screen.Panel;
import org.pulsebench.report.screen.ResultTable;
import org.pulsebench.report.screen.ViewModel;

/**
 * A folder of results as its files show it, for one that cannot be computed anew: the command line
 * made it, or it is a study or a live recording.
 */
public record StoredResult(Path folder) {

  /** Those that a view shows under the same name. */
  private static final List<String> TABLES =
      List.of("peaks", "quality", "clusters", "scores", "estimates", "channels");

  private static final int MOST_ROWS = 20_000;

  /**
   * Reads it in the background, lists it in the navigator, shows it, and then goes on with the job
   * whose views it fills.
   */
  public void show(WorkbenchModel model, Consumer<String> then) {
    if (model.navigator.results.get().stream()
        .noneMatch(listed -> listed.path().equals(folder.toString()))) {
      model.navigator.put(new NavigatorModel.Folder(folder.toString(), "", Map.of(), "", Map.of()));
    }
    model.jobs.start(
        "stored result",
        "Reading " + UiText.name(folder),
        this::read,
        result -> {
          if (model.has(result.request().command())) {
            model.results.show(result);
          }
          then.accept(result.request().command());
        });
  }

  private Results.Result read(Context context) throws IOException {
    ResultSummary summary = ResultSummary.read(folder);
    // A live recording leaves the files of the job that followed it.
    String job =
        Files.exists(folder.resolve("tep.csv"))
            ? "tep"
            : Files.exists(folder.resolve("ssep.csv")) ? "ssep" : summary.text("job");
    Map<String, ResultTable> tables = new HashMap<>();
    for (String name : TABLES) {
      if (Files.exists(folder.resolve(name + ".csv"))) {
        tables.put(name, table(folder.resolve(name + ".csv")));
      }
    }
    Map<String, StoredResponse> responses = new TreeMap<>();
    try (Stream<Path> files = Files.walk(folder, summary.keys("conditions").isEmpty() ? 1 : 2)) {
      for (Path file :
          files
              .filter(one -> UiText.name(one).matches(StoredResponse.FILES + "|difference\\.csv"))
              .toList()) {
        responses.put(folder.relativize(file).toString(), StoredResponse.read(file, context));
      }
    }
    Optional<StoredResponse> first = responses.values().stream().findFirst();
    String title = UiText.name(folder) + ", as stored";
    return new Results.Result(
        new Request(job, Map.of(Request.OUT, folder.toString()), Optional.empty()),
        title,
        List.of(
            new ViewModel(
                job,
                title,
                first.map(StoredResponse::mean),
                first.map(StoredResponse::start).orElse(Focus.NONE),
                first.isEmpty() ? Map.of() : panels(responses, first.get().mean()),
                tables,
                List.of(this))),
        List.of("Read from the files of " + folder + ". Its report has all figures."),
        // Without the recording, no trial can be shown.
        summary.findings().stream().map(finding -> finding.inTrials(List.of())).toList());
  }

  private Map<String, Panel> panels(Map<String, StoredResponse> responses, Evoked first)
      throws IOException {
    Function<Focus, List<LinePlot>> plots =
        focus ->
            responses.keySet().stream()
                .map(name -> responses.get(name).butterfly(name, focus))
                .toList();
    CursorMap map = new CursorMap(first, 15, 350);
    Map<String, Panel> panels = new HashMap<>();
    Stream.of("butterfly", "averages", "traces")
        .forEach(id -> panels.put(id, Panel.of(focus -> new Tiles(plots.apply(focus), 1.8))));
    Stream.of("map", "maps")
        .forEach(
            id ->
                panels.put(
                    id,
                    new Panel(Panel.Kind.AT_CURSOR, List.of(), (focus, pose) -> map.at(focus))));
    panels.put(
        "difference",
        new Panel(
            Panel.Kind.AT_CURSOR,
            List.of(),
            (focus, pose) -> map.beside(plots.apply(focus), focus)));
    if (Files.exists(folder.resolve("gmfa.csv"))) {
      double[] gmfa =
          table(folder.resolve("gmfa.csv")).rows().stream()
              .mapToDouble(row -> row.get(1) instanceof Number uv ? uv.doubleValue() : Double.NaN)
              .toArray();
      if (gmfa.length == first.times().count()) {
        panels.put(
            "gmfa",
            Panel.of(
                focus ->
                    StoredResponse.plot(
                            "Global mean field amplitude",
                            focus.zoom(),
                            first.times(),
                            Stream.of(gmfa))
                        .line(
                            "GMFA",
                            first.times().timesMs(),
                            gmfa,
                            Canvas.Pen.of(Palette.INK, 1.5))));
      }
    }
    return panels;
  }

  private static ResultTable table(Path file) throws IOException {
    try (TableReader table = TableReader.open(file, List.of(), "a header")) {
      List<List<Object>> rows = new ArrayList<>();
      while (rows.size() < MOST_ROWS && table.next()) {
        rows.add(
            IntStream.range(0, table.header().size())
                .mapToObj(table::text)
                .map(StoredResult::cell)
                .toList());
      }
      return new ResultTable(table.header(), rows);
    }
  }

  private static Object cell(String text) {
    return text.equals("NaN") || text.contains(".") && Numbers.parse(text).isPresent()
        ? (Object) Numbers.parse(text).orElse(Double.NaN)
        : text.matches("0|-?[1-9]\\d{0,8}") ? (Object) Integer.valueOf(text) : text;
  }
}
