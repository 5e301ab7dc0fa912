package org.pulsebench.formats.edf;

import org.pulsebench.core.data.Channel;
import org.pulsebench.core.data.Units;

/**
 * One signal of an EDF file.
 *
 * @param scale with {@code offset}, turns a stored number into µV or the signal's own unit
 * @param perRecord its samples in each record
 * @param firstByte where they start within a record
 */
record EdfSignal(
    String label, String unit, double scale, double offset, int perRecord, long firstByte) {
  static boolean isAnnotations(String label) {
    return label.matches("(?i)[EB]DF Annotations");
  }

  static boolean isStatus(String label) {
    return label.matches("(?i)status|trigger");
  }

  boolean isStatus() {
    return isStatus(label);
  }

  Channel channel() {
    if (isStatus()) {
      return Channel.of(label, "code");
    }
    return unit.isEmpty() ? Channel.of(label) : Units.channel(label, unit);
  }
}
