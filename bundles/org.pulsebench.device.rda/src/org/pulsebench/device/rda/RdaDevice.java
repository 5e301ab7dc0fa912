package org.pulsebench.device.rda;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import java.util.concurrent.locks.LockSupport;
import org.pulsebench.core.InputException;
import org.pulsebench.core.device.Watchdog;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Device;
import org.pulsebench.core.settings.Setting;
import org.pulsebench.core.text.Words;

/** The connection to BrainVision Recorder, which only talks. */
public final class RdaDevice implements Device<RdaDevice.Settings> {
  private static final int POLL_MS = 100;
  private static final int CONNECT_MS = 3000;

  /** The default port carries float32, which an actiCHamp's 24 bits need. */
  public record Settings(
      @Setting(label = "Host", initial = "localhost", help = "The computer on which Recorder runs.")
          String host,
      @Setting(
              label = "Port",
              initial = "51244",
              min = 1,
              max = 65_535,
              help = "51244 for float32, 51234 for int16, or 51254 for RecView.")
          int port,
      @Setting(
              label = "Patience",
              unit = "s",
              initial = "10",
              min = 0.1,
              help = "How long to wait for samples.")
          double timeoutSeconds,
      @Setting(
              label = "Reconnect for",
              unit = "s",
              initial = "0",
              min = 0,
              help = "How long to try again after the connection has dropped.")
          double reconnectSeconds) {}

  @Override
  public void acquire(Settings settings, Sink sink, Context context) {
    RdaDecoder decoder = new RdaDecoder(sink);
    long deadline = 0;
    while (!context.isCancelled() && !decoder.hasStopped()) {
      long before = decoder.samples();
      try (Socket socket = new Socket()) {
        socket.setReceiveBufferSize(8 << 20);
        socket.connect(new InetSocketAddress(settings.host(), settings.port()), CONNECT_MS);
        socket.setSoTimeout(POLL_MS);
        listen(socket.getInputStream(), decoder, settings, context);
      } catch (IOException e) {
        String address = Words.printable(settings.host()) + ":" + settings.port();
        if (decoder.samples() == 0) {
          throw new InputException(
              "There is no stream from Recorder at "
                  + address
                  + " ("
                  + (e instanceof java.net.UnknownHostException ? "unknown host" : e.getMessage())
                  + "). Enable Remote Data Access in its preferences, start monitoring, and check"
                  + " the host and the port.");
        }
        deadline =
            decoder.samples() > before
                ? System.nanoTime() + (long) (1e9 * settings.reconnectSeconds())
                : deadline;
        if (System.nanoTime() - deadline >= 0) {
          throw new InputException(
              "The connection to " + address + " dropped (" + e.getMessage() + ").");
        }
        decoder.interrupt("the connection dropped");
        LockSupport.parkNanos(POLL_MS * 1_000_000L);
      }
    }
  }

  private static void listen(InputStream in, RdaDecoder decoder, Settings settings, Context context)
      throws IOException {
    byte[] chunk = new byte[1 << 18];
    Watchdog watchdog = new Watchdog(settings.timeoutSeconds());
    while (!context.isCancelled() && !decoder.hasStopped()) {
      long before = decoder.samples();
      try {
        int length = in.read(chunk);
        if (length < 0) {
          throw new EOFException("it was closed without a stop message");
        }
        decoder.feed(ByteBuffer.wrap(chunk, 0, length));
      } catch (SocketTimeoutException quiet) {
        // The watchdog decides.
      }
      if (decoder.samples() > before) {
        watchdog.feed();
      }
      watchdog.check(
          () -> "Check that Recorder is monitoring, and that this port is its Remote Data Access.");
    }
  }
}
