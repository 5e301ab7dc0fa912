package org.pulsebench.formats.edf;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.pulsebench.core.data.Channel;
import org.pulsebench.core.data.ChannelType;
import org.pulsebench.core.data.Event;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.io.TriggerChannels;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.plugin.Format;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.core.text.Words;
import org.pulsebench.formats.UnitSettings;

/** EDF, EDF+ and BDF. Records with gaps between them are joined, and the gaps are marked. */
public final class EdfFormat implements Format.RecordingReader<UnitSettings> {
  @Override
  public List<String> suffixes() {
    return List.of(".edf", ".bdf");
  }

  @Override
  public Recording read(Path file, UnitSettings settings, Context context) throws IOException {
    FileChannel in = FileChannel.open(file);
    try {
      return open(in, EdfHeader.read(file, in, settings.unit(), context), context);
    } catch (IOException | RuntimeException e) {
      in.close();
      throw e;
    }
  }

  private static Recording open(FileChannel in, EdfHeader header, Context context)
      throws IOException {
    List<Channel> channels = new ArrayList<>();
    List<String> slower = new ArrayList<>();
    List<String> unitless = new ArrayList<>();
    for (EdfSignal signal : header.channels()) {
      Channel channel = signal.channel();
      channels.add(channel);
      if (signal.perRecord() < header.perRecord()) {
        slower.add(signal.label());
      }
      if (signal.unit().isEmpty() && channel.type() == ChannelType.EEG) {
        unitless.add(signal.label());
      }
    }
    if (!slower.isEmpty()) {
      context.report(
          FindingCode.INPUT_INTERPRETED
              .of(
                  "The file has mixed rates; "
                      + Words.list("channel", slower)
                      + " had to be interpolated to "
                      + Numbers.brief(header.rateHz())
                      + " Hz.")
              .onChannels(slower));
    }
    if (!unitless.isEmpty()) {
      context.report(
          FindingCode.INPUT_INTERPRETED
              .of(
                  "The file gives no unit for "
                      + Words.list("channel", unitless)
                      + "; µV was assumed.")
              .onChannels(unitless));
    }
    EdfSamples samples = new EdfSamples(in, header);
    List<Event> events = new ArrayList<>();
    List<Long> gaps = new ArrayList<>();
    new Annotations(header, events, gaps).read(in, context);
    Recording recording =
        new Recording(
            new Montage(channels), header.rateHz(), header.records() * header.perRecord(), samples);
    for (int c = 0; c < channels.size(); c++) {
      EdfSignal signal = header.channels().get(c);
      if (signal.isStatus() && StatusChannel.holdsCodes(samples, header, signal)) {
        recording =
            recording.withBadSpans(StatusChannel.read(samples, header, signal, events, gaps));
      } else if (signal.isStatus()) {
        events.addAll(TriggerChannels.read(samples.alone(signal), 0, context));
      }
    }
    return recording.withEvents(events).withGaps(gaps);
  }
}
