"""How good a parser's trees are."""

from syntaxcourse.evaluation.bootstrap import paired_bootstrap
from syntaxcourse.evaluation.parseval import Conventions, Scores, compare, score
from syntaxcourse.evaluation.similarity import leaf_ancestor, tree_edit_distance

__all__ = [
    "Conventions",
    "Scores",
    "compare",
    "leaf_ancestor",
    "paired_bootstrap",
    "score",
    "tree_edit_distance",
]
