package org.pulsebench.ui.app;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.core.runtime.Platform;
import org.eclipse.swt.SWTError;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.PlatformUI;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleException;
import org.pulsebench.core.InputException;
import org.pulsebench.core.plugin.Command;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.settings.Setting;
import org.pulsebench.ui.figure.Theme;

/** Opens the workbench, and returns when its window is closed. */
public final class WorkbenchCommand implements Command<WorkbenchCommand.Options> {
  /** The arguments of {@code pulsebench workbench}. */
  public record Options(
      @Setting(
              label = "Files",
              positional = true,
              placeholder = "FILE",
              help = "Recordings, pipeline files, or folders of results or of recordings to open.")
          List<Path> files) {}

  @Override
  public void run(Options options, Context context) throws IOException {
    for (Path file : options.files()) {
      if (!Files.exists(file)) {
        throw new InputException(file, "there is no such file. Check the path.");
      }
    }
    Display display = display();
    try (UserFolders home = UserFolders.claim()) {
      startServices();
      PlatformUI.createAndRunWorkbench(display, new Advisor(home, options.files(), context));
    } finally {
      display.dispose();
    }
  }

  private static Display display() {
    String remedy = " Start it from a desktop, or use the commands of \"pulsebench --help\".";
    if (Platform.getWS().equals(Platform.WS_GTK)
        && Stream.of("DISPLAY", "WAYLAND_DISPLAY")
            .allMatch(name -> System.getenv().getOrDefault(name, "").isEmpty())) {
      throw new InputException("The workbench needs a display, and there is none." + remedy);
    }
    // Java 2D only fills pixels here, and must not open a second connection to the desktop.
    System.setProperty("java.awt.headless", "true");

    // Where there is no desktop manager, SWT would complain of it in the terminal.
    System.setProperty("org.eclipse.swt.internal.SessionManagerDBus.disable", "true");
    try {
      Display.setAppName("Pulsebench");
      Display display = PlatformUI.createDisplay();
      System.setProperty("cssTheme", Theme.choose(display));
      return display;
    } catch (SWTError | LinkageError e) {
      throw new InputException(
          "The workbench could not open the display, or on Linux GTK 3 is missing." + remedy);
    }
  }

  /** The command line does without these, and starts sooner for it. */
  private static void startServices() {
    for (String name : List.of("org.apache.felix.scr", "org.eclipse.equinox.event")) {
      try {
        Platform.getBundle(name).start(Bundle.START_TRANSIENT);
      } catch (BundleException e) {
        throw new IllegalStateException(name + " did not start.", e);
      }
    }
  }
}
