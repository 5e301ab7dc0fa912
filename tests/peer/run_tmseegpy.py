#!/usr/bin/env python3
"""Runs tmseegpy on a BrainVision recording as its README and its command line do, with its automatic choices, and saves the average.

    run_tmseegpy.py RECORDING.vhdr OUT-ave.fif

It works on the continuous recording, so it cannot be a step on trials.
"""
import importlib.util
import sys
import tempfile

import matplotlib
import mne
import numpy as np

matplotlib.use("agg")
mne.set_log_level("error")
# The package's __init__ demands a display and Qt, so it is not run.
sys.modules["tmseegpy"] = importlib.util.module_from_spec(importlib.util.find_spec("tmseegpy"))
preproc = importlib.import_module("tmseegpy.preproc")

raw = mne.io.read_raw_brainvision(sys.argv[1], preload=True)
events, _ = mne.events_from_annotations(raw, regexp="Stimulus")
processor = preproc.TMSEEGPreprocessor(raw)
processor.fix_tms_artifact(events=events)
processor.filter_raw(0.1, 250)
processor.create_epochs(-0.8, 0.8, events=events)
# Its README resamples last. At the recorded rate, its two ICAs take a quarter of an hour.
processor.epochs.resample(processor.final_sfreq)
processor.remove_bad_channels(threshold=3)
processor.remove_bad_epochs(threshold=3)
processor.set_average_reference()
with tempfile.TemporaryDirectory() as figures:
    processor.run_ica(figures, "subject", select_with_nn=True, use_topo=False)
processor.scipy_filter_epochs(l_freq=1, h_freq=45, notch_freq=50)
processor.run_second_ica(select_with_iclabel=True)
# It catches a classifier's failure and goes on, which would be no test of it.
if not (processor.ica_nn_results or {}).get("classifications") or not processor.ica_label_results:
    sys.exit("One of its classifiers did not run.")
processor.apply_baseline_correction()
# It drops bad channels. They are rebuilt here, so that all methods are scored on the whole head.
kept = processor.epochs.average().apply_proj()
whole = mne.EvokedArray(np.zeros((len(raw.ch_names), len(kept.times))), mne.create_info(raw.ch_names, kept.info["sfreq"], "eeg"), kept.times[0])
whole.data[[raw.ch_names.index(name) for name in kept.ch_names]] = kept.data
whole.info["bads"] = [name for name in raw.ch_names if name not in kept.ch_names]
whole.set_montage(raw.get_montage()).interpolate_bads().set_eeg_reference().save(sys.argv[2], overwrite=True)
