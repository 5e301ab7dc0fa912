package org.pulsebench.benchmarks;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.pulsebench.core.Progress;
import org.pulsebench.core.data.Epochs;
import org.pulsebench.core.data.Event;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.data.TrialLog;
import org.pulsebench.core.plugin.Configured;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.DecayFit;
import org.pulsebench.core.plugin.DecayInput;
import org.pulsebench.core.plugin.DecayModel;
import org.pulsebench.core.plugin.Declaration;
import org.pulsebench.core.plugin.Extension;
import org.pulsebench.core.plugin.ExtensionPoint;
import org.pulsebench.signal.Vectors;
import org.pulsebench.simulation.SimulateCommand;

/** One fit of the average of 100 trials of the scenario "both", which the peer fits too. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 3, time = 2)
@Measurement(iterations = 4, time = 1)
@Fork(1)
public class Removers {
  /** The class, after org.pulsebench.decay. */
  @Param({"nnls.NnlsModel", "powerlaw.PowerLawModel", "joint.JointModel"})
  public String remover;

  /** Of the simulation. */
  @Param("64")
  public int channels;

  private Configured<DecayModel<?>> model;
  private DecayInput input;

  /** Cuts the trials where the peer does: the artifact starts five samples after its marker. */
  @Setup
  public void prepare() {
    model =
        new Extension<>(
                ExtensionPoint.DECAY_MODELS,
                new Declaration(remover, "", "", "", ""),
                () ->
                    Class.forName("org.pulsebench.decay." + remover).getConstructor().newInstance())
            .configure(Map.of());
    Recording recording =
        SimulateCommand.recording("both", Map.of("channels", channels), 1, Context.standalone());
    TimeAxis times = TimeAxis.spanning(-100, 700, recording.rateHz());
    TrialLog log =
        TrialLog.of(
            recording.events().stream()
                .filter(Event::stimulus)
                .map(event -> event.sample() + 5)
                .toList());
    Epochs cut =
        Epochs.of(
            recording.montage(),
            times,
            log,
            number -> recording.read(log.onset(number) - times.from(0), times.count()));
    input =
        new DecayInput(
            ((Epochs)
                    cut.mapTraces(
                        Progress.NONE,
                        (channel, trace) -> {
                          double baseline = Vectors.mean(trace, 0, times.to(-5));
                          return Arrays.stream(trace).map(uv -> uv - baseline).toArray();
                        }))
                .average(Progress.NONE));
  }

  /** All channels. */
  @Benchmark
  public DecayFit fit() {
    return fit(model.plugin());
  }

  private <S extends Record> DecayFit fit(DecayModel<S> plugin) {
    return plugin.fit(input, model.settingsFor(plugin), Context.standalone());
  }
}
