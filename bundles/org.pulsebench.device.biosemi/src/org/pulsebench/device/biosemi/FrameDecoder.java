package org.pulsebench.device.biosemi;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Event;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.TriggerLine;
import org.pulsebench.core.device.ChannelLabels;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Device;
import org.pulsebench.core.plugin.FindingCode;

/**
 * Finds the frames in the stream of an ActiveTwo. A sample can look like the sync word, so it locks
 * on only where sync and mode recur for many frames, and passes a frame on only once the next has
 * begun where it should.
 */
final class FrameDecoder {
  private static final int SYNC = 0xffffff00;
  private static final int FRAMES_TO_LOCK = 8;
  private static final double MICROVOLTS = 1 / 8192.0;
  private static final int CMS_BIT = 1 << 20;
  private static final int BATTERY_BIT = 1 << 22;
  private static final int CHARGE_WORD = 279;

  private final BioSemiDevice.Settings settings;
  private final Device.Sink sink;
  private final Context context;
  private final TriggerLine triggers;
  private ByteBuffer buffer = ByteBuffer.allocate(1 << 18).order(ByteOrder.LITTLE_ENDIAN);
  private Optional<Mode> mode = Optional.empty();
  private int[] words = {};
  private boolean locked;
  private boolean heard;
  private int reserved;
  private long samples;
  private int flags;
  private long flagsHeldUntil;

  FrameDecoder(BioSemiDevice.Settings settings, Device.Sink sink, Context context) {
    this.settings = settings;
    this.sink = sink;
    this.context = context;
    triggers = new TriggerLine(settings.triggerMask(), settings.falling());
  }

  long samples() {
    return samples;
  }

  /** Why no samples come. */
  String diagnosis() {
    return !heard || locked
        ? "Check that the AD-box is switched on, and that its fibre is plugged in."
        : reserved > FRAMES_TO_LOCK
            ? "The AD-box seems to be in speed mode 9, which is not supported. Turn its switch to"
                + " another."
            : "The data has no frames, which suggests a flat battery. Charge it.";
  }

  void feed(ByteBuffer bytes) {
    heard |= bytes.hasRemaining();
    if (buffer.remaining() < bytes.remaining()) {
      buffer =
          ByteBuffer.allocate(buffer.position() + bytes.remaining())
              .order(ByteOrder.LITTLE_ENDIAN)
              .put(buffer.flip());
    }
    buffer.put(bytes).flip();
    while (locked || lock()) {
      Mode own = mode.get();
      int available = (buffer.remaining() - 8) / own.frameBytes();
      int whole = 0;
      while (whole < available
          && startsFrame(buffer.position() + (whole + 1) * own.frameBytes(), own)) {
        whole++;
      }
      deliver(own, whole);
      if (whole == available) {
        break;
      }
      locked = false;
      buffer.get();
      sink.gap("the stream lost its synchronisation");
    }
    buffer.compact();
  }

  private boolean startsFrame(int at, Mode own) {
    return buffer.getInt(at) == SYNC
        && buffer.get(at + 4) == 0
        && (buffer.getInt(at + 4) >>> 8 & Mode.BITS) == own.bits();
  }

  /**
   * Skips to the first place where frames follow each other; false if more bytes are needed to find
   * one.
   */
  private boolean lock() {
    for (; buffer.remaining() >= 8; buffer.get()) {
      int at = buffer.position();
      if (buffer.getInt(at) == SYNC) {
        int status = buffer.getInt(at + 4) >>> 8;
        Optional<Mode> found = Mode.of(status);
        reserved += Mode.number(status) == 9 ? 1 : 0;
        if (found.isPresent()
            && buffer.remaining() < FRAMES_TO_LOCK * found.get().frameBytes() + 8) {
          return false;
        }
        if (found.isPresent()
            && IntStream.rangeClosed(0, FRAMES_TO_LOCK)
                .allMatch(k -> startsFrame(at + k * found.get().frameBytes(), found.get()))
            && isFirstOfFrame(at, found.get())) {
          begin(found.get(), at);
          locked = true;
          return true;
        }
      }
    }
    return false;
  }

  /**
   * An unfitted slot holds the sync word, and the channel after it may have steady upper bits that
   * pass for a mode. But a real status word keeps still, apart from its triggers, while a channel's
   * lowest bits never do.
   */
  private boolean isFirstOfFrame(int at, Mode found) {

    return IntStream.range(0, FRAMES_TO_LOCK)
            .map(k -> at + 4 + k * found.frameBytes())
            .filter(word -> buffer.getInt(word) != buffer.getInt(word + found.frameBytes()))
            .count()
        <= 2;
  }

  private void begin(Mode found, int at) {
    if (mode.isPresent()) {
      if (!mode.get().equals(found)) {
        throw new InputException(
            "The speed mode was changed on the AD-box. Record the new one into a new folder.");
      }
      return;
    }
    mode = Optional.of(found);
    Map<String, Integer> wanted = found.words(settings);
    words = wanted.values().stream().mapToInt(word -> word).toArray();
    String charge =
        found.isMk2() && found.frameBytes() > 4 * CHARGE_WORD && found.boxes() == 1
            ? ", battery at "
                + Math.round(
                    Math.max(
                        0,
                        Math.min(100, buffer.getInt(at + 4 * CHARGE_WORD) / 2_097_152.0 - 175.5)))
                + "%"
            : "";
    context.print(
        "ActiveTwo "
            + (found.isMk2() ? "Mk2" : "Mk1")
            + " in speed mode "
            + Mode.number(found.bits())
            + charge
            + ".");
    sink.begin(
        new Montage(
            ChannelLabels.channels(
                settings.labels(), List.copyOf(wanted.keySet()), "biosemi.labels")),
        found.rateHz());
  }

  private void deliver(Mode own, int count) {
    double[][] block = new double[words.length][count];
    for (int i = 0; i < count; i++) {
      int at = buffer.position() + i * own.frameBytes();
      for (int c = 0; c < words.length; c++) {
        block[c][i] = MICROVOLTS * (buffer.getInt(at + 4 * words[c]) & 0xffffff00);
      }
      int status = buffer.getInt(at + 4) >>> 8;
      triggers.level(samples + i, status, sink::event);
      watch(samples + i, status, own);
    }
    if (count > 0) {
      sink.samples(block);
    }
    samples += count;
    buffer.position(buffer.position() + count * own.frameBytes());
  }

  /**
   * A bit that flickers is marked once a second. Sources disagree on the sense of the CMS bit, so
   * it never costs data.
   */
  private void watch(long sample, int status, Mode own) {
    int changed = sample < flagsHeldUntil ? 0 : (status ^ flags) & (CMS_BIT | BATTERY_BIT);
    if ((changed & BATTERY_BIT) != 0) {
      flag(
          sample,
          (status & BATTERY_BIT) != 0,
          "Battery low",
          "Battery good",
          "The battery of the ActiveTwo is low.");
    }
    if ((changed & CMS_BIT) != 0) {
      flag(
          sample,
          (status & CMS_BIT) != 0,
          "CMS out of range",
          "CMS in range",
          "The ActiveTwo reported CMS out of range; check its blue light, and the CMS and DRL"
              + " electrodes. The markers say when.");
    }
    flags ^= changed;
    flagsHeldUntil = changed == 0 ? flagsHeldUntil : sample + own.rateHz();
  }

  private void flag(long sample, boolean raised, String bad, String good, String warning) {
    sink.event(new Event(sample, "Comment/" + (raised ? bad : good), false));
    if (raised) {
      context.report(FindingCode.AMPLIFIER_STATUS.of(warning));
    }
  }
}
