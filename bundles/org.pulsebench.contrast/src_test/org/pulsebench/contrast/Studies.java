package org.pulsebench.contrast;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pulsebench.core.internal.experiment.Experiment;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.settings.SettingsType;
import org.pulsebench.signal.LeastSquares;

/** Small studies in memory. */
final class Studies {
  private Studies() {}

  /** From rows such as "s1 pre real", whose first word is the subject. A dash is an empty cell. */
  static Experiment of(String columns, List<String> rows) {
    List<String> names = List.of(("subject " + columns).split(" "));
    List<Experiment.Row> all = new ArrayList<>();
    for (String row : rows) {
      Map<String, String> cells = new HashMap<>();
      String[] words = row.split(" ");
      IntStream.range(0, words.length)
          .forEach(c -> cells.put(names.get(c), words[c].equals("-") ? "" : words[c]));
      all.add(new Experiment.Row("r" + all.size(), Path.of("r" + all.size()), cells));
    }
    return new Experiment(names, all);
  }

  /** From flags such as "factor=session levels=post,pre". */
  static Sample sample(Experiment study, String flags, Context context) {
    Map<String, Object> values = new HashMap<>();
    Stream.of(flags.split(" "))
        .map(flag -> flag.split("=", 2))
        .forEach(flag -> values.put(flag[0], flag[1]));
    return new Sample(
        study,
        new SettingsType<>(Hypothesis.Settings.class).create(Hypothesis.ID, values),
        context);
  }

  /** The model of a sample whose recordings have these responses. */
  static Regression fit(Sample sample, int channels, Function<Experiment.Row, double[]> response) {
    List<List<double[]>> cells =
        sample.cells.stream()
            .map(
                cell ->
                    cell.stream()
                        .map(
                            own ->
                                LeastSquares.combine(
                                    own.keySet().stream().map(response).toArray(double[][]::new),
                                    own.values().stream().mapToDouble(weight -> weight).toArray()))
                        .toList())
            .toList();
    return new Regression(sample.subjects.combine(cells), channels, sample.subjects.model());
  }
}
