package org.pulsebench.scripts;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.DecayFit;
import org.pulsebench.core.plugin.DecayInput;
import org.pulsebench.core.plugin.DecayModel;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.settings.DeclaredSettings;
import org.pulsebench.core.text.Words;

/** A script as a remover. */
final class ScriptModel extends ScriptPlugin implements DecayModel<DeclaredSettings> {
  private static final int TIMEOUT_SECONDS = 60;

  ScriptModel(Source source, String id) {
    super(source, id, TIMEOUT_SECONDS);
  }

  @Override
  public DecayFit fit(DecayInput input, DeclaredSettings settings, Context context) {
    double[][] samples = input.samples();
    TimeAxis times = input.times();
    int[] firstUsable =
        IntStream.range(0, samples.length)
            .map(c -> input.firstUsable(c, firstUsableMs(settings)))
            .toArray();
    double[][] artifact;
    try (ArrayFile file = new ArrayFile()) {
      file.append(samples);
      call(
          new Arguments(
              "fit",
              List.of(samples.length, times.count()),
              input.montage(),
              times,
              firstUsable,
              input.trials()),
          file,
          settings,
          context);
      artifact = file.matrix(0, samples.length, times.count());
    } catch (IOException e) {
      throw noRoom(e);
    }
    if (isTheSignal(artifact, samples, times.from(0))) {
      context.report(
          FindingCode.SCRIPT_DOUBT.of(
              name()
                  + " returned the recording itself before the pulse, so it seems to return the"
                  + " cleaned samples. Return the artifact, which Pulsebench subtracts."));
    }
    DecayFit fit = new DecayFit(input);
    List<String> interrupted = new ArrayList<>();
    for (int c = 0; c < artifact.length; c++) {
      int first = times.count();
      while (first > firstUsable[c] && Double.isFinite(artifact[c][first - 1])) {
        first--;
      }
      if (first > firstUsable[c]
          && Arrays.stream(artifact[c], firstUsable[c], first).anyMatch(Double::isFinite)) {
        interrupted.add(input.montage().get(c).name());
      }
      fit.set(c, first, artifact[c]);
    }
    if (!interrupted.isEmpty()) {
      context.report(
          FindingCode.SCRIPT_DOUBT
              .of(
                  name()
                      + " returned NaN or infinity after valid values on "
                      + Words.count(interrupted.size(), "channel")
                      + ", which count as valid only after the last of these. Return 0 where"
                      + " nothing is to be subtracted.")
              .onChannels(interrupted));
    }
    return fit;
  }

  private static boolean isTheSignal(double[][] artifact, double[][] samples, int pulse) {
    return IntStream.range(0, samples.length)
            .allMatch(c -> Arrays.equals(artifact[c], 0, pulse, samples[c], 0, pulse))
        && Stream.of(samples)
            .anyMatch(trace -> Arrays.stream(trace, 0, pulse).anyMatch(value -> value != 0));
  }
}
