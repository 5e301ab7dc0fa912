package org.pulsebench.ui.form;

import org.eclipse.jface.action.Action;
import org.eclipse.jface.action.IAction;
import org.eclipse.jface.resource.ImageDescriptor;
import org.eclipse.jface.resource.ImageRegistry;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.graphics.Image;
import org.osgi.framework.FrameworkUtil;

/** The workbench's icons, by the names of their files. */
public final class Icons {
  private Icons() {}

  /** For an action. */
  public static ImageDescriptor descriptor(String name) {
    return ImageDescriptor.createFromURL(
        FrameworkUtil.getBundle(Icons.class).getEntry("icons/" + name + ".svg"));
  }

  /** For a widget; it is shared, and not to be disposed. */
  public static Image image(String name) {
    ImageRegistry registry = JFaceResources.getImageRegistry();
    String key = "org.pulsebench." + name;
    if (registry.getDescriptor(key) == null) {
      registry.put(key, descriptor(name));
    }
    return registry.get(key);
  }

  /** An action for a menu or a tool bar; the icon's name may be empty. */
  public static Action action(String text, String icon, Runnable work) {
    return action(text, icon, IAction.AS_PUSH_BUTTON, work);
  }

  /** The same in another of {@link IAction}'s styles. */
  public static Action action(String text, String icon, int style, Runnable work) {
    Action action =
        new Action(text, style) {
          @Override
          public void run() {
            if (style != AS_RADIO_BUTTON || isChecked()) {
              work.run();
            }
          }
        };
    action.setToolTipText(Action.removeMnemonics(text));
    if (!icon.isEmpty()) {
      action.setImageDescriptor(descriptor(icon));
    }
    return action;
  }
}
