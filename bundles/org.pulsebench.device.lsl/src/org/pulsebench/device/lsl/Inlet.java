package org.pulsebench.device.lsl;

import com.sun.jna.NativeLong;
import com.sun.jna.Pointer;
import com.sun.jna.ptr.IntByReference;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.io.StreamInfo;
import org.pulsebench.core.text.Words;

/** One open stream. Its time stamps come out on this computer's clock. */
final class Inlet implements AutoCloseable {
  private static final int MOST_STREAMS = 64;
  private static final int BUFFERED_SECONDS = 60;
  private static final double ANSWER_SECONDS = 5;

  final StreamInfo info;
  private final Liblsl lsl;
  private final Pointer inlet;
  private final IntByReference error = new IntByReference();
  private double correction;

  private Inlet(Liblsl lsl, Pointer inlet) {
    this.lsl = lsl;
    this.inlet = inlet;
    Pointer full = lsl.getFullinfo(inlet, ANSWER_SECONDS, error);
    if (full == null || error.getValue() != 0) {
      lsl.destroyInlet(inlet);
      throw new InputException("A stream was found, but it does not answer. Check the firewall.");
    }
    info = describe(lsl, full);
    lsl.destroyStreaminfo(full);
    correction = lsl.timeCorrection(inlet, ANSWER_SECONDS, error);
    if (error.getValue() != 0) {
      lsl.destroyInlet(inlet);
      throw new InputException(
          "The stream "
              + Words.quote(info.name())
              + " does not tell its clock. Let UDP through the firewall.");
    }
  }

  private static StreamInfo describe(Liblsl lsl, Pointer info) {
    Pointer xml = lsl.getXml(info);
    String text = xml.getString(0, "UTF-8");
    lsl.destroyString(xml);
    return StreamInfo.parse(text, Path.of("LSL"));
  }

  /**
   * The one stream with a property's value; several are an error, as the wrong one could be
   * somebody else's head.
   */
  static Optional<Inlet> find(
      Liblsl lsl, String property, String value, double seconds, String setting) {
    if (value.contains("'")) {
      throw new InputException(
          "LSL cannot look for "
              + Words.quote(value)
              + ", because of its apostrophe. Rename the stream.");
    }
    Pointer[] found = new Pointer[MOST_STREAMS];
    // Asking for more than there can be makes it listen for the whole time.
    int count =
        Math.max(0, lsl.resolveByprop(found, MOST_STREAMS, property, value, MOST_STREAMS, seconds));
    try {
      if (count > 1) {
        throw new InputException(
            "Several streams have the "
                + property
                + " "
                + Words.quote(value)
                + ": "
                + Words.list(
                    Stream.of(found)
                        .limit(count)
                        .map(one -> Words.quote(describe(lsl, one).name()))
                        .toList())
                + ". Name one with --set "
                + setting
                + "=NAME.");
      }
      Pointer inlet = count == 0 ? null : lsl.createInlet(found[0], BUFFERED_SECONDS, 0, 0);
      return inlet == null ? Optional.empty() : Optional.of(new Inlet(lsl, inlet));
    } finally {
      Stream.of(found).limit(count).forEach(lsl::destroyStreaminfo);
    }
  }

  /** From now on its samples are kept for us. */
  void subscribe() {
    lsl.openStream(inlet, ANSWER_SECONDS, error);
  }

  boolean isLost() {
    return error.getValue() < Liblsl.TIMEOUT;
  }

  /** liblsl measures it in the background; this only fetches its latest value. */
  void refreshClock() {
    IntByReference own = new IntByReference();
    double latest = lsl.timeCorrection(inlet, 0, own);
    correction = own.getValue() == 0 ? latest : correction;
  }

  /** Fills the arrays with what has come, without waiting, and returns the number of samples. */
  int pull(double[] values, double[] stamps) {
    int count =
        lsl.pullChunkD(
                    inlet,
                    values,
                    stamps,
                    new NativeLong(values.length),
                    new NativeLong(stamps.length),
                    0,
                    error)
                .intValue()
            / info.channels().size();
    for (int i = 0; i < count; i++) {
      stamps[i] += correction;
    }
    return count;
  }

  /** Passes on the markers that have come, each with its time. */
  void pullMarkers(BiConsumer<Double, String> take) {
    while (!isLost()) {
      Pointer[] texts = new Pointer[info.channels().size()];
      double stamp = lsl.pullSampleStr(inlet, texts, texts.length, 0, error);
      List<Pointer> given = Stream.of(texts).filter(Objects::nonNull).toList();
      String label =
          given.stream().map(text -> text.getString(0, "UTF-8")).collect(Collectors.joining(" "));
      given.forEach(lsl::destroyString);
      if (stamp == 0) {
        return;
      }
      take.accept(stamp + correction, label);
    }
  }

  @Override
  public void close() {
    lsl.destroyInlet(inlet);
  }
}
