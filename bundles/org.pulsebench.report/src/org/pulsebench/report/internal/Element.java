package org.pulsebench.report.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * An element of a report's page, or a piece of its text.
 *
 * @param tag empty for text
 * @param attributes in the order of the page, as plain text
 * @param children in the order of the page
 * @param content the plain text of a piece of text; empty for an element
 */
public record Element(
    String tag, Map<String, String> attributes, List<Element> children, String content) {
  static Element ofText(String text) {
    return new Element("", Map.of(), List.of(), text);
  }

  /** Empty if it has none. */
  public String attribute(String name) {
    return attributes.getOrDefault(name, "");
  }

  /** All the text within it. */
  public String text() {
    return content + children.stream().map(Element::text).collect(Collectors.joining());
  }

  /** Its children of one kind. */
  public List<Element> all(String childTag) {
    return children.stream().filter(child -> child.tag.equals(childTag)).toList();
  }

  Element with(String name, String value) {
    Map<String, String> changed = new LinkedHashMap<>(attributes);
    changed.put(name, value);
    return new Element(tag, changed, children, content);
  }

  Element withChildren(UnaryOperator<Element> change) {
    List<Element> changed = new ArrayList<>();
    children.forEach(child -> changed.add(change.apply(child)));
    return new Element(tag, attributes, changed, content);
  }

  /** Appends its markup, with all text escaped anew. */
  public void writeTo(StringBuilder html) {
    if (tag.isEmpty()) {
      html.append(Html.escape(content));
      return;
    }
    html.append('<').append(tag);
    attributes.forEach((name, value) -> html.append(" " + name + "=\"" + Html.escape(value) + '"'));
    html.append('>');
    children.forEach(child -> child.writeTo(html));
    html.append("</").append(tag).append('>');
  }
}
