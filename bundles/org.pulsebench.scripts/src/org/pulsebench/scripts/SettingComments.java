package org.pulsebench.scripts;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.pulsebench.core.settings.SettingField;

/** Reads comments of the form {@code # setting: spread_ms = 1.0; The shift.} */
final class SettingComments {
  private static final Pattern START = Pattern.compile("(?i)\\s*[#%]+\\s*setting\\s*:\\s*(.*)");
  private static final Pattern SETTING =
      Pattern.compile("([A-Za-z]\\w*)\\s*=\\s*(\"[^\"]*\"|'[^']*'|[^;]*?)\\s*(?:;\\s*(.*))?");
  private static final Pattern NUMBER =
      Pattern.compile("([-+−]?(?:\\d+[.,]?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?)(?:\\s+(\\p{L}+|%))?");
  private static final Pattern WITH_UNIT = Pattern.compile("(.+?)(?:_(ms|hz|uv|mm)|(Ms|Hz|Uv|Mm))");
  private static final Map<String, String> UNITS =
      Map.of("ms", "ms", "hz", "Hz", "uv", "µV", "mm", "mm");

  private SettingComments() {}

  /** The settings that a script declares, followed by those that all scripts of its kind have. */
  static List<SettingField> read(String text, List<SettingField> shared) {
    List<SettingField> fields = new ArrayList<>();
    Set<String> names =
        shared.stream().map(SettingField::name).collect(Collectors.toCollection(HashSet::new));
    List<String> lines = text.lines().toList();
    for (int k = 0; k < lines.size(); k++) {
      Matcher start =
          START.matcher(lines.get(k).replace('\u00a0', ' ').replaceAll("[“”]", "\"").strip());
      if (!start.matches()) {
        continue;
      }
      Matcher setting = SETTING.matcher(start.group(1));
      if (!setting.matches()) {
        throw new IllegalStateException(
            "Line " + (k + 1) + " should read \"setting: NAME = DEFAULT; what it does\".");
      }
      if (!names.add(setting.group(1))) {
        throw new IllegalStateException(
            "Line " + (k + 1) + " declares " + setting.group(1) + ", which exists already.");
      }
      fields.add(field(setting.group(1), setting.group(2), Objects.toString(setting.group(3), "")));
    }
    fields.addAll(shared);
    return fields;
  }

  private static SettingField field(String name, String value, String help) {
    Matcher number = NUMBER.matcher(value);
    Matcher withUnit = WITH_UNIT.matcher(name);
    String words = name;
    String unit = "";
    if (withUnit.matches()) {
      words = withUnit.group(1);
      unit = UNITS.getOrDefault(name.substring(name.length() - 2).toLowerCase(Locale.ROOT), "");
    }
    String label =
        words.substring(0, 1).toUpperCase(Locale.ROOT)
            + words
                .substring(1)
                .replaceAll("([a-z])([A-Z])", "$1 $2")
                .replace('_', ' ')
                .toLowerCase(Locale.ROOT);
    Class<?> type =
        number.matches()
            ? double.class
            : value.matches("(?i)true|false") ? boolean.class : String.class;
    String initial =
        type == double.class
            ? number.group(1)
            : type == boolean.class
                ? value.toLowerCase(Locale.ROOT)
                : value.replaceFirst("^([\"'])(.*)\\1$", "$2");
    return SettingField.declare(
        name,
        type,
        Map.of(
            "label",
            label,
            "help",
            help.isEmpty() ? label + "." : help,
            "initial",
            initial,
            "unit",
            type == double.class ? Objects.toString(number.group(2), unit) : ""));
  }
}
