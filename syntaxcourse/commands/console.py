"""Warnings and progress, which go to standard error."""

import sys
from collections.abc import Iterable
from typing import TypeVar

Item = TypeVar("Item")


def say(message: str) -> None:
    print(message, file=sys.stderr)


def with_progress(items: Iterable[Item], total: int, unit: str) -> Iterable[Item]:
    """A bar on a terminal. In a log, only a long job shows one, and it seldom redraws."""
    from tqdm import tqdm  # slow to import

    pace = {"delay": 0.5} if sys.stderr.isatty() else {"delay": 2, "mininterval": 5}
    bar: Iterable[Item] = tqdm(items, total=total, unit=f" {unit}", **pace)
    return bar
