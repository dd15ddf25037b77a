"""Measure the course's speed, and print the table of docs/results.md: `python -m benchmarks`.

The exit status is 1 if a target is missed.
"""

import argparse
import os
import platform
import sys
from pathlib import Path

from benchmarks import atis, notebooks
from benchmarks.result import ROOT

parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("--corpora", type=Path, default=ROOT.parent / "shared" / "corpora")
parser.add_argument("--only", choices=["atis", "redraw", "lectures"])
options = parser.parse_args()
suites = {
    "atis": lambda: atis.measure(options.corpora / "large_grammars.zip"),
    "redraw": notebooks.measure_redraws,
    "lectures": notebooks.measure_lectures,
}

machine = f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores"
print(f"{machine}, Python {platform.python_version()}\n")
print("| Measure | Result | Target |\n|:--|:--|:--|")
missed = False
for name, suite in suites.items():
    for result in suite() if options.only in (None, name) else ():
        target = result.target + ("" if result.met else ", MISSED")
        print(f"| {result.measure} | {result.value} | {target} |", flush=True)
        missed |= not result.met
sys.exit(missed)
