package org.pulsebench.formats;

import java.nio.ByteBuffer;

/** How one sample is stored. */
public enum SampleType {
  INT_8(1),
  UINT_8(1),
  INT_16(2),
  UINT_16(2),
  INT_24(3),
  INT_32(4),
  UINT_32(4),
  INT_64(8),
  IEEE_FLOAT_32(4),
  IEEE_FLOAT_64(8);

  private final int bytes;

  SampleType(int bytes) {
    this.bytes = bytes;
  }

  /** The size of a sample. */
  public int bytes() {
    return bytes;
  }

  /**
   * Fills a range of {@code out} with scaled samples that start at byte {@code at} and lie {@code
   * stride} bytes apart. There is a loop for each common type, so that none branches on it.
   */
  public void decode(
      ByteBuffer in, int at, int stride, double scale, double[] out, int from, int count) {
    switch (this) {
      case INT_16 -> {
        for (int i = 0; i < count; i++) {
          out[from + i] = scale * in.getShort(at + i * stride);
        }
      }
      case UINT_16 -> {
        for (int i = 0; i < count; i++) {
          out[from + i] = scale * in.getChar(at + i * stride);
        }
      }
      case INT_24 -> {
        for (int i = 0; i < count; i++) {
          out[from + i] = scale * (in.getChar(at + i * stride) | in.get(at + i * stride + 2) << 16);
        }
      }
      case INT_32 -> {
        for (int i = 0; i < count; i++) {
          out[from + i] = scale * in.getInt(at + i * stride);
        }
      }
      case IEEE_FLOAT_32 -> {
        for (int i = 0; i < count; i++) {
          out[from + i] = scale * in.getFloat(at + i * stride);
        }
      }
      case IEEE_FLOAT_64 -> {
        for (int i = 0; i < count; i++) {
          out[from + i] = scale * in.getDouble(at + i * stride);
        }
      }
      default -> {
        for (int i = 0; i < count; i++) {
          out[from + i] = scale * rare(in, at + i * stride);
        }
      }
    }
  }

  private long rare(ByteBuffer in, int at) {
    return switch (this) {
      case INT_8 -> in.get(at);
      case UINT_8 -> Byte.toUnsignedLong(in.get(at));
      case UINT_32 -> Integer.toUnsignedLong(in.getInt(at));
      default -> in.getLong(at);
    };
  }

  /**
   * Fills a range of every channel from whole frames. The two usual types leave the buffer in one
   * bulk copy.
   *
   * @param scratch at least as long as the buffer has values
   */
  public void demultiplex(
      ByteBuffer in, float[] scratch, double[] scales, double[][] out, int from, int count) {
    int channels = scales.length;
    int done = 0;
    if (this == IEEE_FLOAT_32 || this == INT_16) {
      toFloats(in, scratch, count * channels);
      for (; done + 4 <= channels; done += 4) {
        pickFour(scratch, done, scales, out, from, count);
      }
    }
    for (int c = done; c < channels; c++) {
      decode(in, c * bytes, channels * bytes, scales[c], out[c], from, count);
    }
  }

  private void toFloats(ByteBuffer in, float[] out, int count) {
    if (this == IEEE_FLOAT_32) {
      in.asFloatBuffer().get(out, 0, count);
      return;
    }
    short[] shorts = new short[count];
    in.asShortBuffer().get(shorts);
    for (int i = 0; i < count; i++) {
      out[i] = shorts[i];
    }
  }

  /** Neighbouring channels share a cache line, which is then fetched once. */
  private static void pickFour(
      float[] frames, int first, double[] scales, double[][] out, int from, int count) {
    double[] a = out[first];
    double[] b = out[first + 1];
    double[] c = out[first + 2];
    double[] d = out[first + 3];
    double scaleA = scales[first];
    double scaleB = scales[first + 1];
    double scaleC = scales[first + 2];
    double scaleD = scales[first + 3];
    int at = first;
    for (int i = from; i < from + count; i++) {
      a[i] = scaleA * frames[at];
      b[i] = scaleB * frames[at + 1];
      c[i] = scaleC * frames[at + 2];
      d[i] = scaleD * frames[at + 3];
      at += scales.length;
    }
  }
}
