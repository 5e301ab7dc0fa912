package org.pulsebench.device.neurone;

import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Consecutive samples of one main unit.
 *
 * @param sequence counts the unit's packets
 * @param index counts the measurement's samples, alike in all units
 */
record SamplesPacket(int sequence, long index, int channels, int count, ByteBuffer values) {
  private static final int HEADER = 28;

  /** Copies the values, as the buffer is used again. Empty if the packet is damaged. */
  static Optional<SamplesPacket> parse(ByteBuffer packet) {
    int channels = packet.limit() < HEADER ? 0 : packet.getChar(8);
    int count = channels == 0 ? 0 : packet.getChar(10);
    if (count == 0
        || packet.limit() != HEADER + 3L * count * channels
        || packet.getLong(12) < 0
        || packet.getLong(12) + count < 0) {
      return Optional.empty();
    }
    byte[] values = new byte[packet.limit() - HEADER];
    packet.get(HEADER, values);
    return Optional.of(
        new SamplesPacket(
            packet.getInt(4), packet.getLong(12), channels, count, ByteBuffer.wrap(values)));
  }

  /** The index after its last sample. */
  long end() {
    return index + count;
  }

  int value(long sampleIndex, int channel) {
    int at = 3 * ((int) (sampleIndex - index) * channels + channel);
    return values.get(at) << 16 | values.getChar(at + 1);
  }

  IntStream lastChannel() {
    return IntStream.range(0, count).map(i -> value(index + i, channels - 1));
  }
}
