package org.pulsebench.kit.internal.contract;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.pulsebench.core.data.Data;
import org.pulsebench.core.data.Epochs;
import org.pulsebench.core.data.Event;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.Position;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.data.SampleSource;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.data.TrialLog;

/** A small recording with pulses, a decay and a response, which notices when it is closed. */
final class SampleRecording implements SampleSource {
  private static final double RATE_HZ = 2000;
  private static final int TRIALS = 12;
  private static final int INTERVAL = 4000;
  private static final Montage CAP =
      Montage.of("Fp1 Fp2 F7 F3 Fz F4 F8 T7 C3 Cz C4 T8 P3 Pz P4 Oz".split(" "));

  private final double[][] samples = new double[CAP.size()][(TRIALS + 1) * INTERVAL];
  private volatile boolean closed;
  final Recording recording;
  final Epochs epochs;

  SampleRecording() {
    Random random = new Random(1);
    for (int c = 0; c < samples.length; c++) {
      double front = CAP.get(c).position().get().yMm() / Position.HEAD_RADIUS_MM + 0.1;
      double decayUv = 900 * Math.cos(2 * c);
      for (int i = 0; i < samples[c].length; i++) {
        double ms = i < INTERVAL ? Double.POSITIVE_INFINITY : i % INTERVAL * 1000 / RATE_HZ;
        samples[c][i] =
            random.nextGaussian()
                + decayUv * Math.exp(-ms / 4)
                + 6
                    * front
                    * (Math.exp(-Math.pow((ms - 20) / 3, 2))
                        - Math.exp(-Math.pow((ms - 30) / 4, 2)));
      }
    }
    TrialLog log =
        TrialLog.of(LongStream.rangeClosed(1, TRIALS).mapToObj(n -> n * INTERVAL).toList());
    recording =
        new Recording(CAP, RATE_HZ, samples[0].length, this)
            .withEvents(
                log.onsets().stream()
                    .map(onset -> new Event(onset, "Stimulus/S  1", true))
                    .toList())
            .withTrialLog(log);
    TimeAxis times = TimeAxis.spanning(-500, 700, RATE_HZ);
    epochs =
        Epochs.of(
            CAP,
            times,
            log,
            number -> recording.read(log.onset(number) - times.from(0), times.count()));
  }

  @Override
  public double[][] read(long from, int count) {
    return Arrays.stream(samples)
        .map(trace -> Arrays.copyOfRange(trace, (int) from, (int) from + count))
        .toArray(double[][]::new);
  }

  @Override
  public void close() {
    closed = true;
  }

  boolean isClosed() {
    return closed;
  }

  /** Changes with any sample, channel or trial. */
  static List<Object> fingerprint(Data data) {
    double[][][] blocks =
        data instanceof Evoked average
            ? new double[][][] {average.samples()}
            : data instanceof Epochs trials
                ? IntStream.range(0, trials.size())
                    .mapToObj(trials::trial)
                    .toArray(double[][][]::new)
                : new double[][][] {
                  ((Recording) data).read(0, (int) ((Recording) data).sampleCount())
                };
    return List.of(data.montage(), data.trialLog(), Arrays.deepHashCode(blocks));
  }
}
