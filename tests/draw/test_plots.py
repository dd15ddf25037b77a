"""The names in a scatter plot."""

import re

from syntaxcourse.draw import draw_points
from syntaxcourse.draw.svg import text_width


def test_a_long_name_at_the_right_edge_stays_in_the_picture():
    name = "a parser with a very long name"
    picture = draw_points({"slow": (1, 1), name: (9, 2)})
    left = float(re.search(rf' x="([\d.]+)"[^>]*>{name}<', picture.body)[1])
    assert 0 < left < picture.width - text_width(name, 14)
