package org.pulsebench.tep;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.Position;
import org.pulsebench.core.data.TenFive;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.text.Words;
import org.pulsebench.signal.Traces;
import org.pulsebench.signal.Vectors;

/**
 * The electrode under the coil.
 *
 * @param isGiven whether the user named it; else it is an estimate from the response
 */
public record Site(String name, Position position, boolean isGiven) {
  /** Power is pooled over about this distance, so that one noisy electrode does not decide. */
  private static final double NEIGHBOURHOOD_MM = 30;

  private static final double NEAR_DEGREES = 12;

  /**
   * The named electrode or 10-05 place; else where the early response is largest, if positions are
   * known.
   */
  public static Optional<Site> of(Evoked evoked, MeasureStep.Settings settings) {
    Montage montage = evoked.montage();
    if (settings.site().isPresent()) {
      String name = settings.site().get();
      OptionalInt channel = montage.find(name);
      Optional<Position> position =
          channel.isPresent() ? montage.get(channel.getAsInt()).position() : TenFive.position(name);
      return Optional.of(
          new Site(
              name,
              position.orElseThrow(
                  () ->
                      new InputException(
                          "The site "
                              + Words.quote(name)
                              + " has no position. Name a channel that has one, or a 10-05"
                              + " label.")),
              true));
    }
    Evoked placed =
        evoked.pick(
            montage.indices(channel -> channel.isGoodEeg() && channel.position().isPresent()));
    int count = placed.montage().size();
    if (count == 0) {
      return Optional.empty();
    }
    int from = evoked.times().from(settings.earlyFromMs());
    int to = Math.max(from, evoked.times().to(settings.earlyToMs()));
    double[][] early =
        IntStream.range(0, count).mapToObj(c -> placed.trace(c, from, to)).toArray(double[][]::new);
    double[] power =
        Arrays.stream(Traces.averageReference(early))
            .mapToDouble(trace -> Vectors.dot(trace, trace))
            .toArray();
    List<Position> positions =
        placed.montage().channels().stream().map(channel -> channel.position().get()).toList();
    double[] pooled =
        positions.stream()
            .mapToDouble(
                centre -> {
                  double[] weights =
                      positions.stream()
                          .mapToDouble(
                              other ->
                                  Math.exp(
                                      -Math.pow(other.distanceMm(centre) / NEIGHBOURHOOD_MM, 2)))
                          .toArray();
                  return Vectors.dot(weights, power) / Arrays.stream(weights).sum();
                })
            .toArray();
    return IntStream.range(0, count)
        .boxed()
        .max(Comparator.comparingDouble(c -> pooled[c]))
        .map(c -> new Site(placed.montage().get(c).name(), positions.get(c), false));
  }

  /** On a cap such as BioSemi's, the pin C3 is not the 10-05 site C3. */
  static void doubtNamesake(Montage montage, MeasureStep.Settings settings, Context context) {
    settings
        .site()
        .filter(
            name ->
                !montage.hasStandardLabels()
                    && montage.find(name).isPresent()
                    && TenFive.position(name).isPresent())
        .ifPresent(
            name ->
                montage.findNear(name, NEAR_DEGREES).stream()
                    .filter(near -> near != montage.indexOf(name))
                    .forEach(
                        near ->
                            context.report(
                                FindingCode.AMBIGUOUS_LABEL
                                    .of(
                                        "The site was taken as the channel "
                                            + name
                                            + ", but this montage's names are not 10-05 labels. If"
                                            + " you mean the 10-05 site, give --site "
                                            + montage.get(near).name()
                                            + ".")
                                    .onChannels(List.of(name)))));
  }
}
