"""One function for each job. MNE objects reach the program as FIF files."""

from __future__ import annotations

import functools
import json
import os
import shutil
import tempfile
import warnings
import weakref
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from pulsebench import _program
from pulsebench._result import DoubtWarning, Result

if TYPE_CHECKING:
    from typing import TypeAlias

    import mne

    File: TypeAlias = str | os.PathLike[str]
    Input: TypeAlias = File | mne.io.BaseRaw | mne.BaseEpochs | mne.Evoked


class _Scratch:
    """A temporary folder that goes with the last result that needs it."""

    def __init__(self) -> None:
        self.folder = Path(tempfile.mkdtemp(prefix="pulsebench"))
        self.saved: list[Path] = []
        self.positions: dict[str, Any] = {}
        weakref.finalize(self, shutil.rmtree, self.folder, ignore_errors=True)

    def as_file(self, value: Any) -> Any:
        """Save an MNE object, also within a list or a dictionary, and return its path. Return anything else as it is."""
        if isinstance(value, (list, tuple)):
            return [self.as_file(item) for item in value]
        if isinstance(value, Mapping):
            return {key: self.as_file(item) for key, item in value.items()}
        if not hasattr(value, "ch_names") or not hasattr(value, "info"):
            return value
        import mne

        kind = "raw" if isinstance(value, mne.io.BaseRaw) else "epo" if isinstance(value, mne.BaseEpochs) else "ave"
        file = self.folder / "input" / f"recording{len(self.saved) + 1}_{kind}.fif"
        file.parent.mkdir(exist_ok=True)
        # Saving Epochs drops their bad trials, which must not happen to the caller's.
        (value.copy() if kind == "epo" else value).save(file, **({} if kind == "ave" else {"fmt": "double"}), verbose="error")
        self.saved.append(file)
        places = {own["ch_name"]: 1000 * own["loc"][:3] for own in value.info["chs"]}
        self.positions = {name: at for name, at in places.items() if np.linalg.norm(at) > 0} | self.positions
        return file


def _listed_positions(file: File) -> dict[str, Any]:
    return {channel["name"]: channel["positionMm"] for channel in info(file)["channels"] if channel.get("positionMm")}


def _job(command: str, inputs: Sequence[object], out: File | None, options: Mapping[str, object]) -> Result:
    scratch = _Scratch()
    folder = Path(out).absolute() if out is not None else scratch.folder / "results"
    try:
        files = [str(file) for file in scratch.as_file(list(inputs))]
        _program.run([command, *_program.flags({**scratch.as_file(options), "out": folder}), "--", *files])
    finally:
        shutil.rmtree(scratch.folder / "input", ignore_errors=True)
    electrodes = options.get("electrodes")
    table = Path(electrodes).absolute() if isinstance(electrodes, (str, os.PathLike)) else None
    recordings = [Path(file).absolute() for file in files if Path(file).is_file()]
    listed = functools.cache(_listed_positions)

    def positions(file: Path) -> Mapping[str, Any]:
        sources = [table, file.with_name("tep.vhdr"), *recordings, file]
        return scratch.positions if scratch.positions and not table else listed(next(source for source in sources if source and source.is_file()))

    result = Result(folder, positions, scratch)
    for doubt in result.doubts:
        warnings.warn(doubt.message, DoubtWarning, stacklevel=3)
    return result


def tep(recording: Input, out: File | None = None, **options: object) -> Result:
    """Clean and average a TMS-EEG recording, as in `tep(raw, pipeline="auto", set={"epoch.toMs": 400})`."""
    return _job("tep", [recording], out, options)


def stability(recording: Input, out: File | None = None, **options: object) -> Result:
    """Find the number of pulses from which the TEP is stable."""
    return _job("stability", [recording], out, options)


def contrast(*recordings: Input, out: File | None = None, **options: object) -> Result:
    """Test two conditions against each other: one recording with `events=["A", "B"]`, two recordings, or a study's results."""
    return _job("contrast", recordings, out, options)


def compare(*recordings: Input, out: File | None = None, **options: object) -> Result:
    """Rank removers or pipelines. `results={"mine": evoked}` adds finished results. Without recordings, run the leaderboard."""
    return _job("compare", recordings, out, options)


def ssep(*, right: Input | None = None, left: Input | None = None, out: File | None = None, **options: object) -> Result:
    """Map the central sulcus from the responses to the right or the left median nerve, or both."""
    return _job("ssep", [], out, {"right": right, "left": left, **options})


def study(source: File, out: File | None = None, **options: object) -> Result:
    """Run a job on every recording of a folder or a table. With the same `out`, a later call resumes."""
    return _job("study", [source], out, options)


def stats(model: str, *tables: File, out: File | None = None, **options: object) -> Result:
    """Fit a mixed model ("lme") or estimating equations ("gee") to tables, or run a paired test ("ttest")."""
    return _job("stats", [model, *tables], out, options)


def simulate(scenario: str, out: File | None = None, **options: object) -> Result:
    """Write recording.vhdr with a known response, which `read_evoked("truth")` gives."""
    return _job("simulate", [scenario], out, options)


def info(file: File) -> dict[str, Any]:
    """Describe a recording as Pulsebench reads it: its rate, channels and events."""
    described: dict[str, Any] = json.loads(_program.run(["info", "--json", "--", str(file)]))
    return described
