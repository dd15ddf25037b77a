"""`syntaxcourse parse --grammar`: sentences in, and one line out for each."""

import math
import re
import sys
from collections.abc import Iterable
from pathlib import Path

from syntaxcourse.constituency.parsing import parse, require_suitable, why_no_parse
from syntaxcourse.errors import LimitError
from syntaxcourse.grammar.brackets import write_tree
from syntaxcourse.grammar.reading import read_with_notes
from syntaxcourse.grammar.rules import Grammar
from syntaxcourse.limits import MAX_FILE_BYTES
from syntaxcourse.text import counted, decode, place, read_text, tidy

_MOST_WARNINGS = 10
_SUITE_LINE = re.compile(r"\s*\d+ ?: (.*)")


def parse_file(path: str | None, grammar_path: Path, algorithm: str, count: bool) -> int:
    """Parse every sentence. Return 1 if a limit kept us from answering for any, or else 0."""
    grammar, notes = read_with_notes(read_text(grammar_path), str(grammar_path))
    for note in notes[:_MOST_WARNINGS]:
        _say(f"warning: {note}")
    if more := notes[_MOST_WARNINGS:]:
        _say(f"warning: and {counted(len(more), 'more warning')} about {grammar_path}.")
    require_suitable(grammar, algorithm)
    sys.set_int_max_str_digits(0)

    source = "standard input" if path in (None, "-") else str(path)
    status = 0
    for number, sentence in _sentences(path, source, grammar):
        try:
            answer, remark = _answer(sentence, grammar, algorithm, count)
        except LimitError as error:
            answer, remark, status = "?" if count else "()", str(error), 1
        print(answer, flush=True)
        if remark:
            _say(f"{place(source, number)}: {remark}")
    return status


def _answer(sentence: str, grammar: Grammar, algorithm: str, count: bool) -> tuple[str, str]:
    forest = parse(sentence, grammar, algorithm)
    if not forest:
        return "0" if count else "()", why_no_parse(sentence, grammar)
    if not count:
        return write_tree(forest.best()), ""
    trees = forest.count()
    cycle = "A cycle of rules gives this sentence infinitely many trees."
    return str(trees), cycle if trees == math.inf else ""


def _sentences(path: str | None, source: str, grammar: Grammar) -> Iterable[tuple[int, str]]:
    """The lines that are not blank, with their numbers."""
    if path not in (None, "-"):
        text = read_text(source)
    elif sys.stdin.isatty():
        _say("Type one sentence a line. End with Ctrl-D, or on Windows Ctrl-Z and Enter.")
        return ((number, line) for number, line in enumerate(sys.stdin, 1) if line.strip())
    else:
        text = tidy(decode(sys.stdin.buffer.read(MAX_FILE_BYTES + 1), source))
    lines = [(number, line) for number, line in enumerate(text.split("\n"), 1) if line.strip()]

    suite = [(number, _SUITE_LINE.fullmatch(line)) for number, line in lines if line[0] != "#"]
    if suite and all(match for _, match in suite) and ":" not in grammar.vocabulary:
        _say(f"{source} is a test suite, so its comments and its “number :” prefixes are skipped.")
        return [(number, match[1]) for number, match in suite if match]
    return lines


def _say(message: str) -> None:
    print(message, file=sys.stderr)
