"""Numbers as people write them, and which of comma and point is the decimal mark."""

import math
import re
from collections.abc import Iterable, Iterator
from decimal import Decimal

from .._base.errors import TableError

# Loose on purpose: it finds where a number is. `to_decimal` then holds it to one style.
DIGITS = (
    r"(?:\d{1,3}(?:[ ']\d{3})+(?!\d)(?:[.,]\d+)?"  # 1 234,5
    r"|\d+(?:[.,]\d+)*(?:\.(?![.\d]))?"  # 1,234.5 and 12.
    r"|[.,]\d+)(?:e[-+]?\d{1,3})?"  # .5, and any of the three with an exponent
)
CURRENCY = "$£€¥₹"
_NUMBER = re.compile(
    rf"([-+]?)[{CURRENCY}]? ?([-+]?)({DIGITS}|inf(?:inity)?|∞) ?[%{CURRENCY}]?", re.IGNORECASE
)
_MONTH = "(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)"
_DATE = re.compile(
    rf"\d+[-./ ]{_MONTH}(?:t|\w*(?:ch|il|e|y|ust|ber))?\b"  # "5-Sep", or in full in several languages.
    rf"|{_MONTH}(?:t|r?uary|ch|il|e|y|ust|(?:t?em|o)b(?:er|re))?\b"  # "Oct-14", but not "Octane 85-87".
    r"|\d{1,4}([-/])\d\d?\1\d+",  # "2014-10-01"
    re.IGNORECASE,
)


def _style(mark: str, thousands: str) -> re.Pattern[str]:
    """Digits are grouped in threes, or in twos before the last three, as in India."""
    grouped = rf"[1-9]\d{{0,2}}(?:[{thousands} ']\d{{3}})+|[1-9]\d?(?:[{thousands}]\d\d)+[{thousands}]\d{{3}}"
    return re.compile(rf"(?:{grouped}|\d*)(?:[{mark}]\d*)?(?:e[-+]?\d+)?")


_STYLES = {".": _style(".", ","), ",": _style(",", ".")}


class Exact(str):
    """A number from a spreadsheet's numeric cell. It has a decimal point, whatever the text around it has."""

    __slots__ = ()


class Unevaluated(Exact):
    """A spreadsheet's formula that has no stored value. It is an error only if the table needs it."""

    __slots__ = ()


def is_date(text: str) -> bool:
    """Whether a text is a date, such as those that a spreadsheet makes of "5-9"."""
    return _DATE.match(text) is not None


def numeral(text: str) -> str | None:
    """Return the signed digits of a cell that holds one number, without currency or percent signs."""
    if isinstance(text, Exact) or text.isdecimal():
        return text
    match = _NUMBER.fullmatch(text)
    if match is None or (match[1] and match[2]):
        return None
    return match[1] + match[2] + match[3].lower().replace("∞", "inf")


def mark_interval(text: str) -> str:
    """Put a semicolon between the limits of "[100,200)", where the comma is no part of a number."""
    if text[:1] in ("(", "[", "]") and ";" not in text:
        return text.replace(", " if ", " in text else ",", ";")
    return text


def _marks_that_fit(digits: str) -> list[str]:
    return [mark for mark, style in _STYLES.items() if style.fullmatch(digits.lstrip("+-"))]


def to_decimal(digits: str, mark: str, place: str, power: int = 0) -> Decimal:
    """Return the value of a `numeral` times 10**power, keeping the number of decimals that were printed."""
    if isinstance(digits, Unevaluated):
        raise TableError(
            f"{place}: the formula {digits} has no stored value; open the file in a spreadsheet, and save it"
        )
    if not (isinstance(digits, Exact) or digits.isdecimal() or "inf" in digits):
        if not _STYLES[mark].fullmatch(digits.lstrip("+-")):
            raise TableError(f"{place}: {digits!r} is not a number when the decimal mark is {mark!r}")
        digits = re.sub(r"[ ',]" if mark == "." else r"[ '.]", "", digits).replace(",", ".")
    return Decimal(digits).scaleb(power) if power else Decimal(digits)


def read_count(place: str, cell: str, mark: str) -> Decimal:
    """Return the count in a cell, or say what is wrong with it."""
    digits = numeral(cell)
    if digits is None:
        found = f"the count {cell[:60]!r} is not a number" if cell else "the count is missing"
        raise TableError(f"{place}: {found}; write 0 for an empty class")
    count = to_decimal(digits, mark, place)
    if count < 0 or not math.isfinite(count):
        raise TableError(f"{place}: the count {cell} is {'negative' if count < 0 else 'not finite'}")
    return count


def last_place(number: Decimal) -> Decimal:
    """Return the value of one unit in the last written digit."""
    return Decimal(1).scaleb(int(number.as_tuple().exponent))


def rough(text: str) -> float | None:
    """Return a cell's number by any decimal mark that fits: good for finding a layout, and for no more."""
    try:
        digits = numeral(text) or "?"
        return float(to_decimal(digits, next(iter(_marks_that_fit(digits)), "."), ""))
    except TableError:
        return None


def rough_values(cells: Iterable[str]) -> list[float]:
    """Return the `rough` number in each cell that has one."""
    return [value for value in map(rough, cells) if value is not None]


def _evidence(text: str) -> Iterator[tuple[str, list[str]]]:
    """Yield each number in a text that has a comma or a point, with the decimal marks that fit it."""
    if not isinstance(text, Exact) and ("." in text or "," in text):
        for digits in re.findall(DIGITS, mark_interval(text.lower())):
            fits = _marks_that_fit(digits)
            if "." in digits or "," in digits:
                yield digits, ["."] if "." in fits and re.search("[$£]", text) else fits


def decimal_mark(cells: Iterable[tuple[str, str]], others: Iterable[str], delimiter: str) -> str:
    """Work out the decimal mark from the (place, text) of the cells in use, or else from the other cells.

    A number such as 1,234 or 1.234 fits both marks. If nothing settles it, that is an error.
    """
    settled: dict[str, str] = {}
    doubtful: list[tuple[str, str]] = []
    whole_hundreds = has_doubtful_number = False
    for place, text in cells:
        # Beside a number such as 850, the point in 1.200 may well mark the thousands.
        whole_hundreds |= text.isdecimal() and len(text) == 3
        for digits, fits in _evidence(text):
            if len(fits) == 1:
                settled.setdefault(fits[0], f"{digits!r} in {place}")
            elif fits:
                doubtful.append((place, digits))
                has_doubtful_number |= numeral(text) is not None
    if len(settled) == 2:
        raise TableError(
            f"the numbers are written in two styles: {settled['.']} needs a decimal point, "
            f"and {settled[',']} a decimal comma; write them all one way"
        )
    if settled or not doubtful:
        return next(iter(settled), ".")
    elsewhere = {fits[0] for text in others for _, fits in _evidence(text) if len(fits) == 1}
    if len(elsewhere) == 1:
        return elsewhere.pop()
    # Programs that separate cells by commas write decimal points, and those that use semicolons seldom do.
    only_points = not any("," in digits for _, digits in doubtful)
    # In a workbook, which has no separator, a number that stayed text is one that the spreadsheet could not read.
    is_suspect = delimiter == ";" or whole_hundreds or (not delimiter and has_doubtful_number)
    if delimiter == "," or (only_points and not is_suspect):
        return "."
    place, digits = doubtful[0]
    as_point, as_comma = (to_decimal(digits, mark, place) for mark in ".,")
    raise TableError(
        f"{place}: {digits!r} is ambiguous; give decimal='.' if it means {as_point}, "
        f"or decimal=',' if it means {as_comma}"
    )
