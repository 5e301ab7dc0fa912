package org.pulsebench.cli;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.pulsebench.core.plugin.Catalog;
import org.pulsebench.core.plugin.Extension;
import org.pulsebench.core.plugin.ExtensionPoint;
import org.pulsebench.core.plugin.Finding;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.settings.Setting;
import org.pulsebench.core.settings.SettingField;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.core.text.Words;

/** The pages of the manual that are made from the source, as Markdown. */
final class Reference {
  private Reference() {}

  static String of(Catalog catalog) {
    StringBuilder page =
        new StringBuilder(
            "# Settings\n\n"
                + "Made by `pulsebench plugins --markdown`. Give a setting as `--set"
                + " ID.SETTING=VALUE`, or in a pipeline file.\n");
    for (ExtensionPoint<?> point : ExtensionPoint.ALL) {
      page.append(
          "\n## "
              + point.noun().substring(0, 1).toUpperCase(Locale.ROOT)
              + point.noun().substring(1)
              + "s\n");
      List<Extension<?>> plugins = new ArrayList<>(catalog.working(point));
      plugins.sort(Comparator.comparing(Extension::id));
      for (Extension<?> plugin : plugins) {
        page.append(
            "\n### `" + plugin.id() + "`\n\n" + text(plugin.declaration().description()) + "\n");
        if (!plugin.settings().fields().isEmpty()) {
          page.append("\n| Name | Default | Meaning |\n| --- | --- | --- |\n");
          plugin
              .settings()
              .fields()
              .forEach(field -> page.append(row(field, point == ExtensionPoint.COMMANDS)));
        }
      }
    }
    return page.toString();
  }

  static String findings() {
    StringBuilder page =
        new StringBuilder(
            """
            # Doubts and notes

            A job tells you what it found in two ways. A **doubt** says that the result may be wrong, where, and what to try.
            A **note** tells what was done or assumed. Doubts come first in the terminal, the report and the window, and a
            study calls a recording doubtful if it has one.

            In `summary.json`, each entry of `findings` has a `code`, a `level` (`doubt` or `note`) and a `message`. It says
            where it applies in `channels`, `trials` (from 1), `fromMs` and `toMs`, which are empty or null if it has no
            particular place. Test for the code, which is stable, and not for the words. `warnings` lists the messages alone.
            Other people's plug-ins may have codes of their own.

            This page is made by `pulsebench plugins --findings`.
            """);
    for (Finding.Level level : Finding.Level.values()) {
      page.append(level == Finding.Level.DOUBT ? "\n## Doubts" : "\n## Notes")
          .append("\n\n| Code | Meaning |\n| --- | --- |\n");
      Stream.of(FindingCode.values())
          .filter(code -> code.level() == level)
          .forEach(code -> page.append("| `" + code.id() + "` | " + text(code.meaning()) + " |\n"));
    }
    return page.toString();
  }

  private static String row(SettingField field, boolean ofCommand) {
    Setting spec = field.spec();
    String name = !ofCommand ? field.name() : spec.positional() ? spec.placeholder() : field.flag();
    String initial =
        spec.required()
            ? "required"
            : spec.initial().isEmpty() ? "" : (spec.initial() + " " + spec.unit()).strip();
    String range =
        (Double.isFinite(spec.min()) ? " At least " + Numbers.precise(spec.min()) + "." : "")
            + (Double.isFinite(spec.max()) ? " At most " + Numbers.precise(spec.max()) + "." : "");
    return "| `"
        + name.replace("|", "\\|")
        + "` | "
        + text(initial)
        + " | "
        + text(
            spec.help()
                + (field.choices().isEmpty()
                    ? range
                    : " One of: " + String.join(", ", field.choices()) + "."))
        + " |\n";
  }

  private static String text(String plain) {
    return Words.printable(plain).replaceAll("[\\\\|<*`\\[]", "\\\\$0");
  }
}
