package org.pulsebench.compare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.pulsebench.core.data.Data;
import org.pulsebench.core.data.Epochs;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.data.TimeLocked;
import org.pulsebench.core.data.TrialLog;
import org.pulsebench.core.plugin.Catalog;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.DecayFit;
import org.pulsebench.core.plugin.DecayInput;
import org.pulsebench.core.plugin.DecayModel;
import org.pulsebench.core.plugin.Declaration;
import org.pulsebench.core.plugin.Extension;
import org.pulsebench.core.plugin.ExtensionPoint;
import org.pulsebench.core.plugin.Monitor;
import org.pulsebench.core.plugin.Step;
import org.pulsebench.core.settings.NoSettings;
import org.pulsebench.core.settings.Setting;

/** Small responses, and plug-ins whose effect is plain arithmetic. */
final class Fixtures {
  static final TimeAxis TIMES = new TimeAxis(-100, 1000, 501);

  private Fixtures() {}

  /** A response whose values are a function of the channel's index and the time in ms. */
  static Evoked response(TimeAxis times, DoubleBinaryOperator value, String... names) {
    return Evoked.of(
        Montage.of(names),
        times,
        IntStream.range(0, names.length)
            .mapToObj(
                c -> Arrays.stream(times.timesMs()).map(t -> value.applyAsDouble(c, t)).toArray())
            .toArray(double[][]::new));
  }

  record Factor(@Setting(label = "", help = "", initial = "2") double factor) {}

  record Choice(
      @Setting(label = "", help = "", initial = "first", choosesFrom = "decayModels")
          String remover) {}

  /** Makes three trials that are constant at 1, 2 and 6 µV. */
  static final class Cut implements Step<Recording, NoSettings> {
    @Override
    public Data apply(Recording input, NoSettings settings, Context context) {
      double[] levels = {1, 2, 6};
      return Epochs.of(
          input.montage(),
          TIMES,
          TrialLog.of(List.of(0L, 1L, 2L)),
          number -> response(TIMES, (c, t) -> levels[number - 1], "Cz").samples());
    }
  }

  static final class Scale implements Step<TimeLocked, Factor> {
    @Override
    public Data apply(TimeLocked input, Factor settings, Context context) {
      return input.mapTraces(
          context, (c, trace) -> Arrays.stream(trace).map(x -> x * settings.factor()).toArray());
    }
  }

  static final class Average implements Step<Epochs, NoSettings> {
    @Override
    public Data apply(Epochs input, NoSettings settings, Context context) {
      return input.average(context);
    }
  }

  /** Subtracts 1 µV, whichever remover it names. */
  static final class Decay implements Step<TimeLocked, Choice> {
    @Override
    public Data apply(TimeLocked input, Choice settings, Context context) {
      return input.mapTraces(context, (c, trace) -> Arrays.stream(trace).map(x -> x - 1).toArray());
    }
  }

  static final class Measure implements Step<Evoked, NoSettings> {
    @Override
    public Data apply(Evoked input, NoSettings settings, Context context) {
      return input;
    }
  }

  static final class Remover implements DecayModel<Factor> {
    @Override
    public DecayFit fit(DecayInput input, Factor settings, Context context) {
      return new DecayFit(input);
    }
  }

  static Declaration declaration(String id) {
    return new Declaration(id, id, "", "lab", "1.0.0");
  }

  static Context context() {
    List<Extension<?>> all = new ArrayList<>();
    Map.of(
            "cut",
            new Cut(),
            "scale",
            new Scale(),
            "average",
            new Average(),
            "decay",
            new Decay(),
            "measure",
            new Measure())
        .forEach(
            (id, step) ->
                all.add(new Extension<>(ExtensionPoint.STEPS, declaration(id), () -> step)));
    for (String id : List.of("first", "broken", "second")) {
      all.add(
          new Extension<>(
              ExtensionPoint.DECAY_MODELS,
              declaration(id),
              id.equals("broken") ? Object::new : Remover::new));
    }
    List<Catalog.NamedPipeline> pipelines =
        List.of(
            new Catalog.NamedPipeline(
                declaration("late"), "steps: [cut, scale, average, decay, scale]"),
            new Catalog.NamedPipeline(declaration("early"), "steps: [cut, decay, scale, average]"),
            new Catalog.NamedPipeline(declaration("bare"), "steps: [cut, average]"));
    return new Context(new Catalog(all, pipelines, List.of()), Monitor.SILENT);
  }
}
