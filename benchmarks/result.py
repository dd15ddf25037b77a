from pathlib import Path
from typing import Any, NamedTuple

ROOT = Path(__file__).resolve().parent.parent


class Result(NamedTuple):
    measure: str
    value: str
    target: str = ""
    met: bool = True


class Data(NamedTuple):
    """Figures for a lecture to plot."""

    name: str
    content: Any
