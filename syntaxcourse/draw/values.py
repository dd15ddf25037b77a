"""The best picture for a value of any kind."""

import re
from pprint import pformat

from nltk import Tree

from syntaxcourse.chunking.chunks import Chunked
from syntaxcourse.constituency.chart import Chart
from syntaxcourse.constituency.forest import Forest
from syntaxcourse.dependency import Sentence
from syntaxcourse.draw.arcs import draw_sentence
from syntaxcourse.draw.chart import ChartLayout
from syntaxcourse.draw.chunks import draw_chunks
from syntaxcourse.draw.forest import ForestLayout
from syntaxcourse.draw.page import Page, picture_page, text_page
from syntaxcourse.draw.svg import Picture
from syntaxcourse.draw.tree import draw_tree
from syntaxcourse.grammar.rules import Grammar

_MOST_CHARACTERS = 3000
_MOST_NARROW_LINES = 10  # a longer text takes the whole width of the page
_NUMPY_NUMBER = re.compile(r"np\.(?:float|int)\d+\(([^()]*)\)")


def page_of(value: object) -> Page:
    """Trees, sentences, charts and forests are drawn. Anything else is shown as text."""
    if isinstance(value, Page):
        return value
    if picture := picture_of(value):
        return picture_page(picture)
    text = _text_of(value)
    if len(text) > _MOST_CHARACTERS:
        text = text[:_MOST_CHARACTERS] + " …"
    return text_page(text)


def picture_of(value: object) -> Picture | None:
    if isinstance(value, Picture):
        return value
    if isinstance(value, Tree):
        return draw_tree(value)
    if isinstance(value, Sentence):
        return draw_sentence(value)
    if isinstance(value, Chunked):
        return draw_chunks(value)
    if isinstance(value, Chart):
        return ChartLayout(value.words, value.entries).draw(value.entries)
    if isinstance(value, Forest):
        return ForestLayout(value).draw()
    return None


def _text_of(value: object) -> str:
    if isinstance(value, Grammar | str):
        return str(value)
    if isinstance(value, set | frozenset) and not value:
        return "set()"
    if isinstance(value, set | frozenset):
        # Sorted, so that the order is the same on every run.
        as_list = pformat(sorted(value, key=repr), width=60, compact=True)
        return "{" + as_list[1:-1] + "}"
    text = pformat(value, width=60, compact=True, sort_dicts=False)
    if text.count("\n") >= _MOST_NARROW_LINES:
        text = pformat(value, width=100, compact=True, sort_dicts=False)
    return _NUMPY_NUMBER.sub(r"\1", text)  # or it would seem to differ from an equal float
