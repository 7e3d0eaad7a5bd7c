"""Grouping raw values into a table."""

from collections.abc import Iterable

import numpy as np
from numpy.typing import ArrayLike

from .._base.errors import TableError
from .checks import Floats, check_edges, check_weights
from .edges import covering_edges, locate
from .frequency import FrequencyTable


def choose_edges(
    values: ArrayLike,
    edges: ArrayLike | None,
    width: float | None,
    origin: float | None,
    name: str = "values",
) -> Floats:
    """Return the caller's edges, or the ones that a width and an origin imply."""
    if edges is None and width is not None:
        return covering_edges(values, width, origin or 0.0, name)
    if edges is None or width is not None or origin is not None:
        raise TableError(f"to group the {name}, give either the edges, or a width (and an origin if not 0)")
    return check_edges(edges)


def group(
    values: ArrayLike,
    edges: ArrayLike | None = None,
    *,
    width: float | None = None,
    origin: float | None = None,
    weights: ArrayLike | None = None,
    keep: Iterable[int] = (),
    label: str = "",
) -> FrequencyTable:
    """Count raw values in classes [lower, upper).

    A value within rounding error of an edge counts as on it, so 0.3 belongs to [0.3, 0.4).

    Parameters
    ----------
    values : array_like
        The observations. One that is not finite, or lies outside `edges`, is an error.
    edges : array_like, optional
        The class limits. Give either these or `width`.
    width, origin : float, optional
        Classes of this width, as many as the values need, with an edge at `origin` (default 0).
    weights : array_like, optional
        How much each value counts.
    keep : iterable of int, optional
        The positions of the classes whose values stay listed, which makes a partially grouped table.
    label : str, optional
        What was measured, with its unit.

    Examples
    --------
    >>> import groupedstats as gs
    >>> gs.group([0.1, 0.25, 0.3, 0.3], width=0.1)
    Frequency table: 3 classes, total 4
    class       count
    [0.1, 0.2)      1
    [0.2, 0.3)      1
    [0.3, 0.4)      2
    """
    limits = choose_edges(values, edges, width, origin)
    index, k = locate(values, limits), limits.size - 1
    counts = np.bincount(index, check_weights(weights, index.size), k)
    kept = np.zeros(k, dtype=bool)
    for i in keep:
        if isinstance(i, bool) or not isinstance(i, int | np.integer) or not -k <= i < k:
            raise TableError(f"keep names the class {i!r}, but the classes are numbered 0 to {k - 1}")
        kept[i] = True
    if not kept.any():
        return FrequencyTable(limits, counts, label=label)
    if weights is not None:
        raise TableError("keep and weights cannot be combined: a listed value counts exactly once")
    return FrequencyTable(limits, counts, np.asarray(values)[kept[index]], label=label)
