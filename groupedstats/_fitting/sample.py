"""Ungrouped, grouped and partially grouped samples in one form, one sample to a row."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .._base.errors import TableError
from .._laws.family import QUARTILE_SPAN, Summary
from .._tables.checks import Floats, Ints, check_values, check_weights
from .._tables.frequency import FrequencyTable
from .._tables.two_way import TwoWayTable

Data = FrequencyTable | ArrayLike
Window = tuple[float, float]

# With fewer edges than this, merging the empty classes saves less than it costs.
_MANY_EDGES = 64


@dataclass(frozen=True, eq=False)
class Sample:
    """Counts of the observations known only by their class, and the weighted values of the rest.

    Attributes
    ----------
    edges : shape (k + 1,), and empty for an ungrouped sample
    counts : shape (rows, k)
    values, weights : shape (rows, m). A weight of zero pads a row that has fewer values.
    window : the range on which the sample is conditioned, if it is truncated
    """

    edges: Floats
    counts: Floats
    values: Floats
    weights: Floats
    window: Window | None = None

    @property
    def masses(self) -> Floats:
        """The counts, then the weights."""
        return np.concatenate([self.counts, self.weights], axis=1) if self.values.size else self.counts

    @property
    def is_fractional(self) -> bool:
        """Whether some count or weight is not whole."""
        return bool((self.masses % 1).any())

    def span(self) -> Ints:
        """For each row, how many classes there are from the first that is occupied to the last."""
        occupied = self.counts > 0
        return occupied.shape[1] - occupied.argmax(axis=1) - occupied[:, ::-1].argmax(axis=1)

    def take(self, rows: Any) -> "Sample":
        return Sample(self.edges, self.counts[rows], self.values[rows], self.weights[rows], self.window)

    def same_as(self, other: "Sample") -> bool:
        parts = ("edges", "counts", "values", "weights", "window")
        return all(np.array_equal(getattr(self, part), getattr(other, part)) for part in parts)

    def minus(self, offset: float) -> "Sample":
        window = self.window and (self.window[0] - offset, self.window[1] - offset)
        return replace(self, edges=self.edges - offset, values=self.values - offset, window=window)

    def compact(self) -> "Sample":
        """The same sample with each long run of empty classes as one class."""
        if self.edges.size < _MANY_EDGES:
            return self
        used = np.concatenate([[True], self.counts.any(axis=0), [True]])
        kept = used[:-1] | used[1:]  # The edges that have an occupied class on either side.
        return replace(self, edges=self.edges[kept], counts=self.counts[:, kept[:-1]])

    def points(self, floor: float = -np.inf) -> Floats:
        """A point in each class, above `floor`, and then the values. An open class mimics its neighbour."""
        if not self.edges.size:
            return self.values
        edges = np.maximum(self.edges, floor)
        if edges[0] == -np.inf or edges[-1] == np.inf:
            finite = edges[np.isfinite(edges)]
            if finite.size < 2:
                finite = np.append(finite, self.values)
                finite = np.array([finite.min(), finite.max() + (abs(finite.max()) or 1.0)])
            edges[0] = edges[0] if edges[0] > -np.inf else 2 * finite[0] - finite[1]
            edges[-1] = edges[-1] if edges[-1] < np.inf else 2 * finite[-1] - finite[-2]
        middles = (edges[:-1] + edges[1:]) / 2
        return self.then_values(middles) if self.values.size else middles[None]

    def extent(self) -> tuple[Floats, Floats]:
        """For each row, the least and the greatest that an observation could be."""
        used = self.masses > 0
        lower, upper = self.then_values(self.edges[:-1]), self.then_values(self.edges[1:])
        return lower.min(axis=1, where=used, initial=np.inf), upper.max(axis=1, where=used, initial=-np.inf)

    def then_values(self, for_each_class: Floats) -> Floats:
        """For each row, a number for each class and then the values, in the order of `masses`."""
        return np.hstack([np.broadcast_to(for_each_class, self.counts.shape), self.values])


def quantiles(points: Floats, masses: Floats, levels: list[float]) -> Floats:
    """For each level and row, the first point at which the mass so far reaches that share of the whole."""
    order = np.argsort(points, axis=1)
    ascending = np.take_along_axis(points, order, axis=1)
    running = np.take_along_axis(masses, order, axis=1).cumsum(axis=1)
    ranks = [np.sum(running < level * running[:, -1:], axis=1) for level in levels]
    return np.take_along_axis(ascending, np.transpose(ranks), axis=1).T


def summarise(points: Floats, masses: Floats, *, log: bool = False, robust: bool = False) -> Summary:
    """The centre and spread of each row, from its moments or, if `robust`, from its quartiles."""
    used = masses > 0
    if log:
        used &= points > 0
        masses = masses * used
    t = np.log(np.where(used, points, 1.0)) if log else points
    shares = masses / masses.sum(axis=1, keepdims=True)
    centre = np.vecdot(t, shares)
    spread = np.sqrt(np.vecdot((t - centre[:, None]) ** 2, shares))
    if robust:
        first, centre, third = quantiles(t, masses, [0.25, 0.5, 0.75])
        spread = np.where(third > first, (third - first) / QUARTILE_SPAN, spread)
    if not spread.all():
        # Data at one point have no spread, but a search needs one to start from.
        stand_in = 0.5 if log else np.where(centre == 0, 1.0, np.abs(centre) / 2)
        spread = np.where(spread > 0, spread, stand_in)
    low, high = np.where(used, points, np.inf).min(axis=1), np.where(used, points, -np.inf).max(axis=1)
    return Summary(np.exp(centre) if log else centre, spread, low, high)


def as_sample(data: Data, weights: ArrayLike | None = None, truncated: bool | Window = False) -> Sample:
    """Check a table or raw values, and return them as a sample of one row."""
    if isinstance(data, FrequencyTable):
        if weights is not None:
            raise TableError("weights are for raw values; a table's counts are already its weights")
        unlisted, values = data.counts * ~data.known, data.values[None]
        sample = Sample(data.edges, unlisted[None], values, np.ones(values.shape))
    elif isinstance(data, TwoWayTable):
        raise TableError("a law is for one variable, but this table has two: pass one of its margins")
    elif isinstance(data, tuple) and len(data) == 2 and all(np.ndim(part) == 1 for part in data):
        raise TableError("these data are a pair of arrays: make a table, with FrequencyTable(edges, counts)")
    else:
        xs = check_values(data)
        masses = check_weights(weights, xs.size)
        masses = np.ones(xs.size) if masses is None else masses
        # Values in order are quicker to fit and to test, and a shuffle of them is then the same sample.
        order = np.argsort(xs) if weights is None else np.lexsort((masses, xs))
        kept = order[masses[order] > 0]
        sample = Sample(np.empty(0), np.empty((1, 0)), xs[None, kept], masses[None, kept])
    return truncate(sample, truncated)


def truncate(sample: Sample, truncated: bool | Window) -> Sample:
    """Condition a sample on its table's range (True), or on a pair of limits."""
    if isinstance(truncated, bool | np.bool_):
        if not truncated:
            return sample
        if not sample.edges.size:
            raise TableError("raw values have no range of their own: give it, as truncated=(lower, upper)")
        return replace(sample, window=(float(sample.edges[0]), float(sample.edges[-1])))
    if np.shape(truncated) != (2,) or not truncated[0] < truncated[1]:
        raise TableError(f"truncated must be True, False or a pair (lower, upper), not {truncated!r}")
    lower, upper = map(float, truncated)
    low, high = sample.extent()
    if low.min() < lower or high.max() > upper:
        raise TableError(
            f"the data reach from {low.min():g} to {high.max():g}, beyond the truncation to ({lower:g}, {upper:g})"
        )
    return replace(sample, window=(lower, upper))
