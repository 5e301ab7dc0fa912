package org.pulsebench.device.lsl;

import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Units;
import org.pulsebench.core.device.Watchdog;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Device;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.settings.Setting;
import org.pulsebench.core.text.Words;

/** A stream of samples, and perhaps one of markers, from Lab Streaming Layer. */
public final class LslDevice implements Device<LslDevice.Settings> {
  private static final double LOOK_SECONDS = 1;
  private static final long POLL_NANOS = 3_000_000;
  private static final int CHUNK_VALUES = 1 << 15;

  /** Events come from the trigger channels and from the marker stream. */
  public record Settings(
      @Setting(
              label = "Stream",
              help = "The name of the stream; by default the only one of the type EEG.")
          Optional<String> stream,
      @Setting(
              label = "Markers",
              help = "The name of the marker stream; by default the only one of the type Markers.")
          Optional<String> markers,
      @Setting(
              label = "Trigger channel",
              help =
                  "The channel whose codes become events; by default all that are named or typed"
                      + " so.")
          Optional<String> triggerChannel,
      @Setting(
              label = "Unit",
              examples = {"uV", "mV", "V"},
              help = "The unit of the voltages, in place of what the stream says.")
          Optional<String> unit,
      @Setting(
              label = "Library",
              placeholder = "FILE",
              help = "The file of liblsl, if the system does not find it.")
          Optional<Path> library,
      @Setting(
              label = "Gap",
              unit = "ms",
              initial = "250",
              min = 0,
              help = "A larger jump of the time stamps is a gap, and a smaller one jitter.")
          double gapMs,
      @Setting(
              label = "Patience",
              unit = "s",
              initial = "10",
              min = 0.1,
              help = "How long to wait for the stream, and for samples.")
          double timeoutSeconds,
      @Setting(
              label = "Trigger mask",
              initial = "auto",
              min = 1,
              help =
                  "The sum of the bits of a code that are triggers; by default all, or the low 16"
                      + " from BioSemi.")
          Optional<Integer> triggerMask) {
    /** Checks the unit. */
    public Settings {
      unit.ifPresent(Units::requireVoltage);
    }
  }

  @Override
  public void acquire(Settings settings, Sink sink, Context context) {
    Liblsl lsl = Liblsl.load(settings.library());
    try (Inlet signal = await(lsl, settings.stream(), "EEG", "lsl.stream", settings, context)) {
      LslDecoder decoder = new LslDecoder(signal.info, settings, sink, context);

      Optional<Inlet> markers =
          settings.markers().isPresent()
              ? Optional.of(await(lsl, settings.markers(), "", "lsl.markers", settings, context))
              : findMarkers(lsl, decoder.hasTriggerChannel(), context);
      if (markers.isEmpty() && !decoder.hasTriggerChannel()) {
        context.report(
            FindingCode.EVENTS_LEFT_OUT.of(
                "There is neither a trigger channel nor a stream of the type Markers, so no events"
                    + " are recorded."));
      }
      try {
        // In this order no sample lacks its markers, and none waits while we look for those.
        markers.ifPresent(Inlet::subscribe);
        signal.subscribe();
        listen(signal, markers, decoder, settings, context);
      } finally {
        markers.ifPresent(Inlet::close);
      }
    }
  }

  /**
   * A trigger channel may stay idle, so markers are sought beside it, but it can do without them.
   */
  private static Optional<Inlet> findMarkers(
      Liblsl lsl, boolean hasTriggerChannel, Context context) {
    try {
      return Inlet.find(lsl, "type", "Markers", LOOK_SECONDS, "lsl.markers");
    } catch (InputException e) {
      if (!hasTriggerChannel) {
        throw e;
      }
      context.report(
          FindingCode.EVENTS_LEFT_OUT.of(
              "Only the trigger channel gives events. " + e.getMessage()));
      return Optional.empty();
    }
  }

  private static Inlet await(
      Liblsl lsl,
      Optional<String> name,
      String type,
      String setting,
      Settings settings,
      Context context) {
    for (double waited = 0; waited < settings.timeoutSeconds(); waited += LOOK_SECONDS) {
      context.advance(0);
      Optional<Inlet> found =
          Inlet.find(
              lsl, name.isPresent() ? "name" : "type", name.orElse(type), LOOK_SECONDS, setting);
      if (found.isPresent()) {
        return found.get();
      }
    }
    throw new InputException(
        "No LSL stream "
            + name.map(Words::quote).orElse("of the type " + type)
            + " was found. Start the amplifier's connector, or name the stream with --set "
            + setting
            + "=NAME.");
  }

  private static void listen(
      Inlet signal,
      Optional<Inlet> markers,
      LslDecoder decoder,
      Settings settings,
      Context context) {
    double[] stamps = new double[Math.max(1, CHUNK_VALUES / signal.info.channels().size())];
    double[] values = new double[stamps.length * signal.info.channels().size()];
    Watchdog watchdog = new Watchdog(settings.timeoutSeconds());
    while (!context.isCancelled()) {
      signal.refreshClock();
      int count = signal.pull(values, stamps);
      decoder.chunk(values, stamps, count);
      markers
          .filter(inlet -> !inlet.isLost())
          .ifPresent(
              inlet -> {
                inlet.refreshClock();
                inlet.pullMarkers(decoder::marker);
                if (inlet.isLost()) {
                  context.report(
                      FindingCode.EVENTS_LOST.of(
                          "The marker stream "
                              + Words.quote(inlet.info.name())
                              + " was lost, so no later events were recorded."));
                }
              });
      if (signal.isLost()) {
        throw new InputException("The stream " + Words.quote(signal.info.name()) + " was lost.");
      }
      if (count > 0) {
        watchdog.feed();
      }
      watchdog.check(() -> "Check that the amplifier's connector is still sending.");
      if (count < stamps.length) {
        LockSupport.parkNanos(POLL_NANOS);
      }
    }
  }
}
