"""Making a search parser's moves. A move is right if a parse can still follow from it."""

from collections.abc import Iterator, Sequence

from syntaxcourse._support.graphs import closure
from syntaxcourse._support.phrasing import quoted
from syntaxcourse.constituency.fast.fast_cky import FastChart
from syntaxcourse.constituency.forest import Forest, Node
from syntaxcourse.constituency.shift_reduce_search import (
    Stack,
    reductions,
    require_shift_reduce_input,
)
from syntaxcourse.constituency.top_down_search import Goals
from syntaxcourse.draw.search import draw_goals, draw_stack
from syntaxcourse.draw.tree import LEVEL
from syntaxcourse.grammar.rules import Grammar, Rule, Symbol, Word, spelled
from syntaxcourse.widgets.player import Game, Option, rules_for
from syntaxcourse.widgets.screen import Frame
from syntaxcourse.widgets.views.outcome import require_parse
from syntaxcourse.widgets.views.search import move_made

_MOST_WRONG_REDUCTIONS = 4


def can_derive(symbols: Sequence[Symbol], chart: FastChart, start: int = 0) -> bool:
    """Can these symbols derive exactly the words from `start` to the end?"""
    return len(chart.words) in chart.ends_of_run(symbols, start)


def rules_on_offer(category: str, grammar: Grammar, words: Sequence[str]) -> list[Rule]:
    """A category's rules, but only two of those for words that the sentence lacks."""
    rules = grammar.rules_of(category)
    needed = {rule for word in words for rule in grammar.rules_for(word)}
    for_other_words = [rule for rule in rules if rule.is_lexical and rule not in needed]
    left_out = for_other_words[2:]
    return [rule for rule in rules if rule not in left_out]


def tallest_tree(forest: Forest) -> int:
    """The greatest height among the forest's first few trees."""
    return int(max(tree.height() for tree in forest.trees(limit=20)))


class TopDownGame(Game):
    """A move is the state that it leads to."""

    def __init__(self, words: Sequence[str], grammar: Grammar) -> None:
        self.words = words
        self.rules = rules_for(words, grammar)
        self.grammar = grammar
        self._levels = tallest_tree(require_parse(words, grammar))
        self._chart = FastChart(words, grammar)
        self._first = Goals(goals=(grammar.start,))

    def height(self) -> float:
        return self.frame([]).height + LEVEL * (self._levels - 1)

    def frame(self, moves: Sequence[Goals]) -> Frame:
        state = moves[-1] if moves else self._first
        if state.goals:
            caption = f"The first goal is {state.goals[0]}. Which move keeps a parse within reach?"
        else:
            caption = f"A parse, in {len(moves)} moves. A blind search does not know which to make."
        return Frame(caption, [draw_goals(state, self.words, self.grammar.start)])

    def options(self, moves: Sequence[Goals]) -> list[Option]:
        state = moves[-1] if moves else self._first
        if not state.goals:
            return []
        goal = state.goals[0]
        if isinstance(goal, Word):
            reply = f"{quoted(goal.text)} is the next word, so the goal is met."
            return [Option(f"Match {goal}", state.match(goal), True, reply)]
        rules = rules_on_offer(goal, self.grammar, self.words)
        expansions = [self._option_leading_to(state.expand(rule)) for rule in rules]
        reply = f"Only a word can be matched. {goal} is a category, so it must be expanded."
        return [*expansions, Option("Match the next word", None, False, reply)]

    def _option_leading_to(self, state: Goals) -> Option:
        rest = self.words[state.position :]
        if can_derive(state.goals, self._chart, state.position):
            reply = f"{move_made(state)}."
            if rest:
                reply += f" The goals can still give {quoted(rest)}."
            return Option(str(state.move), state, True, reply)
        if not state.goals:
            why = f"no goal is left for {quoted(rest)}"
        elif not rest:
            why = f"no word is left for {spelled(state.goals)}"
        elif not self._chart.ends(state.goals[0], state.position):
            why = f"{quoted(rest)} does not begin with {state.goals[0]}"
        else:
            why = f"the goals {spelled(state.goals)} cannot give exactly {quoted(rest)}"
        return Option(str(state.move), state, False, f"That is legal, but a dead end: {why}.")


def can_finish(state: Stack, forest: Forest) -> bool:
    """Is the stack the left edge of some tree, cut off at the last word read?"""
    stack = state.top(len(state.symbols))
    if stack == (forest.root,):
        return True
    # Search down the forest. A task (node, n) is to find stack[n:] at the left edge of the node.
    # This one has nothing left to find, so it stands for success.
    success = (forest.root, len(stack))

    def subtasks(task: tuple[Node, int]) -> Iterator[tuple[Node, int]]:
        if task == success:
            return
        node, matched_before = task
        for way in forest.ways(node):
            matched = matched_before
            for part in way.parts:
                # Either the rest of the stack lies inside this part…
                yield part, matched
                # …or the part is finished, and is itself next on the stack.
                labels = part.label if isinstance(part.label, tuple) else (part.label,)
                pieces = stack[matched : matched + len(labels)]
                if tuple(piece.label for piece in pieces) != labels or pieces[-1].end != part.end:
                    break
                matched += len(labels)
                if matched == len(stack):
                    yield success
                    break

    return success in closure([(forest.root, 0)], subtasks)


class ShiftReduceGame(Game):
    """A move is the state that it leads to."""

    def __init__(self, words: Sequence[str], grammar: Grammar) -> None:
        require_shift_reduce_input(words, grammar)
        self.words = words
        self.rules = rules_for(words, grammar)
        self.grammar = grammar
        self._forest = require_parse(words, grammar)
        self._levels = tallest_tree(self._forest)

    def _is_won(self, state: Stack) -> bool:
        return state.position == len(self.words) and state.symbols == (self.grammar.start,)

    def frame(self, moves: Sequence[Stack]) -> Frame:
        state = moves[-1] if moves else Stack()
        if self._is_won(state):
            caption = f"Only {self.grammar.start} is left: a parse, in {len(moves)} moves."
        else:
            caption = "Shift the next word, or reduce the top of the stack?"
        picture = draw_stack(state, self.words, self._levels, self.grammar.categories)
        return Frame(caption, [picture])

    def options(self, moves: Sequence[Stack]) -> list[Option]:
        state = moves[-1] if moves else Stack()
        if self._is_won(state):
            return []
        legal = list(reductions(state, self.grammar))
        successors = [state.reduce(rule) for rule in legal]
        if state.position < len(self.words):
            successors.insert(0, state.shift(self.words[state.position]))
        options = [self._option_leading_to(successor) for successor in successors]
        # Rules that mention the top symbol but do not fit are the tempting mistakes.
        tempting = [
            rule
            for rule in self.grammar.rules
            if state.symbols and state.symbols[-1] in rule.rhs and rule not in legal
        ]
        for rule in tempting[:_MOST_WRONG_REDUCTIONS]:
            top = spelled(state.symbols[-len(rule.rhs) :])
            has = "holds only" if len(state.symbols) < len(rule.rhs) else "ends in"
            reply = f"{rule} needs {spelled(rule.rhs)} on top, but the stack {has} {top}."
            options.append(Option(f"Reduce by {rule}", None, False, reply))
        return options

    def _option_leading_to(self, state: Stack) -> Option:
        label = move_made(state)
        stack = spelled(state.symbols)
        if state.is_going_in_circles():
            return Option(label, state, False, "That only goes round in a circle of unary rules.")
        if can_finish(state, self._forest):
            return Option(label, state, True, f"{label}. The stack is now {stack}.")
        rest = self.words[state.position :]
        if isinstance(state.move, Word):
            why = f"{state.symbols[-2]} had to be reduced first, and now it is buried"
        elif rest:
            why = f"no tree has {stack} followed by {quoted(rest)}"
        else:
            why = f"{stack} can never be reduced to {self.grammar.start}"
        return Option(label, state, False, f"That is legal, but a dead end: {why}.")
