package org.pulsebench.ui.form;

import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.pulsebench.core.plugin.Declaration;
import org.pulsebench.core.plugin.Extension;
import org.pulsebench.report.Palette;
import org.pulsebench.ui.figure.FigureControl;
import org.pulsebench.ui.model.PipelineDocument;
import org.pulsebench.ui.model.UiText;

/** A column of forms that scrolls when it is too long. */
public final class Scroller extends ScrolledComposite {
  private final Composite column;

  /** An empty one. */
  public Scroller(Composite parent) {
    super(parent, SWT.V_SCROLL);
    column = new Composite(this, SWT.NONE);
    column.setBackground(getDisplay().getSystemColor(SWT.COLOR_LIST_BACKGROUND));
    column.setBackgroundMode(SWT.INHERIT_DEFAULT);
    GridLayoutFactory.fillDefaults().margins(8, 6).spacing(0, 4).applyTo(column);
    setContent(column);
    setExpandHorizontal(true);
    setExpandVertical(true);
    setShowFocusedControl(true);
    addListener(SWT.Resize, event -> refit(column));
  }

  /** Replaces what it holds. */
  public void fill(Consumer<Composite> content) {
    Stream.of(column.getChildren()).forEach(Control::dispose);
    content.accept(column);
    column.layout(true, true);
    refit(column);
  }

  /** A plug-in's title and description, above its form. */
  public static void heading(Composite parent, Declaration declared) {
    Label title = new Label(parent, SWT.NONE);
    title.setText(UiText.label(declared.name()));
    title.setFont(JFaceResources.getFontRegistry().getBold(JFaceResources.DIALOG_FONT));
    paragraph(parent, declared.description());
  }

  /** Muted text that wraps. */
  public static Label paragraph(Composite parent, String text) {
    Label label = new Label(parent, SWT.WRAP);
    label.setText(UiText.label(text));
    label.setForeground(FigureControl.color(Palette.MUTED));
    GridDataFactory.fillDefaults().grab(true, false).hint(100, SWT.DEFAULT).applyTo(label);
    return label;
  }

  /** Fits the scroller round a control, if there is one, to its content's new height. */
  public static void refit(Control inside) {
    for (Control control = inside; control != null; control = control.getParent()) {
      if (control instanceof Scroller scroller) {
        scroller.setMinHeight(
            scroller.column.computeSize(Math.max(100, scroller.getClientArea().width), SWT.DEFAULT)
                .y);
      }
    }
  }

  /** The heading and form of a remover, mapper or device, whose settings the document keeps. */
  public static void pluginForm(
      Composite parent, Extension<?> plugin, PipelineDocument document, Runnable edited) {
    heading(parent, plugin.declaration());
    if (plugin.failure().isPresent()) {
      paragraph(parent, "It failed to load: " + plugin.failure().get());
    } else {
      new SettingsForm(
          parent,
          plugin.id(),
          plugin.settings(),
          document.settingsOf(plugin.id()),
          field -> true,
          (name, value) -> {
            document.set(plugin.id(), name, value);
            edited.run();
          });
    }
  }
}
