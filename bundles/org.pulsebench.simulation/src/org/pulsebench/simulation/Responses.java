package org.pulsebench.simulation;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.Position;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.io.Formats;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.signal.Matrices;
import org.pulsebench.signal.Resampler;
import org.pulsebench.signal.Vectors;

/**
 * Responses that differ between subjects in shape, size and spread, as channels × samples from the
 * pulse on.
 */
final class Responses {
  /**
   * Latency and width in ms, and relative size. A width of zero stands for a wave that rises at
   * once and peaks at its latency.
   */
  private static final Map<ResponseKind, double[][]> WAVES =
      Map.of(
          ResponseKind.NONE, new double[0][],
          ResponseKind.NARROW,
              new double[][] {
                {16, 3, -0.6},
                {31, 4.5, 1},
                {46, 5, -1},
                {62, 7, 0.7},
                {102, 16, -1.4},
                {185, 30, 1.1}
              },
          ResponseKind.BROAD,
              new double[][] {{42, 18, 1}, {75, 22, -0.4}, {120, 32, -0.8}, {210, 50, 0.6}},
          ResponseKind.INSTANT,
              new double[][] {
                {10, 0, -0.5}, {26, 0, 1}, {58, 11, 0.5}, {108, 20, -1}, {195, 36, 0.7}
              },
          ResponseKind.CHILD, new double[][] {{52, 9, 0.2}, {118, 34, -1}, {245, 45, 0.25}});

  /** How far out the sources lie, as a share of the head's radius. */
  private static final double FOCAL = 0.7;

  private static final double WIDE = 0.45;
  private static final int REAL_COMPONENTS = 6;

  private final Scalp scalp;
  private final TimeAxis times;
  private final Random random;
  private final double eccentricity;

  Responses(Scalp scalp, TimeAxis times, Random random) {
    this.scalp = scalp;
    this.times = times;
    this.random = random;
    eccentricity = random.nextBoolean() ? FOCAL : WIDE;
  }

  double[][] of(ResponseKind kind, Optional<Double> peakUv, double n100) {
    double least = kind == ResponseKind.CHILD ? 15 : 2;
    double drawnUv = least * Math.pow(40 / least, random.nextDouble());
    Waveforms waves = new Waveforms(scalp, times);
    double[][] response = waves.blank();
    double[][] late = waves.blank();
    for (double[] wave : WAVES.getOrDefault(kind, new double[0][])) {
      double latencyMs = wave[0] * (1 + 0.07 * random.nextGaussian());
      double size = wave[2] * Math.exp(0.25 * random.nextGaussian());
      waves.add(
          Waveforms.isN100(wave) ? late : response,
          map(),
          ms ->
              size
                  * (wave[1] == 0
                      ? ms / latencyMs * Math.exp(1 - ms / latencyMs)
                      : -Math.expm1(-ms / 4) * Waveforms.bell(ms, latencyMs, wave[1])));
    }
    // The other waves keep their size, whatever the N100's factor.
    double whole = peak(Matrices.addScaled(Vectors.copy(response), 1, late));
    return Matrices.addScaled(
        waves.blank(),
        whole > 0 ? peakUv.orElse(drawnUv) / whole : 0,
        Matrices.addScaled(response, n100, late));
  }

  /** A real TEP, less its baseline. */
  double[][] from(Path file, Montage cap, Optional<Double> peakUv, Context context) {
    Evoked real = read(file, context);
    int[] good = real.montage().goodEeg();
    double[][] response;
    if (cap.names().stream()
        .allMatch(
            name ->
                real.montage().find(name).stream()
                    .anyMatch(c -> real.montage().get(c).isGoodEeg()))) {
      response =
          cap.names().stream()
              .map(name -> course(real, real.montage().indexOf(name)))
              .toArray(double[][]::new);
    } else {
      double[][] traces =
          Arrays.stream(good).mapToObj(c -> course(real, c)).toArray(double[][]::new);
      int count = Math.min(REAL_COMPONENTS, Math.min(good.length, scalp.size()));
      double[][] courses =
          Matrices.times(
              Arrays.copyOf(Matrices.eigen(Matrices.gram(traces)).vectors(), count), traces);
      // Orthogonal, as the real maps are, so that each component keeps its share.
      List<double[]> maps = new ArrayList<>();
      while (maps.size() < count) {
        double[] map =
            Matrices.projectOut(new double[][] {map()}, maps.toArray(double[][]::new))[0];
        Vectors.scale(map, 1 / Vectors.norm(map));
        maps.add(map);
      }
      response =
          withPeak(
              Matrices.times(Matrices.transpose(maps.toArray(double[][]::new)), courses),
              peak(traces));
    }
    return peakUv.isPresent() ? withPeak(response, peakUv.get()) : response;
  }

  private static Evoked read(Path file, Context context) {
    try (Recording recording = Formats.open(file, context)) {
      TimeAxis own =
          recording
              .trialTimes()
              .filter(
                  axis -> recording.trialCount() == 1 && axis.startMs() < -5 && axis.endMs() > 80)
              .orElseThrow(
                  () ->
                      new InputException(
                          file,
                          "it is not one average that runs from before the pulse to past 80 ms."
                              + " Give a file shaped like tep.csv."));
      double[][] samples = recording.read(0, own.count());
      Montage montage = recording.montage();
      for (int c : montage.goodEeg()) {
        montage =
            Double.isFinite(Vectors.norm(samples[c]))
                ? montage
                : montage.with(c, montage.get(c).withFault("has missing samples"));
      }
      if (montage.goodEeg().length == 0) {
        throw new InputException(
            file, "it has no EEG channel without missing samples. Give another TEP.");
      }
      return Evoked.of(montage, own, samples);
    } catch (IOException e) {
      throw new InputException(file, e);
    }
  }

  /** It fades in over 2 ms and out over 50, so that the recording has no step. */
  private double[] course(Evoked real, int channel) {
    TimeAxis own = real.times();
    double[] trace = real.trace(channel);
    double baseline = Vectors.mean(trace, own.from(-100), own.to(-5));
    double[] course =
        new Resampler(own.position(0), own.rateHz() / times.rateHz(), times.count()).apply(trace);
    double endMs = Math.min(own.endMs(), times.endMs());
    Arrays.setAll(
        course,
        i ->
            (course[i] - baseline)
                * Math.min(1, times.timeMs(i) / 2)
                * Math.max(0, Math.min(1, (endMs - times.timeMs(i)) / 50)));
    return course;
  }

  private double[] map() {
    Position above =
        Scalp.at(Math.abs(38 + 16 * random.nextGaussian()), -85 + 30 * random.nextGaussian());
    return scalp.dipole(above, eccentricity, 0.4, random);
  }

  /** Under the average reference, in which amplitudes are usually given. */
  static double peak(double[][] waves) {
    double largest = 0;
    for (double[] map : Matrices.transpose(waves)) {
      double mean = map.length > 1 ? Vectors.mean(map, 0, map.length) : 0;
      for (double value : map) {
        largest = Math.max(largest, Math.abs(value - mean));
      }
    }
    return largest;
  }

  private static double[][] withPeak(double[][] waves, double peakUv) {
    double largest = peak(waves);
    Arrays.stream(waves).forEach(wave -> Vectors.scale(wave, largest > 0 ? peakUv / largest : 0));
    return waves;
  }
}
