"""One smooth distribution function through a table's cumulative shares, cut into thin slices.

It blends two curves. One is a monotone cubic, which is best where the classes are narrow enough to show
the shape. The other is drawn on probability paper, against the logarithm of the distance from the table's
ends, where most real variables lie near a straight line. That one can see into a class that holds most of
the values. An open class gets the tail of `tail.py`.
"""

from dataclasses import dataclass, replace

import numpy as np
from scipy import special

from .._tables.checks import Floats, Ints
from .._tables.frequency import FrequencyTable
from .bounds import Boxes
from .tail import tail

# Two kinds of paper, each with its inverse. The logistic suits long tails and the normal short ones.
_PAPERS = ((special.logit, special.expit), (special.ndtri, special.ndtr))
# A flatter line, as beside an empty class, would pile an end class up at its outer edge.
_LEAST_END_SLOPE = 0.5
# The paper's weight is twice the largest class's share, up to this.
_MOST_PAPER = 0.75
# A class is cut into this many slices, or fewer if the table has very many classes.
_MOST_SLICES, _SLICES_IN_ALL = 64, 2**16
# Probability paper has no place for a share of 0 or 1.
_TINY_SHARE = 1e-15
# A known mean may shorten a tail to a quarter, before it starts to move the closed classes.
_TAIL_ALONE = np.log(4)
# A push this hard leaves every value at an edge, to rounding error.
_FURTHEST_PUSH = 60.0


@dataclass(frozen=True)
class Curve:
    """Slices in order, each with an even spread, and the edges of the class that each belongs to."""

    slices: Boxes
    class_low: Floats
    class_high: Floats

    @property
    def mean(self) -> float:
        """The mean of the distribution."""
        return float(self.slices.shares @ self.slices.middles)

    def quantile(self, level: float) -> float:
        """Return the point below which a share `level` lies."""
        low, high, shares = self.slices.low, self.slices.high, self.slices.shares
        cumulative = np.cumsum(shares)
        i = min(int(np.searchsorted(cumulative, level)), shares.size - 1)
        return float(high[i] - (high[i] - low[i]) * (cumulative[i] - level) / shares[i])

    def points(self) -> tuple[Floats, Floats]:
        """Return two weighted points for each slice, which have its mean and its variance."""
        low, high = self.slices.low[:, None], self.slices.high[:, None]
        gauss = (1 + np.array([-1, 1]) / np.sqrt(3)) / 2
        return (low + (high - low) * gauss).ravel(), np.repeat(self.slices.shares / 2, 2)

    def _pushed(self, push: float) -> "Curve":
        """Move the values up, or down, within their classes: the tails first, and then all the others.

        An upper tail is stretched by exp(push), and a lower tail shrunk by as much.
        """
        low, high = self.class_low, self.class_high
        below, above = np.isinf(low), np.isinf(high)
        inside = np.isfinite(high - low) & (high > low)
        # Over this range of pushes the tails do all the work.
        shortening = _TAIL_ALONE if (below | above).any() else 0.0
        least = -np.inf if below.any() else -shortening
        most = np.inf if above.any() else shortening
        tilt = push - np.clip(push, least, most)

        def move(x: Floats) -> Floats:
            x, width = x.copy(), (high - low)[inside]
            x[above] = low[above] + (x - low)[above] * np.exp(push)
            x[below] = high[below] + (x - high)[below] * np.exp(-push)
            place = ((x - low)[inside] / width).clip(_TINY_SHARE, 1 - _TINY_SHARE)
            x[inside] = low[inside] + width * special.expit(special.logit(place) + tilt)
            return x

        return replace(self, slices=Boxes(move(self.slices.low), move(self.slices.high), self.slices.shares))

    def with_mean(self, mean: float) -> "Curve":
        """Return the curve with a known mean, and the same share in each class.

        As in von Hippel, Hunter and Drown (2017), an open class takes up the difference. Where that is
        not enough we lean the values within their classes, and so keep the edges.
        """
        from scipy.optimize import brentq

        def excess(push: float) -> float:
            return self._pushed(push).mean - mean

        for end in (-_FURTHEST_PUSH, _FURTHEST_PUSH):
            if excess(end) * end <= 0:
                return self._pushed(end)
        return self._pushed(brentq(excess, -_FURTHEST_PUSH, _FURTHEST_PUSH))


def _stretched(x: Floats, start: float, end: float) -> Floats:
    """The scale along the paper, on which each closed end of the table is infinitely far away."""
    if np.isinf(start) and np.isinf(end):
        return x
    from_start = x - start if np.isfinite(start) else 1.0
    from_end = end - x if np.isfinite(end) else 1.0
    with np.errstate(divide="ignore"):
        return np.log(from_start / from_end)


def _on_paper(edges: Floats, cumulative: Floats, x: Floats) -> Floats:
    """Interpolate on probability paper, and carry the line on through the two end classes."""
    from scipy.interpolate import PchipInterpolator

    knots, at = (_stretched(points, edges[0], edges[-1]) for points in (edges[1:-1], x))
    total = np.zeros(x.shape)
    for onto_paper, off_paper in _PAPERS:
        heights = onto_paper(cumulative[1:-1].clip(_TINY_SHARE, 1 - _TINY_SHARE))
        slopes = np.maximum(np.diff(heights) / np.diff(knots), _LEAST_END_SLOPE)
        between = PchipInterpolator(knots, heights)(at.clip(knots[0], knots[-1]))
        beyond = slopes[0] * np.minimum(at - knots[0], 0) + slopes[-1] * np.maximum(at - knots[-1], 0)
        total += off_paper(between + beyond)
    return total / len(_PAPERS)


def _distribution(edges: Floats, cumulative: Floats, x: Floats) -> Floats:
    """Return the share below each x, from the shares below the edges."""
    from scipy.interpolate import PchipInterpolator

    finite = np.isfinite(edges)
    cubic = PchipInterpolator(edges[finite], cumulative[finite])(x)
    if edges.size < 4:
        return cubic
    weight = min(2 * np.diff(cumulative).max(), _MOST_PAPER)
    return weight * _on_paper(edges, cumulative, x) + (1 - weight) * cubic


def _slice_closed_classes(edges: Floats, shares: Floats) -> tuple[Floats, Floats]:
    """Return a row of cuts for each closed class, and the shares between them."""
    closed = np.isfinite(np.diff(edges))
    low, high = edges[:-1][closed, None], edges[1:][closed, None]
    count = int(np.clip(_SLICES_IN_ALL // shares.size, 2, _MOST_SLICES))
    # The cuts crowd towards the edges, where the curve can be steep.
    cuts = np.minimum(low + (high - low) * (1 - np.cos(np.linspace(0, np.pi, count + 1))) / 2, high)
    parts = np.diff(_distribution(edges, np.append(0, np.cumsum(shares)), cuts)).clip(0)
    # Rounding can leave a very small class with nothing, and it is then spread evenly.
    parts = np.where(parts.any(axis=1, keepdims=True), parts, np.diff(cuts))
    return cuts, parts / parts.sum(axis=1, keepdims=True) * shares[closed, None]


def _with_listed_values(table: FrequencyTable, slices: Boxes, classes: Ints) -> Curve:
    kept = ~table.known[classes] & (slices.shares > 0)
    # A listed value is a slice, and a class, of no width.
    low, high = np.append(slices.low[kept], table.values), np.append(slices.high[kept], table.values)
    class_low = np.append(table.edges[classes[kept]], table.values)
    class_high = np.append(table.edges[classes[kept] + 1], table.values)
    shares = np.append(slices.shares[kept], np.full(table.values.size, 1 / table.total))
    order = np.argsort(low, kind="stable")
    return Curve(Boxes(low[order], high[order], shares[order]), class_low[order], class_high[order])


def draw_curve(table: FrequencyTable) -> Curve | None:
    """Return the curve of a table whose end classes are occupied, or None if no closed class gives a scale."""
    edges, shares = table.edges, table.counts / table.total
    closed = np.flatnonzero(np.isfinite(table.widths))
    if not closed.size:
        return None
    rows_of_cuts, rows_of_parts = _slice_closed_classes(edges, shares)
    inner_cuts, inner_parts = np.append(rows_of_cuts[:, :-1], rows_of_cuts[-1, -1]), rows_of_parts.ravel()
    cuts, parts, classes = inner_cuts, inner_parts, np.repeat(closed, rows_of_parts.shape[1])
    if np.isinf(edges[0]):
        mirrored, outer = tail(-inner_cuts[::-1], inner_parts[::-1], shares[0])
        cuts, parts = np.append(-mirrored[::-1], cuts[1:]), np.append(outer[::-1], parts)
        classes = np.append(np.full(outer.size, 0), classes)
    if np.isinf(edges[-1]):
        beyond, outer = tail(inner_cuts, inner_parts, shares[-1])
        cuts, parts = np.append(cuts[:-1], beyond), np.append(parts, outer)
        classes = np.append(classes, np.full(outer.size, shares.size - 1))
    return _with_listed_values(table, Boxes(cuts[:-1], cuts[1:], parts), classes)
