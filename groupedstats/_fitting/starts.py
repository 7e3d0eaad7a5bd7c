"""Start values for one law, from the centre and the spread of the data."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from .._laws.catalogue import HEADROOM
from .._laws.family import Law
from .._tables.checks import Floats, Ints
from .likelihood import Likelihood
from .sample import Sample, summarise

# A free shift starts this many spreads below the data.
_SHIFT_GAPS = (0.03, 1.0)
# A start below this log-likelihood per observation is absurd.
_ABSURD = -1e3
# It is then made again as if the data were four times as wide, and so on.
_WIDENING, _MOST_WIDENINGS = 4.0, 16


def _shifts(law: Law, sample: Sample, fixed: Mapping[str, float], robust: bool) -> list[tuple[Any, Floats]]:
    """Each shift to start from, and the sample's points as measured from it."""
    if not law.shifted or "shift" in fixed:
        shift = fixed.get("shift", 0.0)
        return [(shift, sample.points(-np.inf if law.axis == "line" else shift) - shift)]
    points = sample.points()
    summary = summarise(points, sample.masses, robust=robust)
    shifts = [summary.low - gap * summary.spread for gap in _SHIFT_GAPS]
    return [(shift, points - shift[:, None]) for shift in shifts]


def start_values(
    law: Law,
    sample: Sample,
    fixed: Mapping[str, float],
    *,
    robust: bool = False,
    width: Floats | None = None,
    stretch: float = 1,
) -> tuple[Floats, Floats]:
    """Return start values and their units, each with the shape (starts, rows, parameters).

    `width` replaces the spread of the data, on the law's own axis, and `stretch` multiplies it.
    """
    guesses = []
    for shift, points in _shifts(law, sample, fixed, robust):
        summary = summarise(points, sample.masses, log=law.axis == "log", robust=robust)
        summary = summary._replace(spread=stretch * (summary.spread if width is None else width))
        if law.axis == "logit" and "scale" in fixed:
            summary = summary._replace(high=np.maximum(summary.high, fixed["scale"] / HEADROOM))
        guesses += [(*guess, shift) if law.shifted else guess for guess in law.starts(summary)]
    starts = np.empty((len(guesses), len(sample.counts), len(law.names)))
    for start, guess in zip(starts, guesses, strict=True):
        for j, name in enumerate(law.names):
            start[:, j] = fixed.get(name, guess[j])
    units = np.ones(starts.shape)
    spread = summary.spread * summary.centre if law.axis == "log" else summary.spread
    units[..., law.locations] = spread[:, None]
    return starts, units


def all_starts(law: Law, like: Likelihood, fixed: Mapping[str, float], rows: Ints) -> tuple[Floats, Floats]:
    """Return every start for every row, by moments and by quartiles, in one list, with their units.

    A far observation can make a start absurd, or leave the support. It is then made for wider data.
    """
    sample = like.sample.take(rows)

    def stretched(factor: float) -> tuple[Floats, Floats, Floats]:
        plain, plain_units = start_values(law, sample, fixed, stretch=factor)
        robust, robust_units = start_values(law, sample, fixed, stretch=factor, robust=True)
        starts, units = np.vstack([*plain, *robust]), np.vstack([*plain_units, *robust_units])
        return starts, units, like.at(starts, np.resize(rows, len(starts)))

    starts, units, values = stretched(1)
    for power in range(1, _MOST_WIDENINGS):
        if values.min() > _ABSURD:
            break
        wider, wider_units, wider_values = stretched(_WIDENING**power)
        taken = (values <= _ABSURD) & (wider_values > values)
        starts[taken], units[taken], values[taken] = wider[taken], wider_units[taken], wider_values[taken]
    return starts, units
