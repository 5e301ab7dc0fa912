package org.pulsebench.steps;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.data.TenFive;

class ChannelsStepTest {
  private final Bench bench = new Bench();

  private Montage placed(String cap, String rows, int length) {
    Montage montage =
        Montage.of(
            rows.chars()
                .boxed()
                .flatMap(
                    row ->
                        IntStream.rangeClosed(1, length).mapToObj(k -> Character.toString(row) + k))
                .toArray(String[]::new));
    return bench
        .run(
            new ChannelsStep(),
            Recording.of(montage, 1000, new double[montage.size()][10]),
            Map.of("cap", cap))
        .montage();
  }

  @Test
  void aGuessIsToldAndCanBeOverruled() {
    assertEquals(0, placed("auto", "PF", 8).placedEeg().length);
    bench.assertWarned("channels.cap=ten-five");
    assertEquals(16, placed("ten-five", "PF", 8).placedEeg().length);
    assertEquals(128, placed("auto", "ABCD", 32).placedEeg().length);
    bench.assertWarned("standard cap of 128");
    assertEquals(0, placed("none", "ABCD", 32).placedEeg().length);
  }

  @Test
  void aNamedCapPlacesItsOwnPinsOnly() {
    Montage montage = placed("biosemi64", "ABCD", 32);
    assertEquals(64, montage.placedEeg().length);
    assertEquals(TenFive.position("C3"), montage.get(montage.indexOf("A13")).position());
    assertThrows(InputException.class, () -> placed("biosemi128", "PQ", 8));
  }
}
