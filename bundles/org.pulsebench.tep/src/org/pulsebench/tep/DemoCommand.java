package org.pulsebench.tep;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.pulsebench.core.plugin.Catalog;
import org.pulsebench.core.plugin.Command;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.ExtensionPoint;
import org.pulsebench.core.settings.Setting;

/** Simulates a recording and runs the TEP job on it, as a user would. */
public final class DemoCommand implements Command<DemoCommand.Options> {
  /** The arguments of {@code pulsebench demo}. */
  public record Options(
      @Setting(
              label = "Results",
              initial = "pulsebench-demo",
              placeholder = "DIR",
              help = "The folder for the recording and the results.")
          Path out) {}

  @Override
  public void run(Options options, Context context) {
    Path simulated = options.out().resolve("simulation");
    Map<String, Object> simulate = Map.of("scenario", "demo", "out", simulated);
    Catalog catalog = context.catalog();
    Map<String, Object> tep =
        new HashMap<>(Map.of("file", simulated.resolve("recording.vhdr"), "out", options.out()));
    if (catalog.pipelines().stream()
        .anyMatch(one -> one.declaration().id().equals(TepPipelines.RECOMMENDED))) {
      tep.put("pipeline", TepPipelines.RECOMMENDED);
    }
    Command.execute(
        catalog.get(ExtensionPoint.COMMANDS, "simulate").configure(simulate),
        context.task("", 0, 0.4));
    Command.execute(
        catalog.get(ExtensionPoint.COMMANDS, "tep").configure(tep), context.task("", 0.4, 1));
  }
}
