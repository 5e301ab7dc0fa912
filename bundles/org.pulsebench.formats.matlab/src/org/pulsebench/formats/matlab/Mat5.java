package org.pulsebench.formats.matlab;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pulsebench.core.Limits;
import org.pulsebench.core.io.TextFiles;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.formats.Binary;
import org.pulsebench.formats.OpenFiles;
import org.pulsebench.formats.SampleType;

/**
 * One array of a MAT file of version 5 to 7, read in place. A compressed variable is first unpacked
 * into a temporary file, so that samples are read by range here too.
 */
final class Mat5 implements MatValue {
  static final int MATRIX = 14;
  static final int CELL = 1;
  static final int STRUCT = 2;
  static final int CHAR = 4;
  static final int DOUBLE = 6;
  private static final int COMPRESSED = 15;
  private static final int LAST_NUMERIC = 15;
  private static final int COMPLEX = 0x800;
  private static final int MOST_VARIABLES = 10_000;
  private static final Map<Integer, SampleType> TYPES =
      Map.of(
          1,
          SampleType.INT_8,
          2,
          SampleType.UINT_8,
          3,
          SampleType.INT_16,
          4,
          SampleType.UINT_16,
          5,
          SampleType.INT_32,
          6,
          SampleType.UINT_32,
          7,
          SampleType.IEEE_FLOAT_32,
          9,
          SampleType.IEEE_FLOAT_64,
          12,
          SampleType.INT_64,
          13,
          SampleType.INT_64);

  private final Source source;
  private final long end;
  private final int flags;
  private final long[] dims;
  private final String name;
  private final long content;
  private final List<MatValue> items = new ArrayList<>();

  /** A tag, and where its data and the next tag lie. */
  private record Element(int type, long start, long bytes, long next) {}

  /** Thousands of small values follow each other, so the last page that was read is kept. */
  private static final class Source {
    private static final int PAGE = 1 << 13;

    final FileChannel file;
    final ByteOrder order;
    private ByteBuffer page = ByteBuffer.allocate(0);
    private long pageStart;

    Source(FileChannel file, ByteOrder order) {
      this.file = file;
      this.order = order;
    }

    ByteBuffer bytes(long at, long length) throws IOException {
      Objects.checkIndex(length, MOST_ELEMENTS);
      if (at < pageStart || at + length > pageStart + page.limit()) {
        Objects.checkFromIndexSize(at, length, file.size());
        page = Binary.read(file, at, (int) Math.max(length, Math.min(PAGE, file.size() - at)));
        pageStart = at;
      }
      return page.slice((int) (at - pageStart), (int) length).order(order);
    }

    Element element(long at, long end) throws IOException {
      ByteBuffer tag = bytes(at, 8);
      int type = tag.getInt();
      // Up to four bytes of data may share the tag.
      boolean small = type >>> 16 != 0;
      long bytes =
          small ? Objects.checkIndex(type >>> 16, 5) : Integer.toUnsignedLong(tag.getInt());
      long start = at + (small ? 4 : 8);
      Objects.checkFromIndexSize(start, bytes, end);
      return new Element(
          type & 0xffff,
          start,
          bytes,
          small ? at + 8 : start + (type == COMPRESSED ? bytes : bytes + 7 & ~7L));
    }

    MatValue value(Element element) throws IOException {
      return element.type() != MATRIX || element.bytes() == 0
          ? NONE
          : new Mat5(this, element.start(), element.start() + element.bytes());
    }
  }

  private Mat5(Source source, long start, long end) throws IOException {
    this.source = source;
    this.end = end;
    Element head = source.element(start, end);
    flags = source.bytes(head.start(), 4).getInt();
    // Objects, such as a date or a string, have no dimensions here.
    boolean opaque = (flags & 0xff) > LAST_NUMERIC + 1;
    Element shape = source.element(head.next(), end);
    ByteBuffer sizes =
        source.bytes(shape.start(), opaque ? 0 : Objects.checkIndex(shape.bytes(), 129));
    dims =
        opaque
            ? new long[2]
            : IntStream.range(0, Math.max(2, sizes.limit() / 4))
                .mapToLong(k -> Objects.checkIndex(sizes.getInt(4 * k), Integer.MAX_VALUE))
                .toArray();
    Element label = opaque ? shape : source.element(shape.next(), end);
    name =
        StandardCharsets.ISO_8859_1.decode(source.bytes(label.start(), label.bytes())).toString();
    content = label.next();
  }

  static Map<String, MatFile.Variable> variables(
      FileChannel file, ByteOrder order, OpenFiles files, Context context) throws IOException {
    Source source = new Source(file, order);
    Map<String, MatFile.Variable> variables = new LinkedHashMap<>();
    FileChannel unpacked = files.temporary();
    Source copies = new Source(unpacked, order);
    int count = 0;
    for (long at = 128; at + 8 <= file.size() && count++ < MOST_VARIABLES; ) {
      Element element = source.element(at, file.size());
      if (element.type() == COMPRESSED) {
        // Its start is enough for its name.
        if (unpack(file, element, copies, 512, context) instanceof Mat5 start) {
          List<MatValue> whole = new ArrayList<>();
          variables.put(
              start.name,
              () -> {
                if (whole.isEmpty()) {
                  whole.add(unpack(file, element, copies, Long.MAX_VALUE, context));
                }
                return whole.get(0);
              });
        }
      } else if (source.value(element) instanceof Mat5 value) {
        variables.put(value.name, () -> value);
      }
      at = element.next();
    }
    return variables;
  }

  private static MatValue unpack(
      FileChannel file, Element element, Source copies, long most, Context context)
      throws IOException {
    java.util.zip.Inflater inflater = new java.util.zip.Inflater();
    long start = copies.file.size();
    try {
      InputStream in =
          new java.util.zip.InflaterInputStream(
              Channels.newInputStream(file.position(element.start())), inflater, 1 << 14);
      ByteBuffer tag = ByteBuffer.wrap(in.readNBytes(8)).order(copies.order);
      long length = Math.min(most, Integer.toUnsignedLong(tag.getInt(4)));
      for (long done = 0; done < length; done = copies.file.size() - start) {
        byte[] part = in.readNBytes((int) Math.min(1 << 18, length - done));
        if (part.length == 0) {
          throw new EOFException();
        }
        Binary.write(copies.file, start + done, ByteBuffer.wrap(part));
        context.advance((double) done / length);
      }
      // Reading on to the end checks the checksum.
      if (length < most) {
        in.readNBytes(16);
      }
      return copies.value(new Element(tag.getInt(0), start, length, 0));
    } finally {
      inflater.end();
    }
  }

  private int kind() {
    return flags & 0xff;
  }

  @Override
  public long[] dims() {
    return dims.clone();
  }

  @Override
  public List<String> rows() throws IOException {
    if (kind() != CHAR || size() == 0) {
      return List.of();
    }
    Element data = source.element(content, end);
    ByteBuffer bytes = source.bytes(data.start(), data.bytes());
    String ending = source.order == ByteOrder.BIG_ENDIAN ? "BE" : "LE";
    byte[] narrow = new byte[bytes.remaining()];
    bytes.get(0, narrow);
    return MatValue.rowsOf(
        switch (data.type()) {
          case 3, 4, 17 -> Charset.forName("UTF-16" + ending).decode(bytes).toString();
          case 18 -> Charset.forName("UTF-32" + ending).decode(bytes).toString();
          default -> TextFiles.decode(narrow);
        },
        dims[0]);
  }

  @Override
  public Optional<Block> block() throws IOException {
    if (kind() < DOUBLE || kind() > LAST_NUMERIC || (flags & COMPLEX) != 0 || size() == 0) {
      return Optional.empty();
    }
    Element data = source.element(content, end);
    SampleType type = Objects.requireNonNull(TYPES.get(data.type()));
    if (data.bytes() != Math.multiplyExact(size(), type.bytes())) {
      throw new EOFException();
    }
    return Optional.of(new Block(source.file, data.start(), type, source.order));
  }

  @Override
  public List<MatValue> items() throws IOException {
    if (items.isEmpty() && (kind() == CELL || kind() == STRUCT)) {
      long count = Objects.checkIndex(size(), Limits.EVENTS.most() + 1L);
      long at = content;
      List<String> names = new ArrayList<>();
      if (kind() == STRUCT) {
        Element width = source.element(at, end);
        Element all = source.element(width.next(), end);
        int length = Math.max(1, source.bytes(width.start(), 4).getInt());
        for (long k = 0; k + length <= Objects.checkIndex(all.bytes(), 1 << 18); k += length) {
          names.add(
              StandardCharsets.ISO_8859_1
                  .decode(source.bytes(all.start() + k, length))
                  .toString()
                  .replaceFirst("(?s)\0.*", ""));
        }
        at = all.next();
      }
      for (int k = 0; k < count && (kind() == CELL || !names.isEmpty()); k++) {
        items.add(
            kind() == CELL ? source.value(source.element(at, end)) : new Fields(this, names, at));
        for (int field = 0; field < Math.max(1, names.size()); field++) {
          at = source.element(at, end).next();
        }
      }
    }
    return items;
  }

  @Override
  public MatValue field(String wanted) throws IOException {
    return kind() != STRUCT || items().isEmpty() ? NONE : items().get(0).field(wanted);
  }

  @Override
  public List<String> fieldNames() throws IOException {
    return kind() != STRUCT || items().isEmpty() ? List.of() : items().get(0).fieldNames();
  }

  /** One structure of an array. */
  private record Fields(Mat5 array, List<String> names, long start) implements MatValue {
    @Override
    public List<String> fieldNames() {
      return names;
    }

    @Override
    public MatValue field(String wanted) throws IOException {
      long at = start;
      for (String own : names) {
        Element element = array.source.element(at, array.end);
        if (own.equals(wanted)) {
          return array.source.value(element);
        }
        at = element.next();
      }
      return NONE;
    }
  }
}
