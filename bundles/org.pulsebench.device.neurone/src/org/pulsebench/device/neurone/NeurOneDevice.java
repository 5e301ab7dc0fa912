package org.pulsebench.device.neurone;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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

  /** What the bipolar inputs record. */
  public enum Bipolar {
    MISC,
    EMG,
    EOG,
    ECG,
    EEG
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
          double timeoutSeconds,
      @Setting(
              label = "Inputs",
              help =
                  "The input numbers in the order of Digital Out, as in 1-32,41-72, if start"
                      + " packets are off.")
          List<String> inputs,
      @Setting(
              label = "Trigger channel",
              initial = "auto",
              help = "Whether the last channel holds the triggers, if start packets are off.")
          Optional<Boolean> triggerChannel,
      @Setting(
              label = "Bipolar inputs",
              initial = "misc",
              help = "What the last 8 inputs of each amplifier record, unless a label says so.")
          Bipolar bipolar,
      @Setting(
              label = "Main units",
              initial = "auto",
              min = 1,
              max = 10,
              help =
                  "How many units of a SyncBox to wait for; by default those heard in the first"
                      + " half second.")
          Optional<Integer> units) {
    /** Checks the inputs, and that the rate and their kind come together. */
    public Settings {
      Layout.inputNumbers(inputs);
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
      NeurOneDecoder decoder = new NeurOneDecoder(settings, sink, context::report);
      try {
        listen(socket, decoder, settings, context);
      } finally {
        decoder.flush();
      }
    }
  }

  private static void listen(
      DatagramSocket socket, NeurOneDecoder decoder, Settings settings, Context context)
      throws IOException {
    DatagramPacket packet = new DatagramPacket(new byte[1 << 16], 1 << 16);
    Watchdog watchdog = new Watchdog(settings.timeoutSeconds());
    // Each unit has an address of its own.
    Map<Integer, InetAddress> senders = new HashMap<>();
    Map<Integer, Long> askedNanos = new HashMap<>();
    while (!context.isCancelled() && !decoder.hasEnded()) {
      double before = decoder.progress();
      if (receive(socket, packet) && packet.getLength() > 1) {
        int unit = packet.getData()[1];
        InetAddress sender = packet.getAddress();
        if (senders.getOrDefault(unit, sender).equals(sender)) {
          decoder.take(ByteBuffer.wrap(packet.getData(), 0, packet.getLength()));
        } else if (packet.getData()[0] == 2) {
          context.report(
              NeurOneDecoder.unitMissing(
                  "A second NeurOne sends to this port from "
                      + sender.getHostAddress()
                      + "; only "
                      + senders.get(unit).getHostAddress()
                      + " is recorded. Check that it is the right one, and give the other another"
                      + " port."));
        }
        if (decoder.hasSamplesOf(unit)) {
          senders.putIfAbsent(unit, sender);
        }
        long now = System.nanoTime();
        if (decoder.lacksStart(unit)
            && now - askedNanos.getOrDefault(unit, now - JOIN_NANOS) >= JOIN_NANOS) {
          askedNanos.put(unit, now);
          socket.send(
              new DatagramPacket(
                  new byte[] {(byte) 0x80, 0, 0, 0}, 4, sender, settings.joinPort()));
        }
      }
      if (decoder.progress() > before) {
        watchdog.feed();
      }
      watchdog.check(decoder::whyNoSamples);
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
