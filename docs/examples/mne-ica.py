"""Removes the independent components that mne-icalabel takes for artifacts (Pion-Tonachini et al. 2019)."""
# setting: eyes_only = false; Removes only blinks and eye movements, and not all that is neither brain nor "other".

import mne
import numpy as np
from mne_icalabel import label_components

mne.set_log_level("error")


def apply(data):
    # ICLabel was trained on extended infomax of data at 1-100 Hz, under the average reference.
    epochs = data.to_mne().set_eeg_reference("average")
    filtered = epochs.copy().filter(1, 100, method="iir")
    ica = mne.preprocessing.ICA(len(data.names) - 1, method="infomax", fit_params={"extended": True}, random_state=1)
    # Nothing above 100 Hz is left, so fewer samples hold the same.
    ica.fit(filtered, decim=max(1, int(data.rate_hz // 250)))
    labels = np.array(label_components(filtered, ica, method="iclabel")["labels"])
    removed = np.flatnonzero(labels == "eye blink" if data.settings.eyes_only else ~np.isin(labels, ["brain", "other"]))
    data.note(f"Removed {len(removed)} of {len(labels)} components.")
    return ica.apply(epochs, exclude=removed.tolist())
