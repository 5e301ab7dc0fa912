package org.pulsebench.simulation;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pulsebench.core.data.Channel;
import org.pulsebench.core.data.Event;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.Position;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.data.SampleSource;
import org.pulsebench.core.data.TenFive;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.io.TableWriter;
import org.pulsebench.signal.Vectors;

/** One simulated subject under median nerve stimulation. */
final class SsepSimulation {
  static final double MAINS_HZ = 50;

  private static final double PITCH_MM = 8.6;
  private static final double CORTEX_PITCH_MM = 5;
  private static final double CORTEX_RADIUS_MM = 72;
  private static final double INTERVAL_MS = 1000 / 1.4;
  private static final double LEAD_MS = 600;
  private static final double WAVEFORM_MS = 200;
  private static final double STIMULUS_UV = 40;
  private static final double DRIFT_UV = 150;

  private final SsepSettings settings;
  private final long seed;
  private final List<Source> sources = new ArrayList<>();
  private final Montage montage;
  private final Set<Integer> bad = new TreeSet<>();

  /**
   * The hand area of one hemisphere.
   *
   * @param forward perpendicular to the sulcus there
   */
  private record Source(Position above, Position forward, double firstMs, double secondMs) {}

  SsepSimulation(SsepSettings settings, long seed) {
    this.settings = settings;
    this.seed = seed;
    Random random = new Random(new SplittableRandom(seed).nextLong());
    double firstMs = settings.n20Ms().orElse(18.5 + 5 * random.nextDouble());
    double secondMs = firstMs + 10 + 10 * random.nextDouble();
    for (int side : new int[] {-1, 1}) {
      Position above =
          Scalp.at(40 + 3 * random.nextGaussian(), side * (90 + 5 * random.nextGaussian()));
      // The sulcus runs forward as it runs down.
      Position outward = new Position(0, 1, 0).cross(above).times(side / above.radiusMm());
      double slant = Math.toRadians(20 + 5 * random.nextGaussian());
      Position forward =
          above
              .cross(outward)
              .times(side * Math.cos(slant) / above.radiusMm())
              .minus(outward.times(Math.sin(slant)));
      sources.add(
          new Source(
              above,
              forward,
              firstMs + random.nextDouble() - 0.5,
              secondMs + 2 * random.nextDouble() - 1));
    }
    List<Position> positions = settings.layout() == SsepSettings.Layout.SCALP ? patch() : grid();
    montage =
        new Montage(
            IntStream.range(0, positions.size())
                .mapToObj(
                    k -> Channel.of("E" + (k + 1)).withPosition(Optional.of(positions.get(k))))
                .toList());
    random
        .ints(0, positions.size())
        .distinct()
        .limit(Math.round(settings.badShare() * positions.size()))
        .forEach(bad::add);
  }

  /**
   * The points of a triangular lattice nearest to the vertex, reaching twice as far to the sides.
   */
  private List<Position> patch() {
    double radius = Position.HEAD_RADIUS_MM;
    List<Position> lattice = new ArrayList<>();
    for (int row = 18; row >= -18; row--) {
      double latitude = row * PITCH_MM * Math.sqrt(3) / 2 / radius;
      double step = PITCH_MM / radius / Math.cos(latitude);
      for (int column = -40; column <= 40; column++) {
        double angle = (column + 0.25 + 0.5 * Math.floorMod(row, 2)) * step;
        if (Math.abs(angle) < 2.3) {
          lattice.add(
              new Position(
                      Math.cos(latitude) * Math.sin(angle),
                      Math.sin(latitude),
                      Math.cos(latitude) * Math.cos(angle))
                  .times(radius));
        }
      }
    }
    double stretch = settings.channels() <= 512 ? 2 : 1;
    ToDoubleFunction<Position> distance =
        p ->
            p.polarDegrees()
                * Math.hypot(
                    Math.sin(Math.toRadians(p.azimuthDegrees())),
                    stretch * Math.cos(Math.toRadians(p.azimuthDegrees())));
    Set<Position> nearest =
        lattice.stream()
            .sorted(Comparator.comparingDouble(distance))
            .limit(settings.channels())
            .collect(Collectors.toSet());
    return lattice.stream().filter(nearest::contains).toList();
  }

  /**
   * A square grid along the head's axes on the left cortex, across the sulcus, barely so, or well
   * behind it.
   */
  private List<Position> grid() {
    int columns = (int) Math.ceil(Math.sqrt(settings.channels()));
    Position centre = sources.get(0).above().times(CORTEX_RADIUS_MM / Position.HEAD_RADIUS_MM);
    Position across = new Position(0, 1, 0).cross(centre).times(1 / centre.radiusMm());
    double backMm =
        switch (settings.layout()) {
          case BEHIND -> CORTEX_PITCH_MM * (0.75 * columns + 1);
          case EDGE -> CORTEX_PITCH_MM * (columns / 2.0 - 1);
          default -> 1;
        };
    return IntStream.range(0, settings.channels())
        .mapToObj(
            k ->
                centre
                    .plus(across.times(CORTEX_PITCH_MM * (k % columns - (columns - 1) / 2.0)))
                    .plus(
                        new Position(
                            0, CORTEX_PITCH_MM * ((columns - 1) / 2.0 - k / columns) - backMm, 0)))
        .map(point -> point.times(CORTEX_RADIUS_MM / point.radiusMm()))
        .toList();
  }

  Montage montage() {
    return montage;
  }

  /** Only a patch over both hemispheres has a use for the left hand. */
  List<String> hands() {
    return settings.layout() == SsepSettings.Layout.SCALP
        ? List.of("right", "left")
        : List.of("right");
  }

  /** Which side of its hemisphere's sulcus an electrode lies on. */
  String side(int channel) {
    Position position = montage.get(channel).position().get();
    Source source = sources.get(position.xMm() <= 0 || hands().size() == 1 ? 0 : 1);
    return position.dot(source.forward()) > 0 ? "anterior" : "posterior";
  }

  List<String> badChannels() {
    return bad.stream().map(c -> montage.get(c).name()).toList();
  }

  /** The electrodes, and then the nasion and the ears. */
  Map<String, Position> positions() {
    Map<String, Position> positions = new LinkedHashMap<>();
    montage.channels().forEach(channel -> positions.put(channel.name(), channel.position().get()));
    positions.put("LPA", TenFive.position("T9").get());
    positions.put("Nasion", TenFive.position("Nz").get());
    positions.put("RPA", TenFive.position("T10").get());
    return positions;
  }

  /** Each channel with its true side. */
  void writeTruth(Path file) throws IOException {
    try (TableWriter truth = new TableWriter(file, List.of("channel", "label"))) {
      for (int c = 0; c < montage.size(); c++) {
        truth.row(montage.get(c).name(), side(c));
      }
    }
  }

  double firstMs(int hand) {
    return sources.get(hand).firstMs();
  }

  /** The recording of the first or the second of {@link #hands}. */
  Recording recording(int hand) {
    return recording(hand, Variation.NONE, 0);
  }

  /** A session other than 0 has another background and another decay. */
  Recording recording(int hand, Variation variation, int session) {
    Random brain = new Random(new SplittableRandom(seed).nextLong() + hand + 1);
    Scalp scalp = new Scalp(montage);
    TimeAxis times = TimeAxis.spanning(0, WAVEFORM_MS, settings.rateHz());
    double[][] response =
        variation.sized(response(sources.get(hand), scalp, variation.stretch(times), brain));
    Random random = session == 0 ? brain : new Random(brain.nextLong() + session);
    addDecay(
        response,
        scalp,
        times,
        new Random(new SplittableRandom(seed + hand + session).split().nextLong()));
    double[] stimulus = scalp.patch(Scalp.at(120, hand == 0 ? 90 : -90), 70);
    List<Event> events =
        IntStream.range(0, settings.trials())
            .mapToObj(
                k ->
                    new Event(
                        Math.round((LEAD_MS + k * INTERVAL_MS) / times.stepMs()),
                        "Stimulus/S  1",
                        true))
            .toList();
    long count = events.get(events.size() - 1).sample() + Math.round(LEAD_MS / times.stepMs());
    Background background =
        new Background(
            scalp,
            settings.rateHz(),
            count,
            new Background.Sizes(
                settings.backgroundUv(), settings.noiseUv(), settings.mainsUv(), MAINS_HZ),
            random);
    SampleSource source =
        (from, length) -> {
          double[][] samples = background.read(from, length);
          for (int trial = 0; trial < events.size(); trial++) {
            long shift = events.get(trial).sample() - from;
            for (int i = (int) Math.max(0, Math.min(times.count(), -shift));
                i < Math.min(times.count(), length - shift);
                i++) {
              // The stimulus lasts 0.5 ms, and alternates.
              double artifact = times.timeMs(i) < 0.5 ? STIMULUS_UV * (trial % 2 == 0 ? 1 : -1) : 0;
              for (int c = 0; c < samples.length; c++) {
                samples[c][(int) (i + shift)] += response[c][i] + artifact * stimulus[c];
              }
            }
          }
          for (int c : bad) {
            Arrays.setAll(
                samples[c],
                i ->
                    samples[c][i]
                        + DRIFT_UV
                            * settings.backgroundUv()
                            / 8
                            * Math.sin((from + i) * times.stepMs() / (40 + c % 50)));
          }
          if (settings.inverted()) {
            Arrays.stream(samples).forEach(trace -> Vectors.scale(trace, -1));
          }
          return samples;
        };
    return new Recording(montage, settings.rateHz(), count, source).withEvents(events);
  }

  /**
   * N20 and its opposite from a tangential dipole that is not quite true to the sulcus, a radial
   * P22, and the far-field P14.
   */
  private double[][] response(Source source, Scalp scalp, TimeAxis times, Random random) {
    double depth = settings.layout() == SsepSettings.Layout.SCALP ? 0.62 : 0.84;
    Position moment =
        source
            .forward()
            .plus(
                new Position(random.nextGaussian(), random.nextGaussian(), random.nextGaussian())
                    .times(0.05));
    double[] tangential = scalp.dipole(source.above().times(depth), moment);
    double[] radial = scalp.dipole(source.above().times(depth), source.above());
    double[] deep = scalp.dipole(new Position(0, -10, -20), new Position(0, 0.3, 1));
    Stream.of(tangential, radial, deep)
        .forEach(
            pattern ->
                Vectors.scale(
                    pattern,
                    settings.responseUv() / Arrays.stream(pattern).map(Math::abs).max().orElse(1)));
    Waveforms waves = new Waveforms(scalp, times);
    double[][] response = waves.blank();
    waves.add(
        response,
        tangential,
        ms ->
            Waveforms.bell(ms, source.firstMs(), 2.2)
                - 1.1 * Waveforms.bell(ms, source.secondMs(), 4));
    waves.add(
        response,
        radial,
        ms -> settings.radialShare() * Waveforms.bell(ms, source.firstMs() + 2.5, 2));
    waves.add(response, deep, ms -> 0.6 * Waveforms.bell(ms, source.firstMs() - 6, 1.3));
    return response;
  }

  /**
   * A gradient across the electrodes, each of which adds its own size, time constant and slow tail.
   */
  private void addDecay(double[][] response, Scalp scalp, TimeAxis times, Random random) {
    double[] gradient = scalp.patch(Scalp.at(120, 360 * random.nextDouble()), 70);
    double mean = Vectors.mean(gradient, 0, gradient.length);
    double spread = Vectors.standardDeviation(gradient);
    for (int c = 0; c < response.length; c++) {
      double uv =
          settings.decayUv()
              * (0.5 + 0.7 * (gradient[c] - mean) / spread + 0.4 * random.nextGaussian());
      double tauMs = settings.decayMs() * Math.exp(0.25 * random.nextGaussian());
      double tail = 0.05 * random.nextGaussian();
      Vectors.addScaled(
          response[c],
          uv,
          Arrays.stream(times.timesMs())
              .map(ms -> Math.exp(-ms / tauMs) + tail * Math.exp(-ms / (5 * tauMs)))
              .toArray());
    }
  }
}
