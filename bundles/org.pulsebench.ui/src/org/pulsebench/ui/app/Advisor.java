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
import org.pulsebench.report.screen.ViewModel;
import org.pulsebench.ui.form.Icons;
import org.pulsebench.ui.model.BackgroundJobs;
import org.pulsebench.ui.model.ObservableValue;
import org.pulsebench.ui.model.UiText;
import org.pulsebench.ui.model.WorkbenchModel;
import org.pulsebench.ui.view.FileOpener;
import org.pulsebench.ui.view.JobPerspective;

/** Sets up the workbench and its one window. */
@NonNullByDefault({})
final class Advisor extends WorkbenchAdvisor {
  private static final int POLL_MS = 200;

  private final UserFolders home;
  private final List<@NonNull Path> files;
  private final Context context;

  Advisor(UserFolders home, List<@NonNull Path> files, Context context) {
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
    WorkbenchModel model =
        WorkbenchModel.create(Display.getCurrent(), context.catalog(), home.settings, home.results);
    JobPerspective.installed().stream()
        .flatMap(own -> own.command().stream())
        .findFirst()
        .ifPresent(model::selectJob);
    if (!home.isFirst) {
      model.notice(
          "Another window is open, or the settings folder cannot be written, so this window's list,"
              + " pipelines and layout will not be kept.");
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
    WorkbenchModel model = WorkbenchModel.get();
    files.forEach(file -> FileOpener.open(model, file));
    model.jobs.start(
        "plug-ins",
        "Loading the plug-ins",
        own -> own.catalog().failures(),
        failures ->
            failures.forEach(
                failure ->
                    model.notice(failure.source() + " failed to load. " + failure.reason())));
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
    WorkbenchModel.get().jobs.finish();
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
      WorkbenchModel model = WorkbenchModel.get();
      Shell shell = getWindowConfigurer().getWindow().getShell();
      shell.setImage(Icons.image("pulsebench"));
      model.attach(shell);
      ObservableValue.watch(
          shell,
          () ->
              getWindowConfigurer()
                  .setTitle(
                      model
                              .results
                              .viewModel(model.job.get())
                              .map(ViewModel::title)
                              .or(
                                  () ->
                                      model
                                          .recording
                                          .get()
                                          .map(open -> UiText.name(open.files().get(0))))
                              .map(title -> Words.printable(title) + " – ")
                              .orElse("")
                          + "Pulsebench"));
    }

    @Override
    public boolean preWindowShellClose() {
      List<BackgroundJobs.Running> running = WorkbenchModel.get().jobs.running.get();
      return running.isEmpty()
          || MessageDialog.openQuestion(
              getWindowConfigurer().getWindow().getShell(),
              "Pulsebench",
              UiText.label("“" + running.get(0).name + "” is still running. Stop it and quit?"));
    }
  }
}
