package org.pulsebench.ui;

import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.FillLayout;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.pulsebench.core.data.Data;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.ui.model.ObservableValue;
import org.pulsebench.ui.model.UiText;
import org.pulsebench.ui.model.WorkbenchModel;
import org.pulsebench.ui.view.WorkbenchView;

/**
 * A view that follows the selection: the open recording, the data after the selected step, or the
 * newest result. Register it on {@code org.eclipse.ui.views}; it is then in the menu Window. The
 * same {@link Data} is the one element of the workbench's selection, for views that listen
 * themselves.
 *
 * @param <T> what it computes from the data in order to show it
 */
public abstract class DataView<T> extends WorkbenchView {
  /** Makes the widgets, and returns what puts a value into them. Both run on the UI thread. */
  protected abstract Consumer<T> createContent(Composite parent);

  /**
   * Runs in the background for each new selection. The message of an {@code InputException} is
   * shown in the view.
   */
  protected abstract T compute(Data data, Context context);

  @Override
  protected final void build(Composite parent, WorkbenchModel model) {
    GridLayoutFactory.fillDefaults().applyTo(parent);
    Label caption = new Label(parent, SWT.WRAP);
    GridDataFactory.fillDefaults().grab(true, false).indent(8, 6).applyTo(caption);
    Composite content = new Composite(parent, SWT.NONE);
    content.setLayout(new FillLayout());
    GridDataFactory.fillDefaults().grab(true, true).applyTo(content);
    Consumer<T> show = createContent(content);
    BiConsumer<String, Boolean> say =
        (text, hasContent) -> {
          if (!parent.isDisposed()) {
            caption.setText(UiText.label(text));
            content.setVisible(hasContent);
            parent.layout(true, true);
          }
        };
    model.preview.wantWhile(parent, visible);
    String slot = "view " + getViewSite().getId();
    ObservableValue.watch(
        parent,
        model.selection::get,
        selection -> {
          model.jobs.cancel(slot);
          say.accept(selection.isEmpty() ? "Open a recording." : "Working…", false);
          selection.ifPresent(
              chosen ->
                  model.jobs.start(
                      slot,
                      getPartName(),
                      0,
                      context -> compute(chosen.data(), context),
                      value -> {
                        if (!parent.isDisposed()) {
                          show.accept(value);
                          say.accept(chosen.title(), true);
                        }
                      },
                      message -> say.accept(message, false)));
        });
  }
}
