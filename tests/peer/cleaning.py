#!/usr/bin/python3
"""Measures the cleaning pipelines and the stability job on simulated subjects.

accuracy: each pipeline against the true response, under the average reference. she needs ICLabel's weights.
stop:     how often the stop rule fires on noise, and how often it is right on a response.
speed:    aaratep at 25 kHz beside MNE-Python's resampling and filtering; stability beside tep.
"""
import argparse
import json
import os
import pathlib
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor

import numpy as np

PEER = """
import sys, mne
raw = mne.io.read_raw_brainvision(sys.argv[1])
trials = mne.Epochs(raw, mne.events_from_annotations(raw)[0], tmin=-1, tmax=1.5, preload=True)
trials.resample(1000).filter(1, 200, method="iir").average()
"""

parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
parser.add_argument("pulsebench", help="the program to run")
parser.add_argument("parts", nargs="+", choices=["accuracy", "stop", "speed"])
args = parser.parse_args()


def run(*command, heap=""):
    """Returns the wall time in s and the largest resident memory in MB."""
    start = time.monotonic()
    process = subprocess.Popen(list(map(str, command)), stdout=subprocess.DEVNULL,
                               stderr=subprocess.DEVNULL,
                               env=dict(os.environ, PULSEBENCH_JAVA_OPTS=heap))
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"Failed: {' '.join(map(str, command))}")
    return time.monotonic() - start, usage.ru_maxrss / 1024


def simulate(folder, scenario, seed, *settings):
    run(args.pulsebench, "simulate", scenario, "--seed", seed, "--out", folder,
        *(f"--set=simulator.{setting}" for setting in settings))
    return folder / "recording.vhdr"


def traces(file, first_ms, last_ms):
    table = np.loadtxt(file, delimiter=",", skiprows=1)
    return np.array([np.interp(np.arange(first_ms, last_ms + 1), table[:, 0], column)
                     for column in table[:, 1:].T])


def concordance(x, y):
    return 2 * np.cov(x, y, bias=True)[0, 1] / (x.var() + y.var() + (x.mean() - y.mean()) ** 2)


def accuracy(folder):
    print("seed pipeline error_20_350_uv median_late_concordance kept_20_80 kept_80_350 doubts")
    for seed in (1, 2, 3):
        file = simulate(folder / "sim", "cleaning", seed, "rateHz=2000")
        truth = traces(folder / "sim/truth.csv", 20, 350)
        truth -= truth.mean(0)
        for pipeline in ("plain", "aaratep", "she", "tesa"):
            run(args.pulsebench, "tep", file, "--pipeline", pipeline, "--out", folder / "tep")
            result = traces(folder / "tep/tep.csv", 20, 350)
            result -= result.mean(0)
            late = np.median([concordance(x[60:], y[60:]) for x, y in zip(result, truth)])
            kept = [np.sum((result * truth)[:, span]) / np.sum(truth[:, span] ** 2) for span in (np.s_[:61], np.s_[60:])]
            findings = json.loads((folder / "tep/summary.json").read_text())["findings"]
            print(seed, pipeline, f"{np.sqrt(np.mean((result - truth) ** 2)):.2f} {late:.2f} {kept[0]:.2f} {kept[1]:.2f}",
                  *(one["code"] for one in findings if one["level"] == "doubt"), flush=True)


def stop(folder):
    """Without a decay, so that the endless average is the simulator's truth."""
    def subject(size, seed):
        own = folder / f"{size}-{seed}"
        file = simulate(own / "sim", "none", seed, f"responseUv={size}", "rateHz=1000",
                        "channels=C3,C1,C5,FC3,CP3")
        job = [file, "--remover=none", "--site=C3"]
        run(args.pulsebench, "stability", *job, "--out", own / "out")
        count = json.loads((own / "out/summary.json").read_text())["stopAt"]
        if count is None or size == 0:
            return count, False
        markers = file.with_suffix(".vmrk")
        lines = markers.read_text().splitlines(keepends=True)
        pulses = [k for k, line in enumerate(lines) if "=Stimulus," in line]
        markers.write_text("".join(lines[:pulses[count - 1] + 1]))
        run(args.pulsebench, "tep", *job, "--out", own / "tep")
        return count, all(
            concordance(traces(own / "tep/tep.csv", *window).mean(0),
                        traces(own / "sim/truth.csv", *window).mean(0)) > 0.8
            for window in ((15, 80), (80, 350)))

    for size in (0, 4):
        with ThreadPoolExecutor(2) as pool:
            fired = [one for one in pool.map(subject, [size] * 30, range(21, 51)) if one[0]]
        print(f"Response of {size} µV: fired in {len(fired)} of 30, at {sorted(one[0] for one in fired)};",
              f"truly above 0.8 in {sum(one[1] for one in fired)}", flush=True)


def speed(folder):
    def show(name, cost):
        print("{}: {:.1f} s, {:.0f} MB".format(name, *cost), flush=True)

    file = simulate(folder / "sim", "both", 1)
    for job in ("tep", "stability"):
        show(job, run(args.pulsebench, job, file, "--out", folder / f"timed-{job}"))
    file = simulate(folder / "sim", "cleaning", 1, "rateHz=25000")
    show("aaratep", run(args.pulsebench, "tep", file, "--pipeline=aaratep",
                        "--out", folder / "timed-tep", heap="-Xmx2g"))
    show("MNE-Python", run(sys.executable, "-c", PEER, file))


with tempfile.TemporaryDirectory() as name:
    for part in args.parts:
        {"accuracy": accuracy, "stop": stop, "speed": speed}[part](pathlib.Path(name))
