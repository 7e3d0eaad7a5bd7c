"""The choice of a method, as in the chapter "Which method, when?"."""

import math
import warnings
from dataclasses import dataclass
from typing import Any

import numpy as np

from .._base.errors import FitError, GroupingWarning
from .._fitting.estimate import fit
from .._fitting.ranking import rank_laws
from .._fitting.result import Fit
from .._moments.univariate import Moments, moments
from .._tables.edges import common_width
from .._tables.frequency import FrequencyTable
from .bounds import Boxes, mean_bounds, sd_bounds

# An end is abrupt if its class holds this share of the tallest class's count.
ABRUPT = 1 / 3
# The widest classes, in standard deviations, for which each correction is used.
WIDEST_SHEPPARD, WIDEST_SAVIT = 2, 1


@dataclass(frozen=True)
class Choice:
    """A method and the reason for it, with the corrected moments or the fit that it rests on."""

    method: str
    reason: str
    moments: Moments | None = None
    fit: Fit | None = None


def occupied(table: FrequencyTable) -> FrequencyTable:
    """Return the table without the empty classes at its ends."""
    first, last = np.flatnonzero(table.counts)[[0, -1]]
    return FrequencyTable(table.edges[first : last + 2], table.counts[first : last + 1], table.values)


def _correction(table: FrequencyTable) -> Choice | str:
    """Return Sheppard's or Savit's correction, or the reason why neither suits."""
    table = occupied(table)
    counts, width = table.counts, common_width(table.edges)
    if table.values.size:
        return "some values are listed"
    if width is None:
        return "an end class is open" if np.isinf(table.widths).any() else "the classes are unequal"
    lower, upper = (bool(count >= ABRUPT * counts.max()) for count in counts[[0, -1]])
    if (lower or upper) and counts.size < 5:
        return "there are too few classes for a correction"
    with warnings.catch_warnings():
        # A negative variance is dealt with below.
        warnings.simplefilter("ignore", GroupingWarning)
        found = moments(table, 2, "savit", lower=lower, upper=upper) if lower or upper else moments(table, 2)
    if found.variance * WIDEST_SHEPPARD**2 < width**2:
        return "the classes are more than two standard deviations wide"
    if (lower or upper) and found.variance * WIDEST_SAVIT**2 < width**2:
        return "an end is abrupt, and the classes are more than one standard deviation wide"
    boxes = Boxes.of(table)
    (low_mean, high_mean), (low_sd, high_sd) = mean_bounds(boxes), sd_bounds(boxes)
    if not (low_mean <= found.mean <= high_mean and low_sd <= found.sd <= high_sd):
        return "a correction would go beyond what the table allows"
    if not (lower or upper):
        return Choice("sheppard", "the classes are equal, and the counts fade at both ends", found)
    ends = "starts and stops" if lower and upper else "starts" if lower else "stops"
    return Choice("savit", f"the classes are equal, and the table {ends} abruptly", found)


def has_moment(law: Any, order: int) -> bool:
    """Whether a frozen SciPy law has a finite mean (order 1) or variance (order 2)."""
    with np.errstate(all="ignore"):
        value = float(law.mean() if order == 1 else law.var())
    return math.isfinite(value) and (order == 1 or value > 0)


def choose(table: FrequencyTable, law: Any) -> Choice:
    """Return the method for a table. A law that the caller names overrides the guide."""
    if table.values.size == table.total:
        return Choice("exact", "every value is listed")
    # The law only shapes the classes that there are, so it is fitted to their range alone.
    if law is not None:
        return Choice("likelihood", "a law was asked for", fit=fit(table, law, truncated=True))
    correction = _correction(table)
    if isinstance(correction, Choice):
        return correction
    try:
        ranking = rank_laws(table, by="aic", truncated=True, progress=False)
    except FitError:
        return Choice("midpoints", f"{correction}, and no law can be fitted")
    best = next((item for item in ranking if has_moment(item.fit.dist, 1)), ranking[0])
    return Choice("likelihood", correction, fit=best.fit)
