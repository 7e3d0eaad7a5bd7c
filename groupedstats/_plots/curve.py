"""The smooth curve and the margins of `describe`, over its table."""

from typing import TYPE_CHECKING

import numpy as np

from .._base.palette import COLOURS
from .._summary.curve import Curve
from .._summary.result import Description
from .._tables.frequency import FrequencyTable
from .table import plot_table

if TYPE_CHECKING:
    from matplotlib.axes import Axes

# The curve can be infinitely tall at an end, so the picture stops at this many times the tallest bar.
_HEADROOM = 1.6


def plot_curve(table: FrequencyTable, curve: Curve, ax: "Axes") -> None:
    """Draw the curve's density, which has each class's share as its area over that class."""
    plot_table(table, ax)
    span, top = ax.get_xlim(), ax.get_ylim()[1]
    slices = curve.slices
    wide = slices.high > slices.low
    low, high = slices.low[wide], slices.high[wide]
    middles, heights = slices.middles[wide], slices.shares[wide] / (high - low)
    # The line is broken over an empty class, or one whose values are listed.
    breaks = np.flatnonzero(low[1:] - high[:-1] > (high - low)[1:]) + 1
    ax.plot(
        np.insert(middles, breaks, np.nan),
        np.insert(heights, breaks, np.nan),
        color=COLOURS["curve"],
        label="the smooth curve",
    )
    ax.set(xlim=span, ylim=(0, min(ax.get_ylim()[1], _HEADROOM * top)))
    ax.legend()


def plot_margins(summary: Description, ax: "Axes") -> None:
    """Mark the mean and the quantiles with their margins, if they have any, each at a height of its own."""
    quantiles = {0.5: summary.median, **summary.quantiles}
    named = {"mean": summary.mean, **{f"{100 * level:g}%": quantiles[level] for level in sorted(quantiles)}}
    marked = {name: estimate for name, estimate in named.items() if estimate.margin is not None}
    heights = ax.get_ylim()[1] * np.linspace(0.4, 0.05, len(marked))
    for height, (name, estimate) in zip(heights, marked.items(), strict=True):
        value, margin = estimate.value or 0.0, estimate.margin or 0.0
        label = "estimate ± 95% margin" if height == heights[0] else None
        ax.errorbar(value, height, xerr=margin, fmt="o", ms=4, capsize=3, color=COLOURS["truth"], label=label)
        ax.annotate(name, (value + margin, height), xytext=(5, 0), textcoords="offset points", va="center")
    if marked:
        ax.legend()
