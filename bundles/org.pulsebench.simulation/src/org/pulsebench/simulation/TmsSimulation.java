package org.pulsebench.simulation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pulsebench.core.data.Event;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.signal.Vectors;

/** One simulated subject. Its recording is computed range by range, so it takes little memory. */
public final class TmsSimulation {
  private static final double LEAD_MS = 2000;
  private static final double WAVEFORM_MS = 1500;

  /** The artifact's size differs by this share from pulse to pulse. */
  private static final double ARTIFACT_VARIATION = 0.02;

  private static final double BLINK_UV = 150;
  private static final double MOVEMENT_UV = 250;

  private final Montage montage;
  private final TmsSettings settings;
  private final long sampleCount;
  private final Background background;
  private final double[][] response;
  private final double[][] artifact;
  private final List<Long> onsets = new ArrayList<>();
  private final List<Double> artifactSizes = new ArrayList<>();
  private final List<Event> markers = new ArrayList<>();
  private final List<Bump> bumps = new ArrayList<>();
  private final List<Integer> movementTrials;
  private final List<Integer> blinkTrials;
  private final int noisyChannel;

  /** A blink or a movement: half a sine wave, squared. */
  private record Bump(long start, int length, double[] pattern) {}

  /** The same settings and seed give the same subject, and each part has its own random numbers. */
  public TmsSimulation(TmsSettings settings, long seed, Context context) {
    this.settings = settings;
    montage = Caps.of(settings, context);
    SplittableRandom seeds = new SplittableRandom(seed);
    Supplier<Random> part = () -> new Random(seeds.nextLong());
    Scalp scalp = new Scalp(montage);
    Waveforms waves = new Waveforms(scalp, TimeAxis.spanning(0, WAVEFORM_MS, settings.rateHz()));
    response = waves.response(settings.responseUv(), part.get());
    artifact = waves.pulse(part.get());
    addArtifact(waves.exponentials(settings.exponentialsUv(), part.get()));
    addArtifact(waves.skin(settings.skinUv(), part.get()));
    addArtifact(waves.common(settings.commonUv(), part.get()));
    addArtifact(waves.muscle(settings.muscleUv(), part.get()));
    addArtifact(waves.recharge(settings.rechargeUv(), part.get()));
    placePulses(part.get());
    sampleCount = onsets.get(onsets.size() - 1) + samples(LEAD_MS);
    movementTrials = placeMovements(scalp, part.get());
    blinkTrials = placeBlinks(scalp, part.get());
    Background.Sizes sizes =
        new Background.Sizes(
            settings.backgroundUv(), settings.noiseUv(), settings.mainsUv(), settings.mainsHz());
    background = new Background(scalp, settings.rateHz(), sampleCount, sizes, part.get());
    noisyChannel = part.get().nextInt(montage.size());
  }

  private void addArtifact(double[][] waves) {
    for (int c = 0; c < artifact.length; c++) {
      Vectors.addScaled(artifact[c], 1, waves[c]);
    }
  }

  private int samples(double ms) {
    return (int) Math.round(ms * settings.rateHz() / 1000);
  }

  private void placePulses(Random random) {
    long onset = samples(LEAD_MS);
    for (int trial = 0; trial < settings.trials(); trial++) {
      onsets.add(onset);
      artifactSizes.add(1 + ARTIFACT_VARIATION * random.nextGaussian());
      markers.add(
          new Event(
              onset - samples(settings.lagMs() * random.nextDouble()), "Stimulus/S  1", true));
      onset += samples(settings.intervalMs() * (0.95 + 0.1 * random.nextDouble()));
    }
  }

  private List<Integer> pickTrials(double share, Random random) {
    List<Integer> numbers =
        new ArrayList<>(IntStream.rangeClosed(1, settings.trials()).boxed().toList());
    Collections.shuffle(numbers, random);
    return numbers.stream().limit(Math.round(share * settings.trials())).sorted().toList();
  }

  private List<Integer> placeMovements(Scalp scalp, Random random) {
    List<Integer> trials = pickTrials(settings.movementShare(), random);
    for (int number : trials) {
      double[] pattern =
          DoubleStream.generate(() -> MOVEMENT_UV * random.nextGaussian())
              .limit(scalp.size())
              .toArray();
      bumps.add(
          new Bump(
              onsets.get(number - 1) + samples(200 * random.nextDouble()),
              samples(400 + 200 * random.nextDouble()),
              pattern));
    }
    return trials;
  }

  private List<Integer> placeBlinks(Scalp scalp, Random random) {
    List<Integer> trials = pickTrials(settings.blinkShare(), random);
    double[] pattern = scalp.patch(Scalp.at(100, 0), 28);
    Vectors.scale(pattern, BLINK_UV);
    trials.forEach(
        number ->
            bumps.add(
                new Bump(
                    onsets.get(number - 1) + samples(50 + 500 * random.nextDouble()),
                    samples(300),
                    pattern)));
    return trials;
  }

  /** What the amplifier records. */
  public Recording recording() {
    return new Recording(montage, settings.rateHz(), sampleCount, this::read).withEvents(markers);
  }

  private double[][] read(long from, int count) {
    double[][] samples = background.read(from, count);
    for (int trial = 0; trial < onsets.size(); trial++) {
      long shift = onsets.get(trial) - from;
      double size = artifactSizes.get(trial);
      for (int c = 0; c < samples.length && shift < count && shift + response[0].length > 0; c++) {
        for (int i = (int) Math.max(0, -shift);
            i < Math.min(response[c].length, count - shift);
            i++) {
          samples[c][(int) (i + shift)] += response[c][i] + size * artifact[c][i];
        }
      }
    }
    for (Bump bump : bumps) {
      for (long at = Math.max(from, bump.start());
          at < Math.min(from + count, bump.start() + bump.length());
          at++) {
        double height = Math.pow(Math.sin(Math.PI * (at - bump.start()) / bump.length()), 2);
        for (int c = 0; c < samples.length; c++) {
          samples[c][(int) (at - from)] += height * bump.pattern()[c];
        }
      }
    }
    for (int i = 0; i < count && settings.noisyUv() > 0; i++) {
      samples[noisyChannel][i] +=
          settings.noisyUv() * new SplittableRandom(from + i).nextGaussian();
    }
    double range = settings.rangeUv();
    for (double[] trace : samples) {
      for (int i = 0; i < count; i++) {
        trace[i] = Math.max(-range, Math.min(range, trace[i]));
      }
    }
    return samples;
  }

  /** The brain's response alone, from −100 to 700 ms. */
  public Evoked truth() {
    TimeAxis times = TimeAxis.spanning(-100, 700, settings.rateHz());
    double[][] samples = new double[montage.size()][times.count()];
    for (int c = 0; c < samples.length; c++) {
      System.arraycopy(response[c], 0, samples[c], times.from(0), times.count() - times.from(0));
    }
    return Evoked.of(montage, times, samples);
  }

  /** The name of the noisy electrode, if there is one. */
  public List<String> badChannels() {
    return settings.noisyUv() > 0 ? List.of(montage.get(noisyChannel).name()) : List.of();
  }

  /** The first sample of each pulse. */
  public List<Long> onsets() {
    return List.copyOf(onsets);
  }

  /** The numbers of the trials with movement, from 1. */
  public List<Integer> movementTrials() {
    return movementTrials;
  }

  /** The numbers of the trials with a blink, from 1. */
  public List<Integer> blinkTrials() {
    return blinkTrials;
  }
}
