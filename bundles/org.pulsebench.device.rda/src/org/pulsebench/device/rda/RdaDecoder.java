package org.pulsebench.device.rda;

import java.io.ByteArrayOutputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.Limits;
import org.pulsebench.core.data.Channel;
import org.pulsebench.core.data.Event;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.Units;
import org.pulsebench.core.io.TextFiles;
import org.pulsebench.core.plugin.Device;
import org.pulsebench.core.text.Words;

/**
 * Turns the bytes of an RDA stream, cut anywhere, into samples and markers. What is damaged becomes
 * a gap.
 */
final class RdaDecoder {
  private static final ByteBuffer GUID =
      ByteBuffer.wrap(HexFormat.of().parseHex("8e45584396c9864caf4a98bbf6c91450"))
          .order(ByteOrder.LITTLE_ENDIAN);
  private static final int HEADER = 24;
  private static final int START = 1;
  private static final int INT16 = 2;
  private static final int STOP = 3;
  private static final int FLOAT32 = 4;

  private final Device.Sink sink;
  private final boolean carriesOn;
  private ByteBuffer buffer = ByteBuffer.allocate(1 << 19).order(ByteOrder.LITTLE_ENDIAN);
  private Optional<Setup> setup = Optional.empty();
  private double[] resolutions = {};
  private OptionalInt lastBlock = OptionalInt.empty();
  private long samples;
  private boolean stopped;

  /** How far the message at the start of the buffer is known to hold no other's header. */
  private int searched = 1;

  private record Setup(List<String> names, double rateHz) {}

  /** A stop message ends the stream, unless the decoder is to carry on. */
  RdaDecoder(Device.Sink sink, boolean carriesOn) {
    this.sink = sink;
    this.carriesOn = carriesOn;
  }

  long samples() {
    return samples;
  }

  /** Whether a stop message has come, and neither a start nor samples since. */
  boolean hasStopped() {
    return stopped;
  }

  /** Forgets a message that will never be finished. */
  void interrupt(String reason) {
    buffer.clear();
    searched = 1;
    lose(reason);
  }

  /** Marks a gap before the next samples. */
  void lose(String reason) {
    lastBlock = OptionalInt.empty();
    if (samples > 0) {
      sink.gap(reason);
    }
  }

  void feed(ByteBuffer bytes) {
    if (buffer.remaining() < bytes.remaining()) {
      buffer =
          ByteBuffer.allocate(2 * buffer.position() + bytes.remaining())
              .order(ByteOrder.LITTLE_ENDIAN)
              .put(buffer.flip());
    }
    buffer.put(bytes).flip();
    while ((carriesOn || !stopped) && buffer.remaining() >= HEADER) {
      int at = buffer.position();
      int length = buffer.getInt(at + 16);
      int skip = 1;
      if (isHeader(at) && length >= HEADER && length <= Limits.HEADER_BYTES.most()) {
        // A header within a message shows that the message was cut short, or that its length is
        // wrong.
        int end = Math.min(length, buffer.remaining() - GUID.capacity() + 1);
        searched = nextHeader(at + searched, at + end) - at;
        if (searched >= end && length > buffer.remaining()) {
          break;
        }
        skip = searched < end ? searched : length;
      }
      if (length < HEADER
          || skip != length
          || !decode(
              buffer.getInt(at + 20),
              buffer.slice(at + HEADER, length - HEADER).order(ByteOrder.LITTLE_ENDIAN))) {
        lose("a message was damaged");
      }
      buffer.position(at + skip);
      searched = 1;
    }
    buffer.compact();
  }

  /**
   * The first header in a range of the buffer, or else the end of the search. This sees every byte
   * of the stream.
   */
  private int nextHeader(int from, int to) {
    byte[] bytes = buffer.array();
    byte first = GUID.get(0);
    for (int at = from; at < to; at++) {
      if (bytes[at] == first && isHeader(at)) {
        return at;
      }
    }
    return Math.max(from, to);
  }

  private boolean isHeader(int at) {
    return buffer.getLong(at) == GUID.getLong(0) && buffer.getLong(at + 8) == GUID.getLong(8);
  }

  /** False if the message makes no sense. Other kinds, such as impedances, are passed over. */
  private boolean decode(int type, ByteBuffer body) {
    try {
      // Recorder may say that it is not monitoring yet.
      if (type == STOP && samples > 0 && !body.hasRemaining()) {
        stopped = true;
        if (carriesOn) {
          lose("Recorder was stopped and started again");
        }
      }
      return type == START
          ? start(body)
          : type != INT16 && type != FLOAT32
              || data(body, type == INT16 ? Short.BYTES : Float.BYTES);
    } catch (BufferUnderflowException e) {
      return false;
    }
  }

  private boolean start(ByteBuffer body) {
    int count = body.getInt();
    double intervalMicroseconds = body.getDouble();
    if (count < 1
        || count > Limits.CHANNELS.most()
        || !(intervalMicroseconds >= 1 && intervalMicroseconds <= 1e6)) {
      return false;
    }
    double[] scales = new double[count];
    Arrays.setAll(scales, c -> body.getDouble());
    List<String> names =
        IntStream.rangeClosed(1, count)
            .mapToObj(
                number ->
                    Optional.of(text(body)).filter(name -> !name.isEmpty()).orElse("" + number))
            .toList();
    if (Arrays.stream(scales).anyMatch(scale -> scale == 0 || !Double.isFinite(scale))) {
      return false;
    }
    Setup next = new Setup(names, Units.snapRate(1e6 / intervalMicroseconds, 1e-6));
    if (samples > 0 && !setup.get().equals(next)) {
      throw new InputException(
          "Recorder started again with other channels or another rate. Record these into a new"
              + " folder.");
    }
    lose("Recorder started again");
    stopped = false;
    setup = Optional.of(next);
    resolutions = scales;
    return true;
  }

  private static String text(ByteBuffer body) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    while (body.hasRemaining()) {
      byte next = body.get();
      if (next == 0) {
        break;
      }
      bytes.write(next);
    }
    return TextFiles.decode(bytes.toByteArray());
  }

  private boolean data(ByteBuffer body, int size) {
    int block = body.getInt();
    int points = body.getInt();
    int markerCount = body.getInt();
    if (setup.isEmpty()
        || points < 0
        || markerCount < 0
        || (long) points * resolutions.length * size > body.remaining()) {
      return false;
    }
    double[][] values = new double[resolutions.length][points];
    for (int i = 0; i < points; i++) {
      for (int c = 0; c < values.length; c++) {
        values[c][i] = resolutions[c] * (size == Short.BYTES ? body.getShort() : body.getFloat());
      }
    }
    List<Event> events = new ArrayList<>();
    while (events.size() < markerCount) {
      int length = body.getInt();
      if (length < 16 || length - 4 > body.remaining()) {
        return false;
      }
      events.add(marker(body.slice(body.position(), length - 4).order(ByteOrder.LITTLE_ENDIAN)));
      body.position(body.position() + length - 4);
    }
    // Padding is harmless, but room for another sample means that the counts are wrong.
    if (body.remaining() >= Math.max(4, resolutions.length * size)) {
      return false;
    }
    if (lastBlock.isPresent() && block != lastBlock.getAsInt() + 1) {
      int lost = block - lastBlock.getAsInt() - 1;
      lose(
          lost > 0
              ? Words.count(lost, "block") + (lost == 1 ? " was" : " were") + " lost"
              : "the block numbers went back");
    }
    lastBlock = OptionalInt.of(block);
    if (samples == 0 && points > 0) {
      sink.begin(
          new Montage(setup.get().names().stream().map(Channel::of).toList()),
          setup.get().rateHz());
    }
    if (samples + points > 0) {
      events.forEach(sink::event);
      sink.samples(values);
    }
    samples += points;
    stopped &= points == 0;
    return true;
  }

  private Event marker(ByteBuffer marker) {
    int position = marker.getInt();
    int points = marker.getInt();
    marker.getInt();
    String type = text(marker);
    String description = text(marker);
    // FieldTrip's server sends one text, "type:value".
    if (description.isEmpty() && type.contains(":")) {
      description = type.substring(type.indexOf(':') + 1);
      type = type.substring(0, type.indexOf(':'));
    }
    // An instant has one point.
    return new Event(
        samples + position,
        type + "/" + description,
        type.equalsIgnoreCase("Stimulus"),
        points > 1 ? points : 0,
        List.of());
  }
}
