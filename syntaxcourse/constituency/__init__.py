"""Phrase-structure parsers. Each is a generator of steps; `parse` runs one for its trees."""

from syntaxcourse.constituency.chart import Chart
from syntaxcourse.constituency.cky import cky, extended_cky
from syntaxcourse.constituency.earley import State, earley, next_words
from syntaxcourse.constituency.forest import Forest, Node
from syntaxcourse.constituency.parsing import parse, why_no_parse
from syntaxcourse.constituency.shift_reduce import shift_reduce
from syntaxcourse.constituency.top_down import top_down
from syntaxcourse.constituency.work import times_built

__all__ = [
    "Chart",
    "Forest",
    "Node",
    "State",
    "cky",
    "earley",
    "extended_cky",
    "next_words",
    "parse",
    "shift_reduce",
    "times_built",
    "top_down",
    "why_no_parse",
]
