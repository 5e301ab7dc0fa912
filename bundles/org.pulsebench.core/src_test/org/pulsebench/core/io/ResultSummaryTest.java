package org.pulsebench.core.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.plugin.Finding;
import org.pulsebench.core.plugin.FindingCode;

class ResultSummaryTest {
  @TempDir Path folder;

  private ResultSummary read(Json json) throws IOException {
    json.write(folder.resolve("summary.json"));
    return ResultSummary.read(folder);
  }

  @Test
  void findingsComeBackAsTheyWereWritten() throws IOException {
    List<Finding> findings =
        List.of(
            Finding.doubt("a", "Odd.")
                .onChannels(List.of("C3"))
                .inTrials(List.of(2, 5))
                .between(3, 9.5),
            Finding.note("b", "Done."));
    assertEquals(findings, read(new Json().putFindings(findings)).findings());
    assertEquals(
        List.of(FindingCode.WARNING.of("Old.")),
        read(new Json().put("warnings", List.of("Old."))).findings());
  }

  @Test
  void onlyTheBridgesAreBlanked() throws IOException {
    Evoked response =
        Evoked.of(
            Montage.of("C3", "Cz"),
            new TimeAxis(-1, 1000, 4),
            new double[][] {{1, 2, 3, 4}, {5, 6, 7, 8}});
    assertArrayEquals(
        new double[][] {{1, Double.NaN, Double.NaN, 4}, {5, 6, 7, 8}},
        read(new Json().put("validFromMs", Map.of("C3", 2))).withoutBridges(response).samples());
  }

  @Test
  void aDamagedFileIsNamed() throws IOException {
    Files.writeString(folder.resolve("summary.json"), "{\"job\": ");
    assertTrue(
        ("" + assertThrows(InputException.class, () -> ResultSummary.read(folder)).getMessage())
            .contains("summary.json"));
  }
}
