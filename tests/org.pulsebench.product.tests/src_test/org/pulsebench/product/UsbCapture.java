package org.pulsebench.product;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * Describes an ActiveTwo Mk2 in speed mode 6 to umockdev, and writes the conversation that it is to
 * replay.
 */
final class UsbCapture {
  static final int READ_BYTES = 16_384;
  private static final int QUEUED = 128;

  private final ByteArrayOutputStream out = new ByteArrayOutputStream();

  private UsbCapture() {}

  /** The first electrode counts the frames in µV, and frame 5000 has trigger 5. */
  static void write(Path folder, int reads, boolean unplugged) throws IOException {
    String device = "12 01 0002 000000 40 4705 0510 0000 000000 01";
    String configuration =
        "09 02 2000 01 01 00 80 32  09 04 00 00 02 ff0000 00  07 05 01 02 0002 00  07 05 82 02 0002"
            + " 00";
    Files.write(
        folder.resolve("device.umockdev"),
        List.of(
            "P: /devices/usb1/1-1",
            "N: bus/usb/001/002",
            "E: SUBSYSTEM=usb",
            "E: DEVTYPE=usb_device",
            "E: DEVNAME=/dev/bus/usb/001/002",
            "E: BUSNUM=001",
            "E: DEVNUM=002",
            "A: busnum=1\\n",
            "A: devnum=2\\n",
            "A: speed=480\\n",
            "A: bConfigurationValue=1\\n",
            "H: descriptors="
                + (device + configuration).replace(" ", "").toUpperCase(Locale.ROOT)));
    ByteBuffer stream = little(reads * READ_BYTES + 360);
    for (int frame = 0; stream.remaining() >= 360; frame++) {
      stream
          .putInt(0xffffff00)
          .putInt((0x8c0000 | (frame == 5000 ? 5 : 0)) << 8)
          .putInt(8192 * frame)
          .put(new byte[348]);
    }
    UsbCapture capture = new UsbCapture();
    capture.out.writeBytes(
        little(24)
            .putInt(0xa1b2c3d4)
            .putShort((short) 2)
            .putShort((short) 4)
            .putLong(0)
            .putInt(1 << 18)
            .putInt(220)
            .array());
    capture.command(1, 0);
    capture.command(2, 0xff);
    for (int read = -QUEUED; read < reads; read++) {
      boolean fails = unplugged && read == reads - 1;
      if (read >= 0) {
        capture.record(
            1000 + read,
            'C',
            0x82,
            fails ? -19 : 0,
            fails ? 0 : READ_BYTES,
            Arrays.copyOfRange(
                stream.array(),
                read * READ_BYTES,
                fails ? read * READ_BYTES : (read + 1) * READ_BYTES));
      }
      if (!fails) {
        capture.record(1000 + read + QUEUED, 'S', 0x82, -115, READ_BYTES, new byte[0]);
      }
    }
    Files.write(folder.resolve("usb.pcap"), capture.out.toByteArray());
  }

  private static ByteBuffer little(int size) {
    return ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
  }

  private void command(int id, int first) {
    record(id, 'S', 1, -115, 64, little(64).put((byte) first).array());
    record(id, 'C', 1, 0, 64, new byte[0]);
  }

  /** A record of pcap, holding one of Linux's usbmon. */
  private void record(long id, char kind, int endpoint, int status, int length, byte[] data) {
    out.writeBytes(
        little(80)
            .putInt(8, 64 + data.length)
            .putInt(12, 64 + data.length)
            .putLong(16, id)
            .put(
                24,
                new byte[] {
                  (byte) kind, 3, (byte) endpoint, 2, 1, 0, '-', (byte) (data.length == 0 ? 1 : 0)
                })
            .putInt(44, status)
            .putInt(48, length)
            .putInt(52, data.length)
            .array());
    out.writeBytes(data);
  }
}
