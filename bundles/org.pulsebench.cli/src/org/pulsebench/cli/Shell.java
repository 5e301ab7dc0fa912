package org.pulsebench.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ForkJoinTask;
import org.pulsebench.core.InputException;
import org.pulsebench.core.Limits;
import org.pulsebench.core.plugin.Catalog;
import org.pulsebench.core.plugin.Command;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Extension;
import org.pulsebench.core.plugin.ExtensionPoint;
import org.pulsebench.core.plugin.PluginException;

/** Picks the command, runs it, and turns whatever it throws into one message and an exit code. */
final class Shell {
  private static final int DONE = 0;
  private static final int OUR_FAULT = 1;
  private static final int BAD_INPUT = 2;
  private static final int CANCELLED = 130;
  private static final String SCRIPT = "--script";

  private final Catalog catalog;
  private final Terminal terminal;
  private final String version;

  Shell(Catalog catalog, Terminal terminal, String version) {
    this.catalog = catalog;
    this.terminal = terminal;
    this.version = version;
  }

  int run(List<String> args) {
    try {
      dispatch(withoutSharedFlags(args));
      terminal.showFindings();
      return DONE;
    } catch (RuntimeException | Error failure) {
      int code = explain(failure);
      if (args.contains("--debug")) {
        terminal.printTrace(failure);
      }
      return code;
    }
  }

  /** Scripts are admitted here, and not by a command's options, which a study's table can set. */
  private List<String> withoutSharedFlags(List<String> args) {
    List<String> rest = new ArrayList<>();
    for (Iterator<String> words = args.iterator(); words.hasNext(); ) {
      String arg = words.next();
      if (arg.equals("--allow-scripts")) {
        catalog.scripts().allow();
      } else if (arg.startsWith(SCRIPT + "=")) {
        catalog.scripts().load(Path.of(arg.substring(SCRIPT.length() + 1)));
      } else if (arg.equals(SCRIPT)) {
        if (!words.hasNext()) {
          throw new InputException(SCRIPT + " needs the file of a script.");
        }
        catalog.scripts().load(Path.of(words.next()));
      } else if (!arg.equals("--debug")) {
        rest.add(arg);
      }
    }
    return rest;
  }

  private int explain(Throwable failure) {
    if (failure instanceof InputException) {
      terminal.tell("Error: " + failure.getMessage());
      return BAD_INPUT;
    }
    if (failure instanceof CancellationException) {
      terminal.tell("Cancelled. No unfinished result was left behind.");
      return CANCELLED;
    }
    if (failure instanceof OutOfMemoryError) {
      terminal.tell("Error: " + Limits.outOfMemory());
    } else {
      terminal.tell(
          "Error: "
              + (failure instanceof PluginException ? failure.getMessage() : failure + ".")
              + " This is a bug; --debug shows where it lies.");
    }
    return OUR_FAULT;
  }

  private void dispatch(List<String> args) {
    if (args.isEmpty() && openWorkbench()) {
      return;
    }
    String first = args.isEmpty() ? "--help" : args.get(0);
    if (first.equals("help") && args.size() == 2) {
      dispatch(List.of(args.get(1), "--help"));
    } else if (List.of("--help", "-h", "help").contains(first)) {
      terminal.print(help());
    } else if (args.contains("--version") || first.equals("-V")) {
      terminal.print("Pulsebench " + version);
    } else {
      Extension<Command<?>> command = catalog.get(ExtensionPoint.COMMANDS, first);
      ForkJoinTask<?> preloading = Preloading.start(command, catalog);
      try {
        execute(command, args.subList(1, args.size()));
      } finally {
        preloading.quietlyJoin();
      }
    }
  }

  private void execute(Extension<Command<?>> command, List<String> args) {
    Arguments arguments = new Arguments(command, catalog);
    if (args.contains("--help") || args.contains("-h")) {
      terminal.print(arguments.help());
    } else {
      if (command.plugin().isLive()) {
        terminal.goLive();
      }
      Command.execute(arguments.parse(args), new Context(catalog, terminal));
    }
  }

  /** False where there is no workbench, or no display for it. */
  private boolean openWorkbench() {
    try {
      dispatch(List.of("workbench"));
      return true;
    } catch (InputException unavailable) {
      return false;
    }
  }

  private String help() {
    Columns commands = new Columns();
    catalog.all(ExtensionPoint.COMMANDS).stream()
        .sorted(Comparator.comparing(Extension::id))
        .forEach(command -> commands.add(command.id(), command.declaration().description()));
    return "Usage: pulsebench COMMAND [ARGUMENTS]\n\n"
        + "Pulsebench turns EEG recorded under stimulation into evoked responses.\n\nCommands:\n"
        + commands
        + "\nWith any command:\n"
        + new Columns()
            .add("--help", "Shows its arguments.")
            .add("--version", "Shows the version.")
            .add(SCRIPT + " FILE", "Adds a Python or MATLAB script to the plug-ins, for this run.")
            .add("--allow-scripts", "Lets pipeline and study files run the scripts that they name.")
            .add("--debug", "Adds a stack trace to an error.");
  }
}
