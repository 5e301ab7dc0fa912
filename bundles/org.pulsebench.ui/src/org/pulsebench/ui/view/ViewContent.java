package org.pulsebench.ui.view;

import java.nio.file.Path;
import java.util.List;
import org.eclipse.core.runtime.IConfigurationElement;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.FillLayout;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.IPartListener2;
import org.eclipse.ui.IViewPart;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.IWorkbenchPartReference;
import org.pulsebench.ui.form.Browse;
import org.pulsebench.ui.model.ObservableValue;
import org.pulsebench.ui.model.WorkbenchModel;

/**
 * What all views share: the model's selection, files dropped on them, and knowing whether they can
 * be seen. It is no superclass, since the API's view must not extend an internal type.
 */
public final class ViewContent {
  private ViewContent() {}

  /** Makes the composite that holds a view's widgets, and keeps {@code visible} up to date. */
  public static Composite create(
      IViewPart view, Composite parent, ObservableValue<Boolean> visible) {
    WorkbenchModel model = WorkbenchModel.get();
    Composite content = new Composite(parent, SWT.NONE);
    content.setLayout(new FillLayout());
    content.setBackground(parent.getDisplay().getSystemColor(SWT.COLOR_LIST_BACKGROUND));
    content.setBackgroundMode(SWT.INHERIT_DEFAULT);
    view.getSite().setSelectionProvider(new DataSelectionProvider(model, content));
    Visibility visibility = new Visibility(view, visible);
    IWorkbenchPage page = view.getSite().getPage();
    page.addPartListener(visibility);
    content.addListener(SWT.Dispose, event -> page.removePartListener(visibility));
    content.addListener(SWT.Paint, event -> visible.set(true));
    Browse.onDrop(content, paths -> paths.forEach(path -> FileOpener.open(model, Path.of(path))));
    visible.set(true);
    return content;
  }

  /** What follows the colon after a view's class in plugin.xml, split at slashes. */
  public static List<String> arguments(IConfigurationElement view) {
    return List.of(view.getAttribute("class").replaceFirst("[^:]*:?", "").split("/"));
  }

  private record Visibility(IViewPart view, ObservableValue<Boolean> visible)
      implements IPartListener2 {
    @Override
    @NonNullByDefault({})
    public void partVisible(IWorkbenchPartReference part) {
      visible.set(visible.get() || part.getPart(false) == view);
    }

    @Override
    @NonNullByDefault({})
    public void partHidden(IWorkbenchPartReference part) {
      visible.set(visible.get() && part.getPart(false) != view);
    }
  }
}
