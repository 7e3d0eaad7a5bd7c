"""Start values for a mixture: many ways of sharing the sample out, with each law fitted roughly to its share."""

from collections.abc import Mapping
from itertools import pairwise
from typing import Any

import numpy as np

from ..._tables.checks import Floats
from ..sample import Sample, summarise
from ..starts import start_values
from .family import Mixture, SignedMixture

_WAYS_PER_COMPONENT = 8
# A component starts from the observations in its band, and a trace of the whole sample that weighs 1% as much.
_TRACE = 0.01
_LEAST_BAND, _LEAST_WEIGHT = 1e-6, 1e-3
# Where a subtracted component starts, and how far it reaches to each side, in cumulative probability.
_DIP_MIDDLES, _DIP_REACHES = (0.1, 0.3, 0.5, 0.7, 0.9), (0.1, 0.3)
# Where a signed mixture is watched, in spreads: closely near the centre and far out on either side; and near 0.
_ABOUT_CENTRE, _NEAR_ZERO = np.sinh(np.linspace(-14, 14, 113)), np.exp(-np.geomspace(0.1, 60, 24))


def _levels_of_range(sample: Sample, fractions: Floats) -> Floats:
    """The cumulative probability at some fractions of the way from the least observation to the greatest."""
    points, masses = sample.points()[0], sample.masses[0]
    order = np.argsort(points)
    order = order[masses[order] > 0]
    points, masses = points[order], masses[order]
    levels = (masses.cumsum() - masses / 2) / masses.sum()
    return np.interp(points[0] + fractions * np.ptp(points), points, levels)


def _bands(sample: Sample, count: int, ways: int) -> Floats:
    """Ranges of cumulative probability, with the shape (ways, count, 2): one for each component.

    Way 0 cuts the probability into equal parts, and way 1 the range. In way 2 the bands are nested round the
    median. The others have scattered cuts, and in every fourth one component lies broadly under the rest.
    """
    if count == 1:
        return np.broadcast_to([0.0, 1.0], (ways, 1, 2))
    # The cuts are a Latin hypercube. Its seed is fixed, so the fit is the same on every run.
    strata = np.random.default_rng(0).permuted(np.tile(np.arange(ways), (count - 1, 1)), axis=1).T
    scattered, equal = np.sort((strata + 0.5) / ways, axis=1), np.arange(1, count) / count
    bands = np.empty((ways, count, 2))
    for way in range(ways):
        cuts = equal if way < 2 else scattered[way]
        if way % 2:
            # Cutting the range instead of the probability finds small groups in the tails.
            cuts = _levels_of_range(sample, cuts)
        bands[way] = list(pairwise([0, *cuts, 1]))
        if way and way % 4 == 0:
            bands[way, way // 4 % count] = 0, 1
    half_widths = np.arange(1, count + 1) / count / 2
    bands[2] = np.column_stack([0.5 - half_widths, 0.5 + half_widths])
    return bands


def _share(sample: Sample, bands: Floats, abrupt: bool) -> Sample:
    """One row for each band: the observations in it, and a trace of the rest to keep its spread positive.

    A law that starts abruptly, at its least observation, gets no trace from below.
    """
    masses = sample.masses[0] / sample.masses.sum()
    order = np.argsort(sample.points()[0])
    after = np.empty(masses.size)
    after[order] = masses[order].cumsum()
    low, high = bands[:, :1], bands[:, 1:]
    inside = np.maximum(np.minimum(after, high) - np.maximum(after - masses, low), 0)
    is_traced = after > (low if abrupt else 0)
    shares = inside + _TRACE * np.maximum(high - low, _LEAST_BAND) * masses * is_traced
    k = sample.counts.shape[1]
    values = np.broadcast_to(sample.values, shares[:, k:].shape)
    return Sample(sample.edges, shares[:, :k], values, shares[:, k:], sample.window)


def _common_widths(mixture: Mixture, shares: list[Sample], weights: Floats) -> list[Any]:
    """Spreads, each on its law's own axis, that roughly obey the mixture's constraint."""
    spreads, factors = [], []
    for law, share in zip(mixture.laws, shares, strict=True):
        log = law.axis == "log"
        summary = summarise(share.points(0 if log else -np.inf), share.masses, log=log)
        # The spread of the logs is about the coefficient of variation.
        to_spread = np.abs(summary.centre) if log else np.ones_like(summary.centre)
        factors.append(to_spread / np.abs(summary.centre) if mixture.equal == "cv" else to_spread)
        spreads.append(summary.spread * factors[-1])
    common = np.average(spreads, axis=0, weights=weights)
    return [common / factor for factor in factors]


def mixture_starts(mixture: Mixture, sample: Sample, fixed: Mapping[str, float]) -> Floats:
    """Start values, one row each. The parameters that follow from the others are not yet consistent."""
    count = len(mixture.laws)
    interchangeable = not fixed and len({law.name for law in mixture.laws}) == 1
    ways = _WAYS_PER_COMPONENT * count * (1 if interchangeable else 2)
    if isinstance(mixture, SignedMixture):
        middles, reaches = np.resize(_DIP_MIDDLES, ways), np.resize(_DIP_REACHES, ways)
        dips = np.column_stack([middles - reaches, middles + reaches]).clip(0, 1)
        bands = np.hstack([_bands(sample, count - 1, ways), dips[:, None]])
    else:
        bands = _bands(sample, count, ways)
        if not interchangeable:
            order = np.random.default_rng(0).permuted(np.tile(np.arange(count), (ways, 1)), axis=1)
            bands = np.take_along_axis(bands, order[..., None], 1)
    # The hidden depth of a signed mixture keeps this value.
    starts = np.ones((ways, len(mixture.names)))
    starts[:, :count] = np.maximum(np.diff(bands)[..., 0], _LEAST_WEIGHT)
    shares = [_share(sample, bands[:, j], law.starts_at_scale) for j, law in enumerate(mixture.laws)]
    widths = _common_widths(mixture, shares, starts[:, :count].T) if mixture.equal else [None] * count
    for j, law in enumerate(mixture.laws):
        guesses, _ = start_values(law, shares[j], own_part(mixture, j, fixed), width=widths[j])
        starts[:, mixture.blocks[j]] = guesses[0]
    for name, value in fixed.items():
        starts[:, mixture.names.index(name)] = value
    return starts


def own_part(mixture: Mixture, j: int, fixed: Mapping[str, float]) -> dict[str, float]:
    """The fixed parameters of one component, under its law's own names."""
    names = zip(mixture.laws[j].names, mixture.names[mixture.blocks[j]], strict=True)
    return {own: fixed[name] for own, name in names if name in fixed}


def watch_grid(sample: Sample, positive: bool) -> Floats:
    """The points at which a signed mixture's density is kept from going negative."""
    whole = summarise(sample.points(), sample.masses, robust=True)
    grid = whole.centre + whole.spread * _ABOUT_CENTRE
    return np.union1d(grid, whole.spread * _NEAR_ZERO) if positive else grid
