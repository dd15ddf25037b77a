"""`check`: judge an answer, and tell the learner how it went."""

import json
from random import Random
from typing import Any

from IPython.display import display

from syntaxcourse.errors import CourseError
from syntaxcourse.homework.catalogue import find_exercise
from syntaxcourse.homework.exercise import Exercise, Wrong
from syntaxcourse.homework.feedback import failure_card, plain_reason, success_card


class CheckFailed(CourseError):
    """Fails the cell, for nbval and nbgrader to see. The feedback has been shown already."""


def check(exercise_id: str, answer: object) -> None:
    """Check one answer. Show what is wrong and raise `CheckFailed`, or show the points earned."""
    exercise = find_exercise(exercise_id)
    wrong = fault_in(exercise, answer)
    card = success_card(exercise) if wrong is None else failure_card(exercise, wrong)
    display(card, metadata={"syntaxcourse": {"exercise": exercise.id, "passed": wrong is None}})
    if wrong is not None:
        raise CheckFailed(f"Not passed yet: {exercise.title}")


def fault_in(exercise: Exercise, answer: object, seed: str = "") -> Wrong | None:
    """What is wrong with an answer, if anything. The same seed gives the same cases."""
    try:
        exercise.judge(answer, Random(exercise.id + seed))
    except Wrong as wrong:
        return wrong
    except CourseError as error:  # such as a grammar or a tree that cannot be read
        return Wrong(str(error))
    return None


def verdict_in_kernel(exercise_id: str, variables: dict[str, Any]) -> str:
    """For `syntaxcourse check`, which calls this inside the notebook's kernel."""
    exercise = find_exercise(exercise_id)
    wrong: Wrong | None = Wrong(f"The notebook does not define {exercise.answer}.")
    if exercise.answer in variables:
        wrong = fault_in(exercise, variables[exercise.answer])
    return json.dumps({"passed": wrong is None, "reason": plain_reason(wrong) if wrong else ""})
