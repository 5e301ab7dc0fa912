package org.pulsebench.core.data;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pulsebench.core.InputException;

class MontageTest {
  /** Theta and phi as cap makers print them, in whole degrees. */
  @ParameterizedTest
  @CsvSource({
    "Cz,0,0", "Fpz,90,90", "Fp1,-90,-72", "F3,-60,-51", "F4,60,51", "C3,-45,0", "T8,90,0",
        "FC5,-69,-21",
    "CP1,-31,46", "P4,60,-51", "O1,-90,72", "AF3,-74,-68", "Iz,112,-90", "TP9,-113,18",
        "FT10,113,18", "T5,-90,36"
  })
  void standardPositionsAgreeWithPublishedAngles(String label, double theta, double phi) {
    double t = Math.toRadians(theta);
    double p = Math.toRadians(phi);
    Position published =
        new Position(Math.sin(t) * Math.cos(p), Math.sin(t) * Math.sin(p), Math.cos(t));
    Position computed = TenFive.position(label).get();
    assertEquals(0, computed.angleDegrees(published), 1.5);
    assertEquals(90, computed.radiusMm(), 1e-9);
  }

  @Test
  void halfPositionsLieBetweenTheirNeighbours() {
    Position half = TenFive.position("FCC3h").get();
    assertEquals(
        half.distanceMm(TenFive.position("FCC1").get()),
        half.distanceMm(TenFive.position("FCC3").get()),
        1e-9);
    assertTrue(half.xMm() < 0 && half.yMm() > 0);
    for (String label : "NFp2h AFp2 FFT7h TTP8h TPP9h POO10h OI1h AFF5h PPO1".split(" ")) {
      assertTrue(TenFive.position(label).isPresent(), label);
    }
  }

  @Test
  void labelsMatchWithoutCaseOrDecoration() {
    Montage montage = Montage.of("FP1", "EEG C3-Ref", "Cz..");
    assertEquals(3, montage.indices(channel -> channel.position().isPresent()).length);
    assertEquals(1, montage.indexOf("c3"));
    assertTrue(
        assertThrows(InputException.class, () -> montage.indexOf("FP2"))
            .getMessage()
            .contains("\"FP1\""));
  }

  @Test
  void numberedCapsGetNoStandardPositions() {
    assertTrue(Montage.of("A3", "B1", "B2", "C3", "D1").get(3).position().isEmpty());
  }

  @ParameterizedTest
  @CsvSource({
    "EDC_L,EMG", "BB_R,EMG", "rFDI,EMG", "EMG Left,EMG", "HEOGli,EOG", "EKG,ECG", "Status,TRIGGER",
        "STI 014,TRIGGER",
    "EXG5,MISC", "GSR,MISC", "E17,EEG", "TP9,EEG", "T7,EEG", "PO10,EEG", "M1,EEG", "Channel 1,EEG"
  })
  void typesAreGuessedFromNames(String name, ChannelType type) {
    assertEquals(type, Channel.of(name).type());
  }

  @Test
  void eventsMatchWithoutCaseSpacesOrPrefix() {
    Event event = new Event(0, "Stimulus/S  1", true);
    assertTrue(event.matches("s1") && event.matches("stimulus/S 1"));
    assertFalse(event.matches("S11") || event.matches("1"));
  }

  /** Words such as P1-8 stand for P1 to P8. */
  private static Montage named(String words) {
    return Montage.of(
        Stream.of(words.split(" "))
            .flatMap(
                word -> {
                  String[] parts = word.split("(?<=[A-Za-z])(?=\\d)|-");
                  return parts.length < 3
                      ? Stream.of(word)
                      : IntStream.rangeClosed(
                              Integer.parseInt(parts[1]), Integer.parseInt(parts[2]))
                          .mapToObj(number -> parts[0] + number);
                })
            .toArray(String[]::new));
  }

  @ParameterizedTest
  @CsvSource({
    "P1-8 F1-8, false",
    "C1-6, false",
    "P1-4 F1-4 Cz, false",
    "F1 F2 F4 F5 F6 P8 P7 P6 P5 P3 P2 P1, false",
    "FC1-6 G1-6, false",
    "F1-12 TP1-10, false",
    "C1-16, false",
    "C3 C4, true",
    "C3 C1 C5 FC3 CP3, true",
    "C5 C3 C1 C2 C4 C6, true",
    "C1-6 Cz, true",
    "T3-6 C3 C4, true",
    "Fp1 Fp2 F3 F4 C3 C4 P3 P4 O1 O2 F7 F8 T3-6 A1 A2, true",
    "Fp1 Fp2 F1-8 FC1-6 C1-6 CP1-6 P1-8 O1 O2, true",
    "F1-12 Fz Cz Pz, true"
  })
  void labelsAreJudgedAsAWhole(String words, boolean standard) {
    Montage montage = named(words);
    assertEquals(standard, montage.hasStandardLabels());
    assertEquals(standard, montage.placedEeg().length > 0);
  }

  /** The pins that BioSemi puts on these sites. */
  @ParameterizedTest
  @CsvSource({
    "A1-32 Status, C3 C4 Fz Oz, A8 A23 A31 A16",
    "A1-32 B1-32 EXG1, C3 C4 Fz Oz, A13 B18 B6 A29",
    "A1-32 B1-32 C1-32 D1-32, C3 C1 C5 C4 Fz Oz, D19 D14 D21 B22 C21 A23",
    "A1-32 B1-32 C1-30 D3-32 Status, C3 C4, D19 B22",
    "A1-32 B1-32 C1-32 D1-32 E1-32, C3 C4 Fz Oz, E4 C7 D4 A23",
    "A1-32 B1-32 C1-32 D1-32 E1-32 F1-32 G1-32 H1-32, C3 C4 Fz Oz, G16 C23 E17 A19"
  })
  void bioSemiPinsAreFoundByPlaceAndNotByName(String words, String sites, String pins) {
    Montage cap = named(words);
    assertEquals(
        List.of(pins.split(" ")),
        Stream.of(sites.split(" "))
            .map(site -> cap.get(cap.findNear(site, 3).orElseThrow()).name())
            .toList());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "A1-32 B1-32",
        "A1-64 B1-32 C1-32 D1-32",
        "A1-8 B1-8 C1-8 D1-8 Status",
        "A1-32 B1-32 C1-32 Status"
      })
  void otherNumberedMontagesAreNoCap(String words) {
    assertEquals(0, named(words).placedEeg().length);
    assertTrue(named(words).findNear("C3", 180).isEmpty());
  }

  @Test
  void everyCapIsSymmetric() {
    for (BioSemiCap cap : BioSemiCap.values()) {
      Collection<Position> all = cap.positions().values();
      assertEquals("PINS_" + all.size(), cap.name());
      all.forEach(
          at ->
              assertEquals(
                  1,
                  all.stream()
                      .filter(
                          other ->
                              other.distanceMm(new Position(-at.xMm(), at.yMm(), at.zMm())) < 0.1)
                      .count(),
                  cap + " " + at));
    }
  }
}
