"""Labelled arcs over a sentence."""

from collections.abc import Sequence
from itertools import accumulate

from syntaxcourse.draw.svg import Canvas, Picture, text_width
from syntaxcourse.errors import CourseError

_RISE, _SIZE = 32, 14


def draw_arcs(words: Sequence[str], arcs: Sequence[tuple[int, int, str]]) -> Picture:
    """An arrow for each (head, dependent, label). Words count from 1."""
    for head, dependent, label in arcs:
        if head == dependent or not (0 < head <= len(words) and 0 < dependent <= len(words)):
            raise CourseError(f"The arc {label} must join two of the words 1 to {len(words)}.")
    room = max((text_width(label, _SIZE) for *_, label in arcs), default=0) + 28
    widths = [max(text_width(word) + 20, room) for word in words]
    x = [0.0] + [right - width / 2 for right, width in zip(accumulate(widths), widths, strict=True)]

    # An arc lies one level above every shorter arc that it overlaps.
    levels: dict[tuple[int, int, str], int] = {}
    for arc in sorted(arcs, key=lambda arc: abs(arc[0] - arc[1])):
        below = (
            n for a, n in levels.items() if min(a[:2]) < max(arc[:2]) and min(arc[:2]) < max(a[:2])
        )
        levels[arc] = 1 + max(below, default=0)
    highest = max(levels.values(), default=0)
    base = 22 + _RISE * highest

    canvas = Canvas()
    for (head, dependent, label), level in levels.items():
        side = 1 if dependent > head else -1
        tail, tip, top = (
            x[head] + side * (5 + 4 * (highest - level)),
            x[dependent],
            base - _RISE * level,
        )
        canvas.path(
            f"M{tail:.0f} {base}V{top + 8}q0 -8 {8 * side} -8H{tip - 8 * side:.0f}"
            f"q{8 * side} 0 {8 * side} 8V{base}m-4 -8l4 8l4 -8"
        )
        canvas.label((tail + tip) / 2, top - 10, label, size=_SIZE)
    for number, word in enumerate(words, start=1):
        canvas.label(x[number], base + 14, word, word=True)
    return canvas.picture("; ".join(f"{n}({words[h - 1]}, {words[d - 1]})" for h, d, n in arcs))
