package org.pulsebench.ui.view;

import java.util.List;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.action.IToolBarManager;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.part.ViewPart;
import org.pulsebench.ui.model.BackgroundJobs;
import org.pulsebench.ui.model.ObservableValue;
import org.pulsebench.ui.model.WorkbenchModel;

/** One of the product's own views, which sees the whole model. */
public abstract class WorkbenchView extends ViewPart {
  /** Whether the view is on the screen. */
  protected final ObservableValue<Boolean> visible = new ObservableValue<>(false);

  private Runnable focus = () -> {};

  /** Makes the widgets. */
  protected abstract void build(Composite parent, WorkbenchModel model);

  @Override
  @NonNullByDefault({})
  public final void createPartControl(Composite parent) {
    Composite content = ViewContent.create(this, parent, visible);
    focus = content::setFocus;
    build(content, WorkbenchModel.get());
  }

  @Override
  public void setFocus() {
    focus.run();
  }

  /** What follows the colon after the class in plugin.xml, split at slashes. */
  protected final List<String> arguments() {
    return ViewContent.arguments(getConfigurationElement());
  }

  /** The bar beside the view's tab. */
  protected final IToolBarManager toolBar() {
    return getViewSite().getActionBars().getToolBarManager();
  }

  /** Opens a view by its id, and brings it to the front. */
  public static void reveal(String id) {
    try {
      PlatformUI.getWorkbench().getWorkbenchWindows()[0].getActivePage().showView(id);
    } catch (PartInitException e) {
      WorkbenchModel.get().jobs.tell("View", BackgroundJobs.explain(e));
    }
  }
}
