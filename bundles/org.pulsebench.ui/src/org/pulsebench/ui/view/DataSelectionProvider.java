package org.pulsebench.ui.view;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.eclipse.jdt.annotation.NonNull;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.viewers.ISelection;
import org.eclipse.jface.viewers.ISelectionChangedListener;
import org.eclipse.jface.viewers.ISelectionProvider;
import org.eclipse.jface.viewers.SelectionChangedEvent;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.swt.widgets.Widget;
import org.pulsebench.ui.model.ObservableValue;
import org.pulsebench.ui.model.Selection;
import org.pulsebench.ui.model.WorkbenchModel;

/** Offers the model's selection to Eclipse's selection service. */
@NonNullByDefault({})
final class DataSelectionProvider implements ISelectionProvider {
  private final WorkbenchModel model;
  private final List<ISelectionChangedListener> listeners = new CopyOnWriteArrayList<>();

  DataSelectionProvider(WorkbenchModel model, @NonNull Widget owner) {
    this.model = model;
    ObservableValue.watch(
        owner,
        model.selection::get,
        selection ->
            listeners.forEach(
                listener ->
                    listener.selectionChanged(new SelectionChangedEvent(this, getSelection()))));
  }

  @Override
  public ISelection getSelection() {
    return new StructuredSelection(model.selection.get().stream().map(Selection::data).toList());
  }

  @Override
  public void setSelection(ISelection selection) {}

  @Override
  public void addSelectionChangedListener(ISelectionChangedListener listener) {
    listeners.add(listener);
  }

  @Override
  public void removeSelectionChangedListener(ISelectionChangedListener listener) {
    listeners.remove(listener);
  }
}
