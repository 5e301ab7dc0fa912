package org.pulsebench.core.internal.files;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.Limits;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.core.text.Words;
import org.snakeyaml.engine.v2.api.Dump;
import org.snakeyaml.engine.v2.api.DumpSettings;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.common.FlowStyle;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.MappingStartEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.events.SequenceStartEvent;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/**
 * YAML as maps, lists and texts. It is built from the parser's events, so that the event label 007
 * stays as typed, no tag makes an object, and nesting is limited before the stack is.
 */
public final class Yaml {
  private final Path file;
  private final Iterator<Event> events;

  private Yaml(Path file, Iterator<Event> events) {
    this.file = file;
    this.events = events;
  }

  /** Maps, lists and texts; the file is for messages. */
  public static Object parse(String text, Path file) {
    LoadSettings settings =
        LoadSettings.builder().setCodePointLimit(Limits.HEADER_BYTES.most()).build();
    try {
      return new Yaml(file, new Parse(settings).parseString(text).iterator()).document();
    } catch (MarkedYamlEngineException e) {
      String line =
          e.getProblemMark().map(mark -> "line " + (mark.getLine() + 1) + ": ").orElse("");
      throw new InputException(
          file,
          line + "this is not YAML (" + e.getProblem() + "). Check the indentation and quotes.");
    } catch (YamlEngineException e) {
      throw new InputException(
          file, "this is not YAML text. Name a file such as pipeline.yaml or study.yaml.");
    }
  }

  /** The same for a file that may have a title above its first key. */
  public static Object parseTitled(String text, Path file) {
    return parse(withoutTitle(text), file);
  }

  /**
   * Lines above the first key are emptied, so that messages keep their line numbers. One that looks
   * like a key stays, since it may be a misspelt one.
   */
  private static String withoutTitle(String text) {
    List<String> lines = new ArrayList<>(text.lines().toList());
    int first =
        IntStream.range(0, lines.size())
            .filter(k -> lines.get(k).matches("(?s)\\s*([{%]|---|[\"']?\\w+[\"']?\\s*:).*"))
            .findFirst()
            .orElse(0);
    IntStream.range(0, first)
        .filter(k -> !lines.get(k).strip().startsWith("- "))
        .forEach(k -> lines.set(k, ""));
    return String.join("\n", lines) + "\n";
  }

  /** A copy of a node that must be a map or empty; "what" names it in the message. */
  public static Map<String, Object> mapping(Object node, String what, Path file) {
    Map<String, Object> copy = new LinkedHashMap<>();
    if (node instanceof Map<?, ?> members) {
      members.forEach((key, value) -> copy.put(String.valueOf(key), Objects.requireNonNull(value)));
    } else if (!node.equals("")) {
      throw new InputException(file, what + " must hold lines of the form \"name: value\".");
    }
    return copy;
  }

  /** Refuses another format version. A file that names none has this one. */
  public static void requireVersion(Map<String, Object> top, int known, Path file) {
    String version = top.getOrDefault("version", "" + known).toString();
    if (Numbers.parse(version).orElse(0) != known) {
      throw new InputException(
          file,
          "it has format version "
              + Words.quote(version)
              + ", and this release reads version "
              + known
              + ". Use a newer Pulsebench.");
    }
  }

  /** In block style. */
  public static String format(Object tree) {
    DumpSettings settings =
        DumpSettings.builder()
            .setDefaultFlowStyle(FlowStyle.BLOCK)
            .setDereferenceAliases(true)
            .setSplitLines(false)
            .setIndicatorIndent(2)
            .setIndentWithIndicator(true)
            .build();
    return new Dump(settings).dumpToString(tree);
  }

  private Object document() {
    events.next();
    if (events.next().getEventId() == Event.ID.StreamEnd) {
      return "";
    }
    Object tree = value(events.next(), 1);
    events.next();
    Event last = events.next();
    if (last.getEventId() != Event.ID.StreamEnd) {
      throw fault(last, "a second document begins. Keep one in a file.");
    }
    return tree;
  }

  private Object value(Event event, int depth) {
    if (event instanceof ScalarEvent scalar) {
      return scalar.isPlain() && scalar.getValue().matches("null|~") ? "" : scalar.getValue();
    }
    Limits.NESTING.check(file, depth);
    if (event instanceof SequenceStartEvent) {
      List<Object> items = new ArrayList<>();
      for (Event next = events.next();
          !(next instanceof CollectionEndEvent);
          next = events.next()) {
        items.add(value(next, depth + 1));
      }
      return items;
    }
    if (!(event instanceof MappingStartEvent)) {
      throw fault(event, "aliases are not supported. Write the value out.");
    }
    Map<String, Object> members = new LinkedHashMap<>();
    for (Event next = events.next(); !(next instanceof CollectionEndEvent); next = events.next()) {
      String key = value(next, depth + 1).toString();
      if (members.containsKey(key)) {
        throw fault(next, Words.quote(key) + " is given twice. Keep one.");
      }
      members.put(key, value(events.next(), depth + 1));
    }
    return members;
  }

  private InputException fault(Event event, String message) {
    int line = event.getStartMark().map(mark -> mark.getLine() + 1).orElse(0);
    return new InputException(file, "line " + line + ": " + message);
  }
}
