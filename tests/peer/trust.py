#!/usr/bin/python3
"""Measures auto, the doubts and the significance of peaks on simulated subjects.

Every figure is under the average reference. The floor is the error that the background alone
leaves in the average of all trials.
"""
import argparse
import json
import pathlib
import subprocess
import sys
import tempfile

import numpy as np

WINDOWS = ((15, 80), (80, 350))
BACKGROUND_ONLY = ["response=none", "responseFile="] + [f"{name}=0" for name in (
    "exponentialsUv", "skinUv", "commonUv", "sharedUv", "scalpMuscleUv", "transientUv", "mainsUv",
    "movementShare", "startleShare", "blinksPerMinute", "looseUv", "jawUv")]

parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
parser.add_argument("pulsebench", help="the program to run")
parser.add_argument("--scenarios", default="lab", help="several take turns over the seeds")
parser.add_argument("--seeds", type=int, nargs=2, default=(11, 25), metavar=("FIRST", "LAST"))
parser.add_argument("--pipelines", default="auto", help="each a name, or NAME/REMOVER")
parser.add_argument("--set", action="append", default=[], help="a setting of the simulator")
parser.add_argument("--plot", help="a picture of the first pipeline's results over the truth")
args = parser.parse_args()


def run(*words):
    done = subprocess.run([args.pulsebench, *map(str, words)], capture_output=True, text=True,
                          check=False)
    if done.returncode:
        sys.exit(done.stderr)


def simulate(folder, scenario, seed, settings):
    run("simulate", scenario, "--seed", seed, "--out", folder,
        *(f"--set=simulator.{setting}" for setting in settings))
    return json.loads((folder / "summary.json").read_text())


def floor_of(folder, summary, channels):
    """The average of the background's trials, as a table like tep.csv."""
    rate = summary["settings"]["rateHz"]
    samples = np.memmap(folder / "recording.eeg", "<f4", "r").reshape(-1, channels)
    offsets = np.arange(round(-0.1 * rate), round(0.36 * rate))
    mean = np.mean([samples[onset + offsets] for onset in summary["onsets"]], axis=0, dtype=float)
    return np.c_[offsets * 1000 / rate, mean - mean[offsets <= -0.005 * rate].mean(axis=0)]


def cut(table, window, good):
    times = np.arange(window[0], window[1] + 0.1, 0.5)
    traces = np.array([np.interp(times, table[:, 0], trace) for trace in table[:, 1:].T[good]])
    return traces - traces.mean(axis=0)


def scores(result, truth, floor):
    """For each window: the error, the response and the share kept; the first two in floors."""
    good = np.isfinite(result[0, 1:])
    rows = []
    for window in WINDOWS:
        ours, true, noise = (cut(table, window, good) for table in (result, truth, floor))
        kept = np.sum(ours * true) / np.sum(true ** 2) if true.any() else np.nan
        rows.append(((ours - true).std() / noise.std(), true.std() / noise.std(), kept))
    return np.array(rows)


def measure(scenario, seed, folder):
    summary = simulate(folder / "sim", scenario, seed, args.set)
    truth = np.loadtxt(folder / "sim/truth.csv", delimiter=",", skiprows=1)
    quiet = simulate(folder / "quiet", scenario, seed, args.set + BACKGROUND_ONLY)
    floor = floor_of(folder / "quiet", quiet, truth.shape[1] - 1)
    for pipeline in args.pipelines.split(","):
        name, _, remover = pipeline.partition("/")
        run("tep", folder / "sim/recording.vhdr", "--out", folder / "out", "--pipeline", name,
            *(["--remover", remover] if remover else []))
        result = np.loadtxt(folder / "out/tep.csv", delimiter=",", skiprows=1)
        findings = json.loads((folder / "out/summary.json").read_text())["findings"]
        peaks = [line for line in (folder / "out/peaks.csv").read_text().splitlines()[1:]
                 if ",NaN," not in line]
        yield {"pipeline": pipeline, "response": summary["response"], "seed": seed,
               "scores": scores(result, truth, floor), "result": result, "truth": truth,
               "doubts": sorted({one["code"] for one in findings if one["level"] == "doubt"}),
               "significant": [line.endswith(",true") for line in peaks]}


def verdict(own):
    error, size, kept = own["scores"].T
    if np.any((error > 2) & ((kept < 0.5) | (error > size))):
        return "bad"
    return "good" if np.all((error <= 1.5) | (error <= 2) & (abs(kept - 1) < 0.3)) else "between"


def line(title, some):
    error, size, kept = np.array([own["scores"] for own in some]).T
    # Pooled, since the share of a response that is smaller than the noise is itself noise.
    shares = [np.nansum(kept[w] * size[w] ** 2) / np.sum(size[w] ** 2) if size[w].any() else np.nan
              for w in range(2)]
    print(f"{title:28} error {error[0].mean():6.2f} early, {error[1].mean():6.2f} late;"
          f" kept {shares[0]:5.2f} early, {shares[1]:5.2f} late")


def plot(some):
    import matplotlib.pyplot as plt
    _, axes = plt.subplots(-(-len(some) // 5), 5, figsize=(15, 0.48 * len(some)), sharex=True,
                           layout="constrained", squeeze=False)
    for own, axis in zip(some, axes.flat, strict=False):
        good = np.isfinite(own["result"][0, 1:])
        ours, true = (cut(own[key], (15, 350), good) for key in ("result", "truth"))
        channel = np.argmax((true if true.any() else ours)[:, :131].std(axis=1))
        axis.plot(np.arange(15, 350.1, 0.5), true[channel], "k", label="truth")
        axis.plot(np.arange(15, 350.1, 0.5), ours[channel], "#d55e00", label=own["pipeline"])
        axis.set_title(f"{own['seed']}: {own['response']}" + ", doubted" * bool(own["doubts"]))
    axes[0, 0].legend()
    plt.setp(axes[-1], xlabel="Time (ms)")
    plt.setp(axes[:, 0], ylabel="µV")
    plt.savefig(args.plot, dpi=70)


runs = []
scenarios = args.scenarios.split(",")
for seed in range(args.seeds[0], args.seeds[1] + 1):
    scenario = scenarios[seed % len(scenarios)]
    with tempfile.TemporaryDirectory() as scratch:
        for own in measure(scenario, seed, pathlib.Path(scratch)):
            runs.append(own)
            print(scenario, seed, own["response"], own["pipeline"], own["scores"].round(2).tolist(),
                  verdict(own), own["doubts"], file=sys.stderr)

for pipeline in args.pipelines.split(","):
    mine = [own for own in runs if own["pipeline"] == pipeline]
    line(pipeline, mine)
    for kind in sorted({own["response"].split(",")[0] for own in mine}):
        line("  " + kind, [own for own in mine if own["response"].startswith(kind)])
    null = [flag for own in mine if own["response"].startswith("none") for flag in own["significant"]]
    print(f"  without a response, {sum(null)} of {len(null)} peaks are significant")
for name in ("bad", "between", "good"):
    some = [own for own in runs if verdict(own) == name]
    print(f"{sum(bool(own['doubts']) for own in some)} of {len(some)} {name} runs carry a doubt")
if args.plot:
    plot([own for own in runs if own["pipeline"] == args.pipelines.split(",")[0]])
