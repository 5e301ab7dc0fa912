package org.pulsebench.ui.browser;

import java.io.IOException;
import java.nio.file.Path;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.io.Formats;
import org.pulsebench.core.plugin.Catalog;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.report.Figure;
import org.pulsebench.ui.model.Marks;

/**
 * The end of a file that is growing, as stacked traces. Only what is new is read for each picture.
 */
public final class Scope {
  private final Envelopes envelopes = new Envelopes();
  private volatile int channels;

  /** How many the file had when it was last drawn. */
  public int channels() {
    return channels;
  }

  /** A figure that opens the file whenever it is painted. */
  public Figure figure(
      Path file, Catalog catalog, double seconds, int firstRow, int rows, double rowUv) {
    return (canvas, width, height) -> {
      try (Recording recording =
          Formats.open(file, new Context(catalog, org.pulsebench.core.plugin.Monitor.SILENT))) {
        channels = recording.montage().size();
        double span = seconds * recording.rateHz();
        Viewport fitted = new Viewport(0, span, firstRow, rows, rowUv).within(recording);
        new TraceStack(
                ContinuousData.of(recording),
                envelopes,
                new Viewport(
                    Math.max(0, recording.sampleCount() - span),
                    span,
                    fitted.firstRow(),
                    fitted.rows(),
                    rowUv),
                Marks.NONE)
            .paint(canvas, width, height);
      } catch (IOException e) {
        throw new InputException(file, e);
      }
    };
  }
}
