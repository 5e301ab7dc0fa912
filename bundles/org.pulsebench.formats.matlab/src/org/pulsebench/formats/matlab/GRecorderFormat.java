package org.pulsebench.formats.matlab;

import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.Limits;
import org.pulsebench.core.data.Channel;
import org.pulsebench.core.data.ChannelType;
import org.pulsebench.core.data.Event;
import org.pulsebench.core.data.MarkerChannel;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.data.Units;
import org.pulsebench.core.io.XmlNode;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.plugin.Format;
import org.pulsebench.core.settings.NoSettings;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.core.text.Words;
import org.pulsebench.formats.Events;
import org.pulsebench.formats.MatrixFile;
import org.pulsebench.formats.OpenFiles;

/** The HDF5 files of g.Recorder. The description of the subject is never read. */
public final class GRecorderFormat implements Format.RecordingReader<NoSettings> {
  @Override
  public List<String> suffixes() {
    return List.of(".hdf5", ".h5");
  }

  @Override
  public Recording read(Path file, NoSettings settings, Context context) throws IOException {
    return MatFile.guarded(
        file, files -> read(file, new Hdf5(file, files, context), files, context));
  }

  private static Optional<Dataset> find(Hdf5 hdf, String folder, String name) {
    Node node =
        hdf.root.getChildren().get(folder) instanceof Group group && !group.isLink()
            ? group.getChildren().get(name)
            : null;
    return node instanceof Dataset dataset && !dataset.isLink()
        ? Optional.of(dataset)
        : Optional.empty();
  }

  /** The text is declared ASCII but is UTF-8, so its bytes are taken. */
  private static XmlNode xml(Hdf5 hdf, String folder, String name, Path file) {
    return find(hdf, folder, name)
        .map(
            dataset -> {
              Objects.checkIndex(dataset.getSizeInBytes(), Limits.HEADER_BYTES.most());
              String text =
                  dataset instanceof io.jhdf.dataset.DatasetBase stored
                          && !dataset.isVariableLength()
                      ? StandardCharsets.UTF_8.decode(stored.getDataBuffer()).toString()
                      : dataset.isScalar()
                          ? "" + dataset.getData()
                          : ((String[]) hdf.flat(dataset))[0];
              return XmlNode.parse(text.replace("\ufeff", ""), file);
            })
        .orElse(new XmlNode("", "", List.of()));
  }

  private static Recording read(Path file, Hdf5 hdf, OpenFiles files, Context context)
      throws IOException {
    Dataset samples =
        find(hdf, "RawData", "Samples")
            .filter(dataset -> dataset.getDimensions().length == 2)
            .orElseThrow(
                () ->
                    new InputException(
                        file,
                        "it has no matrix RawData/Samples, so it is not a g.Recorder file. Check"
                            + " its format."));
    XmlNode task = xml(hdf, "RawData", "AcquisitionTaskDescription", file);
    double rateHz =
        Units.checkedRate(
            Numbers.parse(task.textOf("SamplingFrequency").replace(',', '.')).orElse(Double.NaN),
            file);
    long[] dims = samples.getDimensionsAsLong();
    Limits.CHANNELS.check(file, dims[1]);
    List<XmlNode> described = task.all("ChannelProperties", "ChannelProperties");
    if (described.size() != dims[1]) {
      throw new InputException(
          file,
          "it has "
              + dims[1]
              + " channels, but describes "
              + described.size()
              + ". Copy it again.");
    }
    String unit =
        Optional.of(xml(hdf, "RawData", "DAQDeviceDescription", file).textOf("Unit"))
            .filter(text -> Units.microvolts(text).isPresent())
            .orElse(Channel.MICROVOLT);
    List<Channel> channels = new ArrayList<>();
    for (XmlNode node : described) {
      String name =
          node.textOf("ChannelName").isEmpty()
              ? "" + (channels.size() + 1)
              : node.textOf("ChannelName");
      channels.add(
          node.textOf("IsTriggerChannel").equalsIgnoreCase("true")
              ? Channel.of(name, "code").withType(ChannelType.TRIGGER)
              : Channel.of(name).declaredAs(ChannelType.declared(node.textOf("ChannelType"))));
    }
    double[] scales =
        channels.stream()
            .mapToDouble(
                channel ->
                    channel.unit().equals(Channel.MICROVOLT) ? Units.microvolts(unit).orElse(1) : 1)
            .toArray();
    MatrixFile source = hdf.block(samples).matrix(scales, dims[0]);
    Montage montage = new Montage(channels);
    List<Event> listed = events(hdf, file, context);
    List<Event> events =
        listed.isEmpty()
            ? Events.ofTriggerChannels(
                new Recording(montage, rateHz, dims[0], source),
                () -> new MarkerChannel(-1),
                file,
                context)
            : listed;
    return new Recording(montage, rateHz, dims[0], files.handTo(source)).withEvents(events);
  }

  /** Readers disagree on whether times count from 0 or 1; no file has been seen with a 0. */
  private static List<Event> events(Hdf5 hdf, Path file, Context context) {
    Function<String, double[]> column =
        name ->
            find(hdf, "AsynchronData", name)
                .map(
                    dataset -> {
                      Limits.EVENTS.check(file, dataset.getSize());
                      return hdf.numbers(dataset);
                    })
                .orElse(new double[0]);
    double[] times = column.apply("Time");
    double[] kinds = column.apply("TypeID");
    double[] values = column.apply("Value");
    Map<String, String> names = new HashMap<>();
    for (XmlNode kind :
        xml(hdf, "AsynchronData", "AsynchronSignalTypes", file).all("AsynchronSignalDescription")) {
      Stream.of("Name", "Description")
          .map(kind::textOf)
          .filter(text -> !text.isEmpty())
          .findFirst()
          .ifPresent(name -> names.put(kind.textOf("ID"), name));
    }
    if (kinds.length < times.length) {
      context.report(
          FindingCode.INPUT_INTERPRETED.of(
              "The file gives no kind for "
                  + Words.count(times.length - kinds.length, "event")
                  + ", which got the label \"unknown\"."));
    }
    return IntStream.range(0, times.length)
        .mapToObj(
            k -> {
              String name =
                  k < kinds.length
                      ? names.getOrDefault(Events.code(kinds[k]), Events.code(kinds[k]))
                      : "unknown";
              double value = k < values.length ? values[k] : 1;
              return new Event(
                  Math.round(times[k]) - 1,
                  value == 1 ? name : name + " = " + Events.code(value),
                  value != 0 && k < kinds.length);
            })
        .toList();
  }
}
