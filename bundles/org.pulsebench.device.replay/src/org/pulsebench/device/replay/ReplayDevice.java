package org.pulsebench.device.replay;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import org.pulsebench.core.data.Event;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.io.Formats;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Device;
import org.pulsebench.core.settings.Setting;
import org.pulsebench.simulation.SimulateCommand;

/** Plays a file or a simulation, with its events and gaps. */
public final class ReplayDevice implements Device<ReplayDevice.Settings> {
  private static final double BLOCK_SECONDS = 0.01;
  private static final long LONGEST_NAP_NANOS = 50_000_000;

  /** Without a file, the scenario is played. */
  public record Settings(
      @Setting(label = "File", placeholder = "FILE", help = "A recording to play.")
          Optional<Path> file,
      @Setting(
              label = "Scenario",
              initial = "demo",
              examples = {"demo", "both", "muscle", "clipped", "messy", "ssep", "ssep-ecog"},
              help = "The simulator's scenario to play, if there is no file.")
          String scenario,
      @Setting(label = "Seed", initial = "1", help = "Chooses the simulated subject.") long seed,
      @Setting(label = "Changes", help = "Changes to the scenario, as in trials=200,rateHz=5000.")
          List<String> simulator,
      @Setting(
              label = "Speed",
              initial = "1",
              min = 0.01,
              max = 1000,
              help = "How many times faster than real time it plays.")
          double speed) {
    /** Checks the form of the changes. */
    public Settings {
      if (simulator.stream().anyMatch(change -> change.indexOf('=') < 1)) {
        throw new IllegalArgumentException("Write each change to the scenario as NAME=VALUE.");
      }
    }
  }

  @Override
  public void acquire(Settings settings, Sink sink, Context context) throws IOException {
    Map<String, Object> changes = new LinkedHashMap<>();
    settings
        .simulator()
        .forEach(change -> changes.put(change.split("=", 2)[0], change.split("=", 2)[1]));
    try (Recording recording =
        settings.file().isPresent()
            ? Formats.open(settings.file().get(), context)
            : SimulateCommand.recording(settings.scenario(), changes, settings.seed(), context)) {
      sink.begin(recording.montage(), recording.rateHz());
      double perSecond = recording.rateHz() * settings.speed();
      int block = (int) Math.max(1, Math.min(recording.blockLength(), BLOCK_SECONDS * perSecond));
      // The platform marks segments itself.
      Deque<Event> events =
          recording.events().stream()
              .filter(event -> !event.label().startsWith("New Segment/"))
              .collect(Collectors.toCollection(ArrayDeque::new));
      long start = System.nanoTime();
      for (long from = 0; from < recording.sampleCount() && !context.isCancelled(); ) {
        if (from > 0 && recording.segmentStart(from) == from) {
          sink.gap("the played file has one");
        }
        long to = Math.min(from + block, recording.segmentEnd(from));
        double[][] samples = recording.read(from, (int) (to - from));
        long due = start + (long) (1e9 * to / perSecond);
        while (due - System.nanoTime() > 0 && !context.isCancelled()) {
          LockSupport.parkNanos(Math.min(LONGEST_NAP_NANOS, due - System.nanoTime()));
        }
        while (!events.isEmpty() && events.getFirst().sample() < to) {
          sink.event(events.removeFirst());
        }
        sink.samples(samples);
        from = to;
      }
    }
  }
}
