"""A table of numbers in which larger ones are shaded more deeply."""

from collections.abc import Sequence

from syntaxcourse.draw.svg import Canvas, Mark, Picture, text_width, titled

_LEAST_CELL_WIDTH = 76
_CELL_HEIGHT = 42


def draw_heat_map(
    title: str, rows: Sequence[str], columns: Sequence[str], values: Sequence[Sequence[float]]
) -> Picture:
    """A picture of a table of numbers. Larger ones are darker, and the largest is boxed.

    `rows` and `columns` are the names along the sides, and `values` has a list for each row.

    >>> from syntaxcourse.draw import draw_heat_map
    >>> draw_heat_map("Rules", ["v=1", "v=2"], ["h=0", "h=1"], [[10, 20], [30, 40]]).description
    'Rules: 10 20 30 40.'
    """
    lowest = min(min(row) for row in values)
    highest = max(max(row) for row in values)
    spread = (highest - lowest) or 1
    width = max(_LEAST_CELL_WIDTH, *(text_width(name) + 12 for name in columns))
    indent = max(map(text_width, rows)) + 22
    canvas = Canvas()
    for column, name in enumerate(columns):
        canvas.label(indent + (column + 0.5) * width, 14, name)
    texts = []
    for row, (name, numbers) in enumerate(zip(rows, values, strict=True)):
        top = 30 + row * _CELL_HEIGHT
        middle = top + _CELL_HEIGHT / 2
        canvas.label(0, middle, name, left=True)
        for column, value in enumerate(numbers):
            left = indent + column * width
            canvas.tint(left, top, width, _CELL_HEIGHT, depth=(value - lowest) / spread)
            text = f"{value:,}" if isinstance(value, int) else f"{value:.1f}"
            mark = Mark.BOXED if round(value, 1) == round(highest, 1) else Mark.PLAIN
            canvas.label(left + width / 2, middle, text, mark)
            texts.append(text)
    return titled(title, canvas.picture(" ".join(texts) + "."))
