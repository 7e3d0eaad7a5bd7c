"""The edges that maximise the determinant of the grouped information.

The determinant has local maxima. But for a fixed matrix W, the trace of W times the information is a sum
over the classes, and dynamic programming finds its best edges on a grid. Such edges, for several W, are
the starts from which the determinant itself is climbed.
"""

from collections.abc import Mapping

import numpy as np
from numpy.typing import ArrayLike
from scipy import special as sp

from .._tables.checks import Floats, Ints
from .._tables.edges import pad
from .information import NODES, Model

MOST_CLASSES = 100
# An edge is given by its level, t = logit F. These are the levels of the grid, and the furthest of all.
_GRID, _FURTHEST = 2 * np.sinh(np.linspace(-2.7, 2.7, 241)), 20
# How many matrices W are tried for each parameter beyond the first, and how far they stray from the identity.
_TILTS, _TILT = 3, 0.4
# What keeps an empty class from being divided by, and its matrix from being singular.
_TINY = 1e-14
# Groupings whose log determinants are this close are equally good: without a kink, and with one.
_TIE, _TIE_AT_KINK = 1e-9, 1e-6
# The scores jump where they change `_SUDDEN` times as much as they do `_NEARBY` nodes away.
_SUDDEN, _NEARBY = 10, 3
# How far the spline spreads a jump, in t.
_BLUR = 0.1


def _best_on_grid(u: Floats, gradients: Floats, k: int) -> Ints:
    """The k - 1 inner indices that maximise the sum of |change in gradient|^2 / change in u."""
    shares = u - u[:, None]
    gains = np.where(shares > 0, ((gradients - gradients[:, None]) ** 2).sum(axis=2) / shares, -np.inf)
    best, choices = gains[0], []
    for _ in range(k - 1):
        totals = best[:, None] + gains
        choices.append(totals.argmax(axis=0))
        best = totals.max(axis=0)
    path = [u.size - 1]
    for choice in reversed(choices):
        path.append(choice[path[-1]])
    return np.array(path[:0:-1])


def _kink(model: Model) -> float | None:
    """Return logit F at the point where the scores jump, as Laplace's do at his peak, if there is one."""
    jumps = np.linalg.norm(np.diff(model.score_density, axis=0), axis=1)
    i = int(jumps[_NEARBY:-_NEARBY].argmax()) + _NEARBY
    is_sudden = jumps[i] > _SUDDEN * max(jumps[i - _NEARBY], jumps[i + _NEARBY])
    return float(NODES[i : i + 2].mean()) if is_sudden else None


class _Determinant:
    """The grouped information as a smooth function of the levels, by a spline through the scores."""

    def __init__(self, model: Model) -> None:
        from scipy.interpolate import CubicSpline

        self.size = model.size
        self.density = CubicSpline(NODES, model.score_density)
        self.gradient = self.density.antiderivative()

    def at_edges(self, t: Floats) -> tuple[Floats, Floats]:
        """F, and its gradient in the parameters, at rising levels and at the two ends of the line."""
        zero = np.zeros((1, self.size))
        return np.concatenate([[0], sp.expit(t), [1]]), np.concatenate([zero, self.gradient(t), zero])

    def loss(self, t: Floats) -> tuple[float, Floats]:
        """Minus the log of the determinant, and its slope in each level. The levels may be in any order."""
        order = np.argsort(t)
        u, gradients = self.at_edges(t[order])
        shares = np.maximum(np.diff(u), _TINY)[:, None]
        scores = np.diff(gradients, axis=0) / shares
        information = scores.T @ (shares * scores) + _TINY * np.eye(self.size)
        # Raising an edge hands observations from the class above it to the class below. If their scores are
        # a and b, and g is the gradient of F, the log of det I changes by (b - a)' I^-1 (2 dg - (a + b) du).
        below, above = scores[:-1], scores[1:]
        dg, du = self.density(t[order]), (u * (1 - u))[1:-1, None]
        contrasts = np.linalg.solve(information, (below - above).T).T
        slopes = np.vecdot(contrasts, 2 * dg - du * (below + above))
        return -np.linalg.slogdet(information)[1], -slopes[np.argsort(order)]

    def starts(self, k: int) -> list[tuple[float, ...]]:
        """Classes of equal probability, and the best on the grid for each W."""
        u, gradients = self.at_edges(_GRID)
        # A fixed seed makes the matrices a fixed design, so the answer is the same on every run.
        noise = np.random.default_rng(0).normal(size=(_TILTS * (self.size - 1), self.size, self.size))
        found = {tuple(sp.logit(np.arange(1, k) / k))}
        for tilt in (np.eye(self.size), *(np.eye(self.size) + _TILT * noise)):
            found.add(tuple(_GRID[_best_on_grid(u, gradients @ tilt, k) - 1]))
        return sorted(found)

    def climb(self, start: ArrayLike, pinned: Mapping[int, float]) -> Floats:
        """The best levels near a start, with some of them held by position."""
        from scipy.optimize import minimize

        bounds = [(pinned.get(i, -_FURTHEST), pinned.get(i, _FURTHEST)) for i in range(np.size(start))]
        options = {"ftol": 1e-15, "gtol": 1e-10, "maxcor": 30}
        return np.sort(
            minimize(self.loss, start, jac=True, method="L-BFGS-B", bounds=bounds, options=options).x
        )


def _exact_loss(model: Model, t: Floats) -> float:
    return -np.log(model.information(pad(model.quantiles(np.sort(t)))))


def _onto_kink(model: Model, smooth: _Determinant, t: Floats, kink: float) -> Floats:
    """The spline cannot follow a jump, so the edge nearest to it is placed by the exact information."""
    from scipy.optimize import minimize_scalar

    i = int(np.abs(t - kink).argmin())
    t = smooth.climb(t, {i: kink})
    others, near = np.delete(t, np.abs(t - kink).argmin()), (kink - _BLUR, kink + _BLUR)
    best = minimize_scalar(
        lambda x: _exact_loss(model, np.append(others, x)), bounds=near, options={"xatol": 1e-7}
    )
    return smooth.climb(np.insert(others, i, best.x), {i: best.x})


def best_levels(model: Model, k: int) -> Floats:
    """Return logit F at the k - 1 inner edges of the optimal grouping."""
    smooth, kink = _Determinant(model), _kink(model)
    found = [smooth.climb(start, {}) for start in smooth.starts(k)]
    if kink is None:
        losses, tie = [smooth.loss(t)[0] for t in found], _TIE
    else:
        found += [_onto_kink(model, smooth, t, kink) for t in found]
        losses, tie = [_exact_loss(model, t) for t in found], _TIE_AT_KINK
    # A symmetric law can have two best groupings, each the mirror image of the other. Take the lower.
    return min((t for t, loss in zip(found, losses, strict=True) if loss < min(losses) + tie), key=np.sum)
