package org.pulsebench.ui.view;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IConfigurationElement;
import org.eclipse.core.runtime.Platform;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.ui.IFolderLayout;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IPerspectiveDescriptor;
import org.eclipse.ui.IPerspectiveFactory;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PlatformUI;
import org.pulsebench.ui.model.WorkbenchModel;

/**
 * A perspective round one or more commands. The tool bar has a button for each that is installed.
 */
public abstract class JobPerspective implements IPerspectiveFactory {
  /** The ids of the views that perspectives share. */
  public static final String NAVIGATOR = "org.pulsebench.ui.navigator";

  public static final String PIPELINE = "org.pulsebench.ui.pipeline";
  public static final String BROWSER = "org.pulsebench.ui.browser";
  public static final String MESSAGES = "org.pulsebench.ui.messages";
  public static final String WELCOME = "org.pulsebench.ui.welcome";
  public static final String TABLE = "org.pulsebench.ui.table";

  /** The folder that fills what the others leave. */
  protected static final String MAIN = "main";

  private static final List<JobPerspective> INSTALLED = new ArrayList<>();

  private final int rank;
  private final String lead;
  private final List<String> commands;
  private String id = "";

  /**
   * Something to try with one click.
   *
   * @param simulation the options of {@code simulate}; none if it needs no files
   * @param recording the file of the simulation that is opened
   * @param options those of the perspective's command, for the simulation's folder
   */
  public record Demo(
      String title,
      String text,
      Map<String, Object> simulation,
      String recording,
      Function<Path, Map<String, Object>> options) {}

  /**
   * Names its place among the perspectives, and its commands.
   *
   * @param lead the id of its main view
   * @param commands those whose results it shows; Run starts the first
   */
  protected JobPerspective(int rank, String lead, String... commands) {
    this.lead = lead;
    this.rank = rank;
    this.commands = List.of(commands);
  }

  /** All whose first command is installed, in order. */
  public static List<JobPerspective> installed() {
    if (INSTALLED.isEmpty()) {
      for (IConfigurationElement element :
          Platform.getExtensionRegistry()
              .getConfigurationElementsFor("org.eclipse.ui.perspectives")) {
        try {
          if (element.createExecutableExtension("class") instanceof JobPerspective own
              && own.command().stream().allMatch(WorkbenchModel.get()::has)) {
            own.id = element.getAttribute("id");
            INSTALLED.add(own);
          }
        } catch (CoreException e) {
          WorkbenchModel.get()
              .notice(
                  "The perspective "
                      + element.getAttribute("id")
                      + " failed to load: "
                      + e.getMessage());
        }
      }
      INSTALLED.sort(Comparator.comparingInt(own -> own.rank));
    }
    return INSTALLED;
  }

  /** The one that shows a command's results: the active one if it does, and else the first. */
  public static Optional<JobPerspective> showing(String command) {
    IWorkbenchPage page = PlatformUI.getWorkbench().getWorkbenchWindows()[0].getActivePage();
    return installed().stream()
        .filter(own -> own.commands.contains(command))
        .min(
            Comparator.comparing(
                own -> page == null || !own.descriptor().equals(page.getPerspective())));
  }

  /** The view that shows a command's result best. */
  protected String viewOf(String command) {
    return lead;
  }

  /** Switches to it, and brings the figure of its response to the front. */
  public final void showResponse() {
    activate();
    WorkbenchView.reveal(command().map(this::viewOf).orElse(lead));
  }

  /** Brings to the front what a command has just made, if it would else go unnoticed. */
  protected void showResult(String command) {}

  /** The same for whichever perspective is active. */
  public static void announce(String command) {
    IWorkbenchPage page = PlatformUI.getWorkbench().getWorkbenchWindows()[0].getActivePage();
    showing(command)
        .filter(own -> own.descriptor().equals(page.getPerspective()))
        .ifPresent(own -> own.showResult(command));
  }

  /** The command that Run starts. */
  public final Optional<String> command() {
    return commands.stream().findFirst();
  }

  /** What Eclipse knows of it. */
  public final IPerspectiveDescriptor descriptor() {
    return PlatformUI.getWorkbench().getPerspectiveRegistry().findPerspectiveWithId(id);
  }

  /** Switches the window to it. */
  public final void activate() {
    PlatformUI.getWorkbench().getWorkbenchWindows()[0].getActivePage().setPerspective(descriptor());
  }

  /** The same for a result, which the recording's traces must not cover. */
  public final void present() {
    activate();
    IWorkbenchPage page = PlatformUI.getWorkbench().getWorkbenchWindows()[0].getActivePage();
    if (Stream.of(BROWSER, WELCOME)
        .flatMap(view -> Stream.ofNullable(page.findView(view)))
        .anyMatch(page::isPartVisible)) {
      WorkbenchView.reveal(lead);
    }
  }

  /** What the welcome page offers for it. */
  public Optional<Demo> demo() {
    return Optional.empty();
  }

  /** Whether running a command again, only to show its figures, is harmless and quick enough. */
  public boolean canRepeat(String command) {
    return !WorkbenchModel.get().command(command).plugin().resumes();
  }

  /** Adds the other views. The navigator is at the upper left already, in the folder "left". */
  protected abstract void arrange(IPageLayout layout, IFolderLayout main);

  @Override
  @NonNullByDefault({})
  public final void createInitialLayout(IPageLayout layout) {
    layout.setEditorAreaVisible(false);
    IFolderLayout main = layout.createFolder(MAIN, IPageLayout.LEFT, 0.95f, layout.getEditorArea());
    main.addView(lead);
    folder(layout, "left", IPageLayout.LEFT, 0.24f, MAIN, NAVIGATOR);
    arrange(layout, main);
    Stream.of(TABLE, WELCOME, "*:*")
        .filter(view -> layout.getViewLayout(view) == null)
        .forEach(main::addPlaceholder);
  }

  /** Splits a folder off another, which keeps {@code 1 - share} of the space. */
  protected static void folder(
      IPageLayout layout, String id, int side, float share, String from, String... views) {
    IFolderLayout folder =
        layout.createFolder(
            id,
            side,
            side == IPageLayout.LEFT || side == IPageLayout.TOP ? share : 1 - share,
            from);
    Stream.of(views)
        .filter(view -> PlatformUI.getWorkbench().getViewRegistry().find(view) != null)
        .forEach(folder::addView);
  }
}
