package org.pulsebench.simulation;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.pulsebench.core.settings.Setting;

/** Everything that shapes a simulated TMS-EEG recording. */
public record TmsSettings(
    @Setting(
            label = "Channels",
            initial = "64",
            help = "A number of electrodes, or their 10-05 labels.")
        List<String> channels,
    @Setting(label = "Electrode file", help = "Names and positions, in place of the channels.")
        Optional<Path> electrodes,
    @Setting(
            label = "Rate",
            unit = "Hz",
            initial = "4800",
            min = 100,
            max = 100_000,
            help = "The sampling rate.")
        double rateHz,
    @Setting(
            label = "Trials",
            initial = "100",
            min = 1,
            max = 10_000,
            help = "The number of pulses.")
        int trials,
    @Setting(
            label = "Interval",
            unit = "ms",
            initial = "1111",
            min = 200,
            max = 10_000,
            help = "The mean time between pulses, which varies by 5%.")
        double intervalMs,
    @Setting(
            label = "Response",
            unit = "µV",
            initial = "1.8",
            min = 0,
            help = "The response's RMS over all channels at 15–80 ms.")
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
            label = "Mains frequency",
            unit = "Hz",
            initial = "50",
            min = 1,
            help = "Its fundamental.")
        double mainsHz,
    @Setting(
            label = "Exponentials",
            unit = "µV",
            initial = "12",
            min = 0,
            help = "The RMS at 15–80 ms of each electrode's own exponentials, of mixed sign.")
        double exponentialsUv,
    @Setting(
            label = "Skin capacitor",
            unit = "µV",
            initial = "12",
            min = 0,
            help = "The RMS at 15–80 ms of the skin's power law.")
        double skinUv,
    @Setting(
            label = "Common decay",
            unit = "µV",
            initial = "0",
            min = 0,
            help =
                "The RMS at 15–80 ms of the reference electrode's exponentials, which all channels"
                    + " share.")
        double commonUv,
    @Setting(
            label = "Muscle",
            unit = "µV",
            initial = "0",
            min = 0,
            help = "The peak of the muscle twitch.")
        double muscleUv,
    @Setting(
            label = "Recharge",
            unit = "µV",
            initial = "0",
            min = 0,
            help = "The peak of the stimulator's recharge blips.")
        double rechargeUv,
    @Setting(
            label = "Blinks",
            initial = "0",
            min = 0,
            max = 1,
            help = "The share of trials with a blink.")
        double blinkShare,
    @Setting(
            label = "Movement",
            initial = "0.05",
            min = 0,
            max = 1,
            help = "The share of trials with movement.")
        double movementShare,
    @Setting(
            label = "Trigger lag",
            unit = "ms",
            initial = "2",
            min = 0,
            max = 50,
            help = "The most by which a marker precedes its pulse.")
        double lagMs,
    @Setting(
            label = "Amplifier range",
            unit = "µV",
            initial = "25000",
            min = 1,
            help = "Where the amplifier clips.")
        double rangeUv,
    @Setting(
            label = "Noisy electrode",
            unit = "µV",
            initial = "0",
            min = 0,
            help = "The RMS of further white noise on one electrode.")
        double noisyUv,
    @Setting(
            label = "Kind of response",
            initial = "classic",
            help =
                "The waves of the response. With varied, the seed chooses among narrow, broad,"
                    + " instant, child and none.")
        ResponseKind response,
    @Setting(
            label = "Largest wave",
            unit = "µV",
            initial = "auto",
            min = 0,
            help =
                "The largest amplitude of any response but the classic one, under the average"
                    + " reference. Automatic lets the seed choose from 2 to 40 µV.")
        Optional<Double> peakUv,
    @Setting(
            label = "Response file",
            help =
                "A real TEP to take as the response. Unless it has the labels of the cap, its time"
                    + " courses get the maps of dipoles.")
        Optional<Path> responseFile,
    @Setting(
            label = "Background file",
            help =
                "Real EEG without stimulation to take as the background. Its labelled channels"
                    + " become the cap.")
        Optional<Path> backgroundFile,
    @Setting(
            label = "Shared decay",
            unit = "µV",
            initial = "0",
            min = 0,
            help = "The RMS at 15–80 ms of exponentials that neighbouring electrodes share.")
        double sharedUv,
    @Setting(
            label = "Decay variation",
            initial = "0",
            min = 0,
            max = 1,
            help =
                "The standard deviation between trials of each electrode's decay, as a share of"
                    + " it.")
        double variation,
    @Setting(
            label = "Decay drift",
            initial = "0",
            min = 0,
            max = 1,
            help =
                "The most by which an electrode's decay grows or shrinks over the block, as a share"
                    + " of it.")
        double drift,
    @Setting(
            label = "Shared decay varies",
            initial = "false",
            help =
                "Lets the decay that neighbours share vary and drift with each electrode's own,"
                    + " which makes it easier to tell from the response.")
        boolean sharedVaries,
    @Setting(
            label = "Amplifier low-pass",
            unit = "Hz",
            initial = "0",
            min = 0,
            help =
                "The amplifier's filter, at most a quarter of the rate, through which a pulse"
                    + " between two samples rings. 0 is none.")
        double lowPassHz,
    @Setting(
            label = "Scalp muscles",
            unit = "µV",
            initial = "0",
            min = 0,
            help =
                "The most that each of two scalp muscles reaches at 5–10 ms; the least is 0.3 of"
                    + " that. Each has a tail of 5% until 40 ms, and varies by 20% between trials.")
        double scalpMuscleUv,
    @Setting(
            label = "Startle blinks",
            initial = "0",
            min = 0,
            max = 1,
            help = "The share of the pulses that cause a blink of 140 µV.")
        double startleShare,
    @Setting(
            label = "Spontaneous blinks",
            initial = "0",
            min = 0,
            max = 120,
            help = "The number of blinks in a minute that come at any time.")
        double blinksPerMinute,
    @Setting(
            label = "Recharge transient",
            unit = "µV",
            initial = "0",
            min = 0,
            help = "The peak of a transient of a few ms, at one latency between 25 and 130 ms.")
        double transientUv,
    @Setting(
            label = "Loose electrode",
            unit = "µV",
            initial = "0",
            min = 0,
            help = "The RMS of slow drifts and noise on one electrode.")
        double looseUv,
    @Setting(
            label = "Tense jaw",
            unit = "µV",
            initial = "0",
            min = 0,
            help = "The RMS of ongoing muscle noise at the temples.")
        double jawUv,
    @Setting(label = "N100", initial = "1", min = 0, help = "A factor on the N100 of the response.")
        double n100,
    @Setting(
            label = "Session",
            initial = "0",
            help =
                "Another number gives the same subject's response with another background and other"
                    + " artifacts.")
        int session,
    @Setting(
            label = "Second condition",
            initial = "false",
            help = "Gives every second pulse the marker S 2, and the two factors below.")
        boolean second,
    @Setting(
            label = "Its N100",
            initial = "1",
            min = 0,
            help = "A further factor on the N100 in the second condition.")
        double secondN100,
    @Setting(
            label = "Its artifact",
            initial = "1",
            min = 0,
            help = "A factor on decay, twitch and recharge in the second condition; 0 for a sham.")
        double secondArtifact) {}
