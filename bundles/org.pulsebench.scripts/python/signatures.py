"""Writes pulsebench/_jobs.py from the options of the product, so that the functions' keywords cannot drift from its flags.

    python3 bundles/org.pulsebench.scripts/python/signatures.py [LAUNCHER]

The launcher is by default the clone's. A test of the package fails while the file is out of date.
"""

import json
import keyword
import subprocess
import sys
import textwrap
from pathlib import Path

HERE = Path(__file__).resolve().parent
WIDTH = 132

# For each job: what stands before its keywords, the inputs that this gives, and what it does.
JOBS = {
    "tep": ("recording: Input | Sequence[Input], out: File | None = None, *", "several(recording)",
            'Clean and average a TMS-EEG recording, as in `tep(raw, pipeline="auto", set={"epoch.toMs": 400})`.'),
    "stability": ("recording: Input, out: File | None = None, *", "[recording]", "Find the number of pulses from which the TEP is stable."),
    "contrast": ("*recordings: Input, out: File | None = None", "recordings",
                 'Test two conditions against each other: one recording with `events=["A", "B"]`, two recordings, or a study\'s results.'),
    "compare": ("*recordings: Input, out: File | None = None", "recordings",
                'Rank removers or pipelines. `results={"mine": evoked}` adds finished results. Without recordings, run the leaderboard.'),
    "ssep": ("*, out: File | None = None", "[]", "Map the central sulcus from the responses to the right or the left median nerve, or both."),
    "study": ("source: File, out: File | None = None, *", "[source]",
              "Run a job on every recording of a folder or a table. With the same `out`, a later call resumes."),
    "stats": ("model: str, *tables: File, out: File | None = None", "[model, *tables]",
              'Fit a model to tables: "lm", "lme", "gee", "ttest", "welch", "cor" or "icc".'),
    "simulate": ("scenario: str, out: File | None = None, *", "[scenario]",
                 'Write recording.vhdr with a known response, which `read_evoked("truth")` gives.'),
}
SCALARS = {"boolean": "bool", "int": "int", "integer": "int", "long": "int", "double": "float", "string": "str", "path": "File"}
# The files that an MNE object can stand for.
RECORDINGS = ("right", "left", "truth")
HEAD = '''"""One function for each job. signatures.py writes this file from the product's options: change those, and run it again."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING{literal}

from pulsebench._running import job, run, several

if TYPE_CHECKING:
    from pulsebench._result import Result
    from pulsebench._running import File, Input
'''


def name_of(option):
    name = option["flag"][2:].replace("-", "_")
    return name + "_" if keyword.iskeyword(name) else name


def declaration(option):
    """None leaves the value to the product, whose default an edition or a pipeline file may change."""
    one = f"Literal[{json.dumps(option['choices'])[1:-1]}]" if option["type"] == "choice" else SCALARS[option["type"]]
    one = "Input" if one == "File" and name_of(option) in RECORDINGS else one
    if option["takes"] == "map":
        return f"{name_of(option)}: Mapping[str, object] | None = None"
    if option["takes"] == "list":
        one += f" | Sequence[{one}]" + (" | Mapping[str, object]" if "=" in option["placeholder"] else "")
    return f"{name_of(option)}: " + ("bool = False" if one == "bool" else f"{one} | None = None")


def described(option):
    default = f" Default: {option['default']} {option['unit']}".rstrip() + "." if option["default"] not in ("", "false") else ""
    text = f"{name_of(option)}: {option['help']}{default}".replace("\\", "\\\\")
    return textwrap.fill(text, WIDTH, initial_indent=" " * 8, subsequent_indent=" " * 12, break_on_hyphens=False)


def function(name, settings):
    head, inputs, summary = JOBS[name]
    options = [one for one in settings if one["flag"] not in ("", "--out")]
    files = [name_of(one) for one in options if (one["type"], one["takes"]) == ("path", "list")]
    lists = f", files={json.dumps(files)}" if files else ""
    pairs = " ".join(f'"{name_of(one)}":{name_of(one)},' for one in options)
    return "\n".join([
        "", "", "@job", f"def {name}(", f"    {head},", *(f"    {declaration(one)}," for one in options), ") -> Result:",
        f'    """{summary}', "", "    Args:", *map(described, options), '    """',
        "    options = {", textwrap.indent(textwrap.fill(pairs, WIDTH - 8).replace(":", ": "), " " * 8), "    }",
        f'    return run("{name}", {inputs}, options, out{lists})', ""])


def source(launcher):
    """Return the text of _jobs.py for the product that a launcher starts."""
    listed = json.loads(subprocess.run([launcher, "plugins", "--json"], stdout=subprocess.PIPE, check=True).stdout)
    commands = {one["id"]: one["settings"] for one in listed["plugins"] if one["point"] == "commands"}
    functions = "".join(function(name, commands[name]) for name in JOBS)
    return HEAD.format(literal=", Literal" if "Literal[" in functions else "") + functions


if __name__ == "__main__":
    (HERE / "pulsebench" / "_jobs.py").write_text(source(sys.argv[1] if len(sys.argv) > 1 else HERE.parents[2] / "pulsebench"), encoding="utf-8")
