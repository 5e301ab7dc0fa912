package org.pulsebench.device.rda;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.pulsebench.core.InputException;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.MemorySink;
import org.pulsebench.core.plugin.Monitor;

/** Each server waits for what the client does, and never for a time. */
class RdaClientTest {
  private static final byte[] START = RdaDecoderTest.start("Cz\0Pz\0");
  private static final byte[] STOP = RdaDecoderTest.message(3, body -> {});
  private static final byte[] IMPEDANCES = RdaDecoderTest.message(7, body -> body.putInt(5));

  private final MemorySink sink = new MemorySink();

  private interface Script {
    void serve(ServerSocket server, Socket first) throws IOException;
  }

  private static byte[] block(int number) {
    return RdaDecoderTest.data(number, true, "Stimulus\0S  1\0");
  }

  private static Socket send(Socket client, byte[]... messages) throws IOException {
    for (byte[] message : messages) {
      client.getOutputStream().write(message);
    }
    return client;
  }

  private static void awaitClose(Socket client) throws IOException {
    try (client) {
      client.getInputStream().read();
    }
  }

  /** Ends at 40 samples, unless it has a reason of its own before. */
  private void record(double reconnectSeconds, Script script) throws IOException {
    try (ServerSocket server = new ServerSocket(0, 5, InetAddress.getLoopbackAddress())) {
      new Thread(
              new FutureTask<>(
                  () -> {
                    try (Socket first = server.accept()) {
                      script.serve(server, first);
                      awaitClose(first);
                    }
                    return server;
                  }))
          .start();
      new RdaDevice()
          .acquire(
              new RdaDevice.Settings(
                  server.getInetAddress().getHostAddress(),
                  server.getLocalPort(),
                  1,
                  reconnectSeconds),
              sink,
              Context.standalone()
                  .withMonitor(
                      new Monitor() {
                        @Override
                        public boolean isCancelled() {
                          return sink.count() >= 40;
                        }
                      }));
    }
  }

  private void assertJoined(int secondBlock) {
    assertArrayEquals(
        IntStream.range(0, 40).mapToDouble(n -> n < 20 ? n : n + 20 * (secondBlock - 1)).toArray(),
        sink.recording().read(0, 40)[0]);
    assertEquals(List.of(20L), sink.recording().gaps());
    assertEquals(
        List.of(3L, 23L), sink.recording().events().stream().map(event -> event.sample()).toList());
  }

  @Test
  void anImpedanceCheckIsAGap() throws IOException {
    record(30, (server, first) -> send(first, START, block(0), STOP, IMPEDANCES, START, block(1)));
    assertJoined(1);
  }

  @Test
  void aStopWithoutAStartIsANormalEnd() throws IOException {
    record(0.2, (server, first) -> send(first, START, block(0), STOP));
    assertEquals(20, sink.count());
  }

  @Test
  void withoutReconnectingAStopIsTheEnd() throws IOException {
    record(0, (server, first) -> send(first, START, block(0), STOP, START, block(1)));
    assertEquals(20, sink.count());
  }

  @Test
  void aSilentStreamGoesOnOverANewConnection() throws IOException {
    record(
        30,
        (server, first) -> {
          send(first, START, block(0), Arrays.copyOf(block(1), 50));
          awaitClose(send(server.accept(), START, block(9)));
        });
    assertJoined(9);
  }

  @Test
  void aSilentStreamGoesOnOverTheOldConnection() throws IOException {
    record(
        30,
        (server, first) -> {
          send(first, START, block(0));
          Socket spare = server.accept();
          send(first, block(1));
          awaitClose(spare);
        });
    assertJoined(1);
  }

  @Test
  void aServerForOneClientIsLetGoOf() throws IOException {
    record(
        3,
        (server, first) -> {
          awaitClose(send(first, START, block(0)));
          awaitClose(send(server.accept(), START, block(9)));
        });
    assertJoined(9);
  }

  @Test
  void aLastingSilenceEndsTheRecording() {
    InputException end =
        assertThrows(
            InputException.class,
            () -> record(0.2, (server, first) -> send(first, START, block(0))));
    assertTrue(end.getMessage().contains("No samples came"), end.getMessage());
    assertEquals(20, sink.count());
  }
}
