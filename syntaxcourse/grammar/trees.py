"""Making and walking trees. A tree is an `nltk.Tree`, and its leaves are strings."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from typing import TYPE_CHECKING, TypeVar

if TYPE_CHECKING:
    from nltk import Tree

Value = TypeVar("Value")


def make_tree(label: str, children: Iterable[Tree | str] = ()) -> Tree:
    # NLTK takes longer to import than counting the trees of a hundred sentences does.
    from nltk import Tree

    return Tree(label, list(children))


def is_tag(node: Tree) -> bool:
    """Is this a preterminal: a node over one word and nothing else?"""
    return len(node) == 1 and isinstance(node[0], str)


def preorder(tree: Tree, right_to_left: bool = False) -> Iterator[Tree]:
    """Every subtree, parents before children."""
    stack = [tree]
    while stack:
        node = stack.pop()
        yield node
        children = [child for child in node if not isinstance(child, str)]
        stack.extend(children if right_to_left else reversed(children))


def fold(
    tree: Tree | str, leaf: Callable[[str], Value], branch: Callable[[Tree, list[Value]], Value]
) -> Value:
    """Compute a value for each node from its children's, left to right, at any depth."""
    if isinstance(tree, str):
        return leaf(tree)
    path: list[tuple[Tree, list[Value]]] = [(tree, [])]
    while True:
        node, values = path[-1]
        if len(values) == len(node):
            path.pop()
            if not path:
                return branch(node, values)
            path[-1][1].append(branch(node, values))
        elif isinstance(child := node[len(values)], str):
            values.append(leaf(child))
        else:
            path.append((child, []))


def splice_out(tree: Tree, is_helper: Callable[[str], bool]) -> Tree:
    """A copy in which each helper node below the root is replaced by its children."""

    def branch(node: Tree, groups: list[list[Tree | str]]) -> list[Tree | str]:
        children = [child for group in groups for child in group]
        if node is not tree and is_helper(node.label()):
            return children
        return [make_tree(node.label(), children)]

    return fold(tree, lambda word: [word], branch)[0]


def spans(tree: Tree) -> list[tuple[str, int, int]]:
    """(label, start, end) for every node, children first. Positions lie between the words."""
    found: list[tuple[str, int, int]] = []
    position = 0

    def leaf(_: str) -> int:
        nonlocal position
        position += 1
        return 1

    def branch(node: Tree, lengths: list[int]) -> int:
        found.append((node.label(), position - sum(lengths), position))
        return sum(lengths)

    fold(tree, leaf, branch)
    return found
