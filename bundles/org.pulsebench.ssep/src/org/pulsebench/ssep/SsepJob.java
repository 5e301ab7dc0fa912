package org.pulsebench.ssep;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.Position;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.data.TenFive;
import org.pulsebench.core.io.Formats;
import org.pulsebench.core.io.ResultFolder;
import org.pulsebench.core.pipeline.PipelineRunner;
import org.pulsebench.core.plugin.Configured;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Finding;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.plugin.Mapper;
import org.pulsebench.core.text.Words;
import org.pulsebench.ssep.anatomy.Anatomy;
import org.pulsebench.ssep.anatomy.Cortex;
import org.pulsebench.ssep.anatomy.Side;

/** From the hands' files to a map. It knows nothing of the terminal, and no particular mapper. */
final class SsepJob {
  private SsepJob() {}

  static Ssep run(
      SsepCommand.Options options,
      PipelineRunner runner,
      List<Configured<Mapper<?>>> mappers,
      ResultFolder results,
      Context context)
      throws IOException {
    Map<String, Path> files = new LinkedHashMap<>();
    options.right().ifPresent(file -> files.put(Hand.RIGHT, file));
    options.left().ifPresent(file -> files.put(Hand.LEFT, file));
    Optional<Cortex> cortex =
        options.anatomy().isPresent()
            ? Optional.of(Cortex.read(options.anatomy().get()))
            : Optional.empty();
    List<Hand> hands = new ArrayList<>();
    Map<String, List<Finding>> findings = new LinkedHashMap<>();
    for (String name : files.keySet()) {
      Context part =
          context.task(
              "Reading the " + name + " hand",
              0.8 * hands.size() / files.size(),
              0.8 * (hands.size() + 1) / files.size());
      Context own = part.isolated();
      try (Recording recording = Formats.open(files.get(name), part)) {
        results.protect(recording.files());
        hands.forEach(other -> other.requireSameChannels(recording));
        hands.add(Hand.of(name, recording, runner, own));
      } catch (InputException e) {
        throw e.about(files.get(name));
      }
      findings.put("For the " + name + " hand: ", own.findings());
    }
    context.reportAll(findings);
    if (options.electrodes().isPresent()) {
      warnOfMissingPositions(
          hands.get(0).response().montage(), options.electrodes().get(), context);
    }
    List<Field> fields = Hemispheres.split(hands, options.crosses(), context);
    Evoked merged = Hemispheres.merge(fields, hands.get(0).response());
    Context mapping = context.task("Mapping", 0.8, 0.95);
    List<Mapping> mappings = Mapping.all(mappers, fields, merged.montage(), mapping);
    Optional<Anatomy> anatomy =
        cortex.map(
            surfaces ->
                Anatomy.of(
                    surfaces,
                    merged.montage(),
                    electrodeLandmarks(runner, context),
                    options.landmarks(),
                    context));
    Optional<List<Side>> truth =
        options.truth().isPresent()
            ? Optional.of(TruthFile.read(options.truth().get(), merged.montage(), context))
            : anatomy.map(Anatomy::sides);
    Ssep ssep = new Ssep(hands, fields, merged, mappings, truth, anatomy);
    MapChecks.report(ssep, context);
    return ssep;
  }

  /** The named points of the electrode file, or the ideal head's if there is none. */
  private static Map<String, Position> electrodeLandmarks(PipelineRunner runner, Context context) {
    if (!runner.files().isEmpty()) {
      return Formats.readPositions(runner.files().get(0), context.isolated());
    }
    return Map.of(
        "nasion",
        TenFive.position("Nz").get(),
        "lpa",
        TenFive.position("T9").get(),
        "rpa",
        TenFive.position("T10").get());
  }

  private static void warnOfMissingPositions(Montage montage, Path file, Context context) {
    List<String> missing =
        montage.pick(montage.indices(channel -> channel.position().isEmpty())).names();
    if (!missing.isEmpty()) {
      context.report(
          FindingCode.NO_POSITION
              .of(
                  file.getFileName()
                      + " has no position for "
                      + Words.list("electrode", missing)
                      + ": labelled in channels.csv, but not drawn.")
              .onChannels(missing));
    }
  }
}
