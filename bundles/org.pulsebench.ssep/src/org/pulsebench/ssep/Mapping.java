package org.pulsebench.ssep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.pipeline.Run;
import org.pulsebench.core.plugin.Configured;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.plugin.Mapper;
import org.pulsebench.core.plugin.PluginException;
import org.pulsebench.ssep.anatomy.Side;

/**
 * One mapper's result for every channel.
 *
 * @param scores positive for posterior; NaN for a bad channel
 * @param confidence the share of resampled responses that give the same side; zero where there is
 *     none
 */
record Mapping(
    String mapper, Run.Method method, List<Side> sides, double[] scores, double[] confidence) {
  private static final int RESAMPLES = 50;
  private static final double CONFIDENT = 0.95;

  /** Runs every mapper. One that has a bug is reported, unless it leaves no other. */
  static List<Mapping> all(
      List<Configured<Mapper<?>>> mappers, List<Field> fields, Montage montage, Context context) {
    List<Mapping> mappings = new ArrayList<>();
    for (int k = 0; k < mappers.size(); k++) {
      try {
        mappings.add(of(mappers.get(k), fields, montage, context));
      } catch (PluginException e) {
        if (mappings.isEmpty() && k == mappers.size() - 1) {
          throw e;
        }
        context.report(FindingCode.METHOD_FAILED.of(e.getMessage() + " It was left out."));
      }
    }
    return mappings;
  }

  private static Mapping of(
      Configured<Mapper<?>> mapper, List<Field> fields, Montage montage, Context context) {
    List<Side> sides = new ArrayList<>(Collections.nCopies(montage.size(), Side.BAD));
    double[] scores = new double[montage.size()];
    Arrays.fill(scores, Double.NaN);
    double[] confidence = new double[montage.size()];
    for (Field field : fields) {
      double[] own = scores(mapper, field, field.response(), context);
      ZeroLine line = new ZeroLine(field.response(), field.inactive(), field.peaks());
      double sd = field.hand().n20().zeroLineSd();
      double[][] again = new double[field.reversal().isFound() ? RESAMPLES : 0][];
      context.forEach(
          again.length,
          seed ->
              again[seed] =
                  scores(mapper, field, field.resampled().apply(seed), context.isolated()));
      for (int k = 0; k < own.length; k++) {
        int inField = k;
        int channel = montage.indexOf(field.response().montage().get(k).name());
        Side side = field.reversal().isFound() ? Side.of(own[k]) : Side.NONE;
        sides.set(channel, side);
        scores[channel] = own[k];
        confidence[channel] =
            side.isKnown()
                ? Arrays.stream(again).filter(other -> Side.of(other[inField]) == side).count()
                    / (double) RESAMPLES
                    * (sd > 0 ? line.chance(k, side, sd) : 1)
                : 0;
      }
    }
    return new Mapping(
        mapper.extension().id(),
        Run.Method.of(List.of(mapper), List.of()),
        sides,
        scores,
        confidence);
  }

  private static double[] scores(
      Configured<Mapper<?>> mapper, Field field, Evoked response, Context context) {
    context.attach(field.hand().n20().range());
    return mapper.guard(
        () -> {
          double[] scores = call(mapper.plugin(), mapper, response, context);
          if (scores.length != response.montage().size()) {
            throw new IllegalStateException(
                "It gave "
                    + scores.length
                    + " scores for "
                    + response.montage().size()
                    + " channels.");
          }
          return scores;
        });
  }

  private static <S extends Record> double[] call(
      Mapper<S> plugin, Configured<?> mapper, Evoked response, Context context) {
    return plugin.map(response, mapper.settingsFor(plugin), context);
  }

  boolean isConfident(int channel) {
    return confidence[channel] >= CONFIDENT;
  }

  int count(Side side) {
    return Collections.frequency(sides, side);
  }

  /** How many channels of one true side got one label. */
  int count(List<Side> truth, Side real, Side given) {
    return (int)
        IntStream.range(0, sides.size())
            .filter(c -> truth.get(c) == real && sides.get(c) == given)
            .count();
  }

  /**
   * The share of the good channels with a truth that are labelled so; undecided ones count as
   * wrong.
   */
  double accuracy(List<Side> truth) {
    double known =
        IntStream.range(0, sides.size())
            .filter(c -> truth.get(c).isKnown() && sides.get(c) != Side.BAD)
            .count();
    return (count(truth, Side.ANTERIOR, Side.ANTERIOR)
            + count(truth, Side.POSTERIOR, Side.POSTERIOR))
        / known;
  }
}
