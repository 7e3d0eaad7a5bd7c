"""Where the values lie inside their classes, as weighted points that keep every class's share."""

from typing import Any

import numpy as np

from .._tables.checks import Floats
from .._tables.frequency import FrequencyTable
from .bounds import Boxes

Cloud = tuple[Floats, Floats]


def _nodes(classes: int) -> Cloud:
    """Gauss's points and weights on (0, 1). Among thousands of classes, the shape of one hardly matters."""
    points, weights = np.polynomial.legendre.leggauss(24 if classes < 2000 else 2)
    return (points + 1) / 2, weights / 2


def by_smooth_curve(table: FrequencyTable) -> Cloud:
    """Follow a monotone cubic through the cumulative counts of a closed table."""
    from scipy.interpolate import PchipInterpolator

    u, weights = _nodes(table.counts.size)
    density = PchipInterpolator(table.edges, np.append(0, np.cumsum(table.counts))).derivative()
    points = table.edges[:-1, None] + table.widths[:, None] * u
    shares = density(points).clip(0) * table.widths[:, None] * weights
    return points.ravel(), shares.ravel() / shares.sum()


def within(law: Any, low: Floats, high: Floats, u: Floats) -> Floats:
    """Return a law's quantiles `u` inside each class, working from the nearer tail."""
    low, high = low[:, None], high[:, None]
    with np.errstate(all="ignore"):
        from_below = law.ppf(law.cdf(low) * (1 - u) + law.cdf(high) * u)
        from_above = law.isf(law.sf(low) * (1 - u) + law.sf(high) * u)
        points = np.where(law.cdf(low) > 0.5, from_above, from_below)
        # So far out that the law has no probability left, an even spread is as good as anything.
        return np.where((points >= low) & (points <= high), points, low + (high - low) * u)


def by_law(boxes: Boxes, law: Any) -> Cloud:
    """Follow a frozen SciPy law inside each class. If it is None, spread evenly; no class may then be open."""
    u, weights = _nodes(boxes.shares.size)
    low, high = boxes.low, boxes.high
    closed = np.isfinite(high - low)
    points = low[closed, None] + (high - low)[closed, None] * u
    wide = (high > low)[closed]
    if law is not None:
        points[wide] = within(law, low[closed][wide], high[closed][wide], u)
    clouds = [(points.ravel(), np.outer(boxes.shares[closed], weights).ravel())]
    # An open class needs points ever further out: these stand at tail probabilities exp(-t).
    t, tail_weights = np.polynomial.laguerre.laggauss(40)
    with np.errstate(all="ignore"):
        if np.isinf(low[0]):
            clouds.insert(
                0, (law.ppf(law.cdf(high[0]) * np.exp(-t))[::-1], boxes.shares[0] * tail_weights[::-1])
            )
        if np.isinf(high[-1]):
            clouds.append((law.isf(law.sf(low[-1]) * np.exp(-t)), boxes.shares[-1] * tail_weights))
    points, shares = (np.concatenate(part) for part in zip(*clouds, strict=True))
    # Some of SciPy's quantile functions overflow at tail probabilities below 1e-16.
    kept = np.isfinite(points) | (shares > 1e-12)
    return points[kept], shares[kept] / shares[kept].sum()
