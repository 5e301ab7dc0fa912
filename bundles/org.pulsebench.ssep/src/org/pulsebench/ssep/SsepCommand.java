package org.pulsebench.ssep;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.io.Json;
import org.pulsebench.core.io.ResultFolder;
import org.pulsebench.core.pipeline.Pipeline;
import org.pulsebench.core.pipeline.PipelineFile;
import org.pulsebench.core.pipeline.PipelineRunner;
import org.pulsebench.core.plugin.Catalog;
import org.pulsebench.core.plugin.Command;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Extension;
import org.pulsebench.core.plugin.ExtensionPoint;
import org.pulsebench.core.plugin.Mapper;
import org.pulsebench.core.settings.Setting;

/** Runs the SSEP job from the command line. */
public final class SsepCommand implements Command<SsepCommand.Options> {
  /** The arguments of {@code pulsebench ssep}. */
  public record Options(
      @Setting(
              label = "Right hand",
              placeholder = "FILE",
              help = "A recording or an average of right median nerve stimulation.")
          Optional<Path> right,
      @Setting(
              label = "Left hand",
              placeholder = "FILE",
              help =
                  "The same for the left hand. With both, each hemisphere takes the opposite hand's"
                      + " response.")
          Optional<Path> left,
      @Setting(
              label = "Results",
              required = true,
              placeholder = "DIR",
              help = "The folder for the results.")
          Path out,
      @Setting(
              label = "Electrodes",
              placeholder = "FILE",
              help = "Electrode positions, for the maps.")
          Optional<Path> electrodes,
      @Setting(
              label = "Mappers",
              placeholder = "ID",
              choosesFrom = "mappers",
              help = "The mappers to run; by default all.")
          List<String> mapper,
      @Setting(
              label = "Truth",
              placeholder = "FILE",
              help =
                  "A table of channel and label (anterior or posterior), to score the mappers"
                      + " against.")
          Optional<Path> truth,
      @Setting(
              label = "Gain",
              placeholder = "G",
              help = "A preamplifier's gain, which the EEG is divided by.")
          Optional<Double> gain,
      @Setting(
              label = "Trigger delay",
              placeholder = "SAMPLES",
              help = "How much later than a trigger its stimulus shows in the EEG.")
          Optional<Integer> triggerDelay,
      @Setting(
              label = "Anatomy",
              placeholder = "DIR",
              help =
                  "A FreeSurfer subject with pial surfaces and Desikan-Killiany annotations, which"
                      + " give the truth.")
          Optional<Path> anatomy,
      @Setting(
              label = "Landmarks",
              placeholder = "FILE",
              help =
                  "Three or more points on that anatomy, named as in the electrode file; by default"
                      + " its landmarks.tsv.")
          Optional<Path> landmarks,
      @Setting(
              label = "Crosses the sulcus",
              initial = "false",
              help =
                  "Takes it as known that the electrodes cover both sides, which an active"
                      + " reference hides.")
          boolean crosses,
      @Setting(
              label = "Event",
              placeholder = "LABEL",
              help = "The stimuli's marker, if there are several.")
          Optional<String> event,
      @Setting(
              label = "Pipeline",
              initial = "schreiner",
              placeholder = "NAME|FILE",
              help = "The pipeline that makes each hand's average.")
          String pipeline,
      @Setting(
              label = "Settings",
              placeholder = "STEP.SETTING=VALUE",
              help = "Changes a setting of a step or mapper.")
          Map<String, String> set) {
    /** Checks the flags that depend on each other. */
    public Options {
      if (right.isEmpty() && left.isEmpty()) {
        throw new IllegalArgumentException("Give --right FILE, --left FILE or both.");
      }
      if (landmarks.isPresent() && anatomy.isEmpty()) {
        throw new IllegalArgumentException("--landmarks needs --anatomy.");
      }
    }
  }

  @Override
  public void run(Options options, Context outer) throws IOException {
    Catalog catalog = outer.catalog();
    List<Extension<Mapper<?>>> mappers = mappers(options, catalog);
    Pipeline pipeline = pipeline(options, catalog);
    PipelineRunner runner = new PipelineRunner(pipeline, catalog, mappers);
    Context context = outer.withSettings(pipeline.pluginSettings());
    try (ResultFolder results = ResultFolder.open(options.out(), "ssep")) {
      results.protect(runner.files());
      results.protect(
          Stream.of(Optional.of(Path.of(options.pipeline())), options.truth(), options.landmarks())
              .flatMap(Optional::stream)
              .toList());
      results.expect(SsepFiles.NAMES);
      Ssep ssep =
          SsepJob.run(
              options, runner, mappers.stream().map(context::use).toList(), results, context);
      SsepFiles.write(ssep, results, new Json(), context);
      results.commit();
      context.deliver(SsepViewModel.of(ssep));
      ssep.findings().forEach(context::print);
    }
    context.print("Report: " + options.out().resolve("report.html"));
  }

  @Override
  public String fingerprint(Options options, Catalog catalog) {
    List<Extension<Mapper<?>>> mappers = mappers(options, catalog);
    return new PipelineRunner(pipeline(options, catalog), catalog, mappers).fingerprint()
        + List.of(
            mappers,
            options.right().isPresent(),
            options.crosses(),
            Stream.of(options.truth(), options.anatomy(), options.landmarks())
                .map(given -> given.map(file -> file + " " + file.toFile().lastModified()))
                .toList());
  }

  private static List<Extension<Mapper<?>>> mappers(Options options, Catalog catalog) {
    List<Extension<Mapper<?>>> mappers =
        options.mapper().isEmpty()
            ? catalog.working(ExtensionPoint.MAPPERS)
            : options.mapper().stream()
                .distinct()
                .map(id -> catalog.get(ExtensionPoint.MAPPERS, id))
                .toList();
    if (mappers.isEmpty()) {
      throw new InputException(
          "No mapper is installed. \"pulsebench plugins\" lists any that failed to load.");
    }
    return mappers;
  }

  private static Pipeline pipeline(Options options, Catalog catalog) {
    return N20.addedTo(PipelineFile.find(options.pipeline(), catalog))
        .setFlag("event", options.event(), catalog)
        .setFlag("electrodes", options.electrodes(), catalog)
        .setFlag("gain", options.gain(), catalog)
        .setFlag("triggerDelay", options.triggerDelay(), catalog)
        .set(options.set(), catalog);
  }
}
