package org.pulsebench.iclabel;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.pulsebench.core.Progress;
import org.pulsebench.core.data.Channel;
import org.pulsebench.core.data.Epochs;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.Position;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.data.TrialLog;
import org.pulsebench.core.plugin.Components;
import org.pulsebench.signal.Vectors;

class FeaturesTest {
  /**
   * Prints the rate, then each matrix by rows. SciPy reads the files, so none of our readers takes
   * part.
   */
  private static final String DUMP =
      """
      import sys, numpy, scipy.io
      eeg = scipy.io.loadmat(sys.argv[1], simplify_cells=True)
      maps, spectra, lags = scipy.io.loadmat(sys.argv[2], simplify_cells=True)['features']
      places = [[180 * at['radius'], at['theta']] for at in eeg['chanlocs']]
      trials = numpy.atleast_3d(eeg['data']).transpose(2, 0, 1).reshape(-1, eeg['pnts'])
      for rows in ([[eeg['srate']]], places, eeg['icaweights'] @ eeg['icasphere'], eeg['icawinv'].T, trials,
                   maps.reshape(1024, -1).T, spectra.T, lags.T):
          print(';'.join(' '.join(str(float(value)) for value in row) for row in rows))
      """;

  private static Montage montage(double[][] places) {
    return new Montage(
        IntStream.range(0, places.length)
            .mapToObj(
                c ->
                    Channel.of("E" + c)
                        .withPosition(
                            Optional.of(Position.spherical(90, places[c][0], places[c][1]))))
            .toList());
  }

  private static Epochs epochs(Montage montage, double rateHz, double[][] rows) {
    int channels = montage.size();
    return Epochs.of(
        montage,
        new TimeAxis(0, rateHz, rows[0].length),
        TrialLog.of(LongStream.range(0, rows.length / channels).boxed().toList()),
        number ->
            Vectors.copy(Arrays.copyOfRange(rows, (number - 1) * channels, number * channels)));
  }

  private static void assertAlike(Features expected, Features actual, double tolerance) {
    assertArrayEquals(expected.map(), actual.map(), tolerance, "map");
    assertArrayEquals(expected.spectrum(), actual.spectrum(), tolerance, "spectrum");
    assertArrayEquals(
        expected.autocorrelation(), actual.autocorrelation(), tolerance, "autocorrelation");
  }

  private static void agreeWithMatlabs(String kind) throws IOException {
    String python = System.getenv("PULSEBENCH_TEST_PYTHON");
    Path data =
        Path.of(System.getProperty("pulsebench.root", "../.."))
            .resolve(System.getProperty("pulsebench.data"))
            .resolve("iclabel");
    assumeTrue(
        Files.exists(data) && (python != null || System.getenv("CI") != null),
        "the public data or PULSEBENCH_TEST_PYTHON is absent");
    List<double[][]> read;
    try (BufferedReader lines =
        new ProcessBuilder(
                python,
                "-c",
                DUMP,
                data + "/sample-" + kind + ".set",
                data + "/features-" + kind + ".mat")
            .redirectErrorStream(true)
            .start()
            .inputReader()) {
      read =
          lines
              .lines()
              .map(
                  line ->
                      Stream.of(line.split(";"))
                          .map(
                              row ->
                                  Stream.of(row.split(" "))
                                      .mapToDouble(Double::parseDouble)
                                      .toArray())
                          .toArray(double[][]::new))
              .toList();
    }
    Montage montage = montage(read.get(1));
    List<Features> features =
        Features.of(
            epochs(montage, read.get(0)[0][0], read.get(4)),
            new Components(montage, read.get(2), read.get(3), Map.of(), new double[0][], true),
            Progress.NONE);
    assertEquals(30, features.size());
    for (int k = 0; k < features.size(); k++) {
      assertAlike(
          new Features(read.get(5)[k], read.get(6)[k], read.get(7)[k]), features.get(k), 1e-3);
    }
  }

  @Test
  void thoseOfTrialsAgreeWithMatlabs() throws IOException {
    agreeWithMatlabs("epo");
  }

  @Test
  void thoseOfAContinuousRecordingAgreeWithMatlabs() throws IOException {
    agreeWithMatlabs("raw");
  }

  @Test
  void neitherTheScaleOfAComponentNorTheReferenceOfItsMapMatters() {
    Montage montage =
        montage(
            IntStream.range(0, 12)
                .mapToObj(c -> new double[] {10 + 8 * c, 137 * c})
                .toArray(double[][]::new));
    Random random = new Random(1);
    for (int round = 0; round < 5; round++) {
      double[][] rows =
          Stream.generate(() -> DoubleStream.generate(random::nextGaussian).limit(625).toArray())
              .limit(36)
              .toArray(double[][]::new);
      double[] weights = random.doubles(12).toArray();
      double[] pattern = random.doubles(12).toArray();
      double scale = Math.exp(3 * random.nextGaussian());
      List<Features> both =
          Features.of(
              epochs(montage, 250, rows),
              new Components(
                  montage,
                  new double[][] {
                    weights, Arrays.stream(weights).map(value -> value / scale).toArray()
                  },
                  new double[][] {
                    pattern, Arrays.stream(pattern).map(value -> (value + 2) * scale).toArray()
                  },
                  Map.of()),
              Progress.NONE);
      assertAlike(both.get(0), both.get(1), 1e-9);
    }
  }

  @Test
  void aSineAtATmsRateHasItsFrequencyAndItsCosine() {
    double[][] trials = {
      IntStream.range(0, 2501).mapToDouble(i -> Math.sin(2 * Math.PI * 10 * i / 1000)).toArray()
    };
    assertEquals(9, Vectors.argMax(TimeCourse.spectrum(trials, 1000), 0, 100));
    double[] lags = TimeCourse.autocorrelation(trials, 1000);
    for (int k = 10; k < 90; k++) {
      // The integral of sin(t)·sin(t + lag) over what remains of 25 cycles.
      double lag = 2 * Math.PI * k / 10;
      assertEquals(
          Math.cos(lag) * (1 - k / 250.0) + Math.sin(lag) / (50 * Math.PI), lags[k - 1], 0.003);
    }
  }
}
