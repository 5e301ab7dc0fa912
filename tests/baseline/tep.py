#!/usr/bin/python3
"""The TEP job as a Python user would write it with MNE and SciPy (Debian: python3-mne). usage: tep.py FILE.vhdr EVENT OUT.csv"""
import sys

import methods
import mne
import numpy as np

path, label, out = sys.argv[1:]
raw = mne.io.read_raw_brainvision(path, preload=True, verbose="error")
fs = raw.info["sfreq"]
events, _ = mne.events_from_annotations(raw, regexp=f".*{label}$", verbose="error")
reach = round(0.005 * fs)
for event in events:
    jump = np.abs(np.diff(raw.get_data(start=event[0] - reach - 1, stop=event[0] + reach))).sum(axis=0)
    event[0] += np.argmax(jump > 0.1 * jump.max()) - reach
epochs = mne.Epochs(raw, events, tmin=-0.1, tmax=0.7, baseline=(None, -0.005), preload=True, verbose="error")
trials, t = (epochs.get_data() * 1e6).astype(np.float32), epochs.times
average = trials[methods.accepted_trials(trials, t, fs)].mean(axis=0, dtype=float)
tep = methods.finish(methods.exponential_nnls(average, t), t, fs)
np.savetxt(out, np.c_[t * 1e3, tep.T], "%.4f", ",", header=",".join(["time_ms"] + raw.ch_names), comments="")
