package org.pulsebench.formats.xdf;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.pulsebench.core.InputException;
import org.pulsebench.core.Limits;
import org.pulsebench.core.io.TextFiles;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.formats.Binary;

/** Goes once through the chunks of an XDF file, and notes where each stream's samples lie. */
final class Chunks {
  private static final int HEADER = 2;
  private static final int SAMPLES = 3;
  private static final int CLOCK_OFFSET = 4;
  private static final int LAST_TAG = 6;
  private static final int MOST_STREAMS = 1000;

  private Chunks() {}

  /** A number that says first how many bytes it has; −1 if that is not 1, 4 or 8. */
  static long variable(ByteBuffer in) {
    return switch (in.get()) {
      case 1 -> in.get() & 0xff;
      case 4 -> Integer.toUnsignedLong(in.getInt());
      case 8 -> in.getLong();
      default -> -1;
    };
  }

  static List<XdfStream> index(Path file, FileChannel in, Context context) throws IOException {
    long size = in.size();
    if (size < 4 || !Binary.read(in, 0, 4).equals(StandardCharsets.US_ASCII.encode("XDF:"))) {
      throw new InputException(
          file,
          "it does not start like an XDF file. Check its format; unpack it if it is compressed.");
    }
    Map<Integer, XdfStream> streams = new LinkedHashMap<>();
    for (long at = 4; at < size; ) {
      ByteBuffer head =
          ByteBuffer.wrap(
                  Arrays.copyOf(Binary.read(in, at, (int) Math.min(32, size - at)).array(), 32))
              .order(ByteOrder.LITTLE_ENDIAN);
      long length = variable(head);
      long start = at + head.position();
      int tag = head.getChar();
      if (length < 2 || length > size - start || tag < 1 || tag > LAST_TAG) {
        context.report(
            FindingCode.FILE_CUT_SHORT.of(
                "The file is cut short or damaged after "
                    + 100 * at / size
                    + "% of its length, and was read up to there."));
        break;
      }
      Limits.HEADER_BYTES.check(file, length);
      int id = head.getInt();
      if (tag == HEADER && length > 6) {
        if (streams.containsKey(id) || streams.size() == MOST_STREAMS) {
          throw new InputException(
              file, "it has too many streams, or two of one number. Copy it again.");
        }
        streams.put(
            id,
            new XdfStream(
                file,
                in,
                id,
                TextFiles.decode(Binary.read(in, start + 6, (int) length - 6).array())));
      } else if (tag == SAMPLES || tag == CLOCK_OFFSET) {
        if (!streams.containsKey(id)) {
          throw new InputException(
              file,
              "it has data of a stream that it does not describe, so it is damaged. Copy it"
                  + " again.");
        }
        if (tag == SAMPLES) {
          long count = variable(head);
          streams
              .get(id)
              .addChunk(at + head.position(), start + length - at - head.position(), count);
        } else {
          streams.get(id).clock.add(at, head.getDouble(), head.getDouble());
        }
      }
      at = start + length;
      context.advance(0);
    }
    return List.copyOf(streams.values());
  }
}
