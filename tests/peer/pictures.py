#!/usr/bin/env python3
"""Runs the commands of docs/walkthrough.md, and draws its pictures: pictures.py LAUNCHER. It needs MNE-Python and Chromium."""
import pathlib
import re
import shlex
import subprocess
import sys
import tempfile

import matplotlib.pyplot as plt
import mne
import numpy as np
from PIL import Image

DOCS = pathlib.Path(__file__).resolve().parents[2] / "docs"


def raw_and_clean(folder):
    raw = mne.io.read_raw_brainvision(folder / "sim/recording.vhdr", verbose="error")
    events, _ = mne.events_from_annotations(raw, regexp="Stimulus", verbose="error")
    trial = mne.Epochs(raw, events[:1], tmin=-0.05, tmax=0.35, verbose="error").average()
    result, truth = (np.loadtxt(folder / name, delimiter=",", skiprows=1).T for name in ("tep/tep.csv", "sim/truth.csv"))
    figure, axes = plt.subplots(1, 3, figsize=(11, 3), sharex=True, layout="constrained")
    panels = [("One raw trial", 1e3 * trial.times, 1e6 * trial.data, "#555555"), ("The TEP, cleaned by auto", result[0], result[1:], "#0072b2"),
              ("The simulated truth", truth[0], truth[1:] - truth[1:].mean(axis=0), "#009e73")]
    for plot, (title, times_ms, traces, colour) in zip(axes, panels):
        plot.plot(times_ms, traces.T, color=colour, linewidth=0.6)
        plot.set(title=title, xlabel="Time from the pulse (ms)", ylabel="Amplitude (µV)", xlim=(-50, 350))
        plot.spines[["top", "right"]].set_visible(False)
    axes[0].set_yscale("symlog", linthresh=30)
    axes[0].set_yticks([-3000, -300, -30, 0, 30, 300, 3000], ["−3000", "−300", "−30", "0", "30", "300", "3000"])
    axes[0].set_ylabel("Amplitude (µV, compressed)")
    axes[2].sharey(axes[1])
    axes[1].set_ylim(-24, 14)
    figure.savefig(DOCS / "raw-and-clean.png", dpi=100)


def screenshot(report, name, top, bottom):
    subprocess.run(["chromium", "--headless", "--no-sandbox", "--hide-scrollbars", f"--screenshot={DOCS / name}",
                    f"--window-size=1040,{bottom + 200}", report.as_uri()], check=True, capture_output=True)
    Image.open(DOCS / name).crop((0, top, 1040, bottom)).save(DOCS / name, optimize=True)


with tempfile.TemporaryDirectory() as scratch:
    work = pathlib.Path(scratch)
    for line in "".join(re.findall(r"(?s)```sh\n(.*?)```", (DOCS / "walkthrough.md").read_text())).replace("\\\n", "").splitlines():
        subprocess.run([pathlib.Path(sys.argv[1]).absolute(), *shlex.split(line)[1:]], cwd=work, check=True)
    raw_and_clean(work)
    screenshot(work / "tep/report.html", "report.png", 20, 1400)
    screenshot(work / "contrast/report.html", "contrast.png", 735, 1735)
