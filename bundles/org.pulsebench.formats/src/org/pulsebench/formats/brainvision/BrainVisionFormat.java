package org.pulsebench.formats.brainvision;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.data.Units;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Format;
import org.pulsebench.core.settings.Setting;

/** BrainVision's three files: a header (.vhdr), markers (.vmrk) and data. */
public final class BrainVisionFormat
    implements Format.RecordingReader<BrainVisionFormat.Settings>,
        Format.RecordingWriter<BrainVisionFormat.Settings>,
        Format.StreamWriter<BrainVisionFormat.Settings> {

  /** How written samples are stored. */
  public enum Encoding {
    FLOAT32,
    INT32,
    INT16,
    ASCII
  }

  /** The order of written samples. */
  public enum Orientation {
    MULTIPLEXED,
    VECTORIZED
  }

  /** The first two are for writing; a file that is read says what it holds. */
  public record Settings(
      @Setting(
              label = "Encoding",
              initial = "float32",
              help = "How written samples are stored. Integers are scaled to each channel's range.")
          Encoding encoding,
      @Setting(
              label = "Orientation",
              initial = "multiplexed",
              help = "Whether written data runs sample by sample, or channel by channel.")
          Orientation orientation,
      @Setting(
              label = "Unit",
              examples = {"uV", "mV", "V"},
              help = "The unit of the voltages that are read, in place of the header's.")
          Optional<String> unit) {
    /** Checks the unit. */
    public Settings {
      unit.ifPresent(Units::requireVoltage);
    }
  }

  @Override
  public List<String> suffixes() {
    return List.of(".vhdr", ".ahdr");
  }

  @Override
  public Recording read(Path file, Settings settings, Context context) throws IOException {
    return new BrainVisionReader(file, settings.unit(), context).read();
  }

  @Override
  public void write(Recording recording, Path file, Settings settings, Context context)
      throws IOException {
    new BrainVisionWriter(recording, writable(file), settings, context).write();
  }

  @Override
  public Appender begin(Path file, Montage montage, double rateHz, Context context)
      throws IOException {
    return new BrainVisionStream(writable(file), montage, rateHz, context);
  }

  private static Path writable(Path file) {
    if (BrainVisionReader.isAhdr(file)) {
      throw new InputException(
          file.getFileName(), "files ending in .ahdr are only read. Write a .vhdr file.");
    }
    return file;
  }
}
