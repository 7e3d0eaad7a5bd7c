"""A law drawn over the data: as a density, and against the band of the empirical distribution function."""

from typing import TYPE_CHECKING, Any

import numpy as np

from .._base.palette import COLOURS
from .._fitting.sample import Data, Sample, as_sample
from .._tables.checks import Floats
from .._tables.frequency import FrequencyTable
from .._testing.hypothesis import confront
from .table import MOST_BARS, axes_or_new, drawn_edges, plain_text, plot_table

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_CURVE_POINTS = 400


def _histogram(values: Floats) -> FrequencyTable:
    classes = int(np.clip(2 * values.size ** (1 / 3), 5, MOST_BARS))  # Rice's rule
    counts, edges = np.histogram(values, classes)
    return FrequencyTable(edges, counts)


def _reach(sample: Sample) -> tuple[float, float]:
    """The range to draw: the classes and the values, with a margin."""
    marks = np.append(drawn_edges(sample.edges) if sample.edges.size else [], sample.values)
    margin = 0.04 * (np.ptp(marks) or 1.0)
    return float(marks.min() - margin), float(marks.max() + margin)


def plot_fit(data: Data, model: Any, ax: "Axes | None" = None, **style: Any) -> "Axes":
    """Draw the histogram of the data, and over it the density of a law.

    A mixture's weighted components are dashed. A truncated fit is drawn conditioned on its range.

    Parameters
    ----------
    data : FrequencyTable or array_like
        Raw values are put into classes for the picture.
    model : Fit or frozen SciPy distribution
    ax : matplotlib Axes, optional
        Where to draw. By default, in a new figure.
    **style
        Passed to ``Axes.plot`` for the density, such as ``color`` or ``label``.

    Returns
    -------
    matplotlib Axes

    Examples
    --------
    >>> import groupedstats as gs
    >>> table = gs.datasets.load("quetelet_chests")
    >>> gs.plot_fit(table, gs.fit(table, "normal")).get_ylabel()
    'density'
    """
    sample, law = confront(data, model)
    table = data if isinstance(data, FrequencyTable) else _histogram(sample.values[0])
    ax = plot_table(table, ax)
    edges = drawn_edges(table.edges)
    # Points in every class keep the curve smooth where the classes are narrow.
    by_class = np.interp(np.linspace(0, edges.size - 1, _CURVE_POINTS), np.arange(edges.size), edges)
    x = np.union1d(np.linspace(*_reach(sample), _CURVE_POINTS), by_class)
    style = {"color": COLOURS["likelihood"], "label": law.family.name, **style}
    with np.errstate(all="ignore"):
        density = law.density(x)
    ax.plot(x, density, **style)
    if hasattr(model, "components"):
        lower, upper = law.window or (-np.inf, np.inf)
        scale = ((x >= lower) & (x <= upper)) / (model.dist.cdf(upper) - model.dist.cdf(lower))
        for weight, component in zip(model.weights, model.components, strict=True):
            ax.plot(x, weight * scale * component.pdf(x), "--", color=style["color"], lw=1)
    # A density can be infinite at the end of its support, and must not flatten the bars.
    tallest = (table.counts / table.total / np.diff(edges)).max()
    ax.set_ylim(top=min(ax.get_ylim()[1], 2 * tallest))
    ax.legend()
    return ax


def plot_band(data: Data, model: Any = None, ax: "Axes | None" = None, **style: Any) -> "Axes":
    """Draw the band in which the empirical distribution function must lie, as in Lemeshko and Postovalov.

    Across a class that has only a count, the band is a box. Where values are listed, it closes to a line.

    Parameters
    ----------
    data : FrequencyTable or array_like
    model : Fit or frozen SciPy distribution, optional
        A law whose distribution function is drawn through the band.
    ax : matplotlib Axes, optional
        Where to draw. By default, in a new figure.
    **style
        Passed to ``Axes.plot`` for the law, such as ``color`` or ``label``.

    Returns
    -------
    matplotlib Axes

    Examples
    --------
    >>> import groupedstats as gs
    >>> table = gs.datasets.load("quetelet_chests")
    >>> gs.plot_band(table, gs.fit(table, "normal")).get_ylabel()
    'share below'
    """
    sample, law = (as_sample(data), None) if model is None else confront(data, model)
    ax, (left, right) = axes_or_new(ax), _reach(sample)
    # An observation is certainly below x once its class has ended, and possibly once it has begun.
    begins = np.append(sample.edges[:-1], sample.values).clip(left, right)
    ends = np.append(sample.edges[1:], sample.values).clip(left, right)
    x, shares = np.unique([left, *begins, *ends, right]), sample.masses[0] / sample.masses.sum()
    upper, lower = (np.bincount(np.searchsorted(x, at), shares, x.size).cumsum() for at in (begins, ends))
    label = "where the empirical function can be" if sample.counts.any() else None
    ax.fill_between(x, lower, upper, step="post", color=COLOURS["table"], lw=0, label=label)
    for limit in (lower, upper):
        ax.step(x, limit, where="post", color=COLOURS["neutral"], lw=1)
    if law:
        grid = np.union1d(np.linspace(left, right, _CURVE_POINTS), x[:: 1 + x.size // _CURVE_POINTS])
        with np.errstate(all="ignore"):
            cdf = np.exp(law.log_tails(grid)[0][0])
        ax.plot(grid, cdf, **{"color": COLOURS["likelihood"], "label": law.family.name, **style})
    name = plain_text(data.label) if isinstance(data, FrequencyTable) else ""
    ax.set(xlim=(left, right), xlabel=name or "value", ylabel="share below")
    if law or label:
        ax.legend(loc="lower right")
    return ax
