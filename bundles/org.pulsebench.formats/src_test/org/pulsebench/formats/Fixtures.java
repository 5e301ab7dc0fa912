package org.pulsebench.formats;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.io.Formats;
import org.pulsebench.core.plugin.Catalog;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Declaration;
import org.pulsebench.core.plugin.Extension;
import org.pulsebench.core.plugin.ExtensionPoint;
import org.pulsebench.core.plugin.Monitor;
import org.pulsebench.formats.bids.BidsSidecars;
import org.pulsebench.formats.brainvision.BrainVisionFormat;
import org.pulsebench.formats.edf.EdfFormat;
import org.pulsebench.formats.electrodes.ElectrodeListFormat;
import org.pulsebench.formats.electrodes.ElectrodeTableFormat;
import org.pulsebench.formats.electrodes.ElectrodeXmlFormat;
import org.pulsebench.formats.table.CsvFormat;
import org.pulsebench.formats.xdf.XdfFormat;

/** Small files, written byte by byte from the formats' specifications. */
final class Fixtures {
  static final String HEADER =
      """
      Brain Vision Data Exchange Header File Version 1.0
      [Common Infos]
      DataFile=a.eeg
      MarkerFile=a.vmrk
      DataFormat=BINARY
      DataOrientation=MULTIPLEXED
      NumberOfChannels=2
      SamplingInterval=208.333
      [Binary Infos]
      BinaryFormat=INT_16
      [Channel Infos]
      Ch1=C3,,0.5,µV
      Ch2=a\\1b,,2,mV
      """;

  private Fixtures() {}

  static Context context() {
    List<Extension<?>> formats = new ArrayList<>();
    for (Object format :
        List.of(
            new BrainVisionFormat(),
            new EdfFormat(),
            new CsvFormat(),
            new XdfFormat(),
            new BidsSidecars(),
            new ElectrodeTableFormat(),
            new ElectrodeListFormat(),
            new ElectrodeXmlFormat())) {
      String id = format.getClass().getSimpleName();
      formats.add(
          new Extension<>(
              ExtensionPoint.FORMATS, new Declaration(id, id, "", "test", "1"), () -> format));
    }
    return new Context(new Catalog(formats, List.of(), List.of()), Monitor.SILENT);
  }

  static double[][] samples(Path file, Context context) throws IOException {
    try (Recording recording = Formats.open(file, context)) {
      return recording.read(0, (int) Math.min(100_000, recording.sampleCount()));
    }
  }

  static Path brainVision(Path folder, String header) throws IOException {
    Files.write(folder.resolve("a.eeg"), new byte[] {1, 0, 2, 0, -1, -1, 0, 1, 4, 0, 0, 0});
    Files.writeString(
        folder.resolve("a.vmrk"),
        "[Marker Infos]\n"
            + "Mk1=Stimulus,S  1,2,1,0,x,y\n"
            + "Mk2=New Segment,,3,1,0\n"
            + "Mk3=Stimulus,S  1,9,1,0");
    return Files.writeString(folder.resolve("a.vhdr"), header);
  }

  static String fields(int width, Object... values) {
    return Arrays.stream(values)
        .map(v -> String.format("%-" + width + "s", v))
        .collect(Collectors.joining());
  }

  /** Two records of 1 s with a gap between: Cz at 4 Hz in mV, Pz at 2 Hz, a Status, annotations. */
  static byte[] edf(boolean bdf) {
    int size = bdf ? 3 : 2;
    String header =
        fields(8, bdf ? "\u00ffBIOSEMI" : "0")
            + fields(80, "Secret Name", "")
            + fields(8, "01.01.20", "00.00.00", 1280)
            + fields(44, bdf ? "BDF+D" : "EDF+D")
            + fields(8, 2, 1)
            + fields(4, 4)
            + fields(16, "Cz", "Pz", "Status", "EDF Annotations")
            + fields(80, "", "", "", "")
            + fields(
                8, "mV", "uV", "", "", -1, 0, 0, -1, 1, 100, 100, 1, -1000, -100, 0, -32768, 1000,
                100, 100, 32767)
            + fields(80, "", "", "", "")
            + fields(8, 4, 2, 4, 12)
            + fields(32, "", "", "", "");
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.writeBytes(header.getBytes(StandardCharsets.ISO_8859_1));
    int high = bdf ? 0x900000 : 0;
    int[][] records = {
      {1, -2, 3, -4, 0, 0, high, high + 5, high + 5, high},
      {5, 6, 7, 8, 0, 0, high, high, high, high + 9}
    };
    String[] notes = {"+0\u0014\u0014\0", "+5\u0014\u0014\0+5.5\u0014TMS\u0014\0"};
    for (int record = 0; record < 2; record++) {
      for (int value : records[record]) {
        IntStream.range(0, size).forEach(k -> out.write(value >> 8 * k));
      }
      out.writeBytes(Arrays.copyOf(notes[record].getBytes(StandardCharsets.UTF_8), 12 * size));
    }
    return out.toByteArray();
  }
}
