package org.pulsebench.ui.model;

import java.nio.file.Path;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pulsebench.core.plugin.Catalog;
import org.pulsebench.core.plugin.Extension;
import org.pulsebench.core.plugin.ExtensionPoint;
import org.pulsebench.core.settings.SettingField;

/** Turns messages for the command line into ones for a window. */
public final class UiText {
  private static final Pattern SET = Pattern.compile("--set ([\\w-]+)\\.(\\w+)=(\\S*[^\\s.,])?");
  private static final Pattern FLAG =
      Pattern.compile("(?<![\\w\"/-])--([a-z][a-z-]+)( [A-Z]{2,}\\b)?");

  private UiText() {}

  /** Names settings and flags by the labels that forms give them. */
  public static String plain(String message, Catalog catalog) {
    String text =
        SET.matcher(message).replaceAll(match -> Matcher.quoteReplacement(setting(match, catalog)));
    return FLAG.matcher(text)
        .replaceAll(match -> Matcher.quoteReplacement(flag(match, catalog)))
        .replace("\"pulsebench plugins\"", "Help > Plug-ins");
  }

  private static String setting(MatchResult match, Catalog catalog) {
    for (ExtensionPoint<?> point : ExtensionPoint.ALL) {
      for (Extension<?> owner : catalog.all(point)) {
        if (owner.id().equals(match.group(1)) && owner.failure().isEmpty()) {
          for (SettingField field : owner.settings().fields()) {
            if (field.name().equals(match.group(2))) {
              String value = match.group(3);
              return "“"
                  + field.spec().label()
                  + "” of the "
                  + point.noun()
                  + " “"
                  + owner.declaration().name()
                  + "”"
                  + (value == null || value.matches("…|NAME.*") ? "" : " set to " + value);
            }
          }
        }
      }
    }
    return match.group();
  }

  private static String flag(MatchResult match, Catalog catalog) {
    return catalog.working(ExtensionPoint.COMMANDS).stream()
        .flatMap(command -> command.settings().fields().stream())
        .filter(field -> field.flag().equals("--" + match.group(1)))
        .findFirst()
        .map(field -> "“" + field.spec().label() + "”")
        .orElse(match.group());
  }

  /** Keeps an ampersand from being taken for the mark of a shortcut key. */
  public static String label(String text) {
    return text.replace("&", "&&");
  }

  /** The last part of a path. */
  public static String name(Path path) {
    return String.valueOf(path.getFileName() == null ? path : path.getFileName());
  }
}
