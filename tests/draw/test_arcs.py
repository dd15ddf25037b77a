"""Arcs over a sentence."""

import re
from itertools import combinations
from random import Random

import pytest

from syntaxcourse.dependency import (
    Sentence,
    crossing_arcs,
)
from syntaxcourse.draw.arcs import ArcLayout, draw_sentence
from syntaxcourse.draw.svg import text_width
from syntaxcourse.homework.judges.dependency_cases import random_heads


@pytest.mark.parametrize("projective", [True, False])
def test_at_forty_words_no_texts_overlap_and_each_crossing_is_marked(projective):
    heads = random_heads(Random(1), 40, projective)
    svg = draw_sentence(Sentence(["I", "extraordinary"] * 20, heads, ["compound:prt"] * 40)).svg()
    texts = re.findall(r'<text x="(\d+)" y="(\d+)"( font-size)?[^>]*>([^<]+)', svg)
    boxes = [(int(x), int(y), text_width(t, 14 if small else 17)) for x, y, small, t in texts]
    assert len(boxes) == 80
    for (x, y, width), (other_x, other_y, other_width) in combinations(boxes, 2):
        assert abs(y - other_y) > 15 or abs(x - other_x) > (width + other_width) / 2
    assert bool(crossing_arcs(heads)) != projective
    assert svg.count("<circle") == len(crossing_arcs(heads))


def test_two_arcs_that_pass_over_their_heads_own_head_leave_it_apart():
    layout = ArcLayout("a b c d".split(), [(4, 1, ""), (4, 2, ""), (3, 4, ""), (0, 3, "")])
    inner, outer = (layout._route((4, word)).tail_x for word in (2, 1))
    assert layout.x[4] < inner < outer
