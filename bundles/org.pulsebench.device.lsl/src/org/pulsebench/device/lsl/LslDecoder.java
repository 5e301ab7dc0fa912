package org.pulsebench.device.lsl;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.pulsebench.core.InputException;
import org.pulsebench.core.Limits;
import org.pulsebench.core.data.Channel;
import org.pulsebench.core.data.ChannelType;
import org.pulsebench.core.data.Event;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.TriggerLine;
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

  private final Device.Sink sink;
  private final Context context;
  private final double periodSeconds;
  private final double gapSeconds;
  private final double[] scales;
  private final int triggerChannel;
  private final TriggerLine triggers = new TriggerLine(-1, false);

  /** The times of the latest samples, by their number modulo its length. */
  private final double[] times;

  private final List<Marker> waiting = new ArrayList<>();
  private long samples;

  private record Marker(double time, String label) {}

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
    triggerChannel =
        settings
            .triggerChannel()
            .map(montage::indexOf)
            .orElse(
                Arrays.stream(montage.indices(channel -> channel.type() == ChannelType.TRIGGER))
                    .findFirst()
                    .orElse(-1));
    if (triggerChannel >= 0) {
      scales[triggerChannel] = 1;
      montage =
          montage.with(
              triggerChannel,
              Channel.of(montage.get(triggerChannel).name(), "code").withType(ChannelType.TRIGGER));
    }
    sink.begin(montage, info.rateHz());
  }

  boolean hasTriggerChannel() {
    return triggerChannel >= 0;
  }

  void chunk(double[] values, double[] stamps, int count) {
    int from = 0;
    for (int i = 0; i < count; i++) {
      long sample = samples + i - from;
      if (sample > 0 && stamps[i] - time(sample - 1) > gapSeconds) {
        deliver(values, from, i);
        from = i;
        sink.gap(
            "the time stamps jump by " + Numbers.format(stamps[i] - time(sample - 1), 3) + " s");
      }
      times[(int) (sample % times.length)] = stamps[i];
    }
    deliver(values, from, count);
    place();
  }

  private double time(long sample) {
    return times[(int) (sample % times.length)];
  }

  private void deliver(double[] values, int from, int to) {
    double[][] block = new double[scales.length][to - from];
    for (int i = from; i < to; i++) {
      for (int c = 0; c < scales.length; c++) {
        block[c][i - from] = scales[c] * values[i * scales.length + c];
      }
      if (triggerChannel >= 0) {
        triggers.level(
            samples + i - from, (int) Math.round(block[triggerChannel][i - from]), sink::event);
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

  /** A marker waits until the samples have passed its time, and then takes the nearest. */
  private void place() {
    for (Iterator<Marker> markers = waiting.iterator(); samples > 0 && markers.hasNext(); ) {
      Marker marker = markers.next();
      if (marker.time() <= time(samples - 1)) {
        markers.remove();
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
