"""Line plots, by Matplotlib, in the colours of the page."""

import io
import re
from collections.abc import Mapping, Sequence
from itertools import cycle
from typing import Any

from syntaxcourse.draw.svg import BLUE, GREEN, ORANGE, RED, Picture

_WIDTH, _HEIGHT = 660, 340
_INK = "#010203"  # swapped for currentColor afterwards


def draw_plot(
    xs: Sequence[float],
    series: Mapping[str, Sequence[float]],
    x_label: str,
    y_label: str,
    log: str = "",
) -> Picture:
    """One line for each series. `log` names the logarithmic axes: "y" or "xy"."""
    from matplotlib import rc_context  # slow to import, and most cells plot nothing
    from matplotlib.figure import Figure
    from matplotlib.ticker import NullLocator

    inked = ("text.color", "axes.edgecolor", "axes.labelcolor", "xtick.color", "ytick.color")
    settings: dict[Any, Any] = {"svg.fonttype": "none", "svg.hashsalt": "", "font.size": 14}
    settings |= {"text.parse_math": False, **dict.fromkeys(inked, _INK)}
    with rc_context(settings):
        figure = Figure(figsize=(_WIDTH / 72, _HEIGHT / 72))
        axes = figure.add_axes((0.19, 0.17, 0.79, 0.8))
        styles = cycle(zip((ORANGE, BLUE, GREEN, RED), "os^D", ("-", "--", "-.", ":"), strict=True))
        for (name, ys), (colour, marker, dashes) in zip(series.items(), styles, strict=False):
            axes.plot(xs[: len(ys)], ys, label=name, color=colour, marker=marker, linestyle=dashes)
        axes.set(xlabel=x_label, ylabel=y_label, **{f"{axis}scale": "log" for axis in log})
        axes.set_xticks(xs)
        for axis in (axes.xaxis, axes.yaxis):
            axis.set_minor_locator(NullLocator())
            axis.set_major_formatter("{x:,.10g}")
        axes.grid(color=_INK, alpha=0.12)
        axes.spines[["top", "right"]].set_visible(False)
        if len(series) > 1:
            axes.legend(frameon=False, loc="upper left")
        text = io.StringIO()
        figure.savefig(text, format="svg", transparent=True)

    body = text.getvalue().partition("</metadata>")[2].rpartition("</svg>")[0]
    # Inside a page, Matplotlib's style sheet would apply to everything.
    body = re.sub(r"<style.*?</style>|font-family: [^;\"]*;?", "", body, flags=re.DOTALL)
    body = re.sub(r"\s+", " ", body).replace(_INK, "currentColor").replace("xlink:href", "href")
    return Picture(body, _WIDTH, _HEIGHT, f"{y_label} against {x_label}: {', '.join(series)}.")
