package org.pulsebench.tep;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.Progress;
import org.pulsebench.core.data.Data;
import org.pulsebench.core.data.Epochs;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.pipeline.PipelineRunner;
import org.pulsebench.core.plugin.Configured;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Measure;
import org.pulsebench.core.plugin.PluginException;
import org.pulsebench.core.plugin.Step;
import org.pulsebench.core.plugin.Steps;
import org.pulsebench.signal.Matrices;
import org.pulsebench.signal.Traces;
import org.pulsebench.signal.Vectors;

/**
 * How far the differences between trials let the average of the EEG channels stray. Each trial
 * passes the steps that follow the average, in groups where there are any. Removers are left out of
 * those, since a fit to a few trials says little of the fit to all.
 */
final class StandardErrors {
  /** Each group costs a run of the later steps. */
  private static final int MOST_GROUPS = 20;

  private static final int FEWEST_TRIALS = 3;

  /** Each part of the work needs three arrays of the result's size. */
  private static final int MOST_SAMPLES_FOR_MANY = 100_000;

  private final int groups;
  private final int[] good;

  /** The result's maps under the average reference, each of length one; channels × times. */
  private final double[][] maps;

  /** Sums over the groups, channels × times: of squares, and of products with the sample before. */
  private final double[][] variances;

  private final double[][] lagged;

  /**
   * Under the average reference, for each time: the mean variance of a channel, the sum of its
   * squares over the groups, and the variance along the result's map.
   */
  private final double[] power;

  private final double[] powerSquares;
  private final double[] alongMap;

  /** By channel and range, since every table and figure of the peaks asks for the same. */
  private final Map<List<Integer>, Double> crossings = new ConcurrentHashMap<>();

  private StandardErrors(int channels, int[] good, double[][] maps, int count, int groups) {
    this.groups = groups;
    this.good = good;
    this.maps = maps;
    variances = new double[channels][count];
    lagged = new double[channels][count];
    power = new double[count];
    powerSquares = new double[count];
    alongMap = new double[count];
  }

  private static double[][] unitMaps(Evoked eeg) {
    double[][] byTime =
        Matrices.transpose(Traces.averageReference(eeg.pick(eeg.montage().goodEeg()).samples()));
    Arrays.stream(byTime)
        .forEach(map -> Vectors.scale(map, 1 / (Vectors.norm(map) + Float.MIN_NORMAL)));
    return Matrices.transpose(byTime);
  }

  /** Empty if the result has too few trials behind it, or if they cannot pass its later steps. */
  static Optional<StandardErrors> of(Evoked result, PipelineRunner runner, Context context) {
    if (result.trials().filter(trials -> trials.size() >= FEWEST_TRIALS).isEmpty()) {
      return Optional.empty();
    }
    Epochs trials = result.trials().get();
    List<Configured<Step<?, ?>>> later =
        runner.steps().stream()
            .skip(runner.indexOfAverage().orElse(-1) + 1L)
            .filter(
                step ->
                    !(step.plugin() instanceof Measure)
                        && step.extension().settings().fields().stream()
                            .noneMatch(TepPipelines::choosesRemover))
            .toList();
    try {
      return Optional.of(gather(result, trials, later, context));
    } catch (InputException | PluginException e) {
      return Optional.empty();
    }
  }

  private static StandardErrors gather(
      Evoked result, Epochs trials, List<Configured<Step<?, ?>>> later, Context context) {
    Evoked eeg = result.pick(result.montage().eeg());
    int groups = later.isEmpty() ? trials.size() : Math.min(MOST_GROUPS, trials.size());
    Evoked all = like(trials.average(context.isolated()).withoutTrials(), result);
    UnaryOperator<double[][]> finish =
        samples -> {
          if (later.isEmpty()) {
            return Arrays.stream(result.montage().eeg())
                .mapToObj(c -> samples[c])
                .toArray(double[][]::new);
          }
          Arrays.stream(all.montage().goodEeg()).forEach(c -> all.bridge(c, samples[c]));
          Data data = all.withSamples(samples);
          for (Configured<Step<?, ?>> step : later) {
            data = Steps.apply(step, data, context.isolated());
          }
          if (!(data instanceof Evoked done) || !done.times().equals(eeg.times())) {
            throw new InputException("The later steps give other times for a part of the trials.");
          }
          return done.pick(
                  eeg.montage().names().stream().mapToInt(done.montage()::indexOf).toArray())
              .samples();
        };
    double[][] centre = finish.apply(all.samples());
    double[][] maps = unitMaps(eeg);
    // As many parts whatever the threads, so that these do not change the result.
    StandardErrors[] parts =
        new StandardErrors[(long) centre.length * centre[0].length > MOST_SAMPLES_FOR_MANY ? 2 : 4];
    Progress.NONE.forEach(
        parts.length,
        part -> {
          parts[part] =
              new StandardErrors(
                  centre.length, eeg.montage().goodEeg(), maps, eeg.times().count(), groups);
          double[][] buffer = new double[trials.montage().size()][trials.times().count()];
          for (int group = part; group < groups; group += parts.length) {
            context.advance((double) group / groups);
            parts[part].add(
                Matrices.addScaled(finish.apply(mean(trials, group, groups, buffer)), -1, centre),
                (double) size(trials, group, groups) / trials.size() / (groups - 1));
          }
        });
    Arrays.stream(parts).skip(1).forEach(parts[0]::add);
    return parts[0];
  }

  /** With the bad channels and the gap after the pulse that a remover has left. */
  private static Evoked like(Evoked average, Evoked result) {
    return average.montage().names().equals(result.montage().names())
            && average.times().equals(result.times())
        ? average.withFirstValid(
            IntStream.range(0, result.montage().size()).map(result::firstValid).toArray())
        : average;
  }

  /** Groups interleave, so that each spans the whole recording. */
  private static double[][] mean(Epochs trials, int group, int groups, double[][] buffer) {
    if (groups == trials.size()) {
      trials.read(group, buffer);
      return buffer;
    }
    Map<Integer, String> others = new HashMap<>();
    IntStream.range(0, trials.size())
        .filter(k -> k % groups != group)
        .forEach(k -> others.put(trials.number(k), ""));
    return trials.reject(others).average(Progress.NONE).samples();
  }

  private static int size(Epochs trials, int group, int groups) {
    return (trials.size() - group + groups - 1) / groups;
  }

  private void add(StandardErrors other) {
    Matrices.addScaled(variances, 1, other.variances);
    Matrices.addScaled(lagged, 1, other.lagged);
    Vectors.addScaled(power, 1, other.power);
    Vectors.addScaled(powerSquares, 1, other.powerSquares);
    Vectors.addScaled(alongMap, 1, other.alongMap);
  }

  private void add(double[][] deviation, double weight) {
    double[] level =
        Traces.mean(Arrays.stream(good).mapToObj(c -> deviation[c]).toArray(double[][]::new));
    double[] squares = new double[power.length];
    double[] along = new double[power.length];
    double[] before = new double[power.length];
    for (int k = 0; k < good.length; k++) {
      double[] trace = deviation[good[k]];
      before[0] = trace[0];
      System.arraycopy(trace, 0, before, 1, trace.length - 1);
      addProducts(variances[good[k]], weight, trace, trace);
      addProducts(lagged[good[k]], weight, trace, before);
      Vectors.addScaled(trace, -1, level);
      addProducts(squares, weight / good.length, trace, trace);
      addProducts(along, 1, trace, maps[k]);
    }
    Vectors.addScaled(power, 1, squares);
    addProducts(powerSquares, 1, squares, squares);
    addProducts(alongMap, weight / good.length, along, along);
  }

  private static void addProducts(double[] sums, double weight, double[] a, double[] b) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += weight * a[i] * b[i];
    }
  }

  int degreesOfFreedom() {
    return groups - 1;
  }

  double ofChannel(int channel, int sample) {
    return Math.sqrt(variances[channel][sample]);
  }

  double ofGmfa(int sample) {
    return Math.sqrt(alongMap[sample]);
  }

  /** The GMFA of the noise alone, as its RMS over a range of samples. */
  double floorUv(int from, int to) {
    return Math.sqrt(Vectors.mean(power, from, to));
  }

  /** How many independent patterns the noise has in a range of samples, by Satterthwaite's rule. */
  double patterns(int from, int to) {
    double ratio =
        IntStream.range(from, to)
            .mapToDouble(i -> groups * powerSquares[i] / (power[i] * power[i]) - 1)
            .filter(Double::isFinite)
            .average()
            .orElse(2);
    return Math.max(1, Math.min(good.length - 1, 2 / ratio));
  }

  /** How often a channel's noise crosses zero upwards in a range of samples, by Rice's formula. */
  double crossings(int channel, int from, int to) {
    return crossings.computeIfAbsent(
        List.of(channel, from, to),
        same -> phase(variances[channel], lagged[channel], from, to) / (2 * Math.PI));
  }

  private static double phase(double[] variances, double[] lagged, int from, int to) {
    double sum = 0;
    for (int i = from + 1; i < to; i++) {
      double correlation = lagged[i] / Math.sqrt(variances[i] * variances[i - 1]);
      sum += Double.isNaN(correlation) ? 0 : Math.acos(Math.max(-1, Math.min(1, correlation)));
    }
    return sum;
  }
}
