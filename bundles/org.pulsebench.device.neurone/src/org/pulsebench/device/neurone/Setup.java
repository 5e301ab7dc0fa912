package org.pulsebench.device.neurone;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pulsebench.core.Limits;

/**
 * What one main unit sends, as its start packet says or as the settings let one assume.
 *
 * @param inputs the input number of each column of a packet
 * @param scalesUv the size of a step in each column; zero for the trigger channel
 * @param portRoles three bits for each trigger port; zero where it is not known
 */
record Setup(double rateHz, List<Integer> inputs, List<Double> scalesUv, int portRoles) {
  /** The inputs of a unit behind a SyncBox go on from those of the unit before it. */
  static final int UNIT_INPUTS = 120;

  static final int AMPLIFIER_INPUTS = 40;
  static final int LAST_INPUT = 1200;
  private static final int MONOPOLAR_INPUTS = 32;
  private static final int FIRST_TRIGGER_INPUT = 65_524;
  private static final int TRIGGER_TYPE = 0x80;

  /** Empty if the packet is damaged. */
  static Optional<Setup> parse(ByteBuffer packet) {
    int count = packet.limit() < 18 ? 0 : packet.getChar(16);
    if (count == 0
        || packet.limit() < 18 + 3 * count
        || packet.getInt(8) != 0x80000018
        || packet.getInt(4) < 1
        || packet.getInt(4) > Limits.RATE_HZ.most()) {
      return Optional.empty();
    }
    List<Integer> inputs =
        IntStream.range(0, count).mapToObj(c -> (int) packet.getChar(18 + 2 * c)).toList();
    List<Double> scales = new ArrayList<>();
    for (int c = 0; c < count; c++) {
      int type = packet.get(18 + 2 * count + c) & 0xff;
      if (type == TRIGGER_TYPE || inputs.get(c) >= FIRST_TRIGGER_INPUT) {
        scales.add(0.0);
      } else if ((type & ~0x09) == 0) {
        scales.add(NeurOneDevice.Input.values()[type & 1 | type >> 2].nanovolts / 1000.0);
      } else {
        return Optional.empty();
      }
    }
    return Optional.of(new Setup(packet.getInt(4), inputs, scales, packet.getInt(12)));
  }

  /** Inputs of the kind and rate in the settings, and perhaps the trigger channel after them. */
  static Setup assumed(NeurOneDevice.Settings settings, List<Integer> inputs, boolean triggers) {
    List<Integer> columns = new ArrayList<>(inputs);
    List<Double> scales =
        new ArrayList<>(
            Collections.nCopies(inputs.size(), settings.input().get().nanovolts / 1000.0));
    if (triggers) {
      columns.add(FIRST_TRIGGER_INPUT);
      scales.add(0.0);
    }
    return new Setup(settings.rateHz().get(), columns, scales, 0);
  }

  static boolean isBipolar(int input) {
    return (input - 1) % AMPLIFIER_INPUTS >= MONOPOLAR_INPUTS;
  }

  /** Without the trigger channel. */
  List<Integer> analogInputs() {
    return IntStream.range(0, inputs.size())
        .filter(c -> scalesUv.get(c) > 0)
        .mapToObj(inputs::get)
        .toList();
  }
}
