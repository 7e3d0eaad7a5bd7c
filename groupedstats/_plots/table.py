"""The histogram of a frequency table."""

from typing import TYPE_CHECKING, Any

import numpy as np

from .._base.display import format_number
from .._base.optional import require
from .._base.palette import COLOURS
from .._tables.checks import Floats
from .._tables.frequency import FrequencyTable

if TYPE_CHECKING:
    from matplotlib.axes import Axes

# More bars than this would be slow to draw, and their outlines would hide them.
MOST_BARS = 80


def plain_text(label: str) -> str:
    """Keep matplotlib from taking a label's dollar signs for mathematics."""
    return label.replace("$", r"\$")


def axes_or_new(ax: "Axes | None") -> "Axes":
    """Return the caller's axes, or those of a new pyplot figure."""
    if ax is not None:
        return ax
    return require("matplotlib.pyplot", "Plotting", "plot").subplots(layout="constrained")[1]


def drawn_edges(edges: Floats) -> Floats:
    """Return finite edges for drawing: an open class gets the width of its neighbour."""
    finite = edges[np.isfinite(edges)]
    if finite.size == 0:
        return np.array([-1.0, 1.0])
    widths = np.diff(finite) if finite.size > 1 else [abs(finite[0]) or 1.0]
    return np.nan_to_num(edges, neginf=finite[0] - widths[0], posinf=finite[-1] + widths[-1])


def plot_table(table: FrequencyTable, ax: "Axes | None" = None, **style: Any) -> "Axes":
    """Draw a table as a histogram of densities, so that each bar's area is its share of the total.

    An open class has no density. It is drawn hatched, as wide as its neighbour, with its share written
    above it. Values that are known individually are marked along the axis.

    Parameters
    ----------
    table : FrequencyTable
    ax : matplotlib Axes, optional
        Where to draw. By default, in a new figure.
    **style
        Passed to ``Axes.bar``, such as ``color`` or ``label``.

    Returns
    -------
    matplotlib Axes
    """
    ax = axes_or_new(ax)
    edges, shares = drawn_edges(table.edges), table.counts / table.total
    widths = np.diff(edges)
    heights = shares / widths
    style = {"color": COLOURS["table"], "edgecolor": "white", "linewidth": 0.6, **style}
    if widths.size > MOST_BARS:
        shared = {key: style[key] for key in ("color", "label", "alpha", "zorder") if key in style}
        ax.stairs(heights, edges, fill=True, **shared)
    else:
        ax.bar(edges[:-1], heights, widths, align="edge", **style)
    for i in np.flatnonzero(np.isinf(table.widths) & (shares > 0)):
        ax.bar(edges[i], heights[i], widths[i], align="edge", fill=False, hatch="///", ec="white", lw=0)
        ax.annotate(
            f"open\n{format_number(100 * shares[i], 2)}%",
            (edges[i] + widths[i] / 2, heights[i]),
            # Beside the bar and outwards, where a fitted curve has already fallen away.
            xytext=(4 if i else -4, 4),
            textcoords="offset points",
            ha="left" if i else "right",
            va="bottom",
            fontsize=10,
        )
    if table.values.size:
        ax.plot(table.values, np.zeros(table.values.size), "|", color=COLOURS["truth"], ms=12, mew=0.6)
    ax.set(xlabel=plain_text(table.label) or "value", ylabel="density")
    return ax
