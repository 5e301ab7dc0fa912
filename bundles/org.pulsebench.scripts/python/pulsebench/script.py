"""What a script's `fit(data)` or `apply(data)` is given. It needs only NumPy."""

from __future__ import annotations

import functools
from collections.abc import Callable, Mapping, Sequence
from typing import TYPE_CHECKING, Any, NoReturn

import numpy as np
import numpy.typing as npt

if TYPE_CHECKING:
    import mne

Array = npt.NDArray[np.float64]
VOLTS_PER_MICROVOLT = 1e-6


class RefusalError(Exception):
    """The data is not of a kind that the script can work on, which is no fault of the script."""


class Settings(dict[str, Any]):
    """A script's settings, as `settings["spread_ms"]` or as `settings.spread_ms`."""

    def __getattr__(self, name: str) -> Any:
        if name not in self:
            raise AttributeError(f'There is no setting {name}. Declare it in a comment: "# setting: {name} = 1; What it does."')
        return self[name]


class Data:
    """The good EEG channels of an average or of all trials. A test can make one itself.

    Attributes:
        samples: µV; channels × times for a remover, and trials × channels × times for a step. The script may change it.
        times_ms: The time of each sample, from the pulse.
        names: The channels' names.
        positions: channels × 3, in mm, with x to the right, y to the nose and z up. NaN where unknown.
        first_usable: For each channel, the index of the first sample after the pulse and after any clipping.
        settings: The values of the settings that the script declares.
        rate_hz: The sampling rate.
    """

    def __init__(self, samples: npt.ArrayLike, times_ms: npt.ArrayLike, names: Sequence[str], *,
                 positions: npt.ArrayLike | None = None, first_usable: npt.ArrayLike | None = None,
                 settings: Mapping[str, Any] | None = None, rate_hz: float | None = None,
                 trials: Callable[[], Array | None] = lambda: None) -> None:
        self.samples: Array = np.asarray(samples, float)
        self.times_ms: Array = np.asarray(times_ms, float)
        self.names = list(names)
        self.positions: Array = np.full((len(names), 3), np.nan) if positions is None else np.asarray(positions, float)
        usual = np.full(len(names), np.searchsorted(self.times_ms, 1.5))
        self.first_usable: npt.NDArray[np.int_] = np.asarray(usual if first_usable is None else first_usable).astype(int)
        self.settings = Settings(settings or {})
        self.rate_hz = rate_hz or 1000 / float(np.mean(np.diff(self.times_ms)))
        self.notes: list[str] = []
        self.doubts: list[str] = []
        self._load_trials = trials

    @functools.cached_property
    def trials(self) -> Array | None:
        """The accepted trials in µV, trials × channels × times, or None if there are none. They are fetched on first use."""
        return self.samples if self.samples.ndim == 3 else self._load_trials()

    def note(self, message: str) -> None:
        """Tell the user what was done, in the terminal and the report."""
        self.notes.append(str(message))

    def doubt(self, message: str) -> None:
        """Tell the user that the result may be wrong, and what to try."""
        self.doubts.append(str(message))

    def refuse(self, message: str) -> NoReturn:
        """Stop with a message and no traceback, because the data does not suit the method."""
        raise RefusalError(message)

    def to_mne(self) -> mne.EvokedArray | mne.EpochsArray:
        """Return a copy of the samples for MNE-Python, in volts and with positions: an Evoked, or Epochs in a step."""
        import mne

        info = eeg_info(self.names, self.rate_hz, self.positions)
        volts, start_s = self.samples * VOLTS_PER_MICROVOLT, self.times_ms[0] / 1000
        if self.samples.ndim == 2:
            return mne.EvokedArray(volts, info, tmin=start_s, verbose="error")
        return mne.EpochsArray(volts, info, tmin=start_s, verbose="error")

    def from_mne(self, changed: mne.Evoked | mne.BaseEpochs) -> Array:
        """Return what became of `to_mne()` in µV and in the shape of `samples`. A script may also return the object itself.

        Channels that were dropped or marked bad, and trials that were dropped, become NaN.
        """
        if len(changed.times) != len(self.times_ms) or abs(changed.times[-1] * 1000 - self.times_ms[-1]) > 1000 / self.rate_hz:
            raise ValueError("The result has other times than data.samples. Crop and resample with the steps of the pipeline.")
        result = np.full(self.samples.shape, np.nan)
        if changed.info["projs"] and not changed.proj:
            changed = changed.copy().apply_proj(verbose="error")
        names = [name for name in self.names if name in changed.ch_names and name not in changed.info["bads"]]
        rows, volts = [self.names.index(name) for name in names], changed.get_data(picks=names)
        if volts.ndim != result.ndim:
            raise ValueError("A step returns Epochs, and a remover an Evoked.")
        result[np.ix_(changed.selection, rows) if result.ndim == 3 else rows] = volts / VOLTS_PER_MICROVOLT
        return result


def eeg_info(names: Sequence[str], rate_hz: float, positions_mm: Array) -> mne.Info:
    """Describe EEG channels to MNE-Python, with those positions that are known."""
    import mne

    info = mne.create_info(list(names), rate_hz, "eeg", verbose="error")
    known = {name: place / 1000 for name, place in zip(names, positions_mm) if np.isfinite(place).all()}
    if known:
        info.set_montage(mne.channels.make_dig_montage(known, coord_frame="head"), on_missing="ignore", verbose="error")
    return info
