package org.pulsebench.simulation;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.pulsebench.core.settings.Setting;

/** Everything that shapes a simulated SSEP recording. The stimulation is Schreiner's. */
record SsepSettings(
    @Setting(
            label = "Layout",
            initial = "scalp",
            help =
                "A patch over both sensorimotor areas, a grid on the left cortex, that grid wholly"
                    + " behind the sulcus, or with only one row in front of it (edge).")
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
        double badShare,
    @Setting(
            label = "N20",
            unit = "ms",
            initial = "auto",
            min = 10,
            max = 60,
            help = "Its latency. Automatic lets the seed choose an adult's.")
        Optional<Double> n20Ms,
    @Setting(
            label = "Radial source",
            initial = "0.25",
            min = 0,
            help = "The size of the radial P22, as a multiple of N20's.")
        double radialShare,
    @Setting(
            label = "Stimulus decay",
            unit = "µV",
            initial = "0",
            min = 0,
            help = "The typical start of the decay that each stimulus leaves.")
        double decayUv,
    @Setting(
            label = "Its time constant",
            unit = "ms",
            initial = "5",
            min = 0.1,
            max = 30,
            help = "The typical time constant of that decay.")
        double decayMs,
    @Setting(
            label = "Inverted",
            initial = "false",
            help = "The amplifier records negative as positive.")
        boolean inverted) {

  enum Layout {
    SCALP,
    CORTEX,
    BEHIND,
    EDGE
  }

  /** The scenarios, by name, as changes to the defaults. */
  static Map<String, String> scenarios() {
    Map<String, String> scenarios = new LinkedHashMap<>();
    String cortex = " channels=64 responseUv=20 backgroundUv=50 noiseUv=3";
    String grid = "layout=cortex" + cortex;
    scenarios.put("ssep", "");
    scenarios.put("ssep-1024", "channels=1024");
    scenarios.put("ssep-ecog", grid);
    scenarios.put("ssep-one-side", "layout=behind" + cortex);
    scenarios.put("ssep-noise", "responseUv=0");
    scenarios.put("ssep-one-row", "layout=edge" + cortex);

    scenarios.put("ssep-radial", grid + " radialShare=2");
    scenarios.put("ssep-early", grid + " n20Ms=15");
    scenarios.put("ssep-late", grid + " n20Ms=29");
    scenarios.put("ssep-inverted", grid + " inverted=true");
    scenarios.put("ssep-artifact", grid + " decayUv=1500");
    scenarios.put("ssep-artifact-only", grid + " decayUv=1500 responseUv=0");
    return scenarios;
  }
}
