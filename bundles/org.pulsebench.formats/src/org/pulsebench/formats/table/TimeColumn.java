package org.pulsebench.formats.table;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.Limits;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.data.Units;
import org.pulsebench.core.io.TableReader;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.formats.Times;
import org.pulsebench.signal.Vectors;

/** Works out the rate, the gaps and the trials of a table from its times, which may be rounded. */
final class TimeColumn {
  private final Path file;
  private final boolean hasTrials;
  private final Set<String> trials = new HashSet<>();
  private String trial = "";
  private double[] timesMs = new double[1024];
  private int perTrial;
  private int row;

  record Layout(double rateHz, List<Long> gaps, Optional<TimeAxis> trialTimes) {}

  TimeColumn(Path file, boolean hasTrials) {
    this.file = file;
    this.hasTrials = hasTrials;
  }

  void add(String label, double timeMs, TableReader table) {
    if (trials.isEmpty() || !label.equals(trial)) {
      if (!trials.add(label) || row != perTrial) {
        throw table.fault(
            "trials must each be in one piece, with the same times. Sort the rows by trial and"
                + " time.");
      }
      trial = label;
      row = 0;
    }
    if (trials.size() > 1) {
      if (row >= perTrial || !(Math.abs(timeMs - timesMs[row]) < 1e-3)) {
        throw table.fault(
            "this time differs from the first trial's. Give every trial the same times.");
      }
    } else {
      if (Double.isNaN(timeMs) || row > 0 && timeMs <= timesMs[row - 1]) {
        throw table.fault(
            "the time is missing or does not increase. Sort the rows, write more decimals, or add a"
                + " column trial.");
      }
      if (perTrial == timesMs.length) {
        timesMs = Arrays.copyOf(timesMs, 2 * perTrial);
      }
      timesMs[perTrial++] = timeMs;
    }
    row++;
  }

  Layout layout() {
    if (perTrial < 2 || row != perTrial) {
      throw new InputException(
          file,
          (perTrial < 2 ? "it has fewer than two samples" : "its last trial is cut short")
              + ". Export it again.");
    }
    double[] steps = new double[perTrial - 1];
    Arrays.setAll(steps, i -> timesMs[i + 1] - timesMs[i]);
    double longest = 1.75 * Vectors.median(steps);
    List<Long> gaps =
        IntStream.range(0, steps.length)
            .filter(i -> steps[i] > longest)
            .mapToObj(i -> i + 1L)
            .toList();
    double spanMs = Arrays.stream(steps).filter(step -> step <= longest).sum();
    double stepMs = spanMs / (steps.length - gaps.size());
    double roundingMs = 0;
    int start = 0;
    for (int i = 1; i < perTrial; i++) {
      start = steps[i - 1] > longest ? i : start;
      roundingMs =
          Math.max(roundingMs, Math.abs(timesMs[i] - timesMs[start] - (i - start) * stepMs));
    }
    boolean lockedToZero =
        hasTrials || Times.isAverage(timesMs[0], timesMs[perTrial - 1] - timesMs[0]);
    if (roundingMs > stepMs / 2 || lockedToZero && !gaps.isEmpty()) {
      throw new InputException(
          file,
          "its times are not evenly spaced"
              + (gaps.isEmpty()
                  ? ""
                  : ": rows are missing before "
                      + Numbers.precise(timesMs[gaps.get(0).intValue()])
                      + " ms")
              + ". Export it at one sampling rate, with every row.");
    }
    double rateHz = Units.snapRate(1000 / stepMs, 2 * roundingMs * (gaps.size() + 1) / spanMs);
    Limits.RATE_HZ.check(file, rateHz);
    if (!(rateHz > 1e-6)) {
      throw new InputException(
          file, "its times are too far apart to be ms. Check the column time_ms.");
    }
    double onGridMs = Math.rint(timesMs[0] * rateHz / 1000) * 1000 / rateHz;
    double startMs = Math.abs(onGridMs - timesMs[0]) <= roundingMs + 1e-6 ? onGridMs : timesMs[0];
    return new Layout(
        rateHz,
        gaps,
        lockedToZero ? Optional.of(new TimeAxis(startMs, rateHz, perTrial)) : Optional.empty());
  }
}
