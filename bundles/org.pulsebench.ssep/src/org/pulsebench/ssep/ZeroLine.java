package org.pulsebench.ssep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.Position;
import org.pulsebench.core.data.SsepPeaks;
import org.pulsebench.signal.Vectors;
import org.pulsebench.ssep.anatomy.Side;

/**
 * How far a field fixes the sulcus. Resampling shows only noise, but without any noise the line
 * where a field changes sign still depends on the peak and the reference that are taken.
 */
final class ZeroLine {
  /** The logistic curve with this slope is within 0.01 of the normal distribution. */
  private static final double LOGISTIC_SLOPE = 1.702;

  /** The spread grows by this factor on a side whose pole may lie beyond the electrodes. */
  private static final double UNSEEN_POLE = 3;

  /** Neighbours lie within this multiple of the nearest one's distance. */
  private static final double NEIGHBOURS = 1.6;

  /**
   * The neighbours' mean direction is about 0.5 long on a grid's border, and 0.2 beside a bad
   * electrode.
   */
  private static final double ONE_SIDED = 0.3;

  private final Set<Side> unseen = EnumSet.noneOf(Side.class);

  /**
   * Maps that could each be taken to reverse at the sulcus: positive behind it, with poles of about
   * 1.
   */
  private final List<double[]> views = new ArrayList<>();

  /**
   * Takes the views of a field.
   *
   * @param inactive the response against the recording's own reference, unless that is known to be
   *     active
   */
  ZeroLine(Evoked response, Optional<Evoked> inactive, SsepPeaks peaks) {
    Evoked balanced = peaks.balanced(response);
    double[] rise = peaks.rise(response);
    for (Side side : List.of(Side.POSTERIOR, Side.ANTERIOR)) {
      if (!Reversal.coversHead(response.montage())
          && isOnBorder(response.montage(), Vectors.argMax(rise, 0, rise.length))) {
        unseen.add(side);
      }
      Vectors.scale(rise, -1);
    }
    for (int sign : new int[] {-1, 1}) {
      int sample = sign < 0 ? peaks.first() : peaks.second();
      double[] map = SsepPeaks.map(balanced, sample);
      double pole = (Vectors.quantile(map, 0.98) - Vectors.quantile(map, 0.02)) / 2;
      Vectors.scale(map, sign / pole);
      views.add(map);
      // Where the grid misses a pole, its mean lies to one side of the poles' middle and the true
      // zero to the other.
      double mean = Vectors.mean(map, 0, map.length);
      views.add(Arrays.stream(map).map(value -> value + mean).toArray());
      inactive.ifPresent(
          recorded ->
              views.add(
                  Arrays.stream(SsepPeaks.map(recorded, sample))
                      .map(uv -> sign * uv / pole)
                      .toArray()));
    }
  }

  /** Whether an electrode's neighbours lie to one side of it; false without positions. */
  private static boolean isOnBorder(Montage montage, int channel) {
    List<Position> offsets =
        montage.get(channel).position().stream()
            .flatMap(
                own ->
                    Arrays.stream(montage.placedEeg())
                        .mapToObj(c -> montage.get(c).position().get().minus(own)))
            .filter(offset -> offset.radiusMm() > 0)
            .toList();
    double nearestMm = offsets.stream().mapToDouble(Position::radiusMm).min().orElse(0);
    List<Position> directions =
        offsets.stream()
            .filter(offset -> offset.radiusMm() <= NEIGHBOURS * nearestMm)
            .map(offset -> offset.times(1 / offset.radiusMm()))
            .toList();
    return directions.stream().reduce(new Position(0, 0, 0), Position::plus).radiusMm()
        > ONE_SIDED * directions.size();
  }

  /**
   * The chance that a channel lies on a side, if each view is as likely and the sulcus has a field
   * of this SD.
   */
  double chance(int channel, Side side, double sd) {
    double slope =
        (side == Side.POSTERIOR ? 1 : -1)
            * LOGISTIC_SLOPE
            / (unseen.contains(side) ? UNSEEN_POLE * sd : sd);
    return views.stream()
        .mapToDouble(view -> 1 / (1 + Math.exp(-slope * view[channel])))
        .average()
        .orElseThrow();
  }
}
