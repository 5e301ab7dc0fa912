package org.pulsebench.formats.electrodes;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.pulsebench.core.InputException;
import org.pulsebench.core.Limits;
import org.pulsebench.core.data.Position;
import org.pulsebench.core.io.TextFiles;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Format;
import org.pulsebench.core.settings.NoSettings;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.core.text.Words;

/**
 * Brain Products' electrode files: the angles of .bvef, and the measured millimetres of CapTrak's
 * .bvct.
 */
public final class ElectrodeXmlFormat implements Format.ElectrodeReader<NoSettings> {
  @Override
  public List<String> suffixes() {
    return List.of(".bvef", ".bvct");
  }

  @Override
  public Map<String, Position> readPositions(Path file, NoSettings settings, Context context)
      throws IOException {
    Electrodes electrodes = new Electrodes(file);
    // A .bvct also lists the cap's ideal places, under another element.
    String wanted =
        file.toString().toLowerCase(Locale.ROOT).endsWith(".bvct")
            ? "CapTrakElectrode"
            : "Electrode";
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    try {
      XMLStreamReader xml =
          factory.createXMLStreamReader(new StringReader(TextFiles.read(file).strip()));
      Map<String, String> fields = new HashMap<>();
      StringBuilder text = new StringBuilder();
      int depth = 0;
      while (xml.hasNext()) {
        xml.next();
        if (xml.isStartElement()) {
          Limits.NESTING.check(file, ++depth);
          text.setLength(0);
          if (xml.getLocalName().equals(wanted)) {
            fields.clear();
          }
        } else if (xml.isCharacters()) {
          text.append(xml.getText());
        } else if (xml.isEndElement()) {
          depth--;
          fields.put(xml.getLocalName(), text.toString().strip());
          if (xml.getLocalName().equals(wanted)) {
            electrodes.add(fields.getOrDefault("Name", ""), position(fields, file));
          }
        }
      }
    } catch (XMLStreamException e) {
      throw new InputException(
          file,
          "it is not plain, well-formed XML: "
              + String.valueOf(e.getMessage()).replaceAll("\\s+", " ")
              + " Export it again.");
    }
    return electrodes.inMillimetres("mm", context);
  }

  private static Position position(Map<String, String> fields, Path file) {
    ToDoubleFunction<String> number =
        key ->
            Numbers.parse(
                    fields.getOrDefault(key, key.equals("Radius") ? "1" : "").replace(',', '.'))
                .orElseThrow(
                    () ->
                        new InputException(
                            file,
                            Words.quote(fields.getOrDefault("Name", ""))
                                + " has no number for "
                                + key
                                + ". Export it again."));
    if (fields.containsKey("X")) {
      return new Position(
          number.applyAsDouble("X"), number.applyAsDouble("Y"), number.applyAsDouble("Z"));
    }
    double radius = number.applyAsDouble("Radius");
    return Electrodes.besa(
        radius == 1 ? Position.HEAD_RADIUS_MM : radius,
        number.applyAsDouble("Theta"),
        number.applyAsDouble("Phi"));
  }
}
