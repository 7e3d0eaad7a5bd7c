"""Profile-likelihood intervals."""

from collections.abc import Callable
from functools import cache

import numpy as np
from scipy import special as sp

from .._base.errors import FitError
from .._laws.family import Family, Law
from .._tables.checks import Floats
from .likelihood import ONE_ROW
from .newton import maximise
from .problem import Problem
from .search import best_peaks

# How far an end is sought: for a positive parameter in logarithms, for a location in spreads, and for any other.
# Much further out, the parameters that make up for a shape would overflow, and pass for an end.
_FURTHEST_LOG, _FURTHEST_SPREADS, _FURTHEST = 16.0, 1e6, 100.0
# The root finder needs a finite number where the data are impossible.
_GREATEST_FALL = 1e3


def _links(family: Family, name: str) -> tuple[Callable[[float], float], Callable[[float], float]]:
    """The map from a parameter's range onto the whole line, and its inverse."""
    if name.startswith("weight") and not isinstance(family, Law):
        return sp.logit, sp.expit
    return (np.log, np.exp) if family.positive[family.names.index(name)] else (float, float)


def _crossing(excess: Callable[[float], float], centre: float, step: float, furthest: float) -> float:
    """Double a step from the centre until `excess` is positive, and return its root there."""
    from scipy.optimize import brentq

    near, far = 0.0, step
    while abs(far) < furthest:
        if excess(centre + far) >= 0:
            return brentq(excess, centre + near, centre + far, xtol=1e-7 * abs(step))
        near, far = far, 2 * far
    return np.copysign(np.inf, step)


def profile_interval(
    problem: Problem, estimate: Floats, name: str, stderr: float, confidence: float
) -> tuple[float, float]:
    """Find where the profile of one parameter has fallen by half the chi-square quantile, on each side."""
    family, j = problem.family, problem.family.names.index(name)
    like = problem.like.holding(np.arange(estimate.size) == j)
    if np.count_nonzero(like.directions) == problem.size:
        raise FitError(f"{name} follows from the other parameters, so it has no profile of its own")
    link, unlink = _links(family, name)
    offsets, units, total = problem.offset * family.locations, problem.units(), like.totals[0]
    best = (estimate - offsets)[None]
    top, centre = like.at(best)[0], link(best[0, j])
    allowed_fall = sp.chdtri(1, 1 - confidence) / 2
    inside = {centre: best}

    @cache
    def excess(t: float) -> float:
        # Starting from the nearest point of the profile keeps the search on the same ridge.
        start = inside[min(inside, key=lambda seen: abs(seen - t))].copy()
        start[0, j] = unlink(t)
        peak = maximise(like, like.move(start, np.zeros_like(start)), units, ONE_ROW)
        if not peak.at_top[0] and isinstance(family, Law):
            other = best_peaks(family, like, {**problem.held, name: start[0, j]})
            peak = other if other.value[0] > peak.value[0] else peak
        fall = (top - peak.value[0]) * total
        if fall < allowed_fall:
            inside[t] = peak.params
        return min(fall, _GREATEST_FALL) - allowed_fall

    unit, one_error = units[0, j], abs(link(best[0, j] + stderr) - centre)
    step = min(one_error, unit) if one_error > 0 else unit / np.sqrt(total)
    furthest = _FURTHEST_LOG if family.positive[j] else _FURTHEST
    if family.locations[j]:
        furthest = _FURTHEST_SPREADS * unit
    low, high = (unlink(_crossing(excess, centre, side * step, furthest)) for side in (-1, 1))
    return float(low + offsets[j]), float(high + offsets[j])
