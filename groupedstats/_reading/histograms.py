"""Tables from other libraries' histograms, recognised by what they offer, so that none is imported."""

from typing import Any

import numpy as np

from .._base.errors import TableError
from .._tables.checks import Floats, as_floats
from .._tables.frequency import FrequencyTable
from .._tables.two_way import TwoWayTable
from .grid import tidy
from .labels import parse_label
from .numerals import Exact, decimal_mark, numeral
from .one_way import read_classes
from .totals import report_left_out

Table = FrequencyTable | TwoWayTable


def _from_arrays(counts: Any, *edges: Any) -> Table:
    if np.ndim(counts) == 2:
        x_edges, y_edges = edges if len(edges) == 2 else edges[0]
        return TwoWayTable(x_edges, y_edges, counts)
    if counts.size == np.asarray(edges[0]).size + 1:
        raise TableError(
            "the pair must be (counts, edges), as from numpy.histogram, but the edges come first"
        )
    table = FrequencyTable(edges[0], counts)
    with np.errstate(invalid="ignore"):
        shares = table.counts * table.widths
    if counts.dtype.kind == "f" and (table.counts % 1).any() and abs(shares.sum() - 1) < 1e-9:
        note = "The heights enclose an area of 1, so they were taken as densities and turned into shares."
        return FrequencyTable(table.edges, shares, notes=[note])
    return table


def _from_series(series: Any) -> FrequencyTable:
    counts, cells, left_out = [], [], []
    for key, count in zip(series.index, as_floats(series.to_numpy(), "counts"), strict=True):
        place = f"the index entry {str(key)!r}"
        texts: list[str]
        if hasattr(key, "closed"):
            texts = [
                Exact(repr(float(end))) for end in as_floats([key.left, key.right], "the intervals' ends")
            ]
        elif isinstance(key, str) and (numeral(tidy(key)) or parse_label(tidy(key))):
            texts = [tidy(key)]
        elif key is None or key != key:
            left_out.append(f"the missing values, with {count:g}")
            continue
        else:
            raise TableError(
                f"{place} is not an interval or a class label; count the classes with "
                "pandas.cut(...).value_counts(), or group raw values with gs.group"
            )
        cells.append((place, texts))
        counts.append(count)
    if not cells:
        raise TableError("the table is empty: the series has no classes")
    mark = decimal_mark([(place, text) for place, texts in cells for text in texts], (), ",")
    classes = read_classes(cells, mark, None)
    notes = classes.notes + report_left_out(left_out)
    return FrequencyTable(
        classes.edges, [counts[i] for i in classes.order], label=str(series.index.name or ""), notes=notes
    )


def _from_boost(histogram: Any) -> Table:
    if histogram.kind != "COUNT":
        raise TableError("the histogram holds a mean in each bin, and not a count")
    if len(histogram.axes) not in (1, 2):
        raise TableError(f"the histogram has {len(histogram.axes)} axes; project it onto one or two")
    counts = np.asarray(histogram.values(flow=True), float)
    axes: list[Floats] = []
    for i, axis in enumerate(histogram.axes):
        if not axis.traits.ordered or axis.traits.circular:
            raise TableError(
                f"axis {i} of the histogram holds categories or angles, and not classes on a line"
            )
        below, above = axis.traits.underflow, axis.traits.overflow
        edges = np.concatenate([[-np.inf] * below, axis.edges, [np.inf] * above])
        # What fell outside the axis becomes an open class, and an empty one is dropped.
        filled = np.moveaxis(counts, i, 0).reshape(edges.size - 1, -1)
        first, last = int(below and not filled[0].any()), len(filled) - int(above and not filled[-1].any())
        counts = counts.take(range(first, last), axis=i)
        axes.append(edges[first : last + 1])
    labels = [str(getattr(axis, "label", "") or "") for axis in histogram.axes]
    if len(axes) == 2:
        return TwoWayTable(axes[0], axes[1], counts, x_label=labels[0], y_label=labels[1])
    return FrequencyTable(axes[0], counts, label=labels[0])


def as_table(histogram: Any) -> Any:
    """Turn another library's histogram into a `FrequencyTable`, or a `TwoWayTable` if it has two axes.

    Parameters
    ----------
    histogram
        One of: the result of ``numpy.histogram``, ``numpy.histogram2d`` or ``dask.array.histogram``; a
        pandas Series of counts whose index holds intervals or class labels, as from
        ``pandas.cut(...).value_counts()``; or a boost-histogram or hist object, whose underflow and
        overflow become open classes.

    Examples
    --------
    >>> import numpy as np
    >>> import groupedstats as gs
    >>> gs.as_table(np.histogram([1, 2, 2, 5], bins=[0, 3, 6])).counts.tolist()
    [3.0, 1.0]
    """
    if isinstance(histogram, FrequencyTable | TwoWayTable):
        return histogram
    if isinstance(histogram, tuple) and len(histogram) in (2, 3):
        counts, *edges = histogram
        # A dask array is computed once, here.
        return _from_arrays(np.asarray(counts), *edges)
    if hasattr(histogram, "axes") and hasattr(histogram, "variances"):
        return _from_boost(histogram)
    if hasattr(histogram, "index") and getattr(histogram, "ndim", None) == 1:
        return _from_series(histogram)
    raise TypeError(
        "as_table takes a (counts, edges) pair, a pandas Series or a boost-histogram, not "
        f"{type(histogram).__name__}; for raw values use gs.group, and for files gs.read_table"
    )
