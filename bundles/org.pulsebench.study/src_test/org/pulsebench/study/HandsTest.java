package org.pulsebench.study;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.pulsebench.core.InputException;
import org.pulsebench.core.plugin.Context;

class HandsTest {
  private final Context context = Context.standalone();

  /** Each file as its subject, hand and task. */
  private List<Entry> join(String... files) {
    List<Entry> entries =
        Stream.of(files)
            .map(
                words -> {
                  String[] own = words.split(" ");
                  return new Entry(
                      words,
                      Path.of(words),
                      words,
                      Map.of("subject", own[0], "hand", own[1], "task", own[2]),
                      Map.of());
                })
            .toList();
    return Hands.join(
            new Cohort("study", entries, List.of("subject", "hand", "task"), List.of()),
            "hand",
            context)
        .entries();
  }

  @Test
  void aTaskThatNamesTheHandIsJoinedAndAMissingHandIsADoubt() {
    List<Entry> joined = join("a right mnsRight", "a left mnsLeft", "b Left mnsLeft");
    assertEquals(
        List.of(List.of("left", "right"), List.of("left")),
        joined.stream()
            .map(one -> one.files().stream().map(file -> Hands.of(file, Optional.empty())).toList())
            .toList());
    assertTrue(
        context.findings().stream()
            .anyMatch(one -> one.isDoubt() && one.message().contains("no other hand for b")));
  }

  @Test
  void otherTasksStayApart() {
    assertEquals(2, join("a right awake", "a left asleep").size());
  }

  @Test
  void oneHandTwiceIsRefused() {
    assertThrows(InputException.class, () -> join("a right mns", "a Right mns", "a left mns"));
  }
}
