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
   * Fills a range of every channel from whole frames. Floats, the usual case, leave the buffer in
   * one bulk copy.
   */
  public void demultiplex(ByteBuffer in, double[] scales, double[][] out, int from, int count) {
    float[] floats = new float[this == IEEE_FLOAT_32 ? count * scales.length : 0];
    in.asFloatBuffer().get(floats);
    for (int c = 0; c < scales.length; c++) {
      if (this == IEEE_FLOAT_32) {
        pick(floats, c, scales.length, scales[c], out[c], from, count);
      } else {
        decode(in, c * bytes, scales.length * bytes, scales[c], out[c], from, count);
      }
    }
  }

  private static void pick(
      float[] in, int at, int stride, double scale, double[] out, int from, int count) {
    for (int i = 0; i < count; i++) {
      out[from + i] = scale * in[at + i * stride];
    }
  }
}
