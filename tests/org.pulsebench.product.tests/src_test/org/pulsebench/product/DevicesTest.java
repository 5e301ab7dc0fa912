package org.pulsebench.product;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonElement;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each driver against a peer of the test's own, on loopback or under an emulator. */
class DevicesTest {
  private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();

  @TempDir Path folder;
  private Product product;

  @BeforeEach
  void start() {
    product = new Product(folder);
  }

  private double[] firstChannel() throws IOException {
    int channels =
        product.run("info --json live/recording.vhdr").json().getAsJsonArray("channels").size();
    FloatBuffer all =
        ByteBuffer.wrap(Files.readAllBytes(folder.resolve("live/recording.eeg")))
            .order(ByteOrder.LITTLE_ENDIAN)
            .asFloatBuffer();
    return IntStream.range(0, all.limit() / channels)
        .mapToDouble(i -> all.get(i * channels))
        .toArray();
  }

  private List<String> markers() {
    return product
        .text("live/recording.vmrk")
        .lines()
        .filter(line -> line.startsWith("Mk"))
        .map(line -> line.replaceAll("Mk\\d+=|,1,0", ""))
        .toList();
  }

  private static byte[] rda(int type, ByteBuffer body) {
    return ByteBuffer.allocate(24 + body.position())
        .order(ByteOrder.LITTLE_ENDIAN)
        .put(HexFormat.of().parseHex("8E45584396C9864CAF4A98BBF6C91450"))
        .putInt(24 + body.position())
        .putInt(type)
        .put(body.flip())
        .array();
  }

  private static ByteBuffer little() {
    return ByteBuffer.allocate(1000).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** One connection, with blocks of 100 samples that count on. */
  private static void serve(ServerSocket server, int... blocks) {
    try (Socket client = server.accept()) {
      client
          .getOutputStream()
          .write(
              rda(
                  1,
                  little()
                      .putInt(1)
                      .putDouble(1000)
                      .putDouble(0.5)
                      .put("Cz\0".getBytes(StandardCharsets.US_ASCII))));
      for (int block : blocks) {
        ByteBuffer body = little().putInt(block).putInt(100).putInt(0);
        IntStream.range(0, 100).forEach(i -> body.putFloat(2 * (100 * block + i)));
        client.getOutputStream().write(rda(4, body));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Test
  void rdaMarksALostBlockAndADroppedConnection() throws IOException {
    String record;
    try (ServerSocket server = new ServerSocket(0, 1, LOOPBACK)) {
      record =
          "record --device rda --out live --set rda.host=127.0.0.1 --set rda.port="
              + server.getLocalPort();
      CompletableFuture.runAsync(
          () -> {
            try (server) {
              serve(server, 0, 1, 3);
              serve(server, 9);
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          });
      String warnings = product.run(record + " --set rda.reconnectSeconds=1").ok().err();
      Stream.of("1 block was lost", "because the connection dropped", "ended early")
          .forEach(
              part ->
                  assertTrue(
                      warnings.contains(part) && product.text("live/summary.json").contains(part),
                      warnings));
    }
    assertArrayEquals(
        IntStream.of(0, 1, 3, 9)
            .flatMap(block -> IntStream.range(100 * block, 100 * block + 100))
            .asDoubleStream()
            .toArray(),
        firstChannel());
    assertEquals(List.of("New Segment,,1", "New Segment,,201", "New Segment,,301"), markers());
    assertEquals(2, product.json("live/summary.json").getAsJsonArray("gaps").size());
    product.run(record.replace("live", "none")).refused("127.0.0.1", "Remote Data Access");
    assertFalse(Files.exists(folder.resolve("none")));
  }

  @Test
  void neuroneIsJoinedLateAndEndsWithItsMeasurement() throws Exception {
    int port;
    try (DatagramSocket probe = new DatagramSocket(0, LOOPBACK)) {
      port = probe.getLocalPort();
    }
    try (DatagramSocket unit = new DatagramSocket(0, LOOPBACK)) {
      String record =
          "record --device neurone --set neurone.host=127.0.0.1 --set neurone.port="
              + port
              + " --set neurone.joinPort="
              + unit.getLocalPort();
      CompletableFuture<Product.Result> result =
          CompletableFuture.supplyAsync(
              () -> product.run(record + " --out live --set neurone.labels=C3"));
      Consumer<String> send = hex -> send(unit, port, hex);
      IntConsumer sample =
          n ->
              send.accept(
                  String.format(
                      "02000000 %08x 0001 0001 %016x %016x %06x", n, n, 1000 * n, 10 * n));
      DatagramPacket join = new DatagramPacket(new byte[4], 4);
      unit.setSoTimeout(50);
      while (join.getData()[0] != (byte) 0x80 && !result.isDone()) {
        try {
          sample.accept(0);
          unit.receive(join);
        } catch (SocketTimeoutException notYet) {
          continue;
        }
      }
      send.accept("01000000 000003e8 80000018 00000001 0001 0001 01");
      IntStream.range(10, 60).filter(n -> n != 30).forEach(sample);
      send.accept("03000001 00000000 0000000000009c40 0000000000000028 11000000");
      send.accept("04000000 000000000000003c");
      assertTrue(result.get().ok().err().contains("1 sample was lost"));
      assertArrayEquals(
          IntStream.range(10, 60).filter(n -> n != 30).asDoubleStream().toArray(),
          firstChannel(),
          1e-5);
      assertEquals(List.of("New Segment,,1", "New Segment,,21", "Stimulus,A,30"), markers());
      product.run(record + " --out none --set neurone.timeoutSeconds=0.2").refused("Digital Out");
    }
  }

  /** Each unit sends from an address of its own, and neither sends a start packet unasked. */
  @Test
  void neuronesUnitsAreMergedAndABipolarInputStaysApartInTheFile() throws Exception {
    int port;
    try (DatagramSocket probe = new DatagramSocket(0, LOOPBACK)) {
      port = probe.getLocalPort();
    }
    try (DatagramSocket master = new DatagramSocket(0, InetAddress.getByName("127.0.0.121"));
        DatagramSocket slave =
            new DatagramSocket(master.getLocalPort(), InetAddress.getByName("127.0.0.122"))) {
      CompletableFuture<Product.Result> result =
          CompletableFuture.supplyAsync(
              () ->
                  product.run(
                      "record --device neurone --out live --set neurone.host=127.0.0.1 --set"
                          + " neurone.labels=C3,C4,Hand --set neurone.port="
                          + port
                          + " --set neurone.joinPort="
                          + master.getLocalPort()));
      String samples = "02%02x0000 %08x 0002 0001 %016x %016x %06x %06x";
      for (DatagramSocket unit : List.of(slave, master)) {
        unit.setSoTimeout(50);
        DatagramPacket join = new DatagramPacket(new byte[4], 4);
        while (join.getData()[0] != (byte) 0x80 && !result.isDone()) {
          try {
            send(unit, port, String.format(samples, unit == master ? 1 : 2, 0, 0, 0, 0, 0));
            unit.receive(join);
          } catch (SocketTimeoutException notYet) {
            continue;
          }
        }
      }
      send(slave, port, "01020000 000003e8 80000018 00000000 0002 0079 0099 01 01");
      send(master, port, "01010000 000003e8 80000018 00000001 0002 0001 fffe 01 80");
      for (int n = 10; n < 60; n++) {
        send(slave, port, String.format(samples, 2, n, n, 1000 * n, 1, 2));
        send(master, port, String.format(samples, 1, n, n, 1000 * n, 10 * n, n == 40 ? 2 : 0));
      }
      send(slave, port, "04020000 000000000000003c");
      send(master, port, "04010000 000000000000003c");
      result.get().ok();
    }
    assertArrayEquals(IntStream.range(10, 60).asDoubleStream().toArray(), firstChannel(), 1e-5);
    assertEquals(List.of("New Segment,,1", "Stimulus,A,31"), markers());
    assertEquals(
        List.of("c3: eeg", "c4: eeg", "hand misc: misc"),
        product
            .run("info --json live/recording.vhdr")
            .json()
            .getAsJsonArray("channels")
            .asList()
            .stream()
            .map(JsonElement::getAsJsonObject)
            .map(
                channel ->
                    (channel.get("name").getAsString() + ": " + channel.get("type").getAsString())
                        .toLowerCase(Locale.ROOT))
            .toList());
  }

  private static void send(DatagramSocket unit, int port, String hex) {
    byte[] bytes = HexFormat.of().parseHex(hex.replace(" ", ""));
    try {
      unit.send(new DatagramPacket(bytes, bytes.length, LOOPBACK, port));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Product.Result underUmockdev(String flags) {
    return product.execute(
        Stream.concat(
                Stream.of(
                    "umockdev-run",
                    "-d",
                    "device.umockdev",
                    "-p",
                    "/sys/devices/usb1/1-1=usb.pcap",
                    "--",
                    Product.HOME.resolve("bin/pulsebench")),
                Stream.of(("record --device biosemi --out live" + flags).split(" ")))
            .toArray());
  }

  @Test
  void biosemiStreamsThroughLibusbUntilItIsUnplugged() throws IOException {
    product.assumeTool("umockdev-run");
    UsbCapture.write(folder, 200, true);
    String warnings =
        underUmockdev(" --set biosemi.electrodes=32 --set biosemi.external=0").ok().err();
    assertTrue(warnings.contains("unplugged"), warnings);
    assertArrayEquals(
        IntStream.range(0, 199 * UsbCapture.READ_BYTES / 360).asDoubleStream().toArray(),
        firstChannel());
    assertEquals(List.of("New Segment,,1", "Stimulus,S  5,5001"), markers());
    assertTrue(
        Files.readString(Product.HOME.resolve("udev/60-biosemi.rules")).contains("\"0547\""));
  }

  @Test
  void biosemiStopsAfterItsSeconds() throws IOException {
    product.assumeTool("umockdev-run");
    UsbCapture.write(folder, 200, false);
    assertTrue(underUmockdev(" --seconds 1").ok().out().contains("Mk2 in speed mode 6"));
    assertEquals(8192, firstChannel().length);
    product
        .execute(
            "umockdev-run",
            "--",
            Product.HOME.resolve("bin/pulsebench"),
            "record",
            "--device",
            "biosemi",
            "--out",
            "none")
        .refused("No ActiveTwo");
  }

  @Test
  void lslNeedsItsLibrary() {
    product
        .run("record --device lsl --out live --set lsl.library=absent.so")
        .refused("absent.so", "liblsl");
  }

  /** The Python that has pylsl, whose wheel holds a current liblsl. */
  private static String peerPython() {
    String python = System.getenv().getOrDefault("PULSEBENCH_TEST_PYTHON", "");
    assumeTrue(System.getenv("CI") != null || !python.isEmpty(), "pylsl is absent");
    return python;
  }

  /** Found without importing pylsl, which would load it outside the namespace. */
  private String currentLiblsl() {
    String folderOfPylsl =
        "import importlib.util as u; print(u.find_spec('pylsl').submodule_search_locations[0])";
    return product.execute(peerPython(), "-c", folderOfPylsl).ok().out().strip() + "/lib/liblsl.so";
  }

  /** LSL announces itself on every network, so both ends run where there is only loopback. */
  private Product.Result recordLsl(
      String library, String python, String sender, String... arguments) throws IOException {
    assumeTrue(
        System.getenv("CI") != null || product.execute("unshare", "-n", "true").exit() == 0,
        "a network namespace is absent");
    Files.writeString(
        folder.resolve("lsl_api.cfg"),
        "[ports]\n"
            + "IPv6 = disable\n"
            + "[multicast]\n"
            + "ResolveScope = machine\n"
            + "ListenAddress = 127.0.0.1\n"
            + "MachineAddresses = {127.0.0.1}\n"
            + "Interfaces = {127.0.0.1}\n"
            + "[lab]\n"
            + "KnownPeers = {127.0.0.1}\n");
    return product.execute(
        Stream.concat(
                Stream.of(
                    "unshare",
                    "-n",
                    "sh",
                    "-ec",
                    "ip link set lo up; library=$1; shift; \"$@\" & exec \"$0\" record --device lsl"
                        + " --out live --set \"lsl.library=$library\"",
                    Product.HOME.resolve("bin/pulsebench"),
                    library,
                    python,
                    Product.ROOT.resolve("tests/org.pulsebench.product.tests").resolve(sender)),
                Stream.of(arguments))
            .toArray());
  }

  @Test
  void lslHearsAMarkerStreamBesideBrainProductsIdleChannelFromPylsl() throws IOException {
    recordLsl(currentLiblsl(), peerPython(), "pylsl_sender.py").ok();
    assertArrayEquals(IntStream.range(0, 3000).asDoubleStream().toArray(), firstChannel());
    assertEquals(
        List.of(
            "New Segment,,1", "Stimulus,S  1,1001", "Stimulus,S  2,2001", "Stimulus,pülse,1235"),
        markers().stream().sorted().toList());
  }

  /** With another liblsl, if PULSEBENCH_TEST_LIBLSL names one. */
  @ParameterizedTest
  @ValueSource(strings = {"markers", "channel"})
  void lslPlacesEventsAndNoticesALostStream(String events) throws IOException {
    String library =
        Optional.ofNullable(System.getenv("PULSEBENCH_TEST_LIBLSL")).orElseGet(this::currentLiblsl);
    Product.Result result = recordLsl(library, Product.PYTHON, "lsl_sender.py", library, events);
    assertTrue(result.ok().err().contains("\"amplifier\" was lost"), result.err());
    assertArrayEquals(
        IntStream.range(0, 5000).mapToDouble(n -> 1000 * n).toArray(), firstChannel());
    assertEquals(
        List.of(
            "New Segment,,1",
            events.equals("markers") ? "Stimulus,pülse,1235" : "Stimulus,S  7,1235"),
        markers());
    assertTrue(product.text("live/recording.vhdr").contains("Ch1=C3,"));
  }
}
