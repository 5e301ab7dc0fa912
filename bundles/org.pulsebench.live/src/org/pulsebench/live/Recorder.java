package org.pulsebench.live;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicLong;
import org.pulsebench.core.InputException;
import org.pulsebench.core.Limits;
import org.pulsebench.core.data.Channel;
import org.pulsebench.core.data.ChannelType;
import org.pulsebench.core.data.Event;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.io.Formats;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Device;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.plugin.Format;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.core.text.Words;

/**
 * Takes what a device delivers to the disk. The device's thread only queues, and a thread of its
 * own writes, so nothing else that the program does can cost a sample.
 */
final class Recorder implements Device.Sink {
  private static final long MOST_QUEUED_BYTES =
      Math.min(256L << 20, Runtime.getRuntime().maxMemory() / 4);
  private static final long SYNC_NANOS = 500_000_000;
  private static final int WARNED_GAPS = 20;
  private static final double LOW_SPACE_SECONDS = 1800;

  /** The first sample after a gap, and its cause. */
  record Gap(long sample, String reason) {}

  private interface Entry {
    void write(Format.Appender file) throws IOException;
  }

  private static final Entry END = unused -> {};

  final Path file;
  private final Optional<Double> seconds;
  private final Context context;
  private final BlockingQueue<Entry> queue = new LinkedBlockingQueue<>();
  private final AtomicLong queuedBytes = new AtomicLong();
  private final List<Gap> gaps = new CopyOnWriteArrayList<>();
  private final Thread writer = new Thread(this::write, "Writing the recording");

  /** The events that have been written, for the analysis. */
  final BlockingQueue<Event> events = new LinkedBlockingQueue<>();

  // For the device's thread alone.
  private final NavigableMap<Long, Long> skipped = new TreeMap<>(Map.of(Long.MIN_VALUE, 0L));
  private final Deque<Event> early = new ArrayDeque<>();
  private Optional<String> pendingGap = Optional.empty();
  private long delivered;
  private long taken;
  private int eventCount;

  private volatile Montage montage = new Montage(List.of());
  private volatile double rateHz;
  private volatile long limit = Long.MAX_VALUE;
  private volatile long written;
  private volatile boolean ended;
  private volatile Optional<InputException> fault = Optional.empty();

  Recorder(Path file, Optional<Double> seconds, Context context) {
    this.file = file;
    this.seconds = seconds;
    this.context = context;
  }

  @Override
  public void begin(Montage channels, double hertz) {
    if (rateHz > 0 || channels.size() == 0 || !(hertz > 0)) {
      throw new IllegalStateException("A stream begins once, with channels and a rate.");
    }
    Limits.CHANNELS.check(file, channels.size());
    Limits.RATE_HZ.check(file, hertz);
    montage = new Montage(channels.channels().stream().map(this::withTypeInName).toList());
    rateHz = hertz;
    limit = seconds.map(length -> Math.max(1, Math.round(length * hertz))).orElse(Long.MAX_VALUE);
    context.print(
        "Recording "
            + Words.count(channels.size(), "channel")
            + " at "
            + Numbers.brief(hertz)
            + " Hz.");
    writer.setDaemon(true);
    writer.start();
  }

  /** The file holds no types, and whoever reads it takes a voltage of an unknown name for EEG. */
  private Channel withTypeInName(Channel channel) {
    if (channel.type() == ChannelType.EEG
        || Channel.of(channel.name(), channel.unit()).type() != ChannelType.EEG) {
      return channel;
    }
    String name = channel.name() + " " + channel.type();
    context.report(
        FindingCode.FORMAT_LIMIT
            .of(
                "Channel "
                    + Words.quote(channel.name())
                    + " is not EEG. It is stored as "
                    + Words.quote(name)
                    + ", since BrainVision files hold no types.")
            .onChannels(List.of(name)));
    return channel.withName(name);
  }

  @Override
  public void samples(double[][] block) {
    if (block.length != montage.size()
        || Arrays.stream(block).anyMatch(trace -> trace.length != block[0].length)) {
      throw new IllegalStateException("A block does not have the announced channels.");
    }
    int count = (int) Math.min(block[0].length, limit - taken);
    long bytes = (16L + Double.BYTES * count) * block.length;
    if (count > 0 && queuedBytes.get() + bytes > MOST_QUEUED_BYTES && queuedBytes.get() > 0) {
      gap("the disk was too slow");
      skipped.put(delivered, -1L);
      skipped.put(delivered + count, delivered + count - taken);
    } else if (count > 0) {
      pendingGap.filter(reason -> taken > 0).ifPresent(this::markGap);
      pendingGap = Optional.empty();
      double[][] own =
          count == block[0].length
              ? block
              : Arrays.stream(block)
                  .map(trace -> Arrays.copyOf(trace, count))
                  .toArray(double[][]::new);
      queuedBytes.addAndGet(bytes);
      queue.add(
          out -> {
            out.samples(own);
            queuedBytes.addAndGet(-bytes);
            written += count;
          });
      taken += count;
    }
    delivered += count;
    List<Event> waiting = List.copyOf(early);
    early.clear();
    waiting.forEach(this::event);
  }

  private void markGap(String reason) {
    Gap gap = new Gap(taken, reason);
    gaps.add(gap);
    if (gaps.size() <= WARNED_GAPS) {
      context.report(
          FindingCode.GAP.of(
              "There is a gap at "
                  + Numbers.format(taken / rateHz, 3)
                  + " s, because "
                  + reason
                  + "."
                  + (gaps.size() == WARNED_GAPS
                      ? " Further gaps are only marked and counted."
                      : "")));
    }
    queue.add(out -> out.gap(gap.sample()));
  }

  /** An event waits for its sample, so that the files never hold one without the other. */
  @Override
  public void event(Event event) {
    if (event.sample() >= delivered) {
      if (early.size() < Limits.CHANNELS.most()) {
        early.add(event);
      }
      return;
    }
    long shift = skipped.floorEntry(event.sample()).getValue();
    // With more, the file would no longer open.
    if (++eventCount + gaps.size() > Limits.EVENTS.most() - 1000) {
      context.report(
          FindingCode.EVENTS_LOST.of(
              "The device sent about a million events, and later ones were not written. Check its"
                  + " trigger settings."));
    } else if (shift >= 0 && event.sample() >= 0) {
      Event placed = event.withSample(event.sample() - shift);
      queue.add(
          out -> {
            out.event(placed);
            events.add(placed);
          });
    }
  }

  @Override
  public void gap(String reason) {
    pendingGap = pendingGap.or(() -> Optional.of(reason));
  }

  private void write() {
    try {
      Entry entry = queue.take();
      if (entry == END) {
        return;
      }
      Path folder = Files.createDirectories(file.toAbsolutePath().resolveSibling(".").normalize());
      double room = folder.toFile().getUsableSpace() / (Float.BYTES * montage.size() * rateHz);
      if (room < Math.min(LOW_SPACE_SECONDS, limit / rateHz)) {
        context.report(
            FindingCode.DISK_NEARLY_FULL.of(
                "The disk has room for only about " + Math.round(room) + " s of this signal."));
      }
      try (Format.Appender out = Formats.append(file, montage, rateHz, context.isolated())) {
        Thread syncing = new Thread();
        for (long last = System.nanoTime(); entry != END; entry = queue.take()) {
          entry.write(out);
          if (!syncing.isAlive() && System.nanoTime() - last > SYNC_NANOS) {
            last = System.nanoTime();
            syncing = new Thread(() -> sync(out), "Syncing the recording");
            syncing.start();
          }
        }
        syncing.join();
      }
    } catch (IOException e) {
      fail(e);
    } catch (InputException e) {
      fault = Optional.of(e);
    } catch (InterruptedException | RuntimeException | Error e) {
      fail(new IOException(e.toString(), e));
    }
  }

  /** Against a power cut. A killed process loses nothing that has been written. */
  private void sync(Format.Appender out) {
    try {
      out.sync();
    } catch (IOException e) {
      fail(e);
    }
  }

  private synchronized void fail(IOException cause) {
    fault =
        fault.or(
            () ->
                Optional.of(
                    new InputException(
                        new InputException(file, cause).getMessage()
                            + (written == 0
                                ? ""
                                : " The recording was stopped; its first "
                                    + length()
                                    + " are intact."))));
  }

  /** Writes what is still queued, and closes the files. */
  void finish() {
    queue.add(END);
    RecordCommand.join(writer);
    ended = true;
  }

  boolean isFull() {
    return fault.isPresent() || taken >= limit;
  }

  boolean hasEnded() {
    return ended;
  }

  long written() {
    return written;
  }

  Montage montage() {
    return montage;
  }

  double rateHz() {
    return rateHz;
  }

  /** As in "12.5 s". */
  String length() {
    return Numbers.brief(written / rateHz) + " s";
  }

  List<Gap> gaps() {
    return List.copyOf(gaps);
  }

  Optional<InputException> fault() {
    return fault;
  }
}
