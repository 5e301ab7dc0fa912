package org.pulsebench.core.data;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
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
}
