package org.pulsebench.cleaning.ica;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.pulsebench.cleaning.Bench;
import org.pulsebench.core.data.Epochs;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.TenFive;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.plugin.Components;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.signal.Vectors;

class RulesStepTest {
  private static final Montage MONTAGE = Bench.spiral(64, 1.3);
  private static final TimeAxis TIMES = TimeAxis.spanning(-500, 500, 1000);
  private final Bench bench = new Bench();

  private static double[] patch(String label, double widthMm) {
    return MONTAGE.channels().stream()
        .mapToDouble(
            channel ->
                Math.exp(
                    -Math.pow(
                        channel.position().get().distanceMm(TenFive.position(label).get())
                            / widthMm,
                        2)))
        .toArray();
  }

  /** Component k is channel k's trace, so that pattern and time course can be chosen apart. */
  private Epochs withComponents() {
    double[] gaze = patch("F7", 40);
    Vectors.addScaled(gaze, -1, patch("F8", 40));
    double[] blink = patch("Fp1", 45);
    Vectors.addScaled(blink, 1, patch("Fp2", 45));
    double[][] patterns = {
      patch("T7", 70), blink, gaze, patch("T8", 70), new double[64], patch("C3", 27)
    };
    patterns[4][20] = 1;
    double[][] unmixing = new double[6][64];
    IntStream.range(0, 6).forEach(k -> unmixing[k][k] = 1);
    bench.context.attach(new Components(MONTAGE, unmixing, patterns, Map.of()));
    Random random = new Random(1);
    return Bench.epochs(
        MONTAGE,
        TIMES,
        Stream.generate(
                () -> {
                  double[][] trial = new double[64][TIMES.count()];
                  for (int c = 0; c < 6; c++) {
                    for (int i = 1; i < TIMES.count(); i++) {
                      trial[c][i] = (c == 3 ? 0 : 0.9 * trial[c][i - 1]) + random.nextGaussian();
                    }
                  }
                  IntStream.range(511, 530).forEach(i -> trial[0][i] += 100);
                  return trial;
                })
            .limit(20)
            .toList());
  }

  @Test
  void eachRuleFindsItsArtifactAndAFocalSourceStays() {
    bench.run(new RulesStep(), withComponents());
    assertEquals(
        Map.of(
            0,
            "twitch or decay",
            1,
            "blink",
            2,
            "eye movement",
            3,
            "lasting muscle",
            4,
            "electrode noise"),
        IcaStep.found(bench.context).artifacts());
  }

  @Test
  void tesasOwnScoreTakesTheFocalSourceToo() {
    bench.run(new RulesStep(), withComponents(), "rules", List.of("electrode"), "smoothness", 0);
    assertTrue(IcaStep.found(bench.context).artifacts().keySet().containsAll(Set.of(4, 5)));
  }

  /** The first component gets an N100 that is larger than its early wave. */
  private Epochs withLateWave() {
    return withComponents()
        .mapLazily(
            trial -> {
              IntStream.range(590, 612).forEach(i -> trial[0][i] -= 150);
              return trial;
            });
  }

  @Test
  void aLateWaveIsNoTwitch() {
    bench.run(new RulesStep(), withLateWave(), "rules", List.of("twitch"));
    assertEquals(Map.of(), IcaStep.found(bench.context).artifacts());
    assertEquals(List.of(), bench.context.findings());
  }

  @Test
  void thePublishedRuleTakesTheLateWaveWithADoubt() {
    bench.run(new RulesStep(), withLateWave(), "rules", List.of("twitch"), "spareLateWaves", false);
    assertEquals(Map.of(0, "twitch or decay"), IcaStep.found(bench.context).artifacts());
    assertTrue(bench.context.findings().stream().anyMatch(FindingCode.RESPONSE_REMOVED::marks));
  }

  @Test
  void anEarlierClassifiersVerdictsStand() {
    Epochs epochs = withComponents();
    bench.context.attach(IcaStep.found(bench.context).withArtifacts(Map.of(5, "heart")));
    bench.run(new RulesStep(), epochs, "rules", List.of("twitch"), "spareLateWaves", false);
    assertEquals(
        Map.of(0, "twitch or decay", 5, "heart"), IcaStep.found(bench.context).artifacts());
    assertEquals(List.of(), bench.context.findings());
  }
}
