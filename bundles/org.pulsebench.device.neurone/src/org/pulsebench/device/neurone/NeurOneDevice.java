package org.pulsebench.device.neurone;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import org.pulsebench.core.InputException;
import org.pulsebench.core.device.Watchdog;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Device;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.settings.Setting;
import org.pulsebench.core.text.Words;

/** Listens for NeurOne's datagrams. */
public final class NeurOneDevice implements Device<NeurOneDevice.Settings> {
  private static final int POLL_MS = 100;
  private static final long JOIN_NANOS = 300_000_000;
  private static final int WANTED_BUFFER = 16 << 20;
  private static final int SMALL_BUFFER = 2 << 20;

  /** How an input is wired, with the nanovolts of one step. */
  public enum Input {
    EXG_AC(1),
    EXG_DC(100),
    TESLA_AC(20),
    TESLA_DC(100);

    final int nanovolts;

    Input(int nanovolts) {
      this.nanovolts = nanovolts;
    }
  }

  /** The rate and the input are needed only if NeurOne sends no start packet. */
  public record Settings(
      @Setting(
              label = "Port",
              initial = "50000",
              min = 1,
              max = 65_535,
              help = "The UDP port that Digital Out sends to.")
          int port,
      @Setting(
              label = "Address",
              initial = "0.0.0.0",
              help = "This computer's address to listen on; 0.0.0.0 means all.")
          String host,
      @Setting(
              label = "Labels",
              help = "The names of the channels in order, since NeurOne sends none.")
          List<String> labels,
      @Setting(
              label = "Rate",
              unit = "Hz",
              initial = "auto",
              min = 1,
              max = 1e6,
              help = "The sampling rate, if start packets are off.")
          Optional<Double> rateHz,
      @Setting(
              label = "Input",
              initial = "auto",
              help = "The kind of all inputs, if start packets are off.")
          Optional<Input> input,
      @Setting(
              label = "Join port",
              initial = "5050",
              min = 1,
              max = 65_535,
              help = "Where the sender takes a request for its start packet.")
          int joinPort,
      @Setting(
              label = "Patience",
              unit = "s",
              initial = "30",
              min = 0.1,
              help = "How long to wait for samples.")
          double timeoutSeconds) {
    /** Neither is of use alone. */
    public Settings {
      if (rateHz.isPresent() != input.isPresent()) {
        throw new IllegalArgumentException("Give both rateHz and input, or neither.");
      }
    }
  }

  @Override
  public void acquire(Settings settings, Sink sink, Context context) throws IOException {
    try (DatagramSocket socket = open(settings)) {
      socket.setReceiveBufferSize(WANTED_BUFFER);
      socket.setSoTimeout(POLL_MS);
      if (socket.getReceiveBufferSize() < SMALL_BUFFER) {
        context.report(
            FindingCode.DEVICE_SETUP.of(
                "The system allows only "
                    + (socket.getReceiveBufferSize() >> 10)
                    + " kB for waiting packets, so a busy moment can lose some. On Linux, run:"
                    + " sysctl -w net.core.rmem_max="
                    + WANTED_BUFFER));
      }
      NeurOneDecoder decoder = new NeurOneDecoder(settings, sink);
      DatagramPacket packet = new DatagramPacket(new byte[1 << 16], 1 << 16);
      Watchdog watchdog = new Watchdog(settings.timeoutSeconds());
      Optional<InetAddress> sender = Optional.empty();
      long asked = System.nanoTime() - JOIN_NANOS;
      while (!context.isCancelled() && !decoder.hasEnded()) {
        long before = decoder.samples();
        if (receive(socket, packet)
            && sender.orElse(packet.getAddress()).equals(packet.getAddress())) {
          decoder.take(ByteBuffer.wrap(packet.getData(), 0, packet.getLength()));
          sender = decoder.samples() > 0 ? Optional.of(packet.getAddress()) : sender;
          if (decoder.lacksStart() && System.nanoTime() - asked > JOIN_NANOS) {
            asked = System.nanoTime();
            socket.send(
                new DatagramPacket(
                    new byte[] {(byte) 0x80, 0, 0, 0},
                    4,
                    packet.getAddress(),
                    settings.joinPort()));
          }
        }
        if (decoder.samples() > before) {
          watchdog.feed();
        }
        watchdog.check(
            () ->
                decoder.lacksStart()
                    ? "NeurOne sends packets, but no start packet with their rate and scale. Switch"
                        + " start and end packets on in Digital Out, or give neurone.rateHz and"
                        + " neurone.input."
                    : "Check that NeurOne is measuring, and that its Digital Out sends to this"
                        + " computer's UDP port "
                        + settings.port()
                        + ".");
      }
    }
  }

  private static DatagramSocket open(Settings settings) {
    try {
      return new DatagramSocket(new InetSocketAddress(settings.host(), settings.port()));
    } catch (IOException e) {
      throw new InputException(
          "UDP port "
              + settings.port()
              + " on "
              + Words.quote(settings.host())
              + " cannot be opened ("
              + e.getMessage()
              + "). Close the program that has it, or choose another.");
    }
  }

  private static boolean receive(DatagramSocket socket, DatagramPacket packet) throws IOException {
    try {
      socket.receive(packet);
      return true;
    } catch (SocketTimeoutException quiet) {
      return false;
    }
  }
}
