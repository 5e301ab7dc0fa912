package org.pulsebench.formats.brainvision;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.pulsebench.core.InputException;
import org.pulsebench.core.Limits;
import org.pulsebench.core.io.TextFiles;
import org.pulsebench.core.text.Words;

/** The sections of a header or marker file. Names of sections and keys ignore case. */
final class IniFile {
  private static final Pattern QUOTED = Pattern.compile("^\"([^\"]*)\"$");

  private final Path file;
  private final List<Entry> entries = new ArrayList<>();
  private String commentedReference = "";

  /** A line of the form key=value; the section and key are in lower case. */
  record Entry(String section, String key, String value, int line) {
    /** The fields between commas; a comma within one is written \1. */
    List<String> fields() {
      return Arrays.stream(value.split(",", -1))
          .map(field -> field.replace("\\1", ",").strip())
          .toList();
    }
  }

  IniFile(Path file) throws IOException {
    this.file = file;
    String section = "";
    int number = 0;
    for (Iterator<String> lines = TextFiles.read(file).lines().iterator(); lines.hasNext(); ) {
      String line = lines.next().replace('\u00a0', ' ').strip();
      number++;
      int equals = line.indexOf('=');
      if (line.startsWith("[") && line.indexOf(']') > 0) {
        section = line.substring(1, line.indexOf(']')).strip().toLowerCase(Locale.ROOT);
      } else if (section.equals("comment") && line.matches("Reference Channel Name *=.*")) {
        commentedReference = line.substring(equals + 1).strip();
      } else if (equals > 0 && !line.startsWith(";") && !section.equals("comment")) {
        String key = line.substring(0, equals).strip().toLowerCase(Locale.ROOT);
        String value = line.substring(equals + 1).strip();
        entries.add(new Entry(section, key, QUOTED.matcher(value).replaceFirst("$1"), number));
        if (section.equals("marker infos")) {
          Limits.EVENTS.check(file, entries.size() - 8);
        }
      }
    }
  }

  /** The reference that Recorder names among its comments for an actiCHamp; else empty. */
  String commentedReference() {
    return commentedReference;
  }

  static String field(String text) {
    return Words.printable(text).replace(",", "\\1");
  }

  /** The entries of a section whose keys are a prefix and a number, such as Ch1. */
  List<Entry> numbered(String section, String prefix) {
    Pattern key = Pattern.compile(prefix + "\\d{1,9}");
    return entries.stream()
        .filter(entry -> entry.section().equals(section) && key.matcher(entry.key()).matches())
        .toList();
  }

  /** A value from the common, binary or ASCII section. */
  Optional<String> find(String key) {
    List<Entry> found =
        entries.stream()
            .filter(entry -> entry.key().equalsIgnoreCase(key))
            .filter(entry -> entry.section().matches("(common|binary|ascii) infos"))
            .toList();
    for (Entry entry : found) {
      if (!entry.value().equals(found.get(0).value())) {
        throw fault(entry, key + " is given twice, with different values. Keep one.");
      }
    }
    return found.stream().map(Entry::value).filter(value -> !value.isEmpty()).findFirst();
  }

  String required(String key) {
    return find(key)
        .orElseThrow(
            () ->
                fault(
                    "it has no "
                        + key
                        + ", so it is damaged or not a BrainVision header. Copy it again."));
  }

  /** One of the allowed words, in upper case; the first if the key is absent. */
  String choice(String key, String... allowed) {
    String value = find(key).orElse(allowed[0]).toUpperCase(Locale.ROOT);
    if (!List.of(allowed).contains(value)) {
      throw fault(
          key
              + " is "
              + Words.quote(value)
              + ". Export the recording as "
              + String.join(" or ", allowed)
              + ".");
    }
    return value;
  }

  /** A whole number that is not negative; 0 if the key is absent. */
  long count(String key) {
    String value = find(key).orElse("0");
    if (!value.matches("\\d{1,15}")) {
      throw fault(
          key + " is " + Words.quote(value) + ". It must be a whole number; correct the line.");
    }
    return Long.parseLong(value);
  }

  InputException fault(String message) {
    return new InputException(file, message);
  }

  InputException fault(Entry entry, String message) {
    return fault("line " + entry.line() + ": " + message);
  }
}
