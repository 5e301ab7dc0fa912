package org.pulsebench.formats;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pulsebench.core.data.ChannelType;
import org.pulsebench.core.data.Event;
import org.pulsebench.core.data.Position;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.io.Formats;
import org.pulsebench.core.plugin.Context;

class BidsTest {
  @TempDir Path folder;

  @Test
  void theNearestSidecarsSayWhatChannelsAndEventsAre() throws IOException {
    Path own = Files.createDirectories(folder.resolve("sub-1/eeg"));
    Files.writeString(folder.resolve("dataset_description.json"), "{}");
    Path file =
        Files.writeString(
            own.resolve("sub-1_task-a_eeg.csv"),
            "time_ms,C3,Cz,X\n0,1,2,3\n1,1,2,3\n2,1,2,3\n3,1,2,3\n");
    Files.writeString(
        folder.resolve("task-a_channels.tsv"),
        "name\ttype\tstatus\nX\tEMG\tgood\nCz\tEEG\tbad\nC3\tEEG\tn/a\n");
    Files.writeString(folder.resolve("task-a_events.tsv"), "onset\ttrial_type\n0.001\tinherited\n");
    Files.writeString(own.resolve("sub-1_task-b_events.tsv"), "onset\ttrial_type\n0.001\tother\n");
    Files.writeString(
        own.resolve("sub-1_task-a_events.tsv"),
        "onset\tduration\ttrial_type\n0.0024\t0\tTMS\n5\t0\tTMS\n");
    Files.writeString(
        own.resolve("sub-1_electrodes.tsv"),
        "name\tx\ty\tz\nC3\t-0.06\t0\t0.06\nCz\t0\t0\t0.085\nX\tn/a\tn/a\tn/a\n");
    Context context = Fixtures.context();
    try (Recording recording = Formats.open(file, context)) {
      assertEquals(List.of(new Event(2, "TMS", true)), recording.events());
      assertArrayEquals(new int[] {0}, recording.montage().goodEeg());
      assertEquals(ChannelType.EMG, recording.montage().get(2).type());
      assertEquals(Optional.of(new Position(-60, 0, 60)), recording.montage().get(0).position());
      assertEquals(4, recording.files().size());
    }
    assertTrue(context.warnings().toString().contains("Left out 1 event"));
  }
}
