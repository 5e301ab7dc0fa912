"""Projects out the scalp muscles' twitch with SSP-SIR from mne-denoise (Mutanen et al. 2016)."""
# setting: components = 3; How many patterns are projected out. A value below 1 is their share of the fast activity's variance.
# setting: from_ms = 5.0; Where the twitch begins.
# setting: to_ms = 50.0; Where it ends.

from mne_denoise.sspsir import SSPSIR


def apply(data):
    window_s = (data.settings.from_ms / 1000, data.settings.to_ms / 1000)
    return SSPSIR(n_components=data.settings.components, art_window=window_s).fit_transform(data.to_mne())
