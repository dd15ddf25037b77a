"""Judging answers that are worked out by hand or by experiment: a dictionary with a few parts."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property, partial
from random import Random
from typing import Any

from syntaxcourse._support.errors import CourseError
from syntaxcourse._support.phrasing import listed
from syntaxcourse.homework.judges.exercise import Credit, Unanswered, Wrong, require_answer
from syntaxcourse.homework.judges.in_parts import faults_of
from syntaxcourse.homework.judges.readers import as_number

# A share that is rounded or cut off at three decimal places is right. A small one must also be
# within 1%. Three significant digits are always enough.
_TOLERANCE = 0.001


@dataclass(frozen=True)
class Part:
    """One value that the learner works out, and its `right` answer.

    `read` turns what the learner wrote into the form of `right`, as `as_number` does. If `right` is
    a float, three significant digits are enough. `mistakes` maps particular wrong values to what
    the learner is told; write a list there as a tuple.
    `advice` is for any other: a text, or a function of the value. `partly(value)` is the share of
    this part's points that a wrong value earns.
    """

    right: Any
    read: Callable[[Any], Any] = as_number
    mistakes: Mapping[Any, str] = field(default_factory=dict)
    advice: str | Callable[[Any], str] = ""
    partly: Callable[[Any], float] = lambda value: 0

    def judge(self, answer: Any, name: str) -> None:
        """Raise `Wrong` unless the answer is right. `name` begins the message, as "The number"."""
        value = read_part(self.read, answer, name)
        made = [known for known in self.mistakes if _same(value, known)]
        if _same(value, self.right):
            # A known mistake can lie within the tolerance of the right answer.
            made = [known for known in made if _is_nearer(value, known, self.right)]
            if not made:
                return
        mistake = self.mistakes[made[0]] if made else ""
        advice = self.advice if isinstance(self.advice, str) else self.advice(value)
        if isinstance(self.right, float) and _same(value, self.right, slack=6):
            advice = "It is close. Give a fraction or three significant digits. Round only once."
        elif isinstance(self.right, float) and _same(value, self.right * 100, slack=100):
            advice = "It is a hundred times too large. Give the number itself, not a percentage."
        elif isinstance(self.right, float) and value < 0 and _same(math.exp(value), self.right):
            advice = "That is its logarithm. Give the probability itself."
        is_text = isinstance(answer, str) and answer.strip()
        wrong = Wrong(
            f"{name} is not right. {'' if mistake else advice}".strip(),
            results=[("Yours", answer if is_text else _rounded(value, 6))],
            mistake=mistake,
            spoilers=[("Right", _rounded(self.right, 4))],
        )
        wrong.share = self.partly(value)
        raise wrong


@dataclass(frozen=True)
class PartsJudge:
    """Judges a dictionary with several parts, and gives points for each part that is right.

    `parts()` gives a dictionary with the same keys, and a `Part` for each. It is a function so that
    the right answers are computed only when they are needed.
    """

    parts: Callable[[], Mapping[Any, Part]]

    def __post_init__(self) -> None:
        if not callable(self.parts):
            raise CourseError("PartsJudge takes a function that gives the dictionary of parts.")

    @cached_property
    def _parts(self) -> Mapping[Any, Part]:
        return self.parts()

    def __call__(self, answer: Any, random: Random) -> None:
        require_answer(answer)
        parts = self._parts
        if len(parts) == 1 and not isinstance(answer, Mapping):
            answer = dict.fromkeys(parts, answer)
        if not isinstance(answer, Mapping) or all(value is ... for value in answer.values()):
            require_keys(answer, parts)

        def judge_part(key: Any) -> None:
            if key not in answer:
                require_keys(answer, parts)
            if answer[key] is ...:
                raise Unanswered(f"{key!r} in the cell above")
            parts[key].judge(answer[key], f"The answer for {key!r}")

        faults = faults_of({repr(key): partial(judge_part, key) for key in parts})
        if not faults:
            return
        first = next(iter(faults.values()))
        right = len(parts) - len(faults)
        first.message += f" ({right} of {len(parts)} parts {'is' if right == 1 else 'are'} right.)"
        attempted = [key for key, fault in faults.items() if not isinstance(fault, Unanswered)]
        if attempted[1:]:
            first.message += f" Look again at {listed(attempted[1:])} too."
        shares = {key: faults[repr(key)].share if repr(key) in faults else 1 for key in parts}
        first.credits = [Credit(f"The part {key!r}", share) for key, share in shares.items()]
        first.share = sum(shares.values()) / len(parts)
        raise first


def read_part(read: Callable[[Any], Any], answer: Any, name: str) -> Any:
    try:
        return read(answer)
    except TypeError as wanted:
        message = f"{name} could not be read. It should be {wanted}, not {answer!r:.80}."
        raise Wrong(message) from None


def require_keys(answer: Any, keys: Mapping[Any, Any]) -> None:
    wanted = f"The answer should be a dictionary with the keys {list(keys)}."
    if not isinstance(answer, Mapping):
        raise Wrong(wanted)
    if missing := [key for key in keys if key not in answer]:
        raise Wrong(f"{wanted} Yours lacks {missing[0]!r}.")
    if all(value is ... for value in answer.values()):
        raise Unanswered


def _rounded(value: Any, digits: int) -> Any:
    is_fraction = isinstance(value, float) and not value.is_integer()
    return float(f"{value:.{digits}g}") if is_fraction else value


def _is_nearer(value: Any, known: Any, right: Any) -> bool:
    """Is a number nearer to a known mistake than to the right one, and no rounding of that?"""
    if not isinstance(right, float) or f"{value:.3g}" == f"{right:.3g}":
        return False
    return not math.isclose(known, right) and bool(abs(value - known) < abs(value - right))


def _same(value: Any, other: Any, slack: int = 1) -> bool:
    if isinstance(other, float) and isinstance(value, int | float) and abs(value) < 1e300:
        allowed = min(_TOLERANCE * slack, abs(other) * min(slack, 6) / 100)
        return value == other or f"{value:.3g}" == f"{other:.3g}" or abs(value - other) < allowed
    if isinstance(value, list) and isinstance(other, tuple):  # a key of `mistakes` is no list
        return tuple(value) == other
    return bool(value == other)
