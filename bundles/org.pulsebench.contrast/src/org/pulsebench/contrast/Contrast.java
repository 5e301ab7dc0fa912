package org.pulsebench.contrast;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.plugin.BridgedSpan;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.core.text.Words;
import org.pulsebench.signal.Vectors;

/** The outcome of the job. The difference is the first group less the second. */
final class Contrast {
  static final double ALPHA = 0.05;
  private static final int REGION_CHANNELS = 5;
  private static final double EARLY_UNTIL_MS = 80;

  final Design design;
  final Clusters.Settings settings;

  /**
   * The groups as they are shown: with paired pulses, the first is without the response to its
   * first pulse.
   */
  final List<Group> shown;

  /** On the channels that are good in both groups, at the first one's times. */
  final Evoked difference;

  /** The times that were tested. */
  final TimeAxis times;

  final int[][] neighbours;
  final ClusterTest test;
  final List<Effect> effects;

  /**
   * A cluster in words, with the mean over its samples of the difference and of Cohen's d. Both are
   * too large, since the samples were chosen for their size.
   */
  record Effect(
      ClusterTest.Cluster cluster,
      double fromMs,
      double toMs,
      List<String> channels,
      double differenceUv,
      double cohensD) {
    String sign() {
      return cluster.mass() > 0 ? "positive" : "negative";
    }
  }

  Contrast(Design design, Clusters.Settings settings, Context context) {
    this.design = design;
    this.settings = settings;
    if (Math.min(design.first().size(), design.second().size()) < 2) {
      throw new InputException(
          "A contrast needs at least two "
              + design.unit()
              + "s on each side, but there are "
              + design.first().size()
              + " and "
              + design.second().size()
              + ".");
    }
    boolean hasPairs = settings.intervalMs() > 0;
    shown =
        List.of(
            hasPairs
                ? design
                    .first()
                    .plusShifted(settings.intervalMs(), Optional.of(design.second().mean()))
                : design.first(),
            design.second());
    difference = difference(shown.get(0).mean(), shown.get(1).mean(), context);
    TimeAxis all = difference.times();
    int from =
        Math.max(
            all.from(settings.fromMs()),
            difference.firstValidOfAll(difference.montage().goodEeg()));
    if (all.to(settings.toMs()) <= from) {
      throw new InputException(
          "There is no data at "
              + Words.span(settings.fromMs(), settings.toMs())
              + ". Change clusters.fromMs and clusters.toMs.");
    }
    times = new TimeAxis(all.timeMs(from), all.rateHz(), all.to(settings.toMs()) - from);
    List<String> names = difference.montage().names();
    // Subtracting the mean single response from each pair would hide its noise from the test.
    // Adding each trial's own gives the same difference.
    List<double[]> first = design.first().cut(names, times);
    List<double[]> second =
        (hasPairs
                ? design.second().plusShifted(settings.intervalMs(), Optional.empty())
                : design.second())
            .cut(names, times);
    for (int k = 0; k < first.size() && design.isPaired(); k++) {
      Vectors.addScaled(first.get(k), -1, second.get(k));
    }
    Stream.concat(first.stream(), second.stream()).forEach(this::clearBridges);
    Observations data = new Observations(first, design.isPaired() ? List.of() : second);
    neighbours = Neighbours.of(difference.montage(), settings.neighbourMm());
    if (names.size() > 1 && Arrays.stream(neighbours).allMatch(own -> own.length == 0)) {
      context.report(
          FindingCode.NO_POSITION.of(
              "No two channels are known to be neighbours, so clusters extend only in time. Give"
                  + " positions with --electrodes."));
    }
    double[] errorsUv =
        names.stream()
            .flatMapToDouble(
                name ->
                    Arrays.stream(times.timesMs())
                        .map(ms -> design.sharedErrorUv().apply(name, ms)))
            .toArray();
    test = ClusterTest.of(data, errorsUv, neighbours, settings, context);
    effects = test.clusters().stream().map(cluster -> effect(cluster, data)).toList();
    doubtEarlyClusters(context);
    if (test.permutations() * ALPHA <= 1) {
      context.report(
          FindingCode.FEW_SUBJECTS.of(
              "There are only "
                  + test.permutations()
                  + " permutations, so no p can fall below "
                  + Numbers.brief(ALPHA)
                  + ". Add "
                  + design.unit()
                  + "s."));
    }
  }

  /**
   * An error of cleaning that does not cancel is largest early, and can exceed what the test allows
   * for.
   */
  private void doubtEarlyClusters(Context context) {
    significant().stream()
        .filter(
            effect ->
                effect.fromMs() < EARLY_UNTIL_MS
                    && design.sharedErrorUv().apply(effect.channels().get(0), effect.fromMs()) > 0)
        .findFirst()
        .ifPresent(
            effect ->
                context.report(
                    FindingCode.UNCERTAIN_CLEANING
                        .of(
                            "The two sides have different artifacts, so the cluster that starts at "
                                + Math.round(effect.fromMs())
                                + " ms may be an error of cleaning. See whether the difference"
                                + " holds with --set clusters.fromMs="
                                + Math.round(EARLY_UNTIL_MS)
                                + ".")
                        .onChannels(effect.channels())
                        .between(effect.fromMs(), effect.toMs())));
  }

  /** A sample that is zero in every observation joins no cluster. */
  private void clearBridges(double[] observation) {
    for (BridgedSpan span : design.bridged()) {
      for (int start = 0; start < observation.length; start += times.count()) {
        Arrays.fill(
            observation, start + times.from(span.fromMs()), start + times.to(span.toMs()), 0);
      }
    }
  }

  private static Evoked difference(Evoked first, Evoked second, Context context) {
    Evoked common =
        first
            .withoutTrials()
            .pick(
                first
                    .montage()
                    .indices(
                        channel ->
                            channel.isGoodEeg()
                                && second.montage().find(channel.name()).stream()
                                    .anyMatch(c -> second.montage().get(c).isGoodEeg())));
    List<String> names = common.montage().names();
    if (names.isEmpty()) {
      throw new InputException("The two sides have no good EEG channel in common.");
    }
    if (names.size()
        < Math.max(first.montage().goodEeg().length, second.montage().goodEeg().length)) {
      context.report(
          FindingCode.COMMON_SUBSET.of(
              "The test is on the "
                  + Words.count(names.size(), "channel")
                  + " that are good on both sides."));
    }
    int from = first.times().from(second.times().startMs());
    TimeAxis times =
        new TimeAxis(
            first.times().timeMs(from),
            first.rateHz(),
            Math.max(1, first.times().to(second.times().endMs()) - from));
    double[][] samples = new double[names.size()][];
    int[] firstValid = new int[names.size()];
    for (int c = 0; c < samples.length; c++) {
      int other = second.montage().indexOf(names.get(c));
      samples[c] = Group.at(common.trace(c), first.times(), times);
      Vectors.addScaled(samples[c], -1, Group.at(second.trace(other), second.times(), times));
      firstValid[c] =
          times.from(
              Math.max(
                  first.times().timeMs(common.firstValid(c)),
                  second.times().timeMs(second.firstValid(other))));
      Arrays.fill(samples[c], times.from(0), firstValid[c], Double.NaN);
    }
    return Evoked.of(common.montage(), times, samples).withFirstValid(firstValid);
  }

  /** Its channels come in the order of their mass. */
  private Effect effect(ClusterTest.Cluster cluster, Observations data) {
    Map<Integer, Double> masses =
        Arrays.stream(cluster.samples())
            .boxed()
            .collect(
                Collectors.groupingBy(
                    i -> i / times.count(),
                    TreeMap::new,
                    Collectors.summingDouble(i -> -Math.abs(test.t()[i]))));
    int[] at = Arrays.stream(cluster.samples()).map(i -> i % times.count()).sorted().toArray();
    return new Effect(
        cluster,
        times.timeMs(at[0]),
        times.timeMs(at[at.length - 1]),
        masses.entrySet().stream()
            .sorted(Map.Entry.comparingByValue())
            .map(entry -> difference.montage().get(entry.getKey()).name())
            .toList(),
        Arrays.stream(cluster.samples()).mapToDouble(i -> data.difference[i]).average().orElse(0),
        Arrays.stream(cluster.samples())
            .mapToDouble(i -> data.difference[i] / data.deviation(i))
            .average()
            .orElse(0));
  }

  /** The channels whose mean is plotted. */
  List<String> region() {
    Montage montage = difference.montage();
    return settings.roi().isEmpty()
        ? effects.stream().findFirst().map(Effect::channels).orElse(montage.names()).stream()
            .limit(REGION_CHANNELS)
            .toList()
        : montage.pick(montage.region(settings.roi())).names();
  }

  /** The region's mean in a group, and its standard error. */
  double[][] regionOf(Group group) {
    List<String> names = region();
    int count = difference.times().count();
    List<double[]> traces =
        group.cut(names, difference.times()).stream()
            .map(
                one ->
                    Observations.mean(
                        IntStream.range(0, names.size())
                            .mapToObj(c -> Arrays.copyOfRange(one, c * count, (c + 1) * count))
                            .toList()))
            .toList();
    double[] mean = Observations.mean(traces);
    Arrays.fill(
        mean,
        difference.times().from(0),
        difference.firstValidOfAll(difference.montage().region(names)),
        Double.NaN);
    return new double[][] {
      mean,
      IntStream.range(0, count)
          .mapToDouble(
              i ->
                  Math.sqrt(
                      traces.stream().mapToDouble(trace -> Math.pow(trace[i] - mean[i], 2)).sum()
                          / traces.size()
                          / (traces.size() - 1)))
          .toArray()
    };
  }

  List<Effect> significant() {
    return effects.stream().filter(effect -> effect.cluster().p() < ALPHA).toList();
  }

  /** What the test supports. It says that the sides differ, and not where. */
  String verdict() {
    String sides =
        Words.quote(design.first().label()) + " and " + Words.quote(design.second().label());
    if (significant().isEmpty()) {
      return "The test finds no difference between "
          + sides
          + effects.stream()
              .findFirst()
              .map(best -> " (smallest p = " + Numbers.format(best.cluster().p(), 3) + ")")
              .orElse("")
          + ". That does not show that they are equal.";
    }
    Effect best = effects.get(0);
    return sides
        + " differ (p = "
        + Numbers.format(best.cluster().p(), 4)
        + "). The strongest evidence is a "
        + best.sign()
        + " cluster at roughly "
        + Words.span(Math.round(best.fromMs()), Math.round(best.toMs()))
        + ", round "
        + Words.list(best.channels().stream().limit(3).toList())
        + ". The test does not establish its edges in time or on the scalp.";
  }
}
