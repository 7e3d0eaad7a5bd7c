"""Bounds on the distances between the empirical distribution function and a law.

The observations of one class have consecutive ranks, and each u = F(x) lies between the values of F at the
class's edges. Sums over a run of ranks have closed forms, so nothing here grows with the total count.

Rank i would ideally sit at c = (2i - 1) / 2n. Each integral distance is a floor, which it has if every rank
does, plus an excess for each rank:

    n omega^2 = 1 / 12n + sum of (u - c)^2
    Omega^2 = -4 R(n) / n + 2 sum of [c log(c / u) + (1 - c) log((1 - c) / (1 - u))]

R(n) is the sum of t log t over t = 1/2, 3/2, ..., n - 1/2, less the integral of t log t from 0 to n.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from scipy import special as sp

from .._fitting.sample import Sample
from .._tables.checks import Floats
from .hypothesis import Hypothesis

# R(n), for n up to 256.
_TABULATED = 256
_N = np.arange(_TABULATED + 1.0)
_SUMS = np.append(0, np.cumsum(sp.xlogy(_N[1:] - 0.5, _N[1:] - 0.5)))
_REMAINDERS = _SUMS - sp.xlogy(_N**2 / 2, _N) + _N**2 / 4


class _End(NamedTuple):
    """F at one end of each cell, with the logs of F and of 1 - F."""

    u: Floats
    log_below: Floats
    log_above: Floats


def _cells(sample: Sample, law: Hypothesis) -> tuple[Floats, _End, _End]:
    """The count and the two ends of each class and each listed value, from left to right."""
    rows = len(sample.counts)
    # Each has the shape (2 tails, rows, points).
    at_values = at_edges = np.empty((2, rows, 0))
    if sample.values.size:
        at_values = np.array(law.log_tails(sample.values))
    if sample.edges.size:
        at_edges = np.broadcast_to(law.log_tails(sample.edges), (2, rows, sample.edges.size))
    counts = sample.masses
    lower, upper = np.dstack([at_edges[..., :-1], at_values]), np.dstack([at_edges[..., 1:], at_values])
    if sample.values.size:
        order = np.argsort(sample.then_values(sample.edges[:-1]), axis=1, kind="stable")
        counts = np.take_along_axis(counts, order, axis=1)
        lower, upper = (np.take_along_axis(tails, order[None], axis=2) for tails in (lower, upper))
    return counts, _End(np.exp(lower[0]), *lower), _End(np.exp(upper[0]), *upper)


def _remainder(n: Floats) -> Floats:
    """R(n): from the table, and beyond it by the first two terms of the Euler-Maclaurin formula."""
    near, far = np.minimum(n, _TABULATED), np.maximum(n, _TABULATED)
    beyond = np.log(far / _TABULATED) / 24 + 7 / 5760 * (far**-2 - _TABULATED**-2)
    return _REMAINDERS[near.astype(int)] - beyond


def _convexity(start: Floats, stop: Floats, whole: bool) -> Floats:
    """The sum of t log(t / mean t) over t = start + 1/2, ..., stop - 1/2, or else its integral."""
    middle, d = (start + stop) / 2, (stop - start) / (stop + start)
    # The integral from middle (1 - d) to middle (1 + d), written so that no large terms cancel.
    integral = middle**2 * ((sp.xlog1py((1 + d) ** 2, d) - sp.xlog1py((1 - d) ** 2, -d)) / 2 - d)
    return integral + _remainder(stop) - _remainder(start) if whole else integral


def _excess(start: Floats, stop: Floats, end: _End, n: Floats, whole: bool) -> Floats:
    """What the ranks from start + 1 to stop add to n omega^2 and to Omega^2, if they all sit at `end`."""
    # There are m ranks. Their mean c is `c`, and `rest` is 1 - c without the cancellation.
    m, c, rest = stop - start, (start + stop) / (2 * n), (2 * n - start - stop) / (2 * n)
    variance_of_c = (m * m - 1 if whole else m * m) / (12 * n * n)
    squares = m * ((end.u - c) ** 2 + variance_of_c)
    divergence = m * (c * (np.log(c) - end.log_below) + rest * (np.log(rest) - end.log_above))
    if not whole or m.max() > 1:
        divergence += (_convexity(start, stop, whole) + _convexity(n - stop, n - start, whole)) / n
    return np.where(m > 0, [squares, 2 * divergence], 0.0)


def distance_bounds(sample: Sample, law: Hypothesis) -> Iterator[dict[str, Floats]]:
    """Yield the least values of D, D+, n omega^2 and Omega^2 for each row, and then the greatest.

    The bootstrap stops after the first, which halves its work. Counts that are not whole have no ranks, so
    the sums become the integrals that they approximate.
    """
    counts, lower, upper = _cells(sample, law)
    whole = not (counts % 1).any()
    after = counts.cumsum(axis=1)
    before, n = np.pad(after[:, :-1], [(0, 0), (1, 0)]), after[:, -1:]
    floor = np.array([1 / (12 * n), -4 * _remainder(n) / n])[..., 0] if whole else 0.0

    def statistics(over: Floats, under: Floats, excess: Floats) -> dict[str, Floats]:
        above, below = (gaps.max(axis=1, where=counts > 0, initial=0.0) for gaps in (over, under))
        squares, divergence = floor + excess.sum(axis=2)
        return {
            "kolmogorov": np.maximum(above, below),
            "smirnov": above,
            "cramer_von_mises": squares,
            "anderson_darling": divergence,
        }

    if not sample.counts.any():
        exact = statistics(after / n - lower.u, lower.u - before / n, _excess(before, after, lower, n, whole))
        yield from (exact, exact)
        return
    # The sums are least with each rank as near to its own c as the class allows. So the ranks up to `first`
    # sit at the lower end, those after `last` at the upper end, and those between add nothing.
    first, last = (np.clip(np.round(n * u) if whole else n * u, before, after) for u in (lower.u, upper.u))
    least = _excess(before, first, lower, n, whole) + _excess(last, after, upper, n, whole)
    yield statistics(after / n - upper.u, lower.u - before / n, least)
    # They are greatest with each class wholly at one end.
    most = np.maximum(_excess(before, after, lower, n, whole), _excess(before, after, upper, n, whole))
    yield statistics(after / n - lower.u, upper.u - before / n, most)
