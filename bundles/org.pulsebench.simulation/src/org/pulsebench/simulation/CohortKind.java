package org.pulsebench.simulation;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.io.Json;
import org.pulsebench.core.plugin.Context;

/** What a cohort of TMS recordings and one of SSEPs do differently. */
interface CohortKind {
  /** Writes a file. */
  @FunctionalInterface
  interface Truth {
    void write(Path file) throws IOException;
  }

  /**
   * One recording, computed as it is read.
   *
   * @param facts what summary.json says of it
   */
  record Simulated(Recording recording, double mainsHz, Truth truth, Json facts) {}

  /** The simulator's settings by name, before any factor changes them. */
  Map<String, Object> settings();

  /** What an effect can multiply. */
  List<String> quantities();

  /**
   * The design, with any factor that the scenario adds. Levels that it cannot simulate are refused.
   */
  Design design(CohortOptions options);

  /** The BIDS task, unless the design names it. */
  String task();

  /** Whether the electrodes lie on the cortex. */
  boolean isIntracranial();

  /** Whether the truth is each electrode's side of the sulcus, and not a response. */
  boolean truthIsOfSides();

  /** The files that the simulation reads. */
  List<Path> inputs();

  Simulated simulate(Scan scan, Context context);
}
