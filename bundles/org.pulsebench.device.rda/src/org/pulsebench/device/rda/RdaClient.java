package org.pulsebench.device.rda;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import org.pulsebench.core.InputException;
import org.pulsebench.core.device.Watchdog;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Device;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.core.text.Words;

/**
 * The connection to Recorder, which only talks. After a stop, a silence or a dropped connection it
 * waits {@code reconnectSeconds} for more samples.
 */
final class RdaClient implements Closeable {
  private static final int POLL_MS = 100;
  private static final int CONNECT_MS = 3000;

  private final RdaDevice.Settings settings;
  private final RdaDecoder decoder;
  private final byte[] chunk = new byte[1 << 18];
  private Optional<Socket> socket = Optional.empty();

  /**
   * A pulled cable closes nothing, and the old connection may or may not come back. So a second one
   * is opened beside it, and the first to speak is kept.
   */
  private Optional<Socket> spare = Optional.empty();

  private final Watchdog watchdog;
  private double heardSeconds = now();
  private Optional<Outage> outage = Optional.empty();

  /** When the samples ceased, and what to say if they never return. */
  private record Outage(double sinceSeconds, InputException cause) {}

  RdaClient(RdaDevice.Settings settings, Device.Sink sink) {
    this.settings = settings;
    decoder = new RdaDecoder(sink, settings.reconnectSeconds() > 0);
    watchdog = new Watchdog(settings.timeoutSeconds());
  }

  private static double now() {
    return System.nanoTime() / 1e9;
  }

  private String address() {
    return Words.printable(settings.host()) + ":" + settings.port();
  }

  void listen(Context context) throws IOException {
    while (!context.isCancelled()) {
      long before = decoder.samples();
      try {
        read();
      } catch (IOException e) {
        dropped(e);
      }
      if (decoder.samples() > before) {
        watchdog.feed();
        outage = Optional.empty();
        spare = close(spare);
      }
      if (outage.isEmpty()) {
        watch(context);
      }
      if (outage.isPresent()) {
        double waitedSeconds = now() - outage.get().sinceSeconds();
        if (waitedSeconds >= settings.reconnectSeconds()) {
          if (decoder.hasStopped()) {
            return;
          }
          throw outage.get().cause();
        }
        // A server may take one client at a time, and then never speaks on the spare.
        reconnect(!decoder.hasStopped() && waitedSeconds > settings.reconnectSeconds() / 2);
      }
    }
  }

  private void read() throws IOException {
    if (socket.isEmpty()) {
      socket = Optional.of(connect());
      heardSeconds = now();
      if (decoder.samples() == 0) {
        watchdog.feed();
      }
    }
    try {
      int length = socket.get().getInputStream().read(chunk);
      if (length < 0) {
        throw new EOFException("it was closed without a stop message");
      }
      heardSeconds = now();
      decoder.feed(ByteBuffer.wrap(chunk, 0, length));
    } catch (SocketTimeoutException quiet) {
      // The watchdog decides.
    }
  }

  private Socket connect() throws IOException {
    Socket opened = new Socket();
    try {
      opened.setReceiveBufferSize(8 << 20);
      opened.connect(new InetSocketAddress(settings.host(), settings.port()), CONNECT_MS);
      opened.setSoTimeout(POLL_MS);
      return opened;
    } catch (IOException e) {
      opened.close();
      throw e;
    }
  }

  private void dropped(IOException e) throws IOException {
    if (decoder.samples() == 0) {
      throw new InputException(
          "There is no stream from Recorder at "
              + address()
              + " ("
              + (e instanceof UnknownHostException ? "unknown host" : e.getMessage())
              + "). Enable Remote Data Access in its preferences, start monitoring, and check"
              + " the host and the port.");
    }
    takeSpare();
    begin(
        new InputException(
            "The connection to " + address() + " dropped (" + e.getMessage() + ")."));
    LockSupport.parkNanos(POLL_MS * 1_000_000L);
  }

  /** Notices a stop or a silence. */
  private void watch(Context context) {
    if (decoder.hasStopped()) {
      begin(new InputException("Recorder started again, but sent no samples."));
      context.print(
          settings.reconnectSeconds() > 0
              ? "Recorder has stopped. " + waiting()
              : "Recorder has stopped. To carry on after an impedance check, give"
                  + " rda.reconnectSeconds.");
      return;
    }
    try {
      watchdog.check(
          () -> "Check that Recorder is monitoring, and that this port is its Remote Data Access.");
    } catch (InputException silence) {
      if (decoder.samples() == 0 || settings.reconnectSeconds() == 0) {
        throw silence;
      }
      decoder.lose("the stream fell silent");
      begin(silence);
      context.print("Recorder has fallen silent. " + waiting());
    }
  }

  private String waiting() {
    return "Waiting " + Numbers.brief(settings.reconnectSeconds()) + " s for it to go on.";
  }

  private void begin(InputException cause) {
    outage = outage.or(() -> Optional.of(new Outage(now(), cause)));
  }

  /** Leaves a connection alone that still brings something, such as impedances. */
  private void reconnect(boolean giveUpOld) throws IOException {
    if (socket.isEmpty() || now() - heardSeconds < settings.timeoutSeconds()) {
      return;
    }
    try {
      if (spare.isEmpty()) {
        spare = Optional.of(connect());
      }
      if (giveUpOld || spare.get().getInputStream().available() > 0) {
        takeSpare();
      }
    } catch (IOException unreachable) {
      spare = close(spare);
    }
  }

  private void takeSpare() throws IOException {
    close(socket);
    socket = spare;
    spare = Optional.empty();
    heardSeconds = now();
    decoder.interrupt("the connection dropped");
  }

  private static Optional<Socket> close(Optional<Socket> open) throws IOException {
    if (open.isPresent()) {
      open.get().close();
    }
    return Optional.empty();
  }

  @Override
  public void close() throws IOException {
    close(socket);
    close(spare);
  }
}
