package org.pulsebench.ui.view;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Composite;
import org.pulsebench.core.plugin.Finding;
import org.pulsebench.core.text.Words;
import org.pulsebench.report.Palette;
import org.pulsebench.ui.figure.FigureControl;
import org.pulsebench.ui.form.Icons;
import org.pulsebench.ui.model.ObservableValue;
import org.pulsebench.ui.model.Results;
import org.pulsebench.ui.model.UiText;
import org.pulsebench.ui.model.WorkbenchModel;

/** What the jobs printed and found, with the present job first. */
public final class MessagesView extends WorkbenchView {
  private static final String SHOW = "Show";

  /** By the number of its line. */
  private final Map<Integer, Link> links = new HashMap<>();

  private record Link(Results.Result result, Finding finding) {}

  @Override
  protected void build(Composite parent, WorkbenchModel model) {
    StyledText text = new StyledText(parent, SWT.READ_ONLY | SWT.WRAP | SWT.V_SCROLL);
    text.setMargins(8, 6, 8, 6);
    text.setAlwaysShowScrollBars(false);
    text.setCaret(null);
    text.addListener(
        SWT.MouseMove,
        event ->
            text.setCursor(
                linkAt(text, event).isPresent()
                    ? text.getDisplay().getSystemCursor(SWT.CURSOR_HAND)
                    : null));
    text.addListener(
        SWT.MouseUp,
        event ->
            linkAt(text, event)
                .filter(link -> event.button == 1 && text.getSelectionCount() == 0)
                .ifPresent(link -> FindingPointer.show(model, link.result, link.finding)));
    ObservableValue.watch(
        text,
        () -> {
          text.setText("");
          links.clear();
          List<Results.Result> results = new ArrayList<>(model.results.shown.get());
          // What has no figures, such as a file's description, has nowhere else to go.
          boolean wordsOnly = !results.isEmpty() && results.get(0).viewModels().isEmpty();
          results.sort(
              Comparator.comparing(
                  result ->
                      !wordsOnly
                          && !JobPerspective.showing(result.request().command())
                              .equals(JobPerspective.showing(model.job.get()))));
          for (Results.Result result : results) {
            append(text, result.title(), style -> style.fontStyle = SWT.BOLD);
            Finding.doubtsFirst(result.findings())
                .forEach(finding -> show(text, result, finding, model));
            result
                .output()
                .forEach(
                    lines ->
                        lines
                            .lines()
                            // A table has a view of its own.
                            .filter(
                                line -> result.viewModels().isEmpty() || !line.matches("\\|.*|"))
                            .forEach(
                                line ->
                                    append(
                                        text,
                                        line,
                                        style ->
                                            style.font =
                                                result.viewModels().isEmpty()
                                                        && lines.strip().contains("\n")
                                                    ? JFaceResources.getTextFont()
                                                    : null)));
            text.append("\n");
          }
          if (model.jobs.isRunning(model.job.get()) && !results.isEmpty()) {
            // The newest line of a job that is still printing.
            text.setTopIndex(
                Math.max(0, results.get(0).findings().size() + results.get(0).output().size() - 4));
          }
          model.notices.get().forEach(notice -> warn(text, notice, model));
          List<Finding> found = results.isEmpty() ? List.of() : results.get(0).findings();
          long doubts = found.stream().filter(Finding::isDoubt).count();
          int notices = model.notices.get().size();
          setPartName(
              doubts > 0
                  ? "Messages (" + Words.count(doubts, "doubt") + ")"
                  : notices + found.size() > 0
                      ? "Messages (" + Words.count(notices + found.size(), "note") + ")"
                      : "Messages");
          setTitleImage(Icons.image(doubts + notices == 0 ? "messages" : "warning"));
        });
  }

  private Optional<Link> linkAt(StyledText text, org.eclipse.swt.widgets.Event event) {
    int offset = text.getOffsetAtPoint(new Point(event.x, event.y));
    return offset < 0 || !links.containsKey(text.getLineAtOffset(offset))
        ? Optional.empty()
        : Optional.of(links.get(text.getLineAtOffset(offset)));
  }

  private void show(StyledText text, Results.Result result, Finding finding, WorkbenchModel model) {
    int line = text.getLineCount() - 1;
    if (finding.isDoubt()) {
      warn(text, "Doubt: " + finding.message(), model);
    } else {
      append(
          text,
          "Note: " + UiText.plain(finding.message(), model.catalog),
          style -> style.foreground = FigureControl.color(Palette.MUTED));
    }
    if (FindingPointer.hasPlace(finding)) {
      links.put(line, new Link(result, finding));
      int end = text.getCharCount() - 1;
      text.replaceTextRange(end, 0, " " + SHOW);
      StyleRange style =
          new StyleRange(end + 1, SHOW.length(), FigureControl.color(Palette.BLUE), null);
      style.underline = true;
      text.setStyleRange(style);
    }
  }

  private static void warn(StyledText text, String warning, WorkbenchModel model) {
    append(
        text,
        "⚠ " + UiText.plain(warning, model.catalog),
        style -> style.foreground = FigureControl.color(0x8a4b00));
  }

  private static void append(StyledText text, String line, Consumer<StyleRange> styling) {
    StyleRange style = new StyleRange(text.getCharCount(), line.length(), null, null);
    text.append(Words.printable(line) + "\n");
    styling.accept(style);
    text.setStyleRange(style);
  }
}
