package org.pulsebench.benchmarks;

import java.nio.ByteBuffer;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.pulsebench.formats.Binary;
import org.pulsebench.formats.SampleType;
import org.pulsebench.signal.FastIca;
import org.pulsebench.signal.IirFilter;
import org.pulsebench.signal.Matrices;

/** The hot loops, each on as much as one trial or one block of the jobs. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 4, time = 1)
@Fork(1)
public class Kernels {
  private static final int CHANNELS = 64;
  private static final int SAMPLES = 3840;
  private final Random random = new Random(1);
  private final double[][] trial = noise(CHANNELS, SAMPLES);

  private final double[][] square = noise(CHANNELS, CHANNELS);
  private final double[][] block = noise(CHANNELS, 256);
  private final double[][] decoded = new double[CHANNELS][SAMPLES];
  private final ByteBuffer bytes = Binary.floats(block);
  private final float[] scratch = new float[CHANNELS * 256];
  private final IirFilter filter = IirFilter.pass(2, 0.001, 0.1);

  private double[][] noise(int count, int length) {
    return Stream.generate(
            () ->
                DoubleStream.generate(() -> Math.pow(random.nextGaussian(), 3))
                    .limit(length)
                    .toArray())
        .limit(count)
        .toArray(double[][]::new);
  }

  /** One trial of float32 frames. */
  @Benchmark
  public double[][] decoding() {
    for (int from = 0; from < SAMPLES; from += block[0].length) {
      SampleType.IEEE_FLOAT_32.demultiplex(
          bytes, scratch, square[0], decoded, from, block[0].length);
    }
    return decoded;
  }

  /** A band-pass on one trial. */
  @Benchmark
  public double[][] filterAcrossChannels() {
    return filter.applyAll(trial, 100);
  }

  /** Its scalar twin. */
  @Benchmark
  public double[][] filterEachChannel() {
    return Stream.of(trial).map(trace -> filter.apply(trace, 100)).toArray(double[][]::new);
  }

  /** 64 × 64 times 64 × 256. */
  @Benchmark
  public double[][] matrixProduct() {
    return Matrices.times(square, block);
  }

  /** Twenty iterations on one trial. */
  @Benchmark
  public FastIca ica() {
    return FastIca.of(trial, 1, 0, 20, iteration -> {});
  }
}
