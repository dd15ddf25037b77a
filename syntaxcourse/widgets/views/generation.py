"""Watching a grammar generate: the form in hand, the queue, and the sentences so far."""

from collections.abc import Sequence

from syntaxcourse._support.phrasing import counted
from syntaxcourse.draw.svg import Canvas, Mark, Picture, beside, stacked, text_width
from syntaxcourse.grammar.analysis import shortest_yields, trimmed
from syntaxcourse.grammar.derivations import Form, Rewrite, next_category
from syntaxcourse.grammar.normal_form import without_empties
from syntaxcourse.grammar.rules import Grammar, Word, spelled
from syntaxcourse.widgets.film import Film, Trace
from syntaxcourse.widgets.screen import Frame
from syntaxcourse.widgets.views.derivation import draw_rewrite

_ROWS = 5
_ROW_HEIGHT = 28
_COLUMN_WIDTH = 220


def queues(grammar: Grammar, steps: Sequence[Rewrite]) -> list[list[Form]]:
    """The forms that wait at the start and after each step, in the order of their turns."""
    grammar = trimmed(without_empties(grammar))
    fewest = shortest_yields(grammar)
    turns = {step.after: turn for turn, step in enumerate(steps)}

    def place(form: Form) -> tuple[float, int]:
        return sum(fewest[symbol] for symbol in form), turns.get(form, len(steps))

    found: list[list[Form]] = []
    waiting: list[Form] = []
    seen: set[Form] = set()
    for form in [(grammar.start,), *(step.after for step in steps)]:
        waiting = [other for other in waiting if other != form]
        position = next_category(form)
        if position >= 0:
            for rule in grammar.rules_of(str(form[position])):
                longer = Rewrite(form, position, rule).after
                if longer not in seen:
                    seen.add(longer)
                    waiting.append(longer)
        found.append(sorted(waiting, key=place))
    return found


def _ending_of(text: str) -> str:
    """As much of its end as fits a column."""
    words = text.split(" ")
    while len(words) > 1 and text_width(" ".join(words)) > _COLUMN_WIDTH - 40:
        del words[0]
    ending = " ".join(words)
    return text if ending == text else f"… {ending}"


def _draw_list(title: str, rows: Sequence[tuple[str, Mark]], word: bool = False) -> Picture:
    canvas = Canvas(_COLUMN_WIDTH, _ROW_HEIGHT * (_ROWS + 1))
    canvas.label(0, 14, title, Mark.FAINT, size=15, left=True)
    for row, (text, mark) in enumerate(rows, start=1):
        canvas.label(4, 14 + _ROW_HEIGHT * row, _ending_of(text), mark, word=word, left=True)
    return canvas.picture(f"{title}.")


class GenerationFilm(Film):
    """A grammar's derivations, a rewrite at a time, above the queue and the latest sentences."""

    def __init__(self, trace: Trace, grammar: Grammar) -> None:
        super().__init__(trace)
        self.start = grammar.start
        self._queues = queues(grammar, self.steps)
        # Each sentence, by the index of the frame that finishes it.
        self._sentences = {
            index: " ".join(word.text for word in step.after) or "ε"
            for index, step in enumerate(self.steps, start=1)
            if all(isinstance(symbol, Word) for symbol in step.after)
        }

    @property
    def still_index(self) -> int:
        first_four = list(self._sentences)[:4]
        return first_four[-1] if first_four else self.last

    def frame(self, index: int, picked: str = "") -> Frame:
        rewrite = draw_rewrite(self.step_at(index), (self.start,))
        lists = beside(self._draw_queue(index), self._draw_sentences(index))
        return Frame(self._caption(index), [stacked(rewrite, lists)])

    def _draw_queue(self, index: int) -> Picture:
        waiting = self._queues[min(index, len(self.steps))]
        before = self._queues[index - 1] if index else waiting
        rows = [(spelled(form), Mark.PLAIN if form in before else Mark.NEW) for form in waiting]
        return _draw_list(f"In the queue: {len(waiting)}", rows[:_ROWS])

    def _draw_sentences(self, index: int) -> Picture:
        rows = [
            (sentence, Mark.NEW if found_at == index else Mark.PLAIN)
            for found_at, sentence in self._sentences.items()
            if found_at <= index
        ]
        return _draw_list(f"Sentences so far: {len(rows)}", rows[-_ROWS:], word=True)

    def _caption(self, index: int) -> str:
        if index == 0:
            return f"The queue starts with each way to rewrite {self.start}."
        if index == self.last:
            total = counted(len(self._sentences), "sentence")
            if self.trace.stopped:
                return f"{self.trace.stopped} It has found {total}."
            return f"The queue is empty, so the language has {total} and no more."
        rule = self.step_at(index).rule
        if index in self._sentences:
            return f"Apply {rule}. Only words are left: a sentence."
        return f"Apply {rule}. The form is unfinished, so each way to go on joins the queue."
