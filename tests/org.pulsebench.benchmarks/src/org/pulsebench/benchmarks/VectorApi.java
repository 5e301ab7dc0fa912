package org.pulsebench.benchmarks;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.pulsebench.formats.Binary;
import org.pulsebench.formats.SampleType;
import org.pulsebench.signal.Matrices;

/**
 * What the Vector API would gain over the product's loops. Every length is a multiple of the widest
 * vector, which favours it.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(value = 1, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
public class VectorApi {
  private static final int CHANNELS = 64;
  private static final int BLOCK = 256;
  private static final int BINS = 56;

  /** Whether the Vector API does the work. */
  @Param({"false", "true"})
  public boolean explicit;

  private final Random random = new Random(1);
  private final double[][] block = noise(CHANNELS, BLOCK);
  private final double[][] flipped = Matrices.transpose(block);
  private final double[][] unmixing = noise(CHANNELS, CHANNELS);
  private final double[][] covariance = noise(BINS, BINS);
  private final ByteBuffer bytes = Binary.floats(block);
  private final float[] scratch = new float[CHANNELS * BLOCK];
  private final double[][] decoded = new double[CHANNELS][BLOCK];

  private double[][] noise(int count, int length) {
    return Stream.generate(() -> random.doubles(length, -1, 1).toArray())
        .limit(count)
        .toArray(double[][]::new);
  }

  /** A block of float32 frames. */
  @Benchmark
  public double[][] decoding() {
    if (explicit) {
      bytes.asFloatBuffer().get(scratch);
      for (int c = 0; c < CHANNELS; c++) {
        Explicit.gather(scratch, c, unmixing[0][c], decoded[c]);
      }
    } else {
      SampleType.IEEE_FLOAT_32.demultiplex(bytes, scratch, unmixing[0], decoded, 0, BLOCK);
    }
    return decoded;
  }

  /** A block of one iteration of FastICA. */
  @Benchmark
  public double[][] ica() {
    double[][] sources = times(unmixing, block);
    for (double[] y : sources) {
      if (explicit) {
        Explicit.tanh(y);
      } else {
        for (int i = 0; i < y.length; i++) {
          y[i] = 1 - 2 / (Math.exp(2 * y[i]) + 1);
        }
      }
    }
    return times(sources, flipped);
  }

  /** A product of two covariances over the bins, which is most of the joint model's arithmetic. */
  @Benchmark
  public double[][] joint() {
    return times(covariance, covariance);
  }

  private double[][] times(double[][] a, double[][] b) {
    return explicit ? Explicit.times(a, b) : Matrices.times(a, b);
  }

  /** A quicker loop counts only if it gives the same numbers. */
  @TearDown
  public void compare() {
    double[][][] own = {decoding(), ica(), joint()};
    own[0] = Stream.of(own[0]).map(double[]::clone).toArray(double[][]::new);
    explicit = !explicit;
    double[][][] other = {decoding(), ica(), joint()};
    for (int k = 0; k < own.length; k++) {
      double[][] difference = Matrices.addScaled(own[k], -1, other[k]);
      if (!(Matrices.dot(difference, difference) < 1e-18)) {
        throw new IllegalStateException("The two ways differ: " + Arrays.toString(difference[0]));
      }
    }
  }

  /** Apart, so that only the runs that use the Vector API load it. */
  private static final class Explicit {
    private static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Float> FLOATS =
        VectorSpecies.of(float.class, VectorShape.forBitSize(DOUBLES.vectorBitSize() / 2));
    private static final int[] FRAMES =
        IntStream.range(0, FLOATS.length()).map(k -> k * CHANNELS).toArray();

    static void gather(float[] frames, int channel, double scale, double[] out) {
      for (int i = 0; i < out.length; i += DOUBLES.length()) {
        ((DoubleVector)
                FloatVector.fromArray(FLOATS, frames, i * CHANNELS + channel, FRAMES, 0)
                    .convertShape(VectorOperators.F2D, DOUBLES, 0))
            .mul(scale)
            .intoArray(out, i);
      }
    }

    static void tanh(double[] y) {
      for (int i = 0; i < y.length; i += DOUBLES.length()) {
        DoubleVector.fromArray(DOUBLES, y, i).lanewise(VectorOperators.TANH).intoArray(y, i);
      }
    }

    static double[][] times(double[][] a, double[][] b) {
      double[][] product = new double[a.length][b[0].length];
      for (int row = 0; row < a.length; row += 4) {
        for (int column = 0; column < b[0].length; column += DOUBLES.length()) {
          fourRows(a, b, product, row, column);
        }
      }
      return product;
    }

    private static void fourRows(
        double[][] a, double[][] b, double[][] product, int row, int column) {
      DoubleVector first = DoubleVector.zero(DOUBLES);
      DoubleVector second = first;
      DoubleVector third = first;
      DoubleVector fourth = first;
      for (int k = 0; k < b.length; k++) {
        DoubleVector part = DoubleVector.fromArray(DOUBLES, b[k], column);
        first = part.fma(DoubleVector.broadcast(DOUBLES, a[row][k]), first);
        second = part.fma(DoubleVector.broadcast(DOUBLES, a[row + 1][k]), second);
        third = part.fma(DoubleVector.broadcast(DOUBLES, a[row + 2][k]), third);
        fourth = part.fma(DoubleVector.broadcast(DOUBLES, a[row + 3][k]), fourth);
      }
      first.intoArray(product[row], column);
      second.intoArray(product[row + 1], column);
      third.intoArray(product[row + 2], column);
      fourth.intoArray(product[row + 3], column);
    }
  }
}
