package org.pulsebench.formats.eximia;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pulsebench.core.Limits;
import org.pulsebench.core.data.Channel;
import org.pulsebench.core.data.ChannelType;
import org.pulsebench.core.data.Event;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.data.TriggerLine;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.plugin.Format;
import org.pulsebench.core.settings.NoSettings;
import org.pulsebench.formats.MatrixFile;
import org.pulsebench.formats.OpenFiles;
import org.pulsebench.formats.SampleType;

/** An eXimia file is bare samples of a fixed cap: 64 channels of int16 at 1,450 Hz. */
public final class EximiaFormat implements Format.RecordingReader<NoSettings> {
  private static final double RATE_HZ = 1450;
  private static final List<String> NAMES =
      List.of(
          ("GateIn Trig1 Trig2 EOG Fp1 Fpz Fp2 AF1 AFz AF2 F7 F3 F1 Fz F2 F4 F8 FT9 FT7 FC5 FC3 FC1"
               + " FCz FC2 FC4 FC6 FT8 FT10 T7 C5 C3 C1 Cz C2 C4 C6 T8 TP9 TP7 CP5 CP3 CP1 CPz CP2"
               + " CP4 CP6 TP8 TP10 P9 P7 P3 P1 Pz P2 P4 P8 P10 PO3 POz PO4 O1 Oz O2 Iz")
              .split(" "));
  private static final int TRIGGERS = 3;

  /** The range of a channel is 100 for a trigger, 25 mV for the EOG and 5 mV for the EEG. */
  private static final double STEPS = 65_535;

  /** In steps, as in Nexstim's own reader. */
  private static final int TRIGGER_THRESHOLD = 2000;

  @Override
  public List<String> suffixes() {
    return List.of(".nxe");
  }

  @Override
  public Recording read(Path file, NoSettings settings, Context context) throws IOException {
    long frame = 2L * NAMES.size();
    long count = Files.size(file) / frame;
    if (Files.size(file) % frame != 0) {
      context.report(
          FindingCode.FILE_CUT_SHORT.of(
              "The file ends within a sample, so it was probably cut short. The whole samples were"
                  + " read."));
    }
    double[] scales =
        IntStream.range(0, NAMES.size())
            .mapToDouble(c -> (c < TRIGGERS ? 100 : c == TRIGGERS ? 25_000 : 5000) / STEPS)
            .toArray();
    Montage montage =
        new Montage(
            NAMES.stream()
                .map(
                    name ->
                        NAMES.indexOf(name) < TRIGGERS
                            ? Channel.of(name, "level").withType(ChannelType.TRIGGER)
                            : Channel.of(name))
                .toList());
    try (OpenFiles files = new OpenFiles()) {
      MatrixFile samples =
          new MatrixFile(
              files.read(file), 0, SampleType.INT_16, ByteOrder.LITTLE_ENDIAN, true, count, scales);
      List<Event> events =
          rises(
              new Recording(montage, RATE_HZ, count, samples),
              TRIGGER_THRESHOLD * scales[0],
              file,
              context);
      return new Recording(montage, RATE_HZ, count, files.handTo(samples)).withEvents(events);
    }
  }

  /** Each is labelled with its channel's name. */
  private static List<Event> rises(
      Recording recording, double threshold, Path file, Context context) {
    List<TriggerLine> lines =
        Stream.generate(() -> new TriggerLine(1, false)).limit(TRIGGERS).toList();
    List<Event> events = new ArrayList<>();
    for (long from = 0; from < recording.sampleCount(); from += recording.blockLength()) {
      double[][] block =
          recording.read(
              from, (int) Math.min(recording.blockLength(), recording.sampleCount() - from));
      for (int c = 0; c < TRIGGERS; c++) {
        String name = NAMES.get(c);
        Consumer<Event> add = event -> events.add(event.withLabel(name));
        for (int i = 0; i < block[c].length; i++) {
          lines.get(c).level(from + i, block[c][i] > threshold ? 1 : 0, add);
        }
      }
      Limits.EVENTS.check(file, events.size());
      context.advance((double) from / recording.sampleCount());
    }
    return events;
  }
}
