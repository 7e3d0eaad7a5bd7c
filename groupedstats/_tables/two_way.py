"""The frequency table of two variables."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .._base.display import Displayable, Report, format_class, format_number
from .._base.errors import TableError
from .checks import Floats, check_counts, check_edges, check_weights, check_whole
from .edges import locate
from .frequency import FrequencyTable
from .grouping import choose_edges

_MAX_CELLS = 25_000_000
_ROWS_SHOWN, _COLUMNS_SHOWN = 24, 8


@dataclass(frozen=True, init=False, repr=False, eq=False)
class TwoWayTable(Displayable):
    """Counts of pairs (x, y) in rectangular cells, which cannot be changed once made.

    Parameters
    ----------
    x_edges, y_edges : array_like
        The class limits on each axis, increasing. A class is [lower, upper), and an end may be infinite.
    counts : array_like
        ``counts[i, j]`` is for x class i and y class j, as in `numpy.histogram2d`. They may be fractional.
    x_label, y_label : str, optional
        What was measured, with its unit. Plots use them for the axes.
    notes : sequence of str, optional
        Remarks shown below the table, such as how a file was read.

    Attributes
    ----------
    x_edges, y_edges, counts : ndarray
        As above.

    Examples
    --------
    >>> import groupedstats as gs
    >>> pairs = gs.TwoWayTable([0, 1, 2], [0, 10, 20, 30], [[5, 3, 1], [0, 4, 7]])
    >>> pairs
    Two-way table: 2 by 3 classes, total 20
    x       [0, 10)  [10, 20)  [20, 30)
    [0, 1)        5         3         1
    [1, 2)        0         4         7
    Rows: x. Columns: y.
    >>> pairs.y_margin.counts
    array([5., 7., 8.])
    """

    x_edges: Floats
    y_edges: Floats
    counts: Floats
    x_label: str
    y_label: str
    notes: tuple[str, ...]

    def __init__(
        self,
        x_edges: ArrayLike,
        y_edges: ArrayLike,
        counts: ArrayLike,
        *,
        x_label: str = "",
        y_label: str = "",
        notes: Sequence[str] = (),
    ) -> None:
        x_edges, y_edges = check_edges(x_edges, "x_edges"), check_edges(y_edges, "y_edges")
        counts = check_counts(counts, ndim=2)
        shape = (x_edges.size - 1, y_edges.size - 1)
        if counts.shape != shape:
            hint = "; rows are x classes, so transpose the counts" if counts.shape == shape[::-1] else ""
            raise TableError(
                f"the edges make {shape[0]} by {shape[1]} cells, but counts has shape {counts.shape}{hint}"
            )
        vars(self).update(
            x_edges=x_edges,
            y_edges=y_edges,
            counts=counts,
            x_label=x_label,
            y_label=y_label,
            notes=(notes,) if isinstance(notes, str) else tuple(notes),
        )

    @property
    def total(self) -> float:
        """The sum of the counts."""
        return float(self.counts.sum())

    @property
    def x_margin(self) -> FrequencyTable:
        """The frequency table of x alone."""
        return FrequencyTable(self.x_edges, self.counts.sum(axis=1), label=self.x_label)

    @property
    def y_margin(self) -> FrequencyTable:
        """The frequency table of y alone."""
        return FrequencyTable(self.y_edges, self.counts.sum(axis=0), label=self.y_label)

    def transpose(self) -> "TwoWayTable":
        """Return the table with x and y exchanged."""
        return TwoWayTable(
            self.y_edges,
            self.x_edges,
            self.counts.T,
            x_label=self.y_label,
            y_label=self.x_label,
            notes=self.notes,
        )

    def coarsen(self, x_factor: int, y_factor: int) -> "TwoWayTable":
        """Merge every `x_factor` classes of x and every `y_factor` of y, counting from the lowest.

        If an axis has equal widths, its last class is extended to keep them so.
        """
        rows, columns = self.counts.shape
        counts = np.add.reduceat(self.counts, range(0, rows, check_whole(x_factor, "x_factor", 1)), axis=0)
        counts = np.add.reduceat(counts, range(0, columns, check_whole(y_factor, "y_factor", 1)), axis=1)
        return TwoWayTable(
            self.x_margin.coarsen(x_factor).edges,
            self.y_margin.coarsen(y_factor).edges,
            counts,
            x_label=self.x_label,
            y_label=self.y_label,
            notes=self.notes,
        )

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, TwoWayTable):
            return NotImplemented
        return all(
            np.array_equal(getattr(self, a), getattr(other, a)) for a in ("x_edges", "y_edges", "counts")
        )

    def __hash__(self) -> int:
        return hash((tuple(self.x_edges), tuple(self.y_edges), tuple(self.counts.flat)))

    def _report(self) -> Report:
        rows, columns = _shown(self.x_edges, _ROWS_SHOWN), _shown(self.y_edges, _COLUMNS_SHOWN)
        body = [
            [name, *("..." if i is None or j is None else self.counts[i, j] for j, _ in columns)]
            for i, name in rows
        ]
        size = "{} by {} classes, total {}".format(*self.counts.shape, format_number(self.total))
        axes = f"Rows: {self.x_label or 'x'}. Columns: {self.y_label or 'y'}."
        return Report(
            f"Two-way table: {size}", ["x", *(name for _, name in columns)], body, [axes, *self.notes]
        )


def _shown(edges: Floats, most: int) -> list[tuple[int | None, str]]:
    """The position and name of each class to display. A long axis keeps its middle, where the counts are."""
    size = edges.size - 1
    first = max(0, (size - most) // 2)
    last = min(size, first + most)
    shown: list[tuple[int | None, str]] = [(i, format_class(*edges[i : i + 2])) for i in range(first, last)]
    if first:
        shown.insert(0, (None, f"({first} more)"))
    if last < size:
        shown.append((None, f"({size - last} more)"))
    return shown


def _for_each_axis(setting: Any, name: str) -> tuple[Any, Any]:
    if np.ndim(setting) == 0:
        return setting, setting
    if np.shape(setting) != (2,):
        raise TableError(f"{name} must be one number, or a pair for x and y, not {setting!r}")
    return setting[0], setting[1]


def group_pairs(
    x: ArrayLike,
    y: ArrayLike,
    x_edges: ArrayLike | None = None,
    y_edges: ArrayLike | None = None,
    *,
    width: float | tuple[float | None, float | None] | None = None,
    origin: float | tuple[float | None, float | None] | None = None,
    weights: ArrayLike | None = None,
    x_label: str = "",
    y_label: str = "",
) -> TwoWayTable:
    """Count raw pairs in cells. Each axis is divided into classes just as `group` would divide it.

    Parameters
    ----------
    x, y : array_like
        The two measurements of each pair. One that is not finite, or lies outside the edges, is an error.
    x_edges, y_edges : array_like, optional
        The class limits. For each axis give either these or a width.
    width, origin : float or pair, optional
        Classes of this width, as many as the values need, with an edge at `origin` (default 0). One number
        serves both axes. In a pair, None leaves that axis to its edges.
    weights : array_like, optional
        How much each pair counts.
    x_label, y_label : str, optional
        What was measured, with its unit.

    Returns
    -------
    TwoWayTable

    Examples
    --------
    >>> import groupedstats as gs
    >>> gs.group_pairs([0.2, 0.7, 1.5], [3, 14, 12], width=(1, 10)).counts
    array([[1., 1.],
           [0., 1.]])
    """
    widths, origins = _for_each_axis(width, "width"), _for_each_axis(origin, "origin")
    x_limits = choose_edges(x, x_edges, widths[0], origins[0], "x values")
    y_limits = choose_edges(y, y_edges, widths[1], origins[1], "y values")
    i, j = locate(x, x_limits, "x values"), locate(y, y_limits, "y values")
    if i.size != j.size:
        raise TableError(f"there are {i.size} x values but {j.size} y values: the lengths must match")
    rows, columns = x_limits.size - 1, y_limits.size - 1
    if rows * columns > _MAX_CELLS:
        raise TableError(
            f"{rows:,} by {columns:,} cells are more than the limit of {_MAX_CELLS:,}; use wider classes"
        )
    counts = np.bincount(i * columns + j, check_weights(weights, i.size), rows * columns)
    return TwoWayTable(x_limits, y_limits, counts.reshape(rows, columns), x_label=x_label, y_label=y_label)
