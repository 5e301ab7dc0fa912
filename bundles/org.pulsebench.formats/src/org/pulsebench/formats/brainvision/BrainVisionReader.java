package org.pulsebench.formats.brainvision;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.LongStream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.Limits;
import org.pulsebench.core.data.Event;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.data.Units;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.core.text.Words;
import org.pulsebench.formats.MatrixFile;
import org.pulsebench.formats.SampleType;
import org.pulsebench.formats.SiblingFiles;

/** Opens the files that one header names. */
final class BrainVisionReader {
  private final Path file;
  private final Optional<String> unit;
  private final Context context;
  private final IniFile header;

  BrainVisionReader(Path file, Optional<String> unit, Context context) throws IOException {
    this.unit = unit;
    this.file = file;
    this.context = context;
    header = new IniFile(file);
  }

  /** The data file of such a header has one more channel, last, which is no signal. */
  static boolean isAhdr(Path file) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(".ahdr");
  }

  Recording read() throws IOException {
    header.required("NumberOfChannels");
    Limits.CHANNELS.check(file, header.count("NumberOfChannels"));
    header.choice("DataType", "TIMEDOMAIN");
    ChannelInfos channels = ChannelInfos.read(header, (int) header.count("NumberOfChannels"), unit);
    if (channels.scales().length == 0) {
      throw header.fault("NumberOfChannels is 0. Copy or export the recording again.");
    }
    double rateHz = rateHz();
    String dataName = header.required("DataFile");
    Path data =
        SiblingFiles.locate(file, dataName, context, ".eeg", ".dat", ".seg", ".avg")
            .orElseThrow(
                () ->
                    header.fault(
                        "its data file "
                            + Words.quote(dataName)
                            + " is missing. Put it beside the header."));
    List<Path> files = new ArrayList<>(List.of(file, data));
    List<Event> events = markers(files, channels.montage());
    int count = channels.scales().length;
    double[] scales = Arrays.copyOf(channels.scales(), isAhdr(file) ? count + 1 : count);
    boolean segmented =
        !header
            .choice("SegmentationType", "NOTSEGMENTED", "MARKERBASED", "FIXTIME")
            .equals("NOTSEGMENTED");
    long segmentLength = segmented ? header.count("SegmentDataPoints") : 0;
    boolean multiplexed =
        header.choice("DataOrientation", "MULTIPLEXED", "VECTORIZED").equals("MULTIPLEXED");
    MatrixFile samples =
        header.choice("DataFormat", "BINARY", "ASCII").equals("BINARY")
            ? binary(data, multiplexed, scales)
            : TextSamples.read(data, header, multiplexed, scales, context);
    long announced = header.count("DataPoints");
    if (announced > 0 && announced != samples.sampleCount()) {
      context.report(
          FindingCode.FILE_CUT_SHORT.of(
              "The header announces "
                  + announced
                  + " samples, but the data file holds "
                  + samples.sampleCount()
                  + ", which were read."));
    }
    Recording recording =
        new Recording(channels.montage(), rateHz, samples.sampleCount(), samples)
            .withEvents(events)
            .mapLazily(block -> Arrays.copyOf(block, count))
            .withFiles(files);
    return segmentLength > 0 ? segment(recording, segmentLength) : recording;
  }

  private double rateHz() {
    String text = header.required("SamplingInterval").replace(',', '.');
    double microseconds = Numbers.parse(text).orElse(0);
    if (microseconds < 1e-9 || microseconds > 1e9) {
      throw header.fault(
          "SamplingInterval is "
              + Words.quote(text)
              + ". It must be a time in µs; correct the line.");
    }
    Limits.RATE_HZ.check(file, 1e6 / microseconds);
    // 208.333 stands for 4,800 Hz, but 300 for 3,333.33 Hz.
    int decimals = new BigDecimal(text).stripTrailingZeros().scale();
    return Units.snapRate(
        1e6 / microseconds, decimals > 0 ? Math.pow(10, -decimals) / microseconds : 0);
  }

  private List<Event> markers(List<Path> files, Montage montage) throws IOException {
    Optional<String> name = header.find("MarkerFile");
    if (name.isEmpty()) {
      return List.of();
    }
    Optional<Path> found =
        SiblingFiles.locate(file, name.get(), context, isAhdr(file) ? ".amrk" : ".vmrk");
    if (found.isEmpty()) {
      context.report(
          FindingCode.EVENTS_LEFT_OUT.of(
              "The marker file "
                  + Words.quote(name.get())
                  + " is missing, so there are no events."));
      return List.of();
    }
    files.add(found.get());
    if (Files.size(found.get()) == 0) {
      context.report(
          FindingCode.EVENTS_LEFT_OUT.of(
              "The marker file " + Words.quote(name.get()) + " is empty, so there are no events."));
    }
    return Markers.read(found.get(), montage);
  }

  private MatrixFile binary(Path data, boolean multiplexed, double[] scales) throws IOException {
    header.required("BinaryFormat");
    SampleType type =
        SampleType.valueOf(
            header.choice("BinaryFormat", "INT_16", "UINT_16", "INT_32", "IEEE_FLOAT_32"));
    boolean bigEndian =
        header.choice("UseBigEndianOrder", "NO", "YES").equals("YES")
            && type != SampleType.IEEE_FLOAT_32;
    header.choice("SegmentHeaderSize", "0");
    long offset = header.count("DataOffset");
    long bytes = Math.max(0, Files.size(data) - offset - header.count("TrailerSize"));
    long frame = (long) type.bytes() * scales.length;
    long announced = header.count("DataPoints");
    if (!multiplexed && (bytes % frame != 0 || announced > 0 && announced != bytes / frame)) {
      throw new InputException(
          data,
          "its length does not fit the header. It is stored channel by channel, so it cannot be"
              + " read in part. Copy it again.");
    }
    if (bytes % frame != 0) {
      context.report(
          FindingCode.FILE_CUT_SHORT.of(
              "The data file ends within a sample, so it was probably cut short. The whole samples"
                  + " were read."));
    }
    ByteOrder order = bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    return new MatrixFile(
        FileChannel.open(data), offset, type, order, multiplexed, bytes / frame, scales);
  }

  /** Segments of one length are trials if "Time 0" has one place in all; else just stretches. */
  private Recording segment(Recording recording, long length) {
    long count = recording.sampleCount() / length;
    List<Long> zeros = Markers.samplesOf(recording.events(), Markers.TIME_ZERO);
    if (recording.sampleCount() % length == 0
        && length <= Integer.MAX_VALUE
        && count > 0
        && zeros.size() == count
        && zeros.stream().allMatch(zero -> zero % length == zeros.get(0))) {
      double rateHz = recording.rateHz();
      return recording.withTrialTimes(
          new TimeAxis(-zeros.get(0) * 1000 / rateHz, rateHz, (int) length));
    }
    return recording.withGaps(
        LongStream.rangeClosed(1, Math.min(count, Limits.EVENTS.most()))
            .mapToObj(k -> k * length)
            .toList());
  }
}
