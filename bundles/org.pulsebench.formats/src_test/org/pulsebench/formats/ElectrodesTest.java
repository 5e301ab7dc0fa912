package org.pulsebench.formats;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Position;
import org.pulsebench.core.io.Formats;
import org.pulsebench.core.plugin.Context;

/** Every file holds L and R, which have no standard place that could correct a wrong reading. */
class ElectrodesTest {
  @TempDir Path folder;
  private final Context context = Fixtures.context();

  private Map<String, Position> read(String name, String text) throws IOException {
    return Formats.readPositions(
        Files.writeString(folder.resolve(name), text.replace("|", "\n").replace("~", "\t")),
        context);
  }

  private static void assertFacesForward(Map<String, Position> positions) {
    assertEquals(0, positions.get("L").distanceMm(new Position(-90, 0, 0)), 1e-6);
    assertEquals(0, positions.get("F").distanceMm(new Position(0, 90, 0)), 1e-6);
    assertEquals(0, positions.get("Up").distanceMm(new Position(0, 0, 90)), 1e-6);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      textBlock =
          """
          a.csv ! name,x,y,z|L,-.09,0,0|F,0,.09,0|Up,0,0,.09
          a.sfp ! L -9 0 0|F 0 9 0|Up 0 0 9
          a.elc ! UnitPosition mm|Positions|-90 0 0|0 90 0|0 0 90|Labels|L|F|Up
          a.elc ! UnitPosition cm|Positions|L : -9 0 0|F : 0 9 0|Up : 0 0 9
          a.locs ! 1 -90 .5 L...|2 0 .5 F|3 0 0 Up
          a.ced ! Number~labels~X~Y~Z|1~L~0~1~0|2~F~1~0~0|3~Up~0~0~1
          a.txt ! Site~Theta~Phi|L~-90~0|F~90~90|Up~0~0
          """)
  void textFormatsKeepLeftOnTheLeft(String name, String text) throws IOException {
    assertFacesForward(read(name, text));
  }

  @Test
  void xmlFormatsKeepLeftOnTheLeft() throws IOException {
    String angles = "<Electrode><Name>%s</Name><Theta>%d</Theta><Phi>%d</Phi></Electrode>";
    assertFacesForward(
        read(
            "a.bvef",
            "<e>" + angles.repeat(3).formatted("L", -90, 0, "F", 90, 90, "Up", 0, 0) + "</e>"));
    String place =
        "<CapTrakElectrode><Name>%s</Name><X>%d</X><Y>%d</Y><Z>%d</Z></CapTrakElectrode>";
    assertFacesForward(
        read(
            "a.bvct",
            "<e>"
                + place.repeat(3).formatted("L", -90, 0, 0, "F", 0, 90, 0, "Up", 0, 0, 90)
                + "</e>"));
  }

  @Test
  void theBidsCoordinateSystemGivesAxesAndUnit() throws IOException {
    Files.writeString(
        folder.resolve("s_coordsystem.json"),
        "{\"EEGCoordinateSystem\": \"CTF\", \"EEGCoordinateUnits\": \"cm\"}");
    assertFacesForward(read("s_electrodes.tsv", "name~x~y~z|L~0~9~0|F~9~0~0|Up~0~0~9"));
  }

  @Test
  void fiducialsTurnOtherAxes() throws IOException {
    assertFacesForward(read("a.sfp", "Nz 9 0 0|LPA 0 8 0|RPA 0 -8 0|L 0 9 0|F 9 0 0|Up 0 0 9"));
    assertEquals(1, context.warnings().size());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      textBlock =
          """
          a.sfp ! C3 6 0 6|C4 -6 0 6|Cz 0 0 9|Fz 0 6 6|Pz 0 -6 6 ! swapped
          a.sfp ! Nz 0 9 0|LPA 8 0 0|RPA -8 0 0|A 0 0 9|B 1 0 9|C 2 0 8|D 3 0 8 ! swapped
          a.sfp ! A 1 2 9|A 2 2 9 ! two positions
          a.sfp ! A 1 x 9 ! line 1
          a.elc ! Positions|0 0 90|0 90 0|Labels|A ! 1 labels
          a.bvef ! <e><Electrode> ! XML
          """)
  void faultsAreNamed(String name, String text, String part) {
    String message = assertThrows(InputException.class, () -> read(name, text)).getMessage();
    assertTrue(message.contains(part), message);
  }

  @Test
  void anEntityReadsNoOtherFile() throws IOException {
    Path other = Files.writeString(folder.resolve("other"), "Cz");
    String text =
        "<!DOCTYPE e [<!ENTITY n SYSTEM '"
            + other.toUri()
            + "'>]><e><Electrode><Name>&n;</Name><Theta>0</Theta><Phi>0</Phi></Electrode></e>";
    assertThrows(InputException.class, () -> read("a.bvef", text));
  }
}
