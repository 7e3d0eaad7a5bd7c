"""Savit's correction for a table that starts or stops abruptly."""

from collections.abc import Sequence
from functools import cache
from math import comb

import numpy as np

from .._base.errors import TableError
from .._tables.checks import Floats, as_floats

End = bool | Sequence[float]

# Class areas under a quartic are a quartic in the class number, so their fifth differences vanish.
_NEXT_AREA = np.array([1, -5, 10, -10, 5])


def _power_integrals(powers: Floats, centre: Floats | float) -> Floats:
    return ((centre + 0.5) ** (powers + 1) - (centre - 0.5) ** (powers + 1)) / (powers + 1)


@cache
def _class_weights(order: int) -> Floats:
    """Row j, times five neighbouring counts, is the integral of t**j over the middle class: equation (6)."""
    powers = np.arange(5.0)
    areas = _power_integrals(powers, np.arange(-2.0, 3.0)[:, None])
    integrals = _power_integrals(np.arange(order + 1.0)[:, None] + powers, 0.0)
    return np.linalg.solve(areas.T, integrals.T).T


def _beyond(counts: Floats, end: End, name: str) -> tuple[Floats, int]:
    """Return the areas past the last class, going outwards, and how many of them to integrate over.

    With no correction the table is taken to fade into empty classes. The quartics then spill into two of
    them, and including that spill leaves exactly Sheppard's correction.
    """
    if isinstance(end, bool | np.bool_):
        if not end:
            return np.zeros(4), 2
        if counts.size < 5:
            raise TableError(
                f"Savit's formula (8) needs at least 5 classes, but the table has {counts.size}; "
                f"give the two outside classes as {name}=(a, b), or use correction='sheppard'"
            )
        first = _NEXT_AREA @ counts[-5:]
        return np.array([first, _NEXT_AREA @ np.append(counts[-4:], first)]), 0
    outside = as_floats(end, f"the counts in {name}")
    if outside.size != 2 or not np.isfinite(outside).all():
        raise TableError(
            f"{name} must be True, False or two finite counts for the outside classes, not {end!r}"
        )
    return (outside[::-1] if name == "lower" else outside), 0


def savit_moments(counts: Floats, centre: float, order: int, lower: End, upper: End) -> Floats:
    """Return the moments of equation (5), in class widths, about `centre` (the first midpoint is 0)."""
    below, spill_below = _beyond(counts[::-1], lower, "lower")
    above, spill_above = _beyond(counts, upper, "upper")
    fives = np.lib.stride_tricks.sliding_window_view(np.concatenate([below[::-1], counts, above]), 5)
    within = _class_weights(order) @ fives.T
    x = np.arange(-spill_below, counts.size + spill_above) - centre
    sums = [sum(comb(r, j) * x ** (r - j) @ within[j] for j in range(r + 1)) for r in range(order + 1)]
    return np.array(sums) / sums[0]
