"""Explorers for the lexicalized models: interpolation, and two rival trees factor by factor."""

import math
from collections import Counter
from collections.abc import Sequence
from statistics import fmean
from typing import Any, NamedTuple

from nltk import Tree

from syntaxcourse._support.errors import CourseError
from syntaxcourse._support.phrasing import counted, quoted
from syntaxcourse.constituency import CharniakParser
from syntaxcourse.constituency.lexicalized.charniak import Expansion
from syntaxcourse.constituency.lexicalized.interpolation import BackOff, Context, Event, Level
from syntaxcourse.constituency.lexicalized.model import Factor, LexicalizedParser
from syntaxcourse.draw.bars import draw_bars
from syntaxcourse.draw.page import Page, side_by_side, table
from syntaxcourse.draw.svg import Mark, Picture, titled
from syntaxcourse.widgets.explorers import Explorer, View
from syntaxcourse.widgets.inputs import tree_field, typed_tree
from syntaxcourse.widgets.panel import Field
from syntaxcourse.widgets.screen import Frame
from syntaxcourse.widgets.views.story import draw_story, product_text, short_probability

_RULES_SHOWN = 6
_NEARLY_SURE = 0.9


class RuleEstimates(NamedTuple):
    """Three estimates of a rule's probability. One is None if its context was never seen."""

    given_word: float | None  # the relative frequency, given the head tag, parent and head word
    given_parent: float | None  # the same, given the head tag and parent
    given_tag: float  # the model's smoothed estimate, given the head tag alone

    def mixed(self, word_weight: float, parent_weight: float) -> float:
        """Interpolate them with fixed λs, from the coarsest to the finest."""
        estimate = self.given_tag
        if self.given_parent is not None:
            estimate = parent_weight * self.given_parent + (1 - parent_weight) * estimate
        if self.given_word is not None:
            estimate = word_weight * self.given_word + (1 - word_weight) * estimate
        return estimate


def _estimates(event: Event) -> RuleEstimates:
    word_level, parent_level, _tag_level = event.levels
    label, tag, _parent, _word = event.context
    given_tag = event.table.probability(event.outcome, (label, tag))
    return RuleEstimates(_frequency(word_level), _frequency(parent_level), given_tag)


def _frequency(level: Level) -> float | None:
    return level.hits / level.seen if level.seen else None


def _cross_entropy(probabilities: Sequence[float]) -> float:
    """The mean cost in bits."""
    return fmean(-math.log2(p) if p else math.inf for p in probabilities)


def _vp_rule_events(parser: CharniakParser, trees: Sequence[Tree]) -> list[Event]:
    """Each use of a VP rule in the trees, unless the model finds it impossible."""
    events: list[Event] = []
    for tree in trees:
        for factor in parser.story(tree):
            if factor.kind == "rule" and factor.phrase.label == "VP":
                events += factor.events
    return [event for event in events if event.probability > 0]


def _vp_contexts(rules: BackOff) -> dict[str, Context]:
    """The commonest context of the VPs that each word heads. The commonest of all comes first."""
    contexts = sorted(
        rules.contexts(len(rules.fields)),
        key=lambda context: sum(rules.outcomes(context).values()),
        reverse=True,
    )
    by_word: dict[str, Context] = {}
    for context in contexts:
        label, _tag, _parent, word = context
        if label == "VP":
            by_word.setdefault(word, context)
    return by_word


def _rule_chart(
    rules: BackOff, context: Context, word_weight: float, parent_weight: float
) -> tuple[Picture, Page]:
    """For the likeliest rules in a context: bars of their probabilities, and a table of counts."""
    label, tag, parent, word = context
    own = Counter(rules.outcomes(context))
    general = Counter(rules.outcomes((label, tag, parent)))
    # The word's own three commonest rules, and then those of any word.
    candidates = dict(own.most_common(3) + general.most_common(_RULES_SHOWN))

    bars = {}
    rows = []
    shown = list(candidates)[:_RULES_SHOWN]
    for rule in shown:
        name = f"VP → {Expansion(*rule)}"
        estimates = _estimates(Event(rules, rule, context))
        bars[name] = estimates.mixed(word_weight, parent_weight)
        given_tag = short_probability(estimates.given_tag)
        rows.append((str(Expansion(*rule)), own[rule], general[rule], given_tag))
    others = [counts.total() - sum(counts[rule] for rule in shown) for counts in (own, general)]
    rows.append(("all the others", others[0], others[1], ""))

    title = f"P(rule | VP, {tag}, under {parent}, {quoted(word)})"
    header = [
        f"Right side, under {parent}",
        f"Of {own.total():,} with the word",
        f"Of {general.total():,} with any word",
        "Given the tag alone",
    ]
    return draw_bars(title, bars, 3, most=1), table(header, rows)


def interpolation_sliders(parser: CharniakParser, held_out: Sequence[Tree], verb: str) -> Explorer:
    """A widget with sliders for the two interpolation weights in a trained Charniak parser.

    It draws the probabilities of the VP rules that `verb` heads, as the weights mix that verb's own
    counts with those of all verbs. It also says how many bits the VP rules of the `held_out` trees
    cost with those weights, and with the parser's own.
    """
    if not isinstance(parser, CharniakParser):
        raise CourseError("Give a CharniakParser: the sliders weigh its distribution of rules.")
    events = _vp_rule_events(parser, held_out)
    if not events:
        raise CourseError("The held-out trees have no VP to measure on.")
    estimates = [_estimates(event) for event in events]
    own_bits = _cross_entropy([event.probability for event in events])
    contexts = _vp_contexts(parser.rules)
    if not contexts:
        raise CourseError("The parser's training trees have no VP.")

    def load(values: dict[str, Any], notes: list[str]) -> View:
        word = values["verb"].strip()
        if word not in contexts:
            commonest = next(iter(contexts))
            raise CourseError(f"No training VP is headed by {quoted(word)}. Try “{commonest}”.")
        word_weight = values["word"]
        parent_weight = values["parent"]

        bits = _cross_entropy([each.mixed(word_weight, parent_weight) for each in estimates])
        cost = "infinitely many bits: one is impossible"
        if bits < math.inf:
            cost = f"{bits:.3f} bits each"
        caption = (
            f"With your weights, the {counted(len(events), 'held-out VP rule')} cost {cost}. With "
            f"weights that follow the counts, they cost {own_bits:.3f}. Lower is better."
        )
        bars, counts = _rule_chart(parser.rules, contexts[word], word_weight, parent_weight)
        return View(Frame(caption, [bars]), counts)

    fields = [
        Field("verb", "Verb", verb),
        Field("word", "λ₁: trust the word", 0.9, between=(0, 1)),
        Field("parent", "λ₂: trust the parent", 0.5, between=(0, 1)),
    ]
    return Explorer(fields, load)


def compare_stories(parser: LexicalizedParser, first: Tree | str, second: Tree | str) -> Explorer:
    """A widget that shows why a Charniak or Collins parser prefers one of two trees.

    Give two trees for one sentence, as trees or in brackets. The factors that they share cancel.
    The widget lists the rest, and says how many times as likely the better tree is.
    """

    def load(values: dict[str, Any], notes: list[str]) -> View:
        story1 = list(parser.story(typed_tree(values["one"], parser)))
        story2 = list(parser.story(typed_tree(values["two"], parser)))
        if _words_of(story1) != _words_of(story2):
            notes.append("The two trees have different words, so they are not rivals.")
        own1 = _unshared(story1, rival=story2)
        own2 = _unshared(story2, rival=story1)

        shared = counted(len(story1) - len(own1), "factor")
        winner = _who_wins(own1, own2)
        caption = f"The trees share {shared}. {winner} A boxed phrase has factors of its own."
        pictures = [_boxed_tree("Tree 1", story1, own1), _boxed_tree("Tree 2", story2, own2)]
        tables = [_factor_table(own1), _factor_table(own2)]
        return View(Frame(caption, pictures), side_by_side(tables, ["Only tree 1", "Only tree 2"]))

    return Explorer([tree_field(first, "one", "Tree 1"), tree_field(second, "two", "Tree 2")], load)


def _words_of(story: list[Factor]) -> list[str]:
    top = story[0].phrase
    return [node.word for node in top.nodes() if not node.children]


def _unshared(story: list[Factor], rival: list[Factor]) -> list[Factor]:
    """The factors of a story that are left when each of the rival's has cancelled an equal one."""
    can_cancel = Counter(factor.events for factor in rival)
    own = []
    for factor in story:
        if can_cancel[factor.events] > 0:
            can_cancel[factor.events] -= 1
        else:
            own.append(factor)
    return own


def _boxed_tree(name: str, story: list[Factor], own: list[Factor]) -> Picture:
    """The whole tree, with a box around each phrase that has one of the `own` factors."""
    marks = {factor.phrase: Mark.NEW for factor in own}
    picture = draw_story(story, len(story), marks, Mark.FAINT)
    return titled(f"{name}: P = {product_text(story)}", picture)


def _factor_table(factors: list[Factor]) -> Page:
    """A row for each factor, and their product. Those that are nearly sure share one row."""
    rows = []
    nearly_sure = []
    for factor in factors:
        if factor.probability < _NEARLY_SURE:
            rows.append((str(factor.phrase), str(factor), product_text([factor])))
        else:
            nearly_sure.append(factor)
    if nearly_sure:
        rows.append(("", f"{len(nearly_sure)} more, each above .9", product_text(nearly_sure)))
    rows.append(("Together", "", product_text(factors)))
    return table(["In", "Factor", "Probability"], rows)


def _who_wins(own1: list[Factor], own2: list[Factor]) -> str:
    product1 = math.prod(factor.probability for factor in own1)
    product2 = math.prod(factor.probability for factor in own2)
    if math.isclose(product1, product2):
        return "They tie."
    winner = "Tree 2" if product2 > product1 else "Tree 1"
    lower, higher = sorted([product1, product2])
    if lower == 0:
        return f"{winner} wins: the other has a factor of 0."
    ratio = higher / lower
    decimals = 1 if ratio < 10 else 0
    return f"{winner} is {ratio:,.{decimals}f} times as likely."
