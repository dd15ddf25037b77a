"""Constrained decoding: watching the mask at work, and being the mask."""

from collections.abc import Mapping, Sequence
from typing import Any

from syntaxcourse._support.errors import CourseError
from syntaxcourse._support.phrasing import counted, listed, probability_text
from syntaxcourse.constituency.constrained_decoding import (
    END,
    LanguageModel,
    Turn,
    mask_for,
    trie_of,
)
from syntaxcourse.constituency.incremental_earley import PrefixChart, spelled_out
from syntaxcourse.draw.svg import Canvas, Mark, Picture, beside, stacked, titled
from syntaxcourse.draw.tokens import draw_candidates, draw_tokens, percentage, visible
from syntaxcourse.grammar.rules import Grammar, Rule
from syntaxcourse.widgets.film import Film, Trace
from syntaxcourse.widgets.inputs import typed_grammar
from syntaxcourse.widgets.panel import Field
from syntaxcourse.widgets.player import Game, Option, rule_lines, shuffled
from syntaxcourse.widgets.screen import Frame

_ROWS = 8
_ROW_HEIGHT = 25
_WIDTH = 520
_CHART_WIDTH = 250
_HEIGHT = 82 + _ROWS * _ROW_HEIGHT
_OFFERS_OF_A_KIND = 4
_MOST_MOVES = 12


def language_model_field(model: object) -> Field:
    if not callable(model):
        raise CourseError("Give the language model first: a function of the tokens so far.")
    return Field("model", "", model, fixed=True)


def model_and_grammar(values: dict[str, Any], notes: list[str]) -> tuple[Any, ...]:
    model = values["model"]
    vocabulary = model(())
    if not isinstance(vocabulary, Mapping) or END not in vocabulary:
        raise CourseError(f"A model returns a dictionary from tokens to probabilities, with {END}.")
    remarks: list[str] = []
    grammar = typed_grammar(values, remarks)
    notes += [remark for remark in remarks if "holds a space" not in remark]  # here, it may
    if not PrefixChart(grammar).is_viable:
        raise CourseError("The grammar has no sentence at all, so every token is masked.")
    if missing := spelled_out(grammar).vocabulary - vocabulary.keys():
        notes.append(f"The model has no token for {_listed(missing)}, so it may meet a dead end.")
    return model, grammar


def _name(token: str) -> str:
    return token if token == END else f"“{visible(token)}”"


def _listed(characters: frozenset[str]) -> str:
    return listed(map(_name, sorted(characters)), "or", most=9)


def _likeliest_first(probabilities: Mapping[str, float]) -> list[str]:
    return sorted(probabilities, key=lambda token: -probabilities[token])


def _why_masked(chart: PrefixChart, token: str) -> str:
    """The character at which the chart gives up on a token."""
    if token == END:
        return f"The text is not a whole sentence yet. It needs {_listed(chart.expected)} next."
    read = 0
    while token[read] in chart.expected:
        chart = chart.after(token[read])
        read += 1
    wanted = _listed(chart.expected) if chart.expected else "nothing more"
    where = f"After {_name(token[:read])}," if read else "Here"
    return f"{where} the chart expects {wanted}, and not {_name(token[read])}."


def _draw_column(chart: PrefixChart) -> Picture:
    """The states of the last column that are still waiting for something."""
    lines = [str(state) for state in chart.states if state.wants]
    if chart.is_complete:
        lines.insert(0, "(a whole sentence)")
    if len(lines) > _ROWS:
        lines[_ROWS - 1 :] = [f"and {len(lines) - _ROWS + 1} more"]
    canvas = Canvas(_CHART_WIDTH)
    for row, line in enumerate(lines):
        canvas.label(0, (row + 0.5) * _ROW_HEIGHT, line, size=16, left=True)
    return titled("The chart's last column", canvas.picture("; ".join(lines) + "."))


def _draw(text: Sequence[str], last_mark: Mark, chart: PrefixChart, bars: Picture) -> Picture:
    return stacked(draw_tokens(text, last_mark, _WIDTH), beside(_draw_column(chart), bars))


class ConstrainedFilm(Film):
    """Two frames for each token: the mask, and then the draw."""

    legend = (
        "Struck through: masked. Solid box: drawn. "
        "Finished states and rules of one character are left out."
    )

    def __init__(self, trace: Trace, model: LanguageModel, grammar: Grammar) -> None:
        super().__init__(trace)

    @property
    def still_index(self) -> int:
        return min(5, len(self.steps))

    def height(self) -> float:
        return _HEIGHT

    def frame(self, index: int, picked: str = "") -> Frame:
        turn: Turn = self.steps[min(max(index, 1), len(self.steps)) - 1]
        ranked = _likeliest_first(turn.probabilities)
        offered = {token: turn.probabilities[token] for token in ranked[:_ROWS]}
        if index == 0:
            bars = draw_candidates("The model wants", offered, {})
            caption = "The model gives every token a probability. It knows nothing of the grammar."
        elif turn.chosen is None:
            marks = {token: Mark.WRONG for token in offered if token not in turn.mask}
            bars = draw_candidates("The model wants", offered, marks)
            caption = _about_the_mask(turn, ranked)
        else:
            kept = _kept(turn)
            shown = [token for token in ranked if token in turn.mask][:_ROWS]
            if turn.chosen not in shown:
                shown[-1] = turn.chosen
            shares = {token: turn.probabilities[token] / kept for token in shown}
            bars = draw_candidates("After renormalizing", shares, {turn.chosen: Mark.NEW})
            total = probability_text(kept)
            caption = f"We divide by the {total} that was kept, and draw {_name(turn.chosen)}."
        if index == self.last:
            caption = self.trace.stopped or f"The text is {_name(''.join(turn.tokens))}."
        if turn.chosen is None:
            return Frame(caption, [_draw(turn.tokens, Mark.BOXED, turn.chart, bars)])
        return Frame(caption, [_draw([*turn.tokens, turn.chosen], Mark.NEW, turn.chart, bars)])


def _kept(turn: Turn) -> float:
    return sum(turn.probabilities[token] for token in sorted(turn.mask))


def _about_the_mask(turn: Turn, ranked: Sequence[str]) -> str:
    caption = f"The mask keeps {counted(len(turn.mask), 'token')}, with {percentage(_kept(turn))}."
    for token in ranked[:_ROWS]:
        if token not in turn.mask:
            return f"{caption} Why not {_name(token)}? {_why_masked(turn.chart, token)}"
    return caption


class ConstrainedGame(Game):
    """The player writes a text. A move is a token, and any that the mask allows is right."""

    def __init__(self, model: LanguageModel, grammar: Grammar) -> None:
        self.model = model
        self.trie = trie_of(model(()))
        self.start = PrefixChart(spelled_out(grammar))
        plain = Grammar((Rule(rule.lhs, rule.rhs) for rule in grammar.rules), grammar.start)
        self.rules = rule_lines(plain)

    def height(self) -> float:
        return _HEIGHT + _ROW_HEIGHT

    def _chart(self, moves: Sequence[str]) -> PrefixChart:
        return self.start.after("".join(move for move in moves if move != END))

    def _ending(self, moves: Sequence[str]) -> str:
        """Why the game is over, if it is."""
        if END in moves:
            return f"You wrote {_name(''.join(moves[:-1]))}, which the grammar accepts."
        if len(moves) == _MOST_MOVES:
            return f"All {_MOST_MOVES} tokens were allowed. But a mask cannot make a text end."
        if not mask_for(self._chart(moves), self.trie):
            return "This is a dead end: the model has no token that the grammar allows."
        return ""

    def _offers(self, moves: Sequence[str]) -> dict[str, float]:
        """The likeliest tokens that are allowed, the likeliest that are not, and END."""
        probabilities = self.model(moves)
        mask = mask_for(self._chart(moves), self.trie)
        ranked = _likeliest_first(probabilities)
        allowed = [token for token in ranked if token in mask and token != END]
        masked = [token for token in ranked if token not in mask and token != END]
        chosen = {*allowed[:_OFFERS_OF_A_KIND], *masked[:_OFFERS_OF_A_KIND], END}
        return {token: probabilities[token] for token in ranked if token in chosen}

    def frame(self, moves: Sequence[str]) -> Frame:
        ending = self._ending(moves)
        bars = Canvas().picture("")
        if not ending:
            bars = draw_candidates("The model offers", self._offers(moves), {})
        caption = ending or f"Choose any token that the grammar allows. Finish with {END}."
        return Frame(caption, [_draw(moves, Mark.NEW, self._chart(moves), bars)])

    def options(self, moves: Sequence[str]) -> list[Option]:
        if self._ending(moves):
            return []
        chart = self._chart(moves)
        mask = mask_for(chart, self.trie)
        options = []
        for token in self._offers(moves):
            if token not in mask:
                options.append(Option(visible(token), None, False, _why_masked(chart, token)))
            elif token == END:
                options.append(Option(END, END, True, "The text is a whole sentence."))
            else:
                reply = f"The chart can read all of {_name(token)}."
                options.append(Option(visible(token), token, True, reply))
        return shuffled(options)
