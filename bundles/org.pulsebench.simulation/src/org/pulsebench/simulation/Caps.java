package org.pulsebench.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.pulsebench.core.InputException;
import org.pulsebench.core.Limits;
import org.pulsebench.core.data.Channel;
import org.pulsebench.core.data.ChannelType;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.Position;
import org.pulsebench.core.data.TenFive;
import org.pulsebench.core.io.Formats;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.text.Words;

/** The electrodes of a simulation. */
final class Caps {
  /** Ordered so that the first 8, 19, 32 and 64 each cover the head. */
  private static final List<String> LABELS =
      List.of(
          ("C3 Cz C4 Fz Pz F3 F4 Oz P3 P4 Fp1 Fp2 F7 F8 T7 T8 P7 P8 FCz O1 O2 FC1 FC2 CP1 CP2 FC5"
               + " FC6 CP5 CP6 TP9 TP10 POz C1 C2 C5 C6 FC3 FC4 CP3 CP4 CPz F1 F2 F5 F6 P1 P2 P5 P6"
               + " AF3 AF4 AF7 AF8 AFz FT7 FT8 TP7 TP8 PO3 PO4 PO7 PO8 Fpz Iz")
              .split(" "));

  private Caps() {}

  static Montage of(TmsSettings settings, Context context) {
    List<Channel> channels = new ArrayList<>();
    List<String> given = settings.channels();
    if (settings.electrodes().isPresent()) {
      Formats.readPositions(settings.electrodes().get(), context)
          .forEach((name, at) -> channels.add(electrode(name, at)));
    } else if (given.size() == 1 && given.get(0).matches("\\d{1,9}")) {
      int count = Integer.parseInt(given.get(0));
      for (int k = 0; k < count && count <= Limits.CHANNELS.most(); k++) {
        channels.add(
            count <= LABELS.size()
                ? standard(LABELS.get(k))
                : electrode("E" + (k + 1), spiral(k, count)));
      }
    } else {
      given.stream().distinct().forEach(label -> channels.add(standard(label)));
    }
    if (channels.isEmpty()) {
      throw new InputException(
          "simulator.channels takes a number from 1 to " + Limits.CHANNELS.most() + ", or labels.");
    }
    return new Montage(channels);
  }

  private static Channel standard(String label) {
    return electrode(
        label,
        TenFive.position(label)
            .orElseThrow(
                () ->
                    new InputException(
                        Words.quote(label)
                            + " is not a 10-05 label. Give its position in"
                            + " simulator.electrodes.")));
  }

  private static Channel electrode(String name, Position position) {
    return Channel.of(name).withType(ChannelType.EEG).withPosition(Optional.of(position));
  }

  /** Even cover down to a little below the equator, by the golden angle. */
  private static Position spiral(int index, int count) {
    double height = 1 - 1.25 * (index + 0.5) / count;
    return Position.spherical(
        Position.HEAD_RADIUS_MM, Math.toDegrees(Math.acos(height)), 137.50776 * index);
  }
}
