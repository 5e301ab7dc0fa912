"""Calls a script's function on the arrays in a file, and leaves the result there."""

from __future__ import annotations

import functools
import importlib.machinery
import importlib.util
import math
import sys
from collections.abc import Callable
from pathlib import Path
from types import ModuleType
from typing import Any, BinaryIO

import numpy as np

from pulsebench.script import Array, Data

DOUBLE = np.dtype("<f8")


@functools.cache
def _load(script: str) -> ModuleType:
    # At the end of the path, so that a script named signal.py hides no library.
    sys.path.append(str(Path(script).parent))
    sys.argv = [script]
    loader = importlib.machinery.SourceFileLoader("pulsebench_script", script)
    module = importlib.util.module_from_spec(importlib.machinery.ModuleSpec(loader.name, loader, origin=script))
    module.__file__ = script
    sys.modules[loader.name] = module
    loader.exec_module(module)
    return module


def _read(file: BinaryIO, *shape: int) -> Array:
    return np.fromfile(file, DOUBLE, math.prod(shape)).reshape(shape)


def call(request: dict[str, Any], ask: Callable[[dict[str, Any]], dict[str, Any]]) -> dict[str, Any]:
    """Answer a request for `fit` or `apply`. `ask` sends a message to Pulsebench and returns its answer."""
    function = getattr(_load(request["script"]), request["call"])
    shape = tuple(request["shape"])
    channels, times = shape[-2:]

    def trials() -> Array | None:
        written = ask({"needsTrials": True})
        with open(written["file"], "rb") as own:
            return _read(own, written["count"], channels, times) if written["count"] else None

    with open(request["file"], "r+b") as file:
        samples, times_ms = _read(file, *shape), _read(file, times)
        first_usable, positions = _read(file, channels), _read(file, channels, 3)
        data = Data(samples, times_ms, request["names"], positions=positions, first_usable=first_usable,
                    settings=request["settings"], rate_hz=request["rateHz"], trials=trials)
        result = function(data)
        if result is None:
            return {"error": f"{request['call']}(data) returned nothing. End it with a return statement."}
        if hasattr(result, "ch_names"):
            result = data.from_mne(result)
        if isinstance(result, np.ma.MaskedArray):
            result = np.ma.filled(result.astype(float), np.nan)
        try:
            array = np.asarray(result)
        except ValueError:
            return {"error": f"{request['call']}(data) returned parts of different shapes. Return one array."}
        if array.dtype.kind not in "fiub":
            return {"error": f"{request['call']}(data) must return real numbers, not a {type(result).__name__} of {array.dtype}."}
        if array.shape == shape:
            file.seek(0)
            file.write(np.ascontiguousarray(array, DOUBLE).data)
    return {"shape": array.shape, "notes": data.notes, "doubts": data.doubts}
