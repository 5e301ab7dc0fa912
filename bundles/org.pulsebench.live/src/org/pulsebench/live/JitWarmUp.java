package org.pulsebench.live;

import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.pulsebench.core.data.Event;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.pipeline.PipelineRunner;
import org.pulsebench.core.plugin.Carryover;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Mode;

/**
 * Runs the job on made-up trials while no stimulus is under way, so that the JIT has compiled it
 * before it matters. Nothing of it is shown or kept.
 */
final class JitWarmUp {
  private static final int TRIALS = 12;
  private static final int ROUNDS = 3;
  private static final int FIT_EVERY = 4;

  /** Longer trials would run the same code, and only take more time and memory. */
  static final double HIGHEST_RATE_HZ = 5000;

  private final RecordCommand.Options options;
  private final PipelineRunner runner;
  private final Recording recording;
  private final int interval;
  private final Carryover carryover = new Carryover();
  private int done;

  JitWarmUp(RecordCommand.Options options, PipelineRunner runner, Recorder recorder, long reach) {
    this.options = options;
    this.runner = runner;
    double rateHz = Math.min(HIGHEST_RATE_HZ, recorder.rateHz());
    int length = (int) Math.min(1 << 20, 3 * reach * rateHz / recorder.rateHz());
    interval = length;
    double[] noise = new Random(1).doubles(length + 997, -10, 10).toArray();
    double[] decay =
        IntStream.range(0, length).mapToDouble(i -> 900 * Math.exp(-i * 200 / rateHz)).toArray();
    recording =
        new Recording(
                recorder.montage().withStandardPositions(),
                rateHz,
                (TRIALS + 1L) * length,
                (from, count) -> {
                  double[] shape =
                      IntStream.range(0, count)
                          .mapToDouble(i -> decay[(int) ((from + i) % length)])
                          .toArray();
                  double[][] block = new double[recorder.montage().size()][count];
                  for (int c = 0; c < block.length; c++) {
                    int at = (int) ((from + 331L * c) % noise.length);
                    for (int i = 0; i < count; i++) {
                      block[c][i] = noise[at] + (1 + c % 5) * shape[i];
                      at = at + 1 == noise.length ? 0 : at + 1;
                    }
                  }
                  return block;
                })
            .withFiles(List.of(recorder.file));
  }

  boolean isOver() {
    return done >= ROUNDS * TRIALS;
  }

  /** One made-up pulse. The context is cancelled if a real one becomes due. */
  void pulse(Context context) {
    int count = done++ % TRIALS + 1;
    Context live = context.withCarryover(carryover).with(Mode.LIVE);
    try {
      LiveJobs.create(options.job())
          .update(
              recording.withEvents(
                  LongStream.rangeClosed(1, count)
                      .mapToObj(n -> new Event(n * interval, options.event().orElse("S1"), true))
                      .toList()),
              runner,
              options,
              count % FIT_EVERY == 0 ? live : live.with(Mode.PROVISIONAL));
      carryover.tidy();
    } catch (IOException | RuntimeException ended) {
      // The pipeline is too slow for the pauses, or has no use for these trials.
      done = ROUNDS * TRIALS;
    }
    if (isOver()) {
      carryover.clear();
    }
  }
}
