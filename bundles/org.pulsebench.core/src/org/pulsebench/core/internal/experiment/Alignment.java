package org.pulsebench.core.internal.experiment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Channel;
import org.pulsebench.core.data.ChannelType;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.Position;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.core.text.Words;
import org.pulsebench.signal.LeastSquares;
import org.pulsebench.signal.Traces;
import org.pulsebench.signal.Vectors;
import org.pulsebench.signal.internal.SphericalSpline;

/**
 * Brings responses to the same channels, times and reference. It leaves the numbers of responses
 * that agree as they are.
 */
public final class Alignment {
  private static final SphericalSpline SPLINE = new SphericalSpline(4, 1e-5);

  /** Caps that are fitted to a head differ by much less. */
  private static final double OTHER_PLACE_DEGREES = 30;

  private static final int LISTED = 12;

  private final List<Layout> all;
  private final List<String> keys;
  private final Map<String, Position> directions = new HashMap<>();
  private final Montage montage;
  private final TimeAxis times;

  /** The channels whose mean becomes the reference; none if each response keeps its own. */
  private final int[] reference;

  private final List<String> methods = new ArrayList<>();

  /**
   * Decides what the responses have in common, and tells the context.
   *
   * @param groups those that are averaged together; a channel goes if most of any group lack it
   */
  public Alignment(List<List<Layout>> groups, Context context) {
    all = groups.stream().flatMap(List::stream).toList();
    Map<String, Channel> seen = channels();
    // An estimate errs alike in everyone, which would pass for an effect of whatever goes with the
    // cap.
    List<String> ofOtherCaps =
        seen.keySet().stream()
            .filter(key -> 4 * count(all, one -> one.indexOf(key) < 0) > all.size())
            .toList();
    keys =
        seen.keySet().stream()
            .filter(key -> !ofOtherCaps.contains(key))
            .filter(
                key ->
                    groups.stream()
                        .allMatch(
                            group -> 2 * count(group, one -> one.isGood(key)) >= group.size()))
            .toList();
    if (keys.isEmpty()) {
      throw new InputException(
          "The recordings have no good EEG channel in common. Give the same electrodes the same"
              + " names, or leave out the recordings of another cap.");
    }
    montage = new Montage(keys.stream().map(key -> Objects.requireNonNull(seen.get(key))).toList());
    List<String> lost =
        seen.entrySet().stream()
            .filter(
                channel ->
                    !keys.contains(channel.getKey())
                        && count(all, one -> one.isGood(channel.getKey())) > 0)
            .map(channel -> channel.getValue().name())
            .toList();
    if (!lost.isEmpty()) {
      tell(
          FindingCode.COMMON_SUBSET,
          "The analysis left out " + listed(lost) + ", bad or absent in too many recordings.",
          lost,
          context);
    }
    tellOfGaps(context);
    times = commonTimes(context);
    reference = commonReference(!ofOtherCaps.isEmpty(), context);
    doubtPlaces(context);
  }

  /** Each as the first recording that has its position describes it. */
  private Map<String, Channel> channels() {
    Map<String, Channel> seen = new LinkedHashMap<>();
    for (Layout one : all) {
      List<String> names = ElectrodeNames.of(one.montage);
      for (String key : one.keys()) {
        Channel own = one.montage.get(one.indexOf(key));
        if (!seen.containsKey(key) || own.position().isPresent() && !directions.containsKey(key)) {
          Optional<Position> direction = one.direction(key);
          direction.ifPresent(place -> directions.put(key, place));
          seen.put(
              key,
              new Channel(
                  names.get(one.indexOf(key)),
                  ChannelType.EEG,
                  own.unit(),
                  one == all.get(0)
                      ? own.position()
                      : direction.map(all.get(0).montage.centre()::plus),
                  Optional.empty()));
        }
      }
    }
    return seen;
  }

  private static long count(List<Layout> some, Predicate<Layout> test) {
    return some.stream().filter(test).count();
  }

  private static String listed(List<String> names) {
    return names.size() > LISTED
        ? Words.count(names.size(), "channel")
        : Words.list("channel", names);
  }

  private void tell(FindingCode code, String sentence, List<String> channels, Context context) {
    methods.add(sentence);
    context.report(code.of(sentence).onChannels(channels));
  }

  private boolean isEstimated(Layout layout, String key) {
    return !layout.isGood(key) && layout.canEstimate() && directions.containsKey(key);
  }

  private boolean isMissing(Layout layout, String key) {
    return !layout.isGood(key) && !isEstimated(layout, key);
  }

  private List<String> names(IntPredicate test) {
    return montage.pick(IntStream.range(0, keys.size()).filter(test).toArray()).names();
  }

  private void tellOfGaps(Context context) {
    List<String> estimated = names(c -> count(all, one -> isEstimated(one, keys.get(c))) > 0);
    if (!estimated.isEmpty()) {
      tell(
          FindingCode.CHANNELS_REBUILT,
          "In "
              + count(all, one -> !estimated(one).isEmpty())
              + " of "
              + Words.count(all.size(), "recording")
              + ", bad or absent channels were estimated from the others by spherical splines ("
              + listed(estimated)
              + ").",
          estimated,
          context);
    }
    List<String> missing = names(c -> count(all, one -> isMissing(one, keys.get(c))) > 0);
    if (!missing.isEmpty()) {
      tell(
          FindingCode.COMMON_SUBSET,
          "Too few positions were known to estimate "
              + listed(missing)
              + " where bad or absent, so the results there rest on the other recordings.",
          missing,
          context);
    }
  }

  /** At the lowest rate, so that no recording counts with more samples than it has. */
  private TimeAxis commonTimes(Context context) {
    List<TimeAxis> axes = all.stream().map(one -> one.times).toList();
    TimeAxis slowest =
        axes.stream().min(Comparator.comparingDouble(TimeAxis::rateHz)).orElseThrow();
    int from = slowest.from(axes.stream().mapToDouble(TimeAxis::startMs).max().orElseThrow());
    int to = slowest.to(axes.stream().mapToDouble(TimeAxis::endMs).min().orElseThrow());
    if (to <= from) {
      throw new InputException("The recordings' trials have no time in common. Cut them alike.");
    }
    TimeAxis common = new TimeAxis(slowest.timeMs(from), slowest.rateHz(), to - from);
    if (axes.stream().anyMatch(own -> own.rateHz() > 1.001 * common.rateHz())) {
      tell(
          FindingCode.COMMON_SUBSET,
          "The sampling rates differed, so the responses were interpolated linearly at the lowest, "
              + Numbers.brief(common.rateHz())
              + " Hz.",
          List.of(),
          context);
    }
    if (axes.stream()
        .anyMatch(own -> own.endMs() - own.startMs() > (common.count() + 1) * common.stepMs())) {
      tell(
          FindingCode.COMMON_SUBSET,
          "The responses were cut to the times that all cover, "
              + Words.span(common.startMs(), common.endMs())
              + ".",
          List.of(),
          context);
    }
    return common;
  }

  private int[] commonReference(boolean capsDiffer, Context context) {
    List<String> stated = all.stream().map(one -> one.reference).distinct().sorted().toList();
    boolean isSame =
        stated.stream().map(name -> name.toLowerCase(Locale.ROOT)).distinct().count() == 1;
    if (isSame && stated.get(0).isEmpty() && capsDiffer) {
      context.report(
          FindingCode.RECORDINGS_DIFFER.of(
              "The recordings have different caps, and none states its reference. If their"
                  + " references differ too, so do their responses. Use the pipeline auto, or one"
                  + " such as plain with --set reference.to=average."));
    }
    if (isSame
        && (!stated.get(0).equals(Layout.AVERAGE)
            || all.stream().allMatch(this::hasTheCommonChannels))) {
      return new int[0];
    }
    int[] complete =
        IntStream.range(0, keys.size())
            .filter(c -> count(all, one -> isMissing(one, keys.get(c))) == 0)
            .toArray();
    if (complete.length < 2) {
      throw new InputException(
          "The recordings have different references, and too few channels in common for an average."
              + " Clean them with --set reference.to=NAME, naming an electrode that all have.");
    }
    tell(
        FindingCode.COMMON_SUBSET,
        (isSame
                ? "The recordings' average references were over different channels"
                : "The recordings had different references ("
                    + String.join(
                        "; ",
                        stated.stream().map(name -> name.isEmpty() ? "not stated" : name).toList())
                    + ")")
            + ", so all were re-referenced to the average of their "
            + complete.length
            + " common channels.",
        List.of(),
        context);
    return complete;
  }

  private boolean hasTheCommonChannels(Layout layout) {
    return layout.keys().stream()
            .filter(layout::isGood)
            .collect(Collectors.toSet())
            .equals(Set.copyOf(keys))
        && !layout.hasLeftOut;
  }

  /** On a cap such as BioSemi's, the pin C3 is not the 10-05 site C3. */
  private void doubtPlaces(Context context) {
    long moved =
        count(
            all,
            one ->
                Vectors.median(
                        keys.stream()
                            .mapToDouble(
                                key ->
                                    one.direction(key)
                                        .map(
                                            own ->
                                                own.angleDegrees(directions.getOrDefault(key, own)))
                                        .orElse(Double.NaN))
                            .toArray())
                    > OTHER_PLACE_DEGREES);
    if (moved > 0) {
      context.report(
          FindingCode.RECORDINGS_DIFFER.of(
              "In "
                  + moved
                  + " of "
                  + Words.count(all.size(), "recording")
                  + ", channels lie far from where those of the same name lie in the first, yet"
                  + " were matched by name. Check their positions, or analyse each cap apart."));
    }
  }

  /** Whether the responses get another reference than their own. */
  boolean changesReference() {
    return reference.length > 0;
  }

  /** All are good. */
  public Montage montage() {
    return montage;
  }

  /** Those that all responses cover. */
  public TimeAxis times() {
    return times;
  }

  /** What was done, in prose; empty if the responses agree. */
  public String methods() {
    return String.join(" ", methods);
  }

  /** The names of the channels that are estimated in a response. */
  public List<String> estimated(Layout layout) {
    return names(c -> isEstimated(layout, keys.get(c)));
  }

  /** For each common channel, its label in a response that has them all. */
  public List<String> labels(Layout layout) {
    return keys.stream().map(key -> layout.montage.get(layout.indexOf(key)).name()).toList();
  }

  /** Aligns an average or a trial with this layout. A channel that it cannot give is NaN. */
  public UnaryOperator<double[][]> of(Layout layout) {
    List<String> estimated = keys.stream().filter(key -> isEstimated(layout, key)).toList();
    double[][] weights =
        estimated.isEmpty()
            ? new double[0][]
            : SPLINE.weights(
                vectors(
                    estimated.stream()
                        .map(
                            key ->
                                layout
                                    .direction(key)
                                    .orElseGet(() -> Objects.requireNonNull(directions.get(key))))
                        .toList()),
                vectors(layout.sourceDirections()));
    double[] places = Arrays.stream(times.timesMs()).map(layout.times::position).toArray();
    return samples -> {
      double[][] known =
          Arrays.stream(layout.sources).mapToObj(c -> samples[c]).toArray(double[][]::new);
      double[][] aligned = new double[keys.size()][places.length];
      for (int c = 0; c < aligned.length; c++) {
        String key = keys.get(c);
        if (isMissing(layout, key)) {
          Arrays.fill(aligned[c], Double.NaN);
        } else {
          double[] own =
              layout.isGood(key)
                  ? samples[layout.indexOf(key)]
                  : LeastSquares.combine(known, weights[estimated.indexOf(key)]);
          Arrays.setAll(aligned[c], i -> Traces.interpolate(own, places[i]));
        }
      }
      if (reference.length > 0) {
        double[] mean =
            Traces.mean(
                Arrays.stream(reference).mapToObj(c -> aligned[c]).toArray(double[][]::new));
        Arrays.stream(aligned).forEach(trace -> Vectors.addScaled(trace, -1, mean));
      }
      return aligned;
    };
  }

  private static double[][] vectors(List<Position> places) {
    return places.stream()
        .map(to -> new double[] {to.xMm(), to.yMm(), to.zMm()})
        .toArray(double[][]::new);
  }

  /** Aligns an average. A channel holds data from where all that it is made of do. */
  public Evoked of(Layout layout, Evoked response) {
    int[] firstValid =
        keys.stream()
            .mapToInt(
                key ->
                    response.firstValidOfAll(
                        layout.isGood(key)
                            ? new int[] {layout.indexOf(key)}
                            : isEstimated(layout, key) ? layout.sources : new int[0]))
            .map(first -> times.from(layout.times.timeMs(first)))
            .toArray();
    int ofReference = Arrays.stream(reference).map(c -> firstValid[c]).max().orElse(0);
    return Evoked.of(montage, times, of(layout).apply(response.samples()))
        .withFirstValid(
            Arrays.stream(firstValid).map(first -> Math.max(first, ofReference)).toArray());
  }
}
