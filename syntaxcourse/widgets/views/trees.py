"""Leafing through the trees of a sentence."""

import math
from collections.abc import Sequence
from itertools import islice

from nltk import Tree

from syntaxcourse._support.phrasing import listed, quoted
from syntaxcourse.constituency.forest import Forest
from syntaxcourse.draw.forest import ForestLayout
from syntaxcourse.draw.tree import draw_tree
from syntaxcourse.grammar.trees import spans
from syntaxcourse.widgets.film import Album, Trace
from syntaxcourse.widgets.screen import Frame

_MOST_TREES = 50


def own_spans(tree: Tree, trees: Sequence[Tree]) -> list[tuple[str, int, int]]:
    """The constituents that set a tree apart: those that some of the others lack."""
    span_sets = [set(spans(other)) for other in trees]
    shared = set.intersection(*span_sets)
    return [span for span in spans(tree) if span not in shared]


class TreesFilm(Album):
    """One frame for each tree: alone, or picked out in the packed forest."""

    legend = "Boxed: a constituent that not all of the trees have."

    def __init__(self, forest: Forest, packed: bool) -> None:
        readings = list(islice(forest.readings(), _MOST_TREES))
        super().__init__(Trace(readings))
        self.trees = [forest.tree(reading) for reading in self.steps]
        self.total = forest.count()
        self.layout = ForestLayout(forest) if packed else None
        if packed:
            self.legend = "Heavy lines: this tree. At a node with several ways, a tree takes one."
        elif self.total == 1:
            self.legend = ""

    def heading(self, index: int) -> str:
        shown = "" if self.total == len(self.trees) else f", of which {len(self.trees)} are shown"
        total = "infinitely many" if self.total == math.inf else f"{self.total:,}"
        return f"Tree {index + 1} of {total}{shown}."

    def height(self) -> float:
        tallest = max(self.trees, key=Tree.height)
        return self.frame(self.trees.index(tallest)).height

    def frame(self, index: int, picked: str = "") -> Frame:
        tree = self.trees[index]
        words = tree.leaves()
        own = own_spans(tree, self.trees)
        phrases = listed((f"{label} {quoted(words[i:j])}" for label, i, j in own), most=4)
        others = "the other" if len(self.trees) == 2 else "some of the others"
        caption = f"Unlike {others}, it has {phrases}." if own else ""
        picture = self.layout.draw(self.steps[index]) if self.layout else draw_tree(tree, own)
        return Frame(caption, [picture])
