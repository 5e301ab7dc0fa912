package org.pulsebench.formats.matlab;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.plugin.Components;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Format;
import org.pulsebench.formats.UnitSettings;

/** EEGLAB's data sets: a MAT file, with the samples in it or in a .fdt file beside it. */
public final class EeglabFormat
    implements Format.RecordingReader<UnitSettings>,
        Format.RecordingWriter<UnitSettings>,
        Format.ComponentReader<UnitSettings> {
  @Override
  public List<String> suffixes() {
    return List.of(".set");
  }

  @Override
  public Recording read(Path file, UnitSettings settings, Context context) throws IOException {
    return MatFile.read(
        file,
        context,
        (variables, files) ->
            settings.rescale(new EeglabReader(file, variables, files, context).read()));
  }

  @Override
  public void write(Recording recording, Path file, UnitSettings settings, Context context)
      throws IOException {
    EeglabWriter.write(recording, file, context);
  }

  @Override
  public Components readComponents(Path file, UnitSettings settings, Context context)
      throws IOException {
    return MatFile.read(
        file,
        context,
        (variables, files) ->
            EeglabComponents.read(file, new EeglabReader(file, variables, files, context).eeg));
  }
}
