"""The NumPy twins of `chu_liu_edmonds` and `eisner`.

Each takes a full matrix scores[head, dependent], in which 0 is ROOT, and returns each word's head.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from syntaxcourse.dependency.structure import find_cycle

Matrix = NDArray[np.floating]


class _Contraction(NamedTuple):
    """What is needed to expand a cycle again. The arrays hold places in `cycle`."""

    cycle: list[int]
    inner_heads: dict[int, int]  # the cycle's own arcs
    enters_at: NDArray[np.intp]  # [head outside]: where its best arc enters the cycle
    leaves_from: NDArray[np.intp]  # [dependent outside]: its best head in the cycle


def fast_spanning_tree(scores: Matrix) -> list[int]:
    """Each word's head in the best tree with one root, by Chu-Liu-Edmonds in NumPy.

    `scores[head, dependent]` is a square matrix, in which 0 is ROOT.
    """
    scores = scores.astype(np.float64)
    np.fill_diagonal(scores, -np.inf)
    heads = _best_with_any_roots(scores.copy())
    if heads.count(0) > 1:  # a penalty this large leaves as few root arcs as can be
        scores[0] -= 1 + len(scores) * np.ptp(scores[np.isfinite(scores)])
        heads = _best_with_any_roots(scores)
    return heads


def _best_with_any_roots(scores: Matrix) -> list[int]:
    """Chu-Liu-Edmonds, which overwrites `scores`. A cycle's first node stands for all of it."""
    every_node = np.arange(len(scores))
    head_of = dict(enumerate(scores.argmax(axis=0).tolist()))
    del head_of[0]
    contractions = []
    while cycle := find_cycle(head_of):
        merged = cycle[0]
        inner_heads = {node: head_of.pop(node) for node in cycle}
        # [head, place in cycle]: an arc's score, less that of the arc which it would replace.
        incoming = scores[:, cycle] - scores[list(inner_heads.values()), cycle]
        outgoing = scores[cycle]  # [place in cycle, dependent]
        enters_at = incoming.argmax(axis=1)
        leaves_from = outgoing.argmax(axis=0)
        # The cycle's nodes drop out of the matrix, and the merged node takes their best arcs.
        scores[:, cycle] = -np.inf
        scores[cycle] = -np.inf
        scores[:, merged] = incoming[every_node, enters_at]
        scores[merged] = outgoing[leaves_from, every_node]
        scores[cycle, merged] = -np.inf
        for node, head in head_of.items():
            if head in inner_heads:
                head_of[node] = merged
        head_of[merged] = int(scores[:, merged].argmax())
        contractions.append(_Contraction(cycle, inner_heads, enters_at, leaves_from))

    for cycle, inner_heads, enters_at, leaves_from in reversed(contractions):
        merged = cycle[0]
        outer_head = head_of.pop(merged)
        for node, head in head_of.items():
            if head == merged:
                head_of[node] = cycle[leaves_from[node]]
        head_of.update(inner_heads)
        head_of[cycle[enters_at[outer_head]]] = outer_head  # this breaks the cycle
    return [head_of[word] for word in range(1, len(scores))]


def fast_eisner(scores: Matrix) -> list[int]:
    """The best projective tree with one root. All the spans of one width are done at once."""
    n = len(scores) - 1
    arcs = scores[1:, 1:]  # so words count from 0 here
    # Each table is [word, width], the best score of a piece that has `width` more words.
    # Triangles that stretch right or left from their head are filed under that head, and again
    # under their far end. Trapezoids, whose arc goes right or left, are filed under their head.
    right, right_by_end, left, left_by_end, right_arc, left_arc = np.zeros((6, n, n))
    for width in range(1, n):
        # The spans' first words are the rows [:spans], and their last words the rows [width:].
        spans = n - width
        # As the first part of a piece grows, the second must shrink.
        shrinking = slice(width - 1, None, -1)
        facing = (right[:spans, :width] + left[width:, shrinking]).max(axis=1)
        right_arc[:spans, width] = facing + arcs.diagonal(width)
        left_arc[width:, width] = facing + arcs.diagonal(-width)
        ways = right_arc[:spans, 1 : width + 1] + right_by_end[width:, shrinking]  # [span, split]
        right[:spans, width] = right_by_end[width:, width] = ways.max(axis=1)
        ways = left_arc[width:, 1 : width + 1] + left_by_end[:spans, shrinking]
        left[width:, width] = left_by_end[:spans, width] = ways.max(axis=1)

    # There are no back-pointers, so find again the best split of each triangle in the best tree.
    root = int((scores[0, 1:] + left_by_end[0] + right_by_end[n - 1, ::-1]).argmax())
    heads = [0] * n
    triangles = [(root, 0), (root, n - 1)]
    while triangles:
        head, end = triangles.pop()
        width = abs(end - head)
        if width == 0:
            continue
        # A triangle is a trapezoid from the head to a child, and that child's triangle.
        trapezoids, by_end = (right_arc, right_by_end) if end > head else (left_arc, left_by_end)
        ways = trapezoids[head, 1 : width + 1] + by_end[end, width - 1 :: -1]
        distance = 1 + int(ways.argmax())
        child = head + distance if end > head else head - distance
        heads[child] = head + 1
        # The trapezoid is two triangles that face each other.
        i, j = sorted((head, child))
        split = i + int((right[i, :distance] + left[j, distance - 1 :: -1]).argmax())
        triangles += [(child, end), (i, split), (j, split + 1)]
    return heads
