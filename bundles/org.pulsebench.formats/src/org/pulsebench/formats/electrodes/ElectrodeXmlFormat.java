package org.pulsebench.formats.electrodes;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Position;
import org.pulsebench.core.io.TextFiles;
import org.pulsebench.core.io.XmlNode;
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
    XmlNode.parse(TextFiles.read(file), file)
        .descendants()
        .filter(node -> node.name().equals(wanted))
        .forEach(
            electrode -> {
              Map<String, String> fields = new HashMap<>();
              electrode.descendants().forEach(node -> fields.put(node.name(), node.text()));
              electrodes.add(fields.getOrDefault("Name", ""), position(fields, file));
            });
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
