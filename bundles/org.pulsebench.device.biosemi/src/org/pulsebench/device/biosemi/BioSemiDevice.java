package org.pulsebench.device.biosemi;

import java.util.List;
import java.util.Optional;
import org.pulsebench.core.InputException;
import org.pulsebench.core.device.Watchdog;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Device;
import org.pulsebench.core.settings.Setting;

/** An ActiveTwo on USB. Its speed mode is set on the box. */
public final class BioSemiDevice implements Device<BioSemiDevice.Settings> {
  /** The stream does not say how many electrodes are fitted. */
  public record Settings(
      @Setting(
              label = "Electrodes",
              initial = "auto",
              min = 1,
              max = 512,
              help =
                  "How many pin electrodes to record, from A1 on; by default all that the speed"
                      + " mode has.")
          Optional<Integer> electrodes,
      @Setting(
              label = "External",
              initial = "8",
              min = 0,
              max = 8,
              help = "How many of EX1 to EX8 to record, where the speed mode has them.")
          int external,
      @Setting(
              label = "Sensors",
              initial = "false",
              help = "Also records the sensor channels and the analog input box.")
          boolean auxiliary,
      @Setting(
              label = "Labels",
              help = "Names for the channels in order, in place of A1, A2 and so on.")
          List<String> labels,
      @Setting(
              label = "Trigger mask",
              initial = "65535",
              min = 0,
              max = 65_535,
              help =
                  "The sum of the trigger inputs that count: 1 for the first, 2 for the second, 4"
                      + " for the third.")
          int triggerMask,
      @Setting(
              label = "Falling triggers",
              initial = "false",
              help = "A trigger is a change from high to low.")
          boolean falling,
      @Setting(
              label = "Patience",
              unit = "s",
              initial = "3",
              min = 0.1,
              help = "How long to wait for samples.")
          double timeoutSeconds) {}

  @Override
  public void acquire(Settings settings, Sink sink, Context context) {
    FrameDecoder decoder = new FrameDecoder(settings, sink, context);
    try (UsbLink link = UsbLink.open()) {
      link.start(decoder::feed);
      Watchdog watchdog = new Watchdog(settings.timeoutSeconds());
      while (!context.isCancelled()) {
        long before = decoder.samples();
        link.poll();
        if (decoder.samples() > before) {
          watchdog.feed();
        }
        watchdog.check(decoder::diagnosis);
      }
    } catch (LinkageError | org.usb4java.LoaderException e) {
      throw new InputException(
          "The USB library does not load on this system ("
              + e.getMessage()
              + "). It exists for x86-64 only; elsewhere, use BioSemi's connector with the device"
              + " lsl.");
    }
  }
}
