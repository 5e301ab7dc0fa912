package org.pulsebench.formats.edf;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.pulsebench.core.InputException;
import org.pulsebench.core.Limits;
import org.pulsebench.core.data.Units;
import org.pulsebench.core.io.TextFiles;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.core.text.Words;
import org.pulsebench.formats.Binary;
import org.pulsebench.formats.SampleType;

/**
 * The header of an EDF or BDF file, without its patient fields, which are never kept.
 *
 * @param records the whole records that the file really holds
 * @param perRecord the samples in a record of the fastest channel
 */
record EdfHeader(
    Path file,
    SampleType type,
    boolean discontinuous,
    long records,
    double recordSeconds,
    long recordBytes,
    int perRecord,
    List<EdfSignal> channels,
    List<EdfSignal> annotations) {

  private static final int BLOCK = 256;

  double rateHz() {
    return Units.snapRate(perRecord / recordSeconds, 1e-6);
  }

  /** Where a signal's samples of one record start in the file. */
  long position(EdfSignal signal, long record) {
    return (channels.size() + annotations.size() + 1L) * BLOCK
        + record * recordBytes
        + signal.firstByte();
  }

  static EdfHeader read(Path file, FileChannel in, Optional<String> givenUnit, Context context)
      throws IOException {
    Fields fixed = new Fields(file, Binary.read(in, 0, (int) Math.min(BLOCK, in.size())).array());
    if (in.size() < BLOCK || !fixed.text(1, 7).equals("BIOSEMI") && !fixed.text(0, 8).equals("0")) {
      throw new InputException(
          file, "it does not start like an EDF or BDF file. Check its format and its name.");
    }
    SampleType type = fixed.text(1, 7).equals("BIOSEMI") ? SampleType.INT_24 : SampleType.INT_16;
    int count = fixed.count(252, 4, "number of signals");
    Limits.CHANNELS.check(file, count - 1);
    long headerBytes = (count + 1L) * BLOCK;
    if (headerBytes != fixed.count(184, 8, "header length") || headerBytes > in.size()) {
      throw fixed.damaged("its length does not fit " + Words.count(count, "signal"));
    }
    Fields fields = new Fields(file, Binary.read(in, BLOCK, count * BLOCK).array());
    List<EdfSignal> channels = new ArrayList<>();
    List<EdfSignal> annotations = new ArrayList<>();
    long recordBytes = 0;
    for (int index = 0; index < count; index++) {
      EdfSignal signal = signal(fields, count, index, type, recordBytes, givenUnit);
      (EdfSignal.isAnnotations(signal.label()) ? annotations : channels).add(signal);
      recordBytes += (long) signal.perRecord() * type.bytes();
    }
    if (channels.isEmpty()) {
      throw new InputException(file, "it holds annotations only. Open the file with the signals.");
    }
    double seconds = fixed.number(244, 8, "record duration");
    if (seconds <= 0 || seconds > 1e8) {
      throw fixed.damaged("a record lasts " + seconds + " s");
    }
    int perRecord = channels.stream().mapToInt(EdfSignal::perRecord).max().orElseThrow();
    Limits.RATE_HZ.check(file, perRecord / seconds);
    long records = records(fixed, in.size() - headerBytes, recordBytes, context);
    boolean discontinuous = fixed.text(192, 5).matches("[EB]DF\\+D");
    return new EdfHeader(
        file, type, discontinuous, records, seconds, recordBytes, perRecord, channels, annotations);
  }

  private static long records(Fields fixed, long bytes, long recordBytes, Context context) {
    // A recorder that was stopped hard leaves -1.
    long announced = (long) fixed.number(236, 8, "number of records");
    long present = bytes / recordBytes;
    if (announced >= 0 && announced != present || bytes % recordBytes != 0) {
      context.report(
          FindingCode.FILE_CUT_SHORT.of(
              "The header announces "
                  + announced
                  + " records, but the file's length fits "
                  + Numbers.brief((double) bytes / recordBytes)
                  + ". It may be cut short or damaged; "
                  + present
                  + " were read."));
    }
    return present;
  }

  /** Each field is stored for all signals in turn. */
  private static EdfSignal signal(
      Fields fields,
      int count,
      int index,
      SampleType type,
      long firstByte,
      Optional<String> givenUnit) {
    String label = fields.text(16 * index, 16);
    String stated = fields.text(96 * count + 8 * index, 8);
    String unit =
        stated.isEmpty() || Units.microvolts(stated).isPresent()
            ? givenUnit.orElse(stated)
            : stated;
    String of = " of " + Words.quote(label);
    int perRecord = fields.count(216 * count + 8 * index, 8, "number of samples" + of);
    // BioSemi's Status holds bits, whatever range the header gives it.
    if (EdfSignal.isAnnotations(label) || EdfSignal.isStatus(label) && type == SampleType.INT_24) {
      return new EdfSignal(label, unit, 1, 0, perRecord, firstByte);
    }
    double[] range = new double[4];
    Arrays.setAll(range, k -> fields.number((104 + 8 * k) * count + 8 * index, 8, "range" + of));
    double factor = EdfSignal.isStatus(label) ? 1 : Units.microvolts(unit).orElse(1);
    double scale = factor * (range[1] - range[0]) / (range[3] - range[2]);
    if (!Double.isFinite(scale)) {
      throw fields.damaged("the digital range" + of + " is empty");
    }
    String name = label.isEmpty() ? "" + (index + 1) : label;
    return new EdfSignal(
        name, unit, scale, factor * range[0] - scale * range[2], perRecord, firstByte);
  }

  private record Fields(Path file, byte[] bytes) {
    String text(int at, int length) {
      byte[] field = Arrays.copyOfRange(bytes, at, at + length);
      for (int i = 0; i < length; i++) {
        field[i] = field[i] == 0 ? (byte) ' ' : field[i];
      }
      return TextFiles.decode(field).strip();
    }

    double number(int at, int length, String what) {
      return Numbers.parse(text(at, length).replace(',', '.'))
          .orElseThrow(() -> damaged("the " + what + " is " + Words.quote(text(at, length))));
    }

    int count(int at, int length, String what) {
      double value = number(at, length, what);
      if (value < 1 || value != (int) value) {
        throw damaged("the " + what + " is " + text(at, length));
      }
      return (int) value;
    }

    InputException damaged(String how) {
      return new InputException(
          file, "its header is damaged: " + how + ". Copy or export the file again.");
    }
  }
}
