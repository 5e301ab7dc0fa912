package org.pulsebench.formats.matlab;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.Limits;
import org.pulsebench.core.data.BadSpan;
import org.pulsebench.core.data.Channel;
import org.pulsebench.core.data.ChannelType;
import org.pulsebench.core.data.Event;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.Position;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.data.SampleSource;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.data.Units;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.formats.Binary;
import org.pulsebench.formats.Events;
import org.pulsebench.formats.MatrixFile;
import org.pulsebench.formats.OpenFiles;
import org.pulsebench.formats.Pieces;
import org.pulsebench.formats.SampleType;
import org.pulsebench.formats.Times;
import org.pulsebench.formats.electrodes.Electrodes;

/**
 * Reads one structure. Trials of unequal times become stretches of a recording, each with an event
 * at its time zero.
 */
final class FieldTripReader {
  private static final long GROUP_VALUES = 4 << 20;

  private final Path file;
  private final MatValue data;
  private final OpenFiles files;
  private final Context context;

  private final Montage montage;
  private final double[] scales;
  private final List<SampleSource> pieces = new ArrayList<>();
  private final List<TimeAxis> times = new ArrayList<>();

  FieldTripReader(
      Path file, MatValue data, FieldTripFormat.Settings settings, OpenFiles files, Context context)
      throws IOException {
    this.file = file;
    this.data = data;
    this.files = files;
    this.context = context;
    Optional<String> unit = settings.unit();
    List<String> labels = data.field("label").texts();
    Limits.CHANNELS.check(file, labels.size());
    List<String> known = data.field("hdr").field("label").texts();
    List<String> units = data.field("hdr").field("chanunit").texts();
    List<String> types = data.field("hdr").field("chantype").texts();
    List<Channel> channels = new ArrayList<>();
    scales = new double[labels.size()];
    for (String label : labels) {
      int k = known.indexOf(label);
      String stated =
          k >= 0 && k < units.size() && !units.get(k).matches("|unknown")
              ? units.get(k)
              : Channel.MICROVOLT;
      String own = Units.microvolts(stated).isPresent() ? unit.orElse(stated) : stated;
      scales[channels.size()] = Units.microvolts(own).orElse(1);
      channels.add(
          Units.channel(label.isEmpty() ? "" + (channels.size() + 1) : label, own)
              .declaredAs(ChannelType.declared(k >= 0 && k < types.size() ? types.get(k) : "")));
    }
    montage =
        Electrodes.placeEmbedded(
            new Montage(channels),
            positions(data.field("elec")),
            data.field("elec").field("unit").text(),
            file,
            context);
  }

  private static Map<String, Position> positions(MatValue elec) throws IOException {
    List<String> labels = elec.field("label").texts();
    double[] xyz = elec.field(elec.field("chanpos").size() > 0 ? "chanpos" : "pnt").numbers();
    boolean noseFirst = elec.field("coordsys").text().matches("(?i)ctf|eeglab.*|4d|bti|als");
    Map<String, Position> positions = new LinkedHashMap<>();
    for (int k = 0; k < labels.size() && xyz.length == 3 * labels.size(); k++) {
      Position own = new Position(xyz[k], xyz[labels.size() + k], xyz[2 * labels.size() + k]);
      positions.putIfAbsent(labels.get(k), noseFirst ? Position.fromNoseLeftUp(own) : own);
    }
    return positions;
  }

  Recording read(MatValue listedEvents) throws IOException {
    List<MatValue> trials = data.field("trial").items();
    List<MatValue> axes = data.field("time").items();
    boolean timeLocked = trials.isEmpty();
    if (!timeLocked) {
      require(trials.size() == axes.size());
      for (int k = 0; k < trials.size(); k++) {
        add(trials.get(k), axis(axes.get(k)));
      }
    } else if (data.field("trial").dims().length == 3) {
      addStacked(data.field("trial"), axis(data.field("time")));
    } else {
      add(data.field("avg"), axis(data.field("time")));
    }
    long[] starts = new long[times.size() + 1];
    IntStream.range(0, times.size()).forEach(k -> starts[k + 1] = starts[k] + times.get(k).count());
    TimeAxis first = times.get(0);
    require(times.stream().allMatch(own -> Math.abs(own.rateHz() / first.rateHz() - 1) < 1e-6));
    boolean continuous =
        times.size() == 1
            && !timeLocked
            && !Times.isAverage(first.startMs(), first.count() * first.stepMs());
    boolean alike =
        times.stream()
            .allMatch(
                own ->
                    own.count() == first.count()
                        && Math.abs(own.startMs() - first.startMs()) < 0.01 * first.stepMs());
    Pieces source = new Pieces(scales.length, starts, pieces::get);
    List<BadSpan> artifacts = artifacts(starts);
    List<Event> events = continuous ? events(listedEvents) : zeros(starts, alike);
    Recording recording =
        new Recording(montage, first.rateHz(), starts[times.size()], files.handTo(source))
            .withEvents(events)
            .withBadSpans(artifacts);
    return alike && !continuous
        ? recording.withTrialTimes(first)
        : recording.withGaps(Arrays.stream(starts).boxed().toList());
  }

  private void require(boolean fits) {
    if (!fits) {
      throw new InputException(
          file,
          "the sizes of label, time and the data do not fit each other, or its times are uneven."
              + " Check it with ft_checkdata, and save it again.");
    }
  }

  /** The times say more than fsample, which is left over when they are changed. */
  private TimeAxis axis(MatValue time) throws IOException {
    long count = time.size();
    require(count > 1 && time.block().isPresent());
    MatrixFile seconds = time.block().get().matrix(1, count);
    double start = seconds.read(0, 1)[0][0];
    double rateHz = (count - 1) / (seconds.read(count - 1, 1)[0][0] - start);
    require(Math.abs((seconds.read(count / 2, 1)[0][0] - start) * rateHz - count / 2) < 0.5);
    return Times.axis(1000 * start, Units.checkedRate(rateHz, file), count);
  }

  private void add(MatValue samples, TimeAxis own) throws IOException {
    require(
        Arrays.equals(samples.dims(), new long[] {scales.length, own.count()})
            && samples.block().isPresent());
    pieces.add(samples.block().get().matrix(scales, own.count()));
    times.add(own);
  }

  /**
   * Here the trials are the fastest dimension, so they are copied apart, as many at a time as
   * memory allows.
   */
  private void addStacked(MatValue stack, TimeAxis own) throws IOException {
    int trials = (int) Objects.checkIndex(stack.dims()[0], Limits.EVENTS.most());
    require(
        stack.dims()[1] == scales.length
            && stack.dims()[2] == own.count()
            && stack.block().isPresent());
    int values = Math.multiplyExact(scales.length, own.count());
    MatrixFile all = stack.block().get().matrix(trials, values);
    FileChannel copy = files.temporary();
    int step = (int) Math.max(1, GROUP_VALUES / 8 / trials);
    for (int from = 0; from < values; from += step) {
      double[][] part = all.read(from, Math.min(step, values - from));
      for (int trial = 0; trial < trials; trial++) {
        ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * part[trial].length);
        bytes.asDoubleBuffer().put(part[trial]);
        Binary.write(copy, Double.BYTES * ((long) trial * values + from), bytes);
      }
      context.advance((double) from / values);
    }
    for (long trial = 0; trial < trials; trial++) {
      pieces.add(
          new MatValue.Block(
                  copy,
                  Double.BYTES * trial * values,
                  SampleType.IEEE_FLOAT_64,
                  ByteOrder.BIG_ENDIAN)
              .matrix(scales, own.count()));
      times.add(own);
    }
  }

  /**
   * What ft_databrowser or an ft_artifact function marked, in samples of the original file from 1.
   * The marks of earlier steps, under cfg.previous, have been dealt with by the later ones.
   */
  private List<BadSpan> artifacts(long[] starts) throws IOException {
    MatValue definitions = data.field("cfg").field("artfctdef");
    double[] ranges = data.field("sampleinfo").numbers();
    int trials = times.size();
    boolean placed =
        ranges.length == 2 * trials
            && IntStream.range(0, trials)
                .allMatch(k -> ranges[trials + k] - ranges[k] + 1 == times.get(k).count());
    List<BadSpan> spans = new ArrayList<>();
    for (String kind : definitions.fieldNames()) {
      MatValue matrix = definitions.field(kind).field("artifact");
      double[] marks =
          matrix.dims().length == 2 && matrix.dims()[1] >= 2 ? matrix.numbers() : new double[0];
      int count = marks.length == 0 ? 0 : (int) matrix.dims()[0];
      if (count > 0 && !placed && data.field("trial").size() > 0) {
        context.report(
            FindingCode.EVENTS_LEFT_OUT.of(
                "The marks in cfg.artfctdef were not applied, since sampleinfo does not say where"
                    + " the data lay in the original recording."));
      }
      for (int k = 0; k < trials && placed; k++) {
        for (int m = 0; m < count; m++) {
          double first = Math.max(marks[m], ranges[k]) - ranges[k];
          double last = Math.min(marks[count + m], ranges[trials + k]) - ranges[k];
          if (first <= last) {
            spans.add(
                new BadSpan(
                    starts[k] + Math.round(first),
                    starts[k] + Math.round(last) + 1,
                    "artfctdef." + kind));
            Limits.EVENTS.check(file, spans.size());
          }
        }
      }
    }
    return spans;
  }

  /** Labelled with the first column of trialinfo. */
  private List<Event> zeros(long[] starts, boolean alike) throws IOException {
    MatValue info = data.field("trialinfo");
    double[] codes = info.dims()[0] == times.size() ? info.numbers() : new double[0];
    List<Event> events = new ArrayList<>();
    for (int k = 0; k < times.size() && (codes.length > 0 || !alike); k++) {
      long zero = Math.round(times.get(k).position(0));
      if (zero >= 0 && zero < times.get(k).count()) {
        events.add(
            new Event(starts[k] + zero, codes.length > 0 ? Events.code(codes[k]) : "trial", true));
      }
    }
    return events;
  }

  /**
   * Their samples count from 1 in the original file, and hold only while the rate is that file's.
   */
  private List<Event> events(MatValue listed) throws IOException {
    double[] range = data.field("sampleinfo").numbers();
    double originalHz = data.field("hdr").field("Fs").number();
    if (listed.size() > 0
        && (range.length != 2
            || range[1] - range[0] + 1 != times.get(0).count()
            || Math.abs(originalHz / times.get(0).rateHz() - 1) > 1e-6)) {
      context.report(
          FindingCode.EVENTS_LEFT_OUT.of(
              "The file's events were left out, since sampleinfo does not say where the data lay in"
                  + " the original recording."));
      return List.of();
    }
    List<Event> events = new ArrayList<>();
    for (MatValue item : listed.items()) {
      if (Double.isFinite(item.field("sample").number())) {
        events.add(
            Events.annotation(
                Math.round(item.field("sample").number() - range[0]),
                Math.round(item.field("duration").number()),
                item.field("type").text() + "/" + item.field("value").text()));
      }
    }
    return Events.byType(events);
  }
}
