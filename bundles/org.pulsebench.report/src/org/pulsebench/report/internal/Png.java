package org.pulsebench.report.internal;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.zip.CRC32;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;

/** Encodes pixels as PNG. ImageIO would need the desktop libraries, which servers often lack. */
public final class Png {
  /** The most that a picture may have. */
  public static final int MOST_PIXELS = 64_000_000;

  /** After the signature, the header, and the length and type of the data. */
  private static final int DATA_START = 8 + 25 + 8;

  private static final String DAMAGED = "a picture in it is damaged";

  private Png() {}

  /** A file for pixels that are given row by row from the top. */
  public static byte[] encode(int[] rgb, int width) {
    return encode(rgb, width, 0);
  }

  /** The same with a size in print, unless {@code dpi} is zero. */
  public static byte[] encode(int[] rgb, int width, int dpi) {
    int height = rgb.length / width;
    ByteBuffer rows = ByteBuffer.allocate(height * (3 * width + 1));
    for (int i = 0; i < rgb.length; i++) {
      if (i % width == 0) {
        rows.put((byte) 0);
      }
      rows.put((byte) (rgb[i] >> 16)).putShort((short) rgb[i]);
    }
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (DeflaterOutputStream out = new DeflaterOutputStream(packed)) {
      out.write(rows.array());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    ByteArrayOutputStream png = new ByteArrayOutputStream();
    png.writeBytes(HexFormat.of().parseHex("89504e470d0a1a0a"));
    chunk(
        png,
        "IHDR",
        ByteBuffer.allocate(13).putInt(width).putInt(height).put((byte) 8).put((byte) 2).array());
    if (dpi > 0) {
      int perMetre = (int) Math.round(dpi / 0.0254);
      chunk(
          png,
          "pHYs",
          ByteBuffer.allocate(9).putInt(perMetre).putInt(perMetre).put((byte) 1).array());
    }
    chunk(png, "IDAT", packed.toByteArray());
    chunk(png, "IEND", new byte[0]);
    return png.toByteArray();
  }

  /** Pixels, row by row from the top. */
  public record Pixels(int[] rgb, int width) {}

  /**
   * Reads what {@link #encode(int[], int)} wrote.
   *
   * @throws IllegalArgumentException for any other bytes
   */
  public static Pixels decode(byte[] png) {
    ByteBuffer head = ByteBuffer.wrap(Arrays.copyOf(png, DATA_START));
    int width = head.getInt(16);
    int height = head.getInt(20);
    if (width < 1
        || height < 1
        || (long) width * height > MOST_PIXELS
        || head.getShort(24) != 0x802) {
      throw new IllegalArgumentException(DAMAGED);
    }
    int length = height * (3 * width + 1);
    try (InputStream in =
        new InflaterInputStream(new ByteArrayInputStream(png, DATA_START, png.length))) {
      ByteBuffer rows = ByteBuffer.wrap(in.readNBytes(length + 1));
      if (rows.remaining() != length) {
        throw new IllegalArgumentException(DAMAGED);
      }
      int[] rgb = new int[width * height];
      for (int i = 0; i < rgb.length; i++) {
        if (i % width == 0 && rows.get() != 0) {
          throw new IllegalArgumentException(DAMAGED);
        }
        rgb[i] = (rows.get() & 0xff) << 16 | rows.getShort() & 0xffff;
      }
      return new Pixels(rgb, width);
    } catch (IOException e) {
      throw new IllegalArgumentException(DAMAGED, e);
    }
  }

  private static void chunk(ByteArrayOutputStream png, String type, byte[] data) {
    ByteBuffer chunk =
        ByteBuffer.allocate(data.length + 12)
            .putInt(data.length)
            .put(type.getBytes(StandardCharsets.US_ASCII))
            .put(data);
    CRC32 sum = new CRC32();
    sum.update(chunk.array(), 4, data.length + 4);
    png.writeBytes(chunk.putInt((int) sum.getValue()).array());
  }
}
