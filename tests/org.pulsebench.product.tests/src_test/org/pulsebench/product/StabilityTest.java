package org.pulsebench.product;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StabilityTest {
  @TempDir Path folder;
  private Product product;

  @BeforeEach
  void start() {
    product = new Product(folder);
  }

  private List<String[]> rows(String file) {
    return product.text(file).lines().skip(1).map(line -> line.split(",")).toList();
  }

  private double[] early(String results) {
    Map<String, double[]> tep = product.columns(results + "/tep.csv");
    return IntStream.range(0, tep.get("C3").length)
        .filter(i -> tep.get("time_ms")[i] >= 15 && tep.get("time_ms")[i] <= 80)
        .mapToDouble(i -> tep.get("C3")[i])
        .toArray();
  }

  @ParameterizedTest
  @ValueSource(strings = {"gruenwald", "aaratep"})
  void aCandidateIsWhatAShorterRecordingWouldHaveGiven(String pipeline) throws IOException {
    product
        .optimised()
        .withoutCrossCheck()
        .simulate("both", "rateHz=1000", "trials=20", "movementShare=0.1", "intervalMs=2500");
    String job = " sim/recording.vhdr --pipeline " + pipeline + " --out ";
    product.run("stability" + job + "out --roi C3").ok();
    product.run("tep" + job + "all").ok();
    List<String> markers = product.text("sim/recording.vmrk").strip().lines().toList();
    Files.write(folder.resolve("sim/recording.vmrk"), markers.subList(0, markers.size() - 5));
    product.run("tep" + job + "first").ok();
    assertEquals(
        15, product.json("first/summary.json").getAsJsonObject("trials").get("found").getAsInt());
    double[] x = early("first");
    double[] y = early("all");
    double means =
        2 * Arrays.stream(x).average().orElseThrow() * Arrays.stream(y).average().orElseThrow();
    double errors =
        IntStream.range(0, x.length)
            .mapToDouble(i -> Math.pow(x[i] - y[i], 2))
            .average()
            .orElseThrow();
    double squares =
        IntStream.range(0, x.length)
            .mapToDouble(i -> x[i] * x[i] + y[i] * y[i])
            .average()
            .orElseThrow();
    assertEquals(
        1 - errors / (squares - means),
        Double.parseDouble(rows("out/convergence.csv").get(1)[3]),
        1e-4);
    // The region is C3 alone, so that electrode's own curve must agree.
    assertEquals(
        1 - errors / (squares - means),
        Double.parseDouble(
            rows("out/electrode-convergence.csv").stream()
                .filter(row -> List.of(row[1], row[2], row[4]).equals(List.of("15", "C3", "early")))
                .findFirst()
                .orElseThrow()[5]),
        1e-4);
  }

  @Test
  void noiseHasAMinimumButNoStop() {
    product.simulate("none", "rateHz=1000", "trials=60", "responseUv=0");
    product.run("stability sim/recording.vhdr --out out --site C4").ok();
    JsonObject summary = product.json("out/summary.json");
    assertTrue(summary.get("stopAt").isJsonNull());
    assertTrue(
        summary.getAsJsonObject("minimumPulses").getAsJsonObject("local").get("late").getAsInt()
            <= 60);
    assertEquals("C4", Product.strings(summary.get("roi")).get(0));
    product.run("stability sim/recording.vhdr --out out --roi C33").refused("C33");
  }

  @Test
  void aResponseStopsAndItsPipelineFileRerunsTheRandomOrder() {
    product.simulate("skin", "rateHz=1000", "trials=30", "responseUv=7");
    product.run("stability sim/recording.vhdr --out a --random 3 --step 7 --remover joint").ok();
    assertTrue(product.json("a/summary.json").get("stopAt").getAsInt() <= 30);
    assertEquals(
        List.of("10", "17", "24", "30"),
        rows("a/convergence.csv").stream().limit(4).map(row -> row[0]).toList());
    product.run("stability sim/recording.vhdr --out b --pipeline a/pipeline.yaml").ok();
    assertEquals(product.text("a/convergence.csv"), product.text("b/convergence.csv"));
  }

  @Test
  void tidyRowsGoStraightIntoStats() throws IOException {
    Files.writeString(
        folder.resolve("cap.csv"),
        "name,x,y,z,type\n"
            + "C3,-60,0,60,active\n"
            + "C1,-30,0,60,passive\n"
            + "Cz,0,0,60,active\n"
            + "C2,30,0,60,passive\n"
            + "C4,60,0,60,active\n");
    product.withoutCrossCheck();
    for (int subject = 1; subject <= 2; subject++) {
      product.simulate(
          "skin", "channels=C3,C1,Cz,C2,C4", "rateHz=1000", "responseUv=" + 3 * subject);
      product
          .run(
              "tep sim/recording.vhdr --electrodes cap.csv --site C3 --subject s"
                  + subject
                  + " --out s"
                  + subject)
          .ok();
    }
    assertEquals(
        List.of("s1", "C1", "passive", "3", "early"),
        List.of(rows("s1/amplitudes.csv").get(2)).subList(0, 5));
    product
        .run(
            "stats lme s1/amplitudes.csv s2/amplitudes.csv --where window=early --out lme --formula"
                + " RMS~type+distance+(1|subject)")
        .ok();
    assertEquals(10, product.json("lme/summary.json").get("observations").getAsInt());
    product.run("stability sim/recording.vhdr --electrodes cap.csv --out out").ok();
    assertEquals(
        Collections.nCopies(8, "active-passive 3"),
        rows("out/consistency.csv").stream().map(row -> row[3] + " " + row[4]).toList());
  }

  @ParameterizedTest
  @CsvSource({
    "lme-ml, amplitude.csv, lme --formula RMS~type+distance+(1+type+distance|subject)",
    "lme-reml, amplitude.csv, lme --reml --formula RMS~type+distance+(1+type+distance|subject)",
    "gee, pulses.csv, gee --subject subject --formula mnp~age+asm+intensity"
  })
  void estimatesMatchR(String model, String table, String call) throws IOException {
    product
        .run("stats " + call + " --out out", Product.ROOT.resolve("tests/statistics/" + table))
        .ok();
    Map<String, String[]> ours =
        rows("out/estimates.csv").stream().collect(Collectors.toMap(row -> row[0], row -> row));
    List<String[]> expected =
        Files.readAllLines(Product.ROOT.resolve("tests/statistics/expected.csv")).stream()
            .map(line -> line.split(","))
            .filter(row -> row[0].equals(model))
            .toList();
    assertTrue(expected.size() >= 5);
    expected.forEach(
        row ->
            IntStream.range(2, row.length)
                .forEach(
                    k ->
                        assertEquals(
                            Double.parseDouble(row[k]),
                            Double.parseDouble(ours.get(row[1])[k - 1]),
                            1e-5,
                            row[1])));
  }
}
