"""The grammar of class labels, such as "10-19", "(10, 20]" and "$5,000 under $10,000"."""

import re
from dataclasses import dataclass
from functools import lru_cache

from .numerals import CURRENCY, DIGITS, mark_interval


@dataclass(frozen=True)
class Limit:
    """One end of a class as printed: its digits, a power of ten such as 3 for "k", and if it is left out."""

    digits: str
    power: int = 0
    excluded: bool = False


@dataclass(frozen=True)
class Label:
    """A class as printed. An open end is None."""

    lower: Limit | None
    upper: Limit | None
    units: frozenset[str] = frozenset()


_BELOW = r"(?:<|under|below|(?:less|fewer|younger) than)"
_ABOVE = r"(?:>|over|above|(?:more|greater|older) than)"
_TO = r"(?:-|to|through|up to|\.\.)"
# Each form is a label with # for its numbers, and its two ends: i for included, x for excluded, - for open.
_FORMS = [
    (re.compile(form), ends)
    for form, ends in [
        (rf"(?:from )?# {_TO} #|between # and #|\[ # ; # \]|# <= x <= #", "ii"),
        (rf"(?:at least |from )?# (?:(?:{_TO}|but|and) )?{_BELOW} #|\[ # ; # [)\[]|# <= x < #", "ix"),
        (rf"{_ABOVE} # (?:{_TO}|but not over) #|[(\]] # ; # \]|# < x <= #", "xi"),
        (rf"{_ABOVE} # (?:{_TO}|but|and) {_BELOW} #|\( # ; # \)|# < x < #", "xx"),
        (rf"(?:x )?{_BELOW} #", "-x"),
        (r"(?:(?:x )?<=|up to|at most) #|# (?:or|and) (?:less|fewer|under|below|younger)", "-i"),
        (
            r"(?:(?:x )?>=|at least) #|# (?:\+|plus|(?:or|and) (?:more|over|above|older|up|greater|higher))",
            "i-",
        ),
        (rf"(?:x )?{_ABOVE} #", "x-"),
    ]
]
_KEYWORDS = {word for form, _ in _FORMS for word in re.findall(r"[a-z]+", form.pattern)}
_POWERS = {"k": 3, "thousand": 3, "million": 6, "mn": 6, "billion": 9, "bn": 9}
_SAME_UNIT = {"yr": "year", "y": "year", "old": "year", "of": "year", "age": "year"}
_TOKEN = re.compile(rf"(?![.,]\d+\.\.)({DIGITS}|inf(?:inity)?\b)|<=|>=|\.\.|[^\W\d]+\.?|\S")
_DECORATION = re.compile(r"^[. ]*(?:age[ds]? )?|(?: ?[*†‡]+| ?\[\w\]| \(\w\)| ?\.{2,}|(?: \.)+)$")
_SPELLINGS = str.maketrans({"≤": "<=", "≥": ">=", "∞": "inf", "&": " and ", "~": "-"})


def _tokens(text: str) -> list[tuple[str, bool]]:
    """Return each word, sign and number, and whether it is a number."""
    text = mark_interval(_DECORATION.sub("", text.casefold()).translate(_SPELLINGS))
    text = re.sub(rf"[{CURRENCY}]", "", text).replace("..", " .. ")
    return [(match[0].rstrip(".") or match[0], bool(match[1])) for match in _TOKEN.finditer(text)]


@lru_cache(maxsize=4096)
def parse_label(text: str) -> Label | None:
    """Return the class that a label names, or None. A bare number is not a label."""
    if len(text) > 120:
        return None
    is_money = any(sign in text for sign in CURRENCY)
    shape: list[str] = []
    numbers: list[str] = []
    powers: list[int] = []
    units: set[str] = set()
    for token, is_number in _tokens(text):
        if is_number:
            # A dash that follows a number joins two limits. Any other is a sign.
            signed = shape[-1:] in (["-"], ["+"]) and shape[-2:-1] != ["#"]
            numbers.append(shape.pop() + token if signed else token)
            powers.append(0)
            shape.append("#")
        elif shape[-1:] == ["#"] and (token in _POWERS or (token == "m" and is_money)):
            powers[-1] = _POWERS.get(token, 6)
        elif numbers and token not in _KEYWORDS and (token.isalpha() or token in ("%", "°", '"')):
            if token == "o":
                # No unit, but a letter typed for a zero.
                return None
            unit = token.removesuffix("s") or token
            units.add(_SAME_UNIT.get(unit, unit))
        else:
            shape.append(token)
    ends = next((ends for form, ends in _FORMS if form.fullmatch(" ".join(shape))), None)
    if ends is None or len(units) > 2:
        return None
    # In "$10-20k" the k belongs to both limits, but not in "$500-1k".
    if len(numbers) == 2 and not powers[0] and _whole_part(numbers[0]) <= _whole_part(numbers[1]):
        powers[0] = powers[1]
    printed = iter(zip(numbers, powers, strict=True))
    lower, upper = (None if end == "-" else Limit(*next(printed), excluded=end == "x") for end in ends)
    return Label(lower, upper, frozenset(units))


def _whole_part(digits: str) -> int:
    return int(re.sub(r"\D", "", re.sub(r"[.,]\d{0,2}$", "", digits)) or 0)
