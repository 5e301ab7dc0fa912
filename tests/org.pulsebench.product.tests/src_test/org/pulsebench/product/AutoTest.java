package org.pulsebench.product;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The pipeline auto, and what every TEP says of its own reliability. */
class AutoTest {
  @TempDir Path folder;
  private Product product;

  @BeforeEach
  void start() {
    product = new Product(folder).optimised();
  }

  private Map<String, JsonObject> doubts(String results) {
    Map<String, JsonObject> doubts = new TreeMap<>();
    product.json(results + "/summary.json").getAsJsonArray("findings").asList().stream()
        .map(JsonElement::getAsJsonObject)
        .filter(one -> one.get("level").getAsString().equals("doubt"))
        .forEach(one -> doubts.putIfAbsent(one.get("code").getAsString(), one));
    return doubts;
  }

  private List<String> significant(String results) {
    return product
        .text(results + "/peaks.csv")
        .lines()
        .filter(line -> line.endsWith(",true"))
        .map(line -> line.split(",")[0] + " " + line.split(",")[1])
        .toList();
  }

  @Test
  void aLaboratorysTroublesAreRemovedByAutoAndNamedWhereTheyAreLeft() {
    product.simulate(
        "lab",
        "channels=64",
        "trials=60",
        "rateHz=2000",
        "intervalMs=1300",
        "response=narrow",
        "peakUv=20");
    product.run("tep sim/recording.vhdr --out auto --pipeline auto --trials vhdr").ok();
    for (Match match : List.of(Match.early(product, "auto"), Match.late(product, "auto"))) {
      assertTrue(match.assertKept(0.3).errorUv() < 2, match.toString());
    }
    assertTrue(
        Set.of("uncertain-cleaning").containsAll(doubts("auto").keySet()), "" + doubts("auto"));
    JsonObject truth = product.json("sim/summary.json");
    assertEquals(truth.get("badChannels"), product.json("auto/summary.json").get("badChannels"));
    assertEquals(
        truth.get("movementTrials"),
        product.json("auto/summary.json").getAsJsonObject("trials").get("rejected"));
    assertEquals(57, product.run("info auto/trials.vhdr --json").json().get("trials").getAsInt());
    assertTrue(significant("auto").contains("GMFA N100"));

    assertTrue(
        product
            .run(
                "tep sim/recording.vhdr --out plain --pipeline plain --set channels.bad="
                    + truth.getAsJsonArray("badChannels").get(0).getAsString())
            .ok()
            .out()
            .contains("--pipeline auto"));
    assertTrue(doubts("plain").containsKey("blinks-left"), "" + doubts("plain"));
    assertTrue(Product.strings(doubts("plain").get("blinks-left").get("channels")).contains("Fp1"));
  }

  @Test
  void aRechargeIsADoubtUntilItIsBridged() {
    product.simulate("none", "trials=40", "backgroundUv=3", "transientUv=60", "movementShare=0");
    product.run("tep sim/recording.vhdr --out left --remover joint").ok();
    JsonObject doubt = doubts("left").get("recharge-left");
    int fromMs = doubt.get("fromMs").getAsInt();
    assertTrue(doubt.get("toMs").getAsInt() - fromMs <= 8, doubt.toString());
    product
        .run(
            "tep sim/recording.vhdr --out bridged --pipeline plain --set bridge.spans="
                + (fromMs - 2)
                + "-"
                + (fromMs + 8)
                + ",400-410")
        .ok();
    assertEquals(Set.of(), doubts("bridged").keySet());
  }

  @Test
  void aRemoverThatTakesTheResponseIsDoubted() {
    product.simulate("none", "channels=32", "trials=40", "response=instant", "peakUv=30");
    product.run("tep sim/recording.vhdr --out out --remover two-exponentials").ok();
    assertTrue(Match.early(product, "out").kept() < 0.5);
    assertTrue(doubts("out").containsKey("response-removed"), "" + doubts("out"));
    product
        .run(
            "tep sim/recording.vhdr --out out --remover two-exponentials --set"
                + " measure.checkWith=none")
        .ok();
    assertEquals(Set.of(), doubts("out").keySet());
  }

  @Test
  void noiseHasPeaksButHardlyASignificantOneAndItsErrorsAreItsSize() {
    product.simulate("none", "trials=60", "responseUv=0", "movementShare=0");
    product.run("tep sim/recording.vhdr --out out --pipeline auto").ok();
    assertEquals(
        60, product.json("out/summary.json").getAsJsonObject("trials").get("accepted").getAsInt());
    assertTrue(significant("out").size() <= 5, "" + significant("out"));
    assertEquals(Set.of(), doubts("out").keySet());
    double errorUv =
        Math.sqrt(
            product.columns("out/standard-error.csv").values().stream()
                .skip(1)
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isFinite)
                .map(uv -> uv * uv)
                .average()
                .orElseThrow());
    assertEquals(
        1, Match.of(product, "out/tep.csv", "sim/truth.csv", 15, 690).errorUv() / errorUv, 0.25);
  }

  /** The response stands out from the noise, so that only a result that holds it can pass. */
  private void cleanUnusual(String settings) {
    product.simulate("both", ("responseUv=8 " + settings).split(" "));
    product.run("tep sim/recording.vhdr --out out --pipeline auto").ok();
    assertTrue(
        product.columns("out/tep.csv").values().stream()
            .flatMapToDouble(Arrays::stream)
            .allMatch(Double::isFinite));
    Match.late(product, "out").assertKept(0.15).assertErrorBelow(0.4);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "channels=19 rateHz=1000 trials=5",
        "channels=19 rateHz=25000 trials=12",
        "channels=8 backgroundUv=0 noiseUv=0 mainsUv=0"
      })
  void unusualRecordingsGiveTheResponse(String settings) {
    cleanUnusual(settings);
    Match.early(product, "out").assertKept(0.2).assertErrorBelow(0.5);
  }

  /** So few channels cannot tell all of the early response from the decay. */
  @ParameterizedTest
  @ValueSource(strings = {"channels=1", "channels=2 trials=1 responseUv=20"})
  void oneOrTwoChannelsGiveTheLateResponseAndMuchOfTheEarly(String settings) {
    cleanUnusual(settings);
    Match early = Match.early(product, "out").assertKept(0.6);
    assertTrue(early.errorUv() < 8, early.toString());
    assertTrue(
        early.errorUv() < 0.5 * early.truthUv() || !doubts("out").isEmpty(), early.toString());
  }

  @ParameterizedTest
  @CsvSource({"0, 0.9", "1, 0.8"})
  void jointKeepsTheRealTep(int decay, double leastKept) throws IOException {
    Map<String, double[]> real =
        product.columns(Product.publicData("tms/cleaned-tep.csv").toString());
    double[] times = real.remove("time_ms");
    Random random = new Random(1);
    for (int pass = 0; pass < 2; pass++) {
      for (double[] trace : real.values()) {
        double level =
            IntStream.range(0, times.length)
                .filter(i -> times[i] >= -100 && times[i] < -5)
                .mapToDouble(i -> trace[i])
                .average()
                .orElseThrow();
        Arrays.setAll(trace, i -> trace[i] - level);
        for (double[] kind : new double[][] {{1500, 1, 3}, {150, 6, 20}, {15, 50, 300}}) {
          double sizeUv = pass * decay * kind[0] * Math.pow(random.nextGaussian(), 3) / 4;
          double tauMs = random.nextDouble(kind[1], kind[2]);
          Arrays.setAll(
              trace, i -> trace[i] + (times[i] > 0 ? sizeUv * Math.exp(-times[i] / tauMs) : 0));
        }
      }
      Files.write(
          folder.resolve(pass == 0 ? "truth.csv" : "in.csv"),
          Stream.concat(
                  Stream.of("time_ms," + String.join(",", real.keySet())),
                  IntStream.range(0, times.length)
                      .mapToObj(
                          i ->
                              times[i]
                                  + real.values().stream()
                                      .map(trace -> "," + trace[i])
                                      .collect(Collectors.joining())))
              .toList());
    }
    product.run("tep in.csv --out out --remover joint").ok();
    double kept = Match.of(product, "out/tep.csv", "truth.csv", 15, 80).kept();
    assertTrue(kept >= leastKept && kept < 1.2, "" + kept);
  }

  @Test
  void theStopRuleDoesNotFireOnARemoversError() {
    product.simulate("common", "trials=60", "responseUv=0");
    assertTrue(
        product
            .run("stability sim/recording.vhdr --out out --remover power-law --site C3 --step 25")
            .ok()
            .out()
            .contains("in doubt"));
    assertTrue(product.json("out/summary.json").get("stopAt").isJsonNull());
  }
}
