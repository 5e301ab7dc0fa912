package org.pulsebench.steps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Channel;
import org.pulsebench.core.data.ChannelType;
import org.pulsebench.core.data.Excerpts;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.Position;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.data.TenFive;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.signal.Vectors;

/**
 * Makes the electrode that the EEG was recorded against a channel like the others. Its signal is
 * zero by definition, and an average reference without it is biased.
 */
final class OnlineReference {
  private static final String NONE = "none";

  /** Where caps have their reference, with EGI's names for the vertex. */
  private static final Pattern USUAL =
      Pattern.compile(
          "(?i)(eeg["
              + " _-]*)?((fp|af|f|fc|c|cp|p|po|o|n)z|[am][12]|tp(9|10)|v?ref(erence)?|nose|vertex.*|e(33|65|129|257))(-.*)?");

  /** Integers may not be able to hold an exact zero. */
  private static final double ZERO_UV = 2;

  /** All channels contain their reference, so their mean has at least this share of their power. */
  private static final double COMMON_SHARE = 0.2;

  /** An average reference leaves less than this. */
  private static final double NO_COMMON_SHARE = 1e-4;

  /** Beside the reference, the EEG is about as large as between any two neighbours. */
  private static final double NEIGHBOUR_RATIO = 1.6;

  /** And it is about the smallest on the head. */
  private static final double QUIETEST_RATIO = 1.3;

  private static final int NEIGHBOURS = 4;
  private static final int FIRST_SAMPLES = 20;

  private final Recording input;
  private final Montage montage;
  private final Excerpts excerpts;

  private OnlineReference(Recording input) {
    this.input = input;
    montage = input.montage();
    excerpts = Excerpts.of(input);
  }

  /** With the name that the user gave, if any; else the file's, or that of a channel of zeros. */
  static Recording include(Recording input, String given, Context context) {
    if (given.equalsIgnoreCase(NONE) || input.montage().goodEeg().length == 0) {
      return input.withMontage(input.montage().withReference(""));
    }
    Optional<String> name = given.isEmpty() ? input.montage().reference() : Optional.of(given);
    if (name.isEmpty() && !startsWithZeros(input)) {
      return input;
    }
    OnlineReference own = new OnlineReference(input);
    OptionalInt present = name.isPresent() ? input.montage().find(name.get()) : OptionalInt.empty();
    if (present.isPresent() && own.isZero(present.getAsInt())) {
      return own.adopted(present.getAsInt(), "is the online reference. It", context);
    }
    if (present.isPresent() && !given.isEmpty()) {
      throw new InputException(
          "Channel "
              + given
              + " is not zero, so the EEG was not recorded against it. To change the reference,"
              + " give --set reference.to="
              + given
              + ".");
    }
    if (name.isPresent() && present.isEmpty() && (!given.isEmpty() || own.lacksSite(name.get()))) {
      return own.added(name.get(), context);
    }
    // A name whose channel has a signal is left from before a change of the reference.
    return own.inferred(present.isPresent() || name.isEmpty(), context);
  }

  /**
   * Spares most recordings the reading of excerpts, which a live one would repeat at each pulse.
   */
  private static boolean startsWithZeros(Recording input) {
    double[][] start = input.read(0, (int) Math.min(input.sampleCount(), FIRST_SAMPLES));
    return Arrays.stream(input.montage().goodEeg())
        .anyMatch(c -> start[c].length > 0 && isZero(start[c]));
  }

  private boolean isZero(int channel) {
    return isZero(excerpts.samples(channel));
  }

  private static boolean isZero(double[] samples) {
    return Math.abs(samples[0]) < ZERO_UV
        && Arrays.stream(samples).allMatch(value -> value == samples[0]);
  }

  /**
   * A scalp site does not belong among the contacts of a grid, nor in data that has left it behind.
   */
  private boolean lacksSite(String name) {
    boolean scalp =
        montage.hasStandardLabels()
            || montage.pick(montage.eeg()).names().stream()
                .allMatch(label -> label.matches("E\\d+"));
    return scalp
        && TenFive.position(name).isPresent()
        && !(commonShare(montage.goodEeg()) < NO_COMMON_SHARE);
  }

  private Recording inferred(boolean unnamed, Context context) {
    int[] zeros =
        Arrays.stream(montage.goodEeg())
            .filter(c -> USUAL.matcher(montage.get(c).name()).matches() && isZero(c))
            .toArray();
    int[] others = Arrays.stream(montage.goodEeg()).filter(c -> !isZero(c)).toArray();
    if (zeros.length == 1
        && (unnamed || montage.reference().flatMap(TenFive::position).isEmpty())
        && commonShare(others) > Math.max(COMMON_SHARE, 1.5 / others.length)
        && !isFarFromReference(zeros[0], others)) {
      return adopted(
          zeros[0],
          "is zero, and the others share a signal, so it was taken as the online reference. If it"
              + " is faulty, give --set channels.reference=none. It",
          context);
    }
    return unnamed ? input.withMontage(montage.withReference("")) : input;
  }

  private Recording adopted(int channel, String why, Context context) {
    String name = montage.get(channel).name();
    if (montage.get(channel).fault().isEmpty()) {
      report(name, "Channel " + name + " " + why, context);
    }
    return input.withMontage(
        montage.with(channel, montage.get(channel).withType(ChannelType.EEG)).withReference(name));
  }

  private Recording added(String name, Context context) {
    report(name, "The online reference " + name + " was added as a channel of zeros. It", context);
    List<Channel> channels = new ArrayList<>(montage.channels());
    channels.add(
        Channel.of(name)
            .withType(ChannelType.EEG)
            .withPosition(TenFive.position(name).flatMap(this::amongTheOthers)));
    return input.mapChannels(
        new Montage(channels).withReference(name),
        block -> {
          double[][] more = Arrays.copyOf(block, block.length + 1);
          more[block.length] = new double[block[0].length];
          return more;
        });
  }

  private static void report(String name, String start, Context context) {
    context.note("The online reference " + name + " counted as a channel.");
    context.report(
        FindingCode.ONLINE_REFERENCE
            .of(start + " joins an average reference and the results.")
            .onChannels(List.of(name)));
  }

  /** Measured positions have their own origin, so a site moves as its neighbours have. */
  private Optional<Position> amongTheOthers(Position site) {
    int[] placed = montage.placedEeg();
    List<Position> shifts =
        montage.pick(placed).channels().stream()
            .filter(channel -> TenFive.position(channel.name()).isPresent())
            .sorted(
                Comparator.comparingDouble(
                    channel -> TenFive.position(channel.name()).get().distanceMm(site)))
            .limit(NEIGHBOURS)
            .map(channel -> channel.position().get().minus(TenFive.position(channel.name()).get()))
            .toList();
    if (placed.length == 0) {
      return Optional.empty();
    }
    if (shifts.isEmpty()) {
      Position centre = montage.centre();
      double radiusMm =
          Vectors.median(
              Arrays.stream(placed)
                  .mapToDouble(c -> montage.get(c).position().get().distanceMm(centre))
                  .toArray());
      return Optional.of(centre.plus(site.times(radiusMm / site.radiusMm())));
    }
    return shifts.stream()
        .reduce(Position::plus)
        .map(sum -> site.plus(sum.times(1.0 / shifts.size())));
  }

  /** The power of the channels' mean, as a share of their usual power. */
  private double commonShare(int[] channels) {
    int[] finite =
        Arrays.stream(channels)
            .filter(c -> Double.isFinite(Excerpts.size(excerpts.deviations(c), 0.5)))
            .toArray();
    List<double[][]> means =
        excerpts.pieces().stream()
            .map(
                piece -> {
                  double[] mean = new double[piece[0].length];
                  Arrays.stream(finite)
                      .forEach(c -> Vectors.addScaled(mean, 1.0 / finite.length, piece[c]));
                  return new double[][] {mean};
                })
            .toList();
    double usual =
        Vectors.median(
            Arrays.stream(finite)
                .mapToDouble(c -> Excerpts.size(excerpts.deviations(c), 0.5))
                .toArray());
    return Math.pow(Excerpts.size(new Excerpts(means).deviations(0), 0.5) / usual, 2);
  }

  /**
   * A dead channel's neighbours are as large as any, and differ less among themselves than from
   * zero.
   */
  private boolean isFarFromReference(int channel, int[] others) {
    int[] placed =
        Arrays.stream(others).filter(c -> montage.get(c).position().isPresent()).toArray();
    if (montage.get(channel).position().isEmpty() || placed.length < 2) {
      return false;
    }
    double[] ratios =
        nearest(channel, placed)
            .limit(NEIGHBOURS)
            .mapToDouble(
                neighbour -> {
                  double[] trace = excerpts.deviations(neighbour);
                  double size = Excerpts.size(trace, 0.5);
                  Vectors.addScaled(
                      trace,
                      -1,
                      excerpts.deviations(nearest(neighbour, placed).findFirst().orElseThrow()));
                  return size / Excerpts.size(trace, 0.5);
                })
            .toArray();
    double[] sizes =
        nearest(channel, placed)
            .mapToDouble(c -> Excerpts.size(excerpts.deviations(c), 0.5))
            .toArray();
    double near = Vectors.median(Arrays.stream(sizes).limit(NEIGHBOURS).toArray());
    double quietest = Vectors.median(Arrays.stream(sizes).sorted().limit(NEIGHBOURS).toArray());
    return Vectors.median(ratios) > NEIGHBOUR_RATIO || near > QUIETEST_RATIO * quietest;
  }

  private Stream<Integer> nearest(int channel, int[] among) {
    Position own = montage.get(channel).position().get();
    return Arrays.stream(among)
        .filter(c -> c != channel)
        .boxed()
        .sorted(Comparator.comparingDouble(c -> montage.get(c).position().get().distanceMm(own)));
  }
}
