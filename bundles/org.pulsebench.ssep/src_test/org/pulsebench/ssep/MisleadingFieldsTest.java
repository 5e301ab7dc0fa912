package org.pulsebench.ssep;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.ssep.anatomy.Side;

/** Fields that give a plausible wrong map unless they are recognised. */
class MisleadingFieldsTest {
  private static final int MIDDLE = Strip.SIZE / 2;

  private static void assertConfidentAreRight(Strip strip, Ssep ssep, int fewest) {
    Mapping mapping = ssep.mappings().get(0);
    int[] confident = IntStream.range(0, Strip.SIZE).filter(mapping::isConfident).toArray();
    assertTrue(confident.length >= fewest, confident.length + " are confident: " + ssep.findings());
    Arrays.stream(confident)
        .forEach(c -> assertEquals(strip.truth(c), mapping.sides().get(c), "E" + c));
  }

  private static long wrong(Strip strip, Ssep ssep) {
    List<Side> sides = ssep.mappings().get(0).sides();
    return IntStream.range(0, Strip.SIZE)
        .filter(c -> sides.get(c).isKnown() && sides.get(c) != strip.truth(c))
        .count();
  }

  /** Each electrode has its own size and time constant. */
  private static Strip withDecay(Strip strip, double uv, double tauMs) {
    return strip.add(
        (mm, ms) ->
            uv
                * (mm / 20 + 0.3 * Math.sin(mm))
                * Math.exp(-ms / (tauMs * (1 + 0.2 * Math.cos(3 * mm)))));
  }

  @Test
  void goodStripsRaiseNoDoubt() {
    Random random = new Random(1);
    for (int seed = 0; seed < 8; seed++) {
      Strip strip =
          new Strip(seed, MIDDLE - 2 + seed % 5)
              .withResponse(4, 17.5 + 8 * random.nextDouble())
              .placed();
      assertConfidentAreRight(strip, strip.map(), 18);
      assertEquals(List.of(), strip.context.findings());
    }
  }

  @ParameterizedTest
  @CsvSource({"10, 5", "300, 5", "300, 2", "1000, 10", "1000, 40"})
  void aDecayIsNoReversalAndHidesNone(double uv, double tauMs) {
    assertFalse(withDecay(new Strip(1, MIDDLE), uv, tauMs).map().hasReversal());
    Strip strip = withDecay(new Strip(2, MIDDLE), -uv, tauMs).withResponse(4, 20);
    assertConfidentAreRight(strip, strip.map(), 18);
    assertEquals(List.of(), strip.doubts());
  }

  @Test
  void theLobeThatAVastDecayLeavesIsNotOfferedAsN20() {
    assertFalse(withDecay(new Strip(1, MIDDLE), 5000, 10).map().hasReversal());
    Reversal verdict =
        withDecay(new Strip(2, MIDDLE), -5000, 10)
            .withResponse(4, 20)
            .map()
            .fields()
            .get(0)
            .reversal();
    assertFalse(verdict.isFound());
    assertTrue(verdict.remedy().contains("artifact"), verdict.remedy());
  }

  @Test
  void theDecayIsRemovedDespiteMainsAndOffsets() {
    Strip strip = withDecay(new Strip(1, MIDDLE), 300, 5);
    Strip clean = new Strip(1, MIDDLE);
    for (Strip each : List.of(strip, clean)) {
      for (double[] trace : each.samples) {
        Arrays.setAll(
            trace,
            i -> trace[i] + 100 + 10 * Math.sin(2 * Math.PI * 60 * Strip.TIMES.timeMs(i) / 1000));
      }
    }
    Evoked result =
        (Evoked)
            new StimulusStep()
                .apply(strip.average(), new StimulusStep.Settings(4, 4), strip.context);
    int from = Strip.TIMES.to(4);
    for (int c = 0; c < Strip.SIZE; c++) {
      assertArrayEquals(
          Arrays.copyOfRange(clean.samples[c], from, from + 200),
          Arrays.copyOfRange(result.trace(c), from, from + 200),
          0.6);
    }
    assertTrue(strip.has(FindingCode.ARTIFACT_REMOVED));
  }

  @Test
  void aDecayThatNoStepRemovesIsRefused() {
    Strip strip = withDecay(new Strip(1, MIDDLE), 300, 5);
    Ssep ssep = strip.map(List.of("ready", "filters"), Map.of());
    assertFalse(ssep.hasReversal());
  }

  @Test
  void anAmplifierThatRingsIsRefused() {
    for (int hz = 30; hz <= 70; hz += 10) {
      for (int phase = 0; phase < 3; phase++) {
        double turn = 2 * Math.PI * hz / 1000;
        double start = phase;
        assertFalse(
            new Strip(phase, MIDDLE)
                .add((mm, ms) -> 20 * mm * Math.exp(-ms / 12) * Math.cos(turn * ms + start))
                .map()
                .hasReversal(),
            hz + " Hz, " + phase);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {12, 13.5, 15, 28, 29, 32, 36})
  void anN20OutsideTheRangeIsDoubtedAndFoundInItsOwn(double ms) {
    Strip strip = new Strip(1, MIDDLE).withResponse(4, ms);
    Ssep ssep = strip.map();
    assertEquals(0, wrong(strip, ssep));
    assertTrue(
        strip.has(FindingCode.N20_OUT_OF_RANGE)
            || ssep.fields().get(0).reversal().code() == FindingCode.N20_OUT_OF_RANGE);
    Strip again = new Strip(1, MIDDLE).withResponse(4, ms);
    Ssep found =
        again.map(
            List.of("ready", "stimulus", "filters"),
            Map.of("n20.fromMs", "" + (ms - 3), "n20.toMs", "" + (ms + 3)));
    assertConfidentAreRight(again, found, 18);
    assertEquals(ms, found.fields().get(0).firstMs(), 0.6);
    assertEquals(List.of(), again.doubts());
  }

  @Test
  void onlyPositionsShowAnInvertedAmplifier() {
    Strip unplaced = new Strip(1, MIDDLE).withResponse(-4, 20);
    unplaced.map();
    assertTrue(unplaced.has(FindingCode.POLARITY_UNCHECKED));
    Strip placed = new Strip(1, MIDDLE).withResponse(-4, 20).placed();
    placed.map();
    assertEquals(List.of("map-inverted"), placed.doubts());
  }

  @ParameterizedTest
  @ValueSource(ints = {2, Strip.SIZE - 2})
  void aStripThatBarelyCrossesIsDoubted(int anterior) {
    Strip strip = new Strip(1, anterior).withResponse(4, 20);
    Ssep ssep = strip.map();
    assertTrue(wrong(strip, ssep) > 0);
    assertConfidentAreRight(strip, ssep, 8);
    assertTrue(strip.has(FindingCode.SULCUS_AT_EDGE));
  }

  @ParameterizedTest
  @CsvSource({"8, 20", "8, 22.5", "-8, 22.5", "8, 32"})
  void aRadialSourceLowersTheConfidenceOfWhatItMislabels(double uv, double atMs) {
    Strip strip = new Strip(1, MIDDLE).withResponse(4, 20).withRadial(uv, atMs);
    Ssep ssep = strip.map();
    assertTrue(wrong(strip, ssep) > 0);
    assertConfidentAreRight(strip, ssep, 6);
  }

  @Test
  void anUnseenPoleLowersTheConfidenceOfItsSide() {
    Strip unplaced =
        new Strip(1, MIDDLE)
            .add((mm, ms) -> mm / 5 * (Strip.bell(ms, 20, 2) - Strip.bell(ms, 32, 3)));
    Mapping blind = unplaced.map().mappings().get(0);
    Mapping placed = unplaced.placed().map().mappings().get(0);
    assertTrue(
        blind.isConfident(MIDDLE + 5)
            && !placed.isConfident(MIDDLE + 5)
            && placed.isConfident(Strip.SIZE - 1));
  }
}
