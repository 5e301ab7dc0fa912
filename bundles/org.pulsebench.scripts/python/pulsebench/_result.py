"""Reads a job's folder of results."""

from __future__ import annotations

import functools
import json
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from pulsebench import _program
from pulsebench.script import VOLTS_PER_MICROVOLT, eeg_info

if TYPE_CHECKING:
    import mne
    import pandas as pd

# The response that a job is about; tep and stability write the first.
MAIN_FILES = ("tep", "difference", "ssep")
TEXT_COLUMNS = ("channel", "channels", "label", "method", "neighbour", "reason", "recording", "subject")
TRIAL_ENDINGS = ("set", "vhdr", "csv")
# The event of a trial that had no marker, as in the files of trials.
UNMARKED = "TMS"


class DoubtWarning(UserWarning):
    """A result may be wrong."""


@dataclass(frozen=True)
class Finding:
    """A note, which tells what was done, or a doubt, which says that the result may be wrong. Trials count from 1."""

    code: str
    level: str
    message: str
    channels: tuple[str, ...]
    trials: tuple[int, ...]
    from_ms: float | None
    to_ms: float | None


def _unquoted(label: str) -> str:
    """Pulsebench puts an apostrophe before a label that a spreadsheet would take for a formula."""
    return label[1:] if label[:2] in ("'=", "'+", "'-", "'@") else label


def _read_table(file: Path) -> pd.DataFrame:
    import pandas as pd

    return pd.read_csv(file, dtype=dict.fromkeys(TEXT_COLUMNS, str), keep_default_na=False, na_values=["NaN", ""])


def _trial_volts(file: Path, channels: int) -> Any:
    """Read the trials end to end, as samples × channels."""
    import mne
    import pandas as pd

    if file.suffix == ".vhdr":
        return mne.io.read_raw_brainvision(file, verbose="error").get_data().T
    microvolts = np.fromfile(file.with_suffix(".fdt"), "<f4") if file.suffix == ".set" else pd.read_csv(file).to_numpy(float)[:, -channels:]
    return microvolts.astype(float) * VOLTS_PER_MICROVOLT


class Result:
    """What a job wrote. Files are read when they are first asked for.

    Attributes:
        folder: Where the files lie.
        summary: The contents of summary.json.
        findings: The doubts, and then the notes.
    """

    def __init__(self, folder: Path, positions: Callable[[Path], Mapping[str, Any]], owner: object = None) -> None:
        """`positions` gives the channels' places in mm for a file of results. `owner` is kept alive with the result."""
        self.folder = folder
        self.summary: dict[str, Any] = json.loads((folder / "summary.json").read_bytes())
        self.findings = [Finding(one["code"], one["level"], one["message"], tuple(one["channels"]), tuple(one["trials"]),
                                 one["fromMs"], one["toMs"]) for one in self.summary.get("findings", [])]
        self._positions, self._owner = positions, owner

    def __repr__(self) -> str:
        return f"<Result in {self.folder}: {len(self.doubts)} doubts, {len(self.findings) - len(self.doubts)} notes>"

    def __getitem__(self, name: str) -> Result:
        """Return the result of one condition, or of one recording of a study, by the name of its folder."""
        if not (self.folder / name / "summary.json").is_file():
            raise KeyError(f"{name} is none of {sorted(file.parent.name for file in self.folder.glob('*/summary.json'))}.")
        return Result(self.folder / name, self._positions, self._owner)

    @property
    def doubts(self) -> list[Finding]:
        """The findings that say that the result may be wrong."""
        return [one for one in self.findings if one.level == "doubt"]

    @property
    def report(self) -> Path:
        """The report, for a browser."""
        return self.folder / "report.html"

    @functools.cached_property
    def tables(self) -> dict[str, pd.DataFrame]:
        """Every CSV file of the folder by its name, such as "peaks", in the units that its columns name."""
        return {file.stem: _read_table(file) for file in sorted(self.folder.glob("*.csv"))}

    @functools.cached_property
    def evoked(self) -> mne.EvokedArray:
        """The TEP, the SSEP or a contrast's difference."""
        for name in MAIN_FILES:
            if (self.folder / f"{name}.csv").is_file():
                return self.read_evoked(name)
        parts = sorted(file.parent.name for file in self.folder.glob("*/tep.csv"))
        raise ValueError("This job has no single response." + (f' Choose one, as in read_evoked("{parts[0]}/tep").' if parts else ""))

    @functools.cached_property
    def epochs(self) -> mne.EpochsArray:
        """The trials that were averaged, from a job that was given `trials="set"`, "vhdr" or "csv".

        Their events have the markers' labels, `metadata` has the rows of trial-table.csv, and `drop_log` says why others were rejected.
        """
        import mne

        file = next((own for ending in TRIAL_ENDINGS if (own := self.folder / f"trials.{ending}").is_file()), None)
        if file is None or not (self.folder / "trial-table.csv").is_file():
            parts = sorted(own.parent.name for own in self.folder.glob("*/trial-table.csv"))
            raise ValueError(f'Choose whose trials, as in result["{parts[0]}"].epochs.' if parts
                             else 'These results hold no trials with their table. Run the job with trials="set".')
        table, layout = _read_table(self.folder / "trial-table.csv").fillna({"label": "", "reason": ""}), _program.info(file)
        table["label"] = table["label"].map(_unquoted)
        kept = table[table["kept"] == "yes"].drop(columns=["kept", "reason"]).reset_index(drop=True)
        names, rate_hz, positions = [own["name"] for own in layout["channels"]], layout["samplingRate"], self._positions(file)
        volts = _trial_volts(file, len(names)).reshape(len(kept), layout["samples"], len(names)).transpose(0, 2, 1)
        info = eeg_info(names, rate_hz, np.array([positions.get(own, (np.nan,) * 3) for own in names], float))
        info["bads"] = [own for c, own in enumerate(names) if np.isnan(volts[:, c]).all()]
        labels = kept["label"].replace("", UNMARKED)
        codes = {label: code for code, label in enumerate(sorted(set(labels)), 1)}
        events = np.column_stack([np.round(kept["time_s"] * rate_hz), np.zeros(len(kept)), labels.map(codes)]).astype(int)
        # The trials of other conditions have no row, and MNE calls such trials ignored.
        reasons = {number: (reason,) if reason else () for number, reason in zip(table["trial"], table["reason"])}
        drop_log = tuple(reasons.get(number, ("IGNORED",)) for number in range(1, max(reasons) + 1))
        return mne.EpochsArray(volts, info, events, layout["trialStartMs"] / 1000, codes, metadata=kept,
                               selection=kept["trial"].to_numpy() - 1, drop_log=drop_log, verbose="error")

    def read_evoked(self, name: str) -> mne.EvokedArray:
        """Read a file in the shape of tep.csv, such as "standard-error", "artifact" or a comparison's "nnls/tep".

        It is in volts and has positions. A channel that could not be cleaned is NaN, and is in `info["bads"]`.
        """
        import mne
        import pandas as pd

        file = self.folder / f"{name}.csv"
        table = pd.read_csv(file, index_col=0)
        times_ms, names, positions = table.index.to_numpy(float), [_unquoted(own) for own in table.columns], self._positions(file)
        # The times in the file are rounded.
        rate_hz = float(f"{1000 * (len(times_ms) - 1) / (times_ms[-1] - times_ms[0]):.6g}")
        info = eeg_info(names, rate_hz, np.array([positions.get(own, (np.nan,) * 3) for own in names], float))
        microvolts = table.to_numpy(float).T
        info["bads"] = [own for own, trace in zip(names, microvolts) if np.isnan(trace).all()]
        trials = self.summary.get("trials")
        count = trials["accepted"] if isinstance(trials, dict) else 1
        return mne.EvokedArray(microvolts * VOLTS_PER_MICROVOLT, info, times_ms[0] / 1000, name, count, verbose="error")
