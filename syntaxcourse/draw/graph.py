"""Graphs. Graphviz places boxes of the sizes we give it, and we draw them.

No label goes through DOT, so no word can be taken for DOT's syntax, and the layout does not
depend on the fonts of a machine. The pygraphviz wheel carries Graphviz, so no `dot` is needed.
"""

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from itertools import pairwise
from typing import Generic, TypeVar

import graphviz
import pygraphviz

from syntaxcourse.draw.svg import Canvas, Mark, Picture, text_width

Key = TypeVar("Key", bound=Hashable)
_SIZE, _POINTS_AN_INCH, _MARGIN = 15, 72, 4


class GraphLayout(Generic[Key]):
    """A graph that is laid out once, top down, and can then be drawn with any marks."""

    def __init__(
        self,
        labels: Mapping[Key, str],
        edges: Iterable[tuple[Key, Key]],
        words: Sequence[Key] = (),
        row_gap: float = 16,
    ) -> None:
        """`words` are nodes to set in italics, in that order, along the bottom."""
        self._labels, self._words = labels, set(words)
        keys = list(labels)
        name = {key: str(number) for number, key in enumerate(keys)}
        dot = graphviz.Digraph(
            graph_attr={"ranksep": _inches(row_gap), "nodesep": _inches(8), "ordering": "out"},
            node_attr={"shape": "box", "label": "", "fixedsize": "true", "height": _inches(23)},
            edge_attr={"dir": "none"},
        )
        for key, label in labels.items():
            dot.node(name[key], width=_inches(text_width(label, _SIZE) + 10))
        dot.edges((name[tail], name[head]) for tail, head in edges)
        if words:
            del dot.graph_attr["ordering"]  # the order of the words settles it
            with dot.subgraph(graph_attr={"rank": "sink"}, edge_attr={"style": "invis"}) as row:
                row.node(name[words[0]])
                row.edges((name[a], name[b]) for a, b in pairwise(words))
        plain = pygraphviz.AGraph(string=dot.source).draw(format="plain", prog="dot").decode()
        self._read(plain.replace("\r", "").replace("\\\n", ""), keys)

    def _read(self, plain: str, keys: list[Key]) -> None:
        header, *lines = [line.split() for line in plain.splitlines()]
        self._width, self._height = (float(n) * _POINTS_AN_INCH for n in header[2:4])
        self._centres: dict[Key, tuple[float, float]] = {}
        self._curves: list[tuple[Key, Key, str]] = []
        for kind, *fields in lines:
            if kind == "node":
                self._centres[keys[int(fields[0])]] = self._point(*fields[1:3])
            elif kind == "edge" and "invis" not in fields:
                numbers = fields[3 : 3 + 2 * int(fields[2])]
                points = map(self._point, numbers[0::2], numbers[1::2])
                first, *rest = (f"{x:.0f} {y:.0f}" for x, y in points)
                curve = f"M{first}C{' '.join(rest)}"
                self._curves.append((keys[int(fields[0])], keys[int(fields[1])], curve))

    def _point(self, x: str, y: str) -> tuple[float, float]:
        across, up = float(x) * _POINTS_AN_INCH, float(y) * _POINTS_AN_INCH
        return _MARGIN + across, _MARGIN + self._height - up

    def draw(
        self,
        description: str,
        node_mark: Callable[[Key], Mark],
        edge_mark: Callable[[Key, Key], Mark],
    ) -> Picture:
        canvas = Canvas(self._width + 2 * _MARGIN, self._height + 2 * _MARGIN)
        for tail, head, curve in self._curves:
            canvas.path(curve, edge_mark(tail, head))
        for key, (x, y) in self._centres.items():
            canvas.label(
                x, y, self._labels[key], node_mark(key), size=_SIZE, word=key in self._words
            )
        return canvas.picture(description)


def _inches(points: float) -> str:
    return f"{points / _POINTS_AN_INCH:.3f}"
