"""A gold tree beside a predicted one, with the fate of each bracket marked."""

from collections import Counter

from nltk import Tree

from syntaxcourse.draw.svg import Mark, Picture, titled
from syntaxcourse.draw.tree import Spot, draw_trees
from syntaxcourse.evaluation.parseval import (
    Bracket,
    Conventions,
    bracket_at_each_node,
    compare,
    scored_words,
)
from syntaxcourse.grammar.cleaning import clean
from syntaxcourse.grammar.trees import fold, preorder

LEGEND = (
    "Plain: matched. Dashed box: missed. Solid box: extra. Struck through: extra, and crossing a "
    "gold bracket. Faint: not counted."
)


def draw_comparison(gold: Tree, predicted: Tree, conventions: Conventions) -> list[Picture]:
    result = compare(gold, predicted, conventions)
    gold, predicted = clean(gold), clean(predicted)
    scored = scored_words(gold, conventions)

    def marked(tree: Tree, unmatched: list[Bracket], style: Mark) -> Picture:
        children_first: list[Tree] = []
        fold(tree, lambda word: None, lambda node, parts: children_first.append(node))
        number = {id(node): n for n, node in enumerate(preorder(tree))}
        left, marks = Counter(unmatched), {}
        brackets = bracket_at_each_node(tree, scored, conventions)
        for node, bracket in zip(children_first, brackets, strict=True):
            mark = Mark.FAINT if bracket is None else Mark.PLAIN
            if bracket is not None and left[bracket]:
                left[bracket] -= 1
                mark = Mark.WRONG if bracket in result.crossing else style
            marks[number[id(node)]] = mark

        def mark_of(spot: Spot) -> Mark:
            return Mark.PLAIN if spot.is_word else marks[spot.number]

        return draw_trees([tree], mark_of)

    return [
        titled("Gold", marked(gold, result.missed, Mark.SOURCE)),
        titled("Predicted", marked(predicted, result.extra, Mark.NEW)),
    ]
