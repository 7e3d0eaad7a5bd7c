"""The standard forms from which the laws are made, as bare `scipy.special` calls.

A law on the positive axis is a standard form in z = power * log(x / scale). On that axis its tails are
at most exponential, which is what `Kernel.log_tail` needs where a probability underflows.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np
from scipy import special as sp

from .._tables.checks import Floats

Formula = Callable[..., Floats]

_LOG_ROOT_2PI = 0.5 * np.log(2 * np.pi)
_LAGUERRE = np.polynomial.laguerre.laggauss(12)
# Stand-ins for 0: one whose logarithm is finite, and one that can be divided by.
TINY, NEARLY_ZERO = 1e-300, 1e-100
# A tail below the first has lost digits, and the exponential of the second is about to underflow.
_UNDERFLOW, _LEAST_EXPONENT = 1e-280, -700
# From this shape on, two terms of Stirling's series are exact to rounding error.
_STIRLING = 300
# Beyond this z, expit(z) is too near to 1 to tell how much of a tail is left.
_FAR_LOGIT = 12


@dataclass(frozen=True)
class Kernel:
    """A distribution of z. Each formula takes z, which may be infinite, and then the shapes."""

    cdf: Formula
    sf: Formula
    logpdf: Formula
    # A typical z, given the shapes.
    centre: Callable[..., Floats | float] = lambda *shapes: 0.0

    def mirrored(self) -> "Kernel":
        """The distribution of -z."""
        return Kernel(
            lambda z, *shapes: self.sf(-z, *shapes),
            lambda z, *shapes: self.cdf(-z, *shapes),
            lambda z, *shapes: self.logpdf(-z, *shapes),
            lambda *shapes: -self.centre(*shapes),
        )

    def log_tail(self, side: int, z: Floats, *shapes: Floats) -> Floats:
        """The log probability below z (side -1) or above it (side 1), for flat arrays of one length."""
        tail = (self.sf if side > 0 else self.cdf)(z, *shapes)
        logs = np.log(tail)
        lost = (tail < _UNDERFLOW) & np.isfinite(z)
        if lost.any():
            logs[lost] = self._log_far_tail(side, z[lost, None], [shape[lost, None] for shape in shapes])
        return logs

    def _log_far_tail(self, side: int, z: Floats, shapes: list[Floats]) -> Floats:
        # This far out the density is all but exponential, so Gauss-Laguerre quadrature is all but exact.
        nodes, weights = _LAGUERRE
        height, step = self.logpdf(z, *shapes), 1e-6 * np.abs(z)
        rate = (height - self.logpdf(z + side * step, *shapes)) / step
        excess = self.logpdf(z + side * nodes / rate, *shapes) - height + nodes
        # Beyond 1e12 the differences above are rounding error, and the correction is negligible.
        correction = np.where(height[:, 0] > -1e12, np.log(np.exp(excess) @ weights), 0.0)
        logs = (height - np.log(rate))[:, 0] + correction
        return np.where(np.isfinite(logs), logs, -np.inf)


def _symmetric(cdf: Formula, logpdf: Formula) -> Kernel:
    return Kernel(cdf, lambda z, *shapes: cdf(-z, *shapes), logpdf)


def _folded(outside: Formula, logpdf: Formula) -> Kernel:
    """A symmetric kernel, from the probability that |z| is exceeded."""

    def cdf(z: Floats, *shapes: Floats) -> Floats:
        half = outside(np.abs(z), *shapes) / 2
        return np.where(z < 0, half, 1 - half)

    return _symmetric(cdf, logpdf)


def _from_hazard(hazard: Formula, log_rate: Formula) -> Kernel:
    """A kernel from its cumulative hazard and the log of that function's slope."""
    return Kernel(
        lambda z, *shapes: -np.expm1(-hazard(z, *shapes)),
        lambda z, *shapes: np.exp(-hazard(z, *shapes)),
        lambda z, *shapes: log_rate(z, *shapes) - hazard(z, *shapes),
    )


def _johnson(bend: Formula, log_slope: Formula, unbend: Formula) -> Kernel:
    """The kernel for which a + b * bend(z) is standard normal."""
    return Kernel(
        lambda z, a, b: sp.ndtr(a + b * bend(z)),
        lambda z, a, b: sp.ndtr(-a - b * bend(z)),
        lambda z, a, b: NORMAL.logpdf(a + b * bend(z)) + np.log(b) + log_slope(z),
        lambda a, b: unbend(-a / b),
    )


def _log_gamma_peak(a: Floats) -> Floats:
    """a log a - a - log Gamma(a), whose terms would cancel badly when a is large."""
    stirling = 0.5 * np.log(a) - _LOG_ROOT_2PI - 1 / (12 * a) + 1 / (360 * a * a * a)
    return np.where(a > _STIRLING, stirling, a * np.log(a) - a - sp.gammaln(a))


def _log_gamma_density(z: Floats, a: Floats) -> Floats:
    from_mode = z - np.log(a)
    return _log_gamma_peak(a) - a * (np.expm1(from_mode) - from_mode)


def _log_gamma_tail(side: int, z: Floats, a: Floats) -> Floats:
    # With a tiny shape, much of the law lies below the point where exp(z) underflows.
    first_term = a * z - sp.gammaln(a + 1)
    if side < 0:
        return np.where(z < _LEAST_EXPONENT, np.exp(first_term), sp.gammainc(a, np.exp(z)))
    return np.where(z < _LEAST_EXPONENT, -np.expm1(first_term), sp.gammaincc(a, np.exp(z)))


def _logit_beta_density(z: Floats, a: Floats, b: Floats) -> Floats:
    # SciPy's betaln loses so many digits near b = 10^6 that a search would take the noise for a maximum.
    peaks = _log_gamma_peak(a) + _log_gamma_peak(b) - _log_gamma_peak(a + b)
    return peaks + a * (sp.log_expit(z) + np.log1p(b / a)) + b * (sp.log_expit(-z) + np.log1p(a / b))


def _logit_beta_cdf(z: Floats, a: Floats, b: Floats) -> Floats:
    cdf = np.asarray(sp.betainc(a, b, sp.expit(z)))
    far = (z > _FAR_LOGIT) & (z < np.inf)
    if far.any():
        z, a, b, far = np.broadcast_arrays(z, a, b, far)
        cdf[far] = sp.betaincc(b[far], a[far], sp.expit(-z[far]))
    return cdf


def _gev_log_t(z: Floats, shape: Floats) -> Floats:
    """The log of -log F."""
    shape = np.where(shape == 0, NEARLY_ZERO, shape)
    return -np.log1p(np.maximum(shape * z, -1)) / shape


def _gev_density(z: Floats, shape: Floats) -> Floats:
    log_t = _gev_log_t(z, shape)
    return np.where(np.isfinite(log_t), (shape + 1) * log_t - np.exp(log_t), -np.inf)


def _wald_tail(side: int, z: Floats, shape: Floats) -> Floats:
    root = 2 * np.sqrt(shape)
    below, above = root * np.sinh(z / 2), root * np.cosh(z / 2)
    reflected = np.exp(-below * below / 2) * sp.erfcx(above / np.sqrt(2)) / 2
    return np.maximum(sp.ndtr(-side * below) - side * reflected, 0)


NORMAL = _symmetric(sp.ndtr, lambda z: -0.5 * z * z - _LOG_ROOT_2PI)
LOGISTIC = _symmetric(sp.expit, lambda z: sp.log_expit(z) + sp.log_expit(-z))
CAUCHY = _symmetric(lambda z: np.arctan2(1, -z) / np.pi, lambda z: -np.log(np.pi) - np.log1p(z * z))
STUDENT = _symmetric(
    lambda z, df: sp.stdtr(df, z),
    lambda z, df: np.log(sp.poch(df / 2, 0.5) / np.sqrt(np.pi * df)) - (df + 1) / 2 * np.log1p(z * z / df),
)
LAPLACE = _folded(lambda z: np.exp(-z), lambda z: -np.abs(z) - np.log(2))
POWER_EXPONENTIAL = _folded(
    # With a large shape z**shape underflows in the very middle of the law, where the density is level.
    lambda z, b: np.where(z**b < 1e-30, 1 - z / sp.gamma(1 + 1 / b), sp.gammaincc(1 / b, z**b)),
    lambda z, b: -(np.abs(z) ** b) - np.log(2) - sp.gammaln(1 + 1 / b),
)
GUMBEL_MIN = _from_hazard(np.exp, lambda z: z)
EXPONENTIAL = _from_hazard(lambda z: np.maximum(z, 0), lambda z: np.where(z < 0, -np.inf, 0.0))
BURR = _from_hazard(lambda z, d: -d * sp.log_expit(-z), lambda z, d: np.log(d) + sp.log_expit(z))
LOG_GAMMA = Kernel(partial(_log_gamma_tail, -1), partial(_log_gamma_tail, 1), _log_gamma_density, np.log)
LOGIT_BETA = Kernel(
    _logit_beta_cdf,
    lambda z, a, b: _logit_beta_cdf(-z, b, a),
    _logit_beta_density,
    lambda a, b: np.log(a / b),
)
EXTREME_VALUE = Kernel(
    lambda z, shape: np.exp(-np.exp(_gev_log_t(z, shape))),
    lambda z, shape: -np.expm1(-np.exp(_gev_log_t(z, shape))),
    _gev_density,
)
LOG_WALD = Kernel(
    lambda z, shape: _wald_tail(-1, z, shape),
    lambda z, shape: _wald_tail(1, z, shape),
    lambda z, shape: (np.log(shape) - z) / 2 - _LOG_ROOT_2PI - 2 * shape * np.sinh(z / 2) ** 2,
)
JOHNSON_B = _johnson(lambda z: z, lambda z: 0 * z, lambda t: t)
JOHNSON_U = _johnson(np.arcsinh, lambda z: -np.log(np.hypot(1, z)), np.sinh)
