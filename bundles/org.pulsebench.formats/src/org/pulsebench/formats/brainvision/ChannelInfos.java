package org.pulsebench.formats.brainvision;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pulsebench.core.data.Channel;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.Position;
import org.pulsebench.core.data.Units;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.core.text.Words;
import org.pulsebench.formats.brainvision.IniFile.Entry;

/**
 * The channels that a header lists.
 *
 * @param scales for each channel, what a stored number is multiplied by
 */
record ChannelInfos(Montage montage, double[] scales) {
  static ChannelInfos read(IniFile header, int count, Optional<String> givenUnit) {
    Map<Integer, Entry> entries = byNumber(header, "channel infos");
    Map<Integer, Entry> coordinates = byNumber(header, "coordinates");
    if (entries.size() != count
        || !IntStream.rangeClosed(1, count).allMatch(entries::containsKey)) {
      throw header.fault(
          "NumberOfChannels is "
              + count
              + ", but [Channel Infos] does not list exactly Ch1 to Ch"
              + count
              + ". Correct the header, or copy it again.");
    }
    List<Channel> channels = new ArrayList<>();
    double[] scales = new double[count];
    for (int c = 0; c < count; c++) {
      Entry entry = entries.get(c + 1);
      List<String> fields = new ArrayList<>(entry.fields());
      fields.addAll(List.of("", "", ""));
      // A resolution written with a decimal comma spills into the unit's field.
      if (fields.get(2).matches("\\d+") && fields.get(3).matches("\\d+([eE][-+]?\\d+)?")) {
        fields.set(2, fields.get(2) + "." + fields.remove(3));
      }
      double resolution = fields.get(2).isEmpty() ? 1 : Numbers.parse(fields.get(2)).orElse(0);
      if (resolution == 0) {
        throw header.fault(
            entry,
            "the resolution " + Words.quote(fields.get(2)) + " cannot be right. Correct it.");
      }
      String unit = fields.get(3).isEmpty() ? Channel.MICROVOLT : fields.get(3);
      unit = Units.microvolts(unit).isPresent() ? givenUnit.orElse(unit) : unit;
      scales[c] = resolution * Units.microvolts(unit).orElse(1);
      Channel channel =
          Units.channel(fields.get(0).isEmpty() ? "" + (c + 1) : fields.get(0), unit)
              .withReference(fields.get(1).isEmpty() ? header.commentedReference() : fields.get(1));
      channels.add(
          coordinates.containsKey(c + 1)
              ? channel.withPosition(position(coordinates.get(c + 1)))
              : channel);
    }
    return new ChannelInfos(new Montage(channels), scales);
  }

  private static Map<Integer, Entry> byNumber(IniFile header, String section) {
    Map<Integer, Entry> entries = new HashMap<>();
    for (Entry entry : header.numbered(section, "ch")) {
      int number = Integer.parseInt(entry.key().substring(2));
      if (entries.containsKey(number) && !entries.get(number).value().equals(entry.value())) {
        throw header.fault(entry, "Ch" + number + " is given twice. Keep one.");
      }
      entries.put(number, entry);
    }
    return entries;
  }

  /** From radius, theta and phi. A radius of 1 means an ideal head, and of 0 no position. */
  private static Optional<Position> position(Entry entry) {
    double[] values =
        entry.fields().stream().mapToDouble(f -> Numbers.parse(f).orElse(Double.NaN)).toArray();
    if (values.length != 3 || !(values[0] > 0) || Double.isNaN(values[1] + values[2])) {
      return Optional.empty();
    }
    double radiusMm = values[0] == 1 ? Position.HEAD_RADIUS_MM : values[0];
    return Optional.of(Position.spherical(radiusMm, values[1], 90 - values[2]));
  }

  static String coordinates(Channel channel) {
    if (channel.position().isEmpty()) {
      return "0,0,0";
    }
    Position position = channel.position().get();
    double phi = 90 - Math.abs(position.azimuthDegrees());
    double side = position.xMm() < 0 ? -1 : 1;
    return Numbers.format(position.radiusMm(), 3)
        + ","
        + Numbers.format(side * position.polarDegrees(), 3)
        + ","
        + Numbers.format(side * phi, 3);
  }
}
