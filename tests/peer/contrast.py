#!/usr/bin/env python3
"""Checks contrast and time-frequency against MNE-Python on the same trials.

It needs the packages of requirements.txt. With --speed, it times both cluster tests on
64 channels, 500 times and 200 trials instead.
"""
import argparse
import csv
import json
import pathlib
import subprocess
import tempfile
import time

import mne
import numpy as np
from scipy import sparse

parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
parser.add_argument("pulsebench", help="the program to run")
parser.add_argument("--speed", action="store_true")
args = parser.parse_args()
mne.set_log_level("error")


def run(*words):
    start = time.monotonic()
    subprocess.run([args.pulsebench, *map(str, words)], check=True, capture_output=True)
    return time.monotonic() - start


def rows(file):
    with file.open() as text:
        return list(csv.DictReader(text))


def trials(file):
    """Trials x channels x times in microvolts, their times in ms, and the channels' names."""
    table = np.loadtxt(file, delimiter=",", skiprows=1)
    count = len(np.unique(table[:, 0]))
    with file.open() as text:
        names = text.readline().strip().split(",")[2:]
    return table[:, 2:].reshape(count, -1, len(names)).transpose(0, 2, 1), np.unique(table[:, 1]), names


def clusters(folder, groups, times, names):
    """MNE-Python's masses and p-values, the heaviest first, and the seconds of one test."""
    tested = np.loadtxt(folder / "t.csv", delimiter=",", skiprows=1)[:, 0]
    within = (times > tested[0] - 1e-3) & (times < tested[-1] + 1e-3)
    adjacency = np.eye(len(names))
    for row in rows(folder / "neighbours.csv"):
        adjacency[names.index(row["channel"]), names.index(row["neighbour"])] = 1
    threshold = json.loads((folder / "summary.json").read_text())["threshold"]
    # With tail=0 its unpaired test keeps only each permutation's largest positive mass. So each
    # sign is tested on the same permutations, and the larger of the two masses is taken.
    start = time.monotonic()
    masses, largest = [], []
    for sign in (1, -1):
        t, found, _, null = mne.stats.spatio_temporal_cluster_test(
            [sign * group[:, :, within].transpose(0, 2, 1) for group in groups], threshold=threshold,
            tail=1, stat_fun=mne.stats.ttest_ind_no_p, adjacency=sparse.coo_array(adjacency),
            n_permutations=1000, seed=1)
        masses += [sign * t[one].sum() for one in found]
        largest.append(null)
    return ([(mass, np.mean(np.max(largest, axis=0) >= abs(mass)))
             for mass in sorted(masses, key=abs, reverse=True)], (time.monotonic() - start) / 2)


with tempfile.TemporaryDirectory() as scratch:
    folder = pathlib.Path(scratch)
    size = ["channels=64", "trials=200"] if args.speed else ["channels=16", "trials=50"]
    run("simulate", "none", "--out", folder / "sim", *(f"--set=simulator.{setting}" for setting in (
        *size, "rateHz=1000", "intervalMs=1500", "second=true", "secondN100=0.3", "responseUv=3",
        "movementShare=0")))
    both = [folder / "sim/recording.vhdr", "--events", "S1,S2", "--pipeline", "plain",
            "--set=measure.checkWith=none"]
    run("tep", *both, "--out", folder / "tep", "--trials", "csv",
        *([] if args.speed else ["--measures", "time-frequency", "--roi", "C3,Cz"]))
    first, times, names = trials(folder / "tep/S1/trials.csv")
    contrast = ["contrast", *both, "--out", folder / "out", "--set=clusters.toMs=514"]
    seconds = run(*contrast)
    theirs, their_seconds = clusters(folder / "out", [first, trials(folder / "tep/S2/trials.csv")[0]],
                                     times, names)
    ours = [(float(row["mass"]), float(row["p"])) for row in rows(folder / "out/clusters.csv")]
    assert len(ours) == len(theirs), (len(ours), len(theirs))
    mass, p = np.abs(np.array(ours) - theirs).T
    assert np.all(mass < 1e-3 * np.abs(ours)[:, 0]) and p.max() < 0.08, (mass.max(), p.max())
    print(f"{len(ours)} clusters: masses within {mass.max():.2g}, p within {p.max():.3f}")
    if args.speed:
        print(f"MNE-Python's test {their_seconds:.1f} s; our whole job {seconds:.1f} s,"
              f" and {run(*contrast, '--permutations', 20):.1f} s with 20 permutations")
    else:
        table = rows(folder / "tep/S1/time-frequency.csv")
        region = first[:, [names.index("C3"), names.index("Cz")]]
        for output, column in (("avg_power", "power_uv2"), ("itc", "itc")):
            expected = mne.time_frequency.tfr_array_morlet(
                region, 1000, np.arange(8, 51), 3.5, zero_mean=True, decim=5, output=output).mean(0)
            actual = np.array([float(row[column]) for row in table]).reshape(expected.shape)
            error = np.abs(actual - expected).max() / expected.max()
            assert error < 1e-3, (column, error)
            print(f"{column} within {error:.2g} of its largest value")
