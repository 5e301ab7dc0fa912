"""Reads recordings for Pulsebench through MNE-Python: the header at once, and samples by range."""

from __future__ import annotations

import contextlib
import functools
import io
import warnings
from pathlib import Path
from typing import Any

import mne
import numpy as np
from mne.io.constants import FIFF

from pulsebench.script import VOLTS_PER_MICROVOLT, Array, RefusalError

TYPES = {"eeg": "EEG", "ecog": "EEG", "seeg": "EEG", "dbs": "EEG", "eog": "EOG", "ecg": "ECG", "emg": "EMG", "stim": "TRIGGER"}
UNITS = {FIFF.FIFF_UNIT_T: "T", FIFF.FIFF_UNIT_T_M: "T/m", FIFF.FIFF_UNIT_V_M2: "V/m²", FIFF.FIFF_UNIT_CEL: "°C"}
# These hold the sum of a system's other trigger lines.
COMBINED_TRIGGERS = ("STI101", "STI 014")
CURRY_ENDINGS = (".dat", ".dap", ".rs3", ".cef", ".ceo", ".cdt.dpa", ".cdt.dpo", ".cdt.cef", ".cdt.ceo")


def _read_any(path: Path) -> Any:
    name = path.name.lower()
    if name.endswith((".fif", ".fif.gz")):
        kind = mne.what(path)
        if kind == "epochs":
            return mne.read_epochs(path, preload=False)
        if kind == "evoked":
            # Each condition becomes a trial with its own label.
            averages = mne.read_evokeds(path)
            labels = {one.comment or str(k + 1): k + 1 for k, one in enumerate(averages)}
            events = np.array([[k, 0, labels[one.comment or str(k + 1)]] for k, one in enumerate(averages)])
            return mne.EpochsArray(np.array([one.data for one in averages]), averages[0].info, events, averages[0].times[0], labels)
        if kind not in ("raw", "unknown"):
            raise RefusalError(f"it holds MNE-Python's {kind}, and no recording.")
        return mne.io.read_raw_fif(path)
    if name.endswith(".cnt"):
        # Two makers use this ending. Neuroscan's reader would take ANT's compressed samples for its own.
        with path.open("rb") as file:
            is_ant = file.read(4) in (b"RIFF", b"RF64")
        return mne.io.read_raw_ant(path) if is_ant else mne.io.read_raw_cnt(path)
    if name.endswith((".mff", ".raw")):
        return mne.io.read_raw_egi(path)
    return mne.io.read_raw(path)


@functools.lru_cache(maxsize=16)
def _opened(path: Path, _changed_ns: int) -> tuple[Any, list[str]]:
    mne.set_log_level("warning")
    with warnings.catch_warnings(record=True) as caught, contextlib.redirect_stdout(io.StringIO()):
        warnings.simplefilter("always")
        data = _read_any(path)
    said = [str(one.message) for one in caught if one.category is RuntimeWarning]
    return data, [text for text in dict.fromkeys(said) if "naming conventions" not in text]


def _is_volts(channel: dict[str, Any]) -> bool:
    return bool(channel["unit"] == FIFF.FIFF_UNIT_V and channel["kind"] != FIFF.FIFFV_STIM_CH)


def _channels(info: mne.Info) -> list[dict[str, Any]]:
    channels = []
    for index, channel in enumerate(info["chs"]):
        kind, place = TYPES.get(mne.channel_type(info, index), "MISC"), channel["loc"][:3] * 1000
        entry = {"name": channel["ch_name"], "type": kind, "bad": channel["ch_name"] in info["bads"],
                 "unit": "µV" if _is_volts(channel) else UNITS.get(channel["unit"], "")}
        channels.append(entry | dict(zip("xyz", place.tolist())) if kind == "EEG" and np.isfinite(place).all() and place.any() else entry)
    return channels


def _event(sample: float, label: object, length: float = 0, channels: tuple[str, ...] = ()) -> dict[str, Any]:
    return {"sample": round(sample), "label": str(label), "length": round(length), "channels": list(channels)}


def _events(raw: mne.io.BaseRaw) -> list[dict[str, Any]]:
    """The annotations, and the steps of the trigger channels that no annotation stands for."""
    rate_hz, marks = raw.info["sfreq"], raw.annotations
    events = [_event((onset - raw.first_time) * rate_hz, label, duration * rate_hz, names)
              for onset, label, duration, names in zip(marks.onset, marks.description, marks.duration, marks.ch_names)]
    marked = {event["sample"] + shift for event in events if not event["label"].upper().startswith(("BAD", "EDGE")) for shift in (-1, 0, 1)}
    lines = [name for name, kind in zip(raw.ch_names, raw.get_channel_types()) if kind == "stim"]
    lines = [name for name in COMBINED_TRIGGERS if name in lines][:1] or lines
    for name in lines:
        levels = raw.get_data(picks=[name])[0]
        # An analog line is left to Pulsebench, which finds its level.
        if np.array_equal(levels, np.round(levels)):
            steps = np.flatnonzero(levels[1:] > np.maximum(levels[:-1], 0)) + 1
            events += [_event(at, f"{levels[at]:.0f}" if len(lines) == 1 else f"{name} {levels[at]:.0f}")
                       for at in steps.tolist() if at not in marked]
    return events


def _files(path: Path, data: Any) -> list[str]:
    files = list(getattr(data, "filenames", []))
    if path.is_dir():
        files += sorted(path.iterdir())
    elif path.suffix.lower() in (".cdt", ".dap"):
        files += [path.with_name(path.stem + ending) for ending in CURRY_ENDINGS]
    return [str(file) for file in files if file and Path(file).is_file()]


def _header(path: Path, data: Any) -> dict[str, Any]:
    header = {"version": mne.__version__, "rateHz": data.info["sfreq"], "channels": _channels(data.info), "files": _files(path, data)}
    if isinstance(data, mne.io.BaseRaw):
        return header | {"samples": int(data.n_times), "events": _events(data)}
    length, labels = len(data.times), {code: label for label, code in data.event_id.items()}
    zero = int(np.argmin(np.abs(data.times)))
    return header | {"samples": len(data.events) * length, "trialSamples": length, "startMs": 1000 * float(data.times[0]),
                     "events": [_event(k * length + zero, labels.get(code, code)) for k, code in enumerate(data.events[:, 2])]}


def _samples(data: Any, start: int, count: int) -> Array:
    every = np.arange(len(data.ch_names))
    if isinstance(data, mne.io.BaseRaw):
        block = data.get_data(every, start, start + count)
    else:
        length = len(data.times)
        trials = data.get_data(every, item=slice(start // length, (start + count - 1) // length + 1), verbose="error")
        block = np.hstack(list(trials))[:, start % length:start % length + count]
    scales = np.array([1 / VOLTS_PER_MICROVOLT if _is_volts(channel) else 1 for channel in data.info["chs"]])
    return np.ascontiguousarray(block * scales[:, None], "<f8")


def serve(request: dict[str, Any]) -> dict[str, Any]:
    """Answer a request to `open` a recording, or to `read` some of it into a file."""
    path = Path(request["recording"])
    try:
        data, said = _opened(path, path.stat().st_mtime_ns)
        if request["call"] == "open":
            return _header(path, data) | {"warnings": said}
        with open(request["file"], "r+b") as file:
            file.write(_samples(data, request["from"], request["count"]).data)
        return {}
    except (RefusalError, ModuleNotFoundError):
        raise
    except Exception as failure:
        # Its readers raise all kinds of exception for a damaged file, or for a module that they lack.
        reason = " ".join(str(failure).split()) or type(failure).__name__
        raise RefusalError(f"MNE-Python {mne.__version__} could not read it ({reason}).") from failure
