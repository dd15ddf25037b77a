"""The stepper, driven from Python. `test_in_jupyterlab.py` drives it from a browser."""

import re
from itertools import islice

import pytest
from widget_helpers import (
    every_frame,
    text_of,
)

from syntaxcourse import CourseError
from syntaxcourse.constituency import (
    cky,
    shift_reduce,
    top_down,
)
from syntaxcourse.corpora import load_grammar
from syntaxcourse.grammar import conversion, generation, read_grammar
from syntaxcourse.widgets import (
    both_directions,
    browse_trees,
    step_through,
    your_turn,
)
from syntaxcourse.widgets.views.generation import queues

ELEPHANT = load_grammar("elephant")
FLIGHTS = load_grammar("flights")


def test_the_queue_that_is_drawn_is_the_one_that_generation_takes_from():
    steps = list(islice(generation(ELEPHANT), 200))
    waiting = queues(ELEPHANT, steps)
    assert [forms[0] for forms in waiting[:-1]] == [step.after for step in steps]

    finite = read_grammar("S -> A A\nA -> 'a' | 'b' | ε")
    assert queues(finite, list(generation(finite)))[-1] == []
    stepper = step_through(generation, "S -> very S | good | not bad")
    assert "In the queue: 3" in text_of(stepper.screen)


def test_the_buttons_move_within_bounds():
    stepper = step_through(cky, "we saw elephants", ELEPHANT)
    visited = []
    for name in (
        "Step back",
        "Step forward",
        "Last step",
        "Step forward",
        "Step back",
        "First step",
    ):
        stepper.buttons[name].click()
        visited.append(stepper.slider.value)
    assert visited == [0, 1, 6, 6, 5, 0]


def test_a_chart_keeps_its_layout_and_explains_a_clicked_cell():
    stepper = step_through(cky, "I shot an elephant in my pyjamas", ELEPHANT)
    assert len({re.search(r'viewBox="(.*?)"', f)[1] for f in every_frame(stepper)}) == 1
    stepper.redraw(picked="1,7")
    assert "VP from V [1, 2] + NP [2, 7]; VP from VP [1, 4] + PP [4, 7]" in text_of(stepper.screen)


@pytest.mark.parametrize(
    ("field", "typed", "message"),
    [
        ("sentence", "We saw elephants.", "read “We” as “we” and left out “.”"),
        ("sentence", "we saw an elefant", "no word “elefant”. Did you mean “elephant”"),
        ("sentence", "", "Type a sentence"),
        ("sentence", "we " * 26, "the limit here is 25"),
        ("grammar", "S -> NP VP\nNP we", "Line 2: “NP we” has no arrow"),
        ("grammar", "S -> we saw elephants", "put in normal form"),
    ],
)
def test_what_is_typed_gets_a_message(field, typed, message):
    stepper = step_through(cky, "we saw elephants", ELEPHANT)
    original = stepper.inputs[field].value
    stepper.inputs[field].value = typed
    assert message in text_of(stepper.messages)
    stepper.inputs[field].value = original
    assert stepper.messages.html == ""


@pytest.mark.parametrize(
    ("make", "ending"),
    [
        (lambda: step_through(cky, "elephants we", ELEPHANT), "NP “elephants” and NP “we”"),
        (lambda: step_through(top_down, "a", "S -> S a | a"), "S → S 'a' is left-recursive"),
        (lambda: step_through(shift_reduce, "a b", "S -> a | a b", greedy=True), "Yet the"),
        (lambda: step_through(shift_reduce, "a " * 12, "S -> S S | a"), "limit of 5,000 steps"),
        (lambda: step_through(generation, "S -> a | b"), "2 sentences and no more"),
        (lambda: step_through(conversion, ELEPHANT), "needs no change"),
        (lambda: both_directions("book that flight", FLIGHTS), "a parse"),
        (lambda: browse_trees("a", "A -> A | a", packed=True), "Tree 50 of infinitely many"),
    ],
)
def test_the_last_frame_says_how_it_ended(make, ending):
    stepper = make()
    stepper.buttons["Last step"].click()
    assert ending in text_of(stepper.screen)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: step_through(print, "a", ELEPHANT), "like=cky"),
        (lambda: step_through(cky, "a"), "a sentence and a grammar"),
        (lambda: step_through(cky, ELEPHANT, "a"), "sentence first"),
        (lambda: step_through(cky, "a", ELEPHANT, greedy=True), "no option greedy"),
        (lambda: your_turn(conversion, ELEPHANT), "only be watched"),
    ],
)
def test_misuse_names_its_cause(call, message):
    with pytest.raises(CourseError, match=message):
        call()
