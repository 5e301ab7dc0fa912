package org.pulsebench.ssep;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pulsebench.core.data.Channel;
import org.pulsebench.core.data.Data;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.Position;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.data.SsepPeaks;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.pipeline.Pipeline;
import org.pulsebench.core.pipeline.PipelineRunner;
import org.pulsebench.core.plugin.Catalog;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Declaration;
import org.pulsebench.core.plugin.Extension;
import org.pulsebench.core.plugin.ExtensionPoint;
import org.pulsebench.core.plugin.Finding;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.plugin.Mapper;
import org.pulsebench.core.plugin.Monitor;
import org.pulsebench.core.plugin.Rereferencing;
import org.pulsebench.core.plugin.Step;
import org.pulsebench.signal.IirFilter;
import org.pulsebench.signal.LeastSquares;
import org.pulsebench.signal.Smoothing;
import org.pulsebench.signal.Vectors;
import org.pulsebench.ssep.anatomy.Side;

/**
 * A ready average on a line of 24 electrodes, 2 mm apart from front to back, and the job that maps
 * it.
 */
final class Strip {
  static final int SIZE = 24;
  static final TimeAxis TIMES = TimeAxis.spanning(-250, 450, 2000);
  private static final double DEPTH_MM = 12;

  final double[][] samples = new double[SIZE][];
  final Context context;
  private final double[] frontMm;
  private final Extension<Mapper<?>> mapper =
      new Extension<>(ExtensionPoint.MAPPERS, declared("rise"), RiseMapper::new);
  private boolean isPlaced;

  record None() {}

  /** Takes the file's one trial as the average. */
  static final class Ready implements Step<Recording, None> {
    @Override
    public Data apply(Recording input, None settings, Context context) {
      return Evoked.of(input.montage(), TIMES, input.read(0, TIMES.count()));
    }
  }

  /** The paper's bridge, band and common average. */
  static final class Filters implements Step<Evoked, None> {
    @Override
    public Data apply(Evoked input, None settings, Context context) {
      double[][] traces = input.samples();
      Arrays.stream(traces).forEach(trace -> Smoothing.bridge(trace, TIMES.from(-1), TIMES.to(4)));
      double[][] filtered =
          IirFilter.pass(4, 20 / TIMES.rateHz(), 300 / TIMES.rateHz()).applyAll(traces, 200);
      context.attach(new Rereferencing(input.withSamples(filtered)));
      double[] mean =
          LeastSquares.combine(
              filtered, DoubleStream.generate(() -> 1.0 / SIZE).limit(SIZE).toArray());
      Arrays.stream(filtered).forEach(trace -> Vectors.addScaled(trace, -1, mean));
      return input.withSamples(filtered);
    }
  }

  static final class RiseMapper implements Mapper<None> {
    @Override
    public double[] map(Evoked response, None settings, Context context) {
      SsepPeaks peaks = SsepPeaks.of(response, SsepPeaks.Range.of(context));
      return peaks.rise(peaks.balanced(response));
    }
  }

  /** Noise alone, with so many electrodes in front of the sulcus. */
  Strip(long seed, int anterior) {
    Random random = new Random(seed);
    Arrays.setAll(
        samples,
        c ->
            DoubleStream.generate(() -> 0.1 * random.nextGaussian())
                .limit(TIMES.count())
                .toArray());
    frontMm = IntStream.range(0, SIZE).mapToDouble(c -> 2 * (anterior - c) - 1).toArray();
    context =
        new Context(
            new Catalog(
                List.of(
                    mapper,
                    step("ready", Ready::new),
                    step("stimulus", StimulusStep::new),
                    step("filters", Filters::new),
                    new Extension<>(ExtensionPoint.JOB_SETTINGS, declared("n20"), N20::new)),
                List.of(),
                List.of()),
            Monitor.SILENT);
  }

  private static Declaration declared(String id) {
    return new Declaration(id, id, "", "test", "1");
  }

  private static Extension<?> step(String id, Callable<Object> factory) {
    return new Extension<>(ExtensionPoint.STEPS, declared(id), factory);
  }

  static double bell(double ms, double atMs, double widthMs) {
    return Math.exp(-0.5 * Math.pow((ms - atMs) / widthMs, 2));
  }

  /** Adds µV by the distance in front of the sulcus and the time since the stimulus. */
  Strip add(DoubleBinaryOperator uv) {
    for (int c = 0; c < SIZE; c++) {
      for (int i = TIMES.from(0); i < TIMES.count(); i++) {
        samples[c][i] += uv.applyAsDouble(frontMm[c], TIMES.timeMs(i));
      }
    }
    return this;
  }

  /** A tangential dipole with poles of about this size, and its opposite 12 ms later. */
  Strip withResponse(double uv, double n20Ms) {
    return add(
        (mm, ms) ->
            uv
                * 2.6
                * mm
                / DEPTH_MM
                * falloff(mm)
                * (bell(ms, n20Ms, 2) - 1.2 * bell(ms, n20Ms + 12, 3)));
  }

  Strip withRadial(double uv, double atMs) {
    return add((mm, ms) -> uv * falloff(mm) * bell(ms, atMs, 2));
  }

  private static double falloff(double mm) {
    return Math.pow(1 + mm * mm / (DEPTH_MM * DEPTH_MM), -1.5);
  }

  Strip placed() {
    isPlaced = true;
    return this;
  }

  Side truth(int channel) {
    return frontMm[channel] > 0 ? Side.ANTERIOR : Side.POSTERIOR;
  }

  Evoked average() {
    return Evoked.of(
        new Montage(
            IntStream.range(0, SIZE)
                .mapToObj(
                    c ->
                        Channel.of("E" + c)
                            .withPosition(
                                Optional.of(new Position(-40, frontMm[c], 60))
                                    .filter(at -> isPlaced)))
                .toList()),
        TIMES,
        samples);
  }

  Ssep map() {
    return map(List.of("ready", "stimulus", "filters"), Map.of());
  }

  Ssep map(List<String> steps, Map<String, String> settings) {
    Pipeline pipeline =
        new Pipeline(
            "test",
            steps.stream().map(id -> new Pipeline.Stage(id, Map.of())).toList(),
            Map.of(),
            Map.of());
    Hand hand =
        Hand.of(
            Hand.RIGHT,
            average().asRecording().withFiles(List.of(Path.of("strip"))),
            new PipelineRunner(N20.addedTo(pipeline).set(settings), context.catalog()),
            context);
    List<Field> fields = Hemispheres.split(List.of(hand), false, context);
    Evoked merged = Hemispheres.merge(fields, hand.response());
    Ssep ssep =
        new Ssep(
            List.of(hand),
            fields,
            merged,
            Mapping.all(List.of(context.use(mapper)), fields, merged.montage(), context),
            Optional.empty(),
            Optional.empty());
    MapChecks.report(ssep, context);
    return ssep;
  }

  List<String> doubts() {
    return context.findings().stream().filter(Finding::isDoubt).map(Finding::code).toList();
  }

  boolean has(FindingCode code) {
    return context.findings().stream().anyMatch(code::marks);
  }
}
