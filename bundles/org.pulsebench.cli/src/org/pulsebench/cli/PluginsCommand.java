package org.pulsebench.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.pulsebench.core.InputException;
import org.pulsebench.core.io.Json;
import org.pulsebench.core.plugin.Catalog;
import org.pulsebench.core.plugin.Citation;
import org.pulsebench.core.plugin.Command;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Declaration;
import org.pulsebench.core.plugin.Extension;
import org.pulsebench.core.plugin.ExtensionPoint;
import org.pulsebench.core.settings.Setting;
import org.pulsebench.core.settings.SettingField;
import org.pulsebench.core.text.Words;

/** Lists what is installed and what failed to load, or shows one plug-in's settings. */
public final class PluginsCommand implements Command<PluginsCommand.Options> {
  /** The arguments of {@code pulsebench plugins}. */
  public record Options(
      @Setting(
              label = "Plug-in",
              positional = true,
              placeholder = "ID",
              help = "A plug-in or pipeline to show in full.")
          Optional<String> id,
      @Setting(label = "JSON", initial = "false", help = "Prints JSON.") boolean json,
      @Setting(
              label = "Markdown",
              initial = "false",
              help = "Prints the reference of all settings, as Markdown.")
          boolean markdown,
      @Setting(
              label = "Findings",
              initial = "false",
              help = "Prints the codes of notes and doubts, as Markdown.")
          boolean findings) {}

  @Override
  public void run(Options options, Context context) {
    Catalog catalog = context.catalog();
    if (options.markdown() || options.findings()) {
      context.print(options.findings() ? Reference.findings() : Reference.of(catalog));
      return;
    }
    List<Extension<?>> plugins = new ArrayList<>();
    for (ExtensionPoint<?> point : ExtensionPoint.ALL) {
      plugins.addAll(options.id().isPresent() ? catalog.all(point) : catalog.working(point));
    }
    List<Catalog.NamedPipeline> pipelines = new ArrayList<>(catalog.pipelines());
    List<Declaration> views = new ArrayList<>(catalog.views());
    if (options.id().isPresent()) {
      String id = options.id().get();
      List<String> known = new ArrayList<>(plugins.stream().map(Extension::id).toList());
      pipelines.forEach(pipeline -> known.add(pipeline.declaration().id()));
      views.forEach(view -> known.add(view.id()));
      views.removeIf(view -> !view.id().equals(id));
      if (!known.contains(id)) {
        throw new InputException(
            "No plug-in " + Words.quote(id) + " is installed. " + Words.suggest(id, known));
      }
      plugins.removeIf(plugin -> !plugin.id().equals(id));
      pipelines.removeIf(pipeline -> !pipeline.declaration().id().equals(id));
    }
    if (options.json()) {
      context.print(
          json(plugins, pipelines, catalog)
              .put("views", views.stream().map(PluginsCommand::json).toList())
              .toString());
    } else if (options.id().isPresent()) {
      plugins.forEach(plugin -> context.print(details(plugin)));
      views.forEach(
          view -> context.print(heading("view", view) + "Open it with Window > Show view."));
      pipelines.forEach(
          pipeline ->
              context.print(heading("pipeline", pipeline.declaration()) + "\n" + pipeline.yaml()));
    } else {
      context.print(overview(catalog));
    }
  }

  private static String overview(Catalog catalog) {
    List<String> parts = new ArrayList<>();
    for (ExtensionPoint<?> point : ExtensionPoint.ALL) {
      List<Declaration> declarations = new ArrayList<>();
      catalog.working(point).forEach(plugin -> declarations.add(plugin.declaration()));
      parts.add(section(point.noun() + "s", declarations));
    }
    parts.add(
        section(
            "pipelines",
            catalog.pipelines().stream().map(Catalog.NamedPipeline::declaration).toList()));
    List<String> added =
        catalog.views().stream()
            .filter(view -> !view.bundle().startsWith("org.pulsebench."))
            .map(Declaration::id)
            .toList();
    if (!added.isEmpty()) {
      parts.add("Added views:\n  " + Words.printable(String.join(", ", added)) + "\n");
    }
    StringBuilder failures = new StringBuilder();
    for (Catalog.Failure failure : catalog.failures()) {
      failures.append("  " + Words.printable(failure.source() + ": " + failure.reason()) + "\n");
    }
    parts.add(failures.isEmpty() ? "Everything loaded.\n" : "Failed to load:\n" + failures);
    return String.join("\n", parts);
  }

  private static String section(String title, List<Declaration> declarations) {
    Columns rows = new Columns();
    declarations.forEach(declaration -> rows.add(declaration.id(), declaration.description()));
    return title.substring(0, 1).toUpperCase(Locale.ROOT)
        + title.substring(1)
        + (declarations.isEmpty() ? ": none\n" : ":\n" + rows);
  }

  private static String heading(String noun, Declaration declaration) {
    return declaration.name()
        + " ("
        + noun
        + " "
        + declaration.id()
        + ", from "
        + declaration.bundle()
        + " "
        + declaration.version()
        + ")\n"
        + declaration.description()
        + "\n";
  }

  private static String details(Extension<?> plugin) {
    Columns settings = new Columns();
    plugin
        .settings()
        .fields()
        .forEach(field -> settings.add(plugin.id() + "." + field.name(), field.describe()));
    StringBuilder text = new StringBuilder(heading(plugin.point().noun(), plugin.declaration()));
    if (plugin.point() == ExtensionPoint.COMMANDS) {
      return text + "See \"pulsebench " + plugin.id() + " --help\".";
    }
    text.append(
        plugin.settings().fields().isEmpty()
            ? "\nIt has no settings.\n"
            : "\nSettings, for --set:\n" + settings);
    for (Citation citation : plugin.plugin().citations()) {
      text.append(
          "\nCite: "
              + citation.authorYear()
              + (citation.doi().isEmpty() ? "" : ", doi:" + citation.doi())
              + "\n");
    }
    return text.toString();
  }

  private static Json json(
      List<Extension<?>> plugins, List<Catalog.NamedPipeline> pipelines, Catalog catalog) {
    List<Json> listed = new ArrayList<>();
    for (Extension<?> plugin : plugins) {
      listed.add(
          json(plugin.declaration())
              .put("point", plugin.point().id())
              .put(
                  "settings",
                  plugin.settings().fields().stream().map(PluginsCommand::json).toList()));
    }
    return new Json()
        .put("plugins", listed)
        .put("pipelines", pipelines.stream().map(pipeline -> json(pipeline.declaration())).toList())
        .put(
            "failures",
            catalog.failures().stream()
                .map(f -> new Json().put("source", f.source()).put("reason", f.reason()))
                .toList());
  }

  private static Json json(Declaration declaration) {
    return new Json()
        .put("id", declaration.id())
        .put("name", declaration.name())
        .put("description", declaration.description())
        .put("bundle", declaration.bundle())
        .put("version", declaration.version());
  }

  private static Json json(SettingField field) {
    return new Json()
        .put("name", field.name())
        .put("label", field.spec().label())
        .put("help", field.spec().help())
        .put("default", field.spec().initial())
        .put("unit", field.spec().unit())
        .put("min", field.spec().min())
        .put("max", field.spec().max())
        .put("choices", field.choices())
        .put("flag", field.spec().positional() ? "" : field.flag())
        .put("placeholder", field.spec().placeholder())
        .put(
            "type",
            field.elementType().isEnum()
                ? "choice"
                : field.elementType().getSimpleName().toLowerCase(Locale.ROOT))
        .put(
            "takes",
            field.type() == List.class ? "list" : field.type() == Map.class ? "map" : "one");
  }
}
