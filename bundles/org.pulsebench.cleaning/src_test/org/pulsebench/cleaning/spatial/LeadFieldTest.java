package org.pulsebench.cleaning.spatial;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pulsebench.cleaning.Bench;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Channel;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.signal.Vectors;

class LeadFieldTest {
  private static final Montage MONTAGE =
      new Montage(IntStream.range(0, 10).mapToObj(c -> Channel.of("E" + c)).toList());

  @TempDir Path folder;

  private static double[][] random(int rows, int columns, long seed) {
    Random random = new Random(seed);
    return Stream.generate(
            () -> DoubleStream.generate(random::nextGaussian).limit(columns).toArray())
        .limit(rows)
        .toArray(double[][]::new);
  }

  private static List<String> lines(double[][] gain) {
    return IntStream.range(0, gain.length)
        .mapToObj(
            c ->
                "E"
                    + c
                    + Arrays.stream(gain[c])
                        .mapToObj(value -> "," + value)
                        .collect(Collectors.joining()))
        .collect(Collectors.toCollection(ArrayList::new));
  }

  private Evoked sound(Montage montage, double[][] samples, List<String> lines) throws IOException {
    String header = "channel" + ",source".repeat(lines.get(0).split(",").length - 1);
    Path file =
        Files.writeString(folder.resolve("lead.csv"), header + "\n" + String.join("\n", lines));
    return (Evoked)
        new Bench()
            .run(
                new SoundStep(),
                Evoked.of(montage, new TimeAxis(0, 1000, samples[0].length), samples),
                "leadField",
                file.toString());
  }

  @Test
  void orderUnitAndReferenceOfTheFileChangeNothing() throws IOException {
    for (int seed = 1; seed <= 5; seed++) {
      double[][] gain = random(12, 30, seed);
      double[][] samples = random(10, 50, -seed);
      List<String> other =
          lines(
              Arrays.stream(gain)
                  .map(
                      row ->
                          IntStream.range(0, 30)
                              .mapToDouble(k -> 1e-7 * (row[k] - gain[3][k]))
                              .toArray())
                  .toArray(double[][]::new));
      Collections.shuffle(other, new Random(seed));
      assertArrayEquals(
          sound(MONTAGE, samples, lines(gain)).trace(4),
          sound(MONTAGE, samples, other).trace(4),
          1e-9);
    }
  }

  @Test
  void aBadChannelIsRebuiltWithoutPositions() throws IOException {
    double[][] gain = random(10, 30, 1);
    gain[0] = gain[5];
    Evoked clean =
        sound(MONTAGE.with(0, MONTAGE.get(0).withFault("is flat")), random(10, 50, 2), lines(gain));
    assertArrayEquals(clean.trace(5), clean.trace(0), 1e-9);
    assertTrue(Vectors.norm(clean.trace(0)) > 1);
  }

  @Test
  void aTableThatCannotBeThisCapsLeadFieldIsRefused() {
    List<String> twice = lines(random(10, 30, 1));
    twice.add(twice.get(2));
    double[][] gap = random(10, 30, 1);
    gap[4][7] = Double.NaN;
    Map.of(
            "channel E9",
            lines(random(9, 30, 1)),
            "3 columns",
            lines(random(10, 3, 1)),
            "30 columns",
            lines(new double[10][30]),
            "has a row already",
            twice,
            "line 6",
            lines(gap))
        .forEach(
            (cause, lines) -> {
              String message =
                  assertThrows(InputException.class, () -> sound(MONTAGE, random(10, 50, 2), lines))
                      .getMessage();
              assertTrue(message.contains(cause) && message.contains("lead.csv"), message);
            });
  }
}
