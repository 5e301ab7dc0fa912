package org.pulsebench.device.lsl;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import org.pulsebench.core.InputException;
import org.pulsebench.core.Limits;
import org.pulsebench.core.data.Channel;
import org.pulsebench.core.data.ChannelType;
import org.pulsebench.core.data.Event;
import org.pulsebench.core.data.MarkerChannel;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.io.StreamInfo;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Device;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.core.text.Words;

/** Turns LSL's interleaved chunks and time-stamped markers into samples and events. */
final class LslDecoder {
  private static final double REMEMBERED_SECONDS = 30;
  private static final int MOST_WAITING = 10_000;

  /** How far the stamp of a marker may lie from the trigger that it repeats. */
  private static final double REPEAT_SECONDS = 0.02;

  private static final Pattern CODE = Pattern.compile("S? *\\d+ *");

  private final Device.Sink sink;
  private final Context context;
  private final double periodSeconds;
  private final double gapSeconds;
  private final double[] scales;
  private final List<TriggerChannel> triggerChannels = new ArrayList<>();

  /** The index of Brain Products' count of samples, or −1. */
  private final int counterChannel;

  private double lastCount = Double.NaN;

  /** The smallest so far, since the amplifier may count at a higher rate than it sends. */
  private double countStep = Double.POSITIVE_INFINITY;

  /** The trigger channels' latest changes, each with its code as the label. */
  private final Deque<Marker> changes = new ArrayDeque<>();

  /** The times of the latest samples, by their number modulo its length. */
  private final double[] times;

  private final List<Marker> waiting = new ArrayList<>();
  private long samples;

  private record Marker(double time, String label) {}

  private static final class TriggerChannel {
    final int index;
    final MarkerChannel reader;
    double last;

    TriggerChannel(int index, MarkerChannel reader) {
      this.index = index;
      this.reader = reader;
    }
  }

  LslDecoder(StreamInfo info, LslDevice.Settings settings, Device.Sink sink, Context context) {
    if (info.isText() || !(info.rateHz() > 0) || info.rateHz() > Limits.RATE_HZ.most()) {
      throw new InputException(
          "The stream "
              + Words.quote(info.name())
              + " has no regular samples. Name the EEG with --set lsl.stream=NAME.");
    }
    this.sink = sink;
    this.context = context;
    periodSeconds = 1 / info.rateHz();
    gapSeconds = periodSeconds + settings.gapMs() / 1000;
    times = new double[(int) Math.min(1 << 22, Math.ceil(REMEMBERED_SECONDS * info.rateHz()))];
    StreamInfo.Scaled scaled = info.scaled(settings.unit(), context);
    scales = scaled.scales();
    Montage montage = scaled.montage();
    int[] indices =
        settings.triggerChannel().isPresent()
            ? new int[] {montage.indexOf(settings.triggerChannel().get())}
            : montage.indices(channel -> channel.type() == ChannelType.TRIGGER);
    for (int index : indices) {
      triggerChannels.add(
          new TriggerChannel(
              index,
              settings.triggerMask().map(MarkerChannel::new).orElseGet(info::markerChannel)));
      scales[index] = 1;
      montage =
          montage.with(
              index, Channel.of(montage.get(index).name(), "code").withType(ChannelType.TRIGGER));
    }
    counterChannel =
        Arrays.stream(montage.indices(channel -> channel.name().matches("(?i)sample.?counter")))
            .findFirst()
            .orElse(-1);
    sink.begin(montage, info.rateHz());
  }

  boolean hasTriggerChannel() {
    return !triggerChannels.isEmpty();
  }

  void chunk(double[] values, double[] stamps, int count) {
    int from = 0;
    for (int i = 0; i < count; i++) {
      long sample = samples + i - from;
      long lost = counterChannel < 0 ? 0 : lostBefore(values[i * scales.length + counterChannel]);
      if (lost > 0 || sample > 0 && stamps[i] - time(sample - 1) > gapSeconds) {
        deliver(values, stamps, from, i);
        from = i;
        sink.gap(
            lost > 0
                ? Words.count(lost, "sample") + (lost == 1 ? " was" : " were") + " lost"
                : "the time stamps jump by "
                    + Numbers.format(stamps[i] - time(sample - 1), 3)
                    + " s");
      }
      times[(int) (sample % times.length)] = stamps[i];
    }
    deliver(values, stamps, from, count);
    place();
  }

  /** A count in single precision moves in coarser steps as it grows, which is no loss. */
  private long lostBefore(double count) {
    double step = count - lastCount;
    lastCount = count;
    if (!(step > 0)) {
      return 0;
    }
    countStep = Math.min(countStep, step);
    double rounding = Math.ulp((float) count) > 1 ? 2 * Math.ulp((float) count) : 0;
    return step > 1.5 * countStep + rounding ? Math.round(step / countStep) - 1 : 0;
  }

  private double time(long sample) {
    return times[(int) (sample % times.length)];
  }

  private void deliver(double[] values, double[] stamps, int from, int to) {
    double[][] block = new double[scales.length][to - from];
    for (int i = from; i < to; i++) {
      for (int c = 0; c < scales.length; c++) {
        block[c][i - from] = scales[c] * values[i * scales.length + c];
      }
      for (TriggerChannel channel : triggerChannels) {
        double value = block[channel.index][i - from];
        channel.reader.value(samples + i - from, value, sink::event);
        if (value != channel.last && value >= 0) {
          changes.add(new Marker(stamps[i], "" + Math.round(value)));
          if (changes.size() > MOST_WAITING) {
            changes.remove();
          }
        }
        channel.last = value;
      }
    }
    if (to > from) {
      sink.samples(block);
    }
    samples += to - from;
  }

  void marker(double time, String label) {
    if (waiting.size() < MOST_WAITING && Double.isFinite(time)) {
      waiting.add(new Marker(time, label));
    }
    place();
  }

  /** A connector may send each trigger in both ways, and then the channel is the more exact. */
  private boolean repeatsTrigger(Marker marker) {
    String code = marker.label().replaceAll("\\D", "");
    return changes.stream()
        .anyMatch(
            change ->
                change.label().equals(code)
                    && Math.abs(change.time() - marker.time()) <= REPEAT_SECONDS);
  }

  /** A marker waits until the samples have passed its time, and then takes the nearest. */
  private void place() {
    for (Iterator<Marker> markers = waiting.iterator(); samples > 0 && markers.hasNext(); ) {
      Marker marker = markers.next();
      boolean mayRepeat = hasTriggerChannel() && CODE.matcher(marker.label()).matches();
      if (marker.time() + (mayRepeat ? REPEAT_SECONDS : 0) <= time(samples - 1)) {
        markers.remove();
        if (mayRepeat && repeatsTrigger(marker)) {
          continue;
        }
        long oldest = Math.max(0, samples - times.length);
        long after = samples - 1;
        while (after > oldest && time(after - 1) >= marker.time()) {
          after--;
        }
        long nearest =
            after > oldest && marker.time() - time(after - 1) < time(after) - marker.time()
                ? after - 1
                : after;
        boolean withinStretch = after > oldest && time(after) - time(after - 1) <= gapSeconds;
        if (withinStretch || Math.abs(time(nearest) - marker.time()) <= periodSeconds) {
          sink.event(new Event(nearest, "Stimulus/" + marker.label(), true));
        } else {
          context.report(
              FindingCode.EVENTS_LEFT_OUT.of("Markers whose time has no sample were left out."));
        }
      }
    }
  }
}
