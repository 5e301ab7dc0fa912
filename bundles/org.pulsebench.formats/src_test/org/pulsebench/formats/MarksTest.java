package org.pulsebench.formats;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.BadSpan;
import org.pulsebench.core.data.Event;
import org.pulsebench.core.data.EventKind;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.io.Formats;

class MarksTest {
  @TempDir Path folder;

  private Path brainVision(String markers) throws IOException {
    Path header =
        Fixtures.brainVision(
            folder, Fixtures.HEADER.replace("C3,,", "C3,FCz,").replace("b,,", "b,FCz,"));
    Files.write(folder.resolve("a.eeg"), new byte[4000]);
    Files.writeString(folder.resolve("a.vmrk"), "[Marker Infos]\n" + markers);
    return header;
  }

  @ParameterizedTest
  @CsvSource({
    "Bad Interval/UserDefined,0,BAD", "Comment/BAD_muscle,0,BAD", "BAD_ACQ_SKIP,9,BAD",
        "badblink,9,BAD", "artifact/jump,9,BAD",
    "badge,0,OTHER", "TMS artifact,0,OTHER", "Edge rising,0,OTHER", "Response/R128,0,OTHER",
        "Stimulus/S  1,9,OTHER",
    "boundary,500,JOIN", "Comment/BAD boundary,0,JOIN", "EDGE boundary,0,JOIN",
        "New Segment/LostSamples: 4,0,JOIN", "DC Correction/,0,JOIN",
    "SyncStatus/Sync On,0,HOUSEKEEPING", "Marker/Impedance,0,HOUSEKEEPING"
  })
  void labelsAreUnderstood(String label, long length, EventKind kind) {
    assertEquals(kind, EventKind.of(new Event(0, label, true).withLength(length)));
  }

  @Test
  void spansJoinsAndTheReferenceSurviveBeingWritten() throws IOException {
    Path file =
        brainVision(
            """
            Mk1=Bad Interval,Bad Min-Max,11,20,1
            Mk2=Stimulus,S  1,41,7,0
            Mk3=Comment,BAD boundary,101,0,0
            Mk4=Stimulus,bad_start,201,1,0
            Mk5=Stimulus,bad_end,251,1,0
            """);
    List<BadSpan> expected =
        List.of(
            new BadSpan(10, 30, "Bad Interval/Bad Min-Max", List.of("C3")),
            new BadSpan(200, 250, "Stimulus/bad_start"));
    try (Recording recording = Formats.open(file, Fixtures.context())) {
      assertEquals(expected, recording.badSpans());
      Formats.write(
          recording.withBadSpans(List.of(new BadSpan(900, 950, "mine"))),
          folder.resolve("b.vhdr"),
          Fixtures.context());
    }
    assertTrue(
        Files.readString(folder.resolve("b.vmrk"))
            .contains("=Bad Interval,Bad Min-Max,11,20,1\r\n"));
    try (Recording copy = Formats.open(folder.resolve("b.vhdr"), Fixtures.context())) {
      assertEquals(
          List.of("10-30", "200-250", "900-950"),
          copy.badSpans().stream().map(span -> span.start() + "-" + span.end()).toList());
      assertEquals(List.of(100L), copy.gaps());
      assertEquals(
          List.of(new Event(40, "Stimulus/S  1", true).withLength(7)),
          copy.events().stream().filter(Event::stimulus).toList());
      assertEquals(Optional.of("FCz"), copy.montage().reference());
    }
  }

  /** One record of 10 s at 10 Hz, with Cz and another signal. */
  private Path bdf(String second, byte[] bytes) throws IOException {
    String header =
        "\u00ffBIOSEMI"
            + Fixtures.fields(80, "", "")
            + Fixtures.fields(8, "01.01.20", "00.00.00", 768)
            + Fixtures.fields(44, "24BIT")
            + Fixtures.fields(8, 1, 10)
            + Fixtures.fields(4, 2)
            + Fixtures.fields(16, "EEG C3-Cz", second)
            + Fixtures.fields(80, "", "")
            + Fixtures.fields(8, "uV", "", -1, -1, 1, 1, -1, -1, 1, 1)
            + Fixtures.fields(80, "", "")
            + Fixtures.fields(8, 100, 100)
            + Fixtures.fields(32, "", "");
    ByteBuffer file =
        ByteBuffer.allocate(768 + 600).put(header.getBytes(StandardCharsets.ISO_8859_1));
    return Files.write(folder.resolve("a.bdf"), file.put(768 + 300, bytes).array());
  }

  @Test
  void annotationsHaveDurationsAndChannels() throws IOException {
    String notes =
        "+0\u0014\u0014\0-1\u00152\u0014BAD_early\u0014\0+3\u00151.5\u0014BAD_pop@@EEG"
            + " C3-Cz\u0014\0+7\u0014EDGE boundary\u0014\0";
    try (Recording recording =
        Formats.open(
            bdf("BDF Annotations", notes.getBytes(StandardCharsets.UTF_8)), Fixtures.context())) {
      assertEquals(
          List.of(
              new BadSpan(0, 10, "BAD_early"),
              new BadSpan(30, 45, "BAD_pop", List.of("EEG C3-Cz"))),
          recording.badSpans());
      assertEquals(List.of(70L), recording.gaps());
      assertEquals(Optional.of("Cz"), recording.montage().reference());
    }
  }

  @Test
  void aCommonModeOutOfRangeIsABadSpan() throws IOException {
    byte[] status = new byte[300];
    IntStream.range(0, 100)
        .forEach(i -> status[3 * i + 2] = (byte) (i >= 20 && i < 35 || i >= 90 ? 0x80 : 0x90));
    try (Recording recording = Formats.open(bdf("Status", status), Fixtures.context())) {
      assertEquals(
          List.of(
              new BadSpan(20, 35, "CMS out of range"), new BadSpan(90, 100, "CMS out of range")),
          recording.badSpans());
    }
  }

  @Test
  void anAhdrFileHasOneChannelMoreThanItsHeader() throws IOException {
    Files.write(folder.resolve("a.eeg"), new byte[] {2, 0, 1, 0, 99, 99, 4, 0, 3, 0, 99, 99});
    Files.writeString(folder.resolve("a.amrk"), "[Marker Infos]\nMk1=Stimulus,S  1,2,1,0");
    Path file =
        Files.writeString(folder.resolve("a.ahdr"), Fixtures.HEADER.replace(".vmrk", ".amrk"));
    try (Recording recording = Formats.open(file, Fixtures.context())) {
      assertArrayEquals(new double[][] {{1, 2}, {2000, 6000}}, recording.read(0, 2));
      assertEquals(List.of(new Event(1, "Stimulus/S  1", true)), recording.events());
      assertThrows(
          InputException.class,
          () -> Formats.write(recording, folder.resolve("b.ahdr"), Fixtures.context()));
    }
  }
}
