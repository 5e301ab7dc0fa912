package org.pulsebench.device.neurone;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.plugin.Device;
import org.pulsebench.core.plugin.Finding;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.text.Words;

/**
 * Turns NeurOne's packets into samples and triggers, and merges the units behind a SyncBox by their
 * common sample index. That index shows what was lost, so a damaged packet is simply dropped.
 */
final class NeurOneDecoder {
  /** How much signal is held back at first, to hear of every unit and see a trigger channel. */
  private static final double SURVEY_SECONDS = 0.5;

  /** The same, while a unit is known to be missing. */
  private static final double LONGEST_SURVEY_SECONDS = 3;

  private final NeurOneDevice.Settings settings;
  private final Device.Sink sink;
  private final Consumer<Finding> findings;
  private final Layout layout;
  private final Triggers triggers;

  /** Once the recording has begun, only those that are in it. */
  private final NavigableMap<Integer, MainUnit> units = new TreeMap<>();

  private final Set<Integer> leftOut = new HashSet<>();
  private final Set<Integer> misread = new HashSet<>();
  private boolean begun;
  private boolean ended;
  private long samples;
  private long next;

  NeurOneDecoder(NeurOneDevice.Settings settings, Device.Sink sink, Consumer<Finding> findings) {
    this.settings = settings;
    this.sink = sink;
    this.findings = findings;
    layout = new Layout(settings, findings);
    triggers = new Triggers(sink::event);
  }

  /** Grows while the recording, or the survey before it, gets on. */
  double progress() {
    return samples + Math.min(heardSeconds(), LONGEST_SURVEY_SECONDS);
  }

  boolean hasEnded() {
    return ended;
  }

  /** Whether samples of a unit have been taken, so that its number is now bound to their sender. */
  boolean hasSamplesOf(int number) {
    return units.containsKey(number) && units.get(number).taken() > 0;
  }

  /** Whether a unit sends samples that cannot be read without a start packet. */
  boolean lacksStart(int number) {
    return units.containsKey(number) && lacksStart(units.get(number));
  }

  private boolean lacksStart(MainUnit unit) {
    return unit.sending && !unit.announced && settings.rateHz().isEmpty();
  }

  /** Why no samples come, with the remedy. */
  String whyNoSamples() {
    List<MainUnit> unreadable = units.values().stream().filter(this::lacksStart).toList();
    List<MainUnit> silent = units.values().stream().filter(unit -> unit.queue.isEmpty()).toList();
    if (!unreadable.isEmpty()) {
      return "NeurOne sends packets, but no start packet with their rate and scale came from "
          + Words.list(unreadable)
          + ". Switch start and end packets on in Digital Out, or give neurone.rateHz and"
          + " neurone.input.";
    }
    String check =
        "Check that NeurOne is measuring, and that its Digital Out sends to this computer's UDP"
            + " port "
            + settings.port()
            + ".";
    if (!begun && heardSeconds() > 0 && settings.units().isPresent()) {
      return "Of "
          + Words.count(settings.units().get(), "main unit")
          + ", only "
          + Words.list(units.values().stream().filter(unit -> unit.taken() > 0).toList())
          + " sent any. "
          + check;
    }
    return silent.size() < units.size() && !silent.isEmpty()
        ? "They are missing from " + Words.list(silent) + ". " + check
        : check;
  }

  void take(ByteBuffer packet) {
    int number = packet.limit() < 8 ? -1 : packet.get(1);
    if (number < 0 || number > MainUnit.LAST) {
      return;
    }
    switch (packet.get(0)) {
      case 1 ->
          Setup.parse(packet)
              .ifPresent(setup -> unit(number).ifPresent(unit -> start(unit, setup)));
      case 2 ->
          SamplesPacket.parse(packet)
              .ifPresent(block -> unit(number).ifPresent(unit -> samples(unit, block)));
      case 3 -> triggers(number, packet);
      case 4 -> end(number, packet);
      default -> {}
    }
  }

  /** A stand-alone unit shares its clock with no other. */
  private Optional<MainUnit> unit(int number) {
    if (!units.containsKey(number)) {
      if (begun
          || !units.isEmpty()
              && (number == MainUnit.STAND_ALONE || units.containsKey(MainUnit.STAND_ALONE))) {
        if (leftOut.add(number)) {
          findings.accept(
              unitMissing(
                  "NeurOne also sends as "
                      + MainUnit.name(number)
                      + ", which is not recorded. If it belongs to the SyncBox,"
                      + " record again with neurone.units, so that all units are waited for."));
        }
        return Optional.empty();
      }
      units.put(number, new MainUnit(number));
    }
    return Optional.of(units.get(number));
  }

  static Finding unitMissing(String message) {
    return FindingCode.UNIT_MISSING.of(message);
  }

  private void start(MainUnit unit, Setup setup) {
    boolean same =
        unit.setup
            .filter(
                old ->
                    old.rateHz() == setup.rateHz()
                        && old.scalesUv().equals(setup.scalesUv())
                        && (!unit.announced || old.inputs().equals(setup.inputs())))
            .isPresent();
    if (begun && !same) {
      throw new InputException(
          "NeurOne announced other channels or another rate. Record these into a new folder.");
    }
    if (!same
        && (unit.announced
            || unit.queue.stream().anyMatch(block -> block.channels() != setup.inputs().size()))) {
      unit.dropBefore(Long.MAX_VALUE);
    }
    unit.setup = Optional.of(setup);
    unit.announced = true;
    triggers.roles(setup.portRoles());
  }

  private double rateHz(MainUnit unit) {
    return unit.setup.map(Setup::rateHz).or(settings::rateHz).orElse(1.0);
  }

  private void samples(MainUnit unit, SamplesPacket packet) {
    unit.sending = true;
    int channels =
        unit.setup
            .map(setup -> setup.inputs().size())
            .orElse(unit.queue.isEmpty() ? packet.channels() : unit.queue.element().channels());
    if (lacksStart(unit) || packet.channels() != channels || unit.isStale(packet, rateHz(unit))) {
      return;
    }
    if (unit.goesBack(packet)) {
      unit.dropBefore(Long.MAX_VALUE);
    }
    unit.total = OptionalLong.empty();
    unit.add(packet, rateHz(unit));
    if (!begun && isSurveyed()) {
      begin();
    }
    if (begun) {
      merge();
    }
  }

  private double heardSeconds() {
    return units.values().stream().mapToDouble(unit -> unit.taken() / rateHz(unit)).max().orElse(0);
  }

  private boolean isSurveyed() {
    List<MainUnit> heard = heard();
    boolean alone = units.containsKey(MainUnit.STAND_ALONE);
    if (units.values().stream().anyMatch(this::lacksStart)
        || heard.size() < settings.units().orElse(1)) {
      return false;
    }
    if (!absent().isEmpty()) {
      return heardSeconds() >= LONGEST_SURVEY_SECONDS;
    }
    return heardSeconds() >= SURVEY_SECONDS
        || (alone || settings.units().isPresent()) && heard.stream().noneMatch(layout::isUndecided);
  }

  private List<MainUnit> heard() {
    return units.values().stream().filter(unit -> !unit.queue.isEmpty()).toList();
  }

  /** Units are numbered without holes, so these should be sending too. */
  private List<String> absent() {
    return IntStream.rangeClosed(MainUnit.MASTER, units.lastKey())
        .filter(number -> !units.containsKey(number) || units.get(number).queue.isEmpty())
        .mapToObj(MainUnit::name)
        .toList();
  }

  private void begin() {
    if (!absent().isEmpty()) {
      findings.accept(
          unitMissing(
              "No samples came from "
                  + Words.list(absent())
                  + " of the SyncBox, so channels are missing; the triggers come from the master."
                  + " Check that every unit's Digital Out sends to this computer and port."));
    }
    units.values().removeIf(unit -> unit.queue.isEmpty());
    begun = true;
    double rateHz = rateHz(units.firstEntry().getValue());
    if (units.values().stream().anyMatch(unit -> rateHz(unit) != rateHz)) {
      throw new InputException(
          "NeurOne's units send at different rates, so they cannot be merged. Give them one rate.");
    }
    sink.begin(layout.montage(heard()), rateHz);
  }

  /** Delivers what the survey still holds, when no more packets will come. */
  void flush() {
    if (!begun
        && heard().size() >= settings.units().orElse(1)
        && units.values().stream().noneMatch(this::lacksStart)) {
      begin();
      merge();
    }
  }

  /** Delivers the samples that every unit has sent. What one has lost is a gap in all. */
  private void merge() {
    while (units.values().stream().noneMatch(unit -> unit.queue.isEmpty())) {
      long from = Long.MIN_VALUE;
      long to = Long.MAX_VALUE;
      for (MainUnit unit : units.values()) {
        from = Math.max(from, unit.queue.element().index());
        to = Math.min(to, unit.queue.element().end());
      }
      if (from < to) {
        deliver(from, to);
      }
      for (MainUnit unit : units.values()) {
        unit.dropBefore(to);
      }
    }
  }

  private void deliver(long from, long to) {
    if (samples > 0 && from != next) {
      sink.gap(
          from > next
              ? Words.count(from - next, "sample") + (from - next == 1 ? " was" : " were") + " lost"
              : "NeurOne's count of samples went back");
    }
    if (samples > 0 && from < next) {
      triggers.restart();
    }
    if (samples == 0 || from != next) {
      triggers.stretch(from, samples);
    }
    List<double[]> block = new ArrayList<>();
    for (MainUnit unit : units.values()) {
      SamplesPacket packet = unit.queue.element();
      List<Double> scales = unit.setup.get().scalesUv();
      for (int c = 0; c < scales.size(); c++) {
        double scale = scales.get(c);
        double[] trace = new double[(int) (to - from)];
        for (int i = 0; i < trace.length; i++) {
          int value = packet.value(from + i, c);
          trace[i] = scale * value;
          if (scale == 0) {
            triggerChannel(unit, from + i, value);
          }
        }
        if (scale > 0) {
          block.add(trace);
        }
      }
    }
    sink.samples(block.toArray(double[][]::new));
    samples += to - from;
    next = to;
    triggers.place(next, samples);
  }

  private void triggerChannel(MainUnit unit, long index, int bits) {
    if (!unit.announced && !Triggers.fitsChannel(bits) && misread.add(unit.number)) {
      findings.accept(
          FindingCode.EVENTS_LOST.of(
              "The last channel of "
                  + unit
                  + " was taken for triggers, but holds other values. It is not recorded, and gives"
                  + " no more events. Switch start packets on, or record again with"
                  + " neurone.triggerChannel=false."));
    }
    if (!misread.contains(unit.number)) {
      triggers.channel(unit.number, index, bits);
    }
  }

  /** Behind a SyncBox the master's triggers count even if it sends no samples. */
  private void triggers(int number, ByteBuffer packet) {
    boolean ours =
        units.containsKey(number)
            || number != MainUnit.STAND_ALONE && !units.containsKey(MainUnit.STAND_ALONE);
    boolean inChannel =
        units.containsKey(number)
            && units.get(number).announced
            && units.get(number).setup.get().scalesUv().contains(0.0);
    if (ours && !inChannel) {
      triggers.packet(packet);
      triggers.place(next, samples);
    }
  }

  private void end(int number, ByteBuffer packet) {
    if (packet.limit() != 12 || !hasSamplesOf(number)) {
      return;
    }
    long total = packet.getLong(4);
    units.get(number).total = OptionalLong.of(total);
    boolean all = units.values().stream().allMatch(unit -> unit.total.isPresent() || !unit.sending);
    if (all) {
      flush();
    }
    // Another unit's end packet may be lost.
    ended = samples > 0 && (all || next >= total);
    if (ended && total > next) {
      throw new InputException(
          "The last " + Words.count(total - next, "sample") + " that NeurOne sent were lost.");
    }
  }
}
