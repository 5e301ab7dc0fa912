package org.pulsebench.driver;

import com.sun.jna.Function;
import com.sun.jna.NativeLibrary;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStreamReader;
import java.lang.reflect.Field;
import java.lang.reflect.Proxy;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystems;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import org.eclipse.core.runtime.Platform;
import org.eclipse.equinox.app.IApplication;
import org.eclipse.equinox.app.IApplicationContext;
import org.pulsebench.core.plugin.Command;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.settings.NoSettings;

/**
 * Runs one command line after another in this JVM, since starting and warming one up costs more
 * than most jobs on a small recording. Each line on stdin has a folder and the arguments, with tabs
 * between them. Each gets a new application, and its output ends with its exit code.
 */
public final class ResidentCommand implements Command<NoSettings> {
  @Override
  public void run(NoSettings none, Context context) throws IOException {
    BufferedReader in =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    for (String line = in.readLine(); line != null; line = in.readLine()) {
      String[] words = line.split("\t", -1);
      try {
        enter(words[0]);
        System.out.println("\n--- exit " + start(Arrays.copyOfRange(words, 1, words.length)));
      } catch (Exception e) {
        throw new IllegalStateException(e);
      }
    }
  }

  private static String start(String[] arguments) throws Exception {
    IApplication application =
        (IApplication)
            Platform.getExtensionRegistry()
                .getExtension("org.pulsebench.cli.application")
                .getConfigurationElements()[0]
                .createExecutableExtension("run");
    IApplicationContext onlyArguments =
        (IApplicationContext)
            Proxy.newProxyInstance(
                IApplicationContext.class.getClassLoader(),
                new Class<?>[] {IApplicationContext.class},
                (proxy, method, none) -> Map.of(IApplicationContext.APPLICATION_ARGS, arguments));
    return "" + application.start(onlyArguments);
  }

  /**
   * Java cannot change its working folder. So the system is told, and each of the JDK's two file
   * systems, which needs java.io and sun.nio.fs opened.
   */
  private static void enter(String folder) throws ReflectiveOperationException, IOException {
    Function chdir = NativeLibrary.getInstance("c").getFunction("chdir");
    if (chdir.invokeInt(new Object[] {folder}) != 0) {
      throw new IOException("There is no folder " + folder);
    }
    System.setProperty("user.dir", folder);
    field(Class.forName("sun.nio.fs.UnixFileSystem"), "defaultDirectory")
        .set(FileSystems.getDefault(), folder.getBytes(StandardCharsets.UTF_8));
    Object files = Objects.requireNonNull(field(File.class, "fs").get(null));
    field(files.getClass(), "userDir").set(files, folder);
  }

  /** Later JDKs spell some names in capitals. */
  private static Field field(Class<?> type, String name) throws NoSuchFieldException {
    for (Field field : type.getDeclaredFields()) {
      if (field.getName().equalsIgnoreCase(name)) {
        field.setAccessible(true);
        return field;
      }
    }
    throw new NoSuchFieldException(name + " of " + type);
  }
}
