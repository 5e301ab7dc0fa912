package org.pulsebench.steps;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pulsebench.core.data.Channel;
import org.pulsebench.core.data.Event;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.data.TrialLog;
import org.pulsebench.steps.pulses.PulsesStep;

class MarkersTest {
  private static final TrialLog EXACT = TrialLog.of(Session.ONSETS);

  private final Session session = new Session();

  @ParameterizedTest
  @CsvSource({"0,200", "0,2", "0,8", "0,20", "0,1000", "-3,7", "4,104", "-200,0"})
  void bothEdgesOfATriggerAreOnePulse(long first, long second) {
    assertEquals(
        EXACT,
        session.realigned(
            session.withPulses(0).recording(Session.markers("S 1", true, first, second))));
    assertEquals(List.of(), session.doubts());
  }

  @ParameterizedTest
  @CsvSource({"4", "6", "20", "200"})
  void pairedPulsesKeepBothMarkers(int apart) {
    Recording recording =
        session.withPulses(0).withPulses(apart).recording(Session.markers("S 1", true, 0, apart));
    assertEquals(
        TrialLog.of(recording.events().stream().map(Event::sample).toList()),
        session.realigned(recording));
  }

  @Test
  void pairedPulsesMayHaveBothEdgesToo() {
    Recording recording =
        session
            .withPulses(0)
            .withPulses(200)
            .recording(Session.markers("S 1", true, 0, 20, 200, 220));
    assertEquals(
        Session.markers("", true, 0, 200).stream().map(Event::sample).sorted().toList(),
        session.realigned(recording).onsets());
  }

  @Test
  void edgesWithoutAnyArtifactGiveADoubtAndCanBeKept() {
    Recording recording = session.recording(Session.markers("S 1", true, 0, 40));
    assertEquals(EXACT, session.bench.run(new PulsesStep(), recording).trialLog());
    assertEquals(List.of("trigger-edges"), session.doubts());
    assertEquals(
        60,
        session
            .bench
            .run(new PulsesStep(), recording, Map.of("mergeEdges", "false"))
            .trialLog()
            .found());
  }

  /** The hold lasts from one sample to another, counted from the onset. */
  @ParameterizedTest
  @CsvSource({
    "0,4,0,200,0",
    "1,4,0,200,0",
    "-2,16,0,200,0",
    "0,4,-4,200,0",
    "0,4,0,0,0",
    "0,4,0,200,0.2"
  })
  void aHeldSignalKeepsItsPulseAtTheStartOfTheHold(
      int from, int to, long lag, double decayUv, double noiseUv) {
    Random random = new Random(2);
    for (int c = 0; c < 16; c++) {
      double[] trace = session.samples[c];
      for (long onset : Session.ONSETS) {
        int at = (int) onset;
        for (int i = from; i < to + 60; i++) {
          trace[at + i] =
              i < to
                  ? trace[at + from - 1] + noiseUv * random.nextGaussian()
                  : trace[at + i] + decayUv * (c - 7.5) / 8 * Math.exp((to - i) / 4.0);
        }
      }
    }
    assertEquals(EXACT, session.realigned(session.recording(Session.markers("S 1", true, lag))));
    assertEquals(List.of(), session.doubts());
  }

  @Test
  void theLabelOnThePulsesIsUsedWhateverItsType() {
    List<Event> events = new ArrayList<>(Session.markers("Response/R128", false, -2));
    session.withPulses(0);
    for (Event more :
        List.of(
            new Event(0, "New Segment/", false),
            new Event(1000, "Comment/first", false),
            new Event(50, "Stimulus/S 99", true))) {
      events.add(more);
      assertEquals(
          Session.ONSETS.stream().map(at -> at - 2).toList(),
          session.bench.run(new PulsesStep(), session.recording(events)).trialLog().onsets());
    }
    assertEquals(List.of(), session.doubts());
    session.bench.assertWarned("\"Response/R128\" (30) were used");
  }

  @Test
  void responsesAwayFromThePulsesAreNot() {
    assertEquals(
        EXACT,
        session.realigned(
            session.withPulses(0).recording(Session.markers("Response/R128", false, 700))));
    session.bench.assertWarned("Markers were not used");
  }

  @Test
  void withoutAnArtifactTheOnlyFrequentLabelIsUsed() {
    assertEquals(
        EXACT,
        session
            .bench
            .run(new PulsesStep(), session.recording(Session.markers("Response/R128", false, 0)))
            .trialLog());
  }

  @ParameterizedTest
  @CsvSource({"TMS/,true,''", "TMS/,true,TMS", "Response/R,false,''"})
  void twoCodesAreNeverPooledInSilence(String kind, boolean stimulus, String event) {
    Recording recording =
        session
            .withPulses(0)
            .recording(
                IntStream.range(0, 30)
                    .mapToObj(k -> new Event(Session.ONSETS.get(k), kind + (11 + k % 2), stimulus))
                    .toList());
    assertEquals(
        15,
        session
            .bench
            .run(new PulsesStep(), recording, Map.of("event", stimulus ? "11" : "R11"))
            .trialLog()
            .found());
    assertEquals(List.of(), session.doubts());
    assertEquals(
        30,
        session.bench.run(new PulsesStep(), recording, Map.of("event", event)).trialLog().found());
    assertEquals(List.of("conditions-pooled"), session.doubts());
  }

  @ParameterizedTest
  @CsvSource({"''", "aux1"})
  void triggersOnAnAuxiliaryInputAreFound(String event) {
    Session.ONSETS.forEach(
        at -> IntStream.range(0, 10).forEach(i -> session.samples[15][at.intValue() + i] -= 3e6));
    Recording recording = session.recording(List.of());
    recording = recording.withMontage(recording.montage().with(15, Channel.of("AUX1")));
    assertEquals(
        EXACT, session.bench.run(new PulsesStep(), recording, Map.of("event", event)).trialLog());
  }
}
