"""The picture of a two-way table."""

from typing import TYPE_CHECKING, Any

import numpy as np

from .._base.display import format_number
from .._tables.two_way import TwoWayTable
from .table import axes_or_new, drawn_edges, plain_text

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_MOST_NUMBERED = 14
# How light red, green and blue look, and the lightness below which a number is written in white.
_LUMA, _DARK = (0.3, 0.59, 0.11), 0.55


def plot_two_way(
    table: TwoWayTable, ax: "Axes | None" = None, *, numbers: bool | None = None, **style: Any
) -> "Axes":
    """Draw a two-way table as cells, shaded by their density: the share of the total per unit of area.

    Empty cells are left blank. An open class has no density. It is drawn hatched, as wide as its neighbour.

    Parameters
    ----------
    table : TwoWayTable
    ax : matplotlib Axes, optional
        Where to draw. By default, in a new figure.
    numbers : bool, optional
        Whether to write each count in its cell. By default, only if neither axis has over 14 classes.
    **style
        Passed to ``Axes.pcolormesh``, such as ``cmap`` or ``vmax``.

    Returns
    -------
    matplotlib Axes
        The shading is the last of its ``collections``, which can be passed to ``Figure.colorbar``.

    Examples
    --------
    >>> import groupedstats as gs
    >>> from matplotlib.figure import Figure
    >>> ax = gs.plot_two_way(gs.datasets.load("macdonell_criminals"), Figure().subplots())
    >>> ax.get_xlabel()
    'height (inches)'
    """
    if not isinstance(table, TwoWayTable):
        raise TypeError(f"plot_two_way needs a TwoWayTable, not {type(table).__name__}; see gs.group_pairs")
    ax = axes_or_new(ax)
    from matplotlib.colors import LinearSegmentedColormap

    x, y = drawn_edges(table.x_edges), drawn_edges(table.y_edges)
    density = table.counts / table.total / np.outer(np.diff(x), np.diff(y))
    greys = LinearSegmentedColormap.from_list("table", ["#E9ECEF", "#5B6675"])
    style = {"cmap": greys, **({} if "norm" in style else {"vmin": 0}), **style}
    mesh = ax.pcolormesh(x, y, np.ma.masked_equal(density.T, 0), **style)
    for i in np.flatnonzero(np.isinf(np.diff(table.x_edges))):
        ax.axvspan(x[i], x[i + 1], fill=False, hatch="///", ec="0.7", lw=0)
    for j in np.flatnonzero(np.isinf(np.diff(table.y_edges))):
        ax.axhspan(y[j], y[j + 1], fill=False, hatch="///", ec="0.7", lw=0)
    if numbers or (numbers is None and max(density.shape) <= _MOST_NUMBERED):
        lightness = mesh.to_rgba(density)[..., :3] @ _LUMA
        for i, j in np.argwhere(table.counts):
            ax.text(
                (x[i] + x[i + 1]) / 2,
                (y[j] + y[j + 1]) / 2,
                format_number(table.counts[i, j], 4),
                color="white" if lightness[i, j] < _DARK else "black",
                ha="center",
                va="center",
                fontsize=10,
                clip_on=True,
            )
    ax.set(xlabel=plain_text(table.x_label) or "x", ylabel=plain_text(table.y_label) or "y")
    return ax
