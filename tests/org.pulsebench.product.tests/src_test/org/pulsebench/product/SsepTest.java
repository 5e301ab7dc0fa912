package org.pulsebench.product;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SsepTest {
  private static final String RIGHT = "ssep --right sim/right.vhdr --out out";
  private static final String KNOWN = " --electrodes sim/electrodes.csv --truth sim/truth.csv";

  @TempDir Path folder;
  private Product product;

  @BeforeEach
  void start() {
    product = new Product(folder);
  }

  private void simulate(String scenario, String... more) {
    product.simulate(
        scenario,
        Stream.concat(Stream.of("channels=64", "rateHz=1200", "trials=120"), Stream.of(more))
            .toArray(String[]::new));
  }

  private JsonObject summary() {
    return product.json("out/summary.json");
  }

  private List<String[]> rows(String file) {
    return product.text(file).lines().skip(1).map(line -> line.split(",")).toList();
  }

  private List<String> labels(String file, String channel, int column) {
    return rows(file).stream()
        .filter(row -> row[0].equals(channel))
        .map(row -> row[column])
        .toList();
  }

  private void assertAccurate(double least) {
    Map<String, String> truth =
        rows("sim/truth.csv").stream().collect(Collectors.toMap(row -> row[0], row -> row[1]));
    for (String mapper : List.of("peak", "spectral")) {
      double accuracy =
          rows("out/channels.csv").stream()
              .filter(row -> row[1].equals(mapper) && !row[2].equals("bad"))
              .mapToDouble(row -> row[2].equals(truth.get(row[0])) ? 1 : 0)
              .average()
              .orElseThrow();
      assertTrue(accuracy >= least, mapper + " " + accuracy);
      assertEquals(
          accuracy,
          summary()
              .getAsJsonObject("mappers")
              .getAsJsonObject(mapper)
              .get("accuracy")
              .getAsDouble(),
          1e-4);
    }
  }

  @Test
  void bothHandsAreMappedAndBadChannelsFound() {
    product.optimised();
    simulate("ssep", "channels=256", "trials=300");
    product.run(RIGHT + KNOWN + " --left sim/left.vhdr").ok();
    assertAccurate(0.919);
    assertEquals(
        Product.strings(product.json("sim/summary.json").get("badChannels")),
        Product.strings(summary().get("badChannels")));
    Map<String, String> truth =
        rows("sim/truth.csv").stream().collect(Collectors.toMap(row -> row[0], row -> row[1]));
    Map<Boolean, Double> confidence =
        rows("out/channels.csv").stream()
            .filter(row -> !row[2].equals("bad"))
            .collect(
                Collectors.partitioningBy(
                    row -> row[2].equals(truth.get(row[0])),
                    Collectors.averagingDouble(row -> Double.parseDouble(row[4]))));
    assertTrue(confidence.get(true) > confidence.get(false) + 0.05, confidence.toString());
  }

  @Test
  void aCorticalGridIsMappedWithOrWithoutPositions() throws IOException {
    simulate("ssep-ecog");
    product.run(RIGHT + " --truth sim/truth.csv").ok();
    assertAccurate(0.85);
    String unplaced = product.text("out/channels.csv");
    Files.writeString(
        folder.resolve("few.csv"),
        product.text("sim/electrodes.csv").replaceFirst("(?m)^E7,.*\n", ""));
    String warnings = product.run(RIGHT + " --electrodes few.csv").ok().err();
    assertTrue(warnings.contains("no position for electrode E7"), warnings);
    assertEquals(unplaced, product.text("out/channels.csv"));
  }

  @Test
  void gainAndDelayAreUndone() {
    simulate("ssep-ecog");
    product.run(RIGHT).ok();
    Map<String, double[]> traces = product.columns("out/ssep.csv");
    traces.remove("time_ms");
    String largest =
        Collections.max(
            traces.keySet(),
            Comparator.comparingDouble(
                name ->
                    Arrays.stream(traces.get(name), 135, 170)
                        .filter(Double::isFinite)
                        .max()
                        .orElse(0)));
    double[] plain = traces.get(largest);
    product.run(RIGHT + " --gain 10 --trigger-delay 3").ok();
    double[] changed = product.columns("out/ssep.csv").get(largest);
    IntStream.range(135, 170).forEach(i -> assertEquals(plain[i + 3] / 10, changed[i], 0.05));
    assertTrue(Arrays.stream(changed, 135, 170).map(Math::abs).max().orElseThrow() > 0.5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"ssep-noise", "ssep-one-side", "ssep-artifact-only"})
  void thereIsNoMapWithoutAReversal(String scenario) {
    simulate(scenario);
    product.run(RIGHT + KNOWN).ok();
    assertFalse(summary().get("reversal").getAsBoolean());
    rows("out/channels.csv")
        .forEach(
            row ->
                assertTrue(
                    row[2].matches("none|bad") && Double.parseDouble(row[4]) == 0,
                    Arrays.toString(row)));
  }

  private List<String> doubts() {
    return summary().getAsJsonArray("findings").asList().stream()
        .map(JsonElement::getAsJsonObject)
        .filter(one -> one.get("level").getAsString().equals("doubt"))
        .map(one -> one.get("code").getAsString())
        .toList();
  }

  @ParameterizedTest
  @CsvSource({"ssep-artifact, ''", "ssep-radial, ''", "ssep-one-row, sulcus-at-edge"})
  void confidentLabelsAreRightOnGridsThatMislead(String scenario, String doubts) {
    simulate(scenario);
    product.run(RIGHT + KNOWN).ok();
    assertEquals(doubts, String.join(" ", doubts()));
    Map<String, String> truth =
        rows("sim/truth.csv").stream().collect(Collectors.toMap(row -> row[0], row -> row[1]));
    List<String[]> confident =
        rows("out/channels.csv").stream()
            .filter(row -> Double.parseDouble(row[4]) >= 0.95)
            .toList();
    assertTrue(confident.size() >= 48, confident.size() + " are confident");
    confident.forEach(row -> assertEquals(truth.get(row[0]), row[2], Arrays.toString(row)));
  }

  @Test
  void oneRangeMovesEveryMapperEvenInAStoredPipeline() {
    simulate("ssep-early", "n20Ms=13");
    product.run(RIGHT + KNOWN).ok();
    assertTrue(doubts().contains("n20-out-of-range"), doubts().toString());
    product
        .run(
            RIGHT + KNOWN + " --set n20.fromMs=10 --set n20.toMs=16 --pipeline",
            Product.ROOT.resolve("tests/release-0.1.0/ssep/pipeline.yaml"))
        .ok();
    assertEquals(List.of(), doubts());
    assertAccurate(0.9);
  }

  @Test
  void unusableInputIsNamed() {
    simulate("ssep", "channels=16", "trials=20");
    product
        .run(
            "simulate ssep --out other --set simulator.channels=15 --set simulator.trials=20 --set"
                + " simulator.rateHz=500")
        .ok();
    product.run(RIGHT + " --left other/left.vhdr").refused("left.vhdr", "channels", "E16");
    product.run("ssep --right other/right.vhdr --out out").refused("500 Hz", "300 Hz");
    product.run("ssep --out out").refused("--right");
    product.run(RIGHT + " --mapper best").refused("best", "spectral");
    product.run(RIGHT + " --anatomy other").refused("lh.pial");
  }

  @Test
  void theRealAverageReversesBetweenItsKnownChannels() {
    Path data = Product.publicData("ssep");
    product
        .run(
            "ssep --out out --right",
            data.resolve("right-median.csv"),
            "--electrodes",
            data.resolve("electrodes.tsv"))
        .ok();
    assertEquals(List.of(), doubts());
    assertEquals(List.of("posterior", "posterior"), labels("out/channels.csv", "E64", 2));
    assertEquals(List.of("anterior", "anterior"), labels("out/channels.csv", "E229", 2));
    assertEquals(
        29,
        summary()
            .getAsJsonObject("hands")
            .getAsJsonObject("right")
            .get("secondPeakMs")
            .getAsDouble(),
        1.5);
  }

  @Test
  void theAnatomyPutsStandardElectrodesOverTheirLobes() throws IOException {
    Path cortex = Product.publicData("formats/freesurfer/fsaverage5");
    simulate("ssep-ecog", "channels=4");
    Path header = folder.resolve("sim/right.vhdr");
    Files.writeString(
        header,
        Files.readString(header)
            .replace("=E1,", "=F3,")
            .replace("=E2,", "=F4,")
            .replace("=E3,", "=P3,")
            .replace("=E4,", "=P4,"));
    product
        .run(
            RIGHT + " --anatomy",
            cortex,
            "--electrodes",
            Product.publicData("formats/mne-testing-data/montage/captrak_coords.bvct"))
        .ok();
    assertEquals(
        List.of("F3 anterior -1.0", "F4 anterior 1.0", "P3 posterior -1.0", "P4 posterior 1.0"),
        rows("out/anatomy.csv").stream()
            .map(row -> row[0] + " " + row[1] + " " + Math.signum(Double.parseDouble(row[3])))
            .toList());
  }

  @ParameterizedTest
  @CsvSource({
    "mne-python/montages/colin27_1020.elc, C3, C4, Fz",
    "mne-python/montages/GSN-HydroCel-129.sfp, E36, E104, E11",
    "mne-testing-data/montage/captrak_coords.bvct, C3, C4, Fz",
    "bvef/CMA-32_NO_REF_MONTAGE.bvef, C3, C4, Fz",
    "eeglab/Standard-10-20-Cap81.ced, C3, C4, FZ",
    "eeglab/Standard-10-20-Cap81.locs, C3, C4, Fz",
    "bids/tms-sidecars/ds004024/sub-CON001_ses-async14ms_electrodes.tsv, C3, C4, Fz"
  })
  void realElectrodeFilesHaveTheirLeftOnTheLeft(
      String file, String left, String right, String front) {
    Product.Result result = product.run("info --json", Product.publicData("formats/" + file));
    Map<String, JsonElement> positions =
        result.json().getAsJsonArray("channels").asList().stream()
            .map(JsonElement::getAsJsonObject)
            .collect(Collectors.toMap(c -> c.get("name").getAsString(), c -> c.get("positionMm")));
    assertEquals("", result.err());
    assertEquals(-65, positions.get(left).getAsJsonArray().get(0).getAsDouble(), 15);
    assertEquals(65, positions.get(right).getAsJsonArray().get(0).getAsDouble(), 15);
    assertEquals(75, positions.get(front).getAsJsonArray().get(1).getAsDouble(), 25);
  }
}
