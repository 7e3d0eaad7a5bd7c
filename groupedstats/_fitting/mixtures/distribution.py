"""A mixture as a SciPy distribution. SciPy's own `Mixture` has other method names and no negative weights."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from scipy import stats
from scipy.optimize import elementwise

from ..._tables.checks import Floats


class MixtureDistribution(stats.rv_continuous):
    """A weighted sum of frozen distributions, given as pairs (weight, distribution)."""

    def __init__(self, parts: Sequence[tuple[float, Any]], **options: Any) -> None:
        self.parts = parts
        ends = np.array([dist.support() for weight, dist in parts if weight > 0])
        super().__init__(**{**options, "a": ends[:, 0].min(), "b": ends[:, 1].max()})

    def _updated_ctor_param(self) -> dict[str, Any]:
        # Freezing makes a new instance from these arguments.
        return {**super()._updated_ctor_param(), "parts": self.parts}

    def _sum(self, method: str, x: Any) -> Floats:
        return np.asarray(sum(weight * getattr(dist, method)(x) for weight, dist in self.parts))

    def _pdf(self, x: Floats) -> Floats:
        return np.maximum(self._sum("pdf", x), 0)

    def _cdf(self, x: Floats) -> Floats:
        return np.clip(self._sum("cdf", x), 0, 1)

    def _sf(self, x: Floats) -> Floats:
        return np.clip(self._sum("sf", x), 0, 1)

    def _invert(self, q: Floats, side: int) -> Floats:
        """The point with the probability q below it (side -1) or above it (side 1)."""
        tail, inverse = (self._sf, "isf") if side > 0 else (self._cdf, "ppf")
        added = [dist for weight, dist in self.parts if weight > 0]
        total = sum(weight for weight, _ in self.parts if weight > 0)
        # The positive parts, whose weights may add up to more than 1, bound both tails from above.
        levels = q / total, 1 - (1 - q) / total
        ends = np.array([getattr(dist, inverse)(level) for dist in added for level in levels])
        low, high = ends.min(axis=0), ends.max(axis=0)
        found = elementwise.find_root(lambda x, q: tail(x) - q, (low, high), args=(q,))
        # The bracket fails only when rounding error has closed it.
        nearer = np.where(abs(tail(low) - q) < abs(tail(high) - q), low, high)
        return np.where(found.success, found.x, nearer)

    def _ppf(self, q: Floats) -> Floats:
        return self._invert(q, -1)

    def _isf(self, q: Floats) -> Floats:
        return self._invert(q, 1)

    def _munp(self, n: int) -> Floats:
        return self._sum("moment", n)

    def _stats(self) -> tuple[float, float, None, None]:
        mean = sum(weight * dist.mean() for weight, dist in self.parts)
        if not np.isfinite(mean):
            return mean, mean, None, None
        variance = sum(weight * (dist.var() + (dist.mean() - mean) ** 2) for weight, dist in self.parts)
        return mean, variance, None, None

    def _rvs(self, size: Any = None, random_state: Any = None) -> Floats:
        weights = np.array([weight for weight, _ in self.parts])
        if weights.min() < 0:
            return self._ppf(random_state.uniform(size=size))
        source = random_state.choice(weights.size, size, p=weights / weights.sum())
        values = np.empty(np.shape(source))
        for j, (_, dist) in enumerate(self.parts):
            values[source == j] = dist.rvs(size=np.count_nonzero(source == j), random_state=random_state)
        return values
