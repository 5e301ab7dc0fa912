package org.pulsebench.study;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pulsebench.core.settings.Role;
import org.pulsebench.core.settings.Setting;

/** The arguments of {@code pulsebench study}. */
public record StudyOptions(
    @Setting(
            label = "Study",
            positional = true,
            required = true,
            placeholder = "FOLDER|FILE",
            help =
                "A study.yaml, a folder of recordings, a BIDS data set, or a table with a column"
                    + " \"recording\" and factors.")
        Path source,
    @Setting(
            label = "Results",
            required = true,
            placeholder = "DIR",
            help = "The folder for the results. Naming it again resumes.")
        Path out,
    @Setting(
            label = "Job",
            initial = "tep",
            placeholder = "JOB",
            help = "What is done with each recording.",
            role = Role.JOB)
        Kind job,
    @Setting(label = "Event", placeholder = "LABEL", help = "The stimuli's marker.")
        Optional<String> event,
    @Setting(
            label = "Remover",
            placeholder = "ID",
            choosesFrom = "decayModels",
            help = "Replaces the pipeline's decay remover.")
        Optional<String> remover,
    @Setting(
            label = "Pipeline",
            placeholder = "NAME|FILE",
            help = "The pipeline; by default the job's.")
        Optional<String> pipeline,
    @Setting(
            label = "Electrodes",
            placeholder = "FILE",
            help = "Electrode positions for all recordings.")
        Optional<Path> electrodes,
    @Setting(label = "Site", placeholder = "LABEL", help = "The electrode under the coil.")
        Optional<String> site,
    @Setting(
            label = "Region",
            placeholder = "CHANNEL",
            help = "The channels of the local TEP, whose peaks also go to measures.csv.")
        List<String> roi,
    @Setting(
            label = "Hand",
            placeholder = "right|left",
            examples = {"right", "left"},
            help = "For ssep: the stimulated hand, where the study has no column \"hand\".")
        Optional<String> hand,
    @Setting(
            label = "Average by",
            placeholder = "COLUMN",
            help =
                "The factors whose combinations each get a grand average. By default those of the"
                    + " analyses, or else condition, site, task, group or hand.")
        List<String> by,
    @Setting(
            label = "Skip convergence",
            initial = "false",
            help = "Leaves out the stability job, which takes most of the time.")
        boolean skipConvergence,
    @Setting(
            label = "Redo all",
            initial = "false",
            help = "Also runs the recordings whose results are up to date.")
        boolean redo,
    @Setting(
            label = "Executor",
            placeholder = "WHERE",
            help = "This machine, which is the default, or a job array.")
        Optional<Place> executor,
    @Setting(
            label = "Workers",
            min = 1,
            max = 1000,
            placeholder = "N",
            help = "The most recordings at a time; by default one for each core, or all on Slurm.")
        Optional<Integer> workers,
    @Setting(
            label = "Slurm partition",
            placeholder = "NAME",
            help = "By default the cluster's own.")
        Optional<String> partition,
    @Setting(
            label = "Slurm time",
            initial = "60",
            placeholder = "TIME",
            help = "The limit for each recording, in minutes or as HH:MM:SS.")
        String time,
    @Setting(
            label = "Slurm memory",
            initial = "4G",
            placeholder = "SIZE",
            help = "The memory for each recording, as 4G or 4000M.")
        String memory,
    @Setting(
            label = "Settings",
            placeholder = "STEP.SETTING=VALUE",
            help = "Changes a setting for all recordings.")
        Map<String, String> set,
    @Setting(
            label = "Conditions",
            placeholder = "LABEL",
            help =
                "Several markers, as for tep. Each gets a row in measures.csv, and convergence is"
                    + " left out.")
        List<String> events,
    @Setting(label = "Measures", placeholder = "ID", help = "Further measures, as for tep.")
        List<String> measures,
    @Setting(
            label = "Write trials",
            placeholder = "ENDING",
            examples = {"set", "vhdr", "csv"},
            help = "Also writes each recording's trials, as for tep.")
        Optional<String> trials,
    @Setting(
            label = "Subject",
            placeholder = "NAME",
            help = "The subject, if all recordings are of one person.")
        Optional<String> subject,
    @Setting(
            label = "Join",
            placeholder = "FACTOR",
            examples = {"run"},
            help = "Cleans the recordings that differ only in this factor together, as one.")
        Optional<String> join,
    @Setting(
            label = "Pool",
            placeholder = "FACTOR",
            help =
                "Factors whose levels are averaged together on purpose, which then raises no"
                    + " doubt.")
        List<String> pool,
    @Setting(
            label = "Exclude",
            placeholder = "NAME=REASON",
            help =
                "Leaves out a subject, a recording or a folder, and gives the reason in the"
                    + " report.")
        Map<String, String> exclude) {
  /** What is done with each recording. */
  public enum Kind {
    TEP,
    SSEP
  }

  /** Where it is done. */
  public enum Place {
    LOCAL,
    SLURM
  }
}
