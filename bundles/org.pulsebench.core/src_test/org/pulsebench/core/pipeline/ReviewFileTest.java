package org.pulsebench.core.pipeline;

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
import org.pulsebench.core.data.TrialLog;
import org.pulsebench.core.review.ComponentChoice;
import org.pulsebench.core.review.Review;
import org.pulsebench.core.review.TrialMarks;

class ReviewFileTest {
  @TempDir Path folder;

  private static Review parse(String text) {
    return ReviewFile.parse(text, Path.of("a.review.yaml"));
  }

  @Test
  void formsThatPeopleTypeMeanTheSame() {
    Review expected =
        Review.NONE
            .withBadChannels(List.of("Pz", "007"))
            .withTrials(new TrialMarks(List.of(2, 5, 6, 7), List.of(), Map.of()))
            .withBadSpans(List.of(new Review.Span(1.5, 3)));
    for (String text :
        List.of(
            "version: 1\nbadChannels: [Pz, 007]\nrejectTrials: [2, 5, 6, 7]\nbadSpans: [[1.5, 3]]",
            "bad_channels: Pz, 007\nRejectTrials:[5-7, 2.0]\nkeepTrials:\nbadSpans: 1.5 - 3 s",
            "badChannels:\n"
                + "\t- Pz\n"
                + "\t- “007”\n"
                + "rejectTrials: 2; 5 to 7\n"
                + "badSpans:\n"
                + "- {from: 1.5, to: 3}")) {
      assertEquals(expected, parse(text), text);
    }
    assertEquals(Review.NONE, parse("# nothing yet"));
  }

  @Test
  void mistakesAreNamed() {
    Map.of(
            "rejectTrial: [2]",
            "Did you mean \"rejectTrials\"",
            "rejectTrials: [0]",
            "from 1",
            "rejectTrials: [2]\nkeepTrials: [2]",
            "both name trial 2",
            "version: 2",
            "newer",
            "badSpans: [[3, 1]]",
            "later end",
            "badSpans: [[1,5, 3,5]]",
            "later end",
            "peaks: [{peak: N100}]",
            "latencyMs",
            "block: 2",
            "no block 2")
        .forEach(
            (text, part) -> {
              String message =
                  "" + assertThrows(InputException.class, () -> parse(text)).getMessage();
              assertTrue(message.contains(part), message);
            });
  }

  @Test
  void whatIsWrittenIsReadAgainWithTheComments() throws IOException {
    Path recording = folder.resolve("a.b.vhdr");
    Files.writeString(folder.resolve("a.b.review.yaml"), "rejectTrials: [1] # sneezed\n");
    Review review =
        new Review(
            List.of("null", "a: b", "x,y"),
            new TrialMarks(List.of(3), List.of(4), Map.of(3, 7.25)),
            List.of(new Review.Span(0, 2)),
            List.of(new ComponentChoice(2, "ica-00000012", List.of(1), List.of(9))),
            List.of(new Review.Peak("GMFA", "N100", 112.5, "S  1")),
            List.of(60.0),
            1);
    ReviewFile.write(recording, review);
    assertTrue(
        Files.readString(ReviewFile.write(recording, review))
            .startsWith("# rejectTrials: [1] # sneezed\nversion: 1\n"));
    assertEquals(review, ReviewFile.read(recording));
    assertEquals(Review.NONE, ReviewFile.read(folder.resolve("other/a.b.vhdr")));
  }

  @Test
  void aMarkFollowsItsPulseToOtherEvents() {
    TrialLog all = TrialLog.of(List.of(1000L, 2000L, 3000L, 4000L));
    TrialLog even = TrialLog.of(List.of(2003L, 4003L));
    TrialMarks marks =
        TrialMarks.NONE
            .with(1, TrialMarks.Verdict.REJECT, all, 1000)
            .with(4, TrialMarks.Verdict.KEEP, all, 1000);
    assertEquals(List.of(), marks.among(even, 1000).rejected());
    assertEquals(List.of(2), marks.among(even, 1000).kept());
    TrialMarks again = marks.with(1, TrialMarks.Verdict.REJECT, even, 1000).among(all, 1000);
    assertEquals(List.of(1, 2), again.rejected());
    assertEquals(List.of(4), again.kept());
  }
}
