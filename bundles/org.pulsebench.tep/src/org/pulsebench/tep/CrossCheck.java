package org.pulsebench.tep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.plugin.DecayRemoval;
import org.pulsebench.core.plugin.Finding;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.plugin.RemovedArtifact;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.core.text.Words;
import org.pulsebench.signal.Matrices;

/**
 * Compares a result with its second opinion in the early or the late range, and names what is wrong
 * with it. The limits were set on simulations (docs/trust.md).
 */
final class CrossCheck {
  /**
   * A difference counts from this many times the noise in the average, and the second opinion's own
   * uncertainty.
   */
  private static final double NOISES = 1.4;

  private static final double UNCERTAINTIES = 0.8;

  /** It must also reach this share of the response, unless it is a known artifact. */
  private static final double OF_RESPONSE = 0.45;

  /**
   * A fit that is uncertain by more than this many times the noise is a doubt, unless the response
   * dwarfs it.
   */
  private static final double MOST_UNCERTAINTY = 1.7;

  private static final double LEAST_UNCERTAINTY_UV = 0.8;

  private static final double LEAST_KEPT = 0.7;

  /** An artifact is left if the difference holds this share of it. */
  private static final double LEFT_SHARE = 0.3;

  /** Without noise, as in a simulation, nothing smaller than this matters. */
  private static final double LEAST_UV = 0.15;

  private static final int NAMED_CHANNELS = 6;

  private final SecondOpinion second;
  private final List<String> channels;
  private final double[] timesMs;
  private final double[][] other;
  private final double[][] difference;
  private final double noiseUv;
  private final double uncertaintyUv;
  private final double responseUv;

  /**
   * Whether a method of another kind agrees with the second opinion far better than its
   * uncertainty.
   */
  private final boolean isConfirmed;

  private CrossCheck(Tep tep, SecondOpinion second, List<String> channels, double[] timesMs) {
    this.second = second;
    this.channels = channels;
    this.timesMs = timesMs;
    Evoked evoked = second.tep().evoked();
    other = Maps.of(evoked, channels, timesMs);
    difference = Matrices.addScaled(Maps.of(tep.evoked(), channels, timesMs), -1, other);
    int from = evoked.times().from(timesMs[0] - Maps.BIN_MS / 2);
    int to = evoked.times().to(timesMs[timesMs.length - 1] + Maps.BIN_MS / 2);
    noiseUv =
        Math.max(
            LEAST_UV,
            second
                .errors()
                .filter(errors -> channels.size() > 1)
                .map(errors -> errors.floorUv(from, to))
                .orElseGet(this::baselineUv));
    uncertaintyUv =
        second
            .tep()
            .removal()
            .flatMap(DecayRemoval::uncertainty)
            .map(
                sd ->
                    Maps.rms(
                        Arrays.stream(sd.montage().goodEeg())
                            .mapToObj(c -> Maps.bins(sd, sd.montage().get(c).name(), timesMs))
                            .toArray(double[][]::new)))
            .orElse(0.0);
    responseUv =
        Math.sqrt(
            Math.max(
                0,
                Math.pow(Maps.rms(other), 2) - noiseUv * noiseUv - uncertaintyUv * uncertaintyUv));
    isConfirmed =
        tep.removal().flatMap(DecayRemoval::uncertainty).isEmpty()
            && Maps.rms(difference) < uncertaintyUv / 2;
  }

  /** Empty if the two share no channel, or too little of the range. */
  static Optional<CrossCheck> of(Tep tep, SecondOpinion second, double fromMs, double toMs) {
    Evoked own = tep.evoked();
    Evoked other = second.tep().evoked();
    List<String> channels = new ArrayList<>(own.montage().pick(own.montage().goodEeg()).names());
    channels.retainAll(other.montage().pick(other.montage().goodEeg()).names());
    double startMs =
        Math.max(fromMs, Math.max(tep.typicalValidFromMs(), second.tep().typicalValidFromMs()));
    channels.removeIf(
        name ->
            tep.validFromMs(own.montage().indexOf(name)) > startMs
                || second.tep().validFromMs(other.montage().indexOf(name)) > startMs);
    int count =
        (int)
            ((Math.min(toMs, Math.min(own.times().endMs(), other.times().endMs())) - startMs)
                / Maps.BIN_MS);
    return channels.isEmpty() || count < 5
        ? Optional.empty()
        : Optional.of(
            new CrossCheck(
                tep,
                second,
                channels,
                IntStream.range(0, count)
                    .mapToDouble(k -> startMs + (k + 0.5) * Maps.BIN_MS)
                    .toArray()));
  }

  /** For an average without trials. Noise strays further after the baseline than within it. */
  private double baselineUv() {
    double[] before =
        DoubleStream.iterate(
                -7,
                ms -> ms > Math.max(-100, second.tep().evoked().times().startMs()),
                ms -> ms - Maps.BIN_MS)
            .toArray();
    return before.length < 10
        ? 0
        : 1.5 * Maps.rms(Maps.of(second.tep().evoked(), channels, before));
  }

  /** Where the result departs from the second opinion. Takes the result's own errors and times. */
  List<Finding> doubts(Optional<StandardErrors> errors, TimeAxis times) {
    double errorUv = Maps.rms(difference);
    double unclearUv = Math.hypot(noiseUv, uncertaintyUv);
    double kept = 1 + Matrices.dot(difference, other) / Matrices.dot(other, other);

    List<Finding> doubts = new ArrayList<>();
    for (RemovedArtifact removed : second.tep().run().attachments(RemovedArtifact.class)) {
      double[][] artifact = Maps.of(removed.mean(), channels, timesMs);
      double share = Matrices.dot(difference, artifact) / Matrices.dot(artifact, artifact);
      if (share > LEFT_SHARE && share * Maps.rms(artifact) > Math.max(unclearUv, errorUv / 4)) {
        doubts.add(
            left(
                removed.kind(),
                Matrices.addScaled(new double[artifact.length][timesMs.length], share, artifact)));
      }
    }
    boolean differs = errorUv > Math.hypot(NOISES * noiseUv, UNCERTAINTIES * uncertaintyUv);
    if (kept < LEAST_KEPT && responseUv > NOISES * unclearUv && differs) {
      doubts.add(
          where(
              FindingCode.RESPONSE_REMOVED,
              "Cleaning seems to have removed brain activity: the result keeps "
                  + Math.round(100 * Math.max(0, kept))
                  + "% of the response that "
                  + second.name()
                  + " finds",
              other));
    }
    if (doubts.isEmpty() && differs && errorUv > OF_RESPONSE * responseUv) {
      // What differs between trials shows in the result's own standard error, while a decay does
      // not.
      boolean isNoise =
          errors
              .filter(
                  own ->
                      own.floorUv(times.from(timesMs[0]), times.to(timesMs[timesMs.length - 1]))
                          > Math.max(NOISES * noiseUv, errorUv / 2))
              .isPresent();
      doubts.add(
          where(
              isNoise ? FindingCode.NOISE_LEFT : FindingCode.DECAY_LEFT,
              (isNoise
                      ? "Disturbances of single trials seem to be left"
                      : "A decay seems to be left or fitted wrongly")
                  + ": the result differs from that of "
                  + second.name()
                  + " by up to "
                  + largest(difference),
              difference));
    }
    return doubts;
  }

  /** Whether even the second opinion cannot tell the artifact from the response. */
  Optional<Finding> uncertainty() {
    if (uncertaintyUv
            < Math.max(LEAST_UNCERTAINTY_UV, Math.max(MOST_UNCERTAINTY * noiseUv, responseUv / 4))
        || isConfirmed) {
      return Optional.empty();
    }
    return Optional.of(
        FindingCode.UNCERTAIN_CLEANING
            .of(
                "At "
                    + Words.span(
                        timesMs[0] - Maps.BIN_MS / 2, timesMs[timesMs.length - 1] + Maps.BIN_MS / 2)
                    + " the artifact cannot be told from the response: its fit is uncertain by "
                    + Numbers.format(uncertaintyUv, 1)
                    + " µV RMS, and what is left has "
                    + Numbers.format(Maps.rms(other), 1)
                    + " µV. Trust only waves that exceed their error band. More electrodes with"
                    + " positions, more trials and lower impedances help.")
            .onChannels(channels)
            .between(timesMs[0] - Maps.BIN_MS / 2, timesMs[timesMs.length - 1] + Maps.BIN_MS / 2));
  }

  private Finding left(RemovedArtifact.Kind kind, double[][] maps) {
    return switch (kind) {
      case TWITCH ->
          where(
              FindingCode.TWITCH_LEFT,
              "The tail of a muscle's twitch is left, with up to " + largest(maps),
              maps);
      case BLINKS ->
          where(
              FindingCode.BLINKS_LEFT,
              "Blinks are left in the average, with up to " + largest(maps),
              maps);
      case RECHARGE ->
          where(
              FindingCode.RECHARGE_LEFT,
              "A transient like the stimulator's recharge is left, with up to " + largest(maps),
              maps);
    };
  }

  private static String largest(double[][] maps) {
    return Numbers.format(Arrays.stream(peaks(maps)).max().orElse(0), 1) + " µV";
  }

  private static double[] peaks(double[][] rows) {
    return Arrays.stream(rows)
        .mapToDouble(row -> Arrays.stream(row).map(Math::abs).max().orElse(0))
        .toArray();
  }

  /** Ends a sentence with the channels and times at which some maps reach half of their peak. */
  private Finding where(FindingCode code, String start, double[][] maps) {
    double[] byChannel = peaks(maps);
    double[] byTime = peaks(Matrices.transpose(maps));
    double half = Arrays.stream(byChannel).max().orElse(0) / 2;
    List<String> names =
        IntStream.range(0, byChannel.length)
            .filter(c -> byChannel[c] >= half)
            .boxed()
            .sorted(Comparator.comparingDouble(c -> -byChannel[c]))
            .map(channels::get)
            .toList();
    int[] bins = IntStream.range(0, byTime.length).filter(k -> byTime[k] >= half).toArray();
    double fromMs = Math.floor(timesMs[bins[0]] - Maps.BIN_MS / 2);
    double toMs = Math.ceil(timesMs[bins[bins.length - 1]] + Maps.BIN_MS / 2);
    String named =
        names.size() <= NAMED_CHANNELS
            ? Words.list(names)
            : String.join(", ", names.subList(0, NAMED_CHANNELS - 1))
                + " and "
                + Words.count(names.size() - NAMED_CHANNELS + 1, "other channel");
    return code.of(
            start
                + " at "
                + Words.span(fromMs, toMs)
                + ", most on "
                + named
                + ". Try --pipeline "
                + second.name()
                + ".")
        .onChannels(names)
        .between(fromMs, toMs);
  }
}
