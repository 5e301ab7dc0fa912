package org.pulsebench.simulation;

import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.pulsebench.core.Progress;
import org.pulsebench.core.data.Position;
import org.pulsebench.signal.Vectors;

/** Ongoing EEG, sensor noise, mains and offsets. Any range can be asked for, in any order. */
final class Background {
  private static final int SOURCES = 48;
  private static final int ALPHA_SOURCES = 4;
  private static final double SOURCE_RATE_HZ = 500;
  private static final double OFFSET_UV = 100;

  /** Low-passed noises with these corners and equal power add up to a 1/f spectrum. */
  private static final double[] CORNERS_HZ = {0.7, 2, 6, 18, 54};

  private final double rateHz;
  private final double noiseUv;
  private final double mainsUv;
  private final double mainsHz;
  private final long noiseSeed;
  private final double[][] patterns = new double[SOURCES][];
  private final float[][] sources = new float[SOURCES][];
  private final double[] offsets;
  private final double[][] mainsWeights;

  /** The sizes of the parts, all RMS but the mains' amplitude. */
  record Sizes(double backgroundUv, double noiseUv, double mainsUv, double mainsHz) {}

  Background(Scalp scalp, double rateHz, long sampleCount, Sizes sizes, Random random) {
    this.rateHz = rateHz;
    noiseUv = sizes.noiseUv();
    mainsUv = sizes.mainsUv();
    mainsHz = sizes.mainsHz() + 0.01 * random.nextGaussian();
    noiseSeed = random.nextLong();
    offsets =
        DoubleStream.generate(() -> OFFSET_UV * random.nextGaussian())
            .limit(scalp.size())
            .toArray();
    mainsWeights = new double[scalp.size()][];
    Arrays.setAll(
        mainsWeights,
        c ->
            new double[] {
              1 + 0.4 * random.nextGaussian(),
              0.4 * random.nextGaussian(),
              0.2 * random.nextGaussian()
            });
    int length = (int) (sampleCount / rateHz * SOURCE_RATE_HZ) + 4;
    double power = 0;
    for (int k = 0; k < SOURCES; k++) {
      boolean alpha = k < ALPHA_SOURCES;
      Position above =
          alpha
              ? Scalp.at(60 + 25 * random.nextDouble(), 150 + 60 * random.nextDouble())
              : Scalp.at(
                  Math.toDegrees(Math.acos(1 - 1.2 * random.nextDouble())),
                  360 * random.nextDouble());
      patterns[k] = scalp.dipole(above, 0.7, random);
      Vectors.scale(patterns[k], alpha ? 2 : 1);
      power += Vectors.dot(patterns[k], patterns[k]) / scalp.size();
      SplittableRandom own = new SplittableRandom(random.nextLong());
      sources[k] = alpha ? alpha(length, own) : pink(length, own);
    }
    for (double[] pattern : patterns) {
      Vectors.scale(pattern, sizes.backgroundUv() / Math.sqrt(power));
    }
  }

  private static float[] pink(int length, SplittableRandom random) {
    float[] sum = new float[length];
    for (double cornerHz : CORNERS_HZ) {
      double memory = Math.exp(-2 * Math.PI * cornerHz / SOURCE_RATE_HZ);
      double drive = Math.sqrt(1 - memory * memory);
      double state = gaussian(random.nextLong());
      for (int i = 0; i < length; i++) {
        state = memory * state + drive * gaussian(random.nextLong());
        sum[i] += (float) (state / Math.sqrt(CORNERS_HZ.length));
      }
    }
    return sum;
  }

  /** A resonance at 10 Hz, 2 Hz wide. */
  private static float[] alpha(int length, SplittableRandom random) {
    double memory = Math.exp(-2 * Math.PI / SOURCE_RATE_HZ);
    double drive = Math.sqrt(1 - memory * memory);
    double cosine = gaussian(random.nextLong());
    double sine = gaussian(random.nextLong());
    float[] wave = new float[length];
    for (int i = 0; i < length; i++) {
      cosine = memory * cosine + drive * gaussian(random.nextLong());
      sine = memory * sine + drive * gaussian(random.nextLong());
      double phase = 2 * Math.PI * 10 * i / SOURCE_RATE_HZ;
      wave[i] = (float) (cosine * Math.cos(phase) + sine * Math.sin(phase));
    }
    return wave;
  }

  /** Nearly normal, as the sum of four uniform numbers. */
  private static double gaussian(long bits) {
    long sum = (bits & 0xffff) + (bits >>> 16 & 0xffff) + (bits >>> 32 & 0xffff) + (bits >>> 48);
    return (sum - 2 * 65_535.0) * (Math.sqrt(3) / 65_536);
  }

  double[][] read(long from, int count) {
    double ratio = SOURCE_RATE_HZ / rateHz;
    int first = (int) (from * ratio);
    int length = (int) ((from + count - 1) * ratio) - first + 2;
    double[][] slow = new double[SOURCES][length];
    for (int k = 0; k < SOURCES; k++) {
      float[] source = sources[k];
      Arrays.setAll(slow[k], i -> source[first + i]);
    }
    int[] below = new int[count];
    double[] shares = new double[count];
    double[][] mains = new double[3][count];
    for (int i = 0; i < count; i++) {
      double place = (from + i) * ratio;
      below[i] = (int) place - first;
      shares[i] = place - (int) place;
      double phase = 2 * Math.PI * mainsHz * (from + i) / rateHz;
      mains[0][i] = Math.sin(phase);
      mains[1][i] = Math.cos(phase);
      mains[2][i] = 6 * mainsHz < rateHz ? Math.sin(3 * phase) : 0;
    }
    double[][] samples = new double[offsets.length][count];
    Progress.NONE.forEach(
        samples.length,
        c -> {
          double[] mixed = new double[length];
          for (int k = 0; k < SOURCES; k++) {
            Vectors.addScaled(mixed, patterns[k][c], slow[k]);
          }
          fill(samples[c], offsets[c], mixed, below, shares, noiseSeed + ((long) c << 40) + from);
          for (int k = 0; k < mains.length; k++) {
            Vectors.addScaled(samples[c], mainsUv * mainsWeights[c][k], mains[k]);
          }
        });
    return samples;
  }

  /** Lines between the slow samples, and the sensor's noise. */
  private void fill(
      double[] trace, double offsetUv, double[] slow, int[] below, double[] shares, long seed) {
    for (int i = 0; i < trace.length; i++) {
      double eeg = slow[below[i]] + shares[i] * (slow[below[i] + 1] - slow[below[i]]);
      // Seeded by its place, so that a sample is the same in whatever range it is read.
      trace[i] = offsetUv + eeg + noiseUv * gaussian(new SplittableRandom(seed + i).nextLong());
    }
  }
}
