package org.pulsebench.product;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files as vendors write them, against what MNE-Python reads from them. */
class PublicFilesTest {
  private static final String SUFFIX = ".expected.json";

  @TempDir Path folder;

  @TestFactory
  List<DynamicTest> eachFileReadsAsExpected() throws IOException {
    try (Stream<Path> files = Files.walk(Product.publicData("formats"))) {
      List<Path> expected =
          files.filter(file -> file.toString().endsWith(SUFFIX)).sorted().toList();
      assumeFalse(expected.isEmpty(), "the values that MNE-Python read are absent");
      assertTrue(expected.size() > 20);
      return expected.stream()
          .map(
              file ->
                  DynamicTest.dynamicTest(
                      "" + file.getFileName(),
                      () -> check(file, Files.createTempDirectory(folder, ""))))
          .toList();
    }
  }

  private static void check(Path json, Path folder) throws IOException {
    Product product = new Product(folder);
    JsonObject expected = product.json(json.toString());
    Path file = Path.of(json.toString().replace(SUFFIX, ""));
    if (file.endsWith("test_raw_h5.set")) {
      // Its data file is not public, so zeros stand in, and only the header is checked.
      product.run("info", file).refused("test_raw.fdt");
      file = Files.copy(file, folder.resolve(file.getFileName()));
      Files.write(folder.resolve("test_raw.fdt"), new byte[4 * 32 * 30_504]);
      expected.add("channels", new JsonArray());
      expected.add(
          "channel_names",
          JsonParser.parseString(IntStream.rangeClosed(1, 32).boxed().toList().toString()));
    }
    JsonObject info = product.run("info --json", file).json();
    boolean perEpoch = expected.has("n_epochs");
    if (perEpoch) {
      assertEquals(expected.get("n_epochs").getAsInt(), info.get("trials").getAsInt());
      assertEquals(
          1000 * expected.get("tmin_s").getAsDouble(),
          info.get("trialStartMs").getAsDouble(),
          1e-5);
    }
    assertEquals(
        expected.get("sampling_rate").getAsDouble(), info.get("samplingRate").getAsDouble(), 1e-9);
    assertEquals(
        expected.get("n_samples").getAsInt(),
        info.get("samples").getAsInt() * (perEpoch ? 1 : info.get("trials").getAsInt()));
    assertEquals(
        Product.strings(expected.get("channel_names")),
        info.getAsJsonArray("channels").asList().stream()
            .map(c -> c.getAsJsonObject().get("name").getAsString())
            .toList());
    // For epochs MNE joins each one's events into one.
    if (!perEpoch) {
      checkEvents(expected, info, file);
    }
    String csv = file.getFileName() + ".csv";
    product.run("convert", file, csv).ok();
    Map<String, double[]> columns = product.columns(csv);
    for (JsonElement element : expected.getAsJsonArray("channels")) {
      JsonObject channel = element.getAsJsonObject();
      double[] values = columns.get(channel.get("name").getAsString());
      double rms = channel.get("rms").getAsDouble();
      // MNE gives volts for a voltage that it does not take for EEG.
      double scale =
          file.endsWith("testv2.vhdr") && !channel.get("unit").getAsString().equals("uV")
              ? 1e-6
              : 1;
      double tolerance = 1e-6 * (rms + scale);
      // MNE resamples slower channels by FFT; only the stored samples must agree.
      boolean slower =
          expected.get("notes").toString().contains("MIXED")
              && channel.get("index").getAsInt() == 1;
      for (int i = 0; i < (slower ? 1 : 5); i++) {
        assertEquals(
            channel.getAsJsonArray("first5").get(i).getAsDouble(), scale * values[i], tolerance);
      }
      double loose = slower ? 0.02 * rms : tolerance;
      assertEquals(
          channel.get("mean").getAsDouble(),
          scale * Arrays.stream(values).average().orElseThrow(),
          loose);
      assertEquals(
          rms,
          scale * Math.sqrt(Arrays.stream(values).map(v -> v * v).average().orElseThrow()),
          loose);
    }
  }

  private static void checkEvents(JsonObject expected, JsonObject info, Path file) {
    List<JsonElement> pairs = new ArrayList<>(expected.getAsJsonArray("events").asList());
    if (file.toString().contains("tiny_bids")) {
      // From events.tsv, which MNE alone does not read.
      pairs.addAll(
          JsonParser.parseString("[[0, start_experiment], [1000, show_stimulus]]")
              .getAsJsonArray()
              .asList());
    }
    if (expected.has("stim_channel_events")) {
      expected
          .getAsJsonObject("stim_channel_events")
          .asMap()
          .values()
          .forEach(events -> pairs.addAll(events.getAsJsonArray().asList()));
    }
    List<String> found =
        info.getAsJsonArray("events").asList().stream()
            .map(JsonElement::getAsJsonObject)
            .map(event -> event.get("sample") + " " + event.get("label").getAsString())
            .sorted()
            .toList();
    if (file.endsWith("test_stim_channel.edf")) {
      // Its expected values list no triggers; the channel leaves its resting code twice a second.
      assertEquals(1200, found.size());
    } else {
      assertEquals(
          pairs.stream().map(pair -> String.join(" ", Product.strings(pair))).sorted().toList(),
          found);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "bv_export_bv_txt_txt_vector,bv_export_bv_txt_bin_multi",
    "bv_segexport_ascii,bv_segexport_bin"
  })
  void textFilesThatMneCannotReadEqualTheirBinaryTwins(String text, String binary) {
    Product product = new Product(folder);
    product
        .run("convert", Product.publicData("formats/eeguana/" + text + ".vhdr"), "text.csv")
        .ok();
    product
        .run("convert", Product.publicData("formats/eeguana/" + binary + ".vhdr"), "binary.csv")
        .ok();
    Map<String, double[]> read = product.columns("text.csv");
    product
        .columns("binary.csv")
        .forEach((name, values) -> assertArrayEquals(values, read.get(name), 0.0011, name));
  }

  @ParameterizedTest
  @CsvSource({"minimal,3,9,9", "clock_resets,8,27815,175"})
  void xdfFilesHaveTheirSamplesAndMarkers(String name, int channels, int samples, int markers) {
    JsonObject info =
        new Product(folder)
            .run("info --json", Product.publicData("formats/xdf/" + name + ".xdf"))
            .json();
    assertEquals(
        List.of(channels, samples, markers),
        List.of(
            info.getAsJsonArray("channels").size(),
            info.get("samples").getAsInt(),
            info.getAsJsonArray("events").size()));
  }
}
