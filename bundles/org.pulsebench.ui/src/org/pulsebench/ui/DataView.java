package org.pulsebench.ui;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.eclipse.jdt.annotation.NonNull;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.action.IToolBarManager;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.FillLayout;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.ui.part.ViewPart;
import org.pulsebench.core.data.Data;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.ui.model.ObservableValue;
import org.pulsebench.ui.model.UiText;
import org.pulsebench.ui.model.WorkbenchModel;
import org.pulsebench.ui.view.ViewContent;
import org.pulsebench.ui.view.WorkbenchView;

/**
 * A view that follows the selection: the open recording, the data after the selected step, or the
 * newest result. Register it on {@code org.eclipse.ui.views}; it is then in the menu Window. The
 * same {@link Data} is the one element of the workbench's selection, for views that listen
 * themselves.
 *
 * @param <T> what it computes from the data in order to show it
 */
public abstract class DataView<T> extends ViewPart {
  private Runnable focus = () -> {};

  /**
   * Makes the widgets, on the UI thread.
   *
   * @param parent an empty composite with a fill layout
   * @return what puts a value into them, which also runs on the UI thread
   */
  protected abstract Consumer<T> createContent(Composite parent);

  /**
   * Runs in the background for each new selection.
   *
   * @param data what is selected
   * @param context is cancelled when the selection changes
   * @return what to show
   * @throws org.pulsebench.core.InputException to show its message in place of the widgets
   */
  protected abstract T compute(Data data, Context context);

  @Override
  @NonNullByDefault({})
  public final void createPartControl(Composite parent) {
    ObservableValue<@NonNull Boolean> visible = new ObservableValue<>(false);
    Composite content = ViewContent.create(this, parent, visible);
    focus = content::setFocus;
    build(content, WorkbenchModel.get(), visible);
  }

  @Override
  public void setFocus() {
    focus.run();
  }

  /**
   * Lets one class serve several views.
   *
   * @return what follows the colon after the class in plugin.xml, split at slashes
   * @since 0.2
   */
  protected final List<String> arguments() {
    return ViewContent.arguments(getConfigurationElement());
  }

  /**
   * Gives a place for the view's actions, to be filled in {@link #createContent}.
   *
   * @return the bar beside the view's tab
   * @since 0.2
   */
  protected final IToolBarManager toolBar() {
    return getViewSite().getActionBars().getToolBarManager();
  }

  /**
   * Opens a view and brings it to the front, or tells the user why it cannot. Call it on the UI
   * thread.
   *
   * @param id the view's id in plugin.xml
   * @since 0.2
   */
  public static void reveal(String id) {
    WorkbenchView.reveal(id);
  }

  private void build(Composite parent, WorkbenchModel model, ObservableValue<Boolean> visible) {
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
