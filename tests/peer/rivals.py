#!/usr/bin/env python3
"""Ranks the Python pipelines of docs/examples, and tmseegpy, beside ours on the simulator's laboratory scenarios.

Run it with a Python that has requirements.txt, and for --tmseegpy also requirements-tmseegpy.txt.
Each method is one whole process. Its time is the processor's, with one thread for linear algebra, since that depends least on the load.
"""
import argparse
import csv
import os
import pathlib
import subprocess
import sys
import tempfile

HERE = pathlib.Path(__file__).resolve().parent
EXAMPLES = HERE.parents[1] / "docs/examples"
COLUMNS = ("error_15_80_uv", "kept_15_80", "error_80_350_uv", "kept_80_350")

parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("pulsebench", type=lambda name: pathlib.Path(name).absolute())
parser.add_argument("--subjects", default="lab:11,lab:12,lab:13,drifting:11,twitches:11", help="SCENARIO:SEED,…")
parser.add_argument("--tmseegpy", action="store_true", help="takes some minutes for each subject")
parser.add_argument("--out", type=pathlib.Path, help="keeps the results and reports here")
options = parser.parse_args()
os.environ.update(PULSEBENCH_PYTHON=sys.executable, OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1")


def processor_seconds(*command):
    before = os.times()
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    if done.returncode:
        sys.exit(done.stdout[-2000:] + done.stderr[-2000:])
    return sum(os.times()[2:4]) - sum(before[2:4])


def measure(folder, scenario, seed):
    """Yield each method's name, scores and time."""
    recording, seconds, results = folder / "recording.vhdr", {}, {}
    processor_seconds(options.pulsebench, "simulate", scenario, "--seed", seed, "--out", folder)
    for name, pipeline in {"auto": "auto", **{file.stem: file for file in sorted(EXAMPLES.glob("*.yaml"))}}.items():
        seconds[name] = processor_seconds(options.pulsebench, "tep", recording, "--pipeline", pipeline, "--allow-scripts",
                                          "--set", "measure.checkWith=none", "--out", folder / name)
        results[name] = folder / name / "tep.csv"
    if options.tmseegpy:
        results["tmseegpy"] = folder / "tmseegpy-ave.fif"
        seconds["tmseegpy"] = processor_seconds(sys.executable, HERE / "run_tmseegpy.py", recording, results["tmseegpy"])
    del results["auto"]
    processor_seconds(options.pulsebench, "compare", recording, "--pipelines", "auto", "--truth", folder / "truth.csv",
                      *(f"--results={name}={file}" for name, file in results.items()), "--out", folder / "compare")
    with open(folder / "compare/scores.csv") as scores:
        for row in csv.DictReader(scores):
            yield row["method"], [float(row[column]) for column in COLUMNS], seconds[row["method"]]


with tempfile.TemporaryDirectory() as scratch:
    print("| Subject | Method | Early error (µV) | Kept | Late error (µV) | Kept | Time (s) |\n" + "| --- " * 7 + "|")
    for subject in options.subjects.split(","):
        for method, scores, time in measure((options.out or pathlib.Path(scratch)) / subject.replace(":", "-"), *subject.split(":")):
            print(f"| {subject} | {method} | " + " | ".join(f"{score:.2f}" for score in scores) + f" | {time:.0f} |", flush=True)
