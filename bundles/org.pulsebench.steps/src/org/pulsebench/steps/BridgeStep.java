package org.pulsebench.steps;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Data;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.data.TimeLocked;
import org.pulsebench.core.plugin.BridgedSpan;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Step;
import org.pulsebench.core.plugin.Traits;
import org.pulsebench.core.settings.Setting;
import org.pulsebench.core.text.Words;
import org.pulsebench.signal.Smoothing;

/** Replaces the pulse by a straight line, and marks those samples as not being data. */
public final class BridgeStep implements Step<TimeLocked, BridgeStep.Settings> {
  /** A channel that clips for longer is bridged until it stops. */
  public record Settings(
      @Setting(
              label = "From",
              unit = "ms",
              initial = "-2",
              max = 0,
              help = "The first time that is replaced.")
          double fromMs,
      @Setting(
              label = "To",
              unit = "ms",
              initial = "10",
              min = 0,
              help = "The last time that is replaced.")
          double toMs,
      @Setting(
              label = "Further spans",
              unit = "ms",
              help = "Later spans to replace as well, each written like 44-48.")
          List<String> spans) {
    /** Checks the spans. */
    public Settings {
      spans.forEach(Spans::parse);
    }
  }

  @Override
  public Traits traits(Settings settings) {
    return Traits.PER_TRIAL.linear().bridging();
  }

  @Override
  public Data apply(TimeLocked input, Settings settings, Context context) {
    int from = input.times().from(settings.fromMs());
    int[] firstValid = new int[input.montage().size()];
    Arrays.setAll(
        firstValid, c -> Math.max(input.firstValid(c), input.times().to(settings.toMs())));
    if (input.times().to(settings.toMs()) == input.times().count()) {
      throw new InputException(
          "The bridge reaches the end of the trials. Shorten it with --set bridge.toMs=….");
    }
    List<BridgedSpan> later = settings.spans().stream().map(Spans::parse).toList();
    TimeAxis times = input.times();
    for (BridgedSpan span : later) {
      if (times.to(span.toMs()) == times.count()) {
        throw new InputException(
            "The span of "
                + Words.span(span.fromMs(), span.toMs())
                + " reaches the end of the trials. Shorten it in bridge.spans.");
      }
      context.attach(span);
    }
    BitSet gaps = new BitSet();
    later.forEach(span -> gaps.set(times.from(span.fromMs()), times.to(span.toMs())));
    return input
        .withFirstValid(firstValid)
        .mapLazily(
            trial -> {
              for (int c = 0; c < trial.length; c++) {
                // Spans that touch get one line, or one would start from a sample of the other.
                BitSet own = (BitSet) gaps.clone();
                own.set(from, firstValid[c]);
                for (int start = own.nextSetBit(0);
                    start >= 0;
                    start = own.nextSetBit(own.nextClearBit(start))) {
                  Smoothing.bridge(trial[c], start, own.nextClearBit(start));
                }
              }
              return trial;
            });
  }

  @Override
  public String describe(Settings settings) {
    return "The samples from "
        + Words.span(settings.fromMs(), settings.toMs())
        + settings.spans().stream()
            .map(Spans::parse)
            .map(span -> " and from " + Words.span(span.fromMs(), span.toMs()))
            .collect(Collectors.joining())
        + " were replaced by a straight line.";
  }
}
