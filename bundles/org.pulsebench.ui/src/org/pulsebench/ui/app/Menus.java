package org.pulsebench.ui.app;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNull;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.action.Action;
import org.eclipse.jface.action.ActionContributionItem;
import org.eclipse.jface.action.GroupMarker;
import org.eclipse.jface.action.IAction;
import org.eclipse.jface.action.IContributionItem;
import org.eclipse.jface.action.ICoolBarManager;
import org.eclipse.jface.action.IMenuManager;
import org.eclipse.jface.action.IStatusLineManager;
import org.eclipse.jface.action.MenuManager;
import org.eclipse.jface.action.Separator;
import org.eclipse.jface.action.ToolBarManager;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.SWT;
import org.eclipse.ui.IPerspectiveDescriptor;
import org.eclipse.ui.IWorkbenchActionConstants;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.PerspectiveAdapter;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.actions.CompoundContributionItem;
import org.eclipse.ui.application.ActionBarAdvisor;
import org.eclipse.ui.application.IActionBarConfigurer;
import org.eclipse.ui.views.IViewDescriptor;
import org.osgi.framework.FrameworkUtil;
import org.pulsebench.core.plugin.ExtensionPoint;
import org.pulsebench.core.text.Words;
import org.pulsebench.ui.form.Browse;
import org.pulsebench.ui.form.FormDialog;
import org.pulsebench.ui.form.Icons;
import org.pulsebench.ui.model.ObservableValue;
import org.pulsebench.ui.model.UiText;
import org.pulsebench.ui.model.WorkbenchModel;
import org.pulsebench.ui.view.FileOpener;
import org.pulsebench.ui.view.JobPerspective;
import org.pulsebench.ui.view.JobView;
import org.pulsebench.ui.view.PipelineView;
import org.pulsebench.ui.view.WorkbenchView;

/** The menus and the bars of the window. Their ids are API, for {@code org.eclipse.ui.menus}. */
@NonNullByDefault({})
final class Menus extends ActionBarAdvisor {
  private static final int MOST_RECENT = 10;

  private final WorkbenchModel model = WorkbenchModel.get();
  private final IWorkbenchWindow window;
  private final Action open;
  private final Action run;
  private final Action undo;
  private final Action redo;
  private final Action save;
  private final Map<JobPerspective, Action> perspectives = new LinkedHashMap<>();

  Menus(IActionBarConfigurer configurer) {
    super(configurer);
    window = configurer.getWindowConfigurer().getWindow();
    open =
        keyed(
            "&Open…",
            "open",
            "org.pulsebench.ui.open",
            () ->
                Browse.files(window.getShell(), "Open", SWT.MULTI, "")
                    .forEach(file -> FileOpener.open(model, Path.of(file))));
    run =
        keyed(
            "&Run",
            "run",
            "org.pulsebench.ui.run",
            () -> {
              String job = model.job.get();
              JobPerspective.showing(job).ifPresent(JobPerspective::present);
              JobView.run(window.getShell(), model, job);
            });
    undo = keyed("&Undo", "undo", "org.eclipse.ui.edit.undo", () -> model.document().undo());
    redo = keyed("&Redo", "redo", "org.eclipse.ui.edit.redo", () -> model.document().redo());
    save =
        keyed(
            "&Save pipeline as…",
            "save",
            "org.eclipse.ui.file.save",
            () -> PipelineView.save(window.getShell(), model));
    for (JobPerspective perspective : JobPerspective.installed()) {
      Action action =
          Icons.action(
              UiText.label(perspective.descriptor().getLabel()),
              "",
              IAction.AS_RADIO_BUTTON,
              perspective.command().isEmpty() ? perspective::activate : perspective::present);
      action.setImageDescriptor(perspective.descriptor().getImageDescriptor());
      perspectives.put(perspective, action);
    }
  }

  private static Action keyed(
      @NonNull String text, @NonNull String icon, String command, @NonNull Runnable work) {
    Action action = Icons.action(text, icon, work);
    action.setId(command);
    action.setActionDefinitionId(command);
    return action;
  }

  @Override
  protected void makeActions(IWorkbenchWindow unused) {
    Stream.of(open, run, undo, redo, save).forEach(this::register);
    window.addPerspectiveListener(
        new PerspectiveAdapter() {
          @Override
          public void perspectiveActivated(IWorkbenchPage page, IPerspectiveDescriptor now) {
            follow(now);
          }
        });
    // A perspective that is restored at the start is not always announced.
    model.jobs.later(() -> follow(window.getActivePage().getPerspective()));
    model.jobs.later(
        () ->
            ObservableValue.watch(
                window.getShell(),
                () -> {
                  undo.setEnabled(model.document().canUndo());
                  redo.setEnabled(model.document().canRedo());
                  run.setEnabled(!model.job.get().isEmpty());
                  run.setToolTipText(
                      run.isEnabled()
                          ? "Run "
                              + model.command(model.job.get()).declaration().name()
                              + ", and keep the results in a new folder"
                          : "");
                }));
  }

  private void follow(IPerspectiveDescriptor now) {
    perspectives.forEach(
        (perspective, action) -> {
          boolean active = perspective.descriptor().getId().equals(now.getId());
          action.setChecked(active);
          perspective.command().filter(command -> active).ifPresent(model::selectJob);
        });
  }

  /** A menu that is filled each time it opens. */
  private static MenuManager dynamicMenu(String title, Consumer<MenuManager> fill) {
    MenuManager menu = new MenuManager(title, title);
    menu.setRemoveAllWhenShown(true);
    menu.addMenuListener(unused -> fill.accept(menu));
    return menu;
  }

  @Override
  protected void fillMenuBar(IMenuManager bar) {
    MenuManager file = new MenuManager("&File", "pulsebench.file");
    file.add(open);
    file.add(
        dynamicMenu(
            "Open &recent",
            recent ->
                model.navigator.recordings.get().stream()
                    .limit(MOST_RECENT)
                    .forEach(
                        item ->
                            recent.add(
                                Icons.action(
                                    UiText.label(Words.printable(item.path())) + "\t",
                                    "",
                                    () -> FileOpener.open(model, Path.of(item.path())))))));
    file.add(
        Icons.action(
            "Open r&esults…",
            "",
            () ->
                Browse.folder(window.getShell(), "Open results")
                    .forEach(folder -> FileOpener.open(model, Path.of(folder)))));
    file.add(new Separator());
    file.add(
        Icons.action("Open &pipeline…", "", () -> PipelineView.open(window.getShell(), model)));
    file.add(save);
    file.add(new Separator());
    file.add(
        Icons.action("&Use script…", "", () -> InstallActions.useScript(window.getShell(), model)));
    if (model.catalog.all(ExtensionPoint.COMMANDS).stream()
        .anyMatch(command -> command.id().equals(InstallActions.COMMAND))) {
      file.add(
          Icons.action(
              "&Install plug-in or script…",
              "",
              () -> InstallActions.install(window.getShell(), model)));
    }
    file.add(additions());
    file.add(new Separator());
    file.add(Icons.action("&Quit", "", () -> window.getShell().close()));
    MenuManager edit = new MenuManager("&Edit", "pulsebench.edit");
    edit.add(undo);
    edit.add(redo);
    edit.add(additions());
    bar.add(file);
    bar.add(edit);
    bar.add(jobsMenu());
    bar.add(new GroupMarker(IWorkbenchActionConstants.MB_ADDITIONS));
    bar.add(windowMenu());
    bar.add(helpMenu());
  }

  /** Where other bundles' items go. A menu that is emptied when it opens would lose them. */
  private static Separator additions() {
    return new Separator(IWorkbenchActionConstants.MB_ADDITIONS);
  }

  private MenuManager jobsMenu() {
    MenuManager menu = new MenuManager("&Jobs", "pulsebench.jobs");
    menu.add(run);
    menu.add(new Separator());
    // Listing the commands loads them all, which the start should not wait for.
    menu.add(
        new CompoundContributionItem() {
          @Override
          protected IContributionItem[] getContributionItems() {
            return commandItems();
          }
        });
    menu.add(additions());
    return menu;
  }

  private IContributionItem[] commandItems() {
    return model.catalog.working(ExtensionPoint.COMMANDS).stream()
        .filter(
            command ->
                !List.of("workbench", "demo", "plugins", InstallActions.COMMAND)
                    .contains(command.id()))
        .sorted(Comparator.comparing(command -> command.declaration().name()))
        .map(
            command ->
                new ActionContributionItem(
                    Icons.action(
                        UiText.label(command.declaration().name()) + "…",
                        "",
                        () -> FormDialog.run(window.getShell(), model, command.id()))))
        .toArray(IContributionItem[]::new);
  }

  private MenuManager windowMenu() {
    MenuManager menu = new MenuManager("&Window", "pulsebench.window");
    perspectives.values().forEach(menu::add);
    menu.add(new Separator());
    menu.add(
        dynamicMenu(
            "Show &view",
            views ->
                Stream.of(PlatformUI.getWorkbench().getViewRegistry().getViews())
                    .filter(
                        view ->
                            !view.getId().startsWith("org.eclipse.")
                                && !view.getId().equals(JobPerspective.TABLE))
                    .sorted(Comparator.comparing(IViewDescriptor::getLabel))
                    .forEach(
                        view ->
                            views.add(
                                Icons.action(
                                    UiText.label(view.getLabel()),
                                    "",
                                    () -> WorkbenchView.reveal(view.getId()))))));
    menu.add(Icons.action("&Reset layout", "", () -> window.getActivePage().resetPerspective()));
    menu.add(additions());
    return menu;
  }

  private MenuManager helpMenu() {
    MenuManager menu = new MenuManager("&Help", "pulsebench.help");
    menu.add(Icons.action("&Welcome", "", () -> WorkbenchView.reveal(JobPerspective.WELCOME)));
    menu.add(Icons.action("&Plug-ins", "", () -> model.runner.run("plugins")));
    menu.add(additions());
    menu.add(new Separator());
    org.osgi.framework.Version version = FrameworkUtil.getBundle(Menus.class).getVersion();
    menu.add(
        Icons.action(
            "&About",
            "",
            () ->
                MessageDialog.openInformation(
                    window.getShell(),
                    "About Pulsebench",
                    "Pulsebench "
                        + version
                        + "\n\n"
                        + "Research software, not a medical device.\n"
                        + "Licence: Eclipse Public License 2.0.")));
    return menu;
  }

  @Override
  protected void fillCoolBar(ICoolBarManager bar) {
    ToolBarManager tools = new ToolBarManager(SWT.FLAT | SWT.RIGHT);
    Consumer<Action> add =
        action -> {
          ActionContributionItem item = new ActionContributionItem(action);
          item.setMode(ActionContributionItem.MODE_FORCE_TEXT);
          tools.add(item);
          tools.add(new Separator());
        };
    add.accept(open);
    add.accept(run);
    perspectives.values().forEach(add);
    tools.add(new GroupMarker(IWorkbenchActionConstants.MB_ADDITIONS));
    bar.add(new org.eclipse.jface.action.ToolBarContributionItem(tools, "pulsebench.tools"));
    bar.setLockLayout(true);
  }

  @Override
  protected void fillStatusLine(IStatusLineManager line) {
    line.add(new StatusBar());
  }
}
