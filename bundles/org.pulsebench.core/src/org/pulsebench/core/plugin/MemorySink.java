package org.pulsebench.core.plugin;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.pulsebench.core.data.Event;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.Recording;

/**
 * Keeps all that a device delivers, for the tests of drivers. It fails where the platform would.
 */
public final class MemorySink implements Device.Sink {
  private final List<double[][]> blocks = new ArrayList<>();
  private final List<Event> events = new ArrayList<>();
  private final List<Long> gaps = new ArrayList<>();
  private Montage montage = new Montage(List.of());
  private double rateHz;
  private int count;

  @Override
  public void begin(Montage channels, double hertz) {
    if (rateHz > 0) {
      throw new IllegalStateException("A stream begins once.");
    }
    montage = channels;
    rateHz = hertz;
  }

  @Override
  public void samples(double[][] block) {
    if (block.length != montage.size()) {
      throw new IllegalStateException("A block does not have the announced channels.");
    }
    blocks.add(block);
    count += block[0].length;
  }

  @Override
  public void event(Event event) {
    events.add(event);
  }

  @Override
  public void gap(String reason) {
    gaps.add((long) count);
  }

  /** {@return the number of samples in each channel so far} */
  public int count() {
    return count;
  }

  /** {@return what a file would hold, once the stream has begun} */
  public Recording recording() {
    double[][] samples = new double[montage.size()][];
    Arrays.setAll(
        samples, c -> blocks.stream().flatMapToDouble(block -> Arrays.stream(block[c])).toArray());
    return Recording.of(montage, rateHz, samples).withEvents(events).withGaps(gaps);
  }
}
