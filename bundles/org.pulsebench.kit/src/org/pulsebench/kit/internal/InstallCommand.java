package org.pulsebench.kit.internal;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import org.pulsebench.core.InputException;
import org.pulsebench.core.io.ResultFolder;
import org.pulsebench.core.plugin.Command;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.settings.Setting;
import org.pulsebench.core.text.Words;

/** Checks a plug-in's jar or script, and copies it to the folder of this user's plug-ins. */
public final class InstallCommand implements Command<InstallCommand.Options> {
  private static final int POLL_MS = 100;

  /** The arguments of {@code pulsebench install}. */
  public record Options(
      @Setting(
              label = "Plug-in",
              positional = true,
              required = true,
              placeholder = "FILE",
              help =
                  "The plug-in's jar, or a Python or MATLAB script. It replaces an installed copy.")
          Path file) {}

  @Override
  public void run(Options options, Context context) throws IOException {
    Path file = options.file();
    if (context.catalog().scripts().isScript(file.toString())) {
      InstalledScripts.install(file, context);
      return;
    }
    PluginArchive archive = PluginArchive.read(file);
    List<Path> namesakes =
        Api.bundles().stream()
            .filter(bundle -> archive.bundle().equals(bundle.getSymbolicName()))
            .map(Api::jar)
            .filter(jar -> !jar.startsWith(PluginArchive.userFolder()))
            .toList();
    for (Path jar : namesakes) {
      if (jar.startsWith(Api.home().resolve("plugins"))
          || jar.startsWith(Api.home().resolve("dropins"))) {
        throw new InputException(
            file,
            "its bundle's name, "
                + archive.bundle()
                + ", is taken by "
                + jar
                + ". Remove that jar, or change Bundle-SymbolicName.");
      }
    }
    Path installed = PluginArchive.userFolder().resolve(archive.fileName());
    boolean replaces = Files.exists(installed);
    // Its hidden folder lies on the same disk, and is gone afterwards whatever happens.
    try (ResultFolder stage = ResultFolder.openForNewFiles(PluginArchive.userFolder())) {
      Path candidate = Files.copy(file, stage.file(archive.fileName()));
      Path log = stage.file("check.log");
      if (check(candidate, archive.bundle(), log, context.task("Checking", 0, 1)) != 0) {
        String output = new String(Files.readAllBytes(log), Charset.defaultCharset());
        throw new InputException(
            file,
            "it was not installed. "
                + output.replaceFirst("(?ms).*^Error: ", "").replaceAll("\\s+", " ").strip());
      }
      Files.createDirectories(PluginArchive.userFolder());
      Files.move(candidate, installed, StandardCopyOption.ATOMIC_MOVE);
    }
    context.print(
        "Installed "
            + (archive.ids().isEmpty() ? archive.bundle() : Words.list(archive.ids()))
            + " as "
            + installed
            + (replaces ? ", in place of the earlier copy." : ".")
            + " An open workbench finds it at its next start.");
    namesakes.forEach(
        jar -> context.print(jar + " is used in its place while PULSEBENCH_PLUGINS names it."));
  }

  /**
   * Runs check-plugins in a new process, where the candidate is loaded just as it will be later and
   * cannot harm a running workbench.
   */
  private static int check(Path candidate, String bundle, Path log, Context context)
      throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:TieredStopAtLevel=1",
            "-Dpulsebench.install.candidate=" + candidate,
            "-cp",
            System.getProperty("java.class.path"),
            "org.pulsebench.launcher.Launcher",
            "check-plugins",
            "--bundle=" + bundle);
    // It must work in a shell that lacks this variable.
    builder.environment().remove("PULSEBENCH_PLUGINS");
    Process process = builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    try {
      process.getOutputStream().close();
      while (!process.waitFor(POLL_MS, TimeUnit.MILLISECONDS)) {
        context.advance(0);
      }
      return process.exitValue();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    } finally {
      process.destroyForcibly().onExit().join();
    }
  }
}
