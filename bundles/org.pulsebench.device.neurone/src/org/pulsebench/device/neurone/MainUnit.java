package org.pulsebench.device.neurone;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.OptionalLong;

/** The packets of one main unit that wait for those of the others. */
final class MainUnit {
  static final int STAND_ALONE = 0;
  static final int MASTER = 1;
  static final int LAST = 10;

  /** How far one unit may run ahead of another. */
  private static final double MOST_QUEUED_SECONDS = 5;

  final int number;
  final Deque<SamplesPacket> queue = new ArrayDeque<>();
  Optional<Setup> setup = Optional.empty();

  /** Whether the setup is that of a start packet. */
  boolean announced;

  /** Whether samples have come, readable or not. */
  boolean sending;

  /** From its end packet. */
  OptionalLong total = OptionalLong.empty();

  private Optional<SamplesPacket> last = Optional.empty();
  private long queued;
  private long taken;

  MainUnit(int number) {
    this.number = number;
  }

  /** The samples that it has queued so far. */
  long taken() {
    return taken;
  }

  /** Whether a packet was repeated or overtaken. */
  boolean isStale(SamplesPacket packet, double rateHz) {
    return goesBack(packet)
        && packet.sequence() - last.get().sequence() <= 0
        && last.get().end() - packet.index() < rateHz;
  }

  /** Unless the packet is stale, this is a new measurement, or it follows a damaged index. */
  boolean goesBack(SamplesPacket packet) {
    return last.isPresent() && packet.index() < last.get().end();
  }

  void add(SamplesPacket packet, double rateHz) {
    last = Optional.of(packet);
    queue.add(packet);
    queued += packet.count();
    taken += packet.count();
    while (queue.size() > 1 && queued > MOST_QUEUED_SECONDS * rateHz) {
      queued -= queue.remove().count();
    }
  }

  /** Drops the packets that have no sample from an index on. */
  void dropBefore(long index) {
    while (!queue.isEmpty() && queue.element().end() <= index) {
      queued -= queue.remove().count();
    }
  }

  @Override
  public String toString() {
    return name(number);
  }

  static String name(int number) {
    return number == STAND_ALONE
        ? "the stand-alone unit"
        : number == MASTER ? "unit 1 (the master)" : "unit " + number;
  }
}
