"""Bracket notation: (S (NP I) (VP ran))."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING

from syntaxcourse.errors import CourseError, LimitError
from syntaxcourse.grammar.trees import fold, make_tree
from syntaxcourse.limits import MAX_TREE_DEPTH
from syntaxcourse.text import counted, place, quoted, tidy

if TYPE_CHECKING:
    from nltk import Tree

_ESCAPES = {"(": "-LRB-", ")": "-RRB-"}


def write_tree(tree: Tree) -> str:
    """A tree on one line. Round brackets in words become -LRB- and -RRB-, as in treebanks."""

    def escaped(text: str) -> str:
        return re.sub(r"[()]", lambda bracket: _ESCAPES[bracket[0]], text)

    return fold(tree, escaped, lambda node, parts: f"({' '.join([escaped(node.label()), *parts])})")


def read_tree(text: str) -> Tree:
    """Read one tree, in round or square brackets."""
    text = tidy(text)
    opening, closing = "[]" if text.lstrip().startswith("[") else "()"
    marks = re.escape(opening + closing)
    path: list[tuple[Tree, int]] = []
    finished = None
    wants_label = False
    for match in re.finditer(rf"[{marks}]|[^\s{marks}]+", text):
        token = match[0]
        if finished is not None or (not path and token != opening):
            raise _error(text, match.start(), _outside_tree(token, closing, finished))
        if token == opening:
            if len(path) == MAX_TREE_DEPTH:
                raise LimitError(f"The tree is deeper than the limit of {MAX_TREE_DEPTH} levels.")
            path.append((make_tree(""), match.start()))
        elif token == closing:
            node, _ = path.pop()
            if path:
                path[-1][0].append(node)
            else:
                finished = node
        elif wants_label:
            path[-1][0].set_label(token)
        else:
            path[-1][0].append(token.replace("-LRB-", "(").replace("-RRB-", ")"))
        wants_label = token == opening
    if path:
        missing = counted(len(path), "closing bracket")
        still_open = " ".join(opening + node.label() for node, _ in path[:8])
        raise _error(text, path[0][1], f"this tree lacks {missing}. Still open: {still_open}")
    if finished is None:
        raise CourseError("There is no tree here. One looks like (S (NP I) (VP ran)).")
    return finished


def _outside_tree(token: str, closing: str, finished: Tree | None) -> str:
    if finished is None:
        return f"a tree begins with an opening bracket, not with {quoted(token)}."
    if token == closing:
        return "there is one closing bracket too many."
    last = finished.leaves()[-1:]
    where = f" after {quoted(last)}" if last else ""
    return f"the tree is closed{where}, but more follows. Is a closing bracket too early?"


def _error(text: str, offset: int, cause: str) -> CourseError:
    line = text.count("\n", 0, offset) + 1
    return CourseError(f"{place('', line)}: {cause}")
