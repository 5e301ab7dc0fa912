package org.pulsebench.simulation;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.pulsebench.core.data.Position;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.signal.Vectors;

/** Builds what follows each pulse, as channels × samples from the pulse on. */
final class Waveforms {
  /** Latency, width and size of each component, and the polar angle and azimuth of its source. */
  private static final double[][] COMPONENTS = {
    {15, 2.8, -0.7, 42, -70}, {30, 4.5, 1.0, 22, -60}, {45, 5, -0.9, 42, -105},
    {60, 7, 0.8, 50, -115}, {100, 17, -1.6, 20, -80}, {180, 32, 1.3, 8, 0}
  };

  /** The shortest and longest time constant of each exponential, and its typical size. */
  private static final double[][] EXPONENTIALS = {{1, 3, 1500}, {4, 14, 200}, {20, 120, 12}};

  private final Scalp scalp;
  private final TimeAxis times;

  Waveforms(Scalp scalp, TimeAxis times) {
    this.scalp = scalp;
    this.times = times;
  }

  double[][] blank() {
    return new double[scalp.size()][times.count()];
  }

  void add(double[][] target, double[] pattern, DoubleUnaryOperator courseByMs) {
    double[] course = Arrays.stream(times.timesMs()).map(courseByMs).toArray();
    for (int c = 0; c < target.length; c++) {
      Vectors.addScaled(target[c], pattern[c], course);
    }
  }

  private double[][] withEarlyRms(double[][] waves, double rmsUv) {
    return scaled(waves, rmsUv / earlyRms(waves));
  }

  private double earlyRms(double[][] waves) {
    double[] each =
        Arrays.stream(waves)
            .mapToDouble(wave -> Vectors.rms(wave, times.from(15), times.to(80)))
            .toArray();
    return Vectors.rms(each, 0, each.length);
  }

  private static double[][] scaled(double[][] waves, double factor) {
    Arrays.stream(waves).forEach(wave -> Vectors.scale(wave, factor));
    return waves;
  }

  /** Of a wave given as its latency, width and size. */
  static boolean isN100(double[] wave) {
    return wave[0] > 90 && wave[0] < 130;
  }

  static double bell(double ms, double centreMs, double widthMs) {
    return Math.exp(-0.5 * Math.pow((ms - centreMs) / widthMs, 2));
  }

  /** N15 to P180, each from its own dipole, and a little different in every subject. */
  double[][] response(double rmsUv, double n100, Random random) {
    double[][] waves = blank();
    double[][] usual = blank();
    for (double[] component : COMPONENTS) {
      double latencyMs = component[0] * (1 + 0.05 * random.nextGaussian());
      double size = component[2] * Math.exp(0.2 * random.nextGaussian());
      Position source =
          Scalp.at(
              component[3] + 5 * random.nextGaussian(), component[4] + 10 * random.nextGaussian());
      double[] pattern = scalp.dipole(source, 0.3, random);
      double factor = isN100(component) ? n100 : 1;
      add(waves, pattern, ms -> factor * size * bell(ms, latencyMs, component[1]));
      add(usual, pattern, ms -> size * bell(ms, latencyMs, component[1]));
    }
    // The N100 reaches into the early range, but its factor must not change the other waves.
    return scaled(waves, rmsUv / earlyRms(usual));
  }

  /** Three exponentials of random sign in each electrode, larger near the coil. */
  double[][] exponentials(double rmsUv, Random random) {
    double[] nearness = scalp.patch(Scalp.COIL, 40);
    double[][] waves = new double[scalp.size()][];
    for (int c = 0; c < waves.length; c++) {
      waves[c] = electrodeDecay(random);
      Vectors.scale(waves[c], 0.4 + nearness[c]);
    }
    return withEarlyRms(waves, rmsUv);
  }

  /** Exponentials that spread over about 20°, as those of the skin or of a bundle of leads do. */
  double[][] shared(double rmsUv, Random random) {
    return rmsUv == 0 ? blank() : withEarlyRms(scalp.blur(exponentials(1, random), 20), rmsUv);
  }

  /** The exponentials of the reference electrode. */
  double[][] common(double rmsUv, Random random) {
    double[] decay = electrodeDecay(random);
    return withEarlyRms(
        Stream.generate(decay::clone).limit(scalp.size()).toArray(double[][]::new), rmsUv);
  }

  private double[] electrodeDecay(Random random) {
    double[] wave = new double[times.count()];
    for (double[] kind : EXPONENTIALS) {
      double tauMs = kind[0] * Math.pow(kind[1] / kind[0], random.nextDouble());
      double size = kind[2] * random.nextGaussian();
      Arrays.setAll(wave, i -> wave[i] + size * Math.exp(-times.timeMs(i) / tauMs));
    }
    return wave;
  }

  /** Each electrode against the reference, with the parameters of Freche's figure 3. */
  double[][] skin(double rmsUv, Random random) {
    SkinCapacitor reference = new SkinCapacitor(2, 0.5, 0);
    double[] referenceWave = Arrays.stream(times.timesMs()).map(reference::voltage).toArray();
    double[][] waves = new double[scalp.size()][];
    for (int c = 0; c < waves.length; c++) {
      SkinCapacitor electrode =
          new SkinCapacitor(
              2, 0.05 + 0.95 * random.nextDouble(), 2 * Math.pow(random.nextDouble(), 2));
      waves[c] = Arrays.stream(times.timesMs()).map(electrode::voltage).toArray();
      Vectors.addScaled(waves[c], -1, referenceWave);
    }
    return withEarlyRms(waves, rmsUv);
  }

  /** The induced voltage itself, which rings for a millisecond. */
  double[][] pulse(Random random) {
    double[] pattern = scalp.patch(Scalp.COIL, 50);
    Arrays.setAll(pattern, c -> (random.nextBoolean() ? 1 : -1) * (8000 + 30_000 * pattern[c]));
    double[][] waves = blank();
    add(waves, pattern, ms -> ms < 1 ? Math.cos(2 * Math.PI * ms / 0.45) * (1 - ms) : 0);
    return waves;
  }

  /** A biphasic twitch at 3–12 ms from two overlapping muscles at the left temple. */
  double[][] muscle(double peakUv, Random random) {
    double[][] waves = blank();
    for (double azimuth : new double[] {-60, -95}) {
      double shiftMs = 0.5 * random.nextGaussian();
      double[] pattern =
          scalp.patch(
              Scalp.at(70 + 8 * random.nextGaussian(), azimuth + 8 * random.nextGaussian()), 24);
      add(waves, pattern, ms -> bell(ms, 5 + shiftMs, 1.2) - 0.75 * bell(ms, 8.5 + shiftMs, 1.9));
    }
    double peak =
        Arrays.stream(waves).flatMapToDouble(Arrays::stream).map(Math::abs).max().orElse(1);
    return scaled(waves, peak > 0 ? peakUv / peak : 0);
  }

  /** Two brief blips 20 ms apart, as the stimulator's capacitors fill again. */
  double[][] recharge(double peakUv, Random random) {
    double atMs = 30 + 20 * random.nextDouble();
    double[][] waves = blank();
    add(
        waves,
        scalp.patch(Scalp.COIL, 60),
        ms -> peakUv * (bell(ms, atMs, 0.25) + bell(ms, atMs + 20, 0.25)));
    return waves;
  }

  /**
   * One scalp muscle: biphasic at 5–10 ms, with a tail of 5% that lasts to 40 ms, and a field with
   * two poles.
   */
  double[][] scalpMuscle(double mostUv, double azimuthDegrees, Random random) {
    double peakUv = mostUv * (0.3 + 0.7 * random.nextDouble());
    double firstMs = 4.8 + 1.2 * random.nextDouble();
    double polar = 72 + 7 * random.nextGaussian();
    double azimuth = azimuthDegrees + 7 * random.nextGaussian();
    double[] pattern = scalp.patch(Scalp.at(polar, azimuth), 16 + 10 * random.nextDouble());
    Vectors.addScaled(
        pattern, -0.5 * random.nextDouble(), scalp.patch(Scalp.at(polar - 25, azimuth), 20));
    double[][] waves = blank();
    add(
        waves,
        pattern,
        ms ->
            peakUv
                * (bell(ms, firstMs, 1.3)
                    - 0.8 * bell(ms, firstMs + 4, 1.7)
                    + 0.05 * bell(ms, 17, ms < 17 ? 4 : 10)));
    return waves;
  }

  /**
   * The stimulator's recharge as a damped swing of a few ms, whose size differs between electrodes.
   */
  double[][] rechargeTransient(double peakUv, Random random) {
    double atMs = 25 + 105 * random.nextDouble();
    double[] pattern = scalp.patch(Scalp.COIL, 55);
    Arrays.setAll(pattern, c -> peakUv * (pattern[c] + 0.2 * random.nextGaussian()));
    double[][] waves = blank();
    add(waves, pattern, ms -> bell(ms, atMs, 0.7) - 0.4 * bell(ms, atMs + 2, 1));
    return waves;
  }
}
