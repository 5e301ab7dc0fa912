"""Finds and runs the Java program."""

from __future__ import annotations

import json
import os
import shutil
import subprocess
import sys
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

BAD_INPUT = 2
CLEAN_UP_SECONDS = 30


class PulsebenchError(RuntimeError):
    """The program was not found, or has failed."""


class InputError(PulsebenchError, ValueError):
    """The call is wrong or the input is unusable. The message names the cause and the remedy."""


def _origin() -> Path:
    """The folder that pip installed this package from, which it records as PEP 610 says."""
    from importlib import metadata
    from urllib.parse import urlparse
    from urllib.request import url2pathname

    try:
        url = urlparse(json.loads(metadata.distribution("pulsebench").read_text("direct_url.json") or "{}").get("url", ""))
    except metadata.PackageNotFoundError:
        url = urlparse("")
    return Path(url2pathname(url.path)) if url.scheme == "file" else Path(__file__).resolve().parents[1]


def find() -> str:
    """Return the launcher: the one in PULSEBENCH, else that of the archive or clone that this package came from, else the PATH's."""
    name = "pulsebench.cmd" if os.name == "nt" else "pulsebench"
    if named := os.environ.get("PULSEBENCH"):
        candidates = [named]
    else:
        origin = _origin()
        in_clone = origin.parent.name == "org.pulsebench.scripts"
        candidates = [str(origin.parents[2] / name if in_clone else origin.parent / "bin" / name), name]
    for candidate in candidates:
        if found := shutil.which(candidate):
            return found
    raise PulsebenchError(f"Pulsebench was not found as {' or '.join(candidates)}. Name its launcher in the variable PULSEBENCH.")


def _text(value: object) -> str:
    if isinstance(value, Iterable) and not isinstance(value, str):
        return ",".join(map(str, value))
    return str(value)


def flag(name: str) -> str:
    """Return the flag of a keyword. One that Python reserves ends in an underscore."""
    return "--" + name.rstrip("_").replace("_", "-")


def flags(options: Mapping[str, object], files: Sequence[str]) -> list[str]:
    """Turn keywords into flags. Those in `files` are repeated for each item, since a file's name may hold a comma."""
    words = []
    for name, value in options.items():
        word = flag(name)
        if isinstance(value, Mapping):
            words += [f"{word}={key}={_text(own)}" for key, own in value.items()]
        elif name in files and isinstance(value, (list, tuple)):
            words += [f"{word}={own}" for own in value]
        elif value is not None and value is not False:
            words.append(word if value is True else f"{word}={_text(value)}")
    return words


def run(arguments: Sequence[str]) -> str:
    """Run a command, and return what it printed."""
    # This Python has MNE, which reads the objects that we pass, and the user's own packages, which scripts need.
    environment = {"PULSEBENCH_PYTHON": sys.executable, **os.environ}
    with subprocess.Popen([find(), *arguments], stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.PIPE,
                          env=environment, encoding="utf-8", errors="replace") as process:
        try:
            printed, progress = process.communicate()
        except KeyboardInterrupt:
            # Asked in this way, it takes its unfinished files away.
            process.terminate()
            process.communicate(timeout=CLEAN_UP_SECONDS)
            raise
    if process.returncode != 0:
        message = ("\n" + progress).rpartition("\nError: ")[2].strip()
        raise InputError(message) if process.returncode == BAD_INPUT else PulsebenchError(message)
    return printed


def info(file: str | os.PathLike[str]) -> dict[str, Any]:
    """Describe a recording as Pulsebench reads it: its rate, channels and events."""
    described: dict[str, Any] = json.loads(run(["info", "--json", "--", str(file)]))
    return described
