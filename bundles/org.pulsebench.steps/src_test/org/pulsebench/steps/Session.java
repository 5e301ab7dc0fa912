package org.pulsebench.steps;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.LongStream;
import org.pulsebench.core.data.Data;
import org.pulsebench.core.data.Event;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.data.TrialLog;
import org.pulsebench.core.plugin.Finding;
import org.pulsebench.core.plugin.Step;
import org.pulsebench.signal.Vectors;
import org.pulsebench.steps.pulses.PulsesStep;
import org.pulsebench.steps.pulses.RealignStep;
import org.pulsebench.steps.screen.ScreenStep;

/**
 * Thirty pulses at 2 kHz on 16 channels with noise of 2 µV. C3 has an N100 of −10 µV, and the other
 * channels have their share of it.
 */
final class Session {
  static final List<String> CAP =
      List.of("Fp1 Fp2 F3 Fz F4 FC1 C5 C3 C1 Cz C4 CP3 P3 Pz P4 Oz".split(" "));
  static final List<Long> ONSETS =
      LongStream.range(0, 30).mapToObj(k -> 1000 + 2200 * k + 37 * (k * k % 7)).toList();

  final Bench bench = new Bench();
  final double[][] samples = new double[CAP.size()][68_000];

  Session() {
    Random random = new Random(1);
    for (int c = 0; c < samples.length; c++) {
      Arrays.setAll(samples[c], i -> 2 * random.nextGaussian());
      for (long onset : ONSETS) {
        for (int i = 0; i < 400; i++) {
          samples[c][(int) onset + i] -=
              10 * share(c) * Math.exp(-0.5 * Math.pow((i - 200) / 30.0, 2));
        }
      }
    }
  }

  static double share(int channel) {
    return Math.cos((channel - 7) / 4.0);
  }

  /** Adds the artifact of a pulse so many samples after each onset. */
  Session withPulses(int after) {
    for (int c = 0; c < samples.length; c++) {
      for (long onset : ONSETS) {
        for (int i = 0; i < 100; i++) {
          samples[c][(int) onset + after + i] +=
              (c - 7.5) * (i < 2 ? 2000 - 4000 * i : 30 * Math.exp(-i / 6.0));
        }
      }
    }
    return this;
  }

  static List<Event> markers(String label, boolean stimulus, long... lags) {
    return Arrays.stream(lags)
        .boxed()
        .flatMap(lag -> ONSETS.stream().map(at -> new Event(at + lag, label, stimulus)))
        .toList();
  }

  Recording recording(List<Event> events) {
    return Recording.of(Montage.of(CAP.toArray(String[]::new)), 2000, samples).withEvents(events);
  }

  Recording marked() {
    return recording(markers("Stimulus/S  1", true, 0));
  }

  TrialLog realigned(Recording recording) {
    return bench.run(new RealignStep(), bench.run(new PulsesStep(), recording)).trialLog();
  }

  Evoked average(Recording recording, String reference) {
    Data data = recording;
    for (Step<?, ?> step :
        List.of(
            new ChannelsStep(),
            new PulsesStep(),
            new RealignStep(),
            new EpochStep(),
            new ScreenStep())) {
      data = bench.run(step, data);
    }
    return (Evoked)
        bench.run(new AverageStep(), bench.run(new ReferenceStep(), data, Map.of("to", reference)));
  }

  static double n100(Evoked evoked, String channel) {
    return Vectors.mean(
        evoked.trace(evoked.montage().indexOf(channel)),
        evoked.times().from(97),
        evoked.times().to(103));
  }

  List<String> doubts() {
    return bench.context.findings().stream().filter(Finding::isDoubt).map(Finding::code).toList();
  }
}
