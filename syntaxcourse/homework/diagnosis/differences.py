"""One sentence on how a learner's result differs from the right one."""

import math
from collections.abc import Mapping, Sequence
from numbers import Real
from typing import Any

import numpy as np
from nltk import Tree

from syntaxcourse._support.phrasing import counted, listed, quoted

_COLLECTIONS = (list, tuple, set, frozenset)
_LOOK_AT = "Look at result"


def difference(yours: Any, right: Any, is_ordered: bool = True) -> str:
    """What is missing, extra, out of order or of another type or size; or "" if we cannot say.

    >>> difference({1, 2}, {2, 3})
    'It lacks 3. It has 1, which should not be there.'
    >>> difference([2, 0, 3], [2, 0, 2])
    'Look at result[2]. It is 3, and should be 2.'
    """
    if isinstance(yours, np.ndarray):
        yours = yours.tolist()
    if isinstance(right, np.ndarray):
        right = right.tolist()
    if _kind(yours) != _kind(right):
        return f"It is {_kind(yours)}, and should be {_kind(right)}."
    if isinstance(right, Tree):
        return _of_trees(yours, right)
    if isinstance(right, Mapping):
        return _of_dictionaries(yours, right)
    if type(right) is tuple and not is_ordered and len(yours) == len(right):
        return _of_parts(list(yours), right)
    if isinstance(right, _COLLECTIONS):
        return _of_collections(yours, right, is_ordered and isinstance(right, list | tuple))
    if _kind(right) == "a number":
        return _of_numbers(yours, right)
    return f"It is {_shown(yours)}, and should be {_shown(right)}."


def _kind(value: object) -> str:
    if value is None:
        return "None"
    kinds: list[tuple[Any, str]] = [
        (bool | np.bool_, "a truth value"),
        (Real, "a number"),
        (str, "a string"),
        (Tree, "a tree"),
        (Mapping, "a dictionary"),
        (_COLLECTIONS, "a collection"),
    ]
    for kind, name in kinds:
        if isinstance(value, kind):
            return name
    return f"a {type(value).__name__}"


def _of_numbers(yours: float, right: float) -> str:
    if math.isclose(yours, right, rel_tol=1e-12):
        return ""
    if right and math.isfinite(right):
        ratios = {-1: "has the wrong sign", 100: "is a hundred times too large"}
        for ratio, said in ratios.items():
            if math.isclose(yours, ratio * right, rel_tol=1e-6):
                return f"It {said}."
    if isinstance(yours, int) and isinstance(right, int):  # it may be a position, not an amount
        return f"It is {yours}, and should be {right}."
    size = "large" if yours > right else "small"
    return f"It is too {size}: {_shown(yours)} in place of {_shown(right)}."


def _of_parts(yours: Sequence[Any], right: Sequence[Any]) -> str:
    """A tuple's places have their own meanings, as in a pair of two results."""
    for at, (own, other) in enumerate(zip(yours, right, strict=True)):
        if not _same(own, other) and (sentence := difference(own, other, is_ordered=False)):
            return _at(at, sentence)
    return ""


def _of_collections(yours: Any, right: Any, is_ordered: bool) -> str:
    if right and not yours:
        return f"It is empty, and should have {counted(len(right), 'item')}."
    missing, extra = _without(right, yours), _without(yours, right)
    if not missing and not extra:
        return "It has the right items, but in the wrong order." if is_ordered else ""
    if is_ordered and len(yours) == len(right):
        at = next(n for n in range(len(right)) if not _same(yours[n], right[n]))
        return _at(at, difference(yours[at], right[at]))
    sentences = []
    if missing:
        again = all(_is_among(item, yours) for item in missing)
        sentences.append(f"It {'needs a further' if again else 'lacks'} {_several(missing)}.")
    if extra and all(_is_among(item, right) for item in extra):
        sentences.append(f"It has {_several(extra)} too often.")
    elif extra:
        sentences.append(f"It has {_several(extra)}, which should not be there.")
    if missing and len(missing) == len(extra):
        sentences.append(_near_miss(extra, missing))
    return " ".join(filter(None, sentences))


def _near_miss(extra: Sequence[Any], missing: Sequence[Any]) -> str:
    """If every extra tuple is a missing one with the same small change, say which."""
    if not all(isinstance(item, tuple) for item in (*extra, *missing)):
        return ""
    if not _without([item[::-1] for item in extra], missing):
        return "The parts of each are the wrong way round."
    for at in range(min(map(len, extra))):
        if not all(type(item[at]) is int for item in extra):
            continue
        for change, said in ((1, "small"), (-1, "large")):
            moved = [(*item[:at], item[at] + change, *item[at + 1 :]) for item in extra]
            if not _without(moved, missing):
                return f"In each, the number at [{at}] is 1 too {said}."
    return ""


def _of_dictionaries(yours: Mapping[Any, Any], right: Mapping[Any, Any]) -> str:
    if keys := _of_collections(list(yours), list(right), is_ordered=False):
        return f"Look at its keys. {keys}"
    for key in right:
        if not _same(yours[key], right[key]) and (sentence := difference(yours[key], right[key])):
            return _at(key, sentence)
    return ""


def _of_trees(yours: Tree, right: Tree) -> str:
    if yours.leaves() != right.leaves():
        return f"Look at its words. {_of_collections(yours.leaves(), right.leaves(), True)}"
    words = quoted(map(str, right.leaves()))
    if yours.label() != right.label():
        return f"The node over {words} is {yours.label()}, and should be {right.label()}."
    if len(yours) != len(right):
        children = counted(len(yours), "child", "children")
        return f"The {right.label()} over {words} has {children}, and should have {len(right)}."
    for own, other in zip(yours, right, strict=True):
        if own == other:
            continue
        if isinstance(own, Tree) and isinstance(other, Tree) and own.leaves() == other.leaves():
            return _of_trees(own, other)
        return f"The children of the {right.label()} over {words} are not the right ones."
    return ""


def _same(one: Any, other: Any) -> bool:
    """A reader's numbers define only `==`, with its tolerance."""
    return bool(np.all(one == other))


def _is_among(item: Any, items: Any) -> bool:
    return any(_same(item, other) for other in items)


def _without(items: Any, others: Any) -> list[Any]:
    """Each of the others takes away one equal item. Items need not be hashable."""
    left = sorted(items, key=repr) if isinstance(items, set | frozenset) else list(items)
    for other in others:
        for at, item in enumerate(left):
            if _same(item, other):
                del left[at]
                break
    return left


def _at(index: object, sentence: str) -> str:
    if sentence.startswith(f"{_LOOK_AT}["):
        return f"{_LOOK_AT}[{index!r}]{sentence.removeprefix(_LOOK_AT)}"
    return f"{_LOOK_AT}[{index!r}]. {sentence}" if sentence else ""


def _several(items: Sequence[Any]) -> str:
    return listed(map(_shown, items), most=2)


def _shown(value: object) -> str:
    if isinstance(value, float):
        return f"{value:.8g}"
    if isinstance(value, tuple) and not value:
        return "the empty tuple"
    text = " ".join(str(value).split()) if isinstance(value, Tree) else repr(value)
    return text if len(text) <= 140 else f"{text[:140]} …"
