"""The p-values of the four distances, for a law that is fully known and a large sample."""

from functools import cache

import numpy as np
from scipy import special as sp

from .._tables.checks import Floats

# How many terms of the alternating sum are taken, and how many nodes each integral has.
_INTEGRALS, _NODES = 30, 96
# Below these values the series converges slowly, and the answer is 1 to seventeen digits.
_CERTAIN = {"cramer_von_mises": 0.003, "anderson_darling": 0.03}


@cache
def _quadrature(test: str) -> tuple[Floats, Floats]:
    """Nodes and weights for Smirnov's formula for the tail of a sum of chi-squares z_j^2 / r_j.

    The tail at x is an alternating sum of integrals of exp(-x r / 2) / (pi r sqrt(-D(r))) from r_1 to r_2,
    from r_3 to r_4, and so on, where D is the product of all the 1 - r / r_j. SciPy has no public function
    for either law.
    """
    # r is a function of s that gives r_j at s = j. Chebyshev's nodes absorb the poles at each integral's ends.
    angles, j = np.pi * (np.arange(_NODES) + 0.5) / _NODES, np.arange(1, 2 * _INTEGRALS, 2)[:, None]
    s = j + (1 - np.cos(angles)) / 2
    if test == "cramer_von_mises":
        r, slope, product = (np.pi * s) ** 2, 2 * np.pi**2 * s, np.sinc(s)
    else:
        r, slope = s * (s + 1), 2 * s + 1
        product = np.sin(np.pi * s) / (np.pi * r)
    sign, dr = (-1) ** (j // 2), slope * np.sin(angles) / 2 * (np.pi / _NODES)
    weights = sign * dr / (np.pi * r * np.sqrt(-product))
    return r.ravel(), weights.ravel()


def tail_probability(test: str, statistic: float, n: float) -> float:
    """The chance that a distance exceeds `statistic`. D and D+ have Bolshev's correction for finite n."""
    if test in ("kolmogorov", "smirnov"):
        g = (6 * n * statistic + 1) / (6 * np.sqrt(n))
        return float(sp.kolmogorov(g) if test == "kolmogorov" else np.exp(-2 * g * g))
    if statistic < _CERTAIN[test]:
        return 1.0
    nodes, weights = _quadrature(test)
    return float(np.clip(np.exp(-statistic * nodes / 2) @ weights, 0, 1))
