package org.pulsebench.contrast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.TenFive;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.internal.experiment.CommonFrame;
import org.pulsebench.core.plugin.BridgedSpan;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.core.text.Words;

/** The outcome of the job. */
final class Contrast {
  static final double ALPHA = 0.05;
  private static final int REGION_CHANNELS = 5;
  private static final double EARLY_UNTIL_MS = 80;

  final Design design;
  final Clusters.Settings settings;

  /** The cells as they are shown: pairs of pulses are without the response to their first pulse. */
  final List<Group> shown;

  /** The cells as they are tested. */
  final List<Group> tested;

  /** What is estimated: a difference, a difference of differences, or the slope on a score. */
  final Evoked difference;

  /** The times that were tested. */
  final TimeAxis times;

  final int[][] neighbours;
  final ClusterTest test;
  final List<Effect> effects;

  /** The channels whose mean is plotted. */
  final List<String> region;

  /** The permutations' scheme: of signs, or else of the labels of two groups. */
  final boolean flipsSigns;

  /**
   * A cluster in words, with the mean over its samples of the difference and of Cohen's d or
   * Pearson's r. All are too large, since the samples were chosen for their size.
   */
  record Effect(
      ClusterTest.Cluster cluster,
      double fromMs,
      double toMs,
      List<String> channels,
      double differenceUv,
      double cohensD,
      double r) {
    String sign() {
      return cluster.mass() > 0 ? "positive" : "negative";
    }
  }

  Contrast(Design design, Clusters.Settings settings, Context context) {
    this.design = design;
    this.settings = settings;
    if (design.cells().stream().anyMatch(cell -> cell.size() < 2)) {
      throw new InputException(
          "A contrast needs at least two "
              + design.unit()
              + "s on each side, but there are "
              + Words.list(design.cells().stream().map(Group::size).toList())
              + ".");
    }
    shown = new ArrayList<>(design.cells());
    tested = new ArrayList<>(design.cells());
    if (settings.intervalMs() > 0) {
      separatePulses();
    }
    difference = difference();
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
    List<List<double[]>> cut = tested.stream().map(cell -> cell.cut(names, times)).toList();
    cut.stream().flatMap(List::stream).forEach(this::clearBridges);
    Permutable data =
        design
            .subjects()
            .filter(subjects -> !isTooSmallForVariances(cut))
            .<Permutable>map(
                subjects -> new Regression(subjects.combine(cut), names.size(), subjects.model()))
            .orElseGet(() -> new Observations(cut.get(0), cut.get(1)));
    flipsSigns = data.flipsSigns();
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
                        .map(ms -> design.sharedError().uv().apply(name, ms)))
            .toArray();
    test = ClusterTest.of(data, errorsUv, neighbours, settings, context);
    effects = test.clusters().stream().map(cluster -> effect(cluster, data)).toList();
    region = region(context);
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
   * Subtracting the mean single response from each pair would hide its noise from the test. Adding
   * to each single response its own later part gives the same difference.
   */
  private void separatePulses() {
    if (shown.size() < 2) {
      throw new InputException(
          "--interval-ms compares pairs of pulses with single ones. Give --factor and --levels"
              + " too.");
    }
    for (int pairs = 0; pairs < shown.size(); pairs += 2) {
      Group singles = design.cells().get(pairs + 1);
      shown.set(
          pairs, shown.get(pairs).plusShifted(settings.intervalMs(), Optional.of(singles.mean())));
      tested.set(pairs + 1, singles.plusShifted(settings.intervalMs(), Optional.empty()));
    }
  }

  /** Two groups of two have no variances to speak of, and only their labels to permute. */
  private boolean isTooSmallForVariances(List<List<double[]>> cut) {
    return cut.size() == 2
        && design.size() == 4
        && cut.get(0).size() == 2
        && design.question().covariates().isEmpty();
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
                    && design.sharedError().uv().apply(effect.channels().get(0), effect.fromMs())
                        > 0)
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

  private Evoked difference() {
    Montage montage = shown.get(0).mean().montage();
    TimeAxis all = shown.get(0).mean().times();
    int count = all.count();
    IntToDoubleFunction estimate =
        design
            .subjects()
            .<IntToDoubleFunction>map(
                subjects ->
                    new Regression(
                            subjects.combine(
                                tested.stream()
                                    .map(cell -> cell.cut(montage.names(), all))
                                    .toList()),
                            montage.size(),
                            subjects.model())
                        ::estimate)
            .orElse(
                i ->
                    tested.get(0).mean().value(i / count, i % count)
                        - tested.get(1).mean().value(i / count, i % count));
    double[][] samples = new double[montage.size()][count];
    int[] firstValid = new int[samples.length];
    for (int c = 0; c < samples.length; c++) {
      int channel = c;
      Arrays.setAll(samples[c], i -> estimate.applyAsDouble(channel * count + i));
      firstValid[c] =
          Math.min(
              count,
              tested.stream().mapToInt(cell -> cell.mean().firstValid(channel)).max().orElse(0));
      Arrays.fill(samples[c], all.from(0), firstValid[c], Double.NaN);
    }
    return Evoked.of(montage, all, samples).withFirstValid(firstValid);
  }

  /** Its channels come in the order of their mass. */
  private Effect effect(ClusterTest.Cluster cluster, Permutable data) {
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
        mean(cluster, data::estimate),
        design.question().score().isEmpty()
            ? mean(cluster, i -> data.estimate(i) / data.deviation(i))
            : Double.NaN,
        design.question().score().isPresent() && data instanceof Regression slopes
            ? mean(cluster, slopes::correlation)
            : Double.NaN);
  }

  private static double mean(ClusterTest.Cluster cluster, IntToDoubleFunction value) {
    return Arrays.stream(cluster.samples()).mapToDouble(value).average().orElse(0);
  }

  private List<String> region(Context context) {
    Montage montage = difference.montage();
    if (settings.roi().isEmpty()) {
      return effects.stream().findFirst().map(Effect::channels).orElse(montage.names()).stream()
          .limit(REGION_CHANNELS)
          .toList();
    }
    List<String> names = CommonFrame.names(montage);
    List<String> asked =
        settings.roi().stream()
            .map(
                name ->
                    montage.find(name).isEmpty() && names.contains(CommonFrame.name(name))
                        ? montage.get(names.indexOf(CommonFrame.name(name))).name()
                        : name)
            .toList();
    // A name that is no electrode at all is most likely mistyped, and is refused below.
    List<String> lost =
        asked.stream()
            .filter(name -> montage.find(name).isEmpty() && TenFive.position(name).isPresent())
            .toList();
    if (lost.isEmpty() || lost.size() == asked.size()) {
      return montage.pick(montage.region(asked)).names();
    }
    context.report(
        FindingCode.REGION_CHOSEN
            .of("The region is without " + Words.list(lost) + ", which the test does not have.")
            .onChannels(lost));
    return montage
        .pick(montage.region(asked.stream().filter(name -> !lost.contains(name)).toList()))
        .names();
  }

  /** The samples of clusters with a small p, with the channels end to end. */
  BitSet significantSamples() {
    BitSet samples = new BitSet();
    significant()
        .forEach(effect -> Arrays.stream(effect.cluster().samples()).forEach(samples::set));
    return samples;
  }

  List<Effect> significant() {
    return effects.stream().filter(effect -> effect.cluster().p() < ALPHA).toList();
  }
}
