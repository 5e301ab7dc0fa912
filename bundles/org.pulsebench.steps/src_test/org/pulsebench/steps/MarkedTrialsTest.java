package org.pulsebench.steps;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.BadSpan;
import org.pulsebench.core.data.Event;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.data.TrialLog;
import org.pulsebench.steps.pulses.PulsesStep;
import org.pulsebench.steps.screen.NoisyStep;

class MarkedTrialsTest {
  private final Session session = new Session().withPulses(0);

  private static List<BadSpan> spans(
      int every, long from, long to, String label, String... channels) {
    return IntStream.range(0, 30)
        .filter(k -> k % every == 0)
        .mapToObj(Session.ONSETS::get)
        .map(at -> new BadSpan(at + from, at + to, label, List.of(channels)))
        .toList();
  }

  @Test
  void tenMarkedTrialsNoLongerCancelTheN100() {
    List<BadSpan> spans = spans(3, 100, 300, "Bad Interval/UserDefined");
    spans.forEach(
        span ->
            IntStream.range(0, 200).forEach(i -> session.samples[7][(int) span.start() + i] += 30));
    assertEquals(0, Session.n100(session.average(session.marked(), ""), "C3"), 0.4);
    Evoked evoked = session.average(session.marked().withBadSpans(spans), "");
    assertEquals(-10, Session.n100(evoked, "C3"), 0.4);
    assertEquals(
        Set.of(1, 4, 7, 10, 13, 16, 19, 22, 25, 28), evoked.trialLog().rejected().keySet());
    session.bench.assertWarned("25 and 28 for touching a span marked \"Bad Interval/UserDefined\"");
  }

  @Test
  void aSpanCountsFromTheTrialsFirstSampleToItsLast() {
    List<Long> at = Session.ONSETS;
    List<BadSpan> spans =
        List.of(
            new BadSpan(at.get(0) - 300, at.get(0) - 200, "a"),
            new BadSpan(at.get(1) - 300, at.get(1) - 199, "b"),
            new BadSpan(at.get(2) + 1400, at.get(2) + 1400, "c"),
            new BadSpan(at.get(3) + 1401, at.get(3) + 1500, "d"));
    assertEquals(
        Set.of(2, 3),
        session.average(session.marked().withBadSpans(spans), "").trialLog().rejected().keySet());
  }

  @Test
  void aChannelThatIsMarkedInMostTrialsGoesInTheirPlace() {
    Evoked evoked =
        session.average(
            session
                .marked()
                .withBadSpans(spans(1, 200, 400, "bad", "Oz"))
                .withBadSpans(spans(10, 200, 400, "bad", "Pz")),
            "");
    assertEquals(Set.of(1, 11, 21), evoked.trialLog().rejected().keySet());
    assertEquals(
        Optional.of("is marked \"bad\" in 30 of 30 trials"), evoked.montage().get(15).fault());
  }

  @Test
  void marksThatOnlyHideThePulsesCostNoTrial() {
    assertEquals(
        Map.of(),
        session
            .average(session.marked().withBadSpans(spans(1, -4, 20, "BAD_tms")), "")
            .trialLog()
            .rejected());
    session.bench.assertWarned("only cover the pulses");
    assertEquals(
        3,
        session
            .average(session.marked().withBadSpans(spans(10, -4, 20, "BAD_tms")), "")
            .trialLog()
            .rejected()
            .size());
  }

  @Test
  void marksOnEveryTrialAreAnErrorUntilTheyAreIgnored() {
    Recording recording =
        session
            .marked()
            .withTrialLog(TrialLog.of(Session.ONSETS))
            .withBadSpans(spans(1, 900, 920, "Comment/BAD_recharge"));
    String message =
        assertThrows(InputException.class, () -> session.bench.run(new EpochStep(), recording))
            .getMessage();
    assertTrue(message.contains("BAD_recharge") && message.contains("epoch.ignoreMarks"), message);
    assertEquals(
        Map.of(),
        session
            .bench
            .run(new EpochStep(), recording, Map.of("ignoreMarks", "bad_recharge"))
            .trialLog()
            .rejected());
  }

  @Test
  void aMarkedDisturbanceCostsNeitherItsChannelNorThePulses() {
    Session quiet = new Session();
    List<BadSpan> spans = List.of(new BadSpan(20_000, 22_000, "BAD_touch"));
    IntStream.range(20_000, 22_000).forEach(i -> quiet.samples[3][i] += 500 * Math.sin(i / 30.0));
    assertEquals(15, quiet.bench.run(new NoisyStep(), quiet.marked()).montage().goodEeg().length);
    assertEquals(
        16,
        quiet
            .bench
            .run(new NoisyStep(), quiet.marked().withBadSpans(spans))
            .montage()
            .goodEeg()
            .length);
    IntStream.of(21_400, 21_600, 21_800).forEach(i -> session.samples[3][i] += 1e7);
    assertTrue(
        session
            .bench
            .run(new PulsesStep(), session.recording(List.of()).withBadSpans(spans))
            .trialLog()
            .onsets()
            .containsAll(Session.ONSETS));
  }

  @Test
  void aJoinIsNamed() {
    long at = Session.ONSETS.get(4) + 100;
    List<Event> events = new ArrayList<>(session.marked().events());
    events.add(new Event(at, "EDGE boundary", false));
    assertEquals(
        Set.of(5),
        session
            .average(session.recording(events).withGaps(List.of(at)), "")
            .trialLog()
            .rejected()
            .keySet());
    session.bench.assertWarned("50 ms before a gap marked \"EDGE boundary\"");
  }
}
