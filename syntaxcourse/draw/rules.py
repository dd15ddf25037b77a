"""A grammar as a picture, so that single rules can be marked."""

from collections.abc import Iterable

from syntaxcourse.draw.svg import Canvas, Mark, Picture, text_width
from syntaxcourse.grammar.rules import Rule, spelled

_SIZE, _LINE, _WIDTH = 16, 28, 840
_MOST_ROWS, _MOST_IN_A_ROW = 40, 40


def draw_rules(rules: Iterable[tuple[Rule, Mark]]) -> Picture:
    """A line for each category. Of a large grammar, the marked rules and what else fits."""
    rows: dict[str, list[tuple[Rule, Mark]]] = {}
    for rule, mark in rules:
        rows.setdefault(rule.lhs, []).append((rule, mark))
    shown = list(rows)
    if len(rows) > _MOST_ROWS:
        shown.sort(key=lambda lhs: not any(_is_changed(mark) for _, mark in rows[lhs]))
        del shown[_MOST_ROWS:]
    indent = max([70, *(text_width(lhs, _SIZE) for lhs in shown)]) + 44
    canvas, y = Canvas(), _LINE / 2 + 2
    for lhs in shown:
        canvas.label(0, y, lhs, size=_SIZE, left=True)
        canvas.label(indent - 17, y, "→", size=_SIZE)
        y = _draw_alternatives(canvas, rows[lhs], indent, y) + _LINE
    if len(shown) < len(rows):
        canvas.label(0, y, f"and {len(rows) - len(shown)} more categories", Mark.FAINT, left=True)
    return canvas.picture(f"The rules of {', '.join(shown)}.")


def _is_changed(mark: Mark) -> bool:
    return mark in (Mark.NEW, Mark.WRONG)


def _draw_alternatives(
    canvas: Canvas, rules: list[tuple[Rule, Mark]], indent: float, y: float
) -> float:
    texts = [
        (
            spelled(rule.rhs) + ("" if rule.probability is None else f" [{rule.probability:.3g}]"),
            mark,
        )
        for rule, mark in rules
    ]
    if len(texts) > _MOST_IN_A_ROW:
        texts.sort(key=lambda pair: not _is_changed(pair[1]))
        texts[_MOST_IN_A_ROW:] = [(f"{len(texts) - _MOST_IN_A_ROW} more", Mark.FAINT)]
    x = indent
    for number, (text, mark) in enumerate(texts):
        if number:
            if x + text_width(text, _SIZE) > _WIDTH:
                x, y = indent, y + _LINE
            canvas.label(x + 7, y, "|", Mark.FAINT, size=_SIZE)
            x += 14
        x += canvas.label(x, y, text, mark, size=_SIZE, left=True, focus=mark is Mark.WRONG)
    return y
