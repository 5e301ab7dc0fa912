package org.pulsebench.core.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.pulsebench.core.Limits;
import org.pulsebench.core.Progress;
import org.pulsebench.core.data.Channel;
import org.pulsebench.core.data.ChannelType;
import org.pulsebench.core.data.Event;
import org.pulsebench.core.data.EventKind;
import org.pulsebench.core.data.Excerpts;
import org.pulsebench.core.data.MarkerChannel;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.text.Words;
import org.pulsebench.signal.Vectors;

/**
 * Finds the stimuli on a channel, whether it holds the codes of a port or an analog signal.
 *
 * @since 0.2
 */
public final class TriggerChannels {
  /** The unit of a channel whose codes its reader has turned into events already. */
  private static final String DECODED = "code";

  /** A pulse exceeds the median deviation of the noise this many times: 10 standard deviations. */
  private static final double TIMES_NOISE = 15;

  /** Anything under this share of the largest pulse is crosstalk. */
  private static final double SMALLEST_SHARE = 0.25;

  /** An edge covers at least this share of a pulse's height in one sample, unlike a drift. */
  private static final double STEEPEST_SHARE = 0.1;

  /** So long must a line rest before its next pulse, so that ringing is none. */
  private static final double REST_MS = 2;

  /** Larger whole numbers in µV are the height of a clean analog pulse, not a code. */
  private static final int LARGEST_CODE_UV = 255;

  private static final int BIOSEMI_TRIGGERS = 0xffff;

  /** What one block of a channel looks like. */
  private record Block(
      double level,
      double noise,
      double lowest,
      double highest,
      double steepest,
      boolean whole,
      long changes) {
    static Block of(double[] trace) {
      double[] finite = Arrays.stream(trace).filter(Double::isFinite).toArray();
      double[] steps =
          IntStream.range(1, finite.length)
              .mapToDouble(i -> Math.abs(finite[i] - finite[i - 1]))
              .toArray();
      DoubleSummaryStatistics range = Arrays.stream(finite).summaryStatistics();
      return new Block(
          Vectors.median(finite),
          // Noise of a few steps of the converter leaves most samples equal.
          Math.max(Vectors.medianDeviation(finite), Vectors.quantile(steps, 0.75) / 3),
          range.getMin(),
          range.getMax(),
          Arrays.stream(steps).max().orElse(0),
          Arrays.stream(finite).allMatch(value -> Math.abs(value - Math.rint(value)) < 1e-3),
          Arrays.stream(steps).filter(step -> step > 0).count());
    }
  }

  private interface Visitor {
    void visit(long from, double[] trace);
  }

  private TriggerChannels() {}

  /**
   * Goes through a channel. Codes give events such as "Stimulus/S 12", and the pulses of an analog
   * signal, of either sign and timed at half their height, get the channel's name.
   *
   * @param recording is read twice
   * @param channel its index, from 0
   * @param codes reads the channel if it holds codes
   * @param progress may cancel
   * @return the stimuli in order of time, and at most one more than {@link Limits#EVENTS}
   */
  public static List<Event> read(
      Recording recording, int channel, MarkerChannel codes, Progress progress) {
    List<Block> blocks = new ArrayList<>();
    forEachBlock(recording, channel, progress, (from, trace) -> blocks.add(Block.of(trace)));
    double largest = blocks.stream().mapToDouble(Block::highest).max().orElse(0);
    boolean coded =
        blocks.stream().allMatch(Block::whole)
            && 4 * blocks.stream().mapToLong(Block::changes).sum()
                < Math.max(100, recording.sampleCount())
            && (!recording.montage().get(channel).unit().equals(Channel.MICROVOLT)
                || largest <= LARGEST_CODE_UV
                    && blocks.stream().allMatch(block -> block.lowest() >= -1)
                || isStatus(recording.montage().get(channel)));
    List<Event> events = new ArrayList<>();
    Consumer<Event> add =
        event -> {
          if (events.size() <= Limits.EVENTS.most()) {
            events.add(event);
          }
        };
    if (coded) {
      forEachBlock(
          recording,
          channel,
          progress,
          (from, trace) ->
              IntStream.range(0, trace.length).forEach(i -> codes.value(from + i, trace[i], add)));
    } else {
      edges(recording, channel, blocks, progress, add);
    }
    return events;
  }

  /**
   * {@return the stimuli of a channel, as {@link #read(Recording, int, MarkerChannel, Progress)}
   * gives them} Of a channel named Status, only the low 16 bits count.
   *
   * @param recording is read twice
   * @param channel its index, from 0
   * @param progress may cancel
   */
  public static List<Event> read(Recording recording, int channel, Progress progress) {
    return read(
        recording,
        channel,
        new MarkerChannel(isStatus(recording.montage().get(channel)) ? BIOSEMI_TRIGGERS : -1),
        progress);
  }

  private static boolean isStatus(Channel channel) {
    return channel.name().equalsIgnoreCase("status");
  }

  /** Gives a continuous recording without stimuli those of its trigger channels. */
  static Recording supply(Recording recording, Path file, Context context) {
    if (recording.trialTimes().isPresent()
        || recording.events().stream().anyMatch(Event::stimulus)) {
      return recording;
    }
    List<Event> events = new ArrayList<>(recording.events());
    for (int c :
        recording
            .montage()
            .indices(one -> one.type() == ChannelType.TRIGGER && !one.unit().equals(DECODED))) {
      String name = recording.montage().get(c).name();
      // Only a name such as "Trigger" or "STI 014" leaves no doubt, unlike "Sync" or "Photo stim".
      boolean plain =
          EventKind.of(new Event(0, name, false)) == EventKind.OTHER
              && ChannelType.guess(name.replaceFirst("\\s.*", "")) == ChannelType.TRIGGER;
      List<Event> found = plain ? read(recording, c, context) : List.of();
      events.addAll(found);
      Limits.EVENTS.check(file, events.size());
      if (!found.isEmpty()) {
        context.report(
            FindingCode.INPUT_INTERPRETED
                .of(
                    "No marker names a stimulus, so "
                        + Words.count(found.size(), "trigger")
                        + " on channel "
                        + name
                        + " became events.")
                .onChannels(List.of(name)));
      }
    }
    return recording.withEvents(events);
  }

  private static void edges(
      Recording recording,
      int channel,
      List<Block> blocks,
      Progress progress,
      Consumer<Event> events) {
    double level =
        Vectors.median(
            blocks.stream().mapToDouble(Block::level).filter(Double::isFinite).toArray());
    double noise = Excerpts.size(blocks.stream().mapToDouble(Block::noise).toArray(), 0.5);
    ToDoubleFunction<Block> height =
        block -> Math.max(block.highest() - level, level - block.lowest());
    double[] heights =
        blocks.stream()
            .filter(block -> block.steepest() > STEEPEST_SHARE * height.applyAsDouble(block))
            .mapToDouble(height)
            .filter(size -> size > TIMES_NOISE * noise)
            .sorted()
            .toArray();
    if (heights.length == 0) {
      return;
    }
    // Among many, the largest may be an accident.
    double typical = heights[heights.length - (heights.length >= 4 ? 2 : 1)];
    double threshold =
        Arrays.stream(heights)
                .filter(size -> size >= SMALLEST_SHARE * typical)
                .min()
                .orElse(typical)
            / 2;
    long rest = Math.max(1, Math.round(REST_MS * recording.rateHz() / 1000));
    String name = recording.montage().get(channel).name();
    long[] resting = {0};
    boolean[] armed = {false};
    forEachBlock(
        recording,
        channel,
        progress,
        (from, trace) -> {
          for (int i = 0; i < trace.length; i++) {
            double size = Math.abs(trace[i] - level);
            if (size > threshold && armed[0]) {
              events.accept(new Event(from + i, name, true));
            }
            resting[0] = size > threshold / 2 ? 0 : resting[0] + 1;
            armed[0] = !(size > threshold) && (armed[0] || resting[0] >= rest);
          }
        });
  }

  private static void forEachBlock(
      Recording recording, int channel, Progress progress, Visitor visitor) {
    for (long from = 0; from < recording.sampleCount(); from += recording.blockLength()) {
      progress.advance((double) from / recording.sampleCount());
      visitor.visit(
          from,
          recording
              .read(from, (int) Math.min(recording.blockLength(), recording.sampleCount() - from))[
              channel]);
    }
  }
}
