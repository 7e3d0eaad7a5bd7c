"""From classes as printed to the edges between them: order, gaps and overlaps."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from itertools import pairwise

from .._base.errors import TableError
from .labels import Label, Limit
from .numerals import to_decimal

_INFINITY = Decimal("inf")
_NOISE = Decimal("1e-9")


@dataclass(frozen=True)
class Printed:
    """A class, and how to point to it in a message, such as "row 3 ('10-19')"."""

    place: str
    label: Label


@dataclass(frozen=True)
class Classes:
    """The edges, the position in the input of each class from the lowest up, and how they were read."""

    edges: list[float]
    order: list[int]
    notes: list[str]


@dataclass(frozen=True)
class _Span:
    place: str
    low: Decimal
    high: Decimal
    low_excluded: bool
    high_excluded: bool


class OverlapError(TableError):
    """Two classes overlap. `position` is that of the first class in the input to overlap an earlier one."""

    position: int


def _span(printed: Printed, mark: str) -> _Span:
    def value(limit: Limit | None, if_open: Decimal) -> tuple[Decimal, bool]:
        if limit is None:
            return if_open, False
        number = to_decimal(limit.digits, mark, printed.place)
        return (number.scaleb(limit.power) if limit.power else number), limit.excluded

    low, low_excluded = value(printed.label.lower, -_INFINITY)
    high, high_excluded = value(printed.label.upper, _INFINITY)
    if low > high:
        raise TableError(f"{printed.place}: the lower limit is above the upper limit")
    return _Span(printed.place, low, high, low_excluded, high_excluded)


def _gap(below: _Span, above: _Span) -> Decimal:
    """The distance between two neighbours, which is zero if it is only a computer's rounding."""
    if below.high.is_infinite() or above.low.is_infinite():
        return -_INFINITY
    gap, width = above.low - below.high, min(below.high - below.low, above.high - above.low)
    return Decimal(0) if width.is_finite() and abs(gap) <= _NOISE * width else gap


def _overlap(spans: Sequence[_Span], i: int, j: int) -> OverlapError:
    error = OverlapError(f"{spans[max(i, j)].place} overlaps {spans[min(i, j)].place}")
    error.position = max(i, j)
    return error


def _missing(below: _Span, above: _Span) -> TableError:
    return TableError(
        f"a class is missing in the gap between {below.place} and {above.place}; "
        "add it, with a count of 0 if it is empty"
    )


def _ascending(spans: Sequence[_Span]) -> list[int]:
    """Sort the classes. If some overlap, name the pair that a reader going down the rows meets first."""

    def clash(count: int) -> tuple[list[int], tuple[int, int] | None]:
        order = sorted(range(count), key=lambda i: (spans[i].low, spans[i].high))
        return order, next(((i, j) for i, j in pairwise(order) if _gap(spans[i], spans[j]) < 0), None)

    order, pair = clash(len(spans))
    clean = 1
    while pair and clean < max(pair):
        middle = (clean + max(pair) + 1) // 2
        earlier = clash(middle)[1]
        pair, clean = (earlier, clean) if earlier else (pair, middle)
    if pair:
        raise _overlap(spans, *pair)
    return order


def _one_unit(classes: Sequence[Printed]) -> None:
    seen: dict[str, str] = {}
    for printed in classes:
        for unit in sorted(printed.label.units):
            seen.setdefault(unit, printed.place)
    if len(seen) > 1:
        (first, here), (second, there) = list(seen.items())[:2]
        raise TableError(f"{here} is in {first!r} and {there} in {second!r}; write every class in one unit")


def from_limits(classes: Sequence[Printed], mark: str, limits: str | None) -> Classes:
    """Join classes that have printed limits. Gaps of one unit in the last digit are closed by `limits`."""
    _one_unit(classes)
    unsorted = [_span(printed, mark) for printed in classes]
    order = _ascending(unsorted)
    spans = [unsorted[i] for i in order]
    finite = [limit for span in spans for limit in (span.low, span.high) if limit.is_finite()]
    step = Decimal(1).scaleb(min((int(x.as_tuple().exponent) for x in finite if x), default=0))

    gapped, shared = [], []
    for k, (below, above) in enumerate(pairwise(spans)):
        gap = _gap(below, above)
        if gap == step and not below.high_excluded and not (above.low_excluded and above.high.is_finite()):
            gapped.append(k)
        elif gap:
            raise _missing(below, above)
        elif not below.high_excluded and not above.low_excluded:
            shared.append(k)
    if gapped and len(shared) >= len(gapped):
        raise _missing(spans[gapped[0]], spans[gapped[0] + 1])
    if gapped and shared:
        raise _overlap(unsorted, order[shared[0]], order[shared[0] + 1])

    if not gapped:
        for span in (span for span in spans if span.low == span.high):
            raise TableError(f"{span.place} has no width; give it a lower and an upper limit that differ")
        notes = [f"The limits have no gaps, so limits={limits!r} changed nothing."] if limits else []
        if any(span.low_excluded and not span.high_excluded and span.high.is_finite() for span in spans):
            notes.append("The classes include their upper edges. That matters only for values on an edge.")
        return Classes([float(x) for x in (spans[0].low, *(span.high for span in spans))], order, notes)

    edges = [spans[0].low + step * spans[0].low_excluded]
    edges += [span.high + step * (not span.high_excluded) for span in spans]
    rounded = limits == "round"
    edges = [edge - step / 2 * rounded for edge in edges]
    k = gapped[0]
    rule, other = ("rounded to the nearest unit", "floor") if rounded else ("floored (rounded down)", "round")
    note = (
        f"The limits leave gaps of {step:f}. The values were taken as {rule}, so {spans[k].place} ends at "
        f"{edges[k + 1].normalize():f}. For the other rule, give limits={other!r}."
    )
    return Classes([float(edge) for edge in edges], order, [note])


def from_points(points: Sequence[tuple[str, str]], mark: str, limits: str | None) -> Classes:
    """Make classes from one (place, numeral) each: midpoints or, if `limits` is "floor", lower limits."""
    values = [to_decimal(digits, mark, place) for place, digits in points]
    spans = [_Span(place, x, x, False, False) for (place, _), x in zip(points, values, strict=True)]
    if len(values) < 2 or not all(x.is_finite() for x in values):
        raise TableError(f"{spans[0].place}: the class width needs at least two midpoints, all finite")
    order = sorted(range(len(values)), key=values.__getitem__)
    steps = {(i, j): values[j] - values[i] for i, j in pairwise(order)}
    width = min(steps.values())
    for (i, j), step in steps.items():
        if not step:
            raise _overlap(spans, i, j)
    for (i, j), step in steps.items():
        if step - width > 1000 * _NOISE * width:
            if step % width == 0:
                raise _missing(spans[i], spans[j])
            raise TableError(
                f"{spans[i].place} and {spans[j].place} are {step:f} apart, but other midpoints {width:f}; "
                "for unequal classes, give columns named lower and upper"
            )
    floored = limits == "floor"
    first = values[order[0]] - (0 if floored else width / 2)
    width = (values[order[-1]] - values[order[0]]) / (len(values) - 1)
    kind = "lower limits" if floored else "midpoints"
    note = f"The numbers were read as the {kind} of classes {float(width):g} wide."
    hint = "" if floored else " If the values were rounded down to them, as ages are, give limits='floor'."
    return Classes([float(first + i * width) for i in range(len(values) + 1)], order, [note + hint])
