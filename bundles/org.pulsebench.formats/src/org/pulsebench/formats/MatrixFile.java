package org.pulsebench.formats;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import org.pulsebench.core.data.SampleSource;

/**
 * Samples stored as one matrix in a file.
 *
 * @param offset the byte at which the matrix starts
 * @param multiplexed whether all channels of a sample lie together, not all samples of a channel
 * @param scales the factor for each channel
 */
public record MatrixFile(
    FileChannel file,
    long offset,
    SampleType type,
    ByteOrder order,
    boolean multiplexed,
    long sampleCount,
    double[] scales)
    implements SampleSource {

  /** Small enough to stay in the processor's cache while every channel is picked from it. */
  private static final int BLOCK_BYTES = 1 << 16;

  @Override
  public double[][] read(long from, int count) throws IOException {
    return read(from, count, new double[scales.length][count]);
  }

  @Override
  public double[][] read(long from, double[][] buffer) throws IOException {
    return read(from, buffer[0].length, buffer);
  }

  private double[][] read(long from, int count, double[][] samples) throws IOException {
    int size = type.bytes();
    int frame = multiplexed ? size * scales.length : size;
    int block = Math.max(1, Math.min(count, BLOCK_BYTES / frame));
    ByteBuffer bytes = ByteBuffer.allocate(block * frame).order(order);
    float[] scratch = new float[multiplexed ? block * scales.length : 0];
    for (int done = 0; done < count; done += block) {
      int length = Math.min(block, count - done);
      if (multiplexed) {
        Binary.fill(file, offset + (from + done) * frame, bytes.clear().limit(length * frame));
        type.demultiplex(bytes, scratch, scales, samples, done, length);
      } else {
        for (int c = 0; c < scales.length; c++) {
          long position = offset + (c * sampleCount + from + done) * size;
          Binary.fill(file, position, bytes.clear().limit(length * size));
          type.decode(bytes, 0, size, scales[c], samples[c], done, length);
        }
      }
    }
    return samples;
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
