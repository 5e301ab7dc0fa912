package org.pulsebench.ssep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pulsebench.core.data.Channel;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.Landmarks;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.Position;
import org.pulsebench.report.Axis;
import org.pulsebench.report.Canvas.Pen;
import org.pulsebench.report.ElectrodeMap;
import org.pulsebench.report.Figure;
import org.pulsebench.report.LinePlot;
import org.pulsebench.report.Palette;
import org.pulsebench.report.ScalpMap;
import org.pulsebench.report.ScalpSurface;
import org.pulsebench.report.screen.Focus;
import org.pulsebench.signal.Vectors;
import org.pulsebench.ssep.anatomy.Side;

/** The figures of a mapping. */
final class SsepFigures {
  private static final Axis TIME = Axis.of("Time from the stimulus (ms)", -10, 80);
  private static final int ROW = 10;

  private final Ssep ssep;
  private final Evoked merged;
  private final double[] timesMs;

  SsepFigures(Ssep ssep) {
    this.ssep = ssep;
    merged = ssep.merged();
    timesMs = merged.times().timesMs();
  }

  private DoubleStream shown(Evoked evoked, int[] channels) {
    return Arrays.stream(channels)
        .boxed()
        .flatMapToDouble(
            c ->
                Arrays.stream(
                    evoked.trace(c), evoked.times().from(8), evoked.times().to(TIME.to())));
  }

  private LinePlot plot(String title, Axis amplitude) {
    return new LinePlot(title, TIME, amplitude)
        .shade(0, merged.times().timeMs(merged.firstValid(0)), Palette.SHADE, "");
  }

  Figure butterfly(Field field) {
    Evoked response = field.response();
    int[] all = response.montage().goodEeg();
    LinePlot plot =
        plot(
            "The " + field.hand().name() + " hand",
            Axis.around("Amplitude (µV)", shown(response, all)));
    double[] ms = response.times().timesMs();
    Pen pen =
        new Pen(Palette.INK, 0.8, Math.max(0.1, Math.min(1, 3 / Math.sqrt(all.length))), false);
    Arrays.stream(all)
        .forEach(c -> plot.line(response.montage().get(c).name(), ms, response.trace(c), pen));
    if (field.reversal().isFound()) {
      plot.shade(field.firstMs() - 0.3, field.firstMs() + 0.3, 0xf3d39a, "N20")
          .shade(field.secondMs() - 0.3, field.secondMs() + 0.3, 0xf3d39a, "second peak");
    }
    return plot;
  }

  /**
   * Channels from the strongest anterior to the strongest posterior one: along the line between
   * them, if there are positions.
   */
  int[] rowAcross(Field field) {
    Montage montage = merged.montage();
    double[] rise = ssep.rise();
    List<Integer> order =
        field.response().montage().names().stream()
            .map(montage::indexOf)
            .sorted(Comparator.comparingDouble(c -> rise[c]))
            .toList();
    List<Integer> placed =
        order.stream().filter(c -> montage.get(c).position().isPresent()).toList();
    if (placed.size() < Field.FEWEST_CHANNELS) {
      return IntStream.range(0, ROW)
          .map(k -> order.get(k * (order.size() - 1) / (ROW - 1)))
          .distinct()
          .toArray();
    }
    IntFunction<Position> at = c -> montage.get(c).position().get();
    Position centre = Landmarks.centre(placed.stream().map(at::apply).toList());
    Position from = at.apply(placed.get(0)).minus(centre);
    Position to = at.apply(placed.get(placed.size() - 1)).minus(centre);
    boolean curved = centre.radiusMm() > 0 || Math.abs(from.radiusMm() - to.radiusMm()) < 5;
    return IntStream.range(0, ROW)
        .mapToObj(k -> from.plus(to.minus(from).times(1.2 * k / (ROW - 1) - 0.1)))
        .mapToInt(
            point ->
                Collections.min(
                    placed,
                    Comparator.comparingDouble(
                        c ->
                            curved
                                ? at.apply(c).minus(centre).angleDegrees(point)
                                : at.apply(c).distanceMm(point))))
        .distinct()
        .toArray();
  }

  List<Figure> traces(int[] row) {
    Axis amplitude = Axis.around("µV", shown(merged, row));
    return Arrays.stream(row)
        .<Figure>mapToObj(
            c ->
                new LinePlot(merged.montage().get(c).name(), Axis.of("ms", 0, 60), amplitude)
                    .line(
                        "",
                        timesMs,
                        merged.trace(c),
                        Pen.of(ssep.mappings().get(0).sides().get(c).color(), 1.8)))
        .toList();
  }

  /** One electrode in the colour of its side, over the other good ones. */
  Figure electrode(int channel, Focus.Zoom zoom) {
    Channel own = merged.montage().get(channel);
    String labels =
        own.isGoodEeg()
            ? String.join(
                ", ",
                ssep.mappings().stream()
                    .map(mapping -> mapping.sides().get(channel) + " by " + mapping.mapper())
                    .toList())
            : own.fault().orElse("");
    int[] good = merged.montage().goodEeg();
    LinePlot plot =
        new LinePlot(
                own.name() + ": " + labels,
                Axis.of(TIME.title(), zoom.fromMs(), zoom.toMs()),
                Axis.around("Amplitude (µV)", shown(merged, good)))
            .shade(0, merged.times().timeMs(merged.firstValid(0)), Palette.SHADE, "");
    Arrays.stream(good)
        .forEach(
            c ->
                plot.line(
                    merged.montage().get(c).name(),
                    timesMs,
                    merged.trace(c),
                    new Pen(Palette.MUTED, 0.7, 0.2, false)));
    List<Side> sides =
        ssep.mappings().stream().map(mapping -> mapping.sides().get(channel)).distinct().toList();
    int color = sides.size() == 1 && sides.get(0).isKnown() ? sides.get(0).color() : Palette.INK;
    return plot.line(own.name(), timesMs, merged.trace(channel), Pen.of(color, 2.4))
        .linked(zoom.gain());
  }

  Figure rowMap(int[] row) {
    List<Side> sides = ssep.mappings().get(0).sides();
    return new ElectrodeMap(
        "Where they lie",
        merged.montage(),
        c ->
            Arrays.stream(row).anyMatch(k -> k == c)
                ? new ElectrodeMap.Dot(sides.get(c).color(), 1.2, true)
                : new ElectrodeMap.Dot(Palette.SHADE, 0.6, false));
  }

  /**
   * Each mapper's interpolated scores with the sulcus, then each one's labels. Empty without
   * positions.
   */
  List<Figure> maps() {
    List<Figure> figures = new ArrayList<>();
    Optional<ScalpSurface> surface = ScalpSurface.of(merged.montage(), 0.002);
    if (surface.isEmpty()) {
      return figures;
    }
    for (Mapping mapping : ssep.mappings()) {
      // Red is anterior, as in the labels.
      double[] values =
          IntStream.range(0, mapping.scores().length)
              .mapToDouble(c -> mapping.sides().get(c).isKnown() ? -mapping.scores()[c] : 0)
              .toArray();
      double[] rise = ssep.rise();
      Arrays.setAll(rise, c -> values[c] == 0 ? 0 : rise[c]);
      double limit = Arrays.stream(values).map(Math::abs).max().orElse(1);
      Vectors.scale(values, 1 / limit);
      figures.add(
          new ScalpMap(
              mapping.mapper(),
              surface.get(),
              values,
              1,
              List.of("posterior", "", "anterior"),
              Optional.of(rise)));
    }
    Set<Integer> disputed = Arrays.stream(ssep.disputed()).boxed().collect(Collectors.toSet());
    for (Mapping mapping : ssep.mappings()) {
      figures.add(
          new ElectrodeMap(
              mapping.mapper(),
              merged.montage(),
              c ->
                  new ElectrodeMap.Dot(
                      mapping.sides().get(c).color(),
                      Math.max(0.35, 2 * mapping.confidence()[c] - 1),
                      disputed.contains(c))));
    }
    return figures;
  }

  Figure truthMap(List<Side> truth) {
    return new ElectrodeMap(
        "truth", merged.montage(), c -> new ElectrodeMap.Dot(truth.get(c).color(), 1, false));
  }

  Figure clusters(Mapping mapping) {
    Evoked normalised = SsepFiles.normalised(merged);
    LinePlot plot = plot(mapping.mapper(), Axis.of("Normalised amplitude", -1.1, 1.1));
    Map<Side, double[]> means = new TreeMap<>();
    for (Side side : List.of(Side.ANTERIOR, Side.POSTERIOR)) {
      int count = mapping.count(side);
      for (int c = 0; c < mapping.sides().size(); c++) {
        if (mapping.sides().get(c) == side) {
          plot.line(
              "",
              timesMs,
              normalised.trace(c),
              new Pen(side.color(), 0.7, Math.max(0.04, Math.min(0.5, 12.0 / count)), false));
          Vectors.addScaled(
              means.computeIfAbsent(side, key -> new double[timesMs.length]),
              1.0 / count,
              normalised.trace(c));
        }
      }
    }
    means.forEach(
        (side, mean) ->
            plot.line("", timesMs, mean, Pen.of(0xffffff, 5.5))
                .namedLine(side.toString(), timesMs, mean, Pen.of(side.color(), 3)));
    return plot;
  }
}
