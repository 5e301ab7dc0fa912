#!/usr/bin/python3
"""Measures the SSEP job on simulated subjects: accuracy, false reversals, time and memory.

The peer is the paper's preprocessing in MNE-Python, up to each hand's average and without a map.
Each subject takes 1 GB of temporary space. Exits with 1 if a target is missed.
"""
import argparse
import json
import os
import pathlib
import statistics
import subprocess
import sys
import tempfile
import time

PEER = """
import sys, mne
for file in sys.argv[1:]:
    raw = mne.io.read_raw_brainvision(file, preload=True)
    for hz in range(50, 301, 50):
        raw.notch_filter(hz, method="iir")
    raw.set_eeg_reference().filter(20, 300, method="iir")
    mne.Epochs(raw, mne.events_from_annotations(raw)[0], tmin=-0.1, tmax=0.3).average()
    del raw
"""

parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("pulsebench", help="the program to run")
parser.add_argument("--subjects", type=int, default=8)
parser.add_argument("--noise-runs", type=int, default=20)
args = parser.parse_args()


def run(*command):
    """Returns the wall time in s and the largest resident memory in MB."""
    start = time.monotonic()
    environment = dict(os.environ, PULSEBENCH_JAVA_OPTS="-Xmx1g")
    process = subprocess.Popen(
        command, env=environment, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"Failed: {' '.join(map(str, command))}")
    return time.monotonic() - start, usage.ru_maxrss / 1024


def simulate(folder, scenario, seed, *settings):
    run(args.pulsebench, "simulate", scenario, "--seed", str(seed), "--out", folder / "sim",
        *(f"--set=simulator.{setting}" for setting in settings))


def ssep(folder, hands, *more):
    sim = folder / "sim"
    cost = run(args.pulsebench, "ssep", *(f"--{hand}={sim / hand}.vhdr" for hand in hands),
               "--electrodes", sim / "electrodes.csv", "--truth", sim / "truth.csv",
               "--out", folder / "out", *more)
    return json.loads((folder / "out/summary.json").read_text()), cost


def accuracy(summary):
    return [100 * summary["mappers"][mapper]["accuracy"] for mapper in ("spectral", "peak")]


with tempfile.TemporaryDirectory() as name:
    folder = pathlib.Path(name)
    hands = ("right", "left")
    rows = []
    print("seed spectral peak spectral-unbalanced peak-unbalanced s MB")
    for seed in range(1, args.subjects + 1):
        simulate(folder, "ssep", seed)
        summary, cost = ssep(folder, hands)
        plain, _ = ssep(folder, hands, "--set=spectral.balance=false", "--set=peak.balance=false")
        rows.append([*accuracy(summary), *accuracy(plain), *cost])
        print(seed, *(f"{value:.1f}" for value in rows[-1]), flush=True)
    means = [statistics.mean(column) for column in zip(*rows)]
    print("mean", *(f"{value:.1f}" for value in means))
    peer = run(sys.executable, "-c", PEER, *(f"{folder / 'sim' / hand}.vhdr" for hand in hands))
    print("MNE-Python: {:.1f} s, {:.0f} MB".format(*peer), flush=True)
    false = 0
    for seed in range(1, args.noise_runs + 1):
        simulate(folder, "ssep-noise", seed, "channels=64", "rateHz=1200")
        false += ssep(folder, hands[:1])[0]["reversal"]
    print(f"Reversals in noise: {false} of {args.noise_runs}")
sys.exit(means[0] < 95.2 or means[1] < 91.9 or means[4] > 15 or false > 0.05 * args.noise_runs)
