package org.pulsebench.tep;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.pulsebench.core.pipeline.Pipeline;
import org.pulsebench.core.plugin.Catalog;
import org.pulsebench.core.settings.Setting;

/** The options that all commands on TMS-EEG share, and the pipeline that they make. */
public record TepOptions(
    @Setting(
            label = "Event",
            placeholder = "LABEL",
            help =
                "The pulses' marker. Without it: the only stimulus label in the file, else the"
                    + " pulses found in the signal.")
        Optional<String> event,
    @Setting(
            label = "Remover",
            placeholder = "ID",
            choosesFrom = "decayModels",
            help = "Replaces the pipeline's decay remover.")
        Optional<String> remover,
    @Setting(
            label = "Pipeline",
            initial = TepOptions.DEFAULT_PIPELINE,
            placeholder = "NAME|FILE",
            help = "A pipeline that \"pulsebench plugins\" lists, or a pipeline.yaml.")
        String pipeline,
    @Setting(
            label = "Electrodes",
            placeholder = "FILE",
            help =
                "Electrode positions, in place of the standard ones. A column \"type\" gives their"
                    + " kinds.")
        Optional<Path> electrodes,
    @Setting(label = "Site", placeholder = "LABEL", help = "The electrode under the coil.")
        Optional<String> site,
    @Setting(
            label = "Subject",
            placeholder = "NAME",
            help = "The subject in tidy tables; by default the recording's name.")
        Optional<String> subject,
    @Setting(
            label = "Settings",
            placeholder = "STEP.SETTING=VALUE",
            help =
                "Changes a setting of a step, a remover or the job; \"pulsebench plugins ID\" lists"
                    + " them.")
        Map<String, String> set) {
  /** The pipeline of a command that is given none. */
  public static final String DEFAULT_PIPELINE = "gruenwald";

  /**
   * The pipeline with these flags applied, then the job's own, and last what was given after {@code
   * --set}.
   */
  public Pipeline toPipeline(Catalog catalog, UnaryOperator<Pipeline> ownFlags) {
    Pipeline found =
        TepPipelines.find(pipeline, event, electrodes, catalog)
            .setFlag("site", site, catalog)
            .setFlag("subject", subject, catalog);
    return ownFlags
        .apply(
            remover.isPresent() ? TepPipelines.withRemover(found, remover.get(), catalog) : found)
        .set(set, catalog);
  }
}
