"""The sentence and grammar fields of a widget, and reading what is typed in them."""

from collections.abc import Sequence
from typing import Any

from syntaxcourse.errors import CourseError, LimitError
from syntaxcourse.grammar.diagnostics import diagnose
from syntaxcourse.grammar.reading import read_with_notes
from syntaxcourse.grammar.rules import Grammar
from syntaxcourse.grammar.sentences import as_words, fit_to_grammar, unknown_words
from syntaxcourse.limits import MAX_STEPPER_RULES, MAX_STEPPER_WORDS
from syntaxcourse.widgets.panel import Field


def sentence_field(sentence: str | Sequence[str], label: str = "Sentence") -> Field:
    if isinstance(sentence, Grammar):
        raise CourseError("Give the sentence first, and then the grammar.")
    return Field("sentence", label, sentence if isinstance(sentence, str) else " ".join(sentence))


def grammar_field(grammar: Grammar | str, folded: bool = True) -> Field:
    if not isinstance(grammar, Grammar | str):
        raise CourseError("Give a Grammar or its text. For one of NLTK's, use from_nltk first.")
    text = str(grammar).strip()
    rows = max(4, min(14, text.count("\n") + 2))
    return Field("grammar", "Grammar (you can edit it)", text, rows, folded)


def typed_grammar(values: dict[str, Any], notes: list[str]) -> Grammar:
    grammar, remarks = read_with_notes(values["grammar"])
    if len(grammar.rules) > MAX_STEPPER_RULES:
        raise LimitError(
            f"There are {len(grammar.rules):,} rules. A widget takes {MAX_STEPPER_RULES:,}."
        )
    notes += remarks + diagnose(grammar)
    return grammar


def typed_words(
    text: str, grammar: Grammar, notes: list[str], may_be_empty: bool = False
) -> tuple[str, ...]:
    words, changes = fit_to_grammar(as_words(text, MAX_STEPPER_WORDS), grammar)
    notes += changes
    if unknown := unknown_words(words, grammar):
        raise CourseError(f"{unknown} You can add words to the grammar.")
    if not words and not may_be_empty:
        raise CourseError("Type a sentence.")
    return as_words(words, MAX_STEPPER_WORDS)
