package org.pulsebench.ui.browser;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pulsebench.core.settings.Setting;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.core.text.Words;
import org.pulsebench.signal.IirFilter;

/** Filters that change only what Traces shows. They shift no phase. */
public record DisplayFilter(
    @Setting(
            label = "High-pass",
            unit = "Hz",
            min = 0.1,
            help = "Takes away what is slower; empty for none.")
        Optional<Double> highPassHz,
    @Setting(
            label = "Low-pass",
            unit = "Hz",
            min = 1,
            help = "Takes away what is faster; empty for none.")
        Optional<Double> lowPassHz,
    @Setting(
            label = "Notch",
            unit = "Hz",
            min = 5,
            examples = {"50", "60"},
            help = "Takes away the mains; empty for none.")
        Optional<Double> notchHz,
    @Setting(
            label = "Bridge pulses",
            unit = "ms",
            initial = "15",
            min = 0,
            max = 1000,
            help =
                "For the filters and the spectrum, a line replaces this long after each pulse,"
                    + " which would ring in them.")
        double bridgeMs) {
  static final DisplayFilter NONE =
      new DisplayFilter(Optional.empty(), Optional.empty(), Optional.empty(), 15);

  /** Checks the order. */
  public DisplayFilter {
    if (highPassHz.isPresent() && lowPassHz.isPresent() && highPassHz.get() >= lowPassHz.get()) {
      throw new IllegalArgumentException("The high-pass must lie below the low-pass.");
    }
  }

  boolean isOn() {
    return highPassHz.isPresent() || lowPassHz.isPresent() || notchHz.isPresent();
  }

  String words() {
    List<String> parts = new ArrayList<>();
    highPassHz.ifPresent(hz -> parts.add("above " + Numbers.brief(hz) + " Hz"));
    lowPassHz.ifPresent(hz -> parts.add("below " + Numbers.brief(hz) + " Hz"));
    notchHz.ifPresent(hz -> parts.add("without " + Numbers.brief(hz) + " Hz"));
    return isOn() ? ", shown " + Words.list(parts) : "";
  }

  /** Those that a rate allows. */
  List<IirFilter> filters(double rateHz) {
    List<IirFilter> filters = new ArrayList<>();
    highPassHz
        .filter(hz -> hz < rateHz / 2)
        .ifPresent(hz -> filters.add(IirFilter.pass(2, hz / rateHz, 0.5)));
    lowPassHz
        .filter(hz -> hz < rateHz / 2)
        .ifPresent(hz -> filters.add(IirFilter.pass(2, 0, hz / rateHz)));
    notchHz
        .filter(hz -> hz + 2 < rateHz / 2)
        .ifPresent(hz -> filters.add(IirFilter.stop(2, (hz - 2) / rateHz, (hz + 2) / rateHz)));
    return filters;
  }

  /** For the form, in which a filter that is off is an empty field. */
  Map<String, Object> values() {
    return Map.of(
        "highPassHz",
        text(highPassHz),
        "lowPassHz",
        text(lowPassHz),
        "notchHz",
        text(notchHz),
        "bridgeMs",
        Numbers.precise(bridgeMs));
  }

  private static String text(Optional<Double> hz) {
    return hz.map(Numbers::precise).orElse("");
  }
}
