"""Reads a job's folder of results."""

from __future__ import annotations

import functools
import json
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from pulsebench.script import VOLTS_PER_MICROVOLT, eeg_info

if TYPE_CHECKING:
    import mne
    import pandas as pd

# The response that a job is about; tep and stability write the first.
MAIN_FILES = ("tep", "difference", "ssep")
TEXT_COLUMNS = ("channel", "channels", "label", "method", "neighbour", "recording", "subject")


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
        import pandas as pd

        return {file.stem: pd.read_csv(file, dtype=dict.fromkeys(TEXT_COLUMNS, str), keep_default_na=False, na_values=["NaN", ""])
                for file in sorted(self.folder.glob("*.csv"))}

    @functools.cached_property
    def evoked(self) -> mne.EvokedArray:
        """The TEP, the SSEP or a contrast's difference."""
        for name in MAIN_FILES:
            if (self.folder / f"{name}.csv").is_file():
                return self.read_evoked(name)
        parts = sorted(file.parent.name for file in self.folder.glob("*/tep.csv"))
        raise ValueError("This job has no single response." + (f' Choose one, as in read_evoked("{parts[0]}/tep").' if parts else ""))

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
