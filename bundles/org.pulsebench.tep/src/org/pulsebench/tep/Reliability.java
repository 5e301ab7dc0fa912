package org.pulsebench.tep;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.FDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.pipeline.Pipeline;
import org.pulsebench.core.pipeline.PipelineRunner;
import org.pulsebench.core.pipeline.Run;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.DecayRemoval;
import org.pulsebench.core.plugin.Finding;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.plugin.PluginException;
import org.pulsebench.core.text.Words;

/**
 * How far a TEP can be trusted: its standard errors, which of its peaks stand out, and its doubts.
 */
public final class Reliability {
  /** The chance that noise alone gives a significant peak in one window of one trace. */
  static final double ALPHA = 0.01;

  private final Tep tep;
  private final Optional<StandardErrors> errors;
  private final Optional<SecondOpinion> second;
  private final Evoked standardErrors;

  /** The mean variance of a channel that the fit of the artifact adds, at each time. */
  private final double[] fitVariance;

  private Reliability(Tep tep, Optional<StandardErrors> errors, Optional<SecondOpinion> second) {
    this.tep = tep;
    this.errors = errors;
    this.second = second;
    Evoked evoked = tep.evoked();
    TimeAxis times = evoked.times();
    double[][] all = new double[evoked.montage().size()][times.count()];
    fitVariance = new double[times.count()];
    Optional<Evoked> uncertainty = tep.removal().flatMap(DecayRemoval::uncertainty);
    int[] good = evoked.montage().goodEeg();
    for (int c : good) {
      String name = evoked.montage().get(c).name();
      double[] fit =
          uncertainty
              .filter(
                  sd ->
                      sd.montage().find(name).stream()
                          .anyMatch(k -> sd.montage().get(k).isGoodEeg()))
              .map(sd -> Maps.bins(sd, name, times.timesMs()))
              .orElse(new double[times.count()]);
      addChannel(c, fit, good.length, all[c]);
    }
    standardErrors = evoked.withoutTrials().withSamples(all);
  }

  private void addChannel(int channel, double[] fit, int channels, double[] standardError) {
    for (int i = 0; i < fit.length; i++) {
      double noise = errors.isPresent() ? errors.get().ofChannel(channel, i) : Double.NaN;
      standardError[i] = Math.sqrt(noise * noise + fit[i] * fit[i]);
      fitVariance[i] += fit[i] * fit[i] / channels;
    }
    Arrays.fill(
        standardError, tep.evoked().times().from(0), tep.evoked().firstValid(channel), Double.NaN);
  }

  /**
   * Judges a run that ended with the measuring step, and reports its doubts. The recording must
   * still be open.
   */
  public static Reliability of(
      Recording recording, PipelineRunner runner, Run run, Context context) {
    return of(new Tep(recording, run), runner, context);
  }

  static Reliability of(Tep tep, PipelineRunner runner, Context context) {
    Plausibility.check(tep, context);
    Optional<StandardErrors> errors =
        StandardErrors.of(
            (Evoked) tep.run().result(), runner, context.task("Standard errors", 0, 0.2));

    MeasureStep.Settings settings = tep.measures().settings();
    Optional<SecondOpinion> second = Optional.empty();
    try {
      Optional<Pipeline> check = SecondOpinion.pipeline(settings, context.catalog());
      boolean isOwn =
          check.isEmpty() || SecondOpinion.wouldRepeat(check.get(), runner, context.catalog());
      SecondOpinion opinion =
          isOwn
              ? new SecondOpinion("", tep, errors)
              : SecondOpinion.of(
                  check.get(),
                  tep,
                  runner,
                  context.task("Checking with " + settings.checkWith(), 0.2, 1));
      second = isOwn ? second : Optional.of(opinion);
      report(tep, errors, opinion, context);
    } catch (InputException | PluginException e) {
      context.report(
          FindingCode.NOT_CHECKED.of(
              "The result could not be checked with the pipeline "
                  + Words.quote(settings.checkWith())
                  + ". "
                  + e.getMessage()));
    }
    return new Reliability(tep, errors, second);
  }

  private static void report(
      Tep tep, Optional<StandardErrors> errors, SecondOpinion second, Context context) {
    MeasureStep.Settings settings = tep.measures().settings();
    for (double[] range :
        new double[][] {
          {settings.earlyFromMs(), settings.earlyToMs()},
          {settings.lateFromMs(), settings.lateToMs()}
        }) {
      CrossCheck.of(tep, second, range[0], range[1])
          .ifPresent(
              check -> {
                List<Finding> doubts = check.doubts(errors, tep.evoked().times());
                doubts.forEach(context::report);
                check.uncertainty().filter(doubt -> doubts.isEmpty()).ifPresent(context::report);
              });
    }
  }

  /** The result of the checking pipeline, unless there was no check. */
  public Optional<Evoked> secondOpinion() {
    return second.map(opinion -> opinion.tep().evoked());
  }

  /** Of the noise and of the artifact's fit together; NaN where there is no data or no estimate. */
  Evoked standardErrors() {
    return standardErrors;
  }

  boolean hasErrors() {
    return errors.isPresent();
  }

  /** The GMFA that noise and the fit's error would give without a response, at each time. */
  double[] gmfaFloor() {
    return IntStream.range(0, fitVariance.length)
        .mapToDouble(
            i ->
                Double.isNaN(tep.measures().gmfa()[i])
                    ? Double.NaN
                    : errors
                        .map(
                            known ->
                                Math.sqrt(Math.pow(known.floorUv(i, i + 1), 2) + fitVariance[i]))
                        .orElse(Double.NaN))
        .toArray();
  }

  /** A peak's standard error, and whether neither noise nor the choice of cleaning explains it. */
  record Verdict(double seUv, boolean isSignificant) {
    static final Verdict UNKNOWN = new Verdict(Double.NaN, false);
  }

  Verdict ofChannel(int channel, Measures.Peak peak) {
    if (errors.isEmpty() || !peak.isFound()) {
      return Verdict.UNKNOWN;
    }
    TimeAxis times = tep.evoked().times();
    double seUv = standardErrors.value(channel, times.from(peak.latencyMs()));
    String name = tep.evoked().montage().get(channel).name();
    double[] at = {peak.latencyMs()};
    int sign = peak.window().sign();
    double sizeUv = sign * peak.amplitudeUv();
    double noiseUv = seUv;
    Optional<Tep> other =
        second.map(SecondOpinion::tep).filter(one -> one.covers(name, peak.latencyMs()));
    if (other.isPresent()) {
      sizeUv = Math.min(sizeUv, sign * Maps.bins(other.get().evoked(), name, at)[0]);
      noiseUv =
          Math.hypot(
              errors.get().ofChannel(channel, times.from(peak.latencyMs())),
              other.get().uncertaintyUv(name, peak.latencyMs()));
    }
    double t = sizeUv / Math.max(seUv, noiseUv);
    int freedom = errors.get().degreesOfFreedom();
    // The chance that noise starts above t, and that it crosses t anywhere in the window.
    double chance =
        t > 0
            ? new TDistribution(null, freedom).cumulativeProbability(-Math.min(t, 1e6))
                + errors
                        .get()
                        .crossings(
                            channel,
                            times.from(peak.window().fromMs()),
                            times.to(peak.window().toMs()))
                    * Math.pow(1 + t * t / freedom, (1 - freedom) / 2.0)
            : 1;
    return new Verdict(seUv, chance < ALPHA);
  }

  Verdict ofGmfa(Measures.Peak peak) {
    if (errors.isEmpty() || !peak.isFound()) {
      return Verdict.UNKNOWN;
    }
    StandardErrors known = errors.get();
    TimeAxis times = tep.evoked().times();
    int sample = times.from(peak.latencyMs());
    int from = times.from(peak.window().fromMs());
    int to = times.to(peak.window().toMs());
    double sizeUv = peak.amplitudeUv();
    double fit = fitVariance[sample];
    Optional<Tep> other = second.map(SecondOpinion::tep);
    List<String> names =
        other.stream()
            .flatMap(
                one ->
                    one.evoked().montage().names().stream()
                        .filter(name -> one.covers(name, peak.latencyMs())))
            .toList();
    if (names.size() > 1) {
      sizeUv =
          Math.min(
              sizeUv,
              Maps.rms(Maps.of(other.get().evoked(), names, new double[] {peak.latencyMs()})));
      fit =
          Math.max(
              fit,
              names.stream()
                  .mapToDouble(
                      name -> Math.pow(other.get().uncertaintyUv(name, peak.latencyMs()), 2))
                  .average()
                  .orElse(0));
    }
    double ratio = sizeUv * sizeUv / (Math.pow(known.floorUv(sample, sample + 1), 2) + fit);
    double patterns = known.patterns(from, to);
    double looks =
        1
            + 4
                * Arrays.stream(tep.evoked().montage().goodEeg())
                    .mapToDouble(c -> known.crossings(c, from, to))
                    .average()
                    .orElse(0);
    double chance =
        ratio > 0
            ? looks
                * (1
                    - new FDistribution(null, patterns, patterns * known.degreesOfFreedom())
                        .cumulativeProbability(Math.min(ratio, 1e12)))
            : 1;
    return new Verdict(
        Math.sqrt(Math.pow(known.ofGmfa(sample), 2) + fitVariance[sample] / patterns),
        chance < ALPHA);
  }
}
