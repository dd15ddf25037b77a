"""What a learner is told when their function makes none of the exercise's known mistakes."""

import re
from dataclasses import replace

import numpy as np
import pytest
from nltk import ParentedTree, Tree
from solutions.trials import run_as_cell

from syntaxcourse.draw.values import page_of
from syntaxcourse.grammar import read_grammar
from syntaxcourse.homework.catalogue import find_exercise
from syntaxcourse.homework.diagnosis.differences import difference
from syntaxcourse.homework.feedback import failure_card
from syntaxcourse.homework.judges import Exercise, FunctionJudge, as_list
from syntaxcourse.homework.marking.verdicts import fault_in


def running_totals(rows):
    return [sum(row[0] for row in rows[: n + 1]) for n in range(len(rows))]


def lists_of_rows(random):
    return [([[random.randint(1, 9)] for _ in range(n)],) for n in (1, 2, 3, 5) * 4]


TOTALS = Exercise("t", "Totals", 2, "f", FunctionJudge(running_totals, lists_of_rows, "", as_list))
RIGHT = """
def f(rows):
    totals = []
    total = 0
    for n in range(len(rows)):
        total += first(rows[n])
        totals.append(total)
    return totals

def first(row):
    return row[0]
"""


def reply_to(*edits, exercise=TOTALS, code=RIGHT):
    for old, new in edits:
        assert old in code
        code = code.replace(old, new)
    names = run_as_cell(code, {})
    return fault_in(exercise, names["f"]), names


@pytest.mark.parametrize(
    ("old", "new", "line", "said"),
    [
        ("total = 0", "total = 1", "total = 1", "constant"),
        ("len(rows)", "len(rows) - 1", "for n in range(len(rows) - 1):", "constant"),
        ("total +=", "total =", "total = first(rows[n])", "replace the old value"),
        ("        totals.append", "    totals.append", "totals.append(total)", "indented"),
        ("append(total)", "append(n)", "totals.append(n)", "variables"),
        (
            "    total = 0\n    for n in range(len(rows)):\n",
            "    for n in range(len(rows)):\n        total = 0\n",
            "total = 0",
            "wrong side of a loop",
        ),
        ("return row[0]", "row[0]", "row[0]", "does not return"),
        ("return row[0]", "return -row[0]", "return -row[0]", "operator"),
    ],
)
def test_the_line_at_fault_is_named_and_the_function_is_left_as_it_was(old, new, line, said):
    wrong, names = reply_to((old, new))
    if line == "return -row[0]" and "first(rows[n])" in wrong.mistake:
        line = "total += first(rows[n])"  # a second minus there mends it too
    assert f"`{line}`" in wrong.mistake and said in wrong.mistake
    assert fault_in(TOTALS, names["f"]).message == wrong.message


def test_no_line_is_named_if_no_one_edit_mends_it():
    wrong, _ = reply_to(("total = 0", "total = 7"), ("total +=", "total *="))
    assert wrong.mistake == ""
    assert re.search(r"Look at result\[0\]\. It is \d+, and should be \d", wrong.message)


def test_the_lines_to_paste_give_the_result_on_the_card():
    wrong, names = reply_to(("total +=", "total ="))
    assert eval(wrong.to_paste, names) == dict(wrong.results)["Yours"]
    assert "Run it yourself" in failure_card(TOTALS, wrong).html


def test_a_change_deep_in_the_input_is_named_and_the_input_is_shown_as_given():
    wrong, _ = reply_to(("row[0]", "row.pop()"))
    assert "changes its input" in wrong.message
    assert all(dict(wrong.given)["rows"])


@pytest.mark.parametrize(
    ("edits", "place"),
    [
        ([("f(rows):\n    totals = []", "f(rows, totals=[]):")], "the default value of `totals`"),
        ([("def f(rows):\n    totals = []", "totals = []\ndef f(rows):")], "variable `totals`"),
        ([("    total = 0", "    global total"), ("def f(", "total = 0\ndef f(")], "a global"),
    ],
)
def test_what_an_earlier_call_left_behind_is_named(edits, place):
    wrong, names = reply_to(*edits)
    assert place in wrong.mistake and not wrong.results
    assert place in fault_in(TOTALS, names["f"]).mistake  # when it is checked again, too


def test_a_table_that_is_only_read_is_not_blamed_or_harmed():
    edits = [("def f(", "START = [1]\ndef f("), ("total = 0", "total = sum(START)")]
    wrong, names = reply_to(*edits)
    assert "earlier call" not in wrong.mistake and wrong.results
    assert names["START"] == [1]


def test_printing_is_told_from_not_returning():
    assert "`print`" in reply_to(("return totals", "print(totals)"))[0].message
    assert "no `return`" in reply_to(("return totals", "pass"))[0].message


def test_a_tree_of_another_class_is_the_same_tree():
    judge = FunctionJudge(lambda tree: [tree], lambda _: [(Tree("N", ["x"]),)], "", as_list)
    exercise = Exercise("t", "Trees", 1, "f", judge)
    assert fault_in(exercise, lambda tree: [ParentedTree.convert(tree)]) is None


def test_results_that_are_drawn_alike_are_shown_as_python():
    judge = FunctionJudge(lambda x: x, lambda _: [(1,)], "", lambda result: result)
    wrong = fault_in(Exercise("t", "Same", 1, "f", judge), str)
    assert dict(wrong.results) == {"Yours": "'1'", "Right": "1"}
    assert "It is a string, and should be a number." in wrong.message


@pytest.mark.parametrize(("start", "is_blamed"), [('"S"', True), ("grammar.start[0]", False)])
def test_a_fixed_start_symbol_is_blamed_only_if_the_code_has_one(start, is_blamed):
    code = f"""
from solutions.answers_04 import count_trees
from syntaxcourse.grammar import Grammar
def f(words, grammar):
    return count_trees(words, Grammar(grammar.rules, {start}))
"""
    wrong, _ = reply_to(exercise=find_exercise("04-count-trees"), code=code)
    assert ("not always S" in wrong.mistake) == is_blamed


@pytest.mark.parametrize(
    ("yours", "right", "said"),
    [
        ([2, 1], [1, 2], "wrong order"),
        ([1], [1, 1], "needs a further 1"),
        ([1, 1], [1], "has 1 too often"),
        ({("NP", 0, 1)}, {("NP", 0, 2)}, "at [2] is 1 too small"),
        ({(1, 2)}, {(2, 1)}, "wrong way round"),
        ({"a": 1}, {"b": 1}, "keys. It lacks 'b'"),
        ({"a": [1, 5]}, {"a": [1, -5]}, "Look at result['a'][1]. It has the wrong sign"),
        (3, 2, "It is 3, and should be 2."),
        ([], ["SHIFT"] * 6, "It is empty, and should have 6 items."),
        ({("S",)}, {("S",), ()}, "It lacks the empty tuple."),
        (50.0, 0.5, "hundred times"),
        ("a", ["a"], "a string, and should be a collection"),
        (Tree("S", [Tree("V", ["x"])]), Tree("S", [Tree("N", ["x"])]), "is V, and should be N"),
    ],
)
def test_how_two_results_differ(yours, right, said):
    assert said in difference(yours, right)


@pytest.mark.parametrize(
    ("argument", "shown"),
    [
        ([Tree("S", ["a"]), Tree("T", ["b"])], "[0]: (S a) [1]: (T b)"),
        (read_grammar("S -> 'a' [1/3] | 'b' [2/3]"), "'a' [1/3] | 'b' [2/3]"),
        ({"loss": np.float64(0.5)}, "{'loss': 0.5}"),
    ],
)
def test_a_card_shows_an_argument_as_a_student_would_write_it(argument, shown):
    judge = FunctionJudge(lambda given: [1], lambda _: [(argument,)], "", as_list)
    judge = replace(judge, valid=lambda given: str(given) == str(argument))
    wrong = fault_in(Exercise("t", "Any", 1, "f", judge), lambda given: [2])
    assert shown in page_of(dict(wrong.given)["given"]).text


def test_a_case_is_not_shrunk_to_one_that_the_reference_cannot_take():
    judge = FunctionJudge(lambda items: [items[2]], lambda _: [([1, 2, 3, 4],)], "", as_list)
    wrong = fault_in(Exercise("t", "Third", 1, "f", judge), lambda items: [0])
    assert len(dict(wrong.given)["items"]) == 3
