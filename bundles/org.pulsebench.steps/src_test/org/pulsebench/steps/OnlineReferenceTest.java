package org.pulsebench.steps;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.data.TenFive;
import org.pulsebench.signal.Vectors;

class OnlineReferenceTest {
  private static final int CZ = 9;
  private static final double MEAN_SHARE =
      IntStream.range(0, 16).mapToDouble(Session::share).average().orElseThrow();

  private final Session session = new Session().withPulses(0);

  private void subtract(double[] reference) {
    Arrays.stream(session.samples).forEach(trace -> Vectors.addScaled(trace, -1, reference));
  }

  private Recording withoutCz(String reference) {
    Recording all = session.marked();
    int[] others = IntStream.range(0, 16).filter(c -> c != CZ).toArray();
    return all.mapChannels(
        all.montage().pick(others).withReference(reference),
        block -> Arrays.stream(others).mapToObj(c -> block[c]).toArray(double[][]::new));
  }

  @ParameterizedTest
  @CsvSource({"true", "false"})
  void itJoinsTheAverageWhetherAbsentOrZero(boolean absent) {
    subtract(session.samples[CZ].clone());
    Evoked evoked = session.average(absent ? withoutCz("Cz") : session.marked(), "average");
    assertEquals(16, evoked.montage().goodEeg().length);
    assertEquals(-10 * (1 - MEAN_SHARE), Session.n100(evoked, "C3"), 0.35);
    assertEquals(-10 * (Session.share(CZ) - MEAN_SHARE), Session.n100(evoked, "Cz"), 0.35);
    assertEquals(
        0,
        TenFive.position("Cz")
            .get()
            .distanceMm(evoked.montage().get(evoked.montage().indexOf("Cz")).position().get()),
        1e-9);
  }

  @Test
  void aDeadChannelStaysBad() {
    Arrays.fill(session.samples[CZ], 0);
    assertEquals(
        Optional.of("is flat in 30 of 30 trials"),
        session.average(session.marked(), "average").montage().get(CZ).fault());
  }

  @Test
  void aDeadChannelFarFromTheReferenceStaysBad() {
    subtract(new Random(3).doubles(68_000, -30, 30).toArray());
    Arrays.fill(session.samples[CZ], 0);
    assertTrue(session.average(session.marked(), "").montage().get(CZ).fault().isPresent());
  }

  @Test
  void aDeadChannelStaysBadWhereTheEegIsSmallestElsewhere() {
    Random random = new Random(4);
    for (int c = 0; c < 16; c++) {
      double distance =
          TenFive.position(Session.CAP.get(c)).get().distanceMm(TenFive.position("AFz").get());
      Vectors.addScaled(session.samples[c], distance / 20, random.doubles(68_000, -1, 1).toArray());
    }
    subtract(random.doubles(68_000, -4, 4).toArray());
    Arrays.fill(session.samples[13], 0);
    assertTrue(session.average(session.marked(), "").montage().get(13).fault().isPresent());
  }

  @Test
  void dataThatHasBeenReReferencedSinceGetsNoChannel() {
    double[] mean = new double[68_000];
    IntStream.range(0, 16)
        .filter(c -> c != CZ)
        .forEach(c -> Vectors.addScaled(mean, 1.0 / 15, session.samples[c]));
    subtract(mean);
    assertEquals(15, session.bench.run(new ChannelsStep(), withoutCz("Cz")).montage().size());
  }

  @Test
  void theUserMayNameOrRefuseIt() {
    assertEquals(
        15,
        session
            .bench
            .run(new ChannelsStep(), withoutCz("Cz"), Map.of("reference", "none"))
            .montage()
            .size());
    assertEquals(
        "FCz",
        session
            .bench
            .run(new ChannelsStep(), withoutCz(""), Map.of("reference", "FCz"))
            .montage()
            .get(15)
            .name());
    assertThrows(
        InputException.class,
        () -> session.bench.run(new ChannelsStep(), withoutCz(""), Map.of("reference", "C3")));
  }
}
