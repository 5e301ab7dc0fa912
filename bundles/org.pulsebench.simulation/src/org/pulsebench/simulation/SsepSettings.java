package org.pulsebench.simulation;

import java.util.LinkedHashMap;
import java.util.Map;
import org.pulsebench.core.settings.Setting;

/** Everything that shapes a simulated SSEP recording. The stimulation is Schreiner's. */
record SsepSettings(
    @Setting(
            label = "Layout",
            initial = "scalp",
            help =
                "A patch over both sensorimotor areas, a grid on the left cortex, or that grid"
                    + " wholly behind the sulcus.")
        Layout layout,
    @Setting(
            label = "Channels",
            initial = "256",
            min = 4,
            max = 1100,
            help = "The number of electrodes.")
        int channels,
    @Setting(
            label = "Rate",
            unit = "Hz",
            initial = "2400",
            min = 100,
            max = 100_000,
            help = "The sampling rate.")
        double rateHz,
    @Setting(
            label = "Trials",
            initial = "300",
            min = 1,
            max = 10_000,
            help = "The stimuli to each hand, at 1.4 Hz.")
        int trials,
    @Setting(label = "Response", unit = "µV", initial = "1", min = 0, help = "The largest N20.")
        double responseUv,
    @Setting(
            label = "Background",
            unit = "µV",
            initial = "8",
            min = 0,
            help = "The RMS of the 1/f and alpha background.")
        double backgroundUv,
    @Setting(
            label = "Sensor noise",
            unit = "µV",
            initial = "1",
            min = 0,
            help = "The RMS of each channel's white noise.")
        double noiseUv,
    @Setting(
            label = "Mains",
            unit = "µV",
            initial = "5",
            min = 0,
            help = "The typical amplitude of the mains.")
        double mainsUv,
    @Setting(
            label = "Bad channels",
            initial = "0.02",
            min = 0,
            max = 0.5,
            help = "The share of the channels that drift widely.")
        double badShare) {

  enum Layout {
    SCALP,
    CORTEX,
    BEHIND
  }

  /** The scenarios, by name, as changes to the defaults. */
  static Map<String, String> scenarios() {
    Map<String, String> scenarios = new LinkedHashMap<>();
    String cortex = " channels=64 responseUv=20 backgroundUv=50 noiseUv=3";
    scenarios.put("ssep", "");
    scenarios.put("ssep-1024", "channels=1024");
    scenarios.put("ssep-ecog", "layout=cortex" + cortex);
    scenarios.put("ssep-one-side", "layout=behind" + cortex);
    scenarios.put("ssep-noise", "responseUv=0");
    return scenarios;
  }
}
