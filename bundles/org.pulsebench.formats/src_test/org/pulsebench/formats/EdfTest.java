package org.pulsebench.formats;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pulsebench.core.data.ChannelType;
import org.pulsebench.core.data.Event;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.io.Formats;
import org.pulsebench.core.plugin.Context;

class EdfTest {
  @TempDir Path folder;
  private final Context context = Fixtures.context();

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void readsScalesGapsAnnotationsAndTriggers(boolean bdf) throws IOException {
    try (Recording recording =
        Formats.open(Files.write(folder.resolve("a.edf"), Fixtures.edf(bdf)), context)) {
      double[][] samples = recording.read(1, 6);
      assertArrayEquals(new double[] {-2, 3, -4, 5, 6, 7}, samples[0], 1e-9);
      assertArrayEquals(new double[] {50, 50, 50, 50, 50, 50}, samples[1], 1e-9);
      assertArrayEquals(new double[] {5, 5, 0, 0, 0, 0}, samples[2]);
      assertEquals(List.of(4L), recording.gaps());
      assertEquals(
          List.of(new Event(1, "5", true), new Event(6, "TMS", true), new Event(7, "9", true)),
          recording.events());
      assertEquals(ChannelType.TRIGGER, recording.montage().get(2).type());
      assertTrue(context.warnings().get(0).contains("channel Pz"));
    }
  }

  @Test
  void aCutFileKeepsItsWholeRecords() throws IOException {
    byte[] bytes = Fixtures.edf(false);
    assertEquals(
        4,
        Fixtures.samples(
                Files.write(folder.resolve("a.edf"), Arrays.copyOf(bytes, bytes.length - 3)),
                context)[0]
            .length);
    assertTrue(context.warnings().get(0).contains("cut short"));
  }
}
