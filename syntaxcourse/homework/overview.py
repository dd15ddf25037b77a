"""For chapter 0: whether the set-up works, and how far the learner has come."""

from collections.abc import Callable
from pathlib import Path

from syntaxcourse.constituency import parse
from syntaxcourse.corpora import load_grammar
from syntaxcourse.draw.page import Page, table
from syntaxcourse.draw.plot import draw_plot
from syntaxcourse.draw.values import page_of
from syntaxcourse.errors import CourseError
from syntaxcourse.homework.catalogue import HOMEWORKS, exercises_of
from syntaxcourse.homework.notebooks import read_notebook


def check_setup() -> Page:
    """Try each thing that the course relies on, and say what is broken."""

    def widget() -> object:
        from syntaxcourse.widgets import tree_editor

        return tree_editor("(S works)")

    trials: dict[str, Callable[[], object]] = {
        "Parsing and trees": lambda: page_of(parse("book", load_grammar("l1")).best()),
        "Graphs": lambda: page_of(parse("book", load_grammar("l1"))),
        "Plots": lambda: draw_plot([1, 2], {"line": [1, 2]}, "x", "y"),
        "Widgets": widget,
    }
    rows = []
    for name, trial in trials.items():
        try:
            trial()
            rows.append((name, "✓ ready"))
        except Exception as error:  # whatever it is, the learner needs to see it
            rows.append((name, f"✗ {error}. Delete .venv and run `python course.py` again."))
    return table(["Part", "State"], rows)


def progress(folder: str | Path = "../exercises") -> Page:
    """The points that the checks gave in each homework, as it was last saved."""
    if not Path(folder).is_dir():
        raise CourseError(f"There is no folder {folder}. Give progress() the exercises folder.")
    rows = []
    for homework in HOMEWORKS:
        exercises = exercises_of(homework)
        try:
            passed = _passed_in(Path(folder) / f"{homework}.ipynb")
        except CourseError:
            rows.append((homework, "the notebook is missing or damaged", ""))
            continue
        dots = " ".join("●" if exercise.id in passed else "○" for exercise in exercises)
        earned = sum(exercise.points for exercise in exercises if exercise.id in passed)
        rows.append((homework, dots, f"{earned} of {sum(e.points for e in exercises)}"))
    return table(["Homework", "Exercises passed", "Points"], rows)


def _passed_in(path: Path) -> set[str]:
    outputs = (out for cell in read_notebook(path)["cells"] for out in cell.get("outputs", ()))
    verdicts = (output.get("metadata", {}).get("syntaxcourse", {}) for output in outputs)
    return {verdict["exercise"] for verdict in verdicts if verdict.get("passed")}
