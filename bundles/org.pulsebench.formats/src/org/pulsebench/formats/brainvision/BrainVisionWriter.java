package org.pulsebench.formats.brainvision;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Channel;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.formats.Binary;
import org.pulsebench.formats.SiblingFiles;
import org.pulsebench.formats.brainvision.BrainVisionFormat.Encoding;
import org.pulsebench.formats.brainvision.BrainVisionFormat.Orientation;
import org.pulsebench.formats.brainvision.BrainVisionFormat.Settings;

/** Writes one recording as a header, markers and data. */
final class BrainVisionWriter {
  private final Recording recording;
  private final Path file;
  private final Encoding encoding;
  private final boolean multiplexed;
  private final Context context;
  private final double[] resolutions;

  private interface BlockAction {
    void accept(long from, double[][] block) throws IOException;
  }

  BrainVisionWriter(Recording recording, Path file, Settings settings, Context context) {
    this.recording = recording;
    this.file = file;
    this.context = context;
    encoding = settings.encoding();
    multiplexed = settings.orientation() == Orientation.MULTIPLEXED;
    resolutions = new double[recording.montage().size()];
    Arrays.fill(resolutions, 1);
  }

  void write() throws IOException {
    Path data = SiblingFiles.sibling(file, encoding == Encoding.ASCII ? ".dat" : ".eeg");
    Path markers = SiblingFiles.sibling(file, ".vmrk");
    if (encoding == Encoding.ASCII) {
      writeText(data);
    } else {
      if (encoding != Encoding.FLOAT32) {
        chooseResolutions(encoding == Encoding.INT16 ? Short.MAX_VALUE : Integer.MAX_VALUE);
      }
      writeBinary(data);
    }
    Markers.write(recording, markers, "" + data.getFileName());
    Files.writeString(file, header(data, markers));
  }

  private void forEachBlock(BlockAction action) throws IOException {
    long count = recording.sampleCount();
    for (long from = 0; from < count; from += recording.blockLength()) {
      action.accept(
          from, recording.read(from, (int) Math.min(recording.blockLength(), count - from)));
      context.advance((double) from / count);
    }
  }

  private void chooseResolutions(int largest) throws IOException {
    double[] peaks = new double[resolutions.length];
    forEachBlock(
        (from, block) -> {
          for (int c = 0; c < peaks.length; c++) {
            for (double value : block[c]) {
              peaks[c] = Math.max(peaks[c], Math.abs(value));
            }
          }
        });
    for (int c = 0; c < peaks.length; c++) {
      if (!Double.isFinite(peaks[c])) {
        throw new InputException(
            "Channel "
                + recording.montage().get(c).name()
                + " has missing values, which integers cannot hold. Write it as float32.");
      }
      resolutions[c] = peaks[c] > 0 ? peaks[c] / largest : 1;
    }
    double coarsest =
        Arrays.stream(recording.montage().eeg()).mapToDouble(c -> resolutions[c]).max().orElse(0);
    if (coarsest > 0.1 && coarsest != 1) {
      context.report(
          FindingCode.FORMAT_LIMIT.of(
              "Integers hold the EEG in steps of up to "
                  + Numbers.brief(coarsest)
                  + " µV; float32 would be finer."));
    }
  }

  private void writeBinary(Path data) throws IOException {
    int size = encoding == Encoding.INT16 ? 2 : 4;
    try (FileChannel out =
        FileChannel.open(data, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
      forEachBlock(
          (from, block) -> {
            int length = block[0].length;
            ByteBuffer bytes =
                ByteBuffer.allocate(size * length * block.length).order(ByteOrder.LITTLE_ENDIAN);
            for (int c = 0; c < block.length; c++) {
              for (int i = 0; i < length; i++) {
                put(
                    bytes,
                    size * (multiplexed ? i * block.length + c : c * length + i),
                    block[c][i] / resolutions[c]);
              }
            }
            if (multiplexed) {
              Binary.write(out, from * size * block.length, bytes);
            } else {
              for (int c = 0; c < block.length; c++) {
                Binary.write(
                    out,
                    (c * recording.sampleCount() + from) * size,
                    bytes.slice(c * length * size, length * size));
              }
            }
          });
    }
  }

  private void put(ByteBuffer bytes, int at, double value) {
    switch (encoding) {
      case INT16 -> bytes.putShort(at, (short) Math.round(value));
      case INT32 -> bytes.putInt(at, (int) Math.round(value));
      default -> bytes.putFloat(at, (float) value);
    }
  }

  private void writeText(Path data) throws IOException {
    try (Writer out = Files.newBufferedWriter(data)) {
      if (multiplexed) {
        forEachBlock(
            (from, block) -> {
              for (int i = 0; i < block[0].length; i++) {
                for (int c = 0; c < block.length; c++) {
                  out.write(Numbers.precise(block[c][i]) + (c + 1 < block.length ? " " : "\r\n"));
                }
              }
            });
        return;
      }
      for (int c = 0; c < resolutions.length; c++) {
        int channel = c;
        forEachBlock(
            (from, block) -> {
              for (double value : block[channel]) {
                out.write(Numbers.precise(value) + " ");
              }
            });
        out.write("\r\n");
      }
    }
  }

  /** A recording that has no samples yet gets no length. */
  String header(Path data, Path markers) {
    List<String> lines = new ArrayList<>();
    Collections.addAll(
        lines,
        "Brain Vision Data Exchange Header File Version 1.0",
        "",
        "[Common Infos]",
        "Codepage=UTF-8",
        "DataFile=" + data.getFileName(),
        "MarkerFile=" + markers.getFileName(),
        "DataFormat=" + (encoding == Encoding.ASCII ? "ASCII" : "BINARY"),
        "DataOrientation=" + (multiplexed ? "MULTIPLEXED" : "VECTORIZED"),
        "NumberOfChannels=" + resolutions.length,
        "SamplingInterval=" + plain(1e6 / recording.rateHz()));
    if (recording.sampleCount() > 0) {
      lines.add(lines.size() - 1, "DataPoints=" + recording.sampleCount());
    }
    recording.trialTimes().ifPresent(times -> describeTrials(times, lines));
    lines.add("");
    lines.addAll(
        switch (encoding) {
          case ASCII -> List.of("[ASCII Infos]", "DecimalSymbol=.", "SkipLines=0", "SkipColumns=0");
          case INT16 -> List.of("[Binary Infos]", "BinaryFormat=INT_16");
          case INT32 -> List.of("[Binary Infos]", "BinaryFormat=INT_32");
          case FLOAT32 -> List.of("[Binary Infos]", "BinaryFormat=IEEE_FLOAT_32");
        });
    Collections.addAll(lines, "", "[Channel Infos]");
    List<Channel> channels = recording.montage().channels();
    for (int c = 0; c < channels.size(); c++) {
      Channel channel = channels.get(c);
      lines.add(
          "Ch"
              + (c + 1)
              + "="
              + IniFile.field(channel.name())
              + ","
              + IniFile.field(channel.reference())
              + ","
              + plain(resolutions[c])
              + ","
              + IniFile.field(channel.unit()));
    }
    if (channels.stream().anyMatch(channel -> channel.position().isPresent())) {
      Collections.addAll(lines, "", "[Coordinates]");
      for (int c = 0; c < channels.size(); c++) {
        lines.add("Ch" + (c + 1) + "=" + ChannelInfos.coordinates(channels.get(c)));
      }
    }
    return String.join("\r\n", lines) + "\r\n";
  }

  private void describeTrials(TimeAxis times, List<String> lines) {
    lines.add("SegmentationType=MARKERBASED");
    lines.add("SegmentDataPoints=" + times.count());
    if (times.from(0) == times.to(0)) {
      context.report(
          FindingCode.FORMAT_LIMIT.of(
              "Time zero is not on a sample, which BrainVision cannot express; the first sample"
                  + " lies at "
                  + Numbers.format(times.startMs(), 4)
                  + " ms."));
    }
  }

  private static String plain(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }
}
