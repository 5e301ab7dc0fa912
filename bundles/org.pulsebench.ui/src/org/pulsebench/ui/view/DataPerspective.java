package org.pulsebench.ui.view;

import org.eclipse.ui.IFolderLayout;
import org.eclipse.ui.IPageLayout;

/** For looking at recordings, and at what each step makes of them. */
public final class DataPerspective extends JobPerspective {
  /** It comes first, and runs no command of its own. */
  public DataPerspective() {
    super(0, WELCOME);
  }

  @Override
  protected void arrange(IPageLayout layout, IFolderLayout main) {

    main.addView(BROWSER);
    folder(layout, "below", IPageLayout.BOTTOM, 0.76f, "left", PIPELINE);
    folder(layout, "bottom", IPageLayout.BOTTOM, 0.16f, MAIN, MESSAGES);
  }
}
