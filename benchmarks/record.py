"""The one results file, and the table that the manual quotes from it."""

import json
import os
import platform
from collections.abc import Iterable
from typing import Any

from benchmarks.result import ROOT, Data, Result
from syntaxcourse.corpora.recorded import RESULTS

PAGE = ROOT / "docs" / "results.md"


def record(suite: str, findings: Iterable[Result | Data]) -> bool:
    """Replace one suite's figures. Return whether it met all its targets."""
    machine = f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores"
    entry: dict[str, Any] = {"machine": f"{machine}, Python {platform.python_version()}"}
    entry |= {"rows": [], "data": {}}
    for finding in findings:
        if isinstance(finding, Data):
            entry["data"][finding.name] = finding.content
        else:
            entry["rows"].append(finding._asdict())
            print(_row(finding), flush=True)
    suites = json.loads(RESULTS.read_text(encoding="utf-8")) | {suite: entry}
    RESULTS.write_text(json.dumps(suites, indent=1, ensure_ascii=False) + "\n", encoding="utf-8")
    PAGE.write_text(page_text(), encoding="utf-8")
    return all(row["met"] for row in entry["rows"])


def page_text() -> str:
    """The page as it stands, with its figures taken from the results file."""
    suites = json.loads(RESULTS.read_text(encoding="utf-8")).values()
    machines = "; ".join(dict.fromkeys(suite["machine"] for suite in suites))
    rows = [_row(Result(**row)) for suite in suites for row in suite["rows"]]
    table = "\n".join(["| Measure | Result | Target |", "|:--|:--|:--|", *rows])
    head, _, rest = PAGE.read_text(encoding="utf-8").partition("## Figures")
    return f"{head}## Figures\n\n{machines}\n\n{table}\n\n{rest[rest.index('## Method') :]}"


def _row(result: Result) -> str:
    return f"| {result.measure} | {result.value} | {result.target}{', MISSED' * (not result.met)} |"
