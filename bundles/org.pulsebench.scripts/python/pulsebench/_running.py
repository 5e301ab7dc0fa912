"""Runs a job. MNE objects reach the program as FIF files."""

from __future__ import annotations

import difflib
import functools
import inspect
import os
import shutil
import tempfile
import warnings
import weakref
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, ParamSpec

import numpy as np

from pulsebench import _program
from pulsebench._result import DoubtWarning, Result

if TYPE_CHECKING:
    from typing import TypeAlias

    import mne

    File: TypeAlias = str | os.PathLike[str]
    Input: TypeAlias = File | mne.io.BaseRaw | mne.BaseEpochs | mne.Evoked

Arguments = ParamSpec("Arguments")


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
    return {channel["name"]: channel["positionMm"] for channel in _program.info(file)["channels"] if channel.get("positionMm")}


def job(function: Callable[Arguments, Result]) -> Callable[Arguments, Result]:
    """Make a mistyped keyword an InputError with a suggestion, as a mistyped flag is."""
    known = inspect.signature(function).parameters

    @functools.wraps(function)
    def checked(*args: Arguments.args, **kwargs: Arguments.kwargs) -> Result:
        for name in kwargs:
            if name not in known:
                nearest = difflib.get_close_matches(name, known, 1, 0)[0]
                raise _program.InputError(f'{function.__name__} has no option "{name}". Did you mean "{_program.flag(nearest)}"? Its keyword is {nearest}.')
        return function(*args, **kwargs)

    return checked


def several(recording: Input | Sequence[Input]) -> Sequence[object]:
    """Take one recording as a list of one."""
    return recording if isinstance(recording, (list, tuple)) else [recording]


def run(command: str, inputs: Sequence[object], options: Mapping[str, Any], out: File | None, files: Sequence[str] = ()) -> Result:
    """Run a command. The options named in `files` are lists of files."""
    scratch = _Scratch()
    folder = Path(out).absolute() if out is not None else scratch.folder / "results"
    try:
        paths = [str(file) for file in scratch.as_file(list(inputs))]
        _program.run([command, *_program.flags({**scratch.as_file(options), "out": folder}, files), "--", *paths])
    finally:
        shutil.rmtree(scratch.folder / "input", ignore_errors=True)
    electrodes = options.get("electrodes")
    table = Path(electrodes).absolute() if isinstance(electrodes, (str, os.PathLike)) else None
    recordings = [Path(file).absolute() for file in paths if Path(file).is_file()]
    listed = functools.cache(_listed_positions)

    def positions(file: Path) -> Mapping[str, Any]:
        sources = [table, file.with_name("tep.vhdr"), *recordings, file]
        return scratch.positions if scratch.positions and not table else listed(next(source for source in sources if source and source.is_file()))

    result = Result(folder, positions, scratch)
    for doubt in result.doubts:
        warnings.warn(doubt.message, DoubtWarning, stacklevel=4)
    return result
