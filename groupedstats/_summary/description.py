"""The summary of a table, with bounds and estimates side by side."""

import math
from collections.abc import Iterable
from dataclasses import replace
from typing import Any

import numpy as np

from .._base.display import format_number
from .._base.errors import FitError, TableError, warn
from .._fitting.result import Fit
from .._tables.checks import Floats
from .._tables.frequency import FrequencyTable
from . import margins
from .bounds import Bounds, Boxes, mean_bounds
from .estimates import NAMES, Model, estimates
from .guide import Choice, occupied
from .result import Description, Estimate

# The curve takes cubes of the edges, and the other methods squares.
_LARGEST_FOR_CURVE, _LARGEST = 1e102, 1e153
_MOSTLY_OPEN = "Most of the values are in an open class, so the mean and the standard deviation mean little."


def _check_scale(boxes: Boxes, largest: float) -> None:
    limits = np.abs(np.append(boxes.low, boxes.high))
    size = limits[np.isfinite(limits)].max(initial=0)
    if size and not 1 / largest < size < largest:
        raise TableError(
            f"the classes reach {size:g}, and a summary needs a size between {1 / largest:g} and {largest:g}; "
            "give the edges in another unit"
        )


def _check_mean(mean: float, bounds: Bounds, law: Any) -> None:
    if law is not None:
        raise ValueError("give mean= or law=, but not both: a known mean is matched by the smooth curve")
    low, high = bounds
    slack = 1e-12 * abs(mean)
    if not (math.isfinite(mean) and low - slack <= mean <= high + slack):
        raise TableError(
            f"the mean cannot be {format_number(mean)}: the table allows only {format_number(low)} to "
            f"{format_number(high)}; check that the mean and the classes are in the same unit"
        )


def _notes(choice: Choice, model: Model, boxes: Boxes, sd: Estimate) -> list[str]:
    notes = []
    if choice.method != "exact":
        notes.append(
            "The textbook puts each value at the middle of its class, or spreads the values evenly. "
            '"At least" and "at most" hold wherever they lie in their classes. The 25% point is one with at most '
            "25% of the values below it and at most 75% above, and so for the others."
        )
    if isinstance(model, Fit):
        notes.append(
            f"Method: maximum likelihood, because {choice.reason}. Each class keeps its count, and the fitted "
            f"{model.law} law places the values inside it."
        )
        if boxes.is_open:
            notes.append("Inside an open class that is a guess. Name other laws, and see how far it moves.")
        if boxes.is_open and sd.value is None:
            notes.append("The law's tail is too long for a finite variance.")
    else:
        notes.append(f"Method: {NAMES[choice.method]}, because {choice.reason}.")
        if boxes.is_open:
            notes.append(
                "What lies in an open class is a guess, and the spread and the outer quantiles lean on it."
            )
    if np.isinf(boxes.low[0]) and boxes.high[0] > 0:
        notes.append(
            "The first class is open. If no value can be negative, start it at 0 (lower=0 when reading)."
        )
    return notes


def _with_margins(
    found: list[Estimate], table: FrequencyTable, estimate: margins.Estimator, size: float, rng: Any
) -> tuple[list[Estimate], list[str]]:
    """Return the estimates with their errors, and the notes on them."""
    grouping = margins.grouping_errors(table, estimate)
    sampling = np.zeros_like(grouping)
    who = "a census" if size == math.inf else f"{format_number(size)} independent observations"
    notes = [
        f"The 95% margin is for {who}. It joins the standard errors from sampling and from grouping. "
        "How often it covers the truth has been measured, and is not guaranteed."
    ]
    if size < math.inf:
        sampling, failures = margins.sampling_errors(table, estimate, size, np.random.default_rng(rng))
        if most := failures[np.isfinite(sampling + grouping)].max(initial=0):
            notes.append(
                f"Up to {most} of {margins.RESAMPLES} resampled tables gave no estimate, and were left out."
            )
    errors = np.column_stack([sampling, grouping, margins.margin(sampling, grouping)]).tolist()
    return [
        replace(item, sampling_error=a, grouping_error=b, margin=margin) if math.isfinite(margin) else item
        for item, (a, b, margin) in zip(found, errors, strict=True)
    ], notes


def describe(
    table: FrequencyTable,
    quantiles: Iterable[float] | float = (0.25, 0.5, 0.75),
    *,
    law: Any = None,
    mean: float | None = None,
    sample_size: float | None = None,
    rng: Any = None,
) -> Description:
    """Summarise a table: the best estimate of each statistic, the textbook's, and what the table guarantees.

    Quantiles and the Gini coefficient come from one smooth curve through the cumulative shares, with a
    cautious tail in an open class. With equal classes, the mean and standard deviation come from
    Sheppard's correction if the counts fade at both ends, and from Savit's if an end is abrupt. Where
    neither suits, they come from the curve too. The estimates depend on the shares alone.

    Parameters
    ----------
    table : FrequencyTable
    quantiles : float or iterable of float
        The levels wanted, each between 0 and 1. The quantile at the level p is a point with at most the
        share p of the values below it, and at most 1 - p above. Of several such points we estimate the
        middle one, which NumPy calls "averaged_inverted_cdf". Its default interpolates, and can break the bounds.
    law : str or scipy.stats.rv_continuous, optional
        Let this law place the values inside each class. Quantiles in closed classes are then the
        textbook's. If every value is listed, there is nothing to place, and the law is not used.
    mean : float, optional
        The mean, if it is known. The curve is made to have it, which sharpens the other estimates.
        It is taken to have no error.
    sample_size : float, optional
        How many really answered, or ``math.inf`` for a census. A survey's total is seldom that number.
        With it, each estimate gets a sampling error, a grouping error and a 95% margin. The observations
        are taken to be independent. The margin's coverage has been measured, and is not guaranteed.
    rng : int or numpy.random.Generator, optional
        The source of the resamples behind the sampling errors.

    Returns
    -------
    Description

    Warns
    -----
    GroupingWarning
        If most of the values are in open classes.

    Examples
    --------
    >>> import groupedstats as gs
    >>> summary = gs.describe(gs.FrequencyTable([0, 1, 2, 3, 4], [10, 40, 40, 10]))
    >>> summary.method, round(summary.sd.value, 3)
    ('sheppard', 0.753)
    >>> summary.mean
    estimate  textbook  at least  at most  from
    2                2       1.5      2.5  Sheppard's correction
    """
    if not isinstance(table, FrequencyTable):
        raise TypeError(f"describe needs a FrequencyTable, not {type(table).__name__}; see gs.as_table")
    levels = [float(level) for level in (quantiles if isinstance(quantiles, Iterable) else [quantiles])]
    for level in levels:
        if not 0 < level < 1:
            raise ValueError(f"a quantile's level must be between 0 and 1, such as 0.9, not {level:g}")
    boxes = Boxes.of(table)
    is_listed = table.values.size == table.total
    _check_scale(boxes, _LARGEST if is_listed or law is not None else _LARGEST_FOR_CURVE)
    if mean is not None:
        _check_mean(mean, mean_bounds(boxes), law)
    size = None if sample_size is None else margins.check_sample_size(sample_size)
    found, choice, model = estimates(table, [0.5, *levels], law, mean)
    notes = _notes(choice, model, boxes, sd=found[1])
    is_mostly_open = boxes.shares[np.isinf(boxes.high - boxes.low)].sum() > 0.5
    if is_mostly_open:
        notes.insert(0, warn(_MOSTLY_OPEN))

    def estimate(other: FrequencyTable) -> Floats:
        try:
            return np.array(
                [x.value for x in estimates(other, [0.5, *levels], law, mean, quick=True)[0]], float
            )
        except FitError:
            return np.full(len(found), np.nan)

    if size is None:
        notes.append("No figure allows for the luck of sampling. For margins of error, give sample_size=.")
    elif is_mostly_open or (occupied(table).counts.size < 3 and not is_listed):
        notes.append(
            "The table is too coarse for margins: they need three classes, with most values in closed ones."
        )
    else:
        found, on_margins = _with_margins(found, table, estimate, size, rng)
        notes += on_margins
        if any(item.value is not None and item.margin is None for item in found):
            notes.append(
                "Where there is no margin, the table is too coarse: a coarser one gives no estimate."
            )

    average, sd, inequality, median, *others = found
    return Description(
        mean=average,
        sd=sd,
        median=median,
        quantiles=dict(zip(levels, others, strict=True)),
        gini=inequality if boxes.has_gini else None,
        method=choice.method,
        reason=choice.reason,
        total=table.total,
        notes=(*notes, *table.notes),
        _table=table,
        _model=model,
    )
