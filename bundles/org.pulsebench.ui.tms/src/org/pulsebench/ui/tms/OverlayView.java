package org.pulsebench.ui.tms;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.text.Words;
import org.pulsebench.report.Figure;
import org.pulsebench.report.Note;
import org.pulsebench.report.screen.Captioned;
import org.pulsebench.report.screen.Focus;
import org.pulsebench.report.screen.ViewModel;
import org.pulsebench.ui.figure.Export;
import org.pulsebench.ui.figure.FigureControl;
import org.pulsebench.ui.form.Icons;
import org.pulsebench.ui.model.ObservableValue;
import org.pulsebench.ui.model.Results;
import org.pulsebench.ui.model.StoredResponse;
import org.pulsebench.ui.model.UiText;
import org.pulsebench.ui.model.WorkbenchModel;
import org.pulsebench.ui.view.Gestures;
import org.pulsebench.ui.view.WorkbenchView;

/**
 * Any two responses among the listed results, with their difference. It reads their files, and runs
 * nothing.
 */
public final class OverlayView extends WorkbenchView {
  private static final String SLOT = "overlay";
  private static final int DEEPEST = 6;

  /** The responses by the name under which they are offered. */
  private final ObservableValue<Map<String, Path>> offered = new ObservableValue<>(Map.of());

  private final ObservableValue<Optional<Overlay>> overlay =
      new ObservableValue<>(Optional.empty());
  private final ObservableValue<String> emptyText = new ObservableValue<>("");

  @Override
  protected void build(Composite parent, WorkbenchModel model) {
    GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(parent);
    Composite row = new Composite(parent, SWT.NONE);
    GridLayoutFactory.fillDefaults().numColumns(4).margins(8, 4).applyTo(row);
    GridDataFactory.fillDefaults().applyTo(row);
    FigureControl control = new FigureControl(parent);
    GridDataFactory.fillDefaults().grab(true, true).applyTo(control);
    List<ObservableValue<String>> chosen =
        List.of(choice(row, "A", 0, control), choice(row, "B", 1, control));
    ObservableValue<Focus> focus = model.results.focus(SLOT);
    ObservableValue.watch(
        parent,
        () ->
            List.of(
                model.navigator.results.get(),
                model.results.shown.get().stream().map(Results.Result::request).toList(),
                visible.get()),
        changed -> {
          List<Path> folders =
              model.navigator.results.get().stream().map(folder -> Path.of(folder.path())).toList();
          if (visible.get()) {
            model.jobs.start(
                SLOT + " list",
                "Listing the results",
                context -> responses(folders, context),
                offered::set);
          }
        });
    readWhenChosen(parent, chosen, model);
    ObservableValue.watch(
        parent,
        () -> {
          Focus now = focus.get();
          control.pointAt(now);
          control.show(
              overlay
                  .get()
                  .<Figure>map(own -> new Captioned(own.figure(now), own.viewModel().title()))
                  .orElse(new Note(emptyText.get())));
        });
    control.setMenu(
        new Gestures(control, () -> overlay.get().map(Overlay::viewModel), focus)
            .menu()
            .createContextMenu(control));
    toolBar()
        .add(Icons.action("Export figure…", "export", () -> Export.figure(control, getPartName())));
  }

  private void readWhenChosen(
      Composite parent, List<ObservableValue<String>> chosen, WorkbenchModel model) {
    ObservableValue<Focus> focus = model.results.focus(SLOT);
    ObservableValue.watch(
        parent,
        () ->
            chosen.stream()
                .flatMap(name -> Stream.ofNullable(offered.get().get(name.get())))
                .map(file -> Map.entry(file, file.toFile().lastModified()))
                .toList(),
        files -> {
          model.jobs.cancel(SLOT);
          overlay.set(Optional.empty());
          emptyText.set(
              files.size() < 2
                  ? "This compares two results, conditions or grand averages of those in the"
                      + " navigator. Run a job, or choose File > Open results."
                  : "");
          if (files.size() == 2) {
            model.jobs.start(
                SLOT,
                "Reading the results",
                0,
                context ->
                    new Overlay(
                        StoredResponse.read(files.get(0).getKey(), context),
                        StoredResponse.read(files.get(1).getKey(), context)),
                own -> {
                  ViewModel viewModel = own.viewModel();
                  if (viewModel
                      .response()
                      .orElseThrow()
                      .montage()
                      .find(focus.get().channel())
                      .isEmpty()) {
                    focus.set(viewModel.start());
                  }
                  overlay.set(Optional.of(own));
                },
                emptyText::set);
          }
        });
  }

  /** Until the user chooses, it follows the newest results. */
  private ObservableValue<String> choice(Composite row, String label, int place, Control next) {
    new Label(row, SWT.NONE).setText(label);
    Combo combo = new Combo(row, SWT.READ_ONLY);
    GridDataFactory.fillDefaults().grab(true, false).hint(100, SWT.DEFAULT).applyTo(combo);
    ObservableValue<String> chosen = new ObservableValue<>("");
    List<String> byUser = new ArrayList<>();
    combo.addListener(
        SWT.Selection,
        event -> {
          byUser.add(0, combo.getText());
          chosen.set(combo.getText());
          row.getDisplay().asyncExec(next::setFocus);
        });
    ObservableValue.watch(
        combo,
        () -> List.copyOf(offered.get().keySet()),
        names -> {
          combo.setItems(names.toArray(String[]::new));
          chosen.set(
              Stream.concat(byUser.stream().filter(names::contains), names.stream().skip(place))
                  .findFirst()
                  .orElse(""));
          combo.setText(chosen.get());
        });
    return chosen;
  }

  private static Map<String, Path> responses(List<Path> folders, Context context) {
    Map<String, Path> found = new LinkedHashMap<>();
    for (Path folder : folders) {
      context.advance(0);
      try (Stream<Path> files =
          Files.find(
              folder,
              DEEPEST,
              (file, attributes) -> UiText.name(file).matches(StoredResponse.FILES))) {
        for (Path file :
            files
                .sorted(Comparator.comparingInt(Path::getNameCount).thenComparing(Path::toString))
                .toList()) {
          String name =
              Words.printable(
                  Path.of(UiText.name(folder))
                      .resolve(folder.relativize(file))
                      .toString()
                      .replaceFirst("([/\\\\](tep|ssep))?\\.csv$", ""));
          found.put(found.containsKey(name) ? Words.printable(file.toString()) : name, file);
        }
      } catch (IOException | java.io.UncheckedIOException gone) {
        // A folder that was moved or cannot be read has nothing to offer.
      }
    }
    return found;
  }
}
