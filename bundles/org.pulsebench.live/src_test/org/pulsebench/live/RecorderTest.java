package org.pulsebench.live;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pulsebench.core.data.Event;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.plugin.Catalog;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Declaration;
import org.pulsebench.core.plugin.Extension;
import org.pulsebench.core.plugin.ExtensionPoint;
import org.pulsebench.core.plugin.Format;
import org.pulsebench.core.plugin.Monitor;
import org.pulsebench.core.settings.NoSettings;

class RecorderTest {
  @TempDir Path folder;

  /** A disk that stands still until it is released. */
  public static final class Stalling implements Format.StreamWriter<NoSettings>, Format.Appender {
    final CountDownLatch released = new CountDownLatch(1);
    final List<String> written = new ArrayList<>();

    @Override
    public List<String> suffixes() {
      return List.of(".vhdr");
    }

    @Override
    public Appender begin(Path file, Montage montage, double rateHz, Context context)
        throws IOException {
      try {
        released.await();
        return this;
      } catch (InterruptedException e) {
        throw new IOException(e);
      }
    }

    @Override
    public void samples(double[][] block) {
      written.add("samples");
    }

    @Override
    public void event(Event event) {
      written.add(event.label() + " " + event.sample());
    }

    @Override
    public void gap(long sample) {
      written.add("gap " + sample);
    }

    @Override
    public void sync() {}

    @Override
    public void close() {}
  }

  @Test
  void aStalledDiskCostsAMarkedGapAndLaterEventsKeepTheirSamples() {
    Stalling disk = new Stalling();
    Context context =
        new Context(
            new Catalog(
                List.of(
                    new Extension<>(
                        ExtensionPoint.FORMATS,
                        new Declaration("disk", "", "", "", ""),
                        () -> disk)),
                List.of(),
                List.of()),
            Monitor.SILENT);
    Recorder recorder = new Recorder(folder.resolve("recording.vhdr"), Optional.empty(), context);
    recorder.begin(Montage.of("Cz"), 1000);
    double[][] block = new double[1][1 << 20];
    long length = block[0].length;
    IntStream.range(0, 50).forEach(k -> recorder.samples(block));
    recorder.event(new Event(49 * length, "lost", true));
    recorder.event(new Event(50 * length + 5, "after", true));
    disk.released.countDown();
    while (recorder.written() < 2 * length) {
      Thread.onSpinWait();
    }
    recorder.samples(block);
    recorder.finish();
    long gap = recorder.written() - length;
    assertTrue(gap < 49 * length);
    assertEquals(
        List.of("gap " + gap, "after " + (gap + 5)),
        disk.written.stream().filter(entry -> !entry.equals("samples")).toList());
    assertTrue(context.warnings().toString().contains("the disk was too slow"));
  }
}
