#!/usr/bin/env python3
"""Checks contrasts over subjects against MNE-Python and SciPy, on a study of 10 subjects x session x task.

It needs the packages of requirements.txt.
"""
import argparse
import csv
import itertools
import json
import pathlib
import subprocess
import tempfile

import mne
import numpy as np
from scipy import ndimage, sparse, stats

parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("pulsebench", help="the program to run")
parser.add_argument("--keep", type=pathlib.Path, help="a new folder in which the study and its contrasts stay")
args = parser.parse_args()
mne.set_log_level("error")

NAMES = ["F3", "Fz", "F4", "T7", "C3", "Cz", "C4", "T8", "P3", "Pz", "P4", "Oz"]
TIMES = np.arange(-100, 401, 4)
TESTED = (TIMES >= 15) & (TIMES <= 350)
rng = np.random.default_rng(1)
score, is_patient = rng.normal(20, 5, 10).round(1), np.arange(10) < 4
n100 = -np.outer([0.5, 0.3, 0, 0.5, 1, 0.6, 0, -0.2, 0.5, 0.3, 0, -0.2], np.exp(-0.5 * ((TIMES - 100) / 20) ** 2))
# Subjects x (pre, post) x (real, sham) x channels x times. Real stimulation enlarges the N100 with the score.
uv = ndimage.gaussian_filter1d(rng.normal(0, 2, (10, 2, 2, len(NAMES), len(TIMES))), 3) + 8 * n100
uv[:, 1, 0] += 0.6 * (score - 10)[:, None, None] * n100
change = (uv[:, 1] - uv[:, 0])[..., TESTED]


def run(*words):
    done = subprocess.run([args.pulsebench, *map(str, words)], capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stderr


def rows(file):
    with file.open() as text:
        return list(csv.DictReader(text))


def traces(file):
    return np.loadtxt(file, delimiter=",", skiprows=1)[:, 1:].T


def write_study(folder):
    table = ["recording,subject,session,task,group,score"]
    for k, session, task in itertools.product(range(10), range(2), range(2)):
        name = f"s{k}-{session}{task}.csv"
        # Half of the laboratories have the former names of the temporal electrodes.
        labels = ",".join(NAMES) if k % 2 else ",".join(NAMES).replace("T7", "T3").replace("T8", "T4")
        np.savetxt(folder / name, np.c_[TIMES, uv[k, session, task].T], "%.6f", ",", header="time_ms," + labels, comments="")
        table.append(f"{name},s{k},{('pre', 'post')[session]},{('real', 'sham')[task]},"
                     f"{'patient' if is_patient[k] else 'control'},{score[k]}")
    (folder / "table.csv").write_text("\n".join(table) + "\n")
    run("study", folder / "table.csv", "--out", folder / "study", "--pipeline", "as-is", "--skip-convergence")


def contrast(folder, name, flags):
    run("contrast", folder / "study", "--out", folder / name, "--factor", "session", "--levels", "post,pre", *flags.split())
    return folder / name


def check_interaction(out):
    adjacency = np.eye(len(NAMES))
    for row in rows(out / "neighbours.csv"):
        adjacency[NAMES.index(row["channel"]), NAMES.index(row["neighbour"])] = 1
    t, found, p, _ = mne.stats.spatio_temporal_cluster_1samp_test(
        (change[:, 0] - change[:, 1]).transpose(0, 2, 1), stats.t.ppf(0.975, 9), "all", adjacency=sparse.coo_array(adjacency))
    theirs = sorted(zip((t[one].sum() for one in found), p), key=lambda pair: -abs(pair[0]))
    ours = [(float(row["mass"]), float(row["p"])) for row in rows(out / "clusters.csv")]
    mass, p = np.abs(np.array(ours) - theirs).max(axis=0)
    # The two may count the observed signs differently, which moves p by at most one of the 512 flips.
    assert mass < 1e-3 and p < 1.01 / 512 and ours[0][1] < 0.05, (mass, p, ours[0])
    print(f"interaction, {len(ours)} clusters: masses within {mass:.2g}, p within {p:.2g}")


def check(what, ours, theirs):
    error = np.abs(ours - theirs).max()
    assert error < 1e-4, (what, error)
    print(f"{what} within {error:.2g}")


with tempfile.TemporaryDirectory() as scratch:
    work = args.keep or pathlib.Path(scratch)
    work.mkdir(exist_ok=not args.keep)
    write_study(work)
    check_interaction(contrast(work, "within", "--across task=real,sham --pool group --roi C3,T3"))

    mixed = contrast(work, "mixed", "--where task=real --across group=patient,control")
    check("Welch's t", traces(mixed / "t.csv"),
          stats.ttest_ind(change[is_patient, 0], change[~is_patient, 0], equal_var=False).statistic)

    scored = contrast(work, "scored", "--where task=real --correlate score --pool group --roi C3")
    check("slope", traces(scored / "difference.csv")[:, TESTED], stats.linregress(score, change[:, 0].transpose(1, 2, 0), axis=-1).slope)
    peak = next(row for row in rows(scored / "peaks.csv") if row["peak"] == "N100")
    check("r", float(peak["r"]), stats.pearsonr(score, change[:, 0, 4, TIMES[TESTED] == float(peak["latency_ms"])][:, 0]).statistic)
    assert json.loads((scored / "summary.json").read_text())["p"] < 0.05

    run("contrast", work / "study", "--out", work / "again", "--pipeline", scored / "pipeline.yaml")
    assert rows(work / "again/clusters.csv") == rows(scored / "clusters.csv")
