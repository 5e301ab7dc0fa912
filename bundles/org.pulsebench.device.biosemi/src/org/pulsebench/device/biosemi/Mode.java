package org.pulsebench.device.biosemi;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pulsebench.core.InputException;

/**
 * What a frame holds in one model and speed mode.
 *
 * @param bits the status bits that say so
 * @param boxes each with its pins, external electrodes and sensors, one after another
 * @param analog the channels of the analog input box, at the end
 */
record Mode(int bits, int rateHz, int boxes, int pins, int external, int sensors, int analog) {
  /** The model, and the four bits of the speed mode. */
  static final int BITS = 1 << 23 | 1 << 21 | 7 << 17;

  static int number(int status) {
    return status >> 17 & 7 | status >> 18 & 8;
  }

  /** Empty for mode 9 and above, whose frames no source describes. */
  static Optional<Mode> of(int status) {
    int number = number(status);
    int bits = status & BITS;
    boolean mk2 = (status & 1 << 23) != 0;
    int rateHz = 2048 << (number & 3);
    int channels = 256 >> (number & 3);
    if (number >= 8) {
      return number > 8
          ? Optional.empty()
          : Optional.of(
              mk2
                  ? new Mode(bits, rateHz, 1, 256, 8, 16, 32)
                  : new Mode(bits, rateHz, 1, 256, 0, 0, 32));
    }
    if (number < 4) {
      return Optional.of(
          mk2
              ? new Mode(bits, 2048, 4, 128, 8, 16, 0)
              : new Mode(bits, rateHz, 1, channels, 0, 0, 0));
    }
    return Optional.of(new Mode(bits, rateHz, 1, mk2 ? channels : channels - 24, 8, 16, 0));
  }

  boolean isMk2() {
    return (bits & 1 << 23) != 0;
  }

  int frameBytes() {
    return 4 * (2 + boxes * (pins + external + sensors) + analog);
  }

  /** By name, in order, the word of each channel that is wanted. */
  Map<String, Integer> words(BioSemiDevice.Settings settings) {
    int electrodes = settings.electrodes().orElse(boxes * pins);
    if (electrodes > boxes * pins) {
      throw new InputException(
          "Speed mode "
              + number(bits)
              + " has only "
              + boxes * pins
              + " electrodes. Turn the switch on the box, or lower them with --set"
              + " biosemi.electrodes=….");
    }
    Map<String, Integer> words = new LinkedHashMap<>();
    for (int k = 0; k < electrodes; k++) {
      words.put(
          (char) ('A' + k / 32) + "" + (k % 32 + 1),
          2 + k / pins * (pins + external + sensors) + k % pins);
    }
    IntStream.range(0, Math.min(external, settings.external()))
        .forEach(k -> words.put("EXG" + (k + 1), 2 + pins + k));
    if (settings.auxiliary()) {
      IntStream.range(0, sensors + analog)
          .forEach(k -> words.put("AUX" + (k + 1), 2 + pins + external + k));
    }
    return words;
  }
}
