package org.pulsebench.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pulsebench.core.data.Event;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.signal.Matrices;
import org.pulsebench.signal.Vectors;

/** One simulated subject. Its recording is computed range by range, so it takes little memory. */
public final class TmsSimulation {
  private static final double LEAD_MS = 2000;
  private static final double WAVEFORM_MS = 1500;

  /** The artifact's size differs by this share from pulse to pulse. */
  private static final double ARTIFACT_VARIATION = 0.02;

  private static final double TWITCH_VARIATION = 0.2;
  private static final long SESSION_STEP = 0x9e3779b97f4aL;
  private static final int MOST_TRIALS = 10_000;
  private static final double BLINK_UV = 150;
  private static final double MOVEMENT_UV = 250;

  private final Montage montage;
  private final TmsSettings settings;
  private final long sampleCount;
  private final Background background;
  private final double[][] response;
  private final List<Source> sources = new ArrayList<>();
  private final ResponseKind kind;
  private final List<Long> onsets = new ArrayList<>();
  private final List<Double> artifactSizes = new ArrayList<>();
  private final List<Event> markers = new ArrayList<>();
  private final List<Bump> bumps = new ArrayList<>();
  private final List<Integer> movementTrials;
  private final Set<Integer> blinkTrials = new TreeSet<>();
  private final int noisyChannel;

  /** A blink or a movement: half a sine wave, squared. */
  private record Bump(long start, int length, double[] pattern) {}

  /** The same settings and seed give the same subject, and each part has its own random numbers. */
  public TmsSimulation(TmsSettings settings, long seed, Context context) {
    this(settings, seed, Variation.NONE, context);
  }

  TmsSimulation(TmsSettings settings, long seed, Variation variation, Context context) {
    this.settings = settings;
    Optional<RecordedBackground> real =
        settings.backgroundFile().map(file -> RecordedBackground.read(file, context));
    montage = real.isPresent() ? real.get().cap() : Caps.of(settings, context);
    SplittableRandom seeds = new SplittableRandom(seed);
    Supplier<Random> part = () -> new Random(seeds.nextLong() + SESSION_STEP * settings.session());
    Scalp scalp = new Scalp(montage);
    TimeAxis times = TimeAxis.spanning(0, WAVEFORM_MS, settings.rateHz());
    Scalp stimulated = variation.site().map(scalp::under).orElse(scalp);
    Waveforms waves = new Waveforms(stimulated, times);
    // The order of the parts gives each its seed, so a new one goes last.
    long classicSeed = seeds.nextLong();
    double[][] pulse = waves.pulse(part.get());
    double[][] decay = waves.exponentials(settings.exponentialsUv(), part.get());
    Matrices.addScaled(decay, 1, waves.skin(settings.skinUv(), part.get()));
    double[][] steady = waves.common(settings.commonUv(), part.get());
    Matrices.addScaled(steady, 1, waves.muscle(settings.muscleUv(), part.get()));
    Matrices.addScaled(steady, 1, waves.recharge(settings.rechargeUv(), part.get()));
    placePulses(part.get());
    sampleCount = onsets.get(onsets.size() - 1) + samples(LEAD_MS);
    movementTrials = placeMovements(scalp, part.get());
    blinkTrials.addAll(placeBlinks(scalp, part.get()));
    Background.Sizes sizes =
        new Background.Sizes(
            real.isPresent() ? 0 : settings.backgroundUv(),
            settings.noiseUv(),
            settings.mainsUv(),
            settings.mainsHz());
    background = new Background(scalp, settings.rateHz(), sampleCount, sizes, part.get());
    noisyChannel = part.get().nextInt(montage.size());

    kind = settings.response().of(seed);
    long responseSeed = seeds.nextLong();
    TimeAxis own = variation.stretch(times);
    response =
        addResponses(
            n100 ->
                variation.sized(
                    settings.responseFile().isPresent()
                        ? new Responses(stimulated, own, new Random(responseSeed))
                            .from(
                                settings.responseFile().get(), montage, settings.peakUv(), context)
                        : kind == ResponseKind.CLASSIC
                            ? new Waveforms(stimulated, own)
                                .response(settings.responseUv(), n100, new Random(classicSeed))
                            : new Responses(stimulated, own, new Random(responseSeed))
                                .of(kind, settings.peakUv(), n100)));
    long stretches = part.get().nextLong();
    real.ifPresent(eeg -> sources.add(eeg.at(settings.rateHz(), stretches)));
    Matrices.addScaled(
        settings.sharedVaries() ? decay : steady, 1, waves.shared(settings.sharedUv(), part.get()));
    Matrices.addScaled(steady, 1, waves.rechargeTransient(settings.transientUv(), part.get()));
    Pulses pulses =
        new Pulses(
            onsets,
            part.get()
                .doubles(onsets.size())
                .map(lead -> settings.lowPassHz() > 0 ? lead : 0)
                .toArray());
    if (settings.lowPassHz() > 0) {
      sources.add(
          pulses.ringing(
              Arrays.stream(pulse).mapToDouble(wave -> wave[0]).toArray(),
              Math.min(settings.lowPassHz(), settings.rateHz() / 4),
              settings.rateHz()));
    } else {
      // A sham has a pulse too.
      sources.add(pulses.repeat(pulse, (trial, c) -> artifactFactor(trial) == 0 ? 1 : 0));
      Matrices.addScaled(steady, 1, pulse);
    }
    sources.add(pulses.repeat(steady, (trial, c) -> artifactSizes.get(trial)));
    sources.add(pulses.repeat(decay, decayGain(part.get())));
    addTwitch(waves, pulses, -58, part.get());
    addTwitch(waves, pulses, -98, part.get());
    addInterference(scalp, part.get());
  }

  private void addTwitch(Waveforms waves, Pulses pulses, double azimuthDegrees, Random random) {
    double[] sizes =
        DoubleStream.generate(() -> 1 + TWITCH_VARIATION * random.nextGaussian())
            .limit(MOST_TRIALS)
            .toArray();
    sources.add(
        pulses.repeat(
            waves.scalpMuscle(settings.scalpMuscleUv(), azimuthDegrees, random),
            (trial, c) -> sizes[trial] * artifactFactor(trial)));
  }

  private boolean isSecond(int trial) {
    return settings.second() && trial % 2 == 1;
  }

  private double artifactFactor(int trial) {
    return isSecond(trial) ? settings.secondArtifact() : 1;
  }

  /** Takes the response for any factor on its N100, and returns that of the first condition. */
  private double[][] addResponses(DoubleFunction<double[][]> byN100) {
    Pulses pulses = new Pulses(onsets, new double[onsets.size()]);
    double[][] first = byN100.apply(settings.n100());
    sources.add(pulses.repeat(first, (trial, c) -> isSecond(trial) ? 0 : 1));
    if (settings.second()) {
      sources.add(
          pulses.repeat(
              byN100.apply(settings.n100() * settings.secondN100()),
              (trial, c) -> isSecond(trial) ? 1 : 0));
    }
    return first;
  }

  private Pulses.Gain decayGain(Random random) {
    double[] drifts =
        random.doubles(montage.size()).map(share -> settings.drift() * (2 * share - 1)).toArray();
    double[][] gains = new double[onsets.size()][montage.size()];
    for (int trial = 0; trial < gains.length; trial++) {
      double progress = (trial + 0.5) / gains.length - 0.5;
      for (int c = 0; c < drifts.length; c++) {
        gains[trial][c] =
            artifactSizes.get(trial)
                * (1 + drifts[c] * progress + settings.variation() * random.nextGaussian());
      }
    }
    return (trial, c) -> gains[trial][c];
  }

  private void addInterference(Scalp scalp, Random random) {
    if (settings.looseUv() > 0) {
      sources.add(
          Interference.looseElectrode(
              noisyChannel, settings.looseUv(), settings.rateHz(), random.nextLong()));
    }
    if (settings.jawUv() > 0) {
      sources.add(Interference.jaw(scalp, settings.jawUv(), settings.rateHz(), random.nextLong()));
    }
    List<Long> peaks = new ArrayList<>();
    for (int number : pickTrials(settings.startleShare(), random)) {
      peaks.add(onsets.get(number - 1) + samples(150 + 20 * random.nextGaussian()));
    }
    random
        .longs(
            Math.round(settings.blinksPerMinute() * sampleCount / settings.rateHz() / 60),
            0,
            sampleCount)
        .forEach(peaks::add);
    sources.add(Interference.blinks(scalp, peaks, settings.rateHz(), random));
    IntStream.range(0, onsets.size())
        .filter(
            k ->
                peaks.stream()
                    .anyMatch(
                        peak -> peak >= onsets.get(k) && peak <= onsets.get(k) + samples(700)))
        .forEach(k -> blinkTrials.add(k + 1));
  }

  private int samples(double ms) {
    return (int) Math.round(ms * settings.rateHz() / 1000);
  }

  private void placePulses(Random random) {
    long onset = samples(LEAD_MS);
    for (int trial = 0; trial < settings.trials(); trial++) {
      onsets.add(onset);
      artifactSizes.add((1 + ARTIFACT_VARIATION * random.nextGaussian()) * artifactFactor(trial));
      markers.add(
          new Event(
              onset - samples(settings.lagMs() * random.nextDouble()),
              isSecond(trial) ? "Stimulus/S  2" : "Stimulus/S  1",
              true));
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
    sources.forEach(source -> source.addTo(samples, from));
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
    return settings.noisyUv() + settings.looseUv() > 0
        ? List.of(montage.get(noisyChannel).name())
        : List.of();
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
    return List.copyOf(blinkTrials);
  }

  /** What the response is: its kind, or "real", and its largest amplitude. */
  public String describeResponse() {
    return (settings.responseFile().isPresent() ? "real" : kind.name().toLowerCase(Locale.ROOT))
        + ", "
        + Numbers.format(Responses.peak(response), 1)
        + " µV";
  }
}
