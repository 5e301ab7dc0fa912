package org.pulsebench.ui.view;

import java.nio.file.Path;
import java.util.List;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.action.IToolBarManager;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.FillLayout;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.IPartListener2;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.IWorkbenchPartReference;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.part.ViewPart;
import org.pulsebench.ui.form.Browse;
import org.pulsebench.ui.model.BackgroundJobs;
import org.pulsebench.ui.model.ObservableValue;
import org.pulsebench.ui.model.WorkbenchModel;

/**
 * What all views share: the model, its selection, files dropped on them, and knowing whether they
 * can be seen.
 */
public abstract class WorkbenchView extends ViewPart {
  /** Whether the view is on the screen. */
  protected final ObservableValue<Boolean> visible = new ObservableValue<>(false);

  private Runnable focus = () -> {};

  /** Makes the widgets. */
  protected abstract void build(Composite parent, WorkbenchModel model);

  @Override
  @NonNullByDefault({})
  public final void createPartControl(Composite parent) {
    WorkbenchModel model = WorkbenchModel.get();
    Composite content = new Composite(parent, SWT.NONE);
    content.setLayout(new FillLayout());
    content.setBackground(parent.getDisplay().getSystemColor(SWT.COLOR_LIST_BACKGROUND));
    content.setBackgroundMode(SWT.INHERIT_DEFAULT);
    focus = content::setFocus;
    getSite().setSelectionProvider(new DataSelectionProvider(model, content));
    Visibility visibility = new Visibility();
    IWorkbenchPage page = getSite().getPage();
    page.addPartListener(visibility);
    content.addListener(SWT.Dispose, event -> page.removePartListener(visibility));
    content.addListener(SWT.Paint, event -> visible.set(true));
    Browse.onDrop(content, paths -> paths.forEach(path -> FileOpener.open(model, Path.of(path))));
    visible.set(true);
    build(content, model);
  }

  @Override
  public void setFocus() {
    focus.run();
  }

  /** What follows the colon after the class in plugin.xml, split at slashes. */
  protected final List<String> arguments() {
    return List.of(
        getConfigurationElement().getAttribute("class").replaceFirst("[^:]*:?", "").split("/"));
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

  @NonNullByDefault({})
  private final class Visibility implements IPartListener2 {
    @Override
    public void partVisible(IWorkbenchPartReference part) {
      visible.set(visible.get() || part.getPart(false) == WorkbenchView.this);
    }

    @Override
    public void partHidden(IWorkbenchPartReference part) {
      visible.set(visible.get() && part.getPart(false) != WorkbenchView.this);
    }
  }
}
