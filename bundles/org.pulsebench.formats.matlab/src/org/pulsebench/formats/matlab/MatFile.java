package org.pulsebench.formats.matlab;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.pulsebench.core.InputException;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.formats.Binary;
import org.pulsebench.formats.OpenFiles;

/** Opens a MAT file of either kind, and turns whatever a damaged one causes into a message. */
final class MatFile {
  private static final int HEADER_BYTES = 128;

  /** What is made of a file's variables. Each is loaded when it is called for. */
  interface Reading<T> {
    T of(Map<String, Variable> variables, OpenFiles files) throws IOException;
  }

  interface Variable {
    MatValue load() throws IOException;
  }

  interface Attempt<T> {
    T with(OpenFiles files) throws IOException;
  }

  private MatFile() {}

  static <T> T read(Path file, Context context, Reading<T> reading) throws IOException {
    return guarded(
        file,
        files -> {
          FileChannel in = files.read(file);
          ByteBuffer header = Binary.read(in, 0, (int) Math.min(HEADER_BYTES, in.size()));
          String mark =
              header.limit() < HEADER_BYTES
                  ? ""
                  : HexFormat.of().formatHex(header.array(), HEADER_BYTES - 4, HEADER_BYTES);
          return reading.of(
              switch (mark) {
                case "0001494d" -> Mat5.variables(in, ByteOrder.LITTLE_ENDIAN, files, context);
                case "01004d49" -> Mat5.variables(in, ByteOrder.BIG_ENDIAN, files, context);
                case "0002494d", "02004d49" ->
                    new Mat73(new Hdf5(file, files, context)).variables();
                default ->
                    throw new InputException(
                        file,
                        "it is not a MATLAB file of version 5 to 7.3. Save it again from MATLAB, or"
                            + " from Octave with -v7.");
              },
              files);
        });
  }

  /**
   * The readers check sizes and offsets by plain index checks, and the HDF5 library fails in many
   * ways.
   */
  static <T> T guarded(Path file, Attempt<T> attempt) throws IOException {
    try (OpenFiles files = new OpenFiles()) {
      return attempt.with(files);
    } catch (InputException | CancellationException e) {
      throw e;
    } catch (RuntimeException
        | EOFException
        | java.util.zip.ZipException
        | StackOverflowError
        | OutOfMemoryError
        | InternalError e) {
      InputException refusal =
          new InputException(
              file,
              "it is damaged or cut short, or is laid out in a way that is not supported. Copy or"
                  + " save it again.");
      refusal.addSuppressed(e);
      throw refusal;
    }
  }
}
