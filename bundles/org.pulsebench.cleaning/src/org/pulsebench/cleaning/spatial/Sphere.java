package org.pulsebench.cleaning.spatial;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pulsebench.core.data.Channel;
import org.pulsebench.core.data.Epochs;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.Position;
import org.pulsebench.core.data.TimeLocked;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.plugin.Rebuilt;
import org.pulsebench.core.text.Words;
import org.pulsebench.signal.Legendre;
import org.pulsebench.signal.Matrices;
import org.pulsebench.signal.Vectors;

/** The EEG channels that a head model covers, and their directions from the head's centre. */
final class Sphere {
  static final int FEWEST = 8;
  private static final int DEGREES = 30;
  private static final double[] RADII = {81 / 88.0, 85 / 88.0};
  private static final double SOURCE_RADIUS = 76 / 88.0;

  /** Indices of the montage: all that are covered, and the good ones among them. */
  final int[] placed;

  final int[] good;
  private final int[] unplaced;
  private final Montage montage;
  private final Position centre;

  /** Only {@link #kernel} needs these channels to have positions. */
  Sphere(Montage montage, int[] placed) {
    this.montage = montage;
    this.placed = placed;
    good = Arrays.stream(placed).filter(c -> montage.get(c).isGoodEeg()).toArray();
    unplaced =
        Arrays.stream(montage.goodEeg()).filter(c -> Arrays.binarySearch(placed, c) < 0).toArray();
    centre = montage.centre();
  }

  /** Empty, with a warning, if there are too few positions for the method. */
  static Optional<Sphere> of(Montage montage, String method, Context context) {
    Sphere sphere = new Sphere(montage, montage.placedEeg());
    if (sphere.good.length < FEWEST) {
      context.report(
          FindingCode.STEP_SKIPPED.of(
              method
                  + " was skipped: it needs "
                  + FEWEST
                  + " good channels with positions, which --electrodes can give."));
      context.note("It was skipped for lack of positions.");
      return Optional.empty();
    }
    return Optional.of(sphere);
  }

  /** Σ weightₖ·Pₖ(cos θ) from k = 1 on, between two sets of channels. */
  double[][] kernel(int[] rows, int[] columns, double[] weights) {
    return Arrays.stream(rows)
        .mapToObj(
            a ->
                Arrays.stream(columns)
                    .mapToDouble(
                        b ->
                            Legendre.series(
                                weights,
                                Math.cos(Math.toRadians(direction(a).angleDegrees(direction(b))))))
                    .toArray())
        .toArray(double[][]::new);
  }

  double[][] directions(int[] channels) {
    return Arrays.stream(channels)
        .mapToObj(this::direction)
        .map(to -> new double[] {to.xMm(), to.yMm(), to.zMm()})
        .toArray(double[][]::new);
  }

  private Position direction(int channel) {
    return montage.get(channel).position().get().minus(centre);
  }

  /**
   * L·Lᵀ for radial dipoles spread evenly under three shells. It has a closed form, so none is
   * drawn.
   */
  double[][] leadFieldProducts(int[] rows, int[] columns, double skullRatio) {
    return kernel(
        rows,
        columns,
        IntStream.rangeClosed(1, DEGREES)
            .mapToDouble(k -> Math.pow(gain(k, skullRatio), 2) / (2 * k + 1))
            .toArray());
  }

  /** What degree k of a radial dipole's potential is multiplied by on the scalp. */
  static double gain(int k, double skullRatio) {
    double[] conductivities = {1, skullRatio, 1};
    double[] column = {1, 0};
    for (int j = 0; j < RADII.length; j++) {
      double a = conductivities[j];
      double b = conductivities[j + 1];
      double q = Math.pow(RADII[j], 2 * k + 1);
      column =
          Matrices.times(
              new double[][] {
                {k * a + (k + 1) * b, (k + 1) * (b - a) / q}, {k * (b - a) * q, (k + 1) * a + k * b}
              },
              column);
      Vectors.scale(column, 1 / ((2 * k + 1) * b));
    }
    return k * (2 * k + 1) * Math.pow(SOURCE_RADIUS, k - 1) / (k * column[0] - (k + 1) * column[1]);
  }

  /** The matrix that subtracts the mean. */
  static double[][] centring(int size) {
    return IntStream.range(0, size)
        .mapToObj(
            i -> IntStream.range(0, size).mapToDouble(j -> (i == j ? 1 : 0) - 1.0 / size).toArray())
        .toArray(double[][]::new);
  }

  static double[][] rows(double[][] trial, int[] channels) {
    return Arrays.stream(channels).mapToObj(c -> trial[c]).toArray(double[][]::new);
  }

  /**
   * Gives the good channels without a position, which no head model reaches, the others' average
   * reference.
   */
  void referenceUnplaced(double[][] trial) {
    for (int c : unplaced) {
      Arrays.stream(good)
          .forEach(other -> Vectors.addScaled(trial[c], -1.0 / good.length, trial[other]));
    }
  }

  /**
   * The data with its bad, placed channels good again, and every channel valid only where all are.
   */
  TimeLocked mended(TimeLocked input, boolean mixesAll, Context context) {
    Montage mended = montage;
    List<String> names = new ArrayList<>();
    int[] firstValid = new int[montage.size()];
    int latest = input.firstValidOfAll(good);
    for (int c : placed) {
      Channel channel = montage.get(c);
      firstValid[c] = mixesAll || !channel.isGoodEeg() ? latest : 0;
      if (!channel.isGoodEeg()) {
        names.add(channel.name());
        context.attach(new Rebuilt(channel));
        mended =
            mended.with(
                c,
                new Channel(
                    channel.name(),
                    channel.type(),
                    channel.unit(),
                    channel.position(),
                    Optional.empty()));
      }
    }
    if (!names.isEmpty()) {
      context.report(
          FindingCode.CHANNELS_REBUILT
              .of(
                  "The results for "
                      + Words.list("bad channel", names)
                      + " are estimated from the other channels.")
              .onChannels(names));
    }
    return input.withMontage(mended).withFirstValid(firstValid);
  }

  static Evoked average(TimeLocked data, Context context) {
    return data instanceof Epochs epochs ? epochs.average(context.isolated()) : (Evoked) data;
  }
}
