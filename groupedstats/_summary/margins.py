"""Margins of error that allow for the luck of the sample, and for what the classes hide.

The sampling error is the standard deviation of an estimate over tables that are resampled from the shares.
For the grouping error, we rub out one inner edge at a time, estimate again, and take the root of the sum of
the squared changes. That idea is ours, and a relative of the jackknife. Its coverage is measured, not proved.
"""

import math
from collections.abc import Callable, Iterator
from numbers import Real

import numpy as np
from scipy import special

from .._tables.checks import Floats, Ints
from .._tables.frequency import FrequencyTable

# From a table to all its estimates, with NaN for any that it does not give.
Estimator = Callable[[FrequencyTable], Floats]

# These bound the time. With so many resamples, a sampling error is itself good to about 5%.
RESAMPLES, _MOST_PASSES = 200, 32
_MOST_COUNTED, _MOST_LISTED = 10**15, 10**4


def check_sample_size(size: object) -> float:
    """Return a sample size, which need not be whole, since an effective one seldom is."""
    if isinstance(size, bool) or not isinstance(size, Real) or not float(size) >= 2:
        raise ValueError(
            f"the sample size is how many really answered: a number, 2 or more, or inf for a census, not {size!r}"
        )
    return float(size)


def _resampled(table: FrequencyTable, n: int, rng: np.random.Generator) -> FrequencyTable:
    shares = np.append(table.counts * ~table.known, np.ones(table.values.size)) / table.total
    held = shares > 0
    drawn = np.zeros(shares.size, int)
    drawn[held] = rng.multinomial(n, shares[held])
    counts, repeats = np.split(drawn, [table.counts.size])
    listed = np.bincount(table._value_classes(), repeats, counts.size)
    return FrequencyTable(table.edges, counts + listed, table.values.repeat(repeats))


def sampling_errors(
    table: FrequencyTable, estimate: Estimator, size: float, rng: np.random.Generator
) -> tuple[Floats, Ints]:
    """Return each estimate's sampling error, or NaN if half of the resamples do not give it, and how many do not."""
    n = round(min(size, _MOST_LISTED if table.values.size else _MOST_COUNTED))
    found = np.ma.masked_invalid([estimate(_resampled(table, n, rng)) for _ in range(RESAMPLES)])
    failures, spread = RESAMPLES - found.count(axis=0), found.std(axis=0, ddof=1)
    # A sample too large to draw is stood in for by a smaller one, since the error falls as the root of the size.
    return np.where(2 * failures < RESAMPLES, spread.filled(np.nan) * math.sqrt(n / size), np.nan), failures


def _rubbed_out(table: FrequencyTable) -> Iterator[FrequencyTable]:
    """Yield the table without each inner edge in turn. Of very many edges, some far apart go together."""
    first, last = np.flatnonzero(table.counts)[[0, -1]]
    inner = np.arange(first + 1, last + 1)
    below, above = table.known[inner - 1], table.known[inner]
    # An edge of a class with listed values hides them when it goes, so it goes only if no other can.
    edges = inner[~below & ~above] if (~below & ~above).any() else inner[~below | ~above]
    for start in range(min(edges.size, _MOST_PASSES)):
        gone = edges[start::_MOST_PASSES]
        kept = np.delete(np.arange(table.edges.size), gone)
        still_listed = ~np.isin(table._value_classes(), [*gone, *(gone - 1)])
        counts = np.add.reduceat(table.counts, kept[:-1])
        yield FrequencyTable(table.edges[kept], counts, table.values[still_listed])


def grouping_errors(table: FrequencyTable, estimate: Estimator) -> Floats:
    """Return each estimate's grouping error, or NaN if it does not survive the loss of an edge."""
    whole = estimate(table)
    return np.sqrt(sum(((estimate(rubbed) - whole) ** 2 for rubbed in _rubbed_out(table)), 0 * whole))


def margin(sampling: Floats, grouping: Floats) -> Floats:
    """Return the 95% margin of error. The two errors are taken to be independent, so their squares add."""
    return special.ndtri(0.975) * np.hypot(sampling, grouping)
