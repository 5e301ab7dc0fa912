package org.pulsebench.ui.tms;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Link;
import org.pulsebench.core.io.TableReader;
import org.pulsebench.core.text.Words;
import org.pulsebench.ui.form.Scroller;
import org.pulsebench.ui.model.ObservableValue;
import org.pulsebench.ui.model.Request;
import org.pulsebench.ui.model.Requests;
import org.pulsebench.ui.model.UiText;
import org.pulsebench.ui.model.WorkbenchModel;
import org.pulsebench.ui.view.JobView;

/**
 * The form of the statistics, which offers the tables of the newest study and the names of their
 * columns.
 */
public final class StatisticsView extends JobView {
  private static final String TABLES = "tables";
  private static final String FORMULA = "formula";
  private static final List<String> OF_A_STUDY =
      List.of("measures.csv", "amplitudes.csv", "minimum.csv", "region.csv");

  @Override
  protected void fill(Composite column, WorkbenchModel model, String id) {
    super.fill(column, model, id);
    Link tables =
        links(
            column,
            name ->
                study(model)
                    .ifPresent(
                        folder ->
                            model.requests.set(
                                id,
                                TABLES,
                                List.of(folder.resolve(OF_A_STUDY.get(name)).toString()))));
    List<String> header = new ArrayList<>();
    Link columns =
        links(
            column,
            index -> {
              String formula =
                  model.requests.options(id).getOrDefault(FORMULA, "").toString().strip();
              String name =
                  header.get(index).matches("[\\p{L}.][\\p{L}\\p{N}._]*")
                      ? header.get(index)
                      : "`" + header.get(index) + "`";
              model.requests.set(
                  id,
                  FORMULA,
                  formula.isEmpty()
                      ? name + " ~ "
                      : formula + (formula.matches(".*[~+*:|(-]") ? " " : " + ") + name);
            });
    ObservableValue.watch(
        tables,
        () -> study(model),
        folder ->
            show(
                tables,
                "Tables of the study: ",
                OF_A_STUDY,
                name -> folder.filter(own -> Files.exists(own.resolve(name))).isPresent()));
    ObservableValue.watch(
        columns,
        () ->
            Requests.items(model.requests.options(id).getOrDefault(TABLES, "")).stream()
                .findFirst(),
        file ->
            model.jobs.start(
                "columns",
                "Reading the columns",
                200,
                context -> header(file),
                names -> {
                  header.clear();
                  header.addAll(names);
                  show(columns, "Click a column to add it to the formula: ", names, name -> true);
                },
                notATableYet -> show(columns, "", List.of(), name -> true)));
  }

  @Override
  protected void build(Composite parent, WorkbenchModel model) {
    super.build(parent, model);
    String id = arguments().get(0);
    ObservableValue.watch(
        parent,
        () -> study(model),
        folder ->
            folder
                .map(own -> own.resolve(OF_A_STUDY.get(0)))
                .filter(
                    table ->
                        Requests.items(model.requests.options(id).getOrDefault(TABLES, ""))
                            .isEmpty())
                .ifPresent(table -> model.requests.set(id, TABLES, List.of(table.toString()))));
  }

  private static Optional<Path> study(WorkbenchModel model) {
    return model
        .results
        .of("study")
        .map(result -> Path.of("" + result.request().options().get(Request.OUT)));
  }

  private static List<String> header(Optional<String> file) throws IOException {
    if (file.isEmpty() || !new File(file.get()).isFile()) {
      return List.of();
    }
    try (TableReader table = TableReader.open(Path.of(file.get()), List.of(), "a header")) {
      return table.header();
    }
  }

  private static Link links(Composite parent, IntConsumer chosen) {
    Link link = new Link(parent, SWT.WRAP);
    link.addListener(SWT.Selection, event -> chosen.accept(Integer.parseInt(event.text)));
    return link;
  }

  private static void show(
      Link link, String lead, List<String> names, Predicate<String> isOffered) {
    if (!link.isDisposed()) {
      String text =
          IntStream.range(0, names.size())
              .filter(k -> isOffered.test(names.get(k)))
              .mapToObj(
                  k ->
                      "<a href=\""
                          + k
                          + "\">"
                          + UiText.label(Words.printable(names.get(k)).replace('<', '‹'))
                          + "</a>")
              .collect(Collectors.joining(", "));
      link.setText(text.isEmpty() ? "" : lead + text);
      GridDataFactory.fillDefaults()
          .grab(true, false)
          .hint(100, SWT.DEFAULT)
          .exclude(text.isEmpty())
          .applyTo(link);
      link.requestLayout();
      Scroller.refit(link);
    }
  }
}
