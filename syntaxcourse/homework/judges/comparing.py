"""Comparing a function with a reference, case by case. `FunctionJudge` explains the faults."""

import inspect
import io
import re
import reprlib
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import redirect_stdout, suppress
from dataclasses import dataclass, field
from fractions import Fraction
from functools import partial
from random import Random
from typing import Any

from nltk import Tree

from syntaxcourse._support.errors import CourseError
from syntaxcourse._support.guard import LearnerError, OutOfTime, guarded
from syntaxcourse.draw.svg import beside, titled
from syntaxcourse.draw.tree import draw_tree
from syntaxcourse.draw.values import page_of
from syntaxcourse.grammar import Grammar
from syntaxcourse.homework.diagnosis.learner_code import source_of
from syntaxcourse.homework.diagnosis.repairs import quickly
from syntaxcourse.homework.judges.calling import (
    PARSERS,
    copied,
    defined_as,
    drained,
    watched_call,
    with_plain_trees,
)
from syntaxcourse.homework.judges.exercise import Exhibit, Unanswered, Wrong
from syntaxcourse.homework.judges.mistakes import Mistake
from syntaxcourse.homework.judges.shrinking import Case, Heads, size

_MOST_WORDS_DRAWN = 60
_MOST_WORDS_IN_A_ROW = 12
_MOST_LINES_SHOWN = 25
_LONG_DECIMAL = re.compile(r"(?<=\[)0\.\d{12,}(?=\])")
# A result of the wrong kind may be huge, but a small one is shown whole.
_SHORTENED = reprlib.Repr()
_SHORTENED.maxlist = _SHORTENED.maxtuple = _SHORTENED.maxdict = _SHORTENED.maxset = 12
_SHORTENED.maxstring = _SHORTENED.maxother = 200
_COPYING = re.compile(r"\.copy\(\)|\[:(-1)?\]")
_SHALLOW_COPY = (
    "A slice or a plain `.copy()` shares all that is inside. For a tree, use `.copy(deep=True)`, "
    "and otherwise `copy.deepcopy`."
)
# What a reader raises when a result is not of the kind that it reads.
UNREADABLE = (TypeError, ValueError, AttributeError, LookupError, RecursionError)


@dataclass(frozen=True)
class FunctionComparison:
    """`FunctionJudge` describes these fields."""

    reference: Callable[..., Any]
    cases: Callable[[Random], Iterable[Case]]
    returns: str
    read: Callable[[Any], Any]
    mistakes: Sequence[Mistake] = ()
    off_limits: Sequence[str] = PARSERS
    valid: Callable[..., bool] = lambda *case: True
    draw: Callable[[Case, Any], object] = lambda case, result: result
    large: Callable[[Random], Iterable[Case]] = lambda random: ()
    too_slow: str = ""
    is_diagnosed: bool = True
    kinds: Mapping[str, Callable[..., object]] = field(default_factory=dict)

    def __post_init__(self) -> None:
        if not callable(self.cases):
            raise CourseError("`cases` is a function that takes a Random, and gives the cases.")
        if isinstance(self.off_limits, str):
            raise CourseError(f"off_limits is a list of names: write [{self.off_limits!r}].")
        for name in self.off_limits:
            defined_as(name)  # a name that leads nowhere would guard nothing

    def require_no_crash(self, answer: Callable[..., Any], random: Random) -> None:
        # For student bundles, which do not have the right results of these cases.
        for case in self.smallest_first(random):
            try:
                result = self._run(answer, case)
                self.read(result)
            except LearnerError as error:
                raise Wrong(str(error), given=self._given(case)) from None
            except UNREADABLE:
                message = f"Your function should return {self.returns}."
                yours = [("Yours", _SHORTENED.repr(result))]
                raise Wrong(message, given=self._given(case), results=yours) from None

    def require_useful_mistakes(self, random: Random) -> None:
        # For authors. A mistake that gives the right result on every case could never be named.
        cases = [*self.smallest_first(random), *self.large(random)]
        for mistake in self.mistakes:
            if not mistake.is_exception and all(self._is_right(mistake, case) for case in cases):
                raise CourseError(
                    f"The mistake “{mistake.message}” gives the right result on every case. "
                    "Add a case on which it fails."
                )

    def _is_right(self, mistake: Mistake, case: Case) -> bool:
        right = self.read(result_of(self.reference, case))
        try:
            return bool(self.read(result_of(mistake.imitation, case)) == right)
        except (*UNREADABLE, ArithmeticError):
            return False

    def smallest_first(self, random: Random) -> list[Case]:
        cases = list(self.cases(random))
        if not cases or not all(isinstance(case, tuple) for case in cases):
            raise CourseError(
                "The judge's `cases` must give tuples of arguments, and at least one. "
                "For a single argument, write `(tree,)`."
            )
        return sorted(cases, key=size)

    def _run(self, answer: Callable[..., Any], case: Case) -> Any:
        arguments = [copied(argument) for argument in case]
        result = watched_call(answer, arguments, self.off_limits)
        for place, (before, after) in enumerate(zip(case, arguments, strict=True)):
            if isinstance(before, list | set | dict) and after != before:
                name, _ = self._given(case)[place]
                raise Wrong(
                    f"Your function changes its input `{name}`. Leave that as it is, and build a "
                    "new value.",
                    given=self._given(case),
                    mistake=_SHALLOW_COPY if _COPYING.search(source_of(answer)) else "",
                )
        return with_plain_trees(result)

    def _fault(self, answer: Callable[..., Any], case: Case) -> Wrong | None:
        """What is wrong with the answer on this one case, if anything."""
        try:
            result = self._run(answer, case)
        except LearnerError as error:
            if isinstance(error.cause, NotImplementedError):
                raise Unanswered from None
            wrong = Wrong(str(error), given=self._given(case))
            wrong.__cause__ = error
            return wrong
        right = result_of(self.reference, case)
        try:
            if self.read(result) == self.read(right):
                return None
            message = "Your result is wrong on this input."
            yours = self.draw(case, result)
        except UNREADABLE:
            message = f"Your function should return {self.returns}."
            yours = _SHORTENED.repr(result)
            if result is None:
                message += " It returned None: here it reaches no `return` with a value."
        if result is None and _prints(answer, case):
            message += " It uses `print`, which only shows a value. Use `return`."
        results = [("Yours", yours), ("Right", self.draw(case, right))]
        return Wrong(message, given=self._given(case), results=results)

    def passes(self, answer: Callable[..., Any], cases: list[Case], seconds: float) -> bool:
        # A quick test, for edited answers. Most loop for ever on the first case if they do at all,
        # so that gets only these `seconds`. The later cases are larger, and get five times as long.
        limit = seconds
        for case in cases:
            try:
                result = quickly(partial(result_of, answer, case), limit)
                if not self._agrees(with_plain_trees(result), result_of(self.reference, case)):
                    return False
            except (*UNREADABLE, ArithmeticError):
                return False
            limit = 5 * seconds
        return True

    def _agrees(self, result: Any, right: Any) -> bool:
        return bool(self.read(result) == self.read(right))

    def _given(self, case: Case) -> list[Exhibit]:
        names = inspect.signature(self.reference).parameters
        return [(name, _shown(value)) for name, value in zip(names, case, strict=False)]


def result_of(function: Callable[..., Any], case: Case) -> Any:
    return drained(function(*map(copied, case)))


def _prints(answer: Callable[..., Any], case: Case) -> bool:
    printed = io.StringIO()

    def call() -> None:
        with redirect_stdout(printed):
            result_of(answer, case)

    with suppress(LearnerError):
        guarded(call)
    return bool(printed.getvalue())


def _shown(value: Any) -> object:
    """An argument, as a card shows it."""
    if isinstance(value, Tree) and len(value.leaves()) > _MOST_WORDS_DRAWN:
        return f"a tree of {len(value.leaves())} words"
    if isinstance(value, str):
        return repr(value)
    if isinstance(value, Tree | Heads):
        return value
    if _is_a_few_small_trees(value):
        return beside(*(titled(f"[{n}]", draw_tree(tree)) for n, tree in enumerate(value)))
    if isinstance(value, Grammar) and _LONG_DECIMAL.search(str(value)):
        value = _LONG_DECIMAL.sub(_as_fraction, str(value))
    if isinstance(value, dict | list | tuple | str | Grammar):
        lines = page_of(value).text.split("\n")
        if len(lines) > _MOST_LINES_SHOWN:
            return "\n".join([*lines[:_MOST_LINES_SHOWN], "… (and more)"])
    return value


def _is_a_few_small_trees(value: object) -> bool:
    if not isinstance(value, list) or not all(isinstance(item, Tree) for item in value):
        return False
    return 0 < sum(len(tree.leaves()) for tree in value) <= _MOST_WORDS_IN_A_ROW


def _as_fraction(decimal: re.Match[str]) -> str:
    """1/6 for 0.16666666666666666, which is easier to work with by hand."""
    fraction = Fraction(decimal[0]).limit_denominator(100)
    return str(fraction) if float(fraction) == float(decimal[0]) else decimal[0]


def ran_out_of_time(wrong: Wrong) -> bool:
    error = wrong.__cause__
    return isinstance(error, LearnerError) and isinstance(error.cause, OutOfTime)
