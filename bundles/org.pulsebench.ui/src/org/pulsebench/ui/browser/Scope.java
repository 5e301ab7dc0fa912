package org.pulsebench.ui.browser;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.io.Formats;
import org.pulsebench.core.plugin.Catalog;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.review.Review;
import org.pulsebench.report.Figure;
import org.pulsebench.ui.model.Preview;

/**
 * The end of a file that is growing, as stacked traces. Only what is new is read for each picture.
 */
public final class Scope {
  private final Envelopes envelopes = new Envelopes();
  private volatile Montage montage = new Montage(List.of());

  /** What the file had when it was last drawn. */
  public Montage montage() {
    return montage;
  }

  /** A figure that opens the file whenever it is painted. */
  public Figure figure(
      Path file,
      Catalog catalog,
      double seconds,
      int firstRow,
      int rows,
      double rowUv,
      Review review) {
    return (canvas, width, height) -> {
      try (Recording recording =
          Formats.open(file, new Context(catalog, org.pulsebench.core.plugin.Monitor.SILENT))) {
        montage = recording.montage();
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
                new Annotations(
                    review, Optional.empty(), new Preview.Place(OptionalDouble.empty(), List.of())))
            .paint(canvas, width, height);
      } catch (IOException e) {
        throw new InputException(file, e);
      }
    };
  }
}
