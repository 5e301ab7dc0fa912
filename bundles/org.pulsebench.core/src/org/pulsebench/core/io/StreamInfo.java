package org.pulsebench.core.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.Limits;
import org.pulsebench.core.data.Channel;
import org.pulsebench.core.data.ChannelType;
import org.pulsebench.core.data.MarkerChannel;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.Units;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.core.text.Words;

/**
 * The XML with which Lab Streaming Layer describes a stream, live or in an XDF file.
 *
 * @param name what the stream calls itself
 * @param type its content, such as "EEG" or "Markers"
 * @param format the type of its values, such as "float32" or "string"
 * @param rateHz its nominal rate; 0 if it is irregular or not stated
 * @param channels one for each value of a sample
 * @param manufacturer the amplifier's; empty if it is not stated
 */
public record StreamInfo(
    String name,
    String type,
    String format,
    double rateHz,
    List<Lead> channels,
    String manufacturer) {
  /**
   * A stream that names no manufacturer.
   *
   * @param name what the stream calls itself
   * @param type its content
   * @param format the type of its values
   * @param rateHz its nominal rate
   * @param channels one for each value of a sample
   */
  public StreamInfo(String name, String type, String format, double rateHz, List<Lead> channels) {
    this(name, type, format, rateHz, channels, "");
  }

  /**
   * A channel as the stream describes it; any part may be empty.
   *
   * @param label its name
   * @param type what it records, in the stream's words
   * @param unit as the stream spells it
   */
  public record Lead(String label, String type, String unit) {}

  /**
   * The channels, and what each one's values are multiplied by.
   *
   * @param montage the channels, in the stream's order
   * @param scales a factor for each channel, which gives µV for a voltage and is 1 otherwise
   */
  public record Scaled(Montage montage, double[] scales) {}

  /**
   * Reads the XML.
   *
   * @param xml the stream's info element
   * @param source is named in messages
   * @return the description, with a lead for every channel
   * @throws InputException if the XML is faulty, or the count of channels is missing or past the
   *     limit
   */
  public static StreamInfo parse(String xml, Path source) {
    XmlNode info = XmlNode.parse(xml, source);
    double count = Numbers.parse(info.textOf("channel_count")).orElse(0);
    Limits.CHANNELS.check(source, count);
    if (count < 1 || count != (int) count) {
      throw new InputException(
          source,
          "the stream "
              + Words.quote(info.textOf("name"))
              + " has no count of channels. Record it again.");
    }
    List<XmlNode> described = info.all("desc", "channels", "channel");
    // A description of another number of channels cannot be matched to them.
    List<Lead> leads =
        IntStream.range(0, (int) count)
            .mapToObj(
                c ->
                    described.size() != count
                        ? new Lead("", "", "")
                        : new Lead(
                            described.get(c).textOf("label").isEmpty()
                                ? described.get(c).textOf("name")
                                : described.get(c).textOf("label"),
                            described.get(c).textOf("type"),
                            described.get(c).textOf("unit")))
            .toList();
    return new StreamInfo(
        info.textOf("name"),
        info.textOf("type"),
        info.textOf("channel_format"),
        Numbers.parse(info.textOf("nominal_srate")).orElse(0),
        leads,
        Stream.concat(info.all("desc", "acquisition").stream(), info.all("desc").stream())
            .map(node -> node.textOf("manufacturer"))
            .filter(text -> !text.isEmpty())
            .findFirst()
            .orElse(""));
  }

  /**
   * {@return a new reader for a trigger channel of this stream} A renamed stream of BioSemi's
   * connector is known by its manufacturer, or by the label Trig1 that the connector gives.
   *
   * @since 0.2
   */
  public MarkerChannel markerChannel() {
    boolean connector = channels.stream().anyMatch(lead -> lead.label().equals("Trig1"));
    return MarkerChannel.ofStream(connector ? "BioSemi" : name + " " + manufacturer);
  }

  /** {@return whether its values are texts} */
  public boolean isText() {
    return format.equals("string");
  }

  /**
   * {@return the channels with voltages in µV} A given unit replaces that of every channel that has
   * none, or a voltage's.
   *
   * @param givenUnit the unit that the user gave, if any
   * @param context is told when µV is assumed
   */
  public Scaled scaled(Optional<String> givenUnit, Context context) {
    List<Channel> all = new ArrayList<>();
    double[] scales = new double[channels.size()];
    for (Lead lead : channels) {
      String label = lead.label().isEmpty() ? "" + (all.size() + 1) : lead.label();
      Optional<ChannelType> declared = ChannelType.declared(lead.type());
      boolean voltage =
          lead.unit().isEmpty()
              || Units.microvolts(lead.unit()).isPresent()
              || givenUnit.isPresent() && declared.equals(Optional.of(ChannelType.EEG));
      boolean codes =
          declared.equals(Optional.of(ChannelType.TRIGGER))
              || ChannelType.guess(label) == ChannelType.TRIGGER;
      String unit =
          codes
              ? "code"
              : !voltage
                  ? lead.unit()
                  : givenUnit.orElse(lead.unit().isEmpty() ? Channel.MICROVOLT : lead.unit());
      if (lead.unit().isEmpty()
          && givenUnit.isEmpty()
          && !codes
          && Units.channel(label, unit).declaredAs(declared).type() != ChannelType.MISC) {
        context.report(
            FindingCode.INPUT_INTERPRETED.of(
                "The stream " + Words.quote(name) + " gives no unit; µV was assumed."));
      }
      scales[all.size()] = Units.microvolts(unit).orElse(1);
      all.add(Units.channel(label, unit).declaredAs(declared));
    }
    return new Scaled(new Montage(all), scales);
  }
}
