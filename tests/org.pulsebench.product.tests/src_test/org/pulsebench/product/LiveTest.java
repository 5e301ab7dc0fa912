package org.pulsebench.product;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LiveTest {
  private static final String REPLAY =
      "record --device replay --out live --set replay.file=sim/recording.vhdr";

  @TempDir Path folder;
  private Product product;

  @BeforeEach
  void start() {
    product = new Product(folder);
  }

  private void assertEqualsTep(String flags) {
    product.withoutCrossCheck().run("tep live/recording.vhdr --out later" + flags).ok();
    assertEquals(product.text("later/tep.csv"), product.text("live/tep.csv"));
    assertEquals(
        product.json("later/summary.json").get("trials"),
        product.json("live/summary.json").get("trials"));
  }

  @Test
  void everyPulseGetsALineAndTheLastTepIsThatOfTheFile() throws IOException {
    // With larger decays, 16 channels leave a doubt, and then the rule must not fire.
    product.simulate(
        "clipped", "trials=45", "responseUv=6", "intervalMs=1200", "exponentialsUv=0", "skinUv=1");
    String lines = product.run(REPLAY + " --set replay.speed=6 --site C3").ok().out();
    assertEquals(
        IntStream.rangeClosed(1, 45).mapToObj(n -> "Pulse " + n).toList(),
        lines
            .lines()
            .filter(line -> line.startsWith("Pulse "))
            .map(line -> line.split(" at ")[0])
            .toList());
    Stream.of(
            "rejected, as it deviates", "clipping until", "too few trials to judge", "stable since")
        .forEach(part -> assertTrue(lines.contains(part), lines));
    assertArrayEquals(
        Files.readAllBytes(folder.resolve("sim/recording.eeg")),
        Files.readAllBytes(folder.resolve("live/recording.eeg")));
    assertEqualsTep(" --site C3");
    Match.late(product, "live").assertKept(0.1).assertErrorBelow(0.3);
    assertEquals(0, product.json("live/summary.json").getAsJsonArray("gaps").size());
    product.run(REPLAY).refused("never overwritten");
    product.assumeMne();
    product
        .execute(
            Product.PYTHON,
            "-c",
            "import mne; raw = mne.io.read_raw('live/recording.vhdr'); assert"
                + " list(raw.annotations.description).count('Stimulus/S  1') == 45")
        .ok();
  }

  @Test
  void aChannelThatFailsLaterChangesTheEarlierTrialsToo() throws IOException {
    product.simulate("both", "trials=20", "intervalMs=1200");
    ByteBuffer samples = ByteBuffer.wrap(Files.readAllBytes(folder.resolve("sim/recording.eeg")));
    for (int at = samples.limit() / 128 * 64 + 12; at < samples.limit(); at += 64) {
      samples.putFloat(at, 0);
    }
    Files.write(folder.resolve("sim/recording.eeg"), samples.array());
    String flags = " --remover power-law --set reference.to=average";
    assertTrue(
        product.run(REPLAY + " --set replay.speed=4" + flags).ok().out().contains("flat or bad"));
    assertEqualsTep(flags);
  }

  @ParameterizedTest
  @ValueSource(strings = {"KILL", "INT"})
  void aSignalLeavesAFileThatOpens(String signal) throws Exception {
    product.simulate("both");
    ProcessBuilder builder =
        product
            .builder((Object[]) REPLAY.split(" "))
            .redirectError(folder.resolve("errors").toFile());
    // A test run in the background inherits an ignored Ctrl-C.
    builder.command(
        Stream.concat(Stream.of("env", "--default-signal=INT"), builder.command().stream())
            .toList());
    Process process = builder.start();
    assertTrue(process.inputReader().lines().anyMatch(line -> line.startsWith("Pulse 2")));
    product.execute("sh", "-c", "kill -" + signal + " " + process.pid()).ok();
    process.inputReader().lines().count();
    assertEquals(signal.equals("INT") ? 0 : 137, process.waitFor());
    JsonObject info = product.run("info --json live/recording.vhdr").json();
    assertTrue(
        info.get("samples").getAsLong()
            > product.json("sim/summary.json").getAsJsonArray("onsets").get(1).getAsLong()
                + 0.7 * 2400);
    assertEquals(signal.equals("INT"), Files.exists(folder.resolve("live/report.html")));
    assertEquals(signal.equals("INT"), product.text("errors").contains("Waiting for the analysis"));
  }

  @Test
  void aFullDiskStopsTheRecordingAndLeavesItWhole() {
    product
        .execute(
            "sh",
            "-c",
            "ulimit -f 8191; exec \"$0\" record --device replay --out live --set replay.speed=20"
                + " --set replay.simulator=channels=20",
            Product.HOME.resolve("bin/pulsebench"))
        .refused("are intact");
    Product.Result info = product.run("info --json live/recording.vhdr");
    assertEquals(8191 * 512 / 80, info.json().get("samples").getAsLong());
    assertEquals("", info.err());
  }

  @Test
  void theSsepMapFormsAndEqualsThatOfTheFile() {
    String lines =
        product
            .run(
                "record --device replay --job ssep --out live --seconds 80 --set"
                    + " replay.scenario=ssep-ecog --set replay.speed=15 --set"
                    + " replay.simulator=rateHz=1200")
            .ok()
            .out();
    assertTrue(
        lines.lines().filter(line -> line.contains("trials; phase reversal at")).count() > 1,
        lines);
    assertEquals(96_000, product.json("live/summary.json").get("samples").getAsLong());
    product.run("ssep --right live/recording.vhdr --out later").ok();
    assertEquals(product.text("later/channels.csv"), product.text("live/channels.csv"));
  }

  @Test
  void theLivePerspectiveFollowsTheDevice() throws Exception {
    try (Workbench window = new Workbench(product, folder)) {
      window.order("press", "window", "Live");
      window.order("type", "Setup", "Device", "replay");
      window.order("type", "Setup", "Changes", "channels=16, rateHz=2400");
      window.order("type", "Setup", "Speed", "4");
      window.order("!press", "Setup", "Run");
      while (!window.order("!read", "Status").matches("(?s).*of (1[2-9]|[2-9]\\d) trials.*")) {
        Thread.sleep(100);
      }
      assertTrue(window.order("!read", "Scope").contains("µV between traces"));
      window.order("!press", "Setup", "Stop");
      window.shows("Status", "The recording has ended");
      window.shows("Response so far", "16 good channels");
      window.shows("Messages", "Pulse 12 at", "Report: ");
      window.shows("Navigator", "record-1");
    }
  }
}
