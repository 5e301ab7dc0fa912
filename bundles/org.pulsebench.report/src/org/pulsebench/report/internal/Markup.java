package org.pulsebench.report.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pulsebench.core.text.Words;

/**
 * Reads the markup that reports are made of, and no other. A page may come from someone else, so
 * whatever could run, link or load anything is unknown here, and refused.
 */
public final class Markup {
  private static final int DEEPEST = 64;
  private static final Pattern OPENING =
      Pattern.compile(
          "<(h[1-6]|p|d[ltd]|div|aside|section|ul|li|code|figure|figcaption|table|t[rhd]|span"
              + "|details|summary|footer|svg|g|path|circle|text|image|title)(?=[ />])");
  private static final Pattern ATTRIBUTE = Pattern.compile(" ([\\w-]++)=\"([^\"<>]*+)\"");

  private final String source;
  private int at;

  private Markup(String source) {
    this.source = source;
  }

  /**
   * The elements of a page's body, or of a part of it.
   *
   * @throws IllegalArgumentException if a report would not hold this markup
   */
  public static List<Element> parse(String source) {
    Markup markup = new Markup(source);
    List<Element> elements = markup.children(0);
    if (markup.at < source.length()) {
      throw markup.unexpected();
    }
    return elements;
  }

  private List<Element> children(int depth) {
    List<Element> children = new ArrayList<>();
    while (at < source.length() && !source.startsWith("</", at)) {
      int next = source.indexOf('<', at);
      if (next == at) {
        children.add(element(depth));
        continue;
      }
      int end = next < 0 ? source.length() : next;
      // Text holds no line breaks: they only stand between elements.
      String text = source.substring(at, end).replace("\n", "").replace("\r", "");
      if (!text.isEmpty()) {
        children.add(Element.ofText(unescape(text)));
      }
      at = end;
    }
    return children;
  }

  private Element element(int depth) {
    Matcher opening = OPENING.matcher(source).region(at, source.length());
    if (depth >= DEEPEST || !opening.lookingAt()) {
      throw unexpected();
    }
    String tag = opening.group(1);
    at = opening.end();
    Map<String, String> attributes = new LinkedHashMap<>();
    Matcher attribute = ATTRIBUTE.matcher(source);
    while (attribute.region(at, source.length()).lookingAt()) {
      String value = unescape(attribute.group(2));
      if (!isKnown(attribute.group(1), value)) {
        throw unexpected();
      }
      attributes.put(attribute.group(1), value);
      at = attribute.end();
    }
    if (source.startsWith("/>", at)) {
      at += 2;
      return new Element(tag, attributes, List.of(), "");
    }
    expect(">");
    List<Element> children = children(depth + 1);
    expect("</" + tag + ">");
    return new Element(tag, attributes, children, "");
  }

  private static boolean isKnown(String name, String value) {
    return switch (name) {
      case "class", "role", "aria-label", "data-name", "data-narrow" -> true;
      case "x", "y", "width", "height", "cx", "cy", "r", "d", "viewBox", "transform" -> true;
      case "stroke-width", "stroke-opacity", "stroke-dasharray", "stroke-linejoin" -> true;
      case "fill-rule", "fill-opacity", "font-size", "text-anchor", "preserveAspectRatio" -> true;
      case "fill", "stroke" -> value.matches("none|#[0-9a-f]{6}");
      case "style" -> value.matches("grid-template-columns:repeat\\([1-9]\\d{0,3},1fr\\)");
      case "href" -> value.startsWith("data:image/png;base64,");
      default -> false;
    };
  }

  private void expect(String text) {
    if (!source.startsWith(text, at)) {
      throw unexpected();
    }
    at += text.length();
  }

  private IllegalArgumentException unexpected() {
    return new IllegalArgumentException(
        at >= source.length()
            ? "it ends early"
            : "it holds " + Words.quote(source.substring(at, Math.min(source.length(), at + 30))));
  }

  private static String unescape(String text) {
    return text.replace("&lt;", "<")
        .replace("&gt;", ">")
        .replace("&quot;", "\"")
        .replace("&#39;", "'")
        .replace("&amp;", "&");
  }
}
