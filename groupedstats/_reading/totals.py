"""Rows that are not classes: totals, which are checked, and the rest, which are reported."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

from .._base.errors import TableError, warn
from .numerals import is_date, last_place

_TOTAL = re.compile(
    r"\W*(?:(?:grand |sub-?)?total[es]?|all|sum|overall|summe|gesamt|insgesamt|ensemble|totaal|razem|всего|итого|σ)"
    r"(?![^\W_])|\D* - total$",
    re.IGNORECASE,
)
_STATISTIC = re.compile(r"\W*(?:mean|median|average|gini|standard|sd|base|n)\b(?!/)", re.IGNORECASE)
_UNKNOWN = re.compile(
    r"#?n/?a$|nan$|null$|none$|missing|unknown|not \w+|don't know|refused|no answer", re.IGNORECASE
)
_FOOTNOTE = re.compile(r"(?:sources?|(?:foot)?notes?|table)\b|[*†‡#]|[(\[]\w[)\]]|\w[)/] ", re.IGNORECASE)
_CELL_ERROR = re.compile(r"#(?:[A-Z/0]+[!?]|##+)$")
_SHOWN = 10


@dataclass(frozen=True)
class Aside:
    """A row with a name and a count, whose name is not a class."""

    place: str
    name: str
    count: Decimal


def is_total(name: str) -> bool:
    """Whether a name is that of a total."""
    return _TOTAL.match(name) is not None


def is_statistic(name: str) -> bool:
    """Whether a name begins like that of a mean or a base, and so may have a number in it and be no class."""
    return _STATISTIC.match(name) is not None


def is_summary(name: str) -> bool:
    """Whether a name is that of a total or of a statistic."""
    return is_total(name) or _STATISTIC.fullmatch(name) is not None


def is_unknown(name: str) -> bool:
    """Whether a name stands for values that were not recorded."""
    return _UNKNOWN.match(name) is not None


def is_missing(cell: str) -> bool:
    """Whether a cell is a program's mark for a missing number."""
    return cell.casefold().lstrip("#") in ("na", "n/a", "n.a.", "nan", "null", "none", "no data")


def is_known_aside(name: str) -> bool:
    """Whether a name is surely that of a total or of unrecorded values, and not a heading."""
    return is_total(name) or is_unknown(name)


def is_footnote(cells: Sequence[str]) -> bool:
    """Whether a row is a caption or a footnote, in which a comma may have set a number apart."""
    first = next(filter(None, cells))
    return _FOOTNOTE.match(first) is not None and not is_unknown(first) and not _CELL_ERROR.match(first)


def report_left_out(what: Sequence[str]) -> list[str]:
    """Warn of counts that are in no class, and return the same as a note."""
    if not what:
        return []
    more = f"; and {len(what) - _SHOWN} more" if len(what) > _SHOWN else ""
    return [warn(f"Left out, as in no class: {'; '.join(what[:_SHOWN])}{more}.")]


def check_total(total: Aside, counts: Sequence[Decimal], left_out: Decimal) -> list[str]:
    """Raise unless a total is the sum of the counts, with or without those left out, up to their rounding."""
    step = min(map(last_place, counts))
    # Rounded estimates need not add up, but a small table of whole counts must.
    rounding = step * (len(counts) + 1) / 2
    slack = rounding if step < 1 or total.count == 100 else min(rounding, total.count / 1000)
    found = min(sum(counts, Decimal()), sum(counts, left_out), key=lambda x: abs(x - total.count))
    if abs(found - total.count) <= total.count * Decimal("1e-12"):
        return []
    if abs(found - total.count) > slack:
        raise TableError(
            f"{total.place} gives a total of {total.count:f}, but the counts add up to {found:f}"
        )
    return [
        f"The counts add up to {found:f} and {total.place} says {total.count:f}, which rounding can explain."
    ]


def refuse_garbled(asides: Sequence[Aside]) -> None:
    """Raise if a row was surely meant for a class, since it has digits in its name."""
    for aside in (aside for aside in asides if not is_total(aside.name)):
        if _CELL_ERROR.match(aside.name.partition(" ")[0]):
            raise TableError(f"{aside.place}: a spreadsheet's error stands where the class should be")
        if is_date(aside.name):
            raise TableError(
                f"{aside.place}: a spreadsheet has turned this class into a date; type it as text"
            )
        if re.search(r"\d", aside.name) and not is_statistic(aside.name):
            raise TableError(f"{aside.place} cannot be read as a class; write it like 10-19, Under 5 or 85+")


def account_for(asides: Sequence[Aside], counts: Sequence[Decimal]) -> list[str]:
    """Check the totals, report the other rows, and return the notes."""
    others = [aside for aside in asides if not is_total(aside.name)]
    left_out = sum((aside.count for aside in others if not is_statistic(aside.name)), Decimal())
    totals = [aside for aside in asides if is_total(aside.name)]
    notes = [note for total in totals for note in check_total(total, counts, left_out)]
    return notes + report_left_out([f"{aside.place}, with {aside.count:f}" for aside in others])
