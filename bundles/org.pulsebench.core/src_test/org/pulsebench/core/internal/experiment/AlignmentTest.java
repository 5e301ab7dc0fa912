package org.pulsebench.core.internal.experiment;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.Position;
import org.pulsebench.core.data.TenFive;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.signal.Traces;
import org.pulsebench.signal.Vectors;

class AlignmentTest {
  private static final TimeAxis TIMES = TimeAxis.spanning(-10, 50, 1000);
  private static final List<String> CAP =
      List.of("Fp1 Fp2 F7 F3 Fz F4 F8 T7 C3 Cz C4 T8 P7 P3 Pz P4 P8 O1 O2".split(" "));

  private final Context context = Context.standalone();

  /** A smooth field that grows with time, and has no zero mean. */
  private static double field(String name, double ms) {
    Position at = TenFive.position(name).orElseThrow();
    return ms * (1 + at.xMm() / 90 + 0.5 * at.zMm() / 90);
  }

  private static Evoked brain(List<String> names, TimeAxis times) {
    return Evoked.of(
        Montage.of(names.toArray(String[]::new)),
        times,
        names.stream()
            .map(name -> Arrays.stream(times.timesMs()).map(ms -> field(name, ms)).toArray())
            .toArray(double[][]::new));
  }

  private static Evoked against(String electrode) {
    Evoked brain = brain(CAP, TIMES);
    double[][] samples = brain.samples();
    Arrays.stream(samples)
        .forEach(trace -> Vectors.addScaled(trace, -1, brain.trace(CAP.indexOf(electrode))));
    return brain.withSamples(samples).withMontage(brain.montage().withReference(electrode));
  }

  private static Evoked averaged(Evoked response) {
    return response.withSamples(Traces.averageReference(response.samples()));
  }

  private static Evoked withBad(Evoked response, String name) {
    int c = response.montage().indexOf(name);
    return response.withMontage(
        response.montage().with(c, response.montage().get(c).withFault("is flat")));
  }

  private List<Evoked> aligned(Evoked... responses) {
    List<Layout> layouts =
        Stream.of(responses).map(one -> Layout.of(one, List.of(), context.catalog())).toList();
    Alignment alignment = new Alignment(List.of(layouts), context);
    return IntStream.range(0, responses.length)
        .mapToObj(k -> alignment.of(layouts.get(k), responses[k]))
        .toList();
  }

  private static void assertAlike(Evoked expected, Evoked actual, double toleranceUv) {
    assertEquals(expected.montage().names(), actual.montage().names());
    for (int c = 0; c < expected.montage().size(); c++) {
      assertArrayEquals(expected.trace(c), actual.trace(c), toleranceUv);
    }
  }

  private void assertTold(String words) {
    assertTrue(
        context.warnings().stream().anyMatch(one -> one.contains(words)),
        context.warnings().toString());
  }

  @Test
  void recordingsThatAgreeKeepTheirNumbers() {
    assertAlike(against("Cz"), aligned(against("Cz"), against("Cz")).get(1), 0);
    assertEquals(List.of(), context.warnings());
  }

  @Test
  void differentReferencesBecomeTheAverage() {
    aligned(against("Cz"), against("Fz"))
        .forEach(one -> assertAlike(averaged(brain(CAP, TIMES)), one, 1e-9));
    assertTold("different references (Cz; Fz)");
  }

  @Test
  void averagesOverDifferentCapsBecomeThatOverTheCommonChannels() {
    Evoked few = averaged(brain(CAP.subList(4, 19), TIMES));
    aligned(averaged(brain(CAP, TIMES)), few).forEach(one -> assertAlike(few, one, 1e-9));
    assertTold("Fp1, Fp2, F7 and F3");
  }

  @Test
  void differentCapsOfUnknownReferenceRaiseADoubt() {
    aligned(brain(CAP, TIMES), brain(CAP.subList(4, 19), TIMES));
    assertTold("reference.to=average");
  }

  @Test
  void aChannelThatFewLackIsEstimatedAndOneThatMostLackGoes() {
    Evoked whole = brain(CAP, TIMES);
    Evoked first = aligned(withBad(withBad(whole, "C4"), "O2"), withBad(whole, "O2"), whole).get(0);
    assertAlike(brain(CAP.subList(0, 18), TIMES), first, 0.01 * field("C4", 50));
    assertTold("left out channel O2");
    assertTold("In 1 of 3 recordings");
  }

  @Test
  void withoutPositionsAChannelIsMissingWhereItIsBad() {
    Evoked placed = brain(CAP, TIMES);
    Evoked whole = placed.withMontage(placed.montage().withPositions(Map.of()));
    List<Evoked> all = aligned(withBad(whole, "C4"), whole, whole);
    assertEquals(Double.NaN, all.get(0).value(CAP.indexOf("C4"), 30));
    assertAlike(whole, all.get(1), 0);
  }

  @Test
  void aNewReferenceHoldsDataOnlyWhereAllItsChannelsDo() {
    int[] firstValid = new int[CAP.size()];
    firstValid[3] = TIMES.from(12);
    assertEquals(
        TIMES.from(12),
        aligned(against("Cz").withFirstValid(firstValid), against("Fz")).get(0).firstValid(0));
  }

  @Test
  void timesAreThoseThatAllCoverAtTheLowestRate() {
    assertAlike(
        brain(CAP, TimeAxis.spanning(-10, 40, 500)),
        aligned(brain(CAP, TIMES), brain(CAP, TimeAxis.spanning(-20, 40, 500))).get(0),
        1e-9);
    assertTold("500 Hz");
  }

  @Test
  void formerNamesAndDecorationsAreMatched() {
    List<String> former =
        CAP.stream()
            .map(
                name ->
                    "EEG "
                        + name.replace("T7", "T3").replace("P8", "T6").toUpperCase(Locale.ROOT)
                        + "-Ref")
            .toList();
    assertAlike(brain(CAP, TIMES), aligned(brain(former, TIMES), brain(CAP, TIMES)).get(0), 0);
    assertEquals(
        List.of("AFp3h", "Nz", "EMG 1", "Fp1-F3"),
        Stream.of("afp3H", "NZ", "EMG 1", "Fp1-F3").map(CommonFrame::name).toList());
    assertEquals(List.of("T3", "T7", "Cz"), CommonFrame.names(Montage.of("T3", "T7", "CZ")));
  }
}
