package org.pulsebench.cli;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pulsebench.core.InputException;
import org.pulsebench.core.plugin.Catalog;
import org.pulsebench.core.plugin.Command;
import org.pulsebench.core.plugin.Configured;
import org.pulsebench.core.plugin.Extension;
import org.pulsebench.core.plugin.ExtensionPoint;
import org.pulsebench.core.settings.SettingField;
import org.pulsebench.core.text.Words;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** Derives a command's arguments, flags and help from its settings record. */
final class Arguments {
  private final Extension<Command<?>> command;
  private final Map<SettingField, ArgSpec> specs = new LinkedHashMap<>();
  private final CommandLine parser;
  private final Catalog catalog;

  Arguments(Extension<Command<?>> command, Catalog catalog) {
    this.command = command;
    this.catalog = catalog;
    CommandSpec spec =
        CommandSpec.create().name("pulsebench " + command.id()).interpolateVariables(false);
    spec.usageMessage()
        .description(escaped(command.declaration().description()))
        .sortOptions(false)
        .sortSynopsis(false)
        .width(100)
        .longOptionsMaxWidth(30);
    int position = 0;
    for (SettingField field : command.settings().fields()) {
      String help = field.describe() + installed(field, catalog);
      Class<?> type =
          field.type() == List.class || field.type() == Map.class ? List.class : String.class;
      ArgSpec argument;
      if (field.spec().positional()) {
        argument =
            PositionalParamSpec.builder()
                .index(type == List.class ? position + "..*" : "" + position++)
                .arity((field.spec().required() ? "1" : "0") + (type == List.class ? "..*" : "..1"))
                .required(field.spec().required())
                .type(type)
                .auxiliaryTypes(String.class)
                .paramLabel(field.spec().placeholder())
                .description(help)
                .build();
      } else {
        boolean isSwitch = field.type() == boolean.class;
        argument =
            OptionSpec.builder(field.flag())
                .required(field.spec().required())
                .type(isSwitch ? boolean.class : type)
                .auxiliaryTypes(isSwitch ? boolean.class : String.class)
                .splitRegex(
                    field.type() == List.class && field.elementType() != Path.class ? "," : "")
                .paramLabel(field.spec().placeholder())
                .description(help)
                .build();
      }
      spec.add(argument);
      specs.put(field, argument);
    }
    parser = new CommandLine(spec).setExpandAtFiles(false).setSeparator("=");
  }

  private static String escaped(String text) {
    return text.replace("%", "%%");
  }

  private static String installed(SettingField field, Catalog catalog) {
    if (field.spec().choosesFrom().isEmpty()) {
      return "";
    }
    List<String> ids = new ArrayList<>();
    catalog
        .all(ExtensionPoint.of(field.spec().choosesFrom()))
        .forEach(choice -> ids.add(choice.id()));
    return " Installed: "
        + String.join(", ", ids)
        + (field.spec().choosesFrom().equals(ExtensionPoint.DECAY_MODELS.id())
            ? "; or give a .py or .m file."
            : ".");
  }

  String help() {
    return parser.setSeparator(" ").getUsageMessage(CommandLine.Help.Ansi.OFF);
  }

  Configured<Command<?>> parse(List<String> args) {
    String remedy = " See \"pulsebench " + command.id() + " --help\".";
    List<String> flags =
        specs.keySet().stream()
            .filter(f -> !f.spec().positional())
            .map(SettingField::flag)
            .toList();
    for (String arg : args.subList(0, args.contains("--") ? args.indexOf("--") : args.size())) {
      String flag = arg.split("=", 2)[0];
      if (flag.startsWith("--") && !flags.contains(flag)) {
        throw new InputException(
            "There is no flag " + Words.quote(flag) + ". " + Words.suggest(flag, flags) + remedy);
      }
    }
    List<ArgSpec> given;
    try {
      given = parser.parseArgs(args.toArray(String[]::new)).matchedArgs();
    } catch (CommandLine.ParameterException e) {
      throw new InputException(e.getMessage() + "." + remedy);
    }
    Map<String, Object> values = new LinkedHashMap<>();
    specs.forEach(
        (field, spec) -> {
          if (given.contains(spec)) {
            values.put(field.name(), withScriptIds(field, spec.<Object>getValue()));
          }
        });
    try {
      return command.configure(values);
    } catch (InputException e) {
      String message = "" + e.getMessage();
      for (SettingField field : specs.keySet()) {
        String typed = field.spec().positional() ? field.spec().placeholder() : field.flag();
        message = message.replace(command.id() + "." + field.name() + " ", typed + " ");
      }
      throw new InputException(message);
    }
  }

  /** Loads the scripts that are named where a plug-in's id belongs, also in STEP.SETTING=VALUE. */
  private Object withScriptIds(SettingField field, Object value) {
    if (value instanceof List<?> items) {
      return items.stream().map(item -> withScriptIds(field, String.valueOf(item))).toList();
    }
    String text = value.toString().strip();
    if (!catalog.scripts().isScript(text)) {
      return value;
    }
    if (!field.spec().choosesFrom().isEmpty()) {
      return scriptId(text);
    }
    Matcher assignment = Pattern.compile("([^=#]+)(?:#\\d+)?\\.([^.=]+)=(.*)").matcher(text);
    boolean chooses =
        field.type() == Map.class
            && assignment.matches()
            && catalog.working(ExtensionPoint.STEPS).stream()
                .filter(step -> step.id().equals(assignment.group(1)))
                .flatMap(step -> step.settings().fields().stream())
                .anyMatch(
                    own ->
                        own.name().equals(assignment.group(2))
                            && !own.spec().choosesFrom().isEmpty());
    return chooses ? text.substring(0, assignment.start(3)) + scriptId(assignment.group(3)) : value;
  }

  /** An installed script has its ending in its id if its bare name is taken. */
  private String scriptId(String name) {
    return !new File(name).exists() && catalog.scripts().find(name).isPresent()
        ? name
        : catalog.scripts().load(Path.of(name));
  }
}
