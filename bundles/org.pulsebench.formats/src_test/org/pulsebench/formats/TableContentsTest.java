package org.pulsebench.formats;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.BadSpan;
import org.pulsebench.core.data.Channel;
import org.pulsebench.core.data.ChannelType;
import org.pulsebench.core.data.Event;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.io.Formats;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Finding;
import org.pulsebench.signal.Vectors;

/** What any format's samples and tables may hold beside EEG, tried on CSV files at 1 kHz. */
class TableContentsTest {
  private static final List<Long> TRIGGERS = List.of(100L, 400L, 700L);

  @TempDir Path folder;
  private final Context context = Fixtures.context();
  private final Random random = new Random(1);

  /** Four channels of noise, and one more column. */
  private Path csv(String name, double noise, String column, IntFunction<Object> cell)
      throws IOException {
    StringBuilder text = new StringBuilder("time_ms,C3,Cz,C4,Pz," + column + "\n");
    for (int i = 0; i < 1000; i++) {
      text.append(i);
      IntStream.range(0, 4).forEach(c -> text.append(',').append(noise * random.nextGaussian()));
      text.append(',').append(cell.apply(i)).append('\n');
    }
    return Files.writeString(folder.resolve(name), text);
  }

  private List<String> doubts() {
    return context.findings().stream().filter(Finding::isDoubt).map(Finding::code).toList();
  }

  private static boolean isHigh(int sample) {
    return TRIGGERS.stream().anyMatch(at -> sample >= at && sample < at + 10);
  }

  @ParameterizedTest
  @CsvSource({"1e-5,volts", "0.01,millivolts", "1e4,far too large", "1,''", "300,''"})
  void valuesThatCannotBeEegGetADoubt(double noise, String words) throws IOException {
    Path file = csv("a.csv", noise, "EOG", i -> 0);
    Formats.open(file, context).close();
    assertEquals(words.isEmpty() ? List.of() : List.of("unit-uncertain"), doubts());
    assertTrue(context.warnings().toString().contains(words));
  }

  @Test
  void theUnitThatTheDoubtAsksForEndsIt() throws IOException {
    double[][] samples =
        Fixtures.samples(
            csv("a.csv", 1e-5, "EOG", i -> 0),
            Formats.configured(context, Map.of("CsvFormat.unit", "V")));
    assertEquals(10, Vectors.standardDeviation(samples[0]), 0.7);
    assertEquals(List.of(), doubts());
  }

  @Test
  void oneChannelInAnotherUnitIsNamed() throws IOException {
    Formats.open(csv("a.csv", 10, "Oz", i -> 1e4 * random.nextGaussian()), context).close();
    assertEquals(List.of("Oz"), context.findings().get(0).channels());
  }

  @ParameterizedTest
  @CsvSource({
    "SampleCounter,MISC",
    "MkIdx,MISC",
    "SaO2,MISC",
    "SpO2,MISC",
    "POL DC01,MISC",
    "POL $A1,MISC",
    "Pleth,MISC",
    "x_dir,MISC",
    "Photic,MISC",
    "HR,MISC",
    "STETriggerIn,TRIGGER",
    "STI 014,TRIGGER",
    "POL LA1,EEG",
    "HR3,EEG",
    "POz,EEG",
    "EEG Fp1-Ref,EEG"
  })
  void namesTellTypes(String name, ChannelType type) {
    assertEquals(type, Channel.of(name).type());
  }

  @Test
  void aCounterIsKnownByItsValues() throws IOException {
    try (Recording recording = Formats.open(csv("a.csv", 10, "Ch5", i -> i % 256), context)) {
      assertEquals(ChannelType.MISC, recording.montage().get(4).type());
    }
  }

  @ParameterizedTest
  @CsvSource({
    "0,3e6,3,Trigger",
    "5e6,-5e6,1000,Trigger",
    "0,5000,0,Trigger",
    "0,40,1,Trigger",
    "0,7,0,Stimulus/S  7",
    "-1,8,0,Stimulus/S  7"
  })
  void aTriggerChannelGivesStimuli(double rest, double height, double noise, String label)
      throws IOException {
    try (Recording recording =
        Formats.open(
            csv(
                "a.csv",
                10,
                "Trigger",
                i -> rest + (isHigh(i) ? height : 0) + noise * random.nextGaussian()),
            context)) {
      assertEquals(
          TRIGGERS.stream().map(at -> new Event(at, label, true)).toList(), recording.events());
    }
  }

  @Test
  void anOpenTriggerInputGivesNone() throws IOException {
    try (Recording recording =
        Formats.open(csv("a.csv", 10, "Trigger", i -> i / 9.0 + random.nextGaussian()), context)) {
      assertEquals(List.of(), recording.events());
    }
  }

  @ParameterizedTest
  @CsvSource({"Remarks", "what happened"})
  void aColumnOfRemarksGivesEvents(String column) throws IOException {
    Path file =
        csv(
            "a.csv",
            10,
            column,
            i -> i == 900 ? "\"moved, twice\"" : i >= 20 && i < 50 ? "bad" : "");
    Files.writeString(file, "Total,1,2,3,4\n", StandardOpenOption.APPEND);
    try (Recording recording = Formats.open(file, context)) {
      assertEquals(
          List.of(4, 4, 1000L),
          List.of(
              recording.montage().size(), recording.read(0, 1).length, recording.sampleCount()));
      assertEquals(
          List.of(
              new Event(20, "bad", false).withLength(30), new Event(900, "moved, twice", false)),
          recording.events());
      assertEquals(List.of(new BadSpan(20, 50, "bad")), recording.badSpans());
    }
  }

  @Test
  void aStrayWordAmongNumbersIsStillAnError() throws IOException {
    Path file = csv("a.csv", 10, "X1", i -> i == 500 ? "oops" : 1.5);
    assertTrue(
        ("" + assertThrows(InputException.class, () -> Formats.open(file, context)).getMessage())
            .contains("line 502"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"Total,0,63.6,280.8", "Total,5", "Mean:,0,1,2"})
  void anElectrodeTableIsKnownByItsHeaderAndHasNoTotal(String row) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("e.csv"),
            "name,x,y,z\nFz,0,63.6,63.6\nCz,0,0,90\nC3,-63.6,0,63.6\nC4,63.6,0,63.6\nOz,0,-90,0\n"
                + row);
    assertTrue(Formats.holdsPositions(file, context));
    assertEquals(
        Set.of("Fz", "Cz", "C3", "C4", "Oz"), Formats.readPositions(file, context).keySet());
    assertFalse(Formats.holdsPositions(csv("a.csv", 10, "x", i -> 0), context));
  }

  private Recording bids(String header, IntFunction<String> row) throws IOException {
    Files.writeString(
        folder.resolve("sub-1_events.tsv"),
        header + "\n" + IntStream.range(0, 4).mapToObj(row).collect(Collectors.joining("\n")));
    return Formats.open(csv("sub-1_eeg.csv", 10, "Marker", i -> ""), context);
  }

  @ParameterizedTest
  @CsvSource({
    "value,11,12,TMS/11,TMS/12",
    "value,11.0,11,TMS,TMS",
    "condition,real,sham,TMS/real,TMS/sham",
    "response_time,1,2,TMS,TMS"
  })
  void aColumnThatTellsConditionsApartJoinsTheLabel(
      String column, String even, String odd, String first, String second) throws IOException {
    try (Recording recording =
        bids(
            "onset,duration,trial_type," + column,
            k -> "0." + (k + 1) + ",0,TMS," + (k % 2 == 0 ? even : odd))) {
      assertEquals(
          List.of(first, second, first, second),
          recording.events().stream().map(Event::label).toList());
      assertEquals(4, Event.select(recording.events(), "tms").size());
      assertEquals(
          !column.equals("value") ? 0 : first.equals(second) ? 4 : 2,
          Event.select(recording.events(), "11").size());
    }
  }

  /** The true samples are 104, 208, 312 and 416. */
  @ParameterizedTest
  @CsvSource({"%.2f,0,104,more exact,0", "%.3f,1,104,'',0", "%.3f,0,52,disagree,1"})
  void theMoreExactOfOnsetAndSampleIsTaken(
      String format, int base, int step, String words, int doubts) throws IOException {
    try (Recording recording =
        bids(
            "onset,sample",
            k ->
                String.format(
                    Locale.ROOT, format + ",%d", 0.104 * (k + 1), base + step * (k + 1)))) {
      assertEquals(
          List.of(104L, 208L, 312L, 416L), recording.events().stream().map(Event::sample).toList());
    }
    assertTrue(context.warnings().toString().contains(words));
    assertEquals(doubts, doubts().size());
  }

  @ParameterizedTest
  @CsvSource({"placed on FCz,FCz", "between Cz and CPz,''", "n/a,''"})
  void sidecarsGiveBadSpansAndTheReference(String words, String reference) throws IOException {
    Files.writeString(folder.resolve("sub-1_eeg.json"), "{\"EEGReference\": \"" + words + "\"}");
    try (Recording recording =
        bids(
            "onset,duration,trial_type",
            k -> k == 0 ? "0.1,0.25,BAD_blink" : "0." + k + ",n/a,TMS")) {
      assertEquals(List.of(new BadSpan(100, 350, "BAD_blink")), recording.badSpans());
      assertEquals(reference, recording.montage().reference().orElse(""));
    }
  }
}
