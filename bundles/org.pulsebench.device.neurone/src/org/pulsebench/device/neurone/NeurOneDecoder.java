package org.pulsebench.device.neurone;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.Limits;
import org.pulsebench.core.data.Event;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.TriggerLine;
import org.pulsebench.core.device.ChannelLabels;
import org.pulsebench.core.plugin.Device;
import org.pulsebench.core.text.Words;

/**
 * Turns NeurOne's packets into samples and triggers. The sample index shows what was lost, so a
 * damaged packet is simply dropped.
 */
final class NeurOneDecoder {
  private static final int FIRST_TRIGGER_INPUT = 65_524;
  private static final int TRIGGER_TYPE = 0x80;
  private static final int MOST_WAITING = 1000;
  private static final List<String> PORTS =
      List.of("?", "A", "B", "Parallel", "Button", "External");

  /** The inputs' bits in the trigger channel, in the order of {@link #PORTS}. */
  private static final int[] PORT_BITS = {0, 1 << 1, 1 << 3, 0, 1 << 5, 1 << 6};

  private final NeurOneDevice.Settings settings;
  private final Device.Sink sink;

  /** By the amplifier's index of each stretch's first sample: how many we had delivered by then. */
  private final NavigableMap<Long, Long> stretches = new TreeMap<>();

  private final List<Event> waiting = new ArrayList<>();
  private Optional<Setup> setup = Optional.empty();
  private int unit = -1;
  private boolean lacksStart;
  private boolean ended;
  private long samples;
  private long next;
  private int sequence;
  private int lastTriggers;

  /** A scale of zero stands for the trigger channel. */
  private record Setup(double rateHz, List<Integer> inputs, List<Double> scalesUv) {}

  NeurOneDecoder(NeurOneDevice.Settings settings, Device.Sink sink) {
    this.settings = settings;
    this.sink = sink;
  }

  long samples() {
    return samples;
  }

  boolean hasEnded() {
    return ended;
  }

  /** Whether samples come that cannot be read without a start packet. */
  boolean lacksStart() {
    return lacksStart && setup.isEmpty();
  }

  void take(ByteBuffer packet) {
    // Behind a SyncBox several units may send to one port.
    if (packet.remaining() < 8 || unit >= 0 && (packet.get(1) & 0xff) != unit) {
      return;
    }
    switch (packet.get(0)) {
      case 1 -> start(packet);
      case 2 -> samples(packet);
      case 3 -> triggers(packet);
      case 4 -> end(packet);
      default -> {}
    }
  }

  private void start(ByteBuffer packet) {
    int count = packet.limit() < 18 ? 0 : packet.getChar(16);
    if (count == 0
        || packet.limit() < 18 + 3 * count
        || packet.getInt(8) != 0x80000018
        || packet.getInt(4) < 1
        || packet.getInt(4) > Limits.RATE_HZ.most()) {
      return;
    }
    List<Integer> inputs =
        IntStream.range(0, count).mapToObj(c -> (int) packet.getChar(18 + 2 * c)).toList();
    List<Double> scales = new ArrayList<>();
    for (int c = 0; c < count; c++) {
      int type = packet.get(18 + 2 * count + c) & 0xff;
      if (type == TRIGGER_TYPE || inputs.get(c) >= FIRST_TRIGGER_INPUT) {
        scales.add(0.0);
      } else if ((type & ~0x09) == 0) {
        scales.add(NeurOneDevice.Input.values()[type & 1 | type >> 2].nanovolts / 1000.0);
      } else {
        return;
      }
    }
    Setup announced = new Setup(packet.getInt(4), inputs, scales);
    if (samples > 0
        && (announced.rateHz() != setup.get().rateHz()
            || !announced.scalesUv().equals(setup.get().scalesUv()))) {
      throw new InputException(
          "NeurOne announced other channels or another rate. Record these into a new folder.");
    }
    setup = Optional.of(announced);
    unit = packet.get(1) & 0xff;
  }

  private void samples(ByteBuffer packet) {
    int channels = packet.limit() < 28 ? 0 : packet.getChar(8);
    int count = channels == 0 ? 0 : packet.getChar(10);
    if (count == 0 || packet.limit() != 28 + 3L * count * channels || packet.getLong(12) < 0) {
      return;
    }
    lacksStart = true;
    if (setup.isEmpty() && settings.rateHz().isPresent()) {
      setup =
          Optional.of(
              new Setup(
                  settings.rateHz().get(),
                  IntStream.rangeClosed(1, channels).boxed().toList(),
                  Collections.nCopies(channels, settings.input().get().nanovolts / 1000.0)));
      unit = packet.get(1) & 0xff;
    }
    if (setup.isPresent()
        && setup.get().inputs().size() == channels
        && follows(packet.getInt(4), packet.getLong(12))) {
      sequence = packet.getInt(4);
      deliver(packet, setup.get().scalesUv(), count);
      next += count;
      place();
    }
  }

  /**
   * False for a packet that was repeated or overtaken. An index far behind is a new measurement, or
   * follows a damaged one.
   */
  private boolean follows(int number, long index) {
    if (samples == 0) {
      Setup own = setup.get();
      List<String> names =
          IntStream.range(0, own.inputs().size())
              .filter(c -> own.scalesUv().get(c) > 0)
              .mapToObj(c -> "E" + own.inputs().get(c))
              .toList();
      if (names.isEmpty()) {
        throw new InputException(
            "NeurOne sends only its trigger channel. Add the inputs to Digital Out.");
      }
      sink.begin(
          new Montage(ChannelLabels.channels(settings.labels(), names, "neurone.labels")),
          own.rateHz());
    } else if (index < next && number - sequence <= 0 && next - index < setup.get().rateHz()) {
      return false;
    } else if (index != next) {
      sink.gap(
          index > next
              ? Words.count(index - next, "sample")
                  + (index - next == 1 ? " was" : " were")
                  + " lost"
              : "NeurOne's count of samples went back");
    }
    if (samples == 0 || index != next) {
      stretches.tailMap(index, true).clear();
      stretches.put(index, samples);
    }
    next = index;
    return true;
  }

  private void deliver(ByteBuffer packet, List<Double> scales, int count) {
    List<double[]> block = new ArrayList<>();
    for (int c = 0; c < scales.size(); c++) {
      double scale = scales.get(c);
      double[] trace = new double[count];
      for (int i = 0; i < count; i++) {
        int at = 28 + 3 * (i * scales.size() + c);
        int value = packet.get(at) << 16 | packet.getChar(at + 1);
        trace[i] = scale * value;
        if (scale == 0) {
          triggerChannel(samples + i, value);
        }
      }
      if (scale > 0) {
        block.add(trace);
      }
    }
    sink.samples(block.toArray(double[][]::new));
    samples += count;
  }

  private void triggerChannel(long sample, int bits) {
    int code = bits >> 8 & 0xff;
    if (code != 0 && code != (lastTriggers >> 8 & 0xff)) {
      sink.event(TriggerLine.stimulus(sample, code));
    }
    for (int port = 0; port < PORT_BITS.length; port++) {
      if ((bits & ~lastTriggers & PORT_BITS[port]) != 0) {
        sink.event(new Event(sample, "Stimulus/" + PORTS.get(port), true));
      }
    }
    lastTriggers = bits;
  }

  /** With a trigger channel these would be the same triggers again. */
  private void triggers(ByteBuffer packet) {
    int count = packet.getChar(2);
    if (packet.limit() != 8 + 20 * count
        || setup.isEmpty()
        || setup.get().scalesUv().contains(0.0)) {
      return;
    }
    for (int at = 8; at < packet.limit() && waiting.size() < MOST_WAITING; at += 20) {
      long index = packet.getLong(at + 8);
      int port = packet.get(at + 16) >> 4 & 0xf;
      int role = packet.get(at + 16) & 0xf;
      String name = PORTS.get(port < PORTS.size() ? port : 0);
      waiting.add(
          role == 4 || name.equals("Parallel")
              ? TriggerLine.stimulus(index, packet.get(at + 17) & 0xff)
              : role == 1
                  ? new Event(index, "Stimulus/" + name, true)
                  : new Event(
                      index,
                      "Comment/" + name + (role == 2 ? " video" : role == 3 ? " mute" : " output"),
                      false));
    }
    place();
  }

  /** Triggers come before or after their samples. One whose sample was lost is dropped with it. */
  private void place() {
    for (Event trigger : waiting) {
      Map.Entry<Long, Long> stretch = stretches.floorEntry(trigger.sample());
      if (trigger.sample() < next && stretch != null) {
        long sample = stretch.getValue() + trigger.sample() - stretch.getKey();
        Map.Entry<Long, Long> later = stretches.higherEntry(stretch.getKey());
        if (sample < (later == null ? samples : later.getValue())) {
          sink.event(new Event(sample, trigger.label(), trigger.stimulus()));
        }
      }
    }
    waiting.removeIf(trigger -> samples > 0 && trigger.sample() < next);
  }

  private void end(ByteBuffer packet) {
    ended = samples > 0 && packet.limit() == 12;
    if (ended && packet.getLong(4) > next) {
      throw new InputException(
          "The last "
              + Words.count(packet.getLong(4) - next, "sample")
              + " that NeurOne sent were lost.");
    }
  }
}
