"""Labelled arcs over a sentence."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import accumulate, combinations, pairwise
from typing import NamedTuple

from syntaxcourse._support.errors import CourseError
from syntaxcourse.dependency.sentence import BLANK, ROOT_NAME, Sentence
from syntaxcourse.dependency.structure import Pair, cross
from syntaxcourse.draw.svg import Canvas, Mark, Picture, text_width

_LEVEL_HEIGHT = 27
_TOP_MARGIN = 20
_FONT_SIZE = 14  # of labels and notes
LabelledArc = tuple[int, int, str]  # head, dependent, label


class _Route(NamedTuple):
    """An arc rises at `tail_x`, runs level at `top_y`, and comes down at `tip_x`."""

    tail_x: float
    tip_x: float
    top_y: float

    def passes_over(self, x: float) -> bool:
        return min(self.tail_x, self.tip_x) < x < max(self.tail_x, self.tip_x)


class ArcLayout:
    """Room for all the arcs that may be drawn, so that nothing moves as they come and go.

    `notes` go under the words, and there is room for at least `levels` arcs one above another.
    The arc from ROOT drops from above, unless ROOT is shown as a word.
    """

    def __init__(
        self,
        words: Sequence[str],
        arcs: Iterable[LabelledArc],
        notes: Sequence[str] = (),
        shows_root: bool = False,
        levels: int = 0,
    ) -> None:
        self.words = [ROOT_NAME, *words]
        self.notes = ["", *(notes or [""] * len(words))]
        self.shows_root = shows_root
        arcs = sorted(set(arcs), key=_shortest_first)
        for head, word, _ in arcs:
            if head == word or not (0 <= head <= len(words) and 0 < word <= len(words)):
                raise CourseError(f"An arc from {head} to {word} does not join two of the words.")
        self.labels = {(head, word): label for head, word, label in arcs}
        self.widths = self._word_widths()
        self.x = self._word_centres(arcs)
        self._level = self._arc_levels()
        self.levels = max([levels, *self._level.values()])
        self._base_y = _TOP_MARGIN + _LEVEL_HEIGHT * self.levels

    def _drops_from_above(self, head: int) -> bool:
        return head == 0 and not self.shows_root

    def _word_widths(self) -> list[float]:
        widths = [
            max(text_width(word), text_width(note, _FONT_SIZE), 16) + 16
            for word, note in zip(self.words, self.notes, strict=True)
        ]
        if not self.shows_root:
            widths[0] = 0
        return widths

    def _word_centres(self, arcs: Sequence[LabelledArc]) -> list[float]:
        """Words stand as close as they can, and further apart only under a long label."""
        # gaps[n] is the distance from the centre of word n - 1 to that of word n.
        gaps = [(left + right) / 2 for left, right in pairwise([0.0, *self.widths])]
        for head, word, label in arcs:
            label_width = text_width(label, _FONT_SIZE)
            if self._drops_from_above(head):
                if word == 1:  # keep the label inside the picture's left edge
                    gaps[1] = max(gaps[1], label_width / 2 + 6)
                continue
            first, last = sorted((head, word))
            lacking = label_width + 30 - sum(gaps[first + 1 : last + 1])
            for position in range(first + 1, last + 1):
                gaps[position] += max(lacking, 0) / (last - first)
        return list(accumulate(gaps))

    def _arc_levels(self) -> dict[Pair, int]:
        """An arc lies one level above every shorter arc that it overlaps."""
        levels: dict[Pair, int] = {}
        dropping = []
        for head, word in self.labels:
            if self._drops_from_above(head):
                dropping.append((head, word))
                continue
            below = [level for other, level in levels.items() if _overlap((head, word), other)]
            levels[head, word] = 1 + max(below, default=0)
        above_all = 1 + max(levels.values(), default=0)
        return levels | dict.fromkeys(dropping, above_all)

    def _arcs_above(self, arc: Pair) -> list[Pair]:
        own_level = self._level[arc]
        return [other for other, level in self._level.items() if level > own_level]

    def _route(self, arc: Pair) -> _Route:
        head, word = arc
        top_y = self._base_y - _LEVEL_HEIGHT * self._level[arc]
        if self._drops_from_above(head):
            return _Route(self.x[word], self.x[word], top_y)
        # Of the arcs that leave one side of a head, the higher ones start nearer its centre.
        points_right = word > head
        higher_siblings = [
            sibling
            for other_head, sibling in self._arcs_above(arc)
            if other_head == head and (sibling > head) == points_right
        ]
        offset = min(7 + 4 * len(higher_siblings), 19)
        if self._is_entered_from_below(arc):
            # On the far side of the arrow that comes in, so as not to cross it.
            lower_siblings = [
                other
                for other, level in self._level.items()
                if other[0] == head and level < self._level[arc]
            ]
            offset = -5 - 4 * sum(map(self._is_entered_from_below, lower_siblings))
        tail_x = self.x[head] + offset if points_right else self.x[head] - offset
        return _Route(tail_x, self.x[word], top_y)

    def _is_entered_from_below(self, arc: Pair) -> bool:
        """Does the arc's head get its own arrow from a word that lies under the arc?"""
        head, _ = arc
        return any(word == head and min(arc) < other < max(arc) for other, word in self.labels)

    def _label_x(self, arc: Pair, routes: Mapping[Pair, _Route]) -> float:
        """The middle of the widest stretch through which no higher arc comes down."""
        route = routes[arc]
        cuts = [route.tail_x, route.tip_x]
        for higher in self._arcs_above(arc):
            cuts += _legs_through(route, routes[higher])
        stretches = [(right - left, (left + right) / 2) for left, right in pairwise(sorted(cuts))]
        _, middle = max(stretches)
        return middle

    def draw(
        self,
        arcs: Mapping[Pair, Mark],
        words: Mapping[int, Mark] | None = None,
        is_clickable: bool = False,
    ) -> Picture:
        """Draw these arcs, and all the words, with their marks. A ring shows each crossing."""
        canvas = Canvas()
        routes = {arc: self._route(arc) for arc in self.labels}
        for arc, mark in arcs.items():
            route = routes[arc]
            canvas.path(self._outline(route), mark)
            canvas.arrowhead(route.tip_x, self._base_y, mark)
            label_mark = Mark.FAINT if mark is Mark.FAINT else Mark.PLAIN
            label_x = self._label_x(arc, routes)
            canvas.label(label_x, route.top_y - 9, self.labels[arc], label_mark, size=_FONT_SIZE)
        for pair in combinations(arcs, 2):
            if cross(*pair):
                lower, upper = sorted(pair, key=lambda arc: self._level[arc])
                legs = _legs_through(routes[lower], routes[upper])
                canvas.ring(legs[0] if legs else routes[lower].tip_x, routes[lower].top_y)
        self._draw_words(canvas, words or {}, is_clickable)
        descriptions = [
            f"{self.labels[head, word]}({self.words[head]}, {self.words[word]})"
            for (head, word), mark in arcs.items()
            if mark is not Mark.FAINT
        ]
        return canvas.picture("; ".join(descriptions) or " ".join(self.words[1:]))

    def _outline(self, route: _Route) -> str:
        """An SVG path: up, across and down, with rounded corners."""
        tail_x, tip_x, top_y = route
        down = f"V{self._base_y}"
        if tail_x == tip_x:
            return f"M{tip_x:.0f} {top_y}{down}"
        bend = 8 if tip_x > tail_x else -8
        up = f"M{tail_x:.0f} {self._base_y}V{top_y + 8}"
        across = f"q0 -8 {bend} -8H{tip_x - bend:.0f}q{bend} 0 {bend} 8"
        return up + across + down

    def _draw_words(self, canvas: Canvas, marks: Mapping[int, Mark], is_clickable: bool) -> None:
        first = 0 if self.shows_root else 1
        y = self._base_y
        for position in range(first, len(self.words)):
            x = self.x[position]
            mark = marks.get(position, Mark.PLAIN)
            canvas.label(x, y + 15, self.words[position], mark, word=position > 0)
            if self.notes[position]:
                canvas.label(x, y + 37, self.notes[position], Mark.FAINT, size=_FONT_SIZE)
            if is_clickable:
                width = self.widths[position]
                canvas.button(
                    x - width / 2,
                    y,
                    width,
                    48,
                    str(position),
                    f"{position}: {self.words[position]}",
                )


def _shortest_first(arc: LabelledArc) -> tuple[int, LabelledArc]:
    head, word, _ = arc
    return abs(head - word), arc


def _overlap(arc: Pair, other: Pair) -> bool:
    return min(other) < max(arc) and min(arc) < max(other)


def _legs_through(lower: _Route, upper: _Route) -> list[float]:
    """Where the upright parts of one arc cut the level part of a lower one."""
    return [x for x in (upper.tail_x, upper.tip_x) if lower.passes_over(x)]


def draw_arcs(words: Sequence[str], arcs: Sequence[LabelledArc]) -> Picture:
    """A picture of the words, with an arrow for each (head, dependent, label) in `arcs`.

    Words count from 1, and 0 is ROOT. The arcs need not form a tree.

    >>> from syntaxcourse.draw import draw_arcs
    >>> draw_arcs(["She", "sang"], [(2, 1, "nsubj"), (0, 2, "root")]).description
    'nsubj(sang, She); root(ROOT, sang)'
    """
    return ArcLayout(words, arcs).draw({(head, word): Mark.PLAIN for head, word, _ in arcs})


def draw_sentence(sentence: Sentence, marks: Mapping[int, Mark] | None = None) -> Picture:
    """A sentence's tree, over its words and their tags. `marks` are for the arcs into words."""
    marks = marks or {}
    tags = ["" if tag == BLANK else tag for tag in sentence.tags]
    arc_marks = {(head, word): marks.get(word, Mark.PLAIN) for head, word, _ in sentence.arcs}
    return ArcLayout(sentence.words, sentence.arcs, tags).draw(arc_marks)


def numbers_for(words: Sequence[object]) -> list[str]:
    """Notes that give each word its position."""
    return [str(n) for n in range(1, len(words) + 1)]
