package org.pulsebench.ui.app;

import java.nio.file.Path;
import java.util.List;
import org.eclipse.jdt.annotation.NonNull;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.dialogs.Dialog;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.IWorkbenchPreferenceConstants;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.application.ActionBarAdvisor;
import org.eclipse.ui.application.IActionBarConfigurer;
import org.eclipse.ui.application.IWorkbenchConfigurer;
import org.eclipse.ui.application.IWorkbenchWindowConfigurer;
import org.eclipse.ui.application.WorkbenchAdvisor;
import org.eclipse.ui.application.WorkbenchWindowAdvisor;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.text.Words;
import org.pulsebench.report.screen.Exhibit;
import org.pulsebench.ui.desk.Desk;
import org.pulsebench.ui.desk.Value;
import org.pulsebench.ui.desk.Wording;
import org.pulsebench.ui.desk.Work;
import org.pulsebench.ui.form.Icons;
import org.pulsebench.ui.view.JobPerspective;
import org.pulsebench.ui.view.Opening;

/** Sets up the workbench and its one window. */
@NonNullByDefault({})
final class Advisor extends WorkbenchAdvisor {
  private static final int POLL_MS = 200;

  private final Home home;
  private final List<@NonNull Path> files;
  private final Context context;

  Advisor(Home home, List<@NonNull Path> files, Context context) {
    this.home = home;
    this.files = files;
    this.context = context;
  }

  @Override
  public void initialize(IWorkbenchConfigurer configurer) {
    configurer.setSaveAndRestore(true);
    PlatformUI.getPreferenceStore()
        .setValue(IWorkbenchPreferenceConstants.SHOW_PROGRESS_ON_STARTUP, false);
    Dialog.setDefaultImage(Icons.image("pulsebench"));
    Desk desk = Desk.create(Display.getCurrent(), context.catalog(), home.settings, home.results);
    JobPerspective.installed().stream()
        .flatMap(own -> own.command().stream())
        .findFirst()
        .ifPresent(desk::turnTo);
    if (!home.isFirst) {
      desk.notice(
          "Another window is open, or the settings folder cannot be written, so this window's list,"
              + " marks and layout will not be kept.");
    }
  }

  @Override
  public String getInitialWindowPerspectiveId() {
    return "org.pulsebench.ui.data";
  }

  @Override
  public WorkbenchWindowAdvisor createWorkbenchWindowAdvisor(
      IWorkbenchWindowConfigurer configurer) {
    return new WindowAdvisor(configurer);
  }

  @Override
  public void postStartup() {
    Desk desk = Desk.get();
    files.forEach(file -> Opening.open(desk, file));
    desk.work.start(
        "plug-ins",
        "Loading the plug-ins",
        own -> own.catalog().failures(),
        failures ->
            failures.forEach(
                failure -> desk.notice(failure.source() + " failed to load. " + failure.reason())));
    closeOnInterrupt();
  }

  /** Ctrl-C in the terminal closes the window in order. */
  private void closeOnInterrupt() {
    if (context.isCancelled()) {
      PlatformUI.getWorkbench().close();
    } else {
      Display.getCurrent().timerExec(POLL_MS, this::closeOnInterrupt);
    }
  }

  @Override
  public void postShutdown() {
    Desk.get().work.finish();
  }

  private final class WindowAdvisor extends WorkbenchWindowAdvisor {
    WindowAdvisor(IWorkbenchWindowConfigurer configurer) {
      super(configurer);
    }

    @Override
    public ActionBarAdvisor createActionBarAdvisor(IActionBarConfigurer configurer) {
      return new Menus(configurer);
    }

    @Override
    public void preWindowOpen() {
      Rectangle screen = Display.getCurrent().getPrimaryMonitor().getClientArea();
      getWindowConfigurer()
          .setInitialSize(new Point(Math.min(1600, screen.width), Math.min(1000, screen.height)));
      getWindowConfigurer().setTitle("Pulsebench");
      getWindowConfigurer().setShowPerspectiveBar(false);
    }

    @Override
    public void postWindowOpen() {
      Desk desk = Desk.get();
      Shell shell = getWindowConfigurer().getWindow().getShell();
      shell.setImage(Icons.image("pulsebench"));
      desk.attach(shell);
      Value.watch(
          shell,
          () ->
              getWindowConfigurer()
                  .setTitle(
                      desk.results
                              .exhibit(desk.job.get())
                              .map(Exhibit::title)
                              .or(
                                  () ->
                                      desk.recording
                                          .get()
                                          .map(open -> Wording.name(open.files().get(0))))
                              .map(title -> Words.printable(title) + " – ")
                              .orElse("")
                          + "Pulsebench"));
    }

    @Override
    public boolean preWindowShellClose() {
      List<Work.Running> running = Desk.get().work.running.get();
      return running.isEmpty()
          || MessageDialog.openQuestion(
              getWindowConfigurer().getWindow().getShell(),
              "Pulsebench",
              Wording.label("“" + running.get(0).name + "” is still running. Stop it and quit?"));
    }
  }
}
