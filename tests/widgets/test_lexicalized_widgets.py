"""The widgets of chapters 9 and 10."""

import pytest
from widget_helpers import assert_every_step_is_explained, every_frame, mistakes_on_the_way, text_of

from syntaxcourse import CourseError
from syntaxcourse.constituency import (
    CharniakParser,
    CollinsParser,
    collins_head_rules,
    find_heads,
    lexicalized_cky,
)
from syntaxcourse.corpora import load_grammar, load_treebank
from syntaxcourse.grammar import read_tree
from syntaxcourse.widgets import compare_stories, interpolation_sliders, step_through, your_turn
from syntaxcourse.widgets.lexicalized import _rule_chart, _vp_contexts

BUNDLED = load_treebank("bundled", raw=True)
CHARNIAK, COLLINS = CharniakParser.train(BUNDLED.train), CollinsParser.train(BUNDLED.train)
TREE = (
    "(S (NP-SBJ (DT the) (NN <b>)) (VP (VBD gave) (NP (PRP us)) (NP (NN tea)) (NP-TMP (NN now))))"
)
PLAYABLE = [(find_heads, TREE, collins_head_rules()), (COLLINS.story, TREE)]


@pytest.mark.parametrize("arguments", [*PLAYABLE, (CHARNIAK.story, TREE)])
def test_steppers_explain_each_step_and_keep_words_as_text(arguments):
    assert_every_step_is_explained(stepper := step_through(*arguments))
    frames = "".join(every_frame(stepper))
    assert "&lt;b&gt;" in frames
    assert frames.count("<b>") == frames.count("</b>")


@pytest.mark.parametrize("arguments", PLAYABLE)
def test_wrong_moves_are_explained(arguments):
    assert mistakes_on_the_way(your_turn(*arguments)) >= 5


def test_the_lexicalized_chart():
    stepper = step_through(lexicalized_cky, "workers dumped sacks of grain", load_grammar("sacks"))
    assert_every_step_is_explained(stepper)
    stepper.inputs["grammar"].value = "S -> workers dumped sacks of grain"
    assert "not in lexicalized normal form" in text_of(stepper.messages)


def test_editing_the_head_rules_changes_the_head():
    stepper = step_through(find_heads, TREE, collins_head_rules())
    stepper.inputs["rules"].value = "S left NP"
    stepper.buttons["Last step"].click()
    assert "whole tree is “the”" in text_of(stepper.screen)


def test_trusting_the_word_alone_makes_a_held_out_rule_impossible():
    sliders = interpolation_sliders(CHARNIAK, BUNDLED.dev, "put")
    assert "bits each" in text_of(sliders.screen)
    sliders.inputs["word"].value = 1
    assert "infinitely many bits" in text_of(sliders.screen)
    sliders.inputs["verb"].value = "glorp"
    assert "No training VP" in text_of(sliders.messages)


def test_the_counts_beside_the_sliders_add_up_to_their_headings():
    context = _vp_contexts(CHARNIAK.rules)["took"]
    _, counts = _rule_chart(CHARNIAK.rules, context, 0.5, 0.5)
    header, *rows = (line.split(" | ") for line in counts.text.splitlines())
    for column in (1, 2):
        assert header[column].startswith(f"Of {sum(int(row[column]) for row in rows)} ")


def test_the_sliders_refuse_a_parser_that_knows_no_vp():
    parser = CharniakParser.train([read_tree("(S (NN fish) (VB swim))")])
    with pytest.raises(CourseError, match="training trees have no VP"):
        interpolation_sliders(parser, [read_tree("(VP (VB swim))")], "swim")


def test_rivals_are_compared_by_their_own_factors():
    rivals = compare_stories(COLLINS, TREE, TREE)
    assert "They tie" in text_of(rivals.screen)
    rivals.inputs["one"].value = TREE.replace("-TMP", "")
    assert "Tree 2 wins: the other has a factor of 0" in text_of(rivals.screen)
