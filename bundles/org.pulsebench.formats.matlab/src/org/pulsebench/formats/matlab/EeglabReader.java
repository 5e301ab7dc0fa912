package org.pulsebench.formats.matlab;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.Limits;
import org.pulsebench.core.data.BadSpan;
import org.pulsebench.core.data.Channel;
import org.pulsebench.core.data.ChannelType;
import org.pulsebench.core.data.Event;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.Position;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.data.Units;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.text.Words;
import org.pulsebench.formats.Events;
import org.pulsebench.formats.MatrixFile;
import org.pulsebench.formats.OpenFiles;
import org.pulsebench.formats.SampleType;
import org.pulsebench.formats.SiblingFiles;
import org.pulsebench.formats.Times;
import org.pulsebench.formats.electrodes.Electrodes;

/**
 * Reads the structure EEG, whose fields are found by name. Since 2021 EEGLAB saves them as separate
 * variables.
 */
final class EeglabReader {
  private static final List<String> REJECTIONS =
      Stream.of("manual", "thresh", "const", "jp", "kurt", "freq", "global")
          .flatMap(test -> Stream.of("rej" + test, "icarej" + test))
          .toList();

  /** The fields of an event that may tell conditions apart. */
  private static final List<String> CONDITIONS =
      List.of("value", "code", "condition", "trial_type");

  private final Path file;
  private final OpenFiles files;
  private final Context context;
  final MatValue eeg;
  private final List<Path> paths = new ArrayList<>();

  EeglabReader(Path file, Map<String, MatFile.Variable> variables, OpenFiles files, Context context)
      throws IOException {
    this.file = file;
    this.files = files;
    this.context = context;
    String name = variables.containsKey("EEG") ? "EEG" : "ALLEEG";
    eeg =
        variables.containsKey(name)
            ? variables.get(name).load()
            : new MatValue() {
              @Override
              public MatValue field(String wanted) throws IOException {
                return variables.getOrDefault(wanted, () -> NONE).load();
              }
            };
    if (eeg.size() > 1) {
      throw new InputException(file, "it holds " + eeg.size() + " data sets. Save each by itself.");
    }
  }

  private long count(String name) throws IOException {
    double value = eeg.field(name).number();
    if (!(value >= 1 && value < 1e12 && value == Math.rint(value))) {
      throw new InputException(
          file,
          "it has no usable EEG."
              + name
              + ", so it is damaged or not an EEGLAB data set. Save it again from EEGLAB.");
    }
    return (long) value;
  }

  Recording read() throws IOException {
    Limits.CHANNELS.check(file, count("nbchan"));
    int channels = (int) count("nbchan");
    long points = count("pnts");
    long trials = count("trials");
    double rateHz = Units.checkedRate(eeg.field("srate").number(), file);
    double startMs = 1000 * eeg.field("xmin").number();
    MatrixFile samples =
        samples(channels, Math.multiplyExact(points, trials), trials > 1 ? points : 1);
    Montage montage = montage(channels);
    List<Event> events = events(montage);
    Recording recording =
        new Recording(montage, rateHz, samples.sampleCount(), files.handTo(samples))
            .withEvents(events)
            .withFiles(paths);
    if (trials > 1 && !Double.isFinite(startMs)) {
      recording.close();
      throw new InputException(
          file, "its trials have no start in EEG.xmin. Save it again from EEGLAB.");
    }
    if ((trials > 1 || Times.isAverage(startMs, points * 1000 / rateHz))
        && samples.sampleCount() % points == 0) {
      return recording
          .withTrialTimes(Times.axis(startMs, rateHz, points))
          .withBadSpans(markedTrials(trials, points));
    }
    return recording;
  }

  /** Trials that were marked for rejection, by a person or a test, and are still in the file. */
  private List<BadSpan> markedTrials(long trials, long points) throws IOException {
    List<BadSpan> spans = new ArrayList<>();
    MatValue reject = eeg.field("reject");
    for (String name : REJECTIONS) {
      double[] flags =
          reject.field(name).size() == trials ? reject.field(name).numbers() : new double[0];
      IntStream.range(0, flags.length)
          .filter(k -> flags[k] > 0)
          .forEach(k -> spans.add(new BadSpan(k * points, (k + 1) * points, "EEG.reject." + name)));
    }
    return spans;
  }

  private MatrixFile samples(int channels, long count, long unit) throws IOException {
    MatValue data = eeg.field("data");
    if (data.rows().isEmpty()) {
      if (data.size() != Math.multiplyExact(count, channels)
          || channels > 1 && data.dims()[0] != channels
          || data.block().isEmpty()) {
        throw new InputException(
            file,
            "EEG.data does not have the "
                + channels
                + " channels and "
                + count
                + " samples that the data set claims. Save it again from EEGLAB.");
      }
      return data.block().get().matrix(channels, count);
    }
    String name = data.text();
    Path path =
        SiblingFiles.locate(file, name, context, ".fdt", ".dat")
            .orElseThrow(
                () ->
                    new InputException(
                        file,
                        "its data file "
                            + Words.quote(name)
                            + " is missing. Put it beside the .set file."));
    paths.add(path);
    // The .dat files of early versions run channel by channel.
    boolean multiplexed = !path.toString().matches("(?i).*\\.dat");
    long frame = (long) Float.BYTES * channels;
    long present = Files.size(path) / frame;
    if (Files.size(path) > count * frame || present < count && !multiplexed) {
      throw new InputException(
          path,
          "its length does not fit the "
              + channels
              + " channels and "
              + count
              + " samples of "
              + file.getFileName()
              + ". Put the data set's own file there.");
    }
    if (present < count) {
      context.report(
          FindingCode.FILE_CUT_SHORT.of(
              "The data file holds only "
                  + present
                  + " of "
                  + count
                  + " samples. It was probably cut short, and was read as far as it goes."));
    }
    return new MatrixFile(
        files.read(path),
        0,
        SampleType.IEEE_FLOAT_32,
        ByteOrder.LITTLE_ENDIAN,
        multiplexed,
        present / unit * unit,
        DoubleStream.generate(() -> 1).limit(channels).toArray());
  }

  /** Latencies count from 1, and a boundary lies half-way between two samples. */
  private List<Event> events(Montage montage) throws IOException {
    List<Event> events = new ArrayList<>();
    Map<String, List<String>> fields = new LinkedHashMap<>();
    for (MatValue item : eeg.field("event").items()) {
      double latency = item.field("latency").number();
      if (Double.isNaN(latency)) {
        context.report(FindingCode.EVENTS_LEFT_OUT.of("Events without a latency were left out."));
        continue;
      }
      MatValue type = item.field("type");
      String label = type.items().isEmpty() ? type.text() : String.join("/", type.texts());
      // Importers keep BrainVision's type in one of these.
      String origin = item.field("code").text() + " " + item.field("value").text();
      if (label.equals("-99")) {
        label = "boundary";
      } else if (origin.contains("Bad Interval") && !label.startsWith("Bad Interval")) {
        label = "Bad Interval/" + label;
      } else if (origin.contains("New Segment") && label.matches("|empty")) {
        label = "New Segment/";
      }
      Event event =
          Events.annotation(
              Math.round(latency - 1), Math.round(item.field("duration").number()), label);
      events.add(
          event
              .withStimulus(
                  event.stimulus()
                      && !origin.matches(".*(Response|Comment|New Segment|SyncStatus).*"))
              .onChannels(Events.channels(montage, item.field("channel").numbers())));
      for (String name : CONDITIONS) {
        fields.computeIfAbsent(name, key -> new ArrayList<>()).add(item.field(name).text());
      }
    }
    List<Event> refined = Events.byType(events);
    for (Map.Entry<String, List<String>> field : fields.entrySet()) {
      refined = Events.refined(refined, "the field " + field.getKey(), field.getValue(), context);
    }
    return refined;
  }

  private Montage montage(int count) throws IOException {
    List<MatValue> locations = eeg.field("chanlocs").items();
    if (!locations.isEmpty() && locations.size() != count) {
      throw new InputException(
          file,
          "it has "
              + count
              + " channels, but describes "
              + locations.size()
              + ". Mend EEG.chanlocs.");
    }
    double nose =
        90
            * List.of("+X", "+Y", "-X", "-Y")
                .indexOf(
                    Optional.of(eeg.field("chaninfo").field("nosedir").text())
                        .filter(side -> side.matches("[+-][XY]"))
                        .orElse("+X"));
    List<Channel> channels = new ArrayList<>();
    Map<String, Position> positions = new LinkedHashMap<>();
    for (int c = 0; c < count; c++) {
      MatValue location = locations.isEmpty() ? MatValue.NONE : locations.get(c);
      String label = location.field("labels").text();
      Channel channel =
          Channel.of(label.isEmpty() ? "" + (c + 1) : label)
              .declaredAs(ChannelType.declared(location.field("type").text()))
              .withReference(reference(location));
      channels.add(channel);
      Position own =
          Position.fromNoseLeftUp(
              new Position(
                  location.field("X").number(),
                  location.field("Y").number(),
                  location.field("Z").number()));
      own =
          Double.isNaN(own.radiusMm())
              ? Position.spherical(
                  1, 180 * location.field("radius").number(), location.field("theta").number())
              : own;
      if (own.radiusMm() > 0 && channel.type() == ChannelType.EEG) {
        positions.putIfAbsent(
            channel.name(),
            Position.spherical(own.radiusMm(), own.polarDegrees(), own.azimuthDegrees() + nose));
      }
    }
    return Electrodes.placeEmbedded(new Montage(channels), positions, "", file, context);
  }

  /** EEG.ref is "common" where the channels themselves name it, or where nobody did. */
  private String reference(MatValue location) throws IOException {
    String overall = eeg.field("ref").text();
    String name = overall.matches("(?i)|common") ? location.field("ref").text() : overall;
    return name.matches("(?i)common|average|averef|\\d+") ? "" : name;
  }
}
