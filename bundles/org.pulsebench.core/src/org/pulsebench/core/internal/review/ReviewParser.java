package org.pulsebench.core.internal.review;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.internal.files.Yaml;
import org.pulsebench.core.review.ComponentChoice;
import org.pulsebench.core.review.Review;
import org.pulsebench.core.review.TrialMarks;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.core.text.Words;

/**
 * Reads a review as people type it. What it cannot be sure of is an error, since a decision that is
 * passed over would go unnoticed.
 */
final class ReviewParser {
  static final int VERSION = 1;
  private static final Pattern RANGE =
      Pattern.compile("(\\d+(?:\\.\\d+)?)\\s*s?\\s*(?:[-–—]|to)\\s*(\\d+(?:\\.\\d+)?)\\s*s?");
  private static final int MOST_TRIALS = 1_000_000;
  private final Path file;

  ReviewParser(Path file) {
    this.file = file;
  }

  Review parse(String text) {
    String plain =
        text.replace('\u00a0', ' ')
            .replace("\t", "  ")
            .replaceAll("[“”]", "\"")
            .replaceAll("[‘’]", "'")
            .replaceAll("(?m)^(\\w+):(?=[\\[\\w])", "$1: ");
    Map<String, Object> top = members(Yaml.parse(plain, file), "the file");
    Object version = top.getOrDefault("version", "" + VERSION);
    if (!version.equals("") && Numbers.parse(version.toString()).orElse(0) != VERSION) {
      throw fault(
          "it has format version "
              + Words.quote(version.toString())
              + ", and this release reads version "
              + VERSION
              + ". Use a newer Pulsebench.");
    }
    Function<String, Object> get =
        fields(
            top,
            "the file",
            "version",
            "badChannels",
            "rejectTrials",
            "keepTrials",
            "pulseTimesS",
            "badSpans",
            "components",
            "peaks",
            "restartsS",
            "block");
    Map<Integer, Double> times = new TreeMap<>();
    members(get.apply("pulseTimesS"), "pulseTimesS")
        .forEach(
            (trial, seconds) ->
                times.put(whole(trial, "pulseTimesS"), seconds(seconds, "pulseTimesS")));
    TrialMarks trials =
        new TrialMarks(
            numbers(get.apply("rejectTrials"), "rejectTrials"),
            numbers(get.apply("keepTrials"), "keepTrials"),
            times);
    requireApart("trial", trials.rejected(), trials.kept(), "rejectTrials and keepTrials");
    Review review =
        new Review(
            texts(get.apply("badChannels"), "badChannels"),
            trials,
            spans(get.apply("badSpans")),
            items(get.apply("components")).stream().map(this::choice).toList(),
            items(get.apply("peaks")).stream().map(this::peak).toList(),
            items(get.apply("restartsS")).stream().map(item -> seconds(item, "restartsS")).toList(),
            get.apply("block").equals("") ? 0 : whole(get.apply("block"), "block"));
    if (review.block() > review.restartsS().size() + 1) {
      throw fault(
          "there is no block "
              + review.block()
              + ", as restartsS makes "
              + Words.count(review.restartsS().size() + 1L, "block")
              + ".");
    }
    if (review.components().stream()
            .map(one -> one.round() + one.decomposition())
            .distinct()
            .count()
        < review.components().size()) {
      throw fault("components has two choices for one round and decomposition. Join them.");
    }
    return review;
  }

  private InputException fault(String message) {
    return new InputException(file, message);
  }

  private Map<String, Object> members(Object node, String what) {
    Map<String, Object> members = new LinkedHashMap<>();
    if (node instanceof Map<?, ?> map) {
      map.forEach((key, value) -> members.put(String.valueOf(key), Objects.requireNonNull(value)));
    } else if (!node.equals("")) {
      throw fault(what + " must hold lines of the form \"name: value\".");
    }
    return members;
  }

  /** The value of each known name, whatever its case and underscores; empty if it is not given. */
  private Function<String, Object> fields(Object node, String what, String... known) {
    Map<String, Object> values = new HashMap<>();
    members(node, what)
        .forEach(
            (key, value) -> {
              String name =
                  Stream.of(known)
                      .filter(key.replaceAll("[ _-]", "")::equalsIgnoreCase)
                      .findFirst()
                      .orElseThrow(
                          () ->
                              fault(
                                  Words.quote(key)
                                      + " is unknown in "
                                      + what
                                      + ". "
                                      + Words.suggest(key, List.of(known))));
              if (values.containsKey(name)) {
                throw fault(Words.quote(name) + " is given twice. Keep one.");
              }
              values.put(name, value);
            });
    return name -> values.getOrDefault(name, "");
  }

  /** One value stands for a list of it. */
  private static List<Object> items(Object node) {
    return (node instanceof List<?> list ? list.stream() : Stream.of(node))
        .<Object>map(Objects::requireNonNull)
        .filter(item -> !item.equals(""))
        .toList();
  }

  private List<String> texts(Object node, String what) {
    List<String> texts = new ArrayList<>();
    for (Object item : items(node)) {
      if (!(item instanceof String text)) {
        throw fault(what + " takes a plain list, as in [A, B].");
      }
      Stream.of(node instanceof List ? new String[] {text} : text.split("[,;]"))
          .map(String::strip)
          .filter(one -> !one.isEmpty())
          .forEach(texts::add);
    }
    return texts;
  }

  private List<Integer> numbers(Object node, String what) {
    Set<Integer> numbers = new TreeSet<>();
    for (String text : texts(node, what)) {
      Matcher range = RANGE.matcher(text);
      if (range.matches()
          && !text.contains("s")
          && whole(range.group(1), what) <= whole(range.group(2), what)) {
        IntStream.rangeClosed(whole(range.group(1), what), whole(range.group(2), what))
            .forEach(numbers::add);
      } else {
        numbers.add(whole(text, what));
      }
    }
    return List.copyOf(numbers);
  }

  private int whole(Object node, String what) {
    double value = Numbers.parse(node.toString()).orElse(0);
    if (value < 1 || value > MOST_TRIALS || value != Math.rint(value)) {
      throw fault(
          what
              + " takes whole numbers from 1, as in [2, 5-8], not "
              + Words.quote(node.toString())
              + ".");
    }
    return (int) value;
  }

  private double seconds(Object node, String what) {
    double value = Numbers.parse(node.toString().replaceFirst("\\s*s$", "")).orElse(-1);
    if (value < 0) {
      throw fault(
          what
              + " takes seconds from the start of the recording, such as 12.5, not "
              + Words.quote(node.toString())
              + ".");
    }
    return value;
  }

  private void requireApart(String noun, List<Integer> first, List<Integer> second, String where) {
    Set<Integer> both = new TreeSet<>(first);
    both.retainAll(new HashSet<>(second));
    if (!both.isEmpty()) {
      throw fault(where + " both name " + Words.list(noun, both) + ". Take one of the marks away.");
    }
  }

  private List<Review.Span> spans(Object node) {
    List<Object> items = items(node);
    boolean isOnePair =
        items.size() == 2
            && items.stream().allMatch(item -> Numbers.parse(item.toString()).isPresent());
    return (isOnePair ? List.of(node) : items).stream().map(this::span).toList();
  }

  private Review.Span span(Object node) {
    Matcher range = RANGE.matcher(node.toString());
    List<Object> ends = range.matches() ? List.of(range.group(1), range.group(2)) : items(node);
    if (node instanceof Map) {
      Map<String, Object> named = new LinkedHashMap<>();
      members(node, "a bad span")
          .forEach(
              (key, value) ->
                  named.put(
                      key.matches("from|to") && !named.containsKey(key + "S") ? key + "S" : key,
                      value));
      ends = Stream.of("fromS", "toS").map(fields(named, "a bad span", "fromS", "toS")).toList();
    }
    if (ends.size() != 2 || seconds(ends.get(0), "badSpans") >= seconds(ends.get(1), "badSpans")) {
      throw fault(
          "a bad span is a start and a later end in seconds, as in badSpans: [[12.5, 14]], not "
              + Words.quote(node.toString())
              + ".");
    }
    return new Review.Span(seconds(ends.get(0), "badSpans"), seconds(ends.get(1), "badSpans"));
  }

  private ComponentChoice choice(Object node) {
    Function<String, Object> get =
        fields(node, "a choice of components", "round", "decomposition", "keep", "remove");
    ComponentChoice choice =
        new ComponentChoice(
            get.apply("round").equals("") ? 1 : whole(get.apply("round"), "round"),
            get.apply("decomposition").toString().strip(),
            numbers(get.apply("keep"), "keep"),
            numbers(get.apply("remove"), "remove"));
    requireApart("component", choice.keep(), choice.remove(), "keep and remove");
    return choice;
  }

  private Review.Peak peak(Object node) {
    Function<String, Object> get =
        fields(node, "a peak", "channel", "peak", "latencyMs", "condition");
    OptionalDouble latencyMs =
        Numbers.parse(get.apply("latencyMs").toString().replaceFirst("\\s*ms$", ""));
    if (latencyMs.isEmpty() || get.apply("channel").equals("") || get.apply("peak").equals("")) {
      throw fault(
          "a peak is written like {channel: GMFA, peak: N100, latencyMs: 112.5}, not "
              + Words.quote(node.toString())
              + ".");
    }
    return new Review.Peak(
        get.apply("channel").toString(),
        get.apply("peak").toString(),
        latencyMs.getAsDouble(),
        get.apply("condition").toString());
  }
}
