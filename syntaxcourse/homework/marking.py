"""`syntaxcourse check`: run a homework from the top, and mark it with the course's own checks."""

import json
import re
import tempfile
import textwrap
from collections.abc import Sequence
from contextlib import closing
from pathlib import Path
from typing import NamedTuple

from syntaxcourse.homework.catalogue import exercises_of
from syntaxcourse.homework.exercise import Exercise
from syntaxcourse.homework.kernel import CellFailure, Kernel
from syntaxcourse.homework.notebooks import CHECK_CALL, code_of, homework_of, read_notebook
from syntaxcourse.limits import MAX_CELL_SECONDS

_VERDICT = "__import__('syntaxcourse.homework.checking', fromlist=['_']).verdict_in_kernel"


class Mark(NamedTuple):
    exercise: Exercise
    passed: bool
    reason: str


def mark_notebook(path: Path, seconds: float = MAX_CELL_SECONDS) -> list[Mark]:
    """A mark for each exercise. Saved outputs, points and check cells count for nothing."""
    notebook = read_notebook(path)
    exercises = exercises_of(homework_of(notebook, path))
    cells = code_of(notebook)
    places = {exercise.id: _place_of(exercise, cells) for exercise in exercises}
    marks = {e.id: Mark(e, False, f"The notebook does not define {e.answer}.") for e in exercises}
    troubles: list[str] = []
    with (
        tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch,
        closing(Kernel(Path(scratch), seconds)) as kernel,
    ):
        for number, code in enumerate(cells):
            try:
                kernel.run(CHECK_CALL.sub("", code))
            except CellFailure as failure:
                troubles.append(f"Code cell {number + 1} {failure}.")
            due = [exercise for exercise in exercises if places[exercise.id] == number]
            marks |= {exercise.id: _mark(exercise, kernel, troubles) for exercise in due}
            if due:
                troubles = []
    return list(marks.values())


def _place_of(exercise: Exercise, cells: Sequence[str]) -> int | None:
    """The cell after which an answer stands complete: its last check, or else its definition."""
    name = re.escape(exercise.answer)
    definition = re.compile(rf"^\s*(def\s+{name}\b|{name}\s*(:[^=\n]*)?=(?!=))", re.MULTILINE)
    defining = [n for n, code in enumerate(cells) if definition.search(code)]
    checking = [n for n, code in enumerate(cells) if exercise.id in CHECK_CALL.findall(code)]
    in_time = [n for n in checking if not defining or n >= defining[0]]
    return max(in_time or defining, default=None)


def _mark(exercise: Exercise, kernel: Kernel, troubles: list[str]) -> Mark:
    try:
        verdict = json.loads(kernel.evaluate(f"{_VERDICT}({exercise.id!r}, globals())"))
    except CellFailure as failure:
        verdict = {"passed": False, "reason": f"Checking your answer {failure}."}
    reason = "" if verdict["passed"] else "\n".join([*troubles, verdict["reason"]])
    return Mark(exercise, verdict["passed"], reason)


def report(marks: Sequence[Mark]) -> str:
    lines = []
    for exercise, passed, reason in marks:
        score = f"{exercise.points * passed}/{exercise.points}"
        lines.append(f"{'✓' if passed else '✗'} {score}  {exercise.title} ({exercise.id})")
        if reason:
            lines.append(textwrap.indent(reason, "       "))
    earned = sum(mark.exercise.points for mark in marks if mark.passed)
    return "\n".join([*lines, f"Total: {earned}/{sum(mark.exercise.points for mark in marks)}"])
