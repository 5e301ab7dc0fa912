package org.pulsebench.device.neurone;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.pulsebench.core.data.Event;
import org.pulsebench.core.data.TriggerLine;

/**
 * Reads triggers from packets and from trigger channels, and moves them from the amplifier's sample
 * index to the recording's.
 */
final class Triggers {
  private static final int MOST_WAITING = 1000;
  private static final List<String> PORTS =
      List.of("?", "A", "B", "Parallel", "Button", "External");
  private static final int PARALLEL_PORT = 3;
  private static final int PARALLEL_ROLE = 4;
  private static final int OUTPUT = 5;

  /** The inputs' bits in the trigger channel, in the order of {@link #PORTS}. */
  private static final int[] PORT_BITS = {0, 1 << 1, 1 << 3, 0, 1 << 5, 1 << 6};

  /** All but the reserved bits of the trigger channel. */
  private static final int USED_BITS = 0xff7e;

  /** The roles in which a port gives no stimuli. */
  private static final Map<Integer, String> OTHER_ROLES =
      Map.of(2, "video", 3, "mute", OUTPUT, "output");

  private final Consumer<Event> events;

  /** By the amplifier's index of each stretch's first sample: how many we had delivered by then. */
  private final NavigableMap<Long, Long> stretches = new TreeMap<>();

  private final List<Event> waiting = new ArrayList<>();

  /** The latest triggers, since several units may report the same one. */
  private final Set<Event> recent = new LinkedHashSet<>();

  private final int[] lastBits = new int[MainUnit.LAST + 1];
  private final int[] roles = new int[PORTS.size()];
  private boolean fromChannel;
  private boolean fromPackets;

  Triggers(Consumer<Event> events) {
    this.events = events;
  }

  static boolean fitsChannel(int value) {
    return (value & ~USED_BITS) == 0;
  }

  /** Takes the roles of a start packet. A slave's is silent about the master's ports. */
  void roles(int portRoles) {
    for (int port = 1; port < roles.length; port++) {
      int role = portRoles >> 3 * (port - 1) & 7;
      roles[port] = role == 0 ? roles[port] : role;
    }
  }

  /** One sample of a unit's trigger channel. */
  void channel(int unit, long index, int bits) {
    int code = bits >> 8 & 0xff;
    for (int port = 1; port < PORTS.size() && bits != 0 && !fromPackets; port++) {
      if (port == PARALLEL_PORT
          ? code != 0 && code != (lastBits[unit] >> 8 & 0xff)
          : (bits & ~lastBits[unit] & PORT_BITS[port]) != 0) {
        fromChannel = true;
        add(event(index, port, roles[port], code));
      }
    }
    lastBits[unit] = bits;
  }

  /**
   * A packet of triggers. Beside a trigger channel these are the same ones again, perhaps on other
   * samples, so only one of the two is used.
   */
  void packet(ByteBuffer packet) {
    if (packet.limit() != 8 + 20 * packet.getChar(2)) {
      return;
    }
    for (int at = 8; at < packet.limit(); at += 20) {
      int source = packet.get(at + 16) >> 4 & 0xf;
      int port = source < PORTS.size() ? source : 0;
      int role = packet.get(at + 16) & 0xf;
      boolean input = role >= 1 && role < OUTPUT;
      if (input) {
        roles[port] = role;
      }
      if (!fromChannel) {
        fromPackets = true;
        add(event(packet.getLong(at + 8), port, input ? role : OUTPUT, packet.get(at + 17) & 0xff));
      }
    }
  }

  private static Event event(long index, int port, int role, int code) {
    String name = PORTS.get(port);
    if (OTHER_ROLES.containsKey(role)) {
      return new Event(index, "Comment/" + name + " " + OTHER_ROLES.get(role), false);
    }
    return port == PARALLEL_PORT || role == PARALLEL_ROLE && code != 0
        ? TriggerLine.stimulus(index, code)
        : new Event(index, "Stimulus/" + name, true);
  }

  private void add(Event trigger) {
    if (waiting.size() < MOST_WAITING && recent.add(trigger)) {
      waiting.add(trigger);
      if (recent.size() > MOST_WAITING) {
        recent.remove(recent.iterator().next());
      }
    }
  }

  /** Says that the amplifier's index became the recording's sample, after a gap or at the start. */
  void stretch(long index, long sample) {
    stretches.tailMap(index, true).clear();
    stretches.put(index, sample);
  }

  /** A new measurement uses the indices again. */
  void restart() {
    recent.retainAll(waiting);
  }

  /**
   * Triggers come before or after their samples. One whose sample was lost is dropped with it.
   *
   * @param next the amplifier's index after the last delivered sample
   * @param samples how many have been delivered
   */
  void place(long next, long samples) {
    for (Event trigger : waiting) {
      Map.Entry<Long, Long> stretch = stretches.floorEntry(trigger.sample());
      if (trigger.sample() < next && stretch != null) {
        long sample = stretch.getValue() + trigger.sample() - stretch.getKey();
        Map.Entry<Long, Long> later = stretches.higherEntry(stretch.getKey());
        if (sample < (later == null ? samples : later.getValue())) {
          events.accept(trigger.withSample(sample));
        }
      }
    }
    waiting.removeIf(trigger -> samples > 0 && trigger.sample() < next);
  }
}
