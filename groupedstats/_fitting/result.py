"""The results of fitting."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from .._base.display import Displayable, Report, format_number
from .._base.errors import FitError
from .._tables.checks import Floats, Mask
from .problem import Problem
from .profile import profile_interval


@dataclass(frozen=True, repr=False, eq=False)
class Fit(Displayable):
    """A law fitted by maximum likelihood, as returned by `fit`.

    Attributes
    ----------
    law : str
        The law's name.
    params, stderr : dict
        The estimates and their standard errors, by name. A fixed parameter has the standard error 0.
        One at a corner of the likelihood, such as Pareto's scale, has NaN: use `interval` for it.
    covariance : ndarray
        The inverse of the observed information, in the order of `params`.
    loglik : float
        The sum of count times log class probability, plus the log density of each listed value.
    total : float
        The number of observations, or the sum of their weights.
    n_params : int
        How many parameters were estimated.
    notes : tuple of str
        Anything that limits how the fit may be read.
    """

    law: str
    params: Mapping[str, float]
    stderr: Mapping[str, float]
    covariance: Floats
    loglik: float
    total: float
    n_params: int
    notes: tuple[str, ...]
    _problem: Problem = field(repr=False)
    # Every parameter of the family in its own order, which for a mixture may be more than `params` shows.
    _vector: Floats = field(repr=False)

    @property
    def aic(self) -> float:
        """Akaike's criterion. Among fits to the same data, lower is better."""
        return 2 * self.n_params - 2 * self.loglik

    @property
    def bic(self) -> float:
        """Schwarz's criterion, which charges log(total) for each parameter where AIC charges 2."""
        return math.log(self.total) * self.n_params - 2 * self.loglik

    @cached_property
    def dist(self) -> Any:
        """The fitted law as a frozen SciPy distribution. After a truncated fit it is the whole law."""
        return self._problem.family.freeze(self._vector.tolist())

    def interval(self, name: str, confidence: float = 0.95) -> tuple[float, float]:
        """Return the profile-likelihood confidence interval of one parameter.

        It holds the values at which the best log-likelihood, with the other parameters refitted, is
        within half a chi-square quantile of the maximum. An end that the data do not bound is 0 or infinite.

        Examples
        --------
        >>> import groupedstats as gs
        >>> fit = gs.fit(gs.FrequencyTable([0, 1, 2, 3, 4], [10, 40, 40, 10]), "normal")
        >>> [round(end, 3) for end in fit.interval("sd")]
        [0.644, 0.885]
        """
        if name not in self.params:
            raise FitError(f"{self.law} has no parameter {name!r}: it has {', '.join(self.params)}")
        if name in self._problem.fixed:
            raise FitError(f"{name} was held fixed, so it has no interval")
        if not 0 < confidence < 1:
            raise ValueError(f"confidence must be between 0 and 1, such as 0.95, not {confidence!r}")
        with np.errstate(all="ignore"):
            return profile_interval(self._problem, self._vector, name, self.stderr[name], confidence)

    def _report(self) -> Report:
        rows = []
        for name, error in self.stderr.items():
            shown = "fixed" if name in self._problem.fixed else _brief(error)
            rows.append([name, _with_precision(self.params[name], error), shown])
        scores = f"log-likelihood {self.loglik:.3f}, AIC {self.aic:.2f}, BIC {self.bic:.2f}"
        title = f"Fit of {self.law} to {format_number(self.total)} observations"
        return Report(title, ["parameter", "estimate", "standard error"], rows, [scores, *self.notes])


def _brief(error: float) -> str:
    return "not determined" if error == math.inf else format_number(float(f"{error:.3g}"))


def _with_precision(value: float, error: float) -> str:
    """Write an estimate down to the third digit of its standard error."""
    if not 0 < error < math.inf:
        return format_number(value)
    rounded = round(value, 2 - math.floor(math.log10(error)))
    return format_number(rounded, 15 if abs(rounded) > 1e4 * error else 6)


@dataclass(frozen=True, repr=False, eq=False)
class BatchFit(Displayable):
    """One law fitted to many tables, as returned by `fit_batch`.

    Attributes
    ----------
    law : str
    params, stderr : dict of ndarray
        By name, one number for each table.
    loglik : ndarray
    converged : ndarray of bool
        Whether a maximum was found. Where not, every number above is NaN.
    """

    law: str
    params: Mapping[str, Floats]
    stderr: Mapping[str, Floats]
    loglik: Floats
    converged: Mask

    def _report(self) -> Report:
        good = self.converged
        rows = [[name, x[good].mean(), x[good].std()] for name, x in self.params.items() if good.any()]
        title = f"Fits of {self.law} to {good.size} tables, of which {good.sum()} converged"
        return Report(title, ["parameter", "mean estimate", "sd of estimates"], rows)
