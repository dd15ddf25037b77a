"""Chapter 5: what its prose says about Earley's chart."""

from syntaxcourse.constituency import earley, extended_cky, parse
from syntaxcourse.grammar import binarize, read_grammar
from tools.pages import page_code

PAGE = page_code("05", "l1", "words", "recursive", "polite")
L1 = PAGE["l1"]


def test_the_states_worked_by_hand():
    made_from = {
        str(step.state): (step.move, *map(str, step.parents)) for step in earley(PAGE["words"], L1)
    }
    assert made_from["S → • VP [0, 0]"] == ("predict", "γ → • S [0, 0]")
    assert made_from["VP → • Verb NP [0, 0]"] == ("predict", "S → • VP [0, 0]")
    parents = ("VP → • Verb NP [0, 0]", "Verb → 'book' • [0, 1]")
    assert made_from["VP → Verb • NP [0, 1]"] == ("complete", *parents)
    assert made_from["NP → • Det Nominal [1, 1]"] == ("predict", "VP → Verb • NP [0, 1]")
    assert "Noun → 'book' • [0, 1]" not in made_from


def test_the_left_recursive_state_is_advanced_three_times():
    steps = earley("flights to Houston on TWA".split(), PAGE["recursive"])
    ends = [step.state.end for step in steps if str(step.state).startswith("NP → NP • PP")]
    assert ends == [1, 3, 5]


def test_the_second_empty_phrase_is_passed():
    assert parse("go", PAGE["polite"], algorithm="earley").count() == 1


def test_earley_finds_the_trees_that_cky_finds():
    sentence = "book the flight through Houston"
    found = parse(sentence, L1, algorithm="earley").trees()
    assert sorted(map(str, found)) == sorted(map(str, parse(sentence, L1, algorithm="cky").trees()))


def steps_of_each(words, grammar):
    return len(list(earley(words, grammar))), len(list(extended_cky(words, binarize(grammar))))


def test_earley_takes_more_steps_than_cky_with_l1_until_36_words():
    for phrases in range(17):
        words = PAGE["words"] + ["near", "the", "book"] * phrases
        by_earley, by_cky = steps_of_each(words, L1)
        if len(words) <= 33:
            assert by_earley > by_cky
        else:
            assert by_earley < by_cky


def test_earley_wins_easily_on_arithmetic():
    grammar = read_grammar("E → E plus T | T \n T → T times D | D \n D → one")
    by_earley, by_cky = steps_of_each(("one" + " plus one times one" * 30).split(), grammar)
    assert 5 * by_earley < by_cky
