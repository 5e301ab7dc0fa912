package org.pulsebench.formats.xdf;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.SampleSource;
import org.pulsebench.core.io.StreamInfo;
import org.pulsebench.core.io.TextFiles;
import org.pulsebench.core.io.XmlNode;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.text.Words;
import org.pulsebench.formats.Binary;
import org.pulsebench.formats.Events;
import org.pulsebench.formats.Pieces;
import org.pulsebench.formats.SampleType;

/** One stream of an XDF file. Its samples stay in the file. */
final class XdfStream {
  private static final Map<String, SampleType> TYPES =
      Map.of(
          "float32",
          SampleType.IEEE_FLOAT_32,
          "double64",
          SampleType.IEEE_FLOAT_64,
          "int8",
          SampleType.INT_8,
          "int16",
          SampleType.INT_16,
          "int32",
          SampleType.INT_32,
          "int64",
          SampleType.INT_64);

  final int id;
  final StreamInfo info;

  /** The one electrode that it names as its reference; else empty. */
  final String reference;

  final Clock clock = new Clock();
  private final Path file;
  private final FileChannel in;
  private final List<Chunk> chunks = new ArrayList<>();
  private long count;

  private record Chunk(long position, int bytes, long first, int count) {}

  /**
   * Takes one sample: where its chunk lies, its time on the stream's own clock, and the bytes of
   * its values.
   */
  interface Visitor {
    void visit(long position, double stamp, ByteBuffer values);
  }

  XdfStream(Path file, FileChannel in, int id, String xml) {
    this.file = file;
    this.in = in;
    this.id = id;
    info = StreamInfo.parse(xml, file);
    XmlNode root = XmlNode.parse(xml, file);
    boolean single =
        root.all("desc", "reference", "label").size() == 1
            && !root.textOf("desc", "reference", "subtracted").equalsIgnoreCase("No")
            && !root.textOf("desc", "reference", "common_average").equalsIgnoreCase("Yes");
    reference = single ? root.textOf("desc", "reference", "label") : "";
    if (!info.isText() && !TYPES.containsKey(info.format())) {
      throw damaged();
    }
  }

  private InputException damaged() {
    return new InputException(
        file, "its stream " + Words.quote(info.name()) + " is damaged. Copy the file again.");
  }

  boolean isMarkers() {
    return info.isText() || !(info.rateHz() > 0);
  }

  long count() {
    return count;
  }

  void addChunk(long position, long bytes, long samples) {
    if (samples < 0 || samples > bytes) {
      throw damaged();
    }
    if (samples > 0) {
      chunks.add(new Chunk(position, (int) bytes, count, (int) samples));
      count += samples;
    }
  }

  void forEachSample(Context context, Visitor visitor) throws IOException {
    double stamp = 0;
    for (Chunk chunk : chunks) {
      stamp = visit(chunk, stamp, visitor);
      context.advance((double) chunk.first() / count);
    }
  }

  /**
   * A sample without a time stamp follows the one before at the nominal rate. Returns the last
   * one's time.
   */
  private double visit(Chunk chunk, double before, Visitor visitor) throws IOException {
    ByteBuffer bytes = Binary.read(in, chunk.position(), chunk.bytes());
    double stamp = before;
    for (int i = 0; i < chunk.count(); i++) {
      byte stampBytes = bytes.get();
      stamp =
          stampBytes == 8 ? bytes.getDouble() : stamp + (info.rateHz() > 0 ? 1 / info.rateHz() : 0);
      if (stampBytes != 0 && stampBytes != 8 || !(Math.abs(stamp) < 1e12)) {
        throw damaged();
      }
      int start = bytes.position();
      if (info.isText()) {
        info.channels().forEach(channel -> text(bytes));
      } else {
        bytes.position(
            start
                + Objects.checkIndex(
                    info.channels().size() * TYPES.get(info.format()).bytes(),
                    bytes.remaining() + 1));
      }
      visitor.visit(
          chunk.position(),
          stamp,
          bytes.slice(start, bytes.position() - start).order(ByteOrder.LITTLE_ENDIAN));
    }
    if (bytes.hasRemaining()) {
      throw damaged();
    }
    return stamp;
  }

  private static byte[] text(ByteBuffer bytes) {
    long length = Chunks.variable(bytes);
    byte[] text = new byte[(int) Objects.checkIndex(length, bytes.remaining() + 1L)];
    bytes.get(text);
    return text;
  }

  /** The channel that counts the samples, if there is one. */
  OptionalInt sampleCounter() {
    return IntStream.range(0, info.channels().size())
        .filter(
            c ->
                info.channels()
                    .get(c)
                    .label()
                    .matches("(?i)(sample.?)?counter|sample.?(index|count|number)"))
        .findFirst();
  }

  double number(ByteBuffer values, int channel) {
    SampleType type = TYPES.get(info.format());
    double[] number = new double[1];
    type.decode(values, channel * type.bytes(), type.bytes(), 1, number, 0, 1);
    return number[0];
  }

  private double[] numbers(ByteBuffer values) {
    SampleType type = TYPES.get(info.format());
    double[] numbers = new double[info.channels().size()];
    type.decode(values, 0, type.bytes(), 1, numbers, 0, numbers.length);
    return numbers;
  }

  /** A marker's values as one text. */
  String label(ByteBuffer values) {
    return (info.isText()
            ? info.channels().stream().map(channel -> TextFiles.decode(text(values)))
            : Arrays.stream(numbers(values)).mapToObj(Events::code))
        .collect(Collectors.joining(" "))
        .strip();
  }

  SampleSource samples(double[] scales) {
    return new Pieces(
        scales.length,
        chunks.stream().mapToLong(Chunk::first).toArray(),
        k ->
            (from, length) -> {
              double[][] block = new double[scales.length][length];
              long[] next = {-from};
              visit(
                  chunks.get(k),
                  0,
                  (position, stamp, values) -> {
                    long i = next[0]++;
                    if (i >= 0 && i < length) {
                      double[] sample = numbers(values);
                      for (int c = 0; c < sample.length; c++) {
                        block[c][(int) i] = scales[c] * sample[c];
                      }
                    }
                  });
              return block;
            });
  }
}
