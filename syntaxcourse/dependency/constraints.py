"""Constraint-based parsing: begin with every arc, and strike out those that break a constraint.

First each arc is judged alone, by the tags of its two words. Then constraints propagate: a word
with one possible head left is settled, and its arc rules out those that would make a second root,
cross it, or close a cycle. That may settle more words. If the sentence is ambiguous, some words
end with several possible heads.

>>> sentence = Sentence("dogs bark", tags="NOUN VERB")
>>> steps = list(eliminate(sentence, read_constraints("NOUN: VERB")))
>>> for step in steps:
...     print(sorted(step.struck), step.reason)
[(0, 1)] “dogs” is NOUN, so its head must be VERB
[(1, 2)] no arc may close a cycle with it
>>> sorted(steps[-1].left)
[(0, 2), (2, 1)]
"""

from collections.abc import Iterator, Mapping, Sequence
from itertools import permutations
from typing import NamedTuple

from syntaxcourse._support.errors import CourseError
from syntaxcourse._support.phrasing import listed, place, quoted
from syntaxcourse._support.text import tidy
from syntaxcourse.dependency.sentence import BLANK, ROOT_NAME, Sentence
from syntaxcourse.dependency.structure import Pair, cross, find_cycle

# For a tag, the heads that it may have: a tag, and the side on which that head lies, or "".
Constraints = Mapping[str, Sequence[tuple[str, str]]]


class Strike(NamedTuple):
    """One step: the arcs (head, dependent) that are `struck` out, why, and those that are `left`.

    `cause` is the settled arc that ruled them out, if there is one.
    """

    struck: frozenset[Pair]
    reason: str
    left: frozenset[Pair]
    cause: Pair | None = None


def read_constraints(text: str) -> Constraints:
    """Read constraints for `eliminate`. Each line has a tag, a colon, and the tags of its heads.

    After a head's tag, `left` or `right` says on which side of the word that head must be. A tag
    with no line may have any head. The result maps a tag to pairs of a head's tag and a side.

    >>> read_constraints("NOUN: VERB, NOUN left")
    {'NOUN': [('VERB', ''), ('NOUN', 'left')]}
    """
    constraints: dict[str, list[tuple[str, str]]] = {}
    for number, line in enumerate(tidy(text).split("\n"), start=1):
        if not line.strip() or line.strip().startswith("#"):
            continue
        tag, colon, options = line.partition(":")
        if not colon or len(tag.split()) != 1:
            raise _unreadable(number)
        heads = constraints.setdefault(tag.strip(), [])
        for option in options.split(","):
            match option.split():
                case [head]:
                    heads.append((head, ""))
                case [head, side] if side in ("left", "right"):
                    heads.append((head, side))
                case _:
                    raise _unreadable(number)
    return constraints


def _unreadable(line_number: int) -> CourseError:
    return CourseError(
        f"{place('', line_number)}: give a tag, a colon, and the heads that it may have, as in: "
        "NOUN: VERB, NOUN left"
    )


def eliminate(sentence: Sentence, constraints: Constraints) -> Iterator[Strike]:
    """Yield steps for a tagged sentence, each with the arcs `struck` and `left`, and a `reason`."""
    arcs = all_arcs(sentence)
    for word in range(1, len(sentence) + 1):
        if struck := {arc for arc in arcs_into(word, arcs) if not fits(arc, sentence, constraints)}:
            arcs -= struck
            yield Strike(frozenset(struck), requirement(word, sentence, constraints), arcs)
    settled: dict[int, int] = {}
    while forced := next_forced_arc(arcs, settled):
        head, word = forced
        settled[word] = head
        for reason, struck in conflicts(forced, arcs, settled).items():
            if struck:
                arcs -= struck
                yield Strike(frozenset(struck), reason, arcs, forced)


def all_arcs(sentence: Sentence) -> frozenset[Pair]:
    """Every (head, dependent) that the sentence could have."""
    if BLANK in sentence.tags:
        raise CourseError("Constraints look at tags, so every word needs one.")
    pairs = permutations(range(len(sentence) + 1), 2)
    return frozenset((head, word) for head, word in pairs if word != 0)


def arcs_into(word: int, arcs: frozenset[Pair]) -> list[Pair]:
    return [(head, dependent) for head, dependent in arcs if dependent == word]


def fits(arc: Pair, sentence: Sentence, constraints: Constraints) -> bool:
    """Do the constraints allow this arc, by its two tags and its direction?"""
    head, word = arc
    tags = [ROOT_NAME, *sentence.tags]
    if tags[word] not in constraints:
        return True
    head_side = "left" if head < word else "right"
    allowed = constraints[tags[word]]
    return any(tag == tags[head] and side in ("", head_side) for tag, side in allowed)


def requirement(word: int, sentence: Sentence, constraints: Constraints) -> str:
    """The constraint on a word's head, in English."""
    tag = sentence.tags[word - 1]
    names_a_side = any(side for _, side in constraints[tag])
    heads = []
    for head, side in constraints[tag]:
        if side:
            heads.append(f"{head} on its {side}")
        elif names_a_side and head != ROOT_NAME:
            heads.append(f"{head} on either side")
        else:
            heads.append(head)
    return f"{quoted(sentence.word(word))} is {tag}, so its head must be {listed(heads, 'or')}"


def alone(arc: Pair, arcs: frozenset[Pair]) -> bool:
    """Is this the only arc that is left for its dependent?"""
    _, word = arc
    return len(arcs_into(word, arcs)) == 1


def next_forced_arc(arcs: frozenset[Pair], settled: dict[int, int]) -> Pair | None:
    """The first arc that is the only one left for a word which is not yet settled."""
    for head, word in sorted(arcs):
        if word not in settled and alone((head, word), arcs):
            return head, word
    return None


def conflicts(forced: Pair, arcs: frozenset[Pair], settled: dict[int, int]) -> dict[str, set[Pair]]:
    """The arcs that a newly settled arc rules out, under each reason."""
    forced_head, _ = forced
    undecided = {(head, word) for head, word in arcs if word not in settled}
    roots = {(head, word) for head, word in undecided if head == 0 and forced_head == 0}
    crossing = {arc for arc in undecided - roots if cross(arc, forced)}
    not_crossing = undecided - crossing
    cyclic = {(head, word) for head, word in not_crossing if find_cycle(settled | {word: head})}
    return {
        "there can be no second root": roots,
        "no arc may cross it": crossing,
        "no arc may close a cycle with it": cyclic,
    }
