"""One function for each job. signatures.py writes this file from the product's options: change those, and run it again."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Literal

from pulsebench._running import job, run, several

if TYPE_CHECKING:
    from pulsebench._result import Result
    from pulsebench._running import File, Input


@job
def tep(
    recording: Input | Sequence[Input], out: File | None = None, *,
    event: str | None = None,
    remover: str | None = None,
    pipeline: str | None = None,
    electrodes: File | None = None,
    site: str | None = None,
    subject: str | None = None,
    set: Mapping[str, object] | None = None,
    trials: str | None = None,
    events: str | Sequence[str] | None = None,
    measures: str | Sequence[str] | None = None,
    roi: str | Sequence[str] | None = None,
) -> Result:
    """Clean and average a TMS-EEG recording, as in `tep(raw, pipeline="auto", set={"epoch.toMs": 400})`.

    Args:
        event: The pulses' marker. Without it: the only stimulus label in the file, else the pulses found in the signal.
        remover: Replaces the pipeline's decay remover.
        pipeline: A pipeline that "pulsebench plugins" lists, or a pipeline.yaml. Default: gruenwald.
        electrodes: Electrode positions, in place of the standard ones. A column "type" gives their kinds.
        site: The electrode under the coil.
        subject: The subject in tidy tables; by default the recording's name.
        set: Changes a setting of a step, a remover or the job; "pulsebench plugins ID" lists them.
        trials: Also writes the trials that were averaged, as trials.set or with another format's ending.
        events: Several markers, whose trials are cleaned together and averaged apart, each into a folder.
        measures: Further measures, such as pcist and time-frequency. Trials are lengthened as they need.
        roi: The channels whose mean is measured in region.csv, and by time-frequency.
    """
    options = {
        "event": event, "remover": remover, "pipeline": pipeline, "electrodes": electrodes, "site": site, "subject": subject, "set": set,
        "trials": trials, "events": events, "measures": measures, "roi": roi,
    }
    return run("tep", several(recording), options, out)


@job
def stability(
    recording: Input | Sequence[Input], out: File | None = None, *,
    roi: str | Sequence[str] | None = None,
    step: int | None = None,
    random: int | None = None,
    event: str | None = None,
    remover: str | None = None,
    pipeline: str | None = None,
    electrodes: File | None = None,
    site: str | None = None,
    subject: str | None = None,
    set: Mapping[str, object] | None = None,
) -> Result:
    """Find the number of pulses from which the TEP is stable.

    Args:
        roi: The channels of the local TEP; by default those round C3 or C4.
        step: The pulses between candidates: 5 as in She, or 1 as in Gruenwald.
        random: Includes the pulses in a random order with this seed.
        event: The pulses' marker. Without it: the only stimulus label in the file, else the pulses found in the signal.
        remover: Replaces the pipeline's decay remover.
        pipeline: A pipeline that "pulsebench plugins" lists, or a pipeline.yaml. Default: gruenwald.
        electrodes: Electrode positions, in place of the standard ones. A column "type" gives their kinds.
        site: The electrode under the coil.
        subject: The subject in tidy tables; by default the recording's name.
        set: Changes a setting of a step, a remover or the job; "pulsebench plugins ID" lists them.
    """
    options = {
        "roi": roi, "step": step, "random": random, "event": event, "remover": remover, "pipeline": pipeline, "electrodes": electrodes,
        "site": site, "subject": subject, "set": set,
    }
    return run("stability", several(recording), options, out)


@job
def contrast(
    *recordings: Input, out: File | None = None,
    events: str | Sequence[str] | None = None,
    factor: str | None = None,
    levels: str | Sequence[str] | None = None,
    where: str | Sequence[str] | Mapping[str, object] | None = None,
    across: str | Sequence[str] | Mapping[str, object] | None = None,
    pool: str | Sequence[str] | None = None,
    covariates: str | Sequence[str] | None = None,
    correlate: str | None = None,
    roi: str | Sequence[str] | None = None,
    interval_ms: float | None = None,
    permutations: int | None = None,
    seed: int | None = None,
    event: str | None = None,
    remover: str | None = None,
    pipeline: str | None = None,
    electrodes: File | None = None,
    set: Mapping[str, object] | None = None,
) -> Result:
    """Test two conditions against each other: one recording with `events=["A", "B"]`, two recordings, or a study's results.

    Args:
        events: The markers of a recording's two conditions. The difference is the first less the second.
        factor: The factor of a study.
        levels: Two of its levels. The difference is the first less the second.
        where: Takes only these rows of a study. A column that is named again gains a value.
        across: Tests the interaction: the difference at X less that at Y.
        pool: Averages over the levels of a factor on purpose. Also takes "site" and "pipeline".
        covariates: Columns of a study that the test adjusts for.
        correlate: Tests the correlation of a score with the response or, given a factor, with its change.
        roi: The channels whose mean is plotted and measured. The test takes all channels.
        interval_ms: For paired pulses against single ones: the time between the two of a pair.
        permutations: Their number; by default 1,000.
        seed: For the permutations.
        event: The pulses' marker. Without it: the only stimulus label in the file, else the pulses found in the signal.
        remover: Replaces the pipeline's decay remover.
        pipeline: A pipeline that "pulsebench plugins" lists, or a pipeline.yaml. Default: auto.
        electrodes: Electrode positions, in place of the standard ones. A column "type" gives their kinds.
        set: Changes a setting of a step, a remover or the job; "pulsebench plugins ID" lists them.
    """
    options = {
        "events": events, "factor": factor, "levels": levels, "where": where, "across": across, "pool": pool, "covariates": covariates,
        "correlate": correlate, "roi": roi, "interval_ms": interval_ms, "permutations": permutations, "seed": seed, "event": event,
        "remover": remover, "pipeline": pipeline, "electrodes": electrodes, "set": set,
    }
    return run("contrast", recordings, options, out)


@job
def compare(
    *recordings: Input, out: File | None = None,
    removers: str | Sequence[str] | None = None,
    pipelines: str | Sequence[str] | None = None,
    pipeline: str | None = None,
    truth: Input | Sequence[Input] | None = None,
    event: str | None = None,
    electrodes: File | None = None,
    scenarios: Literal["exponentials", "skin", "both", "muscle", "none", "common", "clipped", "messy", "cleaning", "demo", "shared", "drifting", "ringing", "twitches", "blinks", "recharge", "noise", "lab"] | Sequence[Literal["exponentials", "skin", "both", "muscle", "none", "common", "clipped", "messy", "cleaning", "demo", "shared", "drifting", "ringing", "twitches", "blinks", "recharge", "noise", "lab"]] | None = None,
    seeds: int | Sequence[int] | None = None,
    set: Mapping[str, object] | None = None,
    results: str | Sequence[str] | Mapping[str, object] | None = None,
    quick: bool = False,
) -> Result:
    """Rank removers or pipelines. `results={"mine": evoked}` adds finished results. Without recordings, run the leaderboard.

    Args:
        removers: The removers to compare; by default all.
        pipelines: Whole pipelines to compare, in place of removers.
        pipeline: The pipeline in which the removers run. Default: gruenwald.
        truth: For each recording, its true response, or the same recording without artifact.
        event: The pulses' marker, as for tep.
        electrodes: Electrode positions, in place of the standard ones.
        scenarios: The leaderboard's scenarios. Default: exponentials,skin,both,muscle,none.
        seeds: The leaderboard's subjects. Default: 1,2,3.
        set: Changes a setting of a step, a remover or the simulator, wherever it is used.
        results: Averages that other tools made of the recording, to score beside the methods.
        quick: Runs the leaderboard on two subjects, one with both decays and one with none, and says how long all would take.
    """
    options = {
        "removers": removers, "pipelines": pipelines, "pipeline": pipeline, "truth": truth, "event": event, "electrodes": electrodes,
        "scenarios": scenarios, "seeds": seeds, "set": set, "results": results, "quick": quick,
    }
    return run("compare", recordings, options, out, files=["truth"])


@job
def ssep(
    *, out: File | None = None,
    right: Input | None = None,
    left: Input | None = None,
    electrodes: File | None = None,
    mapper: str | Sequence[str] | None = None,
    truth: Input | None = None,
    gain: float | None = None,
    trigger_delay: int | None = None,
    anatomy: File | None = None,
    landmarks: File | None = None,
    crosses: bool = False,
    event: str | None = None,
    pipeline: str | None = None,
    set: Mapping[str, object] | None = None,
) -> Result:
    """Map the central sulcus from the responses to the right or the left median nerve, or both.

    Args:
        right: A recording or an average of right median nerve stimulation.
        left: The same for the left hand. With both, each hemisphere takes the opposite hand's response.
        electrodes: Electrode positions, for the maps.
        mapper: The mappers to run; by default all.
        truth: A table of channel and label (anterior or posterior), to score the mappers against.
        gain: A preamplifier's gain, which the EEG is divided by.
        trigger_delay: How much later than a trigger its stimulus shows in the EEG.
        anatomy: A FreeSurfer subject with pial surfaces and Desikan-Killiany annotations, which give the truth.
        landmarks: Three or more points on that anatomy, named as in the electrode file; by default its landmarks.tsv.
        crosses: Takes it as known that the electrodes cover both sides, which an active reference hides.
        event: The stimuli's marker, if there are several.
        pipeline: The pipeline that makes each hand's average. Default: schreiner.
        set: Changes a setting of a step or mapper.
    """
    options = {
        "right": right, "left": left, "electrodes": electrodes, "mapper": mapper, "truth": truth, "gain": gain,
        "trigger_delay": trigger_delay, "anatomy": anatomy, "landmarks": landmarks, "crosses": crosses, "event": event,
        "pipeline": pipeline, "set": set,
    }
    return run("ssep", [], options, out)


@job
def study(
    source: File, out: File | None = None, *,
    job: Literal["tep", "ssep"] | None = None,
    event: str | None = None,
    remover: str | None = None,
    pipeline: str | None = None,
    electrodes: File | None = None,
    site: str | None = None,
    roi: str | Sequence[str] | None = None,
    hand: str | None = None,
    by: str | Sequence[str] | None = None,
    skip_convergence: bool = False,
    redo: bool = False,
    executor: Literal["local", "slurm"] | None = None,
    workers: int | None = None,
    partition: str | None = None,
    time: str | None = None,
    memory: str | None = None,
    set: Mapping[str, object] | None = None,
    events: str | Sequence[str] | None = None,
    measures: str | Sequence[str] | None = None,
    trials: str | None = None,
    subject: str | None = None,
    join: str | None = None,
    pool: str | Sequence[str] | None = None,
    exclude: Mapping[str, object] | None = None,
) -> Result:
    """Run a study file, or a job on every recording of a folder or a table. With the same `out`, a later call resumes.

    Args:
        job: What is done with each recording. Default: tep.
        event: The stimuli's marker.
        remover: Replaces the pipeline's decay remover.
        pipeline: The pipeline; by default the job's.
        electrodes: Electrode positions for all recordings.
        site: The electrode under the coil.
        roi: The channels of the local TEP, whose peaks also go to measures.csv.
        hand: For ssep: the stimulated hand, where the study has no column "hand".
        by: The factors whose combinations each get a grand average. By default those of the analyses, or else condition, site,
            task, group or hand.
        skip_convergence: Leaves out the stability job, which takes most of the time.
        redo: Also runs the recordings whose results are up to date.
        executor: This machine, which is the default, or a job array.
        workers: The most recordings at a time; by default one for each core, or all on Slurm.
        partition: By default the cluster's own.
        time: The limit for each recording, in minutes or as HH:MM:SS. Default: 60.
        memory: The memory for each recording, as 4G or 4000M. Default: 4G.
        set: Changes a setting for all recordings.
        events: Several markers, as for tep. Each gets a row in measures.csv, and convergence is left out.
        measures: Further measures, as for tep.
        trials: Also writes each recording's trials, as for tep.
        subject: The subject, if all recordings are of one person.
        join: Cleans the recordings that differ only in this factor together, as one.
        pool: Factors whose levels are averaged together on purpose, which then raises no doubt.
        exclude: Leaves out a subject, a recording or a folder, and gives the reason in the report.
    """
    options = {
        "job": job, "event": event, "remover": remover, "pipeline": pipeline, "electrodes": electrodes, "site": site, "roi": roi,
        "hand": hand, "by": by, "skip_convergence": skip_convergence, "redo": redo, "executor": executor, "workers": workers,
        "partition": partition, "time": time, "memory": memory, "set": set, "events": events, "measures": measures, "trials": trials,
        "subject": subject, "join": join, "pool": pool, "exclude": exclude,
    }
    return run("study", [source], options, out)


@job
def stats(
    model: str, *tables: File, out: File | None = None,
    formula: str | None = None,
    reml: bool = False,
    subject: str | Sequence[str] | None = None,
    where: str | Sequence[str] | Mapping[str, object] | None = None,
    pipeline: File | None = None,
    small_sample: bool = False,
    pool: str | Sequence[str] | None = None,
) -> Result:
    """Fit a model to tables: "lm", "lme", "gee", "ttest", "welch", "cor" or "icc".

    Args:
        formula: As in R: "RMS ~ type + distance + (1 + distance | subject)".
        reml: Fits lme by restricted maximum likelihood.
        subject: The columns that tell whose a row is; by default "subject".
        where: Takes only these rows, as in window=early. Given twice for a column, it takes both values.
        pipeline: The pipeline.yaml of an earlier run, which gives whatever is left out here.
        small_sample: Corrects gee's standard errors and tests for few subjects, in all or at a level.
        pool: Pools the levels of these columns on purpose. Except in lme and gee, each subject's rows are averaged over them.
    """
    options = {
        "formula": formula, "reml": reml, "subject": subject, "where": where, "pipeline": pipeline, "small_sample": small_sample,
        "pool": pool,
    }
    return run("stats", [model, *tables], options, out)


@job
def simulate(
    scenario: str, out: File | None = None, *,
    seed: int | None = None,
    artifact_free: bool = False,
    set: Mapping[str, object] | None = None,
    subjects: int | None = None,
    design: Mapping[str, object] | None = None,
    between: str | Sequence[str] | None = None,
    alternate: str | Sequence[str] | None = None,
    effect: str | Sequence[str] | None = None,
    effect_spread: float | None = None,
    score_correlation: float | None = None,
    ages: int | Sequence[int] | None = None,
) -> Result:
    """Write recording.vhdr with a known response, which `read_evoked("truth")` gives.

    Args:
        seed: Chooses the subject, or the cohort. Default: 1.
        artifact_free: For TMS, also writes artifact-free.vhdr: the same trials without decay or muscle, as a truth for compare.
        set: Changes the scenario, as in simulator.trials=50, simulator.rateHz=1000 or simulator.channels=32. summary.json lists
            them all.
        subjects: Writes a cohort of so many subjects, as a BIDS data set.
        design: A factor of the cohort with its levels, as in session=pre,post. Each subject gets a recording for every combination.
        between: Factors of the design of which each subject has one level. A factor named group always is one.
        alternate: Factors of the design whose levels take turns from run to run, counterbalanced over subjects.
        effect: A true effect, as in "n100=1.5 where session=post and task=real". It multiplies n100, response, latency or decay.
        effect_spread: The standard deviation of an effect between subjects, as a share of the change that it makes. Default: 0.3.
        score_correlation: The correlation, in the population, of the score with a subject's factor in the first effect. Default: 0.
        ages: The youngest and the oldest age. Default: 20,60 years.
    """
    options = {
        "seed": seed, "artifact_free": artifact_free, "set": set, "subjects": subjects, "design": design, "between": between,
        "alternate": alternate, "effect": effect, "effect_spread": effect_spread, "score_correlation": score_correlation, "ages": ages,
    }
    return run("simulate", [scenario], options, out)
