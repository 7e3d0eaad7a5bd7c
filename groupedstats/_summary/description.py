"""The summary of a table, with bounds and estimates side by side."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from .._base.display import Displayable, Report, format_number
from .._fitting.result import Fit
from .._tables.frequency import FrequencyTable
from .bounds import Boxes, gini, gini_bounds, mean_bounds, quantile_boxes, sd_bounds
from .guide import Choice, choose, has_moment, occupied
from .placing import by_law, by_smooth_curve, within

_NAMES = {
    "exact": "the listed values",
    "sheppard": "Sheppard's correction",
    "savit": "Savit's correction",
    "midpoints": "an even spread",
}


@dataclass(frozen=True, repr=False)
class Estimate(Displayable):
    """One statistic of a `Description`.

    Attributes
    ----------
    value : float or None
        The estimate, or None if no method gives one.
    low, high : float
        What the table alone guarantees about the values that were grouped. This is no confidence interval.
    method : str
        Where `value` comes from.
    """

    value: float | None
    low: float
    high: float
    method: str

    def _cells(self) -> list[str]:
        # Three digits more than the bounds can tell apart, so that a large offset does not hide them.
        size, room = max(abs(self.low), abs(self.high)), self.high - self.low
        digits = 5 + (max(0, int(math.log10(size / room)) - 1) if 0 < room < math.inf else 0)
        numbers = [self.low, self.high, self.value]
        return [*("-" if x is None else format_number(x, min(digits, 15)) for x in numbers), self.method]

    def _report(self) -> Report:
        return Report("", ["at least", "at most", "estimate", "from"], [self._cells()])


@dataclass(frozen=True, repr=False, eq=False)
class Description(Displayable):
    """The result of `describe`.

    Attributes
    ----------
    mean, sd, median : Estimate
        The standard deviation divides by the total.
    quantiles : dict of Estimate
        By level.
    gini : Estimate or None
        None if the table allows negative values.
    method : {"sheppard", "savit", "likelihood", "midpoints", "exact"}
        The method behind the mean and the standard deviation.
    reason : str
        Why it was chosen.
    fit : Fit or None
        The law, if one was used.
    total : float
    notes : tuple of str
    """

    mean: Estimate
    sd: Estimate
    median: Estimate
    quantiles: Mapping[float, Estimate]
    gini: Estimate | None
    method: str
    reason: str
    fit: Fit | None
    total: float
    notes: tuple[str, ...]

    def _report(self) -> Report:
        named = {"mean": self.mean, "standard deviation": self.sd}
        named |= {"median" if q == 0.5 else f"{100 * q:g}% quantile": x for q, x in self.quantiles.items()}
        named |= {"Gini coefficient": self.gini} if self.gini else {}
        return Report(
            f"Summary of a table with total {format_number(self.total)}",
            ["", "at least", "at most", "estimate", "from"],
            [[name, *estimate._cells()] for name, estimate in named.items()],
            self.notes,
        )


def _name(choice: Choice) -> str:
    return f"model: {choice.fit.law}" if choice.fit else _NAMES[choice.method]


def _estimate(value: float | None, bounds: tuple[float, float], method: str) -> Estimate:
    if value is None or not math.isfinite(value):
        return Estimate(None, *bounds, "no estimate")
    return Estimate(min(max(value, bounds[0]), bounds[1]), *bounds, method)


def _quantile(boxes: Boxes, level: float, choice: Choice) -> Estimate:
    first, last = quantile_boxes(boxes, level)
    bounds = float(boxes.low[first]), float(boxes.high[last])
    method = _NAMES["exact"] if (boxes.low == boxes.high)[[first, last]].all() else "interpolation"
    if first != last:
        return _estimate(float(boxes.high[first] + boxes.low[last]) / 2, bounds, method)
    u = float((level - boxes.shares[:first].sum()) / boxes.shares[first])
    if math.isfinite(bounds[1] - bounds[0]):
        return _estimate(bounds[0] + u * (bounds[1] - bounds[0]), bounds, method)
    if choice.fit is None:
        return _estimate(None, bounds, "")
    point = within(choice.fit.dist, boxes.low[[first]], boxes.high[[first]], np.array([u]))
    return _estimate(point.item(), bounds, _name(choice))


def _notes(choice: Choice, boxes: Boxes, sd: Estimate) -> list[str]:
    notes = ["The bounds need no assumption. Neither they nor the estimates allow for sampling error."]
    if choice.fit is None:
        notes.append(f"Method: {_name(choice)}, because {choice.reason}.")
    else:
        notes.append(
            f"Method: maximum likelihood, because {choice.reason}. Each class keeps its count, and the fitted "
            f"{choice.fit.law} law places the values inside it."
        )
        if boxes.is_open:
            notes.append("Inside an open class that is a guess. Name other laws, and see how far it moves.")
            notes += ["The law's tail is too long for a finite variance."] * (sd.value is None)
    if np.isinf(boxes.low[0]) and boxes.high[0] > 0:
        notes.append(
            "The first class is open. If no value can be negative, start it at 0 (lower=0 when reading)."
        )
    return notes


def describe(
    table: FrequencyTable, quantiles: Iterable[float] = (0.25, 0.5, 0.75), *, law: Any = None
) -> Description:
    """Summarise a table: what it guarantees about each statistic, and the best estimate within that.

    With equal classes that fade at both ends, the mean and standard deviation come from Sheppard's
    correction, and with an abrupt end from Savit's. With open, unequal or very wide classes, the law with
    the least AIC (and a finite mean) places the values inside each class, which keeps its count. Quantiles
    are interpolated along a straight line, except in an open class, where they are the law's.

    Parameters
    ----------
    table : FrequencyTable
    quantiles : iterable of float
        The levels wanted, each between 0 and 1.
    law : str or scipy.stats.rv_continuous, optional
        Use this law, whatever the table is like.

    Returns
    -------
    Description

    Examples
    --------
    >>> import groupedstats as gs
    >>> summary = gs.describe(gs.FrequencyTable([0, 1, 2, 3, 4], [10, 40, 40, 10]))
    >>> summary.method, round(summary.sd.value, 3)
    ('sheppard', 0.753)
    >>> summary.mean
    at least  at most  estimate  from
    1.5           2.5         2  Sheppard's correction
    """
    if not isinstance(table, FrequencyTable):
        raise TypeError(f"describe needs a FrequencyTable, not {type(table).__name__}; see gs.as_table")
    levels = [float(level) for level in quantiles]
    for level in (level for level in levels if not 0 < level < 1):
        raise ValueError(f"a quantile's level must be between 0 and 1, such as 0.9, not {level:g}")
    boxes, choice = Boxes.of(table), choose(table, law)
    dist, name = choice.fit.dist if choice.fit else None, _name(choice)
    has_gini = boxes.low[0] >= 0 and boxes.high[-1] > 0

    mean = sd = inequality = None
    if not boxes.is_open or (dist is not None and has_moment(dist, 1)):
        points, shares = by_smooth_curve(occupied(table)) if choice.moments else by_law(boxes, dist)
        with np.errstate(invalid="ignore", over="ignore"):
            mean = float(shares @ points)
            if not boxes.is_open or has_moment(dist, 2):
                sd = math.sqrt(shares @ (points - mean) ** 2)
            inequality = gini(points, shares) if has_gini else None
    if choice.moments and mean is not None and sd:
        # The curve gives the shape. Moved and stretched to the corrected moments, it has this coefficient.
        if inequality is not None:
            inequality *= (choice.moments.sd / sd) * (mean / choice.moments.mean)
        mean, sd = choice.moments.mean, choice.moments.sd

    spread = _estimate(sd, sd_bounds(boxes), name)
    gini_name = "a smooth curve" if choice.moments else name
    return Description(
        mean=_estimate(mean, mean_bounds(boxes), name),
        sd=spread,
        median=_quantile(boxes, 0.5, choice),
        quantiles={level: _quantile(boxes, level, choice) for level in levels},
        gini=_estimate(inequality, gini_bounds(boxes), gini_name) if has_gini else None,
        method=choice.method,
        reason=choice.reason,
        fit=choice.fit,
        total=table.total,
        notes=(*_notes(choice, boxes, spread), *table.notes),
    )
