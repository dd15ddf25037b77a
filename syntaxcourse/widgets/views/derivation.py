"""Derivations: watching one, and making one."""

from collections.abc import Sequence

from nltk import Tree

from syntaxcourse._support.phrasing import counted, quoted
from syntaxcourse.constituency.fast.fast_cky import FastChart
from syntaxcourse.draw.stack import draw_row, marks_between
from syntaxcourse.draw.svg import Mark, Picture, stacked
from syntaxcourse.draw.tree import LEVEL, PlacedNode, draw_trees
from syntaxcourse.grammar.derivations import Form, Rewrite, next_category, tree_of
from syntaxcourse.grammar.rules import Grammar, Rule, Word, spelled
from syntaxcourse.grammar.trees import preorder
from syntaxcourse.widgets.film import Film, Trace
from syntaxcourse.widgets.player import Game, Option, rules_for
from syntaxcourse.widgets.screen import Frame
from syntaxcourse.widgets.views.outcome import require_parse
from syntaxcourse.widgets.views.search_games import can_derive, rules_on_offer, tallest_tree


def draw_rewrite(step: Rewrite | None, form: Form) -> Picture:
    """The form before and after a step; with no step, just `form`."""
    if step is None:
        blank_row = Picture("", 0, 31, "")  # so that what lies below does not move
        return stacked(draw_row("Form", form, [Mark.PLAIN] * len(form)), blank_row)
    before = [Mark.SOURCE if n == step.position else Mark.PLAIN for n in range(len(step.before))]
    end = step.position + len(step.rule.rhs)
    after = marks_between(len(step.after), step.position, end, Mark.PLAIN)
    return stacked(draw_row("Form", step.before, before), draw_row("⇒", step.after, after))


def draw_growth(tree: Tree, steps: int, rightmost: bool, marked: bool = True) -> Picture:
    """As much of a tree as the first steps of its derivation have made."""
    number = {id(node): n for n, node in enumerate(preorder(tree))}
    expanded = [number[id(node)] for node in preorder(tree, rightmost)][:steps]
    latest = expanded[-1] if expanded and marked else None

    def mark_of(node: PlacedNode) -> Mark:
        if node.parent and node.parent.number not in expanded:
            return Mark.HIDDEN
        if node.parent and node.parent.number == latest:
            return Mark.NEW
        return Mark.SOURCE if node.number == latest else Mark.PLAIN

    return draw_trees([tree], mark_of, "top")


def _is_finished(form: Form) -> bool:
    return next_category(form) < 0


def _side(rightmost: bool) -> str:
    return "rightmost" if rightmost else "leftmost"


class DerivationFilm(Film):
    def __init__(self, trace: Trace, tree: Tree, rightmost: bool = False) -> None:
        super().__init__(trace)
        self.tree = tree
        self.rightmost = rightmost

    def frame(self, index: int, picked: str = "") -> Frame:
        form: Form = (self.tree.label(),)
        caption = f"A derivation begins with the start symbol, {self.tree.label()}."
        if step := self.step_at(index):
            caption = f"The {_side(self.rightmost)} category is {step.rule.lhs}. Apply {step.rule}."
        elif index == self.last:
            form = tuple(map(Word, self.tree.leaves()))
            caption = f"Only words are left, after {len(self.steps)} steps: one for each category."
        tree = draw_growth(self.tree, index, self.rightmost, marked=step is not None)
        return Frame(caption, [stacked(draw_rewrite(step, form), tree)])


class DerivationGame(Game):
    """Derive a sentence by choosing each rule. A move is a `Rewrite`."""

    def __init__(self, words: Sequence[str], grammar: Grammar, rightmost: bool = False) -> None:
        self.words = words
        self.rules = rules_for(words, grammar)
        self.grammar = grammar
        self.rightmost = rightmost
        self._levels = tallest_tree(require_parse(words, grammar))
        self._chart = FastChart(words, grammar)

    def height(self) -> float:
        return self.frame([]).height + LEVEL * (self._levels - 2)

    def _form(self, moves: Sequence[Rewrite]) -> Form:
        return moves[-1].after if moves else (self.grammar.start,)

    def frame(self, moves: Sequence[Rewrite]) -> Frame:
        form = self._form(moves)
        side = _side(self.rightmost)
        caption = f"Which rule comes next in a {side} derivation of {quoted(self.words)}?"
        if _is_finished(form):
            caption = f"That is a {side} derivation, in {counted(len(moves), 'step')}."
        tree = tree_of(self.grammar.start, [move.rule for move in moves], self.rightmost)
        rows = draw_rewrite(moves[-1] if moves else None, form)
        return Frame(caption, [stacked(rows, draw_growth(tree, len(moves), self.rightmost))])

    def options(self, moves: Sequence[Rewrite]) -> list[Option]:
        form = self._form(moves)
        return [
            self._option_for(rule, form)
            for category in self.grammar.categories
            if category in form
            for rule in rules_on_offer(category, self.grammar, self.words)
        ]

    def _option_for(self, rule: Rule, form: Form) -> Option:
        position = next_category(form, self.rightmost)
        side = _side(self.rightmost)
        if rule.lhs != form[position]:
            reply = f"A {side} derivation rewrites the {side} category, which is {form[position]}."
            return Option(str(rule), None, False, reply)
        step = Rewrite(form, position, rule)
        if can_derive(step.after, self._chart):
            return Option(str(rule), step, True, str(step))
        reply = f"That is legal, but {spelled(step.after)} can never become {quoted(self.words)}."
        return Option(str(rule), step, False, reply)
