#!/usr/bin/python3
"""Measures each remover's error beside that of its SciPy twin, on simulated recordings.

The twin runs its own rejection, fit, mains cancellation and boxcar on trials cut at the true
onsets. Errors are RMS over all channels at 15-80 ms, against the simulator's true response.
Prints a table, and exits with 1 if any ratio exceeds 1.2, or if the shares of the response that
the two keep differ by more than 0.15. A flat line can have the smaller error, but keeps nothing.
"""
import argparse
import json
import pathlib
import subprocess
import sys
import tempfile

import mne
import numpy as np

parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("pulsebench", help="the program to run")
parser.add_argument("--scenarios", default="exponentials,skin,both,muscle,none")
parser.add_argument("--seeds", default="1,2,3")
parser.add_argument("--set", action="append", default=[], help="passed on to simulate")
args = parser.parse_args()
sys.dont_write_bytecode = True
sys.path.insert(0, str(pathlib.Path(__file__).resolve().parents[1] / "baseline"))
import methods

TWINS = {"nnls": methods.exponential_nnls, "power-law": methods.power_law}


def run(*words):
    subprocess.run([args.pulsebench, *map(str, words)], check=True, capture_output=True)


def table(path):
    rows = np.loadtxt(path, delimiter=",", skiprows=1)
    return rows[:, 0] / 1e3, rows[:, 1:].T


def errors(scenario, seed, folder):
    """For each remover, our error and the twin's, then the share of the response that each keeps."""
    run("simulate", scenario, "--seed", seed, "--out", folder, *[f"--set={s}" for s in args.set])
    raw = mne.io.read_raw_brainvision(folder / "recording.vhdr", preload=True, verbose="error")
    rate, onsets = raw.info["sfreq"], json.loads((folder / "summary.json").read_text())["onsets"]
    t, truth = table(folder / "truth.csv")
    before, signal = round(-t[0] * rate), raw.get_data() * 1e6
    t = (np.arange(len(t)) - before) / rate
    trials = np.array([signal[:, at - before:at - before + len(t)] for at in onsets])
    trials -= trials[:, :, t <= -0.005].mean(axis=2, keepdims=True)
    # The twin never judges its first ten trials, so it is spared any movement among them.
    moved = json.loads((folder / "summary.json").read_text())["movementTrials"]
    trials = np.delete(trials, [n - 1 for n in moved if n <= 10 + len(moved)], axis=0)
    average = trials[methods.accepted_trials(trials.astype(np.float32), t, rate)].mean(axis=0)
    early = (t >= 0.015) & (t <= 0.080)
    for remover, twin in TWINS.items():
        run("tep", folder / "recording.vhdr", "--remover", remover, "--out", folder / remover,
            "--set=measure.checkWith=none")
        results = table(folder / remover / "tep.csv")[1], methods.finish(twin(average, t), t, rate)
        kept = [np.sum((result * truth)[:, early]) / np.sum(truth[:, early] ** 2) for result in results]
        yield [np.sqrt(np.mean((result - truth)[:, early] ** 2)) for result in results] + kept


failed = False
print("| Scenario | Remover | Ours (µV) | Twin (µV) | Largest ratio | Share kept |\n| --- | --- | --- | --- | --- | --- |")
for scenario in args.scenarios.split(","):
    measured = []
    for seed in args.seeds.split(","):
        with tempfile.TemporaryDirectory() as folder:
            measured.append(list(errors(scenario, seed, pathlib.Path(folder))))
    for remover, pairs in zip(TWINS, np.array(measured).transpose(1, 0, 2)):
        ratio = (pairs[:, 0] / pairs[:, 1]).max()
        failed |= not (ratio <= 1.2 and np.abs(pairs[:, 2] - pairs[:, 3]).max() <= 0.15)
        print(f"| {scenario} | {remover} | {pairs[:, 0].mean():.2f} | {pairs[:, 1].mean():.2f} | {ratio:.2f} | {pairs[:, 2].mean():.2f} |",
              flush=True)
sys.exit(int(failed))
