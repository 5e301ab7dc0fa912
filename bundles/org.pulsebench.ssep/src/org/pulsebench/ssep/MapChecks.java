package org.pulsebench.ssep;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.SsepPeaks;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.core.text.Words;
import org.pulsebench.signal.Vectors;
import org.pulsebench.ssep.anatomy.Side;

/** Says what may be wrong with one hand's finished map. */
final class MapChecks {
  /** The sides must lie this far apart from front to back for positions to show the polarity. */
  private static final double APART_MM = 5;

  /**
   * A grid is at the edge if its weaker side has less than these shares of the channels, and of the
   * other's size.
   */
  private static final double EDGE_CHANNELS = 0.2;

  private static final double EDGE_SIZE = 0.6;

  /** A broad peak's top is not known more closely. */
  private static final double SLACK_MS = 1;

  private final Field field;
  private final Context context;
  private final String hand;

  /** Of the field's channels, in the montage of the mappings. */
  private final int[] channels;

  private final double[] rise;

  private MapChecks(Field field, Montage montage, Context context) {
    this.field = field;
    this.context = context;
    hand = "For the " + field.hand().name() + " hand, ";
    channels = field.response().montage().names().stream().mapToInt(montage::indexOf).toArray();
    rise = field.peaks().rise(field.response());
  }

  static void report(Ssep ssep, Context context) {
    for (Field field : ssep.fields()) {
      if (field.reversal().isFound()) {
        MapChecks checks = new MapChecks(field, ssep.montage(), context);
        checks.latency();

        field.inactive().ifPresent(checks::edge);
        ssep.mappings().forEach(checks::polarity);
        checks.confidence(ssep.mappings());
      }
    }
  }

  private void latency() {
    SsepPeaks.Range range = field.hand().n20().range();
    double ms = new Lobes(field.response(), field.peaks()).lobePeakMs();
    if (ms < range.firstFromMs() - SLACK_MS || ms > range.firstToMs() + SLACK_MS) {
      context.report(
          FindingCode.N20_OUT_OF_RANGE
              .of(
                  hand
                      + "the wave that was taken for N20 peaks at "
                      + Numbers.format(ms, 1)
                      + " ms, outside its range of "
                      + Words.span(range.firstFromMs(), range.firstToMs())
                      + ". If this person's N20 can lie there, rerun with "
                      + Lobes.flagsFor(ms)
                      + "; else check --trigger-delay.")
              .between(ms, ms));
    }
  }

  private void edge(Evoked recorded) {
    double[] own = field.peaks().rise(recorded);
    double behind = Vectors.quantile(own, 0.95);
    double inFront = -Vectors.quantile(own, 0.05);
    Side weaker = behind < inFront ? Side.POSTERIOR : Side.ANTERIOR;
    List<String> names =
        recorded
            .montage()
            .pick(IntStream.range(0, own.length).filter(k -> Side.of(own[k]) == weaker).toArray())
            .names();
    if (names.size() < EDGE_CHANNELS * own.length
        && Math.min(behind, inFront) < EDGE_SIZE * Math.max(behind, inFront)) {
      context.report(
          FindingCode.SULCUS_AT_EDGE
              .of(
                  hand
                      + "only "
                      + Words.count(names.size(), "electrode")
                      + " of "
                      + own.length
                      + " show the "
                      + weaker
                      + " polarity against the recording's own reference, and weakly, so the line"
                      + " may be a row off. Move the grid "
                      + (weaker == Side.ANTERIOR ? "forward" : "back")
                      + ", or give --crosses if the reference is active.")
              .onChannels(names));
    }
  }

  /** The mappers never see positions, so these can show that a map is upside down. */
  private void polarity(Mapping mapping) {
    double apartMm = frontMm(mapping, Side.ANTERIOR) - frontMm(mapping, Side.POSTERIOR);
    double agreement =
        IntStream.range(0, channels.length)
            .filter(k -> mapping.sides().get(channels[k]).isKnown())
            .mapToDouble(k -> rise[k] * Math.signum(mapping.scores()[channels[k]]))
            .sum();
    if (apartMm < -APART_MM) {
      context.report(
          FindingCode.MAP_INVERTED.of(
              hand
                  + "the channels that "
                  + mapping.mapper()
                  + " calls posterior lie in front of the anterior ones. Do not use this map before"
                  + " checking the polarity of the recording, the axes of the positions, and the"
                  + " latency of N20."));
    } else if (agreement < 0) {
      context.report(
          FindingCode.MAP_INVERTED.of(
              hand
                  + "the channels that "
                  + mapping.mapper()
                  + " calls posterior are positive at N20. Do not use its map before checking that"
                  + " this mapper seeks N20 in the range of the step n20."));
    } else if (Double.isNaN(apartMm)
        ? field.response().montage().placedEeg().length < channels.length
        : apartMm <= APART_MM) {
      context.report(
          FindingCode.POLARITY_UNCHECKED.of(
              "The amplifier's polarity is unchecked, "
                  + (Double.isNaN(apartMm)
                      ? "for want of electrode positions"
                      : "as the two sides do not lie one behind the other")
                  + ". If it records negative as positive, anterior and posterior are swapped."
                  + " Check that the posterior electrodes lie behind"
                  + (Double.isNaN(apartMm) ? ", or give --electrodes." : ".")));
    }
  }

  /** Where a side's field is centred; NaN without positions. */
  private double frontMm(Mapping mapping, Side side) {
    Montage montage = field.response().montage();
    int[] own =
        Arrays.stream(montage.placedEeg())
            .filter(k -> mapping.sides().get(channels[k]) == side)
            .toArray();
    double[] weights = Arrays.stream(own).mapToDouble(k -> rise[k] * rise[k]).toArray();
    return Vectors.dot(
            weights,
            Arrays.stream(own).mapToDouble(k -> montage.get(k).position().get().yMm()).toArray())
        / Arrays.stream(weights).sum();
  }

  private void confidence(List<Mapping> mappings) {
    if (field.hand().n20().zeroLineSd() == 0) {
      context.report(
          FindingCode.CONFIDENCE_OF_NOISE.of(
              "As n20.zeroLineSd is 0, confidence measures noise alone, and a label next to the"
                  + " sulcus can be confident and wrong. The pipeline schreiner allows for that."));
    }
    List<Side> unsure =
        Stream.of(Side.ANTERIOR, Side.POSTERIOR)
            .filter(
                side ->
                    mappings.stream()
                        .noneMatch(
                            mapping ->
                                Arrays.stream(channels)
                                    .anyMatch(
                                        c ->
                                            mapping.sides().get(c) == side
                                                && mapping.isConfident(c))))
            .toList();
    if (!unsure.isEmpty()) {
      context.report(
          FindingCode.UNCERTAIN_MAP.of(
              hand
                  + "no electrode is confidently "
                  + (unsure.size() > 1 ? "on either side" : unsure.get(0))
                  + ", because of noise or because the line of the reversal depends on the peak and"
                  + " the reference. Record more trials, or confirm the sulcus in another way."));
    }
  }
}
