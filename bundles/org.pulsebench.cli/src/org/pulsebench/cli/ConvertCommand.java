package org.pulsebench.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.io.Formats;
import org.pulsebench.core.io.ResultFolder;
import org.pulsebench.core.plugin.Command;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.settings.Role;
import org.pulsebench.core.settings.Setting;

/** Writes a recording in another format. */
public final class ConvertCommand implements Command<ConvertCommand.Options> {
  /** The arguments of {@code pulsebench convert}. */
  public record Options(
      @Setting(
              label = "Recording",
              role = Role.RECORDING,
              positional = true,
              required = true,
              placeholder = "IN",
              help = "The recording.")
          Path in,
      @Setting(
              label = "New file",
              positional = true,
              required = true,
              placeholder = "OUT",
              help = "The file to write, which must not exist. Its ending chooses the format.")
          Path out,
      @Setting(
              label = "Settings",
              placeholder = "FORMAT.SETTING=VALUE",
              help = "Changes a setting of a format, as in brainvision.encoding=int16.")
          Map<String, String> set) {}

  @Override
  public void run(Options options, Context outer) throws IOException {
    Context context = Formats.configured(outer, options.set());
    Path folder = options.out().toAbsolutePath().getParent();
    if (folder == null) {
      throw new InputException(options.out(), "it is a folder. Name the file to write.");
    }
    String name = String.valueOf(options.out().getFileName());
    try (Recording recording = Formats.open(options.in(), context);
        ResultFolder results = ResultFolder.openForNewFiles(folder)) {
      results.protect(recording.files());
      results.expect(List.of(name));
      Formats.write(recording, results.file(name), context.task("Converting", 0, 1));
      results.commit();
    }
    context.print("Wrote " + options.out());
  }
}
