package org.pulsebench.formats.brainvision;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import org.pulsebench.core.data.Event;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Format;
import org.pulsebench.formats.Binary;
import org.pulsebench.formats.SiblingFiles;

/**
 * Appends float32 samples and markers. The header names no length, so the files are whole after
 * every write.
 */
final class BrainVisionStream implements Format.Appender {
  private final FileChannel data;
  private final FileChannel markers;
  private final int frameBytes;
  private int markerCount;

  BrainVisionStream(Path file, Montage montage, double rateHz, Context context) throws IOException {
    Path dataFile = SiblingFiles.sibling(file, ".eeg");
    Path markerFile = SiblingFiles.sibling(file, ".vmrk");
    frameBytes = Float.BYTES * montage.size();
    data = FileChannel.open(dataFile, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    markers = FileChannel.open(markerFile, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    append(
        markers,
        StandardCharsets.UTF_8.encode(Markers.heading("" + dataFile.getFileName())),
        Integer.MAX_VALUE);
    gap(0);
    BrainVisionWriter writer =
        new BrainVisionWriter(
            new Recording(montage, rateHz, 0, (from, count) -> new double[0][]),
            file,
            new BrainVisionFormat.Settings(
                BrainVisionFormat.Encoding.FLOAT32,
                BrainVisionFormat.Orientation.MULTIPLEXED,
                Optional.empty()),
            context);
    Files.writeString(
        file,
        writer.header(dataFile, markerFile),
        StandardOpenOption.CREATE_NEW,
        StandardOpenOption.SYNC);
  }

  /** On a full disk the file is cut back to whole units, so that it still opens. */
  private static void append(FileChannel file, ByteBuffer bytes, int unit) throws IOException {
    long end = file.size();
    try {
      Binary.write(file, end, bytes);
    } catch (IOException e) {
      file.truncate(end + (file.size() - end) / unit * unit);
      throw e;
    }
  }

  @Override
  public void samples(double[][] block) throws IOException {
    append(data, Binary.floats(block), frameBytes);
  }

  @Override
  public void event(Event event) throws IOException {
    append(
        markers,
        StandardCharsets.UTF_8.encode(Markers.line(++markerCount, event, 0)),
        Integer.MAX_VALUE);
  }

  @Override
  public void gap(long sample) throws IOException {
    event(new Event(sample, Markers.NEW_SEGMENT, false));
  }

  @Override
  public void sync() throws IOException {
    data.force(false);
    markers.force(false);
  }

  @Override
  public void close() throws IOException {
    try (data;
        markers) {
      sync();
    }
  }
}
