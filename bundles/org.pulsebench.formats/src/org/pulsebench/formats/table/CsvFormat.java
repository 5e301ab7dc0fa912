package org.pulsebench.formats.table;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.Limits;
import org.pulsebench.core.data.Channel;
import org.pulsebench.core.data.Event;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.internal.experiment.TrialColumns;
import org.pulsebench.core.io.TableReader;
import org.pulsebench.core.io.TableWriter;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.plugin.Format;
import org.pulsebench.core.text.Words;
import org.pulsebench.formats.MatrixFile;
import org.pulsebench.formats.Spool;
import org.pulsebench.formats.UnitSettings;

/**
 * A recording as a table: time_ms, then µV for each channel, after a column trial if it has trials.
 */
public final class CsvFormat
    implements Format.RecordingReader<UnitSettings>, Format.RecordingWriter<UnitSettings> {
  /** The name of the column that makes a table a recording. */
  public static final String TIME = "time[ _]*[(\\[]?m?s[)\\]]?";

  @Override
  public List<String> suffixes() {
    return List.of(".csv");
  }

  @Override
  public Recording read(Path file, UnitSettings settings, Context context) throws IOException {
    try (TableReader table =
            TableReader.open(
                file, List.of(TIME), "a column time_ms, and one of µV for each channel");
        Spool spool = new Spool()) {
      List<String> header = table.header();
      int time = table.column(TIME);
      int trial = table.column("trial");
      double toMs = table.column("time.*ms.?") == time ? 1 : 1000;
      // R and pandas put row numbers in a first column without a name.
      int[] columns =
          IntStream.range(0, header.size())
              .filter(c -> c != time && c != trial && !(c == 0 && header.get(0).isEmpty()))
              .toArray();
      Limits.CHANNELS.check(file, columns.length);
      if (columns.length == 0 || Arrays.stream(columns).anyMatch(c -> header.get(c).isEmpty())) {
        throw new InputException(
            file, "a channel has no name in its header. Name each column of µV.");
      }
      TimeColumn times = new TimeColumn(file, trial >= 0);
      List<ValueColumn> values =
          Arrays.stream(columns).mapToObj(c -> new ValueColumn(table, c)).toList();
      table.skipSummaries(context);
      while (table.next()) {
        context.advance(0);
        times.add(trial < 0 ? "" : table.text(trial), toMs * table.number(time), table);
        for (ValueColumn column : values) {
          spool.add(column.next());
        }
      }
      int[] kept =
          IntStream.range(0, columns.length).filter(k -> values.get(k).isChannel()).toArray();
      if (kept.length == 0) {
        throw new InputException(
            file, "it has only text beside its times. Give each channel a column of µV.");
      }
      List<Event> events =
          values.stream()
              .filter(column -> !column.isChannel())
              .flatMap(column -> column.events(context).stream())
              .toList();
      TimeColumn.Layout layout = times.layout();
      if (!layout.gaps().isEmpty()) {
        context.report(
            FindingCode.GAP.of(
                "The times jump at "
                    + Words.count(layout.gaps().size(), "place")
                    + "; no trial may cross one."));
      }
      double[] scales = new double[columns.length];
      Arrays.fill(scales, 1);
      MatrixFile samples = spool.finish(true, scales);
      Montage montage =
          new Montage(Arrays.stream(columns).mapToObj(c -> Channel.of(header.get(c))).toList());
      Recording recording =
          new Recording(montage, layout.rateHz(), samples.sampleCount(), samples)
              .mapChannels(
                  montage.pick(kept),
                  block -> Arrays.stream(kept).mapToObj(k -> block[k]).toArray(double[][]::new))
              .withEvents(events)
              .withGaps(layout.gaps());
      return settings.rescale(layout.trialTimes().map(recording::withTrialTimes).orElse(recording));
    }
  }

  @Override
  public void write(Recording recording, Path file, UnitSettings settings, Context context)
      throws IOException {
    // A job that offers the trials' columns also writes them as a table, with their labels.
    Optional<TrialColumns> trials = TrialColumns.offeredFor(recording, context);
    warnOfLosses(trials.isPresent() ? recording.withEvents(List.of()) : recording, context);
    Optional<TimeAxis> times = recording.trialTimes();
    long perTrial = recording.sampleCount() / recording.trialCount();
    double startMs = times.isPresent() ? times.get().startMs() : 0;
    List<String> header =
        new ArrayList<>(
            recording.trialCount() > 1 ? List.of("trial", "time_ms") : List.of("time_ms"));
    int leading = header.size();
    header.addAll(recording.montage().names());
    try (TableWriter table = new TableWriter(file, header)) {

      for (long from = 0; from < recording.sampleCount(); from += recording.blockLength()) {
        double[][] block =
            recording.read(
                from, (int) Math.min(recording.blockLength(), recording.sampleCount() - from));
        double[][] labels = new double[leading][block[0].length];
        for (int i = 0; i < block[0].length; i++) {
          int trial = (int) ((from + i) / perTrial);
          labels[0][i] =
              trials.isPresent()
                      && trials.get().cell(TrialColumns.NUMBER, trial) instanceof Number own
                  ? own.doubleValue()
                  : trial + 1;
          double timeMs = startMs + (from + i) % perTrial * 1000.0 / recording.rateHz();
          labels[leading - 1][i] = Math.abs(timeMs) < 1e-9 ? 0 : timeMs;
        }
        table.columns(Stream.concat(Stream.of(labels), Stream.of(block)).toArray(double[][]::new));
        context.advance((double) from / recording.sampleCount());
      }
    }
  }

  private static void warnOfLosses(Recording recording, Context context) {
    List<String> lost = new ArrayList<>();
    if (!recording.events().isEmpty()) {
      lost.add(Words.count(recording.events().size(), "event"));
    }
    if (!recording.badSpans().isEmpty()) {
      lost.add(Words.count(recording.badSpans().size(), "bad span"));
    }
    if (recording.trialTimes().isEmpty() && !recording.gaps().isEmpty()) {
      lost.add(Words.count(recording.gaps().size(), "gap"));
    }
    Montage other =
        recording
            .montage()
            .pick(recording.montage().indices(c -> !c.unit().equals(Channel.MICROVOLT)));
    if (other.size() > 0) {
      lost.add("unit of " + Words.list(other.names()));
    }
    if (!lost.isEmpty()) {
      context.report(
          FindingCode.FORMAT_LIMIT.of(
              "CSV has no place for the "
                  + Words.list(lost)
                  + ". BrainVision (.vhdr) keeps everything."));
    }
  }
}
