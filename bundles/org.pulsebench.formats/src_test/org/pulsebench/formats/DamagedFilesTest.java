package org.pulsebench.formats;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pulsebench.core.InputException;

class DamagedFilesTest {
  private static final List<String> SPLINTERS =
      List.of(
          "0", "-1", "99999999", "1e308", "1e-300", "NaN", "\n", ",", "=", "\"", " ", "\0", ".");

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"a.vhdr", "a.vmrk", "a.edf", "a.bdf", "a.csv", "a.xdf"})
  void aDamagedFileIsReadOrRefusedButNeverCrashes(String name) throws IOException {
    Path header = Fixtures.brainVision(folder, Fixtures.HEADER);
    Files.write(folder.resolve("a.edf"), Fixtures.edf(false));
    Files.write(folder.resolve("a.bdf"), Fixtures.edf(true));
    Files.writeString(
        folder.resolve("a.csv"), "trial,time_ms,Cz\n1,-1,1\n1,0,2\n1,1,2\n2,-1,3\n2,0,4\n2,1,4\n");
    Files.write(folder.resolve("a.xdf"), XdfTest.file());
    Path file = folder.resolve(name);
    byte[] intact = Files.readAllBytes(file);
    assertTrue(Runtime.getRuntime().maxMemory() <= 128 << 20, "The heap is meant to be small.");
    Random random = new Random(name.hashCode());
    int refused = 0;
    for (int round = 0; round < 1500; round++) {
      byte[] damaged =
          Arrays.copyOf(
              intact, round % 10 == 0 ? 1 + random.nextInt(intact.length) : intact.length);
      for (int hit = random.nextInt(3); hit >= 0; hit--) {
        byte[] splinter =
            SPLINTERS.get(random.nextInt(SPLINTERS.size())).getBytes(StandardCharsets.UTF_8);
        int at = random.nextInt(damaged.length);
        System.arraycopy(splinter, 0, damaged, at, Math.min(splinter.length, damaged.length - at));
      }
      Files.write(file, damaged);
      try {
        assertTrue(
            Fixtures.samples(name.endsWith(".vmrk") ? header : file, Fixtures.context())[0].length
                > 0);
      } catch (InputException e) {
        assertTrue(e.getMessage().startsWith(folder.toString()), e.getMessage());
        refused++;
      }
    }
    assertTrue(refused > 100 && refused < 1500, "refused " + refused);
  }
}
