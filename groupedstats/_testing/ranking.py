"""Choosing a law: fit many, test each, and put them in order."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from numbers import Real
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from .._base.display import Displayable, Report
from .._base.errors import FitError
from .._base.progress import with_progress
from .._fitting.estimate import fit_sample
from .._fitting.mixtures.estimate import fit_components
from .._fitting.mixtures.family import mixture_name
from .._fitting.result import Fit
from .._fitting.sample import Data, Sample, Window, as_sample
from .._laws.catalogue import LAWS
from .._laws.family import Law
from .._laws.lookup import find_law
from .goodness import COUNTING, TESTS, check_alpha, run_tests
from .hypothesis import Hypothesis
from .result import GoodnessOfFit, format_pvalue


@dataclass(frozen=True, repr=False, eq=False)
class RankedLaw(Displayable):
    """One law in a `Ranking`.

    Attributes
    ----------
    law : str
    fit : Fit
    tests : GoodnessOfFit
    score : float
        The weighted sum of the p-values. Higher is better.
    rejected : bool
        Whether any test that has a weight rejects the law.
    """

    law: str
    fit: Fit
    tests: GoodnessOfFit
    score: float
    rejected: bool

    @property
    def aic(self) -> float:
        """Akaike's criterion. Lower is better."""
        return self.fit.aic

    def _report(self) -> Report:
        row = [self.law, format_pvalue(self.score), f"{self.aic:.2f}", "yes" if self.rejected else "no"]
        return Report("", ["law", "score", "AIC", "rejected"], [row])


@dataclass(frozen=True, repr=False, eq=False)
class Ranking(Displayable, Sequence[RankedLaw]):
    """A sequence of `RankedLaw`, best first, as returned by `rank_laws`. A slice is a shorter ranking.

    Attributes
    ----------
    skipped : dict
        For each law that could not be fitted, the reason.
    notes : tuple of str
    """

    skipped: Mapping[str, str]
    notes: tuple[str, ...]
    _ranked: tuple[RankedLaw, ...] = field(repr=False)
    _least_aic: float = field(repr=False)

    def __getitem__(self, index: Any) -> Any:
        if isinstance(index, slice):
            return Ranking({}, self.notes, self._ranked[index], self._least_aic)
        return self._ranked[index]

    def __len__(self) -> int:
        return len(self._ranked)

    def _report(self) -> Report:
        rows = []
        for item in self:
            scores = format_pvalue(item.score), f"{item.aic:.1f}", f"{item.aic - self._least_aic:.1f}"
            rows.append([item.law, item.fit.n_params, *scores, "yes" if item.rejected else "no"])
        header = ["law", "parameters", "score", "AIC", "above least", "rejected"]
        reasons = [f"Not ranked: {reason}." for reason in self.skipped.values()]
        return Report("Laws, best first", header, rows, [*self.notes, *reasons])


def rank_laws(
    data: Data,
    laws: Iterable[Any] | None = None,
    *,
    by: Literal["score", "aic"] = "score",
    test_weights: Mapping[str, float] | None = None,
    alpha: float = 0.05,
    truncated: bool | Window = False,
    weights: ArrayLike | None = None,
    progress: bool | None = None,
) -> Ranking:
    """Fit and test many laws, and return them best first.

    This is the rule of Lemeshko and Postovalov: among the laws that no test rejects, prefer the greatest
    weighted sum of p-values. The rejected laws follow in order of AIC, so the ranking still means something
    when a sample is so large that every p-value is zero.

    Parameters
    ----------
    data : FrequencyTable or array_like
    laws : iterable, optional
        The candidates, each as for `fit`, or a list of laws for their mixture. By default, all of `laws`.
    by : {"score", "aic"}
        "aic" orders every law by AIC. The score hardly charges for parameters, so it favours flexible laws.
    test_weights : dict, optional
        The weight of each test by name, scaled to add up to 1. By default all six are equal.
    alpha : float
        The level at which a test rejects.
    truncated, weights
        As for `fit`.
    progress : bool, optional
        Whether to show progress on standard error. By default it appears after three seconds.

    Returns
    -------
    Ranking
        A law that cannot be fitted is in ``skipped``, with the reason.

    Raises
    ------
    FitError
        If no law can be fitted.

    Notes
    -----
    Sparse classes are pooled. Where a p-value is an interval, the score takes the upper end for the four
    distances, which is the end that a table determines, and the end that charges for the fitted parameters
    for chi-square and the likelihood ratio.

    Examples
    --------
    >>> import groupedstats as gs
    >>> table = gs.group(gs.datasets.load("rivers"), [0, 250, 300, 400, 500, 700, 1000, 1500, 4000])
    >>> [item.law for item in gs.rank_laws(table, ["normal", "lognormal", "inverse_gamma"])]
    ['inverse_gamma', 'lognormal', 'normal']
    """
    if by not in ("score", "aic"):
        raise ValueError(f"by must be 'score' or 'aic', not {by!r}")
    check_alpha(alpha)
    shares, candidates = _shares(test_weights), _candidates(laws)
    sample = as_sample(data, weights, truncated)
    ranked, skipped = [], {}
    names = list(candidates)
    for name in with_progress(names, lambda i: f"Fitting law {i + 1} of {len(names)}: {names[i]}", progress):
        try:
            ranked.append(_assess(candidates[name], sample, shares, alpha))
        except FitError as error:
            skipped[name] = str(error)
    if not ranked:
        raise FitError(f"none of the laws can be fitted; for the first, {next(iter(skipped.values()))}")

    def merit(item: RankedLaw) -> tuple[float, ...]:
        # Rounding lets laws that fit equally well keep the order of the list, on every machine.
        aic = round(item.aic, 6)
        return (0, -round(item.score, 6), aic) if by == "score" and not item.rejected else (1, aic)

    ranked.sort(key=merit)
    return Ranking(skipped, _notes(ranked, sample, by), tuple(ranked), min(item.aic for item in ranked))


def _shares(test_weights: Mapping[str, float] | None) -> dict[str, float]:
    given = dict.fromkeys(TESTS, 1.0) if test_weights is None else test_weights
    for name, weight in given.items():
        if name not in TESTS:
            raise ValueError(f"there is no test called {name!r}: the tests are {', '.join(TESTS)}")
        if not isinstance(weight, Real) or not 0 <= float(weight) < np.inf:
            raise ValueError(f"the weight of {name} must be a finite number, 0 or more, not {weight!r}")
    if not any(given.values()):
        raise ValueError("test_weights must give some test a positive weight")
    return {name: weight / sum(given.values()) for name, weight in given.items() if weight}


def _candidates(laws: Iterable[Any] | None) -> dict[str, list[Law]]:
    """The components of each candidate, by name. A misspelt name fails here, before any work is done."""
    if isinstance(laws, str) or not isinstance(laws, Iterable | None):
        raise FitError(f"laws must be a list, such as [{getattr(laws, 'name', laws)!r}]")
    listed = []
    for law in LAWS if laws is None else laws:
        parts = law if isinstance(law, list | tuple) else [law]
        listed.append([find_law(part) for part in parts])
    if not listed or not all(listed):
        raise FitError("the list of laws is empty")
    return {mixture_name(parts): parts for parts in listed}


def _assess(parts: list[Law], sample: Sample, shares: Mapping[str, float], alpha: float) -> RankedLaw:
    fit = fit_sample(parts[0], sample) if len(parts) == 1 else fit_components(parts, sample)
    law = Hypothesis(fit._problem.family, fit._vector[None], sample.window)
    tests, _ = run_tests(sample, law, fit, alpha, pool=True)
    # Of an interval, the end that charges for the parameters, or for a distance the end that a table determines.
    pvalues = {name: (min if name in COUNTING else max)(tests[name].pvalue) for name in shares}
    score = sum(share * pvalues[name] for name, share in shares.items())
    return RankedLaw(fit.law, fit, tests, score, any(tests[name].verdict == "reject" for name in shares))


def _notes(ranked: Sequence[RankedLaw], sample: Sample, by: str) -> tuple[str, ...]:
    if all(item.rejected for item in ranked):
        order = "Every law is rejected, as is usual with a large sample, so they are in order of AIC."
    elif by == "aic":
        order = "The laws are in order of AIC. The score is the weighted sum of the p-values."
    else:
        order = (
            "Laws that no test rejects come first, by their weighted sum of p-values; the rest follow by AIC."
        )
    if sample.is_fractional:
        return order, "The counts are not whole: the scores and AIC take their sum as the sample size."
    return (order,)
