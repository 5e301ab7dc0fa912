package org.pulsebench.simulation;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.io.Formats;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.signal.Matrices;
import org.pulsebench.signal.Vectors;

/**
 * Real EEG as a background of any length. Stretches from random places, with random sign and
 * direction, fade into each other.
 *
 * @param cap the file's good EEG channels that have a position
 * @param pieces the parts between the file's gaps, each channels × samples
 */
record RecordedBackground(Montage cap, double rateHz, List<double[][]> pieces) {
  private static final double STRETCH_SECONDS = 2;
  private static final long MOST_SAMPLES = 20_000_000;

  static RecordedBackground read(Path file, Context context) {
    try (Recording recording = Formats.open(file, context)) {
      int[] channels =
          recording
              .montage()
              .indices(channel -> channel.isGoodEeg() && channel.position().isPresent());
      long count = Math.min(recording.sampleCount(), MOST_SAMPLES / recording.montage().size());
      List<double[][]> pieces = new ArrayList<>();
      for (long start = 0;
          start < count && channels.length > 0;
          start = recording.segmentEnd(start)) {
        double[][] all =
            recording.read(start, (int) (Math.min(count, recording.segmentEnd(start)) - start));
        double[][] piece = Arrays.stream(channels).mapToObj(c -> all[c]).toArray(double[][]::new);
        if (piece[0].length > STRETCH_SECONDS * recording.rateHz() + 2
            && Double.isFinite(Matrices.dot(piece, piece))) {
          pieces.add(piece);
        }
      }
      if (pieces.isEmpty()) {
        throw new InputException(
            file,
            "it has no 2 s of unbroken EEG on channels with positions. Give a resting recording"
                + " with 10-05 labels.");
      }
      return new RecordedBackground(recording.montage().pick(channels), recording.rateHz(), pieces);
    } catch (IOException e) {
      throw new InputException(file, e);
    }
  }

  /** Half-overlapping sine windows keep the power constant. */
  Source at(double otherRateHz, long seed) {
    int hop = (int) (STRETCH_SECONDS * otherRateHz / 2);
    int span = (int) (STRETCH_SECONDS * rateHz);
    return (samples, from) -> {
      long end = from + samples[0].length;
      for (long stretch = from / hop - 1; stretch * hop < end; stretch++) {
        SplittableRandom random = new SplittableRandom(seed + (stretch << 20));
        double[][] piece = pieces.get(random.nextInt(pieces.size()));
        int offset = random.nextInt(piece[0].length - span - 1);
        double sign = random.nextBoolean() ? 1 : -1;
        boolean reversed = random.nextBoolean();
        double[] means =
            Arrays.stream(piece)
                .mapToDouble(trace -> Vectors.mean(trace, offset, offset + span))
                .toArray();
        for (long at = Math.max(from, stretch * hop);
            at < Math.min(end, (stretch + 2) * hop);
            at++) {
          double share = (at - stretch * hop) / (2.0 * hop);
          double place = offset + span * (reversed ? 1 - share : share);
          double weight = sign * Math.sin(Math.PI * share);
          int below = (int) place;
          for (int c = 0; c < samples.length; c++) {
            samples[c][(int) (at - from)] +=
                weight
                    * (piece[c][below]
                        + (place - below) * (piece[c][below + 1] - piece[c][below])
                        - means[c]);
          }
        }
      }
    };
  }
}
