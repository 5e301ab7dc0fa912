package org.pulsebench.formats;

import java.util.Arrays;
import java.util.Optional;
import org.pulsebench.core.data.Channel;
import org.pulsebench.core.data.ChannelType;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.data.Units;
import org.pulsebench.core.settings.Setting;
import org.pulsebench.signal.Vectors;

/** The settings of a format whose only choice is to correct the unit. */
public record UnitSettings(
    @Setting(
            label = "Unit",
            examples = {"uV", "mV", "V"},
            help = "The unit of the stored voltages, in place of what the file says or of µV.")
        Optional<String> unit) {
  /** Checks the unit. */
  public UnitSettings {
    unit.ifPresent(Units::requireVoltage);
  }

  /** Applies the unit to a recording whose values were taken as µV. Trigger codes have none. */
  public Recording rescale(Recording recording) {
    double factor = Units.microvolts(unit.orElse(Channel.MICROVOLT)).orElse(1);
    int[] voltages =
        recording
            .montage()
            .indices(
                one -> one.unit().equals(Channel.MICROVOLT) && one.type() != ChannelType.TRIGGER);
    return factor == 1
        ? recording
        : recording.mapLazily(
            block -> {
              Arrays.stream(voltages).forEach(c -> Vectors.scale(block[c], factor));
              return block;
            });
  }
}
