"""Runs Pulsebench's jobs on files or on MNE-Python objects, and returns MNE objects, tables and findings.

    import pulsebench

    result = pulsebench.tep(raw, pipeline="auto")
    result.evoked.plot_joint()

Every number is computed by the Java program, as on the command line. A keyword is the flag of the same name: `trigger_delay=3` is
`--trigger-delay 3`, a list is joined by commas, `True` is a flag without a value, and `set` is a dictionary. Without `out`, the
results lie in a temporary folder for as long as the `Result` lives.
"""

from pulsebench._jobs import (
    compare,
    contrast,
    simulate,
    ssep,
    stability,
    stats,
    study,
    tep,
)
from pulsebench._program import InputError, PulsebenchError, info
from pulsebench._result import DoubtWarning, Finding, Result

__all__ = [
    "DoubtWarning",
    "Finding",
    "InputError",
    "PulsebenchError",
    "Result",
    "compare",
    "contrast",
    "info",
    "simulate",
    "ssep",
    "stability",
    "stats",
    "study",
    "tep",
]
