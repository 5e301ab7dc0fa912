package org.pulsebench.formats;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pulsebench.core.data.Event;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.io.Formats;
import org.pulsebench.core.plugin.Context;

class XdfTest {
  @TempDir Path folder;

  private static ByteBuffer chunk(int tag, int stream, int bytes) {
    return ByteBuffer.allocate(11 + bytes)
        .order(ByteOrder.LITTLE_ENDIAN)
        .put((byte) 4)
        .putInt(6 + bytes)
        .putShort((short) tag)
        .putInt(stream);
  }

  private static byte[] header(int stream, String fields) {
    byte[] xml = ("<info>" + fields + "</info>").getBytes(StandardCharsets.UTF_8);
    return chunk(2, stream, xml.length).put(xml).array();
  }

  /**
   * 20 s at 100 Hz from the recorder's time 1000, by a clock that is 900 s behind; markers by one
   * that is 50 s ahead and drifts.
   */
  static byte[] file() {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.writeBytes("XDF:".getBytes(StandardCharsets.UTF_8));
    out.writeBytes(
        header(
            1,
            "<name>amp</name><type>EEG</type><channel_count>1</channel_count><nominal_srate>100</nominal_srate><channel_format>int16</channel_format><desc><channels><channel><label>Cz</label><unit>millivolts</unit></channel></channels></desc>"));
    out.writeBytes(
        header(
            2,
            "<name>marks</name><channel_count>1</channel_count><nominal_srate>0</nominal_srate><channel_format>string</channel_format>"));
    for (int second = 0; second < 20; second++) {
      ByteBuffer samples =
          chunk(3, 1, 2 + 8 + 300)
              .put((byte) 1)
              .put((byte) 100)
              .put((byte) 8)
              .putDouble(100 + second)
              .putShort((short) (100 * second));
      for (int i = 1; i < 100; i++) {
        samples.put((byte) 0).putShort((short) (100 * second + i));
      }
      out.writeBytes(samples.array());
      out.writeBytes(chunk(4, 1, 16).putDouble(100 + second).putDouble(900).array());
      // One measurement is far off, as when the network stalls.
      out.writeBytes(
          chunk(4, 2, 16)
              .putDouble(1050 + second)
              .putDouble(-50 + 0.002 * second + (second == 7 ? 0.4 : 0))
              .array());
    }
    out.writeBytes(
        chunk(3, 2, 16)
            .put((byte) 1)
            .put((byte) 1)
            .put((byte) 8)
            .putDouble(1065)
            .put(new byte[] {1, 3, 'T', 'M', 'S'})
            .array());
    return out.toByteArray();
  }

  @Test
  void markersArePlacedThroughBothClocks() throws IOException {
    try (Recording recording =
        Formats.open(Files.write(folder.resolve("a.xdf"), file()), Fixtures.context())) {
      assertEquals(2000, recording.sampleCount());
      assertArrayEquals(new double[] {99_000, 100_000, 101_000}, recording.read(99, 3)[0]);
      assertEquals(List.of(new Event(1503, "TMS", true)), recording.events());
      assertEquals(List.of(), recording.gaps());
    }
  }

  @Test
  void aFileCutShortIsReadUpToThere() throws IOException {
    Context context = Fixtures.context();
    assertEquals(
        1900,
        Fixtures.samples(
                Files.write(folder.resolve("a.xdf"), Arrays.copyOf(file(), file().length - 200)),
                context)[0]
            .length);
    assertTrue(context.warnings().get(0).contains("cut short"));
  }
}
