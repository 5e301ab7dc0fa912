package org.pulsebench.core.io;

import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.pulsebench.core.InputException;
import org.pulsebench.core.Limits;

/**
 * An element of XML with its text and children. Parsing loads no entity or DTD, and limits the
 * nesting.
 *
 * @param name without a namespace prefix
 * @param text its own characters, without its children's or surrounding spaces
 * @param children its elements, in order
 */
public record XmlNode(String name, String text, List<XmlNode> children) {
  /**
   * Parses a document.
   *
   * @param xml a whole document
   * @param source is named in messages
   * @return the root element
   * @throws InputException if the document is not well-formed, or is nested past the limit
   */
  public static XmlNode parse(String xml, Path source) {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    try {
      XMLStreamReader reader = factory.createXMLStreamReader(new StringReader(xml.trim()));
      while (!reader.isStartElement()) {
        reader.next();
      }
      return element(reader, source, 1);
    } catch (XMLStreamException | RuntimeException e) {
      if (e instanceof InputException refusal) {
        throw refusal;
      }
      throw new InputException(
          source,
          "it is not plain, well-formed XML: "
              + String.valueOf(e.getMessage()).replaceAll("\\s+", " ")
              + " Export it again.");
    }
  }

  private static XmlNode element(XMLStreamReader reader, Path source, int depth)
      throws XMLStreamException {
    Limits.NESTING.check(source, depth);
    String name = reader.getLocalName();
    StringBuilder text = new StringBuilder();
    List<XmlNode> children = new ArrayList<>();
    for (reader.next(); !reader.isEndElement(); reader.next()) {
      if (reader.isStartElement()) {
        children.add(element(reader, source, depth + 1));
      } else if (reader.isCharacters()) {
        text.append(reader.getText());
      }
    }
    return new XmlNode(name, text.toString().strip(), List.copyOf(children));
  }

  /**
   * {@return the elements at the end of a path of names}
   *
   * @param path the names of a child, of its child, and so on
   */
  public List<XmlNode> all(String... path) {
    List<XmlNode> nodes = List.of(this);
    for (String step : path) {
      nodes =
          nodes.stream()
              .flatMap(node -> node.children.stream())
              .filter(child -> child.name.equals(step))
              .toList();
    }
    return nodes;
  }

  /**
   * {@return the text of the first element at the end of a path of names; empty if there is none}
   *
   * @param path the names of a child, of its child, and so on
   */
  public String textOf(String... path) {
    return all(path).stream().map(XmlNode::text).findFirst().orElse("");
  }

  /** {@return this element and all below it, in the document's order} */
  public Stream<XmlNode> descendants() {
    return Stream.concat(Stream.of(this), children.stream().flatMap(XmlNode::descendants));
  }
}
