#!/usr/bin/python3
"""Measures how often a confident SSEP label is right, on good grids and on those that mislead.

Exits with 1 if under 98% of the confident labels of runs without a doubt are right,
if a good grid raises a doubt, or if an artifact alone gives a reversal.
"""
import argparse
import csv
import json
import pathlib
import subprocess
import sys
import tempfile

GOOD = ("ssep", "ssep-ecog")
MISLEADING = ("ssep-radial", "ssep-one-row", "ssep-early", "ssep-late", "ssep-inverted",
              "ssep-artifact", "ssep-artifact-only")

parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("pulsebench", help="the program to run")
parser.add_argument("--subjects", type=int, default=10)
args = parser.parse_args()


def table(path):
    with open(path, newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))


def subject(folder, scenario, seed):
    """Returns the summary, and for each label its confidence and whether it is right."""
    sim, out = folder / "sim", folder / "out"
    scalp = scenario == "ssep"
    for call in (
            ["simulate", scenario, f"--seed={seed}", f"--out={sim}", "--set=simulator.rateHz=1200",
             f"--set=simulator.trials={300 if scalp else 120}"],
            ["ssep", f"--electrodes={sim / 'electrodes.csv'}", f"--out={out}",
             *(f"--{hand}={sim / hand}.vhdr" for hand in ("right", "left")[:1 + scalp])]):
        subprocess.run([args.pulsebench, *call], check=True, capture_output=True)
    truth = {row["channel"]: row["label"] for row in table(sim / "truth.csv")}
    labels = [(float(row["confidence"]), row["label"] == truth[row["channel"]])
              for row in table(out / "channels.csv") if row["label"] in ("anterior", "posterior")]
    return json.loads((out / "summary.json").read_text(encoding="utf-8")), labels


missed = False
print("scenario: maps, runs with a doubt, right of all, of confident, of undoubted")
for scenario in GOOD + MISLEADING:
    maps, doubted, every, confident, trusted = 0, 0, [], [], []
    for seed in range(1, args.subjects + 1):
        with tempfile.TemporaryDirectory() as name:
            summary, labels = subject(pathlib.Path(name), scenario, seed)
        has_doubt = any(finding["level"] == "doubt" for finding in summary["findings"])
        sure = [right for confidence, right in labels if confidence >= 0.95]
        maps += summary["reversal"]
        doubted += has_doubt
        every += [right for _, right in labels]
        confident += sure
        trusted += [] if has_doubt else sure
    print(f"{scenario}: {maps}, {doubted},",
          ", ".join(f"{sum(part)}/{len(part)}" for part in (every, confident, trusted)), flush=True)
    missed |= sum(trusted) < 0.98 * len(trusted)
    missed |= doubted > 0 if scenario in GOOD else scenario == "ssep-artifact-only" and maps > 0
sys.exit(missed)
