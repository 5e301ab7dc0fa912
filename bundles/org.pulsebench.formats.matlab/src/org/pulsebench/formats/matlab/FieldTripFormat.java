package org.pulsebench.formats.matlab;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.data.Units;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Format;
import org.pulsebench.core.settings.Setting;
import org.pulsebench.core.text.Words;
import org.pulsebench.formats.UnitSettings;

/** FieldTrip's raw and time-locked structures, in a MAT file. */
public final class FieldTripFormat implements Format.RecordingReader<FieldTripFormat.Settings> {
  /** Needed only where the file is ambiguous. */
  public record Settings(
      @Setting(label = "Variable", help = "The structure to read; by default the only one.")
          Optional<String> variable,
      @Setting(
              label = "Unit",
              examples = {"uV", "mV", "V"},
              help = "The unit of the voltages; by default that of hdr.chanunit, or else µV.")
          Optional<String> unit) {
    /** Checks the unit. */
    public Settings {
      unit.ifPresent(Units::requireVoltage);
    }
  }

  @Override
  public List<String> suffixes() {
    return List.of(".mat");
  }

  @Override
  public Recording read(Path file, Settings settings, Context context) throws IOException {
    return MatFile.read(
        file,
        context,
        (variables, files) -> {
          Map<String, MatValue> found = new LinkedHashMap<>();
          for (String name : variables.keySet()) {
            MatValue value =
                settings.variable().orElse(name).equals(name)
                    ? variables.get(name).load()
                    : MatValue.NONE;
            if (value.size() == 1
                && value.field("label").size() > 0
                && value.field("time").size() > 0
                && value.field("trial").size() + value.field("avg").size() > 0) {
              found.put(name, value);
            }
          }
          if (found.isEmpty() && settings.variable().isEmpty() && variables.containsKey("EEG")) {
            return new UnitSettings(settings.unit())
                .rescale(new EeglabReader(file, variables, files, context).read());
          }
          if (found.size() != 1) {
            throw new InputException(
                file,
                found.isEmpty()
                    ? "it holds no FieldTrip structure with label, time, and trial or avg"
                        + settings.variable().map(name -> " named " + Words.quote(name)).orElse("")
                        + ". Save one from ft_preprocessing or ft_timelockanalysis."
                    : "it holds the structures "
                        + Words.list(found.keySet())
                        + ". Choose one with --set fieldtrip.variable=NAME.");
          }
          MatValue data = found.values().iterator().next();
          return new FieldTripReader(file, data, settings, files, context)
              .read(variables.getOrDefault("event", () -> data.field("cfg").field("event")).load());
        });
  }

  @Override
  public boolean oftenAccompanies() {
    return true;
  }
}
