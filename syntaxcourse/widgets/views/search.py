"""Watching a search: its states, its space, and both directions at once."""

from collections.abc import Sequence
from functools import cached_property
from typing import Any

from syntaxcourse._support.phrasing import counted, quoted
from syntaxcourse.constituency.search import DEAD_END, PARSE, Visit
from syntaxcourse.constituency.shift_reduce_search import Stack, reductions
from syntaxcourse.constituency.top_down_search import Goals
from syntaxcourse.draw.search import SpaceLayout, draw_goals, draw_stack
from syntaxcourse.draw.svg import Picture, titled
from syntaxcourse.grammar.rules import Grammar, Rule, Word, spelled
from syntaxcourse.widgets.film import Film, Trace
from syntaxcourse.widgets.screen import Frame
from syntaxcourse.widgets.views.outcome import outcome

# A search can have thousands of frames, so only some are drawn to find out how much room they need.
_FRAMES_FOR_HEIGHT = 40
_FRAMES_FOR_WIDTH = 200
_TITLE_HEIGHT = 40


def move_made(state: Goals | Stack) -> str:
    """The move that led to a state, in words."""
    if state.move is None:
        return "Begin"
    if isinstance(state.move, Word):
        verb = "Shift" if isinstance(state, Stack) else "Match"
        return f"{verb} {quoted(state.move.text)}"
    verb = "Reduce" if isinstance(state, Stack) else "Expand"
    return f"{verb} by {state.move}"


def _explain_goals(visit: Visit[Goals], words: Sequence[str]) -> str:
    """What a top-down search can do next, or why it is stuck."""
    state = visit.state
    goal = state.goals[0] if state.goals else None
    word = quoted(words[state.position]) if state.position < len(words) else "nothing"
    if visit.outcome == DEAD_END:
        if goal is None:
            return f"Dead end: no goal is left, but {quoted(words[state.position :])} is."
        if isinstance(goal, Word):
            return f"Dead end: the goal is {quoted(goal.text)}, but {word} comes next."
        if state.position == len(words):
            return f"Dead end: no word is left for {goal}."
        return f"Dead end: {word} comes next, and no rule of {goal} suits that."
    if isinstance(goal, Word):
        return f"The first goal, {word}, is the next word."
    return f"The first goal is {goal}, with {counted(len(visit.options), 'rule')} to try."


def _explain_stack(visit: Visit[Stack], words: Sequence[str], grammar: Grammar) -> str:
    """What a shift-reduce search can do next, or why it is stuck."""
    state = visit.state
    if visit.outcome == DEAD_END:
        if state.is_going_in_circles():
            return "Dead end: these unary rules have gone round in a circle."
        return (
            f"Dead end: no word is left, and no rule reduces the top of {spelled(state.symbols)}."
        )
    rules = len(list(reductions(state, grammar)))
    shifts = 1 if state.position < len(words) else 0
    options = rules + shifts
    if options == 1:
        return "Next comes a reduction." if rules else "Next comes a shift."
    kind = "reduce-reduce" if rules > 1 else "shift-reduce"
    text = f"Now there are {options} options: a {kind} conflict."
    if len(visit.options) < options:
        text += " The greedy parser reduces, and forgets the rest."
    return text


def stack_levels(states: Sequence[Stack]) -> int:
    """The rows that the tallest tree on any of these stacks needs. Parents must come first."""
    # For each state, by its id: the height of each tree on its stack.
    heights: dict[int, tuple[int, ...]] = {}
    for state in states:
        before = heights.get(id(state.parent), ())
        popped = len(state.move.rhs) if isinstance(state.move, Rule) else 0
        kept = len(before) - popped
        new_height = 1 + max(before[kept:], default=0)
        heights[id(state)] = (*before[:kept], new_height)
    return max((stack[-1] for stack in heights.values()), default=1)


class SearchFilm(Film):
    """A search, one visit a frame. `picture` is "tree" for the state, or "space" for them all."""

    def __init__(
        self, trace: Trace, words: Sequence[str], grammar: Grammar, picture: str = "tree"
    ) -> None:
        super().__init__(trace)
        self.words = words
        self.grammar = grammar
        # The numbers of the steps that find a parse.
        self.parses = [n for n, visit in enumerate(self.steps, 1) if visit.outcome == PARSE]
        self.space = SpaceLayout(self.steps) if picture == "space" else None
        if self.space:
            self.legend = (
                "Heavy line: the moves to this state. Faint: to come. ✗ dead end, ✓ parse."
            )
            if len(self.space.visits) < len(self.steps):
                self.legend += f" Only the first {len(self.space.visits)} states are drawn."

    @property
    def still_index(self) -> int:
        return self.parses[0] if self.parses else self.last

    @cached_property
    def _levels(self) -> int:
        return stack_levels([visit.state for visit in self.steps])

    def height(self) -> float:
        indexes = {0, self.still_index}
        if not self.space:  # the search space is the same size in every frame
            stride = max(1, self.last // _FRAMES_FOR_HEIGHT)
            indexes.update(range(0, self.last, stride))
        return max(self.frame(index).height for index in indexes)

    def frame(self, index: int, picked: str = "") -> Frame:
        if index == 0:
            caption = "The agenda holds one state. Each step takes a state off it and looks at it."
        elif index < self.last:
            caption = self._explain(index)
        else:
            caption = self._summary()
            index = min(self.still_index, len(self.steps))  # the first parse, or the last state
        return Frame(caption, [self.picture(index)])

    def picture(self, index: int) -> Picture:
        if self.space:
            return self.space.draw(index)
        state = self.steps[max(index - 1, 0)].state  # frame 0 shows the first state too
        if isinstance(state, Stack):
            return draw_stack(state, self.words, self._levels, self.grammar.categories)
        return draw_goals(state, self.words, self.grammar.start)

    def _explain(self, index: int) -> str:
        visit: Visit[Any] = self.step_at(index)
        previous = self.step_at(index - 1)
        parent = visit.state.parent
        move = move_made(visit.state)
        if previous is not None and previous.state is not parent:
            move = f"Go back to step {self._step_number(parent)} and {move[0].lower()}{move[1:]}"
        if visit.outcome == PARSE:
            return f"{move}. Every word is used and nothing is left over: a parse!"
        if isinstance(visit.state, Stack):
            return f"{move}. {_explain_stack(visit, self.words, self.grammar)}"
        return f"{move}. {_explain_goals(visit, self.words)}"

    def _step_number(self, state: Goals | Stack) -> int:
        """The step that visited a state, or 1 if none did."""
        for number, visit in enumerate(self.steps, start=1):
            if visit.state is state:
                return number
        return 1

    def _summary(self) -> str:
        dead_ends = [visit for visit in self.steps if visit.outcome == DEAD_END]
        totals = f"{counted(len(self.steps), 'step')}, {counted(len(dead_ends), 'dead end')}"
        if self.parses:
            found = f"{counted(len(self.parses), 'parse')}, the first at step {self.parses[0]}"
            return f"{self.trace.stopped} {totals} and {found}.".strip()
        if self.trace.stopped:
            return f"{totals} and no parse. {self.trace.stopped}"
        # A greedy search can miss a parse that exists.
        truth = outcome(self.words, self.grammar).replace("The sentence is", "Yet the sentence is")
        return f"{totals} and no parse. {truth}"


class RaceFilm(Film):
    """A top-down and a bottom-up search side by side, each halting at its first parse."""

    def __init__(self, down: SearchFilm, up: SearchFilm) -> None:
        self.searches = {"Top-down": down, "Bottom-up": up}
        length = max(down.still_index, up.still_index)
        super().__init__(Trace([None] * length))  # the steps themselves are in the two searches
        last_step = min(down.still_index, len(down.steps))
        measured = range(min(last_step + 1, _FRAMES_FOR_WIDTH))
        self._left_width = max(down.picture(index).width for index in measured)

    @property
    def last(self) -> int:
        return len(self.steps)

    def heading(self, index: int) -> str:
        return f"Step {index:,} of {self.last:,}."

    def height(self) -> float:
        return max(film.height() for film in self.searches.values()) + _TITLE_HEIGHT

    def frame(self, index: int, picked: str = "") -> Frame:
        captions = []
        pictures = []
        for name, film in self.searches.items():
            shown = min(index, film.still_index)
            frame = film.frame(shown)
            if shown < index and film.parses:
                captions.append(f"{name}: Found a parse at step {shown}.")
            else:
                captions.append(f"{name}: {frame.caption}")
            pictures.append(titled(name, frame.pictures[0]))
        left, right = pictures
        # The left picture keeps its width, so that the right one does not jump about.
        left = Picture(left.body, max(left.width, self._left_width), left.height, left.description)
        return Frame(" ".join(captions), [left, right])
