"""The bounds against brute force: every way to put a few values at the ends and middles of their classes."""

from itertools import combinations_with_replacement, pairwise, product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import groupedstats as gs
from groupedstats._summary.bounds import Boxes, gini_bounds, mean_bounds, sd_bounds


def gini(x):
    return np.abs(np.subtract.outer(x, x)).mean() / (2 * np.mean(x))


CHECKS = [(np.mean, mean_bounds), (np.std, sd_bounds), (gini, gini_bounds)]


@given(
    edges=st.lists(st.integers(1, 60), min_size=4, max_size=4, unique=True).map(sorted),
    counts=st.lists(st.integers(0, 3), min_size=3, max_size=3).filter(any),
)
def test_no_placing_goes_beyond_the_bounds(edges, counts):
    ways = [
        combinations_with_replacement([a, (a + b) / 2, b], n)
        for (a, b), n in zip(pairwise(edges), counts, strict=True)
    ]
    samples = [sum(way, ()) for way in product(*ways)]
    for statistic, bounds in CHECKS:
        low, high = bounds(Boxes.of(gs.FrequencyTable(edges, counts)))
        found = [statistic(sample) for sample in samples]
        assert low - 1e-9 <= min(found) and max(found) <= high + 1e-9


@pytest.mark.parametrize(("statistic", "bounds"), CHECKS)
def test_the_bounds_are_reached(statistic, bounds):
    edges, counts = np.array([0, 2, 3, 7, 20]), [30, 10, 50, 20]
    low, high, ranks = np.repeat(edges[:-1], counts), np.repeat(edges[1:], counts), np.arange(110)
    samples = [np.where(ranks < cut, a, b) for cut in range(111) for a, b in [(low, high), (high, low)]]
    samples += [np.clip(centre, low, high) for centre in np.linspace(0, 20, 401)]
    found = [statistic(sample) for sample in samples]
    assert bounds(Boxes.of(gs.FrequencyTable(edges, counts))) == pytest.approx(
        (min(found), max(found)), rel=1e-3
    )
