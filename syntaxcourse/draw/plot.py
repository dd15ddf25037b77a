"""Plots, by Matplotlib, in the colours of the page."""

import io
import logging
import math
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import cycle
from typing import Any, NamedTuple

from syntaxcourse._support.browser import IN_BROWSER, load_package
from syntaxcourse.draw.svg import BLUE, GREEN, ORANGE, RED, Picture, text_width

_WIDTH = 660
_HEIGHT = 340
_POINTS_AN_INCH = 72
_INK = "#010203"  # swapped for currentColor afterwards
_LINE_STYLES = (
    {"color": ORANGE, "marker": "o", "linestyle": "-"},
    {"color": BLUE, "marker": "s", "linestyle": "--"},
    {"color": GREEN, "marker": "^", "linestyle": "-."},
    {"color": RED, "marker": "D", "linestyle": ":"},
)
_SETTINGS: dict[Any, Any] = {
    "svg.fonttype": "none",  # keep text as text
    "svg.hashsalt": "",  # the same ids on every run
    "font.size": 14,
    "text.parse_math": False,
    "text.color": _INK,
    "axes.edgecolor": _INK,
    "axes.labelcolor": _INK,
    "xtick.color": _INK,
    "ytick.color": _INK,
}
# How far above its point a name may go, best first.
_NAME_RISES = (0, 12, -12, 26, -26, 40, -40, 54, -54)
_CROWDED = 30  # dots that are nearer than this compete for places, and so choose first


class _Rectangle(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    def overlaps(self, other: "_Rectangle") -> bool:
        in_x = self.left < other.right and other.left < self.right
        in_y = self.bottom < other.top and other.bottom < self.top
        return in_x and in_y


def draw_plot(
    xs: Sequence[float],
    series: Mapping[str, Sequence[float]],
    x_label: str,
    y_label: str,
    log: str = "",
) -> Picture:
    """A line plot. `series` maps the name of each line to its y values, one for each of `xs`.

    A line with fewer values stops early. `log` names the logarithmic axes: "x", "y" or "xy".

    >>> from syntaxcourse.draw import draw_plot
    >>> draw_plot([1, 2, 3], {"cubic": [1, 8, 27]}, "words", "steps", log="y").description
    'steps against words: cubic.'
    """

    def add_lines(axes: Any) -> None:
        for (name, ys), style in zip(series.items(), cycle(_LINE_STYLES)):
            axes.plot(xs[: len(ys)], ys, label=name, **style)
        axes.set_xticks(xs)
        if len(series) > 1:
            axes.legend(frameon=False, loc="best")

    return _plot(add_lines, x_label, y_label, log, series)


def draw_points(
    points: Mapping[str, Sequence[float]], x_label: str = "", y_label: str = "", log: str = ""
) -> Picture:
    """A scatter plot. `points` maps a name to its (x, y), and the name is written beside the dot.

    `log` names the logarithmic axes: "x", "y" or "xy".

    >>> from syntaxcourse.draw import draw_points
    >>> draw_points({"greedy": (9000, 84), "beam": (2000, 86)}, "speed", "LAS").description
    'LAS against speed: greedy, beam.'
    """

    def add_dots(axes: Any) -> None:
        xs, ys = zip(*points.values(), strict=True)
        axes.scatter(xs, ys, color=ORANGE)
        axes.margins(0.24, 0.1)
        axes.autoscale_view()
        _add_names(axes, points)

    return _plot(add_dots, x_label, y_label, log, points)


def _add_names(axes: Any, points: Mapping[str, Sequence[float]]) -> None:
    """Write each name in the nearest place that is still free."""
    on_page = {
        name: axes.transData.transform(point) * _POINTS_AN_INCH / axes.figure.dpi
        for name, point in points.items()
    }
    dots = {name: _Rectangle(x - 4, y - 4, x + 4, y + 4) for name, (x, y) in on_page.items()}

    def crowding(name: str) -> int:
        return sum(math.dist(on_page[name], other) < _CROWDED for other in on_page.values())

    written: list[_Rectangle] = []
    for name in sorted(points, key=crowding, reverse=True):
        x, y = on_page[name]
        width = text_width(name, 14) + 4
        other_dots = [dot for other, dot in dots.items() if other != name]
        offsets = [(dx, dy) for dy in _NAME_RISES for dx in (7, -7 - width)]
        for dx, dy in offsets:  # if no place is free, the last one has to do
            place = _Rectangle(x + dx, y + dy - 7, x + dx + width, y + dy + 7)
            is_free = not any(place.overlaps(other) for other in [*other_dots, *written])
            if is_free and place.right <= _WIDTH:
                break
        written.append(place)
        is_far = abs(dy) > 14
        axes.annotate(
            name,
            points[name],
            arrowprops={"arrowstyle": "-", "color": _INK, "alpha": 0.4} if is_far else None,
            xytext=(dx, dy),
            textcoords="offset points",
            va="center",
        )


def _plot(
    fill: Callable[[Any], None], x_label: str, y_label: str, log: str, names: Iterable[str]
) -> Picture:
    """Set up the axes, have `fill` draw on them, and return the result."""
    if IN_BROWSER:
        load_package("matplotlib")
        # It would say, on every visit, that it is making a list of fonts.
        logging.getLogger("matplotlib.font_manager").setLevel(logging.ERROR)
    from matplotlib import rc_context  # slow to import, and most cells plot nothing
    from matplotlib.figure import Figure
    from matplotlib.ticker import NullLocator

    with rc_context(_SETTINGS):
        figure = Figure(figsize=(_WIDTH / _POINTS_AN_INCH, _HEIGHT / _POINTS_AN_INCH))
        axes = figure.add_axes((0.19, 0.17, 0.79, 0.8))
        scales = {f"{axis}scale": "log" for axis in log}
        axes.set(xlabel=x_label, ylabel=y_label, **scales)
        fill(axes)
        for axis in (axes.xaxis, axes.yaxis):
            axis.set_minor_locator(NullLocator())
            axis.set_major_formatter("{x:,.10g}")
        axes.grid(color=_INK, alpha=0.12)
        axes.spines[["top", "right"]].set_visible(False)
        text = io.StringIO()
        figure.savefig(text, format="svg", transparent=True)

    description = ", ".join(names) + "."
    if x_label:
        description = f"{y_label} against {x_label}: {description}"
    return Picture(_svg_body(text.getvalue()), _WIDTH, _HEIGHT, description)


def _svg_body(svg_file: str) -> str:
    """The shapes in Matplotlib's file, made to take the font and the colour of the page."""
    _, _, body = svg_file.partition("</metadata>")
    body, _, _ = body.rpartition("</svg>")
    # Inside a page, Matplotlib's style sheet would apply to everything.
    body = re.sub(r"<style.*?</style>|font-family: [^;\"]*;?", "", body, flags=re.DOTALL)
    body = re.sub(r"\s+", " ", body)
    return body.replace(_INK, "currentColor").replace("xlink:href", "href")
