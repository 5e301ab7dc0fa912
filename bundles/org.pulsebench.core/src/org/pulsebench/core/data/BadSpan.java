package org.pulsebench.core.data;

import java.util.List;

/**
 * Samples that a person or a program marked as unfit for analysis. A trial that touches them is
 * rejected.
 *
 * @param start the first bad sample, from 0
 * @param end the sample after the last bad one
 * @param label the mark's name, by which reports call it
 * @param channels the names of the channels that are bad there; empty for all
 * @since 0.2
 */
public record BadSpan(long start, long end, String label, List<String> channels) {
  /**
   * Copies the list. A span covers at least its first sample.
   *
   * @param start the first bad sample, from 0
   * @param end the sample after the last bad one
   * @param label the mark's name
   * @param channels the names of the channels that are bad there
   */
  public BadSpan {
    end = Math.max(end, start + 1);
    channels = List.copyOf(channels);
  }

  /**
   * A span in which all channels are bad.
   *
   * @param start the first bad sample, from 0
   * @param end the sample after the last bad one
   * @param label the mark's name
   */
  public BadSpan(long start, long end, String label) {
    this(start, end, label, List.of());
  }

  /**
   * {@return whether it shares a sample with a range}
   *
   * @param from the range's first sample
   * @param to the sample after its last
   */
  public boolean overlaps(long from, long to) {
    return start < to && from < end;
  }
}
