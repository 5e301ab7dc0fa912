package org.pulsebench.formats.edf;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.util.Arrays;
import java.util.List;
import org.pulsebench.core.data.Channel;
import org.pulsebench.core.data.ChannelType;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.data.SampleSource;
import org.pulsebench.formats.Binary;

/** Reads ranges of an EDF file, bringing slower signals to the fastest one's rate. */
record EdfSamples(FileChannel in, EdfHeader header) implements SampleSource {
  /** The half-width of the interpolating window, in stored samples. */
  private static final int REACH = 8;

  /** The trigger bits and the bit that marks a new epoch, as MNE-Python keeps them. */
  private static final long STATUS_MASK = 0x1FFFF;

  @Override
  public double[][] read(long from, int count) throws IOException {
    double[][] samples = new double[header.channels().size()][];
    for (int c = 0; c < samples.length; c++) {
      EdfSignal signal = header.channels().get(c);
      double[] trace =
          signal.perRecord() == header.perRecord()
              ? stored(signal, from, count)
              : interpolated(signal, from, count);
      if (signal.isStatus()) {
        Arrays.setAll(trace, i -> (long) Math.floor(trace[i] + 1e-6) & STATUS_MASK);
      }
      samples[c] = trace;
    }
    return samples;
  }

  /** One signal as a recording, with its values unmasked. */
  Recording alone(EdfSignal signal) {
    return new Recording(
        new Montage(List.of(Channel.of(signal.label()))),
        header.rateHz(),
        header.records() * header.perRecord(),
        (from, count) -> new double[][] {interpolated(signal, from, count)});
  }

  /** Samples at the signal's own rate. */
  double[] stored(EdfSignal signal, long from, int count) throws IOException {
    double[] trace = new double[count];
    int size = header.type().bytes();
    for (int done = 0; done < count; ) {
      long within = (from + done) % signal.perRecord();
      int length = (int) Math.min(count - done, signal.perRecord() - within);
      long position = header.position(signal, (from + done) / signal.perRecord()) + within * size;
      header
          .type()
          .decode(
              Binary.read(in, position, length * size),
              0,
              size,
              signal.scale(),
              trace,
              done,
              length);
      done += length;
    }
    for (int i = 0; i < count; i++) {
      trace[i] += signal.offset();
    }
    return trace;
  }

  /** Lanczos interpolation, which keeps the stored samples. Trigger codes are held instead. */
  private double[] interpolated(EdfSignal signal, long from, int count) throws IOException {
    double ratio = (double) signal.perRecord() / header.perRecord();
    long first = Math.max(0, (long) (from * ratio) - REACH);
    long end =
        Math.min(
            header.records() * signal.perRecord(), (long) ((from + count) * ratio) + REACH + 1);
    double[] stored = stored(signal, first, (int) (end - first));
    boolean held = signal.channel().type() == ChannelType.TRIGGER;
    double[] trace = new double[count];
    for (int i = 0; i < count; i++) {
      double place = (from + i) * ratio - first;
      int below = Math.min(stored.length - 1, (int) (place + 1e-9));
      trace[i] = held || place - below < 1e-9 ? stored[below] : lanczos(stored, below, place);
    }
    return trace;
  }

  private static double lanczos(double[] stored, int below, double place) {
    double sum = 0;
    double weights = 0;
    for (int k = below - REACH + 1; k <= below + REACH; k++) {
      double x = Math.PI * (place - k);
      double weight = x == 0 ? 1 : REACH * Math.sin(x) * Math.sin(x / REACH) / (x * x);
      sum += weight * stored[Math.max(0, Math.min(stored.length - 1, k))];
      weights += weight;
    }
    return sum / weights;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
