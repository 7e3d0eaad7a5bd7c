"""Start values for many tables that are much alike, as a bootstrap's are.

The tables have the same classes, so they have the same scores, and differ only in the counts that weight
them. We compute the scores once, as polynomials, and solve every table's likelihood equations on those.
Newton's method then needs one iteration, where it would have needed three.
"""

from dataclasses import replace
from itertools import combinations_with_replacement

import numpy as np

from .._tables.checks import Floats
from .likelihood import Likelihood
from .newton import maximise_one

_DEGREE = 4  # Of the polynomials.
_NODES = 80  # How many points they are fitted to. With fewer than twice as many tables, nothing is saved.
_ITERATIONS = 6
# Tables are alike if their maxima are this near to the pooled one, in a basis that has unit curvature.
_ALIKE = 0.4


def _monomials(steps: Floats) -> Floats:
    """For each step, the products of up to `_DEGREE` of its coordinates."""
    factors = [np.ones(len(steps)), *steps.T]
    return np.array([np.prod(chosen, axis=0) for chosen in combinations_with_replacement(factors, _DEGREE)]).T


def pooled_starts(like: Likelihood, start: Floats, units: Floats) -> tuple[Floats, Floats | None]:
    """Return better start values and their basis. Few or unlike tables keep their own, with no basis."""
    count = len(start)
    if count < 2 * _NODES or like.sample.values.size:
        return start, None
    average = replace(like.sample.take([0]), counts=like.shares.mean(axis=0, keepdims=True))
    pooled = Likelihood(like.family, average, like.free)
    peak = maximise_one(pooled, start[:1], units[:1])
    if peak is None:
        return start, None

    def scores(steps: Floats) -> Floats:
        return pooled.scores(
            like.move(peak.params, steps @ peak.basis[0]), peak.basis, np.zeros(len(steps), int)
        )

    # With unit curvature, Newton's step is the slope itself. This is each table's first step from the pooled peak.
    steps = like.shares @ scores(np.zeros((1, peak.basis.shape[1])))[0].T
    # Fit each class's score by least squares, as a polynomial in the step: (monomials, parameters, classes).
    nodes = steps[:: count // _NODES]
    class_scores = np.tensordot(np.linalg.pinv(_monomials(nodes)), scores(nodes), 1)
    # A table's slope is their sum, weighted by its shares: (tables, monomials, parameters).
    slopes = np.tensordot(like.shares, class_scores, (1, 2))
    for _ in range(_ITERATIONS):
        steps += (_monomials(steps)[:, None] @ slopes)[:, 0]
    if not np.abs(steps).max() < _ALIKE:
        return start, None
    return like.move(peak.params, steps @ peak.basis[0]), peak.basis.repeat(count, axis=0)
